"""`repair --mend`: what goes, and what is written."""

import json

import pytest

import graphrepair
from graphrepair.errors import OutputError, UsageError
from graphrepair.report.markdown import render_markdown
from graphrepair.report.verdict import verdict
from tests.support import hermit
from tests.support.writing import iri, mapping, owl_file, sssom_file

APART = "DisjointClasses(:A :B)"
ODD = [APART, "SubClassOf(:Odd :A)", "SubClassOf(:Odd :B)"]


def gone(result):
    return [each.axiom for each in result.removed_axioms]


def test_a_doubtful_mapping_goes_before_an_axiom(tmp_path):
    sources = (
        owl_file(tmp_path, "a", "SubClassOf(:Whale :Fish)"),
        owl_file(tmp_path, "b", "DisjointClasses(:Whale :Kelp)"),
    )
    doubtful = mapping("a:Fish", "b:Kelp", confidence=0.4)
    result = graphrepair.repair(sources, [mapping("a:Whale", "b:Whale"), doubtful], mend="a")
    assert ([each.mapping for each in result.removed], gone(result)) == ([doubtful], [])


def test_an_axiom_goes_before_several_good_mappings(tmp_path):
    whales, fish = ["Orca", "Beluga", "Narwhal"], ["Cod", "Herring", "Salmon"]
    first = ["SubClassOf(:Whale :Fish)", *(f"SubClassOf(:{each} :Whale)" for each in whales)]
    first += [f"SubClassOf(:Fish :{each})" for each in fish]
    second = [f"DisjointClasses(:{one} :{other})" for one in whales for other in fish]
    sources = owl_file(tmp_path, "a", *first), owl_file(tmp_path, "b", *second)
    given = [mapping(f"a:{each}", f"b:{each}") for each in whales + fish]
    assert len(graphrepair.repair(sources, given).removed) == 3
    result = graphrepair.repair(sources, given, mend="a")
    assert (result.removed, gone(result), result.optimal) == ((), ["a:Whale SubClassOf a:Fish"], True)
    assert verdict(result).headline == "Repaired: 1 axiom removed"
    assert "`a:Whale SubClassOf a:Fish`" in render_markdown(result)


@pytest.mark.parametrize("weighed", [0, 24])
def test_a_recurring_slip_goes_before_a_subclass_link(tmp_path, budgets, weighed):
    budgets(weighed_slips=weighed)
    domains = [f"ObjectPropertyDomain(:{p} :{c})" for p in "pqrstu" for c in ("Cat", "B")]
    result = graphrepair.repair([owl_file(tmp_path, "a", APART, "SubClassOf(:Cat :A)", *domains)], mend="a")
    assert sorted(axiom.split()[:2] for axiom in gone(result)) == [[f"a:{p}", "Domain"] for p in "pqrstu"]
    assert all("meant as a union" in each.reason for each in result.removed_axioms)
    assert (result.coherent_before, result.coherent_after, result.warnings) == (False, True, ())


def test_only_the_named_ontology_loses_axioms(tmp_path):
    sources = owl_file(tmp_path, "a", *ODD), owl_file(tmp_path, "b", *ODD)
    for name in ("b", sources[1], "b.ofn", "http://example.org/b"):
        result = graphrepair.repair(sources, [mapping("a:A", "b:A")], mend=name)
        assert ([each.ontology for each in result.removed_axioms], result.coherent_after) == (["b"], True)
    assert len(graphrepair.repair(sources, mend=["a", "b"]).removed_axioms) == 2


def test_a_fault_that_another_ontology_causes_is_not_called_mended(tmp_path, cli):
    sources = owl_file(tmp_path, "a", "SubClassOf(:C :D)"), owl_file(tmp_path, "b", "SubClassOf(a:C owl:Nothing)")
    result = graphrepair.repair(sources, mend="a")
    assert (result.coherent_after, gone(result)) == (False, [])
    assert any("--mend cannot help C" in warning for warning in result.warnings)
    assert cli("repair", *sources, "--mend", "a").returncode == 1


def test_an_own_axiom_goes_before_an_imported_one(tmp_path):
    base = owl_file(tmp_path, "b", "SubClassOf(:Odd :A)", "SubClassOf(:Odd :B)")
    own = owl_file(tmp_path, "a", f"Import(<{base.as_uri()}>)", "DisjointClasses(b:A b:B)")
    assert [each.structure.tag for each in graphrepair.repair([own], mend="a").removed_axioms] == ["DisjointClasses"]


def test_a_transitivity_goes_only_where_a_root_needs_it(tmp_path):
    uses = ["SubClassOf(:C ObjectSomeValuesFrom(a:p ObjectSomeValuesFrom(a:p :D)))", "DisjointClasses(:D :E)"]
    first = owl_file(tmp_path, "a", "TransitiveObjectProperty(:p)", "SubClassOf(:Only ObjectAllValuesFrom(:p b:E))")
    alone = owl_file(tmp_path, "b", *uses, "SubClassOf(:C ObjectAllValuesFrom(a:p ObjectComplementOf(:D)))")
    assert gone(graphrepair.repair([first, alone], mend="a")) == ["Transitive: p"]
    uses[0] = uses[0].replace("ObjectSomeValuesFrom(a:p :D)", "ObjectIntersectionOf(:E ObjectSomeValuesFrom(a:p :D))")
    result = graphrepair.repair([first, owl_file(tmp_path, "b", *uses)], [mapping("a:Only", "b:C")], mend="a")
    assert (len(result.removed), gone(result)) == (1, [])


def test_a_kept_mapping_stays_at_an_axioms_cost(tmp_path):
    sources = owl_file(tmp_path, "a", "SubClassOf(:X :Y)"), owl_file(tmp_path, "b", APART)
    given = [mapping("a:X", "b:A"), mapping("a:Y", "b:B")]
    result = graphrepair.repair(
        sources, given, mend="a", decisions=[graphrepair.Decision(each, True) for each in given]
    )
    assert (result.removed, gone(result)) == ((), ["a:X SubClassOf a:Y"])


def test_an_ontologys_own_equivalence_is_no_forbidden_merge(tmp_path):
    sources = owl_file(tmp_path, "a", *ODD, "SubClassOf(:A :Z)", "SubClassOf(:Z :A)"), owl_file(tmp_path, "b", APART)
    result = graphrepair.repair(sources, [mapping("a:A", "b:A")], mend="a", forbid_merges=True)
    assert (result.removed, [axiom.split()[0] for axiom in gone(result)]) == ((), ["a:Odd"])


def test_the_files_that_are_written(tmp_path, cli):
    sources = owl_file(tmp_path, "a", *ODD), owl_file(tmp_path, "b", "Declaration(Class(:Odd))")
    before, axioms, merged = sources[0].read_bytes(), tmp_path / "gone.ofn", tmp_path / "merged.owl"
    alignment = sssom_file(tmp_path, "a:Odd skos:exactMatch b:Odd 1")
    flags = "--mend", "a", "--removed-axioms", axioms, "--merged", merged, "--json"
    done = cli("repair", *sources, "-a", alignment, *flags)
    document = json.loads(done.stdout)
    assert (done.returncode, document["removed"], document["coherent_after"]) == (0, [], True)
    assert [sorted(each) for each in document["removed_axioms"]] == [["axiom", "ontology", "reason"]]
    assert axioms.read_text().count("SubClassOf(") == 1
    assert hermit.unsatisfiable(files=[merged]) == frozenset()
    assert sources[0].read_bytes() == before


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"mend": "c"}, "names none of the ontologies: a"),
        ({"mend": 3}, "mend takes the name"),
        ({"removed_axioms": "gone.ofn"}, "Add --mend"),
        ({"mend": "a", "output": "out.rdf"}, "none was given with -a"),
    ],
)
def test_a_request_that_cannot_be_met_is_refused(tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(UsageError, match=message):
        graphrepair.repair([owl_file(tmp_path, "a", *ODD)], **options)


def test_the_removed_axioms_never_replace_an_input(tmp_path):
    source = owl_file(tmp_path, "a", *ODD)
    with pytest.raises(OutputError):
        graphrepair.repair([source], mend="a", removed_axioms=source)


@pytest.mark.needs("java")
def test_the_verifier_has_a_fault_mended_that_the_graph_misses(tmp_path):
    limits = "SubClassOf(:A ObjectMaxCardinality(1 :p))", "SubClassOf(:C ObjectMinCardinality(2 :p))"
    source = owl_file(tmp_path, "a", *limits, "SubClassOf(:C :A)")
    result = graphrepair.repair([source], mend="a", logic="dl-lite", verify=True)
    assert (result.coherent_before, result.coherent_after, result.verified, len(gone(result))) == (False, True, True, 1)
    assert [each.entity for each in result.source_conflicts] == [iri("a:C")]
