"""A project keeps the links of its ontologies if it was loaded with --embedded."""

import pytest

from graphrepair import check, export_run, load, repair
from graphrepair.errors import UsageError
from tests.support.obo_files import EXACT, findings, iri, obo, sssom

XREF = "http://www.geneontology.org/formats/oboInOwl#hasDbXref"


@pytest.fixture
def ontologies(tmp_path):
    terms = "ZZ:1; pump; xref: AA:1; property_value: skos:closeMatch AA:2", "ZZ:2; valve; xref: BB:1"
    return [
        obo(tmp_path, "zz", *terms, header="treat-xrefs-as-genus-differentia: AA part_of TX:1"),
        obo(tmp_path, "aa", "AA:1; pump", "AA:2; lumen; disjoint_from: AA:1", "BB:1; valve"),
    ]


def test_a_project_gives_the_result_of_its_files_and_takes_further_prefixes(store, ontologies, tmp_path):
    options = {"embedded": True, "predicates": {"skos:closeMatch": "="}}
    expected = repair(ontologies, output=tmp_path / "local.tsv", **options)
    load(ontologies, **store, **options)
    result = repair(**store)
    assert (findings(result), result.removed, len(result.removed)) == (findings(expected), expected.removed, 1)
    export_run(**store, output=tmp_path / "exported.tsv")
    assert (tmp_path / "exported.tsv").read_text() == (tmp_path / "local.tsv").read_text()
    assert check(**store, xref="BB==").mappings == check(ontologies, **store).mappings == 3


def test_a_project_that_was_loaded_without_links_asks_for_the_files(store, ontologies, tmp_path):
    load(ontologies, sssom(tmp_path, "m", f"ZZ:1 {EXACT} AA:1"), **store)
    with pytest.raises(UsageError, match="files again"):
        check(**store, embedded=True)


def test_the_xrefs_of_a_stored_file_keep_their_meaning_until_it_is_changed(store, ontologies, tmp_path):
    (tmp_path / "x.ttl").write_text(f'<{iri("AA:2")}> <{XREF}> "ZZ:2" .')
    load(ontologies, tmp_path / "x.ttl", **store, xref="ZZ=<")
    assert repair(**store).revised[0][:3] == (iri("AA:2"), iri("ZZ:2"), "<")
    assert repair(**store, xref="ZZ=>").revised[0][:3] == (iri("AA:2"), iri("ZZ:2"), ">")
