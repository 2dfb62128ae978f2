"""--assume-classes: checks without the ontology on the other side."""

import random

import pytest

from graphrepair import check, explain, repair
from graphrepair.errors import InputError
from tests.support.obo_files import EXACT, claims, findings, iri, obo, sssom

OMIM = "https://omim.org/entry/"


@pytest.fixture
def diseases(tmp_path):
    return obo(tmp_path, "dis", "DIS:1; flu", "DIS:2; cold", rest="[Typedef]\nid: DIS:9\nname: causes\n")


@pytest.mark.parametrize("namespace", [iri("OMIM:"), OMIM, "https://example.org/series/PS"])
def test_a_merge_through_a_foreign_id(diseases, tmp_path, namespace):
    given = sssom(tmp_path, "m", f"DIS:1 {EXACT} OMIM:1 0.9", f"DIS:2 {EXACT} OMIM:1 0.5", OMIM=namespace)
    with pytest.raises(InputError, match="--assume-classes"):
        check(diseases, given, forbid_merges=True)
    result = repair(diseases, given, forbid_merges=True, assume_classes=True, output=tmp_path / "out.tsv")
    assert [(each.entity, each.merged) for each in result.conflicts] == [(iri("DIS:1"), iri("DIS:2"))]
    assert (result.ontologies, result.is_conclusive, len(result.inputs)) == (("dis", "OMIM"), True, 2)
    assert claims(tmp_path / "out.tsv") == [f"DIS:1 {EXACT} OMIM:1"]
    assert "no names to compare" in result.removed[0].reason
    assert any("1 id of OMIM" in each for each in result.warnings)


def test_assumed_classes_belong_to_their_id_space(diseases, tmp_path):
    rows = [f"DIS:1 {EXACT} {each}" for each in ("OMIM:1", "ORDO:1")] + [
        f"DIS:2 {EXACT} OMIM:{each}" for each in (2, 3)
    ]
    given = sssom(tmp_path, "m", *rows, OMIM=OMIM)
    for guarded, merged in {True: [f"{OMIM}3"], "OMIM": [f"{OMIM}3"], "DIS": [], "ORDO": []}.items():
        result = check(diseases, given, forbid_merges=guarded, assume_classes=True)
        assert [each.merged for each in result.conflicts] == merged


def test_the_flag_is_named_beside_other_rows(diseases, tmp_path):
    other = obo(tmp_path, "oth", "OTH:1; flu")
    result = check([diseases, other], sssom(tmp_path, "m", f"DIS:1 {EXACT} OTH:1", f"DIS:2 {EXACT} OMIM:1"))
    assert any("--assume-classes" in each for each in result.warnings)


def test_slips_are_not_hidden(diseases, tmp_path):
    sets = [
        sssom(tmp_path, "a", f"DIS:1 {EXACT} OMIM:1", f"DIS:22 {EXACT} OMIM:2", f"DIS:9 {EXACT} OMIM:3"),
        sssom(tmp_path, "b", f"MESH:1 {EXACT} OMIM:1"),
    ]
    result = check(diseases, sets, assume_classes=True)
    said = " ".join(result.warnings)
    assert "dis.obo lacks DIS:22" in said
    assert "b.sssom.tsv names no class of" in said
    assert [each.mapping.subject for each in result.skipped] == [iri("DIS:9")]


def test_an_id_with_another_expansion_leaves_the_result_incomplete(diseases, tmp_path):
    sets = [sssom(tmp_path, "a", f"DIS:1 {EXACT} OMIM:1"), sssom(tmp_path, "b", f"DIS:2 {EXACT} OMIM:1", OMIM=OMIM)]
    result = check(diseases, sets, assume_classes=True, forbid_merges=True)
    assert (result.coherent_before, result.complete) == (True, False)
    assert any("--unify-prefix OMIM" in each for each in result.warnings)
    assert not check(diseases, sets, assume_classes=True, forbid_merges=True, unify_prefix="OMIM").coherent_before


def test_labels_come_from_the_rows(diseases, tmp_path):
    given = sssom(tmp_path, "m", f"DIS:1 {EXACT} OMIM:1", f"DIS:2 {EXACT} OMIM:1")
    given.write_text(
        given.read_text().replace("predicate_modifier", "object_label").replace("\t1\t\n", "\t1\tgrippe\n")
    )
    result = explain(diseases, given, assume_classes=True, entity="grippe")
    assert result.explained == (iri("OMIM:1"),)


@pytest.mark.parametrize("seed", range(20))
def test_the_result_is_that_with_an_ontology_of_bare_classes(tmp_path, seed):
    chance = random.Random(seed)
    links = [f"{chance.choice(['is_a', 'disjoint_from'])}: DIS:{chance.randrange(each)}" for each in range(1, 6)]
    diseases = obo(tmp_path, "dis", "DIS:0; root", *(f"DIS:{n}; part; {link}" for n, link in enumerate(links, 1)))
    predicates = [EXACT, EXACT, "skos:broadMatch", "skos:narrowMatch"]
    rows = [f"DIS:{chance.randrange(6)} {chance.choice(predicates)} EXT:{chance.randrange(4)}" for _ in range(6)]
    bare = obo(tmp_path, "ext", *{f"{row.split()[2]}; term" for row in rows})
    given, guarded = sssom(tmp_path, "m", *rows), seed % 2 == 0
    assumed = check(diseases, given, assume_classes=True, forbid_merges=guarded)
    assert findings(assumed) == findings(check([diseases, bare], given, forbid_merges=guarded))
