"""The Cell Ontology's mappings to the zebrafish, as cross-species rows and as a bridge file."""

import csv
from itertools import pairwise

import pytest

from graphrepair import check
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


@pytest.mark.needs("java")
def test_with_a_taxonomy_they_find_the_taxon_violations_that_hermit_finds(data, bridge_file, tmp_path):
    parents = {child: parent for line in LINEAGES for parent, child in pairwise(line.split())}
    terms = [f"NCBITaxon:{child}; taxon {child}; is_a: NCBITaxon:{parent}" for child, parent in parents.items()]
    ontologies = [
        data / "obo/cl-edit.ofn",
        data / "obo/zfa.ofn",
        obo(tmp_path, "taxa", "NCBITaxon:33208; Metazoa", *terms),
    ]
    rows = check(ontologies, data / "obo/cl-zfa.sssom.tsv", taxon={"ZFA": ZEBRAFISH})
    assert findings(rows) == findings(check(ontologies, bridge_file))
    print(
        *(each.summary for each in rows.conflicts),
        *rows.conflicts[:2],
        rows.unsatisfiable_in_sources,
        rows.warnings,
        sep="\n",
    )
