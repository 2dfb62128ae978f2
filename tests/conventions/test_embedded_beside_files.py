"""The embedded mappings as one alignment among others."""

import pytest

from graphrepair import check, repair
from graphrepair.errors import InputError
from tests.support.obo_files import EXACT, claims, iri, obo, sssom

HEADER = "treat-xrefs-as-equivalent: AA\ntreat-xrefs-as-equivalent: FAR"


@pytest.fixture
def target(tmp_path):
    return obo(tmp_path, "aa", "AA:1; pump", "AA:2; lumen; disjoint_from: AA:1")


def test_none_that_can_be_checked_is_an_error_only_where_no_file_has_any(target, tmp_path):
    ontologies = [target, obo(tmp_path, "zz", "ZZ:1; pump; xref: FAR:1; xref: BB:1", header=HEADER)]
    with pytest.raises(InputError, match=r"--embedded found 1 mapping.*--assume-classes.*--xref 'BB=='"):
        check(ontologies, embedded=True)
    result = check(ontologies, sssom(tmp_path, "m", f"ZZ:1 {EXACT} AA:1"), embedded=True)
    assert (result.mappings, result.unchecked) == (1, 1)


def test_each_gets_an_output_of_its_own(target, tmp_path):
    ontologies = [target, obo(tmp_path, "zz", "ZZ:1; pump; xref: AA:1", "ZZ:2; lumen", header=HEADER)]
    outputs = [tmp_path / "given.tsv", tmp_path / "embedded.tsv"]
    repair(ontologies, sssom(tmp_path, "m", f"ZZ:2 {EXACT} AA:2"), embedded=True, output=outputs)
    assert list(map(claims, outputs)) == [[f"ZZ:2 {EXACT} AA:2"], [f"ZZ:1 {EXACT} AA:1"]]


def test_a_file_stays_in_its_form_where_the_ontologies_have_none(target, tmp_path):
    given, out = tmp_path / "xrefs.ttl", tmp_path / "out.ttl"
    xref = "<http://www.geneontology.org/formats/oboInOwl#hasDbXref>"
    given.write_text(f'<{iri("ZZ:1")}> {xref} "AA:1", "AA:2", "BB:1" .')
    repair([target, obo(tmp_path, "zz", "ZZ:1; pump")], given, xref="AA==", output=out)
    assert [f'"{each}"' in out.read_text() for each in ("AA:1", "AA:2", "BB:1")] == [True, False, True]


def test_the_target_of_a_relationship_is_assumed(tmp_path):
    ontology = obo(tmp_path, "zz", "ZZ:1; pump; xref: FAR:1", header="treat-xrefs-as-relationship: FAR part_of")
    result = check(ontology, embedded=True, assume_classes=True)
    assert (result.ontologies, result.mappings) == (("zz", "FAR"), 1)


def test_an_ontology_in_the_place_of_the_alignment_names_the_flag(target, tmp_path):
    ontology = obo(tmp_path, "zz", "ZZ:1; pump; xref: AA:1; is_a: AA:1", header=HEADER)
    with pytest.raises(InputError, match="--embedded in place of -a"):
        check([target, ontology], ontology)


def test_xrefs_with_a_qualifier_name_the_flag(target, tmp_path):
    ontologies = [target, obo(tmp_path, "zz", 'ZZ:1; pump; xref: AA:2 {source="MONDO:equivalentTo"}')]
    given = sssom(tmp_path, "m", f"ZZ:1 {EXACT} AA:1")
    assert any("use --embedded" in each for each in check(ontologies, given).warnings)
    assert not any("use --embedded" in each for each in check(ontologies, given, embedded=True).warnings)
