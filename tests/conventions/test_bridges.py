"""--taxon: cross-species rows as bridges."""

import random

import pytest

from graphrepair import check, explain, repair
from graphrepair.errors import InputError, UsageError
from graphrepair.formats.alignments import read_alignment
from graphrepair.formats.ontologies import read_ontologies
from graphrepair.integration.statements import integrate
from graphrepair.model.axioms import SubClassOf
from graphrepair.model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom
from graphrepair.model.vocabulary import OBO, SEMAPV
from tests.support import hermit
from tests.support.obo_files import CROSS, EXACT, IN_TAXON, claims, findings, iri, obo, sssom

TAXA = {"FISH": "TX:1"}
BROAD, NARROW = "semapv:crossSpeciesBroadMatch", "semapv:crossSpeciesNarrowMatch"


def apart(term, taxon):
    restriction = f"ObjectSomeValuesFrom(<{iri('RO:0002162')}> <{iri(taxon)}>)"
    return f"DisjointClasses(<{iri(term)}> {restriction})"


@pytest.fixture
def ontologies(tmp_path):
    """No fish has an udder."""
    header = f"owl-axioms: Ontology({apart('GEN:1', 'TX:1')})"
    terms = "TX:1; fish", "GEN:1; udder", "GEN:2; fin", "GEN:3; space; disjoint_from: GEN:2"
    fish = obo(tmp_path, "fish", "FISH:1; papilla", "FISH:2; fin", "FISH:3; cavity")
    return [obo(tmp_path, "gen", *terms, header=header, rest=IN_TAXON), fish]


@pytest.mark.parametrize("row", [f"FISH:1 {CROSS} GEN:1", f"GEN:1 {CROSS} FISH:1", f"GEN:1 {NARROW} FISH:1"])
def test_the_specific_end_is_told_by_its_prefix(ontologies, tmp_path, row):
    result = check(ontologies, sssom(tmp_path, "m", row, f"FISH:2 {CROSS} GEN:2"), taxon=TAXA)
    assert (result.mappings, result.unsatisfiable, result.complete) == (2, (iri("FISH:1"),), True)


@pytest.mark.parametrize("logic", ["dl-lite", "owl"])
def test_a_broken_constraint_has_paths_through_the_restriction(ontologies, tmp_path, logic):
    (conflict,) = check(ontologies, sssom(tmp_path, "m", f"FISH:1 {CROSS} GEN:1"), taxon=TAXA, logic=logic).conflicts
    assert conflict.detector == "graph"
    assert "'in taxon' some fish" in [step.text for path in conflict.paths for step in path]


def test_sets_that_are_written_opposite_ways_round_give_no_false_conflict(tmp_path):
    ontologies = [
        obo(tmp_path, "gen", "GEN:1; organ"),
        obo(tmp_path, "fish", "FISH:1; organ"),
        obo(tmp_path, "fly", "FLY:1; organ; disjoint_from: FISH:1"),
    ]
    sets = [sssom(tmp_path, "a", f"FLY:1 {CROSS} GEN:1"), sssom(tmp_path, "b", f"GEN:1 {CROSS} FISH:1")]
    result = check(ontologies, sets, taxon=["FISH=TX:1", "FLY=TX:2"])
    assert (result.mappings, result.coherent_before) == (2, True)
    assert any("No ontology has" in each and "TX_2, the taxon of FLY" in each for each in result.warnings)
    upside_down = check(ontologies, sets, predicates={CROSS: "<"})
    assert not upside_down.coherent_before
    assert any("symmetric" in each and "--taxon" in each for each in upside_down.warnings)


def test_the_flag_is_named_where_it_would_help(ontologies, tmp_path):
    with pytest.raises(InputError, match="--taxon PREFIX=CURIE"):
        check(ontologies, sssom(tmp_path, "m", f"FISH:1 {CROSS} GEN:1"))
    rows = "FISH:3 skos:closeMatch GEN:3", f"FISH:1 {CROSS} GEN:1", f"FISH:2 {EXACT} GEN:2"
    assert any(
        "1 cross-species row went unchecked. --taxon" in each
        for each in check(ontologies, sssom(tmp_path, "m", *rows)).warnings
    )


def test_rows_that_give_no_bridge_are_reported(ontologies, tmp_path):
    rows = f"FISH:2 {CROSS} GEN:2", f"FISH:1 {CROSS} GEN:9", f"FISH:1 {CROSS} FLY:1", f"GEN:2 {CROSS} GEN:3"
    result = check(ontologies, sssom(tmp_path, "m", *rows), taxon={**TAXA, "FLY": "TX:2", "WORM": "TX:3"})
    assert (result.mappings, len(result.skipped), result.unchecked) == (1, 3, 1)
    said = " ".join(result.warnings)
    assert f"no ontology has {iri('GEN:9')}" in said
    assert "FISH and FLY are specific to different taxa" in said
    assert "--taxon WORM has no effect" in said


def test_a_bridge_is_checked_without_the_specific_ontology(ontologies, tmp_path):
    result = check(ontologies[0], sssom(tmp_path, "m", f"FISH:1 {CROSS} GEN:1"), taxon=TAXA, assume_classes=True)
    assert (result.ontologies, result.unsatisfiable) == (("gen", "FISH"), (iri("FISH:1"),))


def test_outputs_keep_the_rows_and_the_removed_ones_serve_as_decisions(ontologies, tmp_path):
    rows = [f"GEN:1 {CROSS} FISH:1", f"FISH:2 {CROSS} GEN:2"]
    given, out, removed, merged = (
        sssom(tmp_path, "m", *rows),
        *(tmp_path / each for each in ("o.tsv", "r.tsv", "m.ofn")),
    )
    repair(ontologies, given, taxon=TAXA, output=out, removed=removed, merged=merged)
    assert (claims(out), claims(removed)) == (rows[1:], rows[:1])
    assert "ObjectIntersectionOf" in merged.read_text()
    assert check(ontologies, given, taxon=TAXA, decisions=removed).coherent_before
    turned = sssom(tmp_path, "d", f"FISH:1 {CROSS} GEN:1 Not")
    assert check(ontologies, given, taxon=TAXA, decisions=turned).coherent_before
    assert any("both asserted" in each for each in check(ontologies, [given, turned], taxon=TAXA).warnings)


@pytest.mark.parametrize("source", [".sssom.tsv", ".sssom.json", ".rdf", ".ttl"])
@pytest.mark.parametrize("target", [".sssom.tsv", ".sssom.json", ".rdf", ".csv"])
def test_a_weakened_bridge_stays_a_cross_species_row(ontologies, tmp_path, source, target):
    given, out, removed = tmp_path / f"in{source}", tmp_path / f"out{target}", tmp_path / "removed.tsv"
    repair(ontologies, sssom(tmp_path, "m", f"FISH:1 {CROSS} GEN:1", f"FISH:2 {EXACT} GEN:2"), output=given)
    result = repair(ontologies, given, taxon=TAXA, strategy="optimal", restore=False, output=out, removed=removed)
    assert [each.new_relation for each in result.weakened] == [">"]
    assert any(row.mapping.relation in (NARROW, NARROW.replace("semapv:", SEMAPV)) for row in read_alignment(out).rows)
    again = check(ontologies, out, taxon=TAXA)
    assert (again.mappings, again.coherent_before, claims(removed)) == (2, True, [f"FISH:1 {BROAD} GEN:1"])


@pytest.mark.parametrize("target", [".owl", ".ttl", ".ofn", ".owx"])
def test_an_owl_output_is_a_bridge_file(ontologies, tmp_path, target):
    given, out = sssom(tmp_path, "m", f"FISH:1 {CROSS} GEN:1", f"GEN:2 {CROSS} FISH:2"), tmp_path / f"bridge{target}"
    repair(ontologies, given, taxon=TAXA, strategy="optimal", restore=False, output=out)
    statements = {
        each.axiom for each in integrate(read_ontologies(ontologies), read_alignment(out).rows).problem.statements
    }
    udder, fin = (
        ObjectIntersectionOf((ObjectSomeValuesFrom(iri("RO:0002162"), iri("TX:1")), iri(each)))
        for each in ("GEN:1", "GEN:2")
    )
    assert statements == {
        SubClassOf(udder, iri("FISH:1")),
        SubClassOf(fin, iri("FISH:2")),
        SubClassOf(iri("FISH:2"), fin),
    }


@pytest.mark.parametrize("taxon", ["FISH", "FISH=7955", "=TX:1", ["FISH=TX:1", "FISH=TX:2"], {"FISH": 1}, 7, True])
def test_a_malformed_option_is_refused(ontologies, tmp_path, taxon):
    with pytest.raises(UsageError, match="--taxon"):
        check(ontologies, sssom(tmp_path, "m", f"FISH:1 {CROSS} GEN:1"), taxon=taxon)


def test_a_predicate_has_one_meaning(ontologies, tmp_path):
    with pytest.raises(UsageError, match="--taxon and --predicate"):
        check(ontologies, sssom(tmp_path, "m", f"FISH:1 {CROSS} GEN:1"), taxon=TAXA, predicates={CROSS: "<"})


def random_anatomy(chance, folder, prefix, header=""):
    def lines(number):
        others = [f"{prefix}:{other}" for other in range(1, number)]
        links = [f"is_a: {each}" if chance.random() < 0.6 else f"disjoint_from: {each}" for each in others]
        return "; ".join([f"{prefix}:{number}", f"part {number}", *chance.sample(links, min(1, len(links)))])

    return obo(folder, prefix.lower(), *map(lines, range(1, 6)), header=header)


@pytest.mark.needs("java")
@pytest.mark.parametrize("seed", range(25))
def test_rows_find_what_hermit_finds_in_their_bridges(tmp_path, seed):
    chance, taxa = random.Random(seed), {"FISH": "FISHES:1", "FLY": "FLIES:1"}
    header = f"owl-axioms: Ontology({apart(f'GEN:{chance.randint(1, 5)}', 'FISHES:1')})"
    files = [random_anatomy(chance, tmp_path, each, header * (each == "GEN")) for each in ("GEN", *taxa)]
    rows, bridges = [], []
    for _ in range(6):
        prefix, predicate = chance.choice(list(taxa)), chance.choice([CROSS, CROSS, BROAD, NARROW])
        specific, general = f"{prefix}:{chance.randint(1, 5)}", f"GEN:{chance.randint(1, 5)}"
        narrowed = ObjectIntersectionOf((iri(general), ObjectSomeValuesFrom(iri("RO:0002162"), iri(taxa[prefix]))))
        bridges += [SubClassOf(iri(specific), narrowed)] * (predicate != NARROW)
        bridges += [SubClassOf(narrowed, iri(specific))] * (predicate != BROAD)
        converse = {CROSS: CROSS, BROAD: NARROW, NARROW: BROAD}[predicate]
        rows.append(chance.choice([f"{specific} {predicate} {general}", f"{general} {converse} {specific}"]))
    own = [axiom for each in read_ontologies(files) for axiom in each.axioms]
    result = check(files, sssom(tmp_path, "m", *rows), taxon=taxa)
    assert set(result.unsatisfiable) == hermit.unsatisfiable(own + bridges) - hermit.unsatisfiable(own)
    repair(files, tmp_path / "m.sssom.tsv", taxon=taxa, strategy="optimal", output=tmp_path / "out.tsv")
    assert not findings(check(files, tmp_path / "out.tsv", taxon=taxa))[1]


@pytest.fixture
def constrained(tmp_path):
    """An udder is never in a fish, and a fin is present in one."""
    terms = "GEN:1; udder; property_value: RO:0002161 TX:2", "GEN:2; fin; property_value: RO:0002175 TX:1"
    taxa = obo(tmp_path, "tx", "TX:1; carp; is_a: TX:2", "TX:2; fish; is_a: TX:3", "TX:4; cow; is_a: TX:3")
    return [obo(tmp_path, "gen", *terms), obo(tmp_path, "fish", "FISH:1; papilla"), taxa]


@pytest.mark.parametrize("strategy", ["optimal", "principles"])
def test_no_mapping_to_a_class_of_the_expansion_is_added(constrained, tmp_path, strategy):
    cow = obo(tmp_path, "cow", "COW:1; teat; relationship: RO:0002162 TX:4")
    rows = f"FISH:1 {CROSS} GEN:1", f"FISH:1 {CROSS} GEN:2", f"COW:1 {EXACT} GEN:2", f"COW:1 {EXACT} FISH:1"
    result = repair([*constrained, cow], sssom(tmp_path, "m", *rows), taxon=TAXA, strategy=strategy)
    assert result.removed or result.weakened
    assert all(end.startswith(OBO) and "RO_" not in end for each in result.added for end in each[:2])


def test_a_class_is_explained_with_its_witnesses(constrained, tmp_path):
    result = explain(constrained, sssom(tmp_path, "m", f"GEN:2 {EXACT} GEN:1"), entity="GEN:2")
    assert [result.entities[each].label for each in result.explained] == ["fin", "fin present in taxon carp"]
    assert len(result.conflicts) == 1


def test_the_option_overrules_a_header(constrained, tmp_path):
    header = "treat-xrefs-as-genus-differentia: GEN part_of TX:1"
    obo(tmp_path, "fish", "FISH:1; papilla; xref: GEN:1", header=header)
    assert check(constrained, embedded=True).coherent_before
    assert check(constrained, embedded=True, taxon=TAXA).unsatisfiable == (iri("FISH:1"),)
