"""A project keeps its inputs as they are written, with the conventions that they were given under."""

import pytest

from graphrepair import check, export_run, load, repair
from graphrepair.errors import InputError
from tests.support.obo_files import CROSS, EXACT, IN_TAXON, claims, findings, iri, obo, sssom

OMIM = "https://omim.org/entry/"
ROWS = [f"GEN:1 {CROSS} FISH:1", f"OMIM:1 {EXACT} GEN:1", f"OMIM:1 {EXACT} GEN:2", f"FISH:2 {CROSS} GEN:2"]
OPTIONS = {"taxon": {"FISH": "TX:1"}, "assume_classes": True, "unify_prefix": "OMIM"}


@pytest.fixture
def files(tmp_path):
    never = f"DisjointClasses(<{iri('GEN:1')}> ObjectSomeValuesFrom(<{iri('RO:0002162')}> <{iri('TX:1')}>))"
    terms = "TX:1; fish", "GEN:1; udder", "GEN:2; fin; disjoint_from: GEN:1"
    general = obo(tmp_path, "gen", *terms, header=f"owl-axioms: Ontology({never})", rest=IN_TAXON)
    return [general, obo(tmp_path, "om", "OMIM:1; fin")], sssom(tmp_path, "m", *ROWS, OMIM=OMIM)


def test_a_loaded_project_gives_the_result_of_its_files(store, files, tmp_path):
    expected = repair(*files, output=tmp_path / "local.tsv", **OPTIONS)
    assert load(*files, **store, **OPTIONS).mappings == 4
    result = repair(output=tmp_path / "stored.tsv", **store)
    assert (findings(result), result.removed) == (findings(expected), expected.removed)
    export_run(**store, output=tmp_path / "exported.tsv")
    assert len({(tmp_path / f"{name}.tsv").read_text() for name in ("local", "stored", "exported")}) == 1
    assert claims(tmp_path / "exported.tsv") == [f"OMIM:1 {EXACT} GEN:2", ROWS[3]]
    assert OMIM in (tmp_path / "exported.tsv").read_text()


def test_a_flag_is_added_to_those_of_the_stored_mappings(store, files):
    assert load(*files, **store, unify_prefix="OMIM").mappings == 2
    assert check(**store, taxon="FISH=TX:1", assume_classes=True).mappings == 4
    assert check(**store).mappings == check(files[0], **store).mappings == 4


def test_new_mappings_bring_their_own_flags(store, files):
    load(*files, **store, **OPTIONS)
    with pytest.raises(InputError, match="--unify-prefix"):
        check(None, files[1], **store)
    result = check(None, files[1], unify_prefix="OMIM", **store)
    assert (result.ontologies, result.mappings) == (("gen", "om"), 2)


def test_a_deleted_arc_of_a_bridge_counts(store, files, ask, tmp_path):
    load(*files, **store, **OPTIONS)
    ask("MATCH (:GRNode {project: $project, key: $key})-[arc:MAPPED_TO]->() DELETE arc", key=iri("FISH:1"))
    result = repair(output=tmp_path / "out.tsv", **store)
    assert (result.mappings, len(result.skipped)) == (3, 1)
    assert ROWS[0] in claims(tmp_path / "out.tsv")
