"""What a repair tells the curator of embedded mappings, and xrefs in the files that are given as alignments."""

import json

import pytest

from graphrepair import check, repair
from graphrepair.errors import InputError
from tests.support.obo_files import CROSS, EXACT, IN_TAXON, claims, iri, obo, sssom

EQUIVALENT = "treat-xrefs-as-equivalent: AA"
XREF = "http://www.geneontology.org/formats/oboInOwl#hasDbXref"


@pytest.fixture
def aa(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return obo(tmp_path, "aa", "AA:1; pump", "AA:2; lumen; disjoint_from: AA:1").name


def test_every_output_says_which_lines_to_delete(aa, tmp_path, cli):
    obo(tmp_path, "zz", f"ZZ:1; pump; xref: AA:1; xref: AA:2; property_value: {EXACT} AA:2", header=EQUIVALENT)
    advice = "Delete the xref AA:2 of ZZ:1 in zz.obo (line 9) and the skos:exactMatch AA:2 of ZZ:1 in zz.obo (line 10)."
    reports = [part for name in ("r.json", "r.md", "r.html") for part in ("--report", name)]
    done = cli("repair", "zz.obo", aa, "--embedded", "-o", "out.sssom.tsv", "--removed", "gone.sssom.tsv", *reports)
    assert (done.returncode, done.stderr) == (0, "")
    assert advice in " ".join(done.stdout.split())
    assert json.loads((tmp_path / "r.json").read_text())["removed"][0]["reason"].endswith(advice)
    for name in ("r.md", "r.html", "gone.sssom.tsv"):
        assert advice in (tmp_path / name).read_text().replace("`", "")
    assert claims(tmp_path / "out.sssom.tsv") == [f"ZZ:1 {EXACT} AA:1"]
    assert cli("check", "zz.obo", aa, "-a", "out.sssom.tsv").returncode == 0


def test_a_rejected_mapping_is_named_too_also_where_a_file_has_it(aa, tmp_path):
    obo(tmp_path, "zz", "ZZ:1; pump; xref: AA:1; xref: AA:404", header=EQUIVALENT)
    decisions = sssom(tmp_path, "d", f"ZZ:1 {EXACT} AA:1 Not", f"ZZ:1 {EXACT} AA:404 Not")
    result = repair(["zz.obo", aa], sssom(tmp_path, "m", f"ZZ:1 {EXACT} AA:1"), embedded=True, decisions=decisions)
    assert [each.reason.partition("file. ")[2] for each in result.removed] == [
        "Delete the xref AA:1 of ZZ:1 in zz.obo (line 8).",
        "Delete the xref AA:404 of ZZ:1 in zz.obo (line 9).",
    ]


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("xref: AA:1", "Replace the xref AA:1 of ZZ:1 in zz.obo (line 8) by the annotation skos:narrowMatch AA:1."),
        (
            'xref: AA:1 {source="MONDO:equivalentTo"}',
            "Change MONDO:equivalentTo to MONDO:mondoIsBroaderThanSource on the xref AA:1 of ZZ:1 in zz.obo (line 8).",
        ),
        (
            f"property_value: {EXACT} AA:1",
            "Change the skos:exactMatch AA:1 of ZZ:1 in zz.obo (line 8) to skos:narrowMatch.",
        ),
    ],
)
def test_a_weakened_mapping_says_what_to_change(aa, tmp_path, line, advice):
    obo(tmp_path, "zz", f"ZZ:1; pump; {line}", header=EQUIVALENT)
    decisions = sssom(tmp_path, "d", "ZZ:1 skos:broadMatch AA:1 Not")
    (weakened,) = repair(["zz.obo", aa], embedded=True, decisions=decisions, output="out.sssom.tsv").weakened
    assert weakened.reason.endswith(advice)
    assert claims(tmp_path / "out.sssom.tsv") == ["ZZ:1 skos:narrowMatch AA:1"]


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("xref: AA:1", "Replace the xref AA:1 of ZZ:1 in zz.obo (line 8) by the axiom zz:pump ⊒ "),
        (f"property_value: {CROSS} AA:1", "in zz.obo (line 8) to semapv:crossSpeciesNarrowMatch."),
    ],
)
def test_half_of_a_bridge_is_never_advised_as_a_plain_subsumption(aa, tmp_path, line, advice):
    header = "treat-xrefs-as-genus-differentia: AA in_taxon TX:1"
    obo(tmp_path, "zz", f"ZZ:1; pump; {line}", "TX:1; fish", header=header, rest=IN_TAXON)
    decisions = sssom(tmp_path, "d", "ZZ:1 semapv:crossSpeciesBroadMatch AA:1 Not")
    result = repair(["zz.obo", aa], embedded=True, taxon="ZZ=TX:1", decisions=decisions, output="out.sssom.tsv")
    assert advice in result.weakened[0].reason
    assert claims(tmp_path / "out.sssom.tsv") == ["ZZ:1 semapv:crossSpeciesNarrowMatch AA:1"]


def test_an_ontology_in_place_of_an_alignment_is_refused_with_the_flag(aa, tmp_path):
    obo(tmp_path, "zz", "ZZ:1; pump; xref: AA:1; is_a: ZZ:2", "ZZ:2; organ", header=EQUIVALENT)
    with pytest.raises(InputError, match=r"this is an ontology.* --embedded"):
        check(["zz.obo", aa], "zz.obo")


BB = iri("BB:1")
XREF_FILES = {
    "x.ttl": f'<{BB}> <{XREF}> "AA:1", "AA:2", "Wikipedia:Pump" .',
    "x.ofn": "Ontology(\n"
    + "".join(f'AnnotationAssertion(<{XREF}> <{BB}> "{each}")\n' for each in ("AA:1", "AA:2", "Wikipedia:Pump"))
    + ")\n",
    "x.obo": "format-version: 1.4\n[Term]\nid: BB:1\nxref: AA:1\nxref: AA:2\nxref: Wikipedia:Pump\n",
    "x.sssom.tsv": "#curie_map:\n"
    + "".join(f"#  {each}: {iri(each + ':')}\n" for each in ("AA", "BB", "Wikipedia"))
    + f"#  oio: {XREF.removesuffix('hasDbXref')}\nsubject_id\tpredicate_id\tobject_id\n"
    + "".join(f"BB:1\toio:hasDbXref\t{each}\n" for each in ("AA:1", "AA:2", "Wikipedia:Pump")),
}
MEANINGS = [{"xref": "AA=="}, {"predicates": {XREF: "="}}, {"xref": "AA==", "predicates": {XREF: ">"}}]


@pytest.mark.parametrize("options", MEANINGS, ids=["xref", "predicate", "both"])
@pytest.mark.parametrize("name", XREF_FILES)
def test_the_xrefs_of_a_given_file_take_a_meaning(aa, tmp_path, name, options):
    (tmp_path / name).write_text(XREF_FILES[name])
    ontologies = [aa, obo(tmp_path, "bb", "BB:1; pump")]
    result = repair(ontologies, name, output="out.sssom.tsv", **options)
    assert (result.mappings, len(result.conflicts), len(result.skipped)) == (2, 1, 1)
    assert [each.mapping[:3] for each in result.removed] == [(BB, iri("AA:2"), "=")]
    assert claims(tmp_path / "out.sssom.tsv")[0].split()[::2] == ["BB:1", "AA:1"]
    again = check(ontologies, "out.sssom.tsv", **options)
    assert (again.mappings, again.coherent_before) == (1, True)


@pytest.mark.parametrize("options", MEANINGS[:2], ids=["xref", "predicate"])
@pytest.mark.parametrize("name", ["x.ttl", "x.ofn", "x.sssom.tsv"])
def test_a_weakened_xref_of_a_given_file_reads_back(aa, tmp_path, name, options):
    (tmp_path / name).write_text(XREF_FILES[name])
    ontologies = [aa, obo(tmp_path, "bb", "BB:1; pump")]
    decisions = sssom(tmp_path, "d", "BB:1 skos:broadMatch AA:1 Not", f"BB:1 {EXACT} AA:2 Not")
    repair(ontologies, name, decisions=decisions, output="out/", **options)
    assert "Wikipedia:Pump" in (tmp_path / "out" / name).read_text()
    assert [each[:3] for each in repair(ontologies, "out/" + name).revised if each.relation == ">"] == [
        (BB, iri("AA:1"), ">")
    ]


@pytest.mark.parametrize(("value", "is_complete"), [("relatedTo", True), ("equivalenTo", False)])
def test_a_qualifier_wins_in_a_given_file_too(aa, tmp_path, value, is_complete):
    given = obo(tmp_path, "x", f'BB:1; pump; xref: AA:1; xref: AA:2 {{source="DOID:1", source="MONDO:{value}"}}')
    result = check([aa, obo(tmp_path, "bb", "BB:1; pump")], given, xref="AA==")
    assert (result.mappings, result.coherent_before, result.complete) == (1, True, is_complete)
