"""The conventions in merge, debug-data and evaluate."""

import json

import pytest

from graphrepair import compare_strategies, debug_data, merge
from tests.support.obo_files import CROSS, EXACT, iri, obo, sssom

OMIM = "https://omim.org/entry/"


@pytest.fixture
def ontologies(tmp_path):
    general = obo(tmp_path, "gen", "GEN:1; udder; property_value: RO:0002161 TX:1", "GEN:2; fin; disjoint_from: GEN:1")
    return [general, obo(tmp_path, "om", "OMIM:1; teat; xref: GEN:1", "OMIM:2; flipper")]


def test_merge_takes_xrefs_and_unifies_prefixes(ontologies, tmp_path, cli):
    given = sssom(tmp_path, "m", f"OMIM:2 {EXACT} GEN:2", OMIM=OMIM)
    query = "teat DisjointWith flipper"
    assert not merge(ontologies, given, ask=query, xref="GEN==").answers[0].entailed
    done = cli("merge", *ontologies, "-a", given, "--xref", "GEN==", "--unify-prefix", "OMIM", "--ask", query, "--json")
    assert json.loads(done.stdout)["answers"][0]["entailed"]


def test_merge_unifies_ontologies_without_an_alignment(ontologies, tmp_path):
    third = obo(tmp_path, "bb", "BB:1; nipple; is_a: OMIM:1", header=f"idspace: OMIM {OMIM}")
    apart = merge([*ontologies, third], ask="nipple SubClassOf teat")
    assert not apart.answers[0].entailed
    assert any("--unify-prefix OMIM" in each for each in apart.warnings)
    assert merge([*ontologies, third], ask="nipple SubClassOf teat", unify_prefix="OMIM").answers[0].entailed


def test_debug_data_checks_facts_against_xrefs_and_assumed_classes(ontologies, tmp_path, cli):
    data, given = tmp_path / "data.ttl", sssom(tmp_path, "m", f"FAR:1 {EXACT} GEN:2")
    data.write_text(f"<urn:x> a <{iri('OMIM:1')}>, <{iri('FAR:1')}> .")
    assert not debug_data(ontologies, {"data": data}, alignment=given, xref="GEN==").clashes
    done = cli(
        "debug-data", *ontologies, "--source", data, "-a", given, "--xref", "GEN==", "--assume-classes", "--json"
    )
    assert json.loads(done.stdout)["clashes"] == 1


def test_evaluate_counts_bridges(ontologies, tmp_path, cli):
    right = f"FISH:2 {CROSS} GEN:2"
    given, reference = sssom(tmp_path, "m", f"FISH:1 {CROSS} GEN:1", right), sssom(tmp_path, "r", right)
    options = {"taxon": "FISH=TX:1", "assume_classes": True}
    results = compare_strategies(ontologies, given, reference, ["evidence", "optimal"], **options)
    assert [(each.mappings, each.correct, each.new) for each in results] == [(2, 1, 0), (1, 1, 0), (1, 1, 1)]
    done = cli("evaluate", given, "--reference", reference, "--taxon", "FISH=TX:1")
    assert (done.returncode, "--taxon needs the ontologies" in done.stderr) == (2, True)


def test_an_unknown_keyword_is_refused(ontologies):
    with pytest.raises(TypeError, match="taxa"):
        merge(ontologies, taxa={"FISH": "TX:1"})
