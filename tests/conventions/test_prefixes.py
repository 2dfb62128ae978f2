"""--unify-prefix: one prefix with several expansions."""

import pytest

from graphrepair import Decision, Mapping, check, repair
from graphrepair.errors import InputError
from graphrepair.model.renaming import renamed
from graphrepair.model.signature import signature
from tests.support import random_owl
from tests.support.obo_files import EXACT, claims, findings, iri, obo, sssom

OMIM = "https://omim.org/entry/"
ROWS = f"OMIM:1 {EXACT} AA:1 0.9", f"OMIM:1 {EXACT} AA:2 0.5"


@pytest.fixture
def ontologies(tmp_path):
    anatomy = obo(
        tmp_path, "aa", "AA:0; organ", "AA:1; pump; is_a: AA:0", "AA:2; lumen; is_a: AA:0; disjoint_from: AA:1"
    )
    return [anatomy, obo(tmp_path, "om", "OMIM:1; pump")]


def test_the_error_names_both_expansions_and_the_remedy(ontologies, tmp_path):
    with pytest.raises(InputError) as raised:
        check(ontologies, sssom(tmp_path, "m", *ROWS, OMIM=OMIM))
    assert all(each in str(raised.value) for each in (f"{OMIM}1", iri("OMIM:1"), "om.obo", "--unify-prefix OMIM"))


def test_a_usable_row_does_not_hide_it(ontologies, tmp_path):
    result = check(ontologies, sssom(tmp_path, "m", *ROWS, "AA:1 skos:broadMatch AA:0", OMIM=OMIM))
    assert not result.is_conclusive
    assert sum("--unify-prefix OMIM" in each for each in result.warnings) == 1


@pytest.mark.parametrize("prefix", ["OMIM", "omim", "OMIM:", ["OMIM"], {"OMIM": OMIM}])
def test_unified_inputs_give_the_result_of_agreeing_ones(ontologies, tmp_path, prefix):
    result = check(ontologies, sssom(tmp_path, "m", *ROWS, OMIM=OMIM), unify_prefix=prefix)
    agreeing = check(ontologies, sssom(tmp_path, "m", *ROWS))
    assert (findings(result), result.warnings) == (findings(agreeing), agreeing.warnings)
    assert len(result.conflicts) == 1


@pytest.mark.parametrize("name", ["out.sssom.tsv", "out.sssom.json", "out.rdf", "out.ttl"])
def test_each_output_keeps_the_spelling_of_its_input(ontologies, tmp_path, name):
    out, removed, written = tmp_path / name, tmp_path / "removed.tsv", sssom(tmp_path, "m", *ROWS, OMIM=OMIM)
    options = {"strategy": "optimal", "weaken": False, "unify_prefix": "OMIM"}
    repair(ontologies, written, output=out, removed=removed, **options)
    for text in (out.read_text(), removed.read_text()):
        assert (OMIM in text, iri("OMIM:") in text) == (True, False)
    assert "OMIM:1\tpump" in removed.read_text()
    assert check(ontologies, written, unify_prefix="OMIM", decisions=removed).coherent_before


def test_added_rows_are_spelt_as_the_file_spells_its_own(ontologies, tmp_path):
    out, written = (
        tmp_path / "out.tsv",
        sssom(tmp_path, "m", *(row.replace(EXACT, "skos:broadMatch") for row in ROWS), OMIM=OMIM),
    )
    assert repair(ontologies, written, strategy="principles", unify_prefix="OMIM", output=out).added
    assert "OMIM:1 skos:broadMatch AA:0" in claims(out)
    assert iri("OMIM:") not in out.read_text()


def test_decisions_may_use_any_expansion(ontologies, tmp_path):
    written = sssom(tmp_path, "m", *ROWS, OMIM=OMIM)
    in_a_file = sssom(tmp_path, "d", f"OMIM:1 {EXACT} AA:2 Not", OMIM="http://identifiers.org/omim/")
    for decisions in (in_a_file, [Decision(Mapping(f"{OMIM}1", iri("AA:2")), keep=False)]):
        assert check(ontologies, written, unify_prefix="OMIM", decisions=decisions).coherent_before


def test_two_ontologies_that_disagree(ontologies, tmp_path):
    third = obo(tmp_path, "bb", "BB:1; valve; is_a: OMIM:1", header=f"idspace: OMIM {OMIM}")
    written = sssom(tmp_path, "m", ROWS[0], f"BB:1 {EXACT} AA:2")
    apart = check([*ontologies, third], written)
    assert (apart.coherent_before, apart.complete) == (True, False)
    assert any("bb.obo" in each and "--unify-prefix OMIM" in each for each in apart.warnings)
    assert check([*ontologies, third], written, unify_prefix="OMIM").unsatisfiable == (iri("AA:2"), iri("BB:1"))


def test_an_expansion_that_no_file_declares(ontologies, tmp_path):
    rows = [Mapping(f"{OMIM}1", iri("AA:1")), Mapping(iri("OMIM:1"), iri("AA:2"))]
    assert any("finds no two expansions" in each for each in check(ontologies, rows, unify_prefix="OMIM").warnings)
    assert not check(ontologies, rows, unify_prefix=f"OMIM={OMIM}").coherent_before


def test_a_longer_namespace_of_another_prefix_is_left_alone(ontologies, tmp_path):
    written = sssom(
        tmp_path, "m", *ROWS, f"SERIES:1 {EXACT} AA:0", OMIM="https://omim.org/", SERIES="https://omim.org/PS"
    )
    assert [each.mapping.subject for each in check(ontologies, written, unify_prefix="OMIM").skipped] == [
        "https://omim.org/PS1"
    ]


def test_a_prefix_that_two_ontologies_use_for_themselves_is_no_mismatch(tmp_path):
    for name in "ab":
        declared = f"@prefix ex: <http://example.org/{name}#> . @prefix owl: <http://www.w3.org/2002/07/owl#> ."
        (tmp_path / f"{name}.ttl").write_text(f"{declared} ex:Person a owl:Class .")
    result = check(
        [tmp_path / "a.ttl", tmp_path / "b.ttl"],
        [Mapping("http://example.org/a#Person", "http://example.org/b#Person")],
    )
    assert not any("--unify-prefix" in each for each in result.warnings)


@pytest.mark.parametrize("seed", range(30))
def test_renaming_reaches_every_entity_and_can_be_undone(seed):
    ontology = random_owl.random_problem(seed, random_owl.OWL2, axioms=20).ontologies[0]
    names = set().union(*signature(ontology.axioms))
    there = {name: f"urn:x:{name[::-1]}" for name in names}
    back = {new: old for old, new in there.items()}
    moved = [renamed(axiom, lambda name: there.get(name, name)) for axiom in ontology.axioms]
    assert set().union(*signature(moved)) == back.keys()
    assert [renamed(axiom, lambda name: back.get(name, name)) for axiom in moved] == list(ontology.axioms)


def test_taxon_constraints_follow_their_classes(tmp_path):
    constrained = obo(tmp_path, "gen", "GEN:1; udder; property_value: RO:0002161 TX:1")
    fish = obo(
        tmp_path,
        "fish",
        "TX:1; fish",
        "FISH:1; papilla; relationship: RO:0002162 TX:1",
        header="idspace: TX urn:taxon:",
    )
    given = sssom(tmp_path, "m", f"FISH:1 {EXACT} GEN:1")
    assert any("--unify-prefix TX" in each for each in check([constrained, fish], given).warnings)
    assert not check([constrained, fish], given, unify_prefix="TX").coherent_before


def test_a_baseline_still_fits_when_a_file_with_another_expansion_is_added(ontologies, tmp_path):
    options = {"assume_classes": True, "unify_prefix": "OMIM"}
    first = sssom(tmp_path, "a", *ROWS, OMIM="http://identifiers.org/omim/")
    more = sssom(tmp_path, "b", *(f"OMIM:{each} skos:broadMatch AA:0" for each in (2, 3)), OMIM=OMIM)
    check(ontologies[0], first, report=tmp_path / "known.json", **options)
    result = check(ontologies[0], [first, more], baseline=tmp_path / "known.json", **options)
    assert (len(result.conflicts), result.new_conflicts, result.mended_conflicts) == (1, (), ())


@pytest.mark.parametrize("name", ["out.sssom.tsv", "out.sssom.tsv.gz", "out.ofn"])
def test_one_output_for_two_expansions_says_how_to_read_it_back(ontologies, tmp_path, name):
    sets = [sssom(tmp_path, "a", "OMIM:1 skos:broadMatch AA:0"), sssom(tmp_path, "b", ROWS[0], OMIM=OMIM)]
    result = repair(ontologies, sets, unify_prefix="OMIM", output=tmp_path / name)
    assert any(each.endswith(f"add --unify-prefix OMIM={OMIM}.") for each in result.warnings)
    assert check(ontologies, tmp_path / name, unify_prefix=f"OMIM={OMIM}").mappings == 2


def test_decisions_under_another_expansion_are_noticed(ontologies, tmp_path):
    decisions = sssom(tmp_path, "d", f"OMIM:1 {EXACT} AA:2 Not", OMIM=OMIM)
    result = check(ontologies, sssom(tmp_path, "m", *ROWS), decisions=decisions)
    assert any("d.sssom.tsv" in each and "--unify-prefix OMIM" in each for each in result.warnings)
