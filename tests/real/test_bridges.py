"""The Cell Ontology's mappings to the zebrafish, as cross-species rows and as a bridge file."""

import csv
from itertools import combinations, pairwise

import pytest

from graphrepair import check
from graphrepair.formats.ontologies import read_ontologies
from graphrepair.model.axioms import DisjointClasses, EquivalentClasses
from graphrepair.model.expressions import ObjectSomeValuesFrom
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.manchester.writer import axiom_text
from tests.support import hermit
from tests.support.obo_files import findings, iri, obo

ZEBRAFISH = "NCBITaxon:7955"
IN_TAXON = f"<{iri('RO:0002162')}>"


@pytest.fixture
def bridge_file(data, tmp_path):
    lines = (data / "obo/cl-zfa.sssom.tsv").read_text().splitlines()
    rows = csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t")
    in_zebrafish = f"ObjectSomeValuesFrom({IN_TAXON} <{iri(ZEBRAFISH)}>)"
    axioms = (
        f"EquivalentClasses(<{iri(row['subject_id'])}> ObjectIntersectionOf(<{iri(row['object_id'])}> {in_zebrafish}))"
        for row in rows
    )
    (tmp_path / "bridge.ofn").write_text("Ontology(\n{}\n)".format("\n".join(axioms)))
    return tmp_path / "bridge.ofn"


def test_the_rows_find_what_their_bridge_file_finds(data, bridge_file):
    ontologies = [data / "obo/cl-edit.ofn", data / "obo/zfa.ofn"]
    rows = check(ontologies, data / "obo/cl-zfa.sssom.tsv", taxon={"ZFA": ZEBRAFISH})
    assert findings(rows) == findings(check(ontologies, bridge_file))
    assert (rows.mappings, rows.skipped) == (418, ())


# Some lineages of the NCBI Taxonomy, from the root down, with ranks left out.
LINEAGES = ["33208 33511 7742 32443 7955", "7742 40674 9606", "40674 10090", "33208 33317 6656 50557"]


def siblings_apart(parents):
    """As NCBITaxon's file of disjointness axioms has it."""
    for one, other in combinations(parents, 2):
        if parents[one] == parents[other]:
            yield DisjointClasses(tuple(ObjectSomeValuesFrom(iri("RO:0002162"), iri(each)) for each in (one, other)))


@pytest.mark.needs("java")
def test_with_a_taxonomy_both_find_taxon_violations_that_hermit_confirms(data, bridge_file, tmp_path):
    parents = {
        f"NCBITaxon:{child}": f"NCBITaxon:{parent}" for line in LINEAGES for parent, child in pairwise(line.split())
    }
    taxonomy = obo(tmp_path, "taxa", *(f"{child}; {child}; is_a: {parent}" for child, parent in parents.items()))
    paths = [data / "obo/cl-edit.ofn", data / "obo/zfa.ofn", taxonomy]
    rows = check(paths, data / "obo/cl-zfa.sssom.tsv", taxon={"ZFA": ZEBRAFISH})
    assert findings(rows) == findings(check(paths, bridge_file))
    assert len(rows.conflicts) >= 6  # B cells with CD19, which the Cell Ontology limits to mammals

    ontologies = read_ontologies(paths)
    labels, stated = Labels(ontologies), [axiom for each in ontologies for axiom in each.axioms]
    texts = {axiom: axiom_text(axiom, labels.qualified) for axiom in stated}
    about_taxa = [axiom for axiom in stated if "NCBITaxon" in repr(axiom)] + list(siblings_apart(parents))
    for conflict in rows.conflicts:
        axioms = about_taxa + [axiom for axiom, text in texts.items() if text in conflict.axioms]
        bridges = [EquivalentClasses(each[:2]) for each in conflict.mappings]
        assert hermit.unsatisfiable(axioms + bridges, [conflict.entity])
        assert not hermit.unsatisfiable(axioms, [conflict.entity])
