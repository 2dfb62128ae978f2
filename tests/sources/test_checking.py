"""`check` and `explain` on ontologies alone, and the sources' faults beside an alignment."""

import json

import pytest

import graphrepair
from graphrepair.report.markdown import render_markdown
from graphrepair.report.terminal import Account
from graphrepair.report.verdict import verdict
from tests.support.writing import iri, mapping, owl_file, sssom_file

APART = "DisjointClasses(:A :B)"
ODD = [APART, "SubClassOf(:Odd :A)", "SubClassOf(:Odd :B)"]
SOME = "SubClassOf(:C ObjectSomeValuesFrom(:p {}))"
SLIPS = {
    "several domains": [APART, "ObjectPropertyDomain(:p :A)", "ObjectPropertyDomain(:p :B)"],
    "several ranges": ["DataPropertyRange(:d xsd:integer)", "DataPropertyRange(:d xsd:string)"],
    "several only restrictions": [
        APART,
        SOME.format("owl:Thing"),
        "SubClassOf(:C ObjectAllValuesFrom(:p :A))",
        "SubClassOf(:C ObjectAllValuesFrom(:p :B))",
    ],
    "and for or": [APART, SOME.format("ObjectIntersectionOf(:A :B)")],
    "overridden value": [
        "FunctionalDataProperty(:d)",
        'SubClassOf(:A DataHasValue(:d "a"))',
        'SubClassOf(:C DataHasValue(:d "c"))',
        "SubClassOf(:C :A)",
    ],
    "minimum above maximum": [
        "SubClassOf(:A ObjectMaxCardinality(1 :p))",
        "SubClassOf(:C ObjectMinCardinality(2 :p))",
        "SubClassOf(:C :A)",
    ],
    "outside the domain": [APART, "ObjectPropertyDomain(:p :A)", "SubClassOf(:C :B)", SOME.format("owl:Thing")],
    "outside the range": [APART, "ObjectPropertyRange(:p :A)", SOME.format(":B")],
    "bounds of a related property": [
        APART,
        "SubObjectPropertyOf(:p :q)",
        "ObjectPropertyRange(:p :A)",
        "ObjectPropertyRange(:q :B)",
    ],
    "disjoint with an ancestor": [APART, "SubClassOf(:A :B)"],
    "disjoint superclasses": ODD,
    "stated to be empty": ["SubClassOf(:C owl:Nothing)"],
}


def text_of(result):
    return "\n".join(line.text for line in Account(result).lines())


@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_is_named_with_what_to_change(tmp_path, slip):
    result = graphrepair.check([owl_file(tmp_path, "a", *SLIPS[slip])])
    (cause,), (root,) = result.source_causes, result.source_conflicts
    assert cause.slip == slip
    assert len(root.axioms) == len(SLIPS[slip])
    assert set(cause.axioms) <= set(root.axioms)
    assert "{" not in cause.summary + cause.advice + root.summary
    assert cause.summary in text_of(result)
    assert cause.advice in text_of(result)


def test_a_class_that_uses_one_of_several_domains_shares_their_cause(tmp_path):
    domains = [f"ObjectPropertyDomain(:{p} :{c})" for p, c in ("pA", "pX", "qB", "qY", "rX", "rY")]
    uses = ["SubClassOf(:X ObjectSomeValuesFrom(:p owl:Thing))", "SubClassOf(:Y ObjectSomeValuesFrom(:q owl:Thing))"]
    apart = ["DisjointClasses(:A :X)", "DisjointClasses(:B :Y)"]
    (cause,) = graphrepair.check([owl_file(tmp_path, "a", *domains, *uses, *apart)]).source_causes
    assert cause.slip == "several domains"
    assert "a:p Domain a:A or a:X" in cause.advice


def test_roots_are_told_from_what_derives_from_them(tmp_path):
    derived = ["SubClassOf(:Child :Odd)", "SubClassOf(:Owner ObjectSomeValuesFrom(:p :Child))"]
    behind = ["SubClassOf(:Hidden :Child)", "SubClassOf(:Hidden :D)", "DisjointClasses(:Hidden :D)"]
    result = graphrepair.check([owl_file(tmp_path, "a", *ODD, *derived, *behind)])
    assert len(result.unsatisfiable_in_sources) == 4
    assert {each.entity: each.affected for each in result.source_conflicts} == {iri("a:Odd"): 4, iri("a:Hidden"): 1}
    assert verdict(result).headline == "Incoherent: 4 classes unsatisfiable, from 2 roots with 2 causes"


def test_roots_that_share_an_axiom_are_one_cause(tmp_path):
    shared = ["SubClassOf(:A ObjectAllValuesFrom(:p :X))", "DisjointClasses(:X :Y)"]
    own = [f"SubClassOf(:C{n} ObjectIntersectionOf(:A ObjectSomeValuesFrom(:p :Y)))" for n in range(3)]
    (cause,) = graphrepair.check([owl_file(tmp_path, "a", *shared, *own)]).source_causes
    assert (cause.slip, cause.conflicts, len(cause.axioms)) == (None, (0, 1, 2), 2)


def test_explain_justifies_a_derived_class_and_names_its_root(tmp_path):
    result = graphrepair.explain([owl_file(tmp_path, "a", *ODD, "SubClassOf(:Child :Odd)")], entity="Child")
    (conflict,) = result.source_conflicts
    assert (conflict.entity, len(conflict.axioms)) == (iri("a:Child"), 4)
    assert "derives that from a:Odd" in conflict.summary


def test_the_exit_code_counts_a_sources_fault_only_without_an_alignment(tmp_path, cli):
    faulty, sound = owl_file(tmp_path, "a", *ODD), owl_file(tmp_path, "b", APART)
    alone, empty = cli("check", faulty, "--json"), cli("check", faulty, "-a", sssom_file(tmp_path), "--json")
    assert (alone.returncode, empty.returncode) == (1, 0)
    assert [json.loads(each.stdout)["coherent_before"] for each in (alone, empty)] == [False, True]
    (conflict,) = json.loads(alone.stdout)["source_conflicts"]
    assert (conflict["entity"], conflict["mappings"], len(conflict["axioms"])) == (iri("a:Odd"), [], 3)
    assert json.loads(empty.stdout)["source_conflicts"] == [conflict]
    assert (cli("explain", faulty).returncode, cli("check", sound).returncode) == (1, 0)
    assert "--mend" in cli("repair", faulty).stderr


def test_a_fault_may_need_an_import(tmp_path):
    base = owl_file(tmp_path, "b", APART)
    own = owl_file(tmp_path, "a", f"Import(<{base.as_uri()}>)", "SubClassOf(:Odd b:A)", "SubClassOf(:Odd b:B)")
    assert graphrepair.check([own]).unsatisfiable_in_sources == (iri("a:Odd"),)


def test_an_ontology_with_a_missing_import_does_not_pass_as_coherent(tmp_path):
    result = graphrepair.check([owl_file(tmp_path, "a", "Import(<urn:nowhere>)", APART)], strict=True)
    assert (result.coherent_before, result.complete, result.strict_passed) == (True, False, False)
    assert verdict(result).headline == "No conflict found"


def test_a_removal_that_only_passes_on_a_fault_is_counted(tmp_path):
    sources = owl_file(tmp_path, "a", *ODD), owl_file(tmp_path, "b", "Declaration(Class(:Odd))", "SubClassOf(:A :B)")
    given = [mapping("a:Odd", "b:Odd"), mapping("a:A", "b:A"), mapping("a:B", "b:B", confidence=0.5)]
    result = graphrepair.repair(sources, given)
    assert {each.mapping for each in result.removed} == {given[0], given[2]}
    assert [each.mapping for each in result.passing_on] == [given[0]]
    assert "Of the 2 changes, 1 only keeps" in verdict(result).detail
    assert "--mend" in verdict(result).detail
    assert "Faults of the ontologies themselves" in render_markdown(result)


def test_markdown_keeps_the_names_in_a_cause_as_text(tmp_path):
    label = 'AnnotationAssertion(<http://www.w3.org/2000/01/rdf-schema#label> :p "@all <b>#1")'
    text = render_markdown(graphrepair.check([owl_file(tmp_path, "a", *SLIPS["several domains"], label)]))
    assert "@all" in text
    assert not any("@all" in outside for outside in text.split("`")[::2])


def test_with_a_baseline_only_a_newly_unsatisfiable_entity_fails(tmp_path):
    baseline = tmp_path / "baseline.json"
    graphrepair.check([owl_file(tmp_path, "a", *ODD)], report=baseline)
    assert not graphrepair.check([owl_file(tmp_path, "a", *ODD, "SubClassOf(:C :A)")], baseline=baseline).fails_check
    worse = graphrepair.check([owl_file(tmp_path, "a", *ODD, "SubClassOf(:C :Odd)")], baseline=baseline)
    assert worse.fails_check
    assert "New: a:C." in text_of(worse)


def test_a_list_of_roots_that_is_cut_short_says_so(tmp_path, budgets):
    budgets(source_roots=1)
    result = graphrepair.check([owl_file(tmp_path, "a", *ODD, "SubClassOf(:C owl:Nothing)")])
    assert (len(result.source_conflicts), result.source_conflicts_truncated, result.fails_check) == (1, True, True)
    assert "at least 1 root" in verdict(result).headline


@pytest.mark.needs("java")
def test_the_verifier_finds_and_justifies_what_the_graph_misses(tmp_path):
    source = owl_file(tmp_path, "a", *SLIPS["minimum above maximum"], "SubClassOf(:Child :C)")
    assert not graphrepair.check([source], logic="dl-lite").fails_check
    result = graphrepair.check([source], logic="dl-lite", verify=True)
    assert (result.fails_check, result.verified, result.complete) == (True, True, True)
    assert result.unsatisfiable_in_sources == (iri("a:C"), iri("a:Child"))
    assert [(each.entity, each.detector, len(each.axioms)) for each in result.source_conflicts] == [
        (iri("a:C"), "hermit", 3)
    ]
