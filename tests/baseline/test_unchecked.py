"""A conflict of the baseline that merely went unchecked is not mended."""

import shutil
from dataclasses import replace

import pytest

from graphrepair import Decision, check
from tests.baseline.cases import KNOWN, PLANTS, fault, kingdoms, sets

TAXON = {"FISH": "NCBITaxon:7955"}
CROSS = "semapv:crossSpeciesExactMatch"


def outcome(result):
    """How many conflicts are mended, and how many the warning calls unchecked."""
    counts = [int(each.split()[0]) for each in result.warnings if "conflicts could not be checked" in each]
    return len(result.mended_conflicts), sum(counts)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.fixture
def fish(examples, tmp_path, baseline):
    """Ontologies, a set of three bridges and a plain row, and a baseline in which two of those are conflicts."""
    names = "anatomy.obo", "fish.obo", "taxa.obo", "fish.sssom.tsv"
    *ontologies, rows = (tmp_path / name for name in names)
    for name in names:
        shutil.copy(examples / "obo" / name, tmp_path)
    rows.write_text(rows.read_text() + "FISH:01\t\tskos:broadMatch\tANATOMY:02\t\tsemapv:ManualMappingCuration\n")
    return ontologies, rows, baseline(ontologies, rows, taxon=TAXON)


def test_a_forgotten_taxon(fish):
    ontologies, rows, path = fish
    assert outcome(check(ontologies, rows, baseline=path, taxon=TAXON)) == (0, 0)
    assert outcome(check(ontologies, rows, baseline=path)) == (0, 2)


@pytest.mark.parametrize(("place", "name"), [(1, "FISH:02"), (0, "ANATOMY:03")])
def test_an_end_of_a_bridge_has_become_unknown(fish, place, name):
    ontologies, rows, path = fish
    edit(ontologies[place], name, name + "9")
    assert outcome(check(ontologies, rows, baseline=path, taxon=TAXON)) == (0, 1)


@pytest.mark.parametrize(("predicate", "expected"), [("skos:closeMatch", (2, 0)), ("skos:exactMtach", (0, 2))])
def test_another_predicate(fish, predicate, expected):
    ontologies, rows, path = fish
    edit(rows, CROSS, predicate)
    assert outcome(check(ontologies, rows, baseline=path, taxon=TAXON)) == expected


@pytest.mark.parametrize("taxon", [TAXON, None])
def test_negated_rows_mend(fish, taxon):
    ontologies, rows, path = fish
    edit(rows, "predicate_id", "predicate_id\tpredicate_modifier")
    edit(rows, CROSS, CROSS + "\tNot")
    edit(rows, "skos:broadMatch", "skos:broadMatch\t")
    assert outcome(check(ontologies, rows, baseline=path, taxon=taxon)) == (2, 0)


def test_an_ontology_is_left_out(fish):
    ontologies, rows, path = fish
    result = check(ontologies[:2], rows, baseline=path, taxon=TAXON)
    assert outcome(result) == (0, 2)
    assert "taxa.obo" in result.warnings[-1]
    edit(rows, f"{CROSS}\tANATOMY:03", "skos:closeMatch\tANATOMY:03")
    assert outcome(check(ontologies[:2], rows, baseline=path, taxon=TAXON)) == (1, 1)


def test_an_ontology_that_is_replaced_can_mend(fish, tmp_path):
    ontologies, rows, path = fish
    flat = tmp_path / "flat.obo"
    flat.write_text("".join(line for line in ontologies[2].read_text().splitlines(True) if "is_a" not in line))
    assert outcome(check([*ontologies[:2], flat], rows, baseline=path, taxon=TAXON)) == (2, 0)


def test_a_skipped_row_beside_one_that_is_gone_or_rejected(baseline):
    path, (first, second) = baseline(kingdoms(), KNOWN), kingdoms()
    axioms = tuple(each for each in second.axioms if each.sub != "2:P0")
    lacking = [first, replace(second, axioms=axioms, classes=second.classes - {"2:P0"})]
    assert outcome(check(lacking, KNOWN, baseline=path)) == (0, 1)
    assert outcome(check(lacking, KNOWN[1:], baseline=path)) == (6, 0)
    result = check(lacking, KNOWN, baseline=path, decisions=[Decision(fault(0), keep=False)])
    assert (outcome(result), sets(result.mended_conflicts)) == ((1, 0), [{PLANTS, fault(0)}])
