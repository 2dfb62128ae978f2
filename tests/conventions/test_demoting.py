"""--demote, where the rows as written are not the mappings that were reasoned over."""

import pytest

from graphrepair import check, repair
from graphrepair.formats.alignments import read_alignment
from tests.support.obo_files import CROSS, EXACT, claims, obo, sssom

CLOSE = "skos:closeMatch"
OMIM = "https://omim.org/entry/"


@pytest.fixture
def general(tmp_path):
    return obo(tmp_path, "gen", "TX:1; fish", "GEN:1; pump", "GEN:2; lumen; disjoint_from: GEN:1")


@pytest.mark.parametrize("name", ["out.sssom.tsv", "out.sssom.json"])
@pytest.mark.parametrize(
    ("predicate", "options", "prefixes", "is_given"),
    [
        (CROSS, {"taxon": "SP=TX:1"}, {}, True),
        (EXACT, {"unify_prefix": "SP"}, {"SP": OMIM}, True),
        (EXACT, {"assume_classes": True}, {}, False),
        (CROSS, {"taxon": "SP=TX:1", "unify_prefix": "SP"}, {"SP": OMIM}, True),
    ],
)
def test_a_row_is_demoted_in_its_own_words(general, tmp_path, name, predicate, options, prefixes, is_given):
    ontologies = [general, *[obo(tmp_path, "sp", "SP:1; pump")] * is_given]
    given = sssom(tmp_path, "m", f"SP:1 {predicate} GEN:2 0.5", f"SP:1 {predicate} GEN:1", **prefixes)
    out, again = tmp_path / name, tmp_path / "again" / name
    result = repair(ontologies, given, demote=CLOSE, output=out, **options)
    first, second = (row.mapping for row in read_alignment(given).rows)
    assert [row.mapping for row in read_alignment(out).rows] == [first._replace(relation=CLOSE), second]
    ((written, revision),) = result.revisions
    assert [row.mapping for row in revision.apply(written)] == [first._replace(relation=CLOSE), second]
    assert f"Demoted by graphrepair from {predicate}. It conflicts with" in out.read_text()
    assert repair(ontologies, out, demote=CLOSE, output=again, **options).coherent_before
    assert again.read_bytes() == out.read_bytes()


def test_the_only_mapping_of_an_assumed_class_is_demoted(tmp_path):
    empty = obo(tmp_path, "gen", "GEN:1; pump", "GEN:2; nothing; is_a: GEN:1; disjoint_from: GEN:1")
    out, options = tmp_path / "out.sssom.tsv", {"assume_classes": True}
    repair(empty, sssom(tmp_path, "m", f"SP:1 {EXACT} GEN:2"), demote=CLOSE, output=out, **options)
    assert claims(out) == [f"SP:1 {CLOSE} GEN:2"]
    assert check(empty, out, **options).coherent_before


@pytest.mark.parametrize(
    ("header", "qualifier", "options"),
    [
        ("", "", {"xref": "GEN=="}),
        ("", ' {source="MONDO:equivalentTo"}', {"embedded": True}),
        ("treat-xrefs-as-genus-differentia: GEN part_of TX:1", "", {"embedded": True}),
    ],
)
def test_an_xref_is_demoted_in_the_set_that_is_written(general, tmp_path, header, qualifier, options):
    own = obo(tmp_path, "sp", f"SP:1; pump; xref: GEN:1{qualifier}; xref: GEN:2{qualifier}", header=header)
    repair([general, own], demote=CLOSE, output=f"{tmp_path}/out/", **options)
    (out,) = (tmp_path / "out").glob("*.sssom.tsv")
    kept, demoted = claims(out)
    assert (CLOSE in kept, demoted) == (False, f"SP:1 {CLOSE} GEN:2")
    assert f"Demoted by graphrepair from {kept.split()[1]}." in out.read_text()
