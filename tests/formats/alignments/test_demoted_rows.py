import gzip
import json
from dataclasses import replace

import pytest

from graphrepair.formats.alignments import read_alignment, render_alignments
from graphrepair.formats.alignments.sssom import writer
from graphrepair.formats.alignments.writing import opened
from graphrepair.model.alignment import Demotion, Revision
from graphrepair.model.vocabulary import SKOS
from tests.support.mapping_files import (
    EXTENSIONS,
    MAPPINGS,
    NEW,
    OWL_EXTENSIONS,
    REVISED,
    REVISION,
    SSSOM,
    A,
    B,
    mappings,
    meanings,
    parse,
    render,
)

CLOSE = Demotion("skos:closeMatch", SKOS + "closeMatch", 'It clashes; "twice", with #2.')
COMMENT = f"Demoted by graphrepair from skos:exactMatch. {CLOSE.reason}"
SSSOM_EXTENSIONS = [".sssom.tsv", ".sssom.csv", ".sssom.json"]
HEAD = (
    f"# curie_map:\n#   a: {A}\n#   b: {B}\n# mapping_set_id: https://example.org/s\n# license: https://example.org/l\n"
)


def demoting(*rows, demotion=CLOSE):
    return Revision(frozenset(rows), demoted=dict.fromkeys(rows, demotion))


def table(head="", **columns):
    """Two rows, whose further cells are given in pairs."""
    fixed = {"subject_id": ("a:x", "a:y"), "predicate_id": ("skos:exactMatch",) * 2, "object_id": ("b:x", "b:y")}
    cells = fixed | {"mapping_justification": ("semapv:LexicalMatching",) * 2} | columns
    return HEAD + head + "".join("\t".join(row) + "\n" for row in (cells, *zip(*cells.values(), strict=True)))


def records(text):
    alignment = parse(text)
    body, context = opened(alignment)
    return [{name: value for name, value in row.items() if value} for row in writer.opened(body, alignment, context)[1]]


@pytest.fixture(params=[(given, wanted) for given in SSSOM_EXTENSIONS for wanted in SSSOM_EXTENSIONS], ids="-".join)
def revised(request):
    """Revise a table from each kind of SSSOM into each, which is in place for some and a conversion for others."""
    given, wanted = request.param
    return lambda text, revision: render(render(text, given), wanted, revision)


def test_in_place_only_the_predicate_and_the_comment_change():
    before, after = SSSOM.splitlines(), render(SSSOM, ".sssom.tsv", demoting(3)).splitlines()
    assert after[:9] == before[:9]
    assert after[9:13] == [before[9] + "\tcomment", *(line + "\t" for line in before[10:13])]
    quoted = '"' + COMMENT.replace('"', '""') + '"'
    assert after[13:] == [before[13].replace("exactMatch", "closeMatch") + "\t" + quoted]


@pytest.mark.parametrize("wanted", SSSOM_EXTENSIONS)
@pytest.mark.parametrize("given", EXTENSIONS + OWL_EXTENSIONS)
def test_a_row_of_any_format_stays_in_its_place(given, wanted):
    source = parse(render(MAPPINGS, given))
    index = next(index for index, row in enumerate(source.rows) if row.mapping.subject == A + "Café")
    revision = replace(demoting(index), added=(NEW,))
    text = render(source, wanted, revision)
    assert [row.mapping for row in parse(text).rows] == [row.mapping for row in revision.apply(source)]
    assert [bool(row.skipped) for row in parse(text).rows] == [bool(row.skipped) for row in revision.apply(source)]
    former = "rdfs:subClassOf" if given in OWL_EXTENSIONS else "skos:broadMatch"
    assert records(text)[index]["comment"].replace("skos:broadMatch", former) == COMMENT.replace(
        "skos:exactMatch", former
    )


def test_beside_removed_weakened_and_added_rows(revised):
    revision = Revision(frozenset({1, 2}), REVISION.weakened, (NEW,), {2: CLOSE})
    written = parse(revised(SSSOM, revision))
    assert mappings(written) == [REVISED[0], *REVISED[2:]]
    assert written.rows[1].mapping == MAPPINGS[2]._replace(relation="skos:closeMatch")


def test_an_earlier_comment_is_kept_on_one_line_and_is_no_formula(revised):
    text = table(comment=('"=SUM(A1)\nsecond | line"', "checked"))
    first, second = records(revised(text, demoting(0)))
    assert first["comment"].replace("'=", "=") == f"{COMMENT} Earlier comment: =SUM(A1) second | line"
    assert second["comment"] == "checked"


def test_what_described_the_former_predicate_goes(revised):
    columns = {"predicate_label": ("same as",) * 2, "predicate_type": ("rdf property",) * 2}
    text = table(predicate_id=("owl:equivalentClass", "skos:exactMatch"), mapping_cardinality=("1:1",) * 2, **columns)
    first, second = records(revised(text, demoting(0, 1)))
    assert not first.keys() & columns
    assert second.keys() & columns == {"predicate_type"}
    assert first["mapping_cardinality"] == "1:1"


@pytest.mark.parametrize(
    "scope",
    [
        {"head": "# cardinality_scope:\n#   - predicate_id\n"},
        {"cardinality_scope": ("object_source|predicate_id",) * 2},
    ],
)
def test_a_cardinality_that_was_counted_by_predicate_goes(revised, scope):
    rows = records(revised(table(mapping_cardinality=("1:1",) * 2, **scope), demoting(0)))
    assert [row.get("mapping_cardinality") for row in rows] == [None, "1:1"]


@pytest.mark.parametrize("given", ["a:r1", ""])
def test_a_demoted_row_has_a_record_id_like_any_other(revised, given):
    text = table("# sssom_version: '1.1'\n", record_id=(given, "a:r2"))
    first, second = (row["record_id"] for row in records(revised(text, demoting(0))))
    assert first.startswith(given or "graphrepair_record:")
    assert second == "a:r2"


@pytest.mark.parametrize(
    ("name", "iri", "written"),
    [
        ("mine:near", "http://c.example/terms/near", "mine:near"),
        ("http://c.example/terms/near", "http://c.example/terms/near", "terms:near"),
        ("other:near", A + "near", "a:near"),  # the set's own word for the namespace
        ("a:near", "http://c.example/terms/near", "a2:near"),  # the set means something else by the prefix
    ],
)
def test_the_prefix_of_the_predicate_is_declared(revised, name, iri, written):
    alignment = parse(revised(table(), demoting(0, demotion=Demotion(name, iri, "Why."))))
    assert alignment.rows[0].mapping.relation == written
    assert alignment.prefixes[written.partition(":")[0]] + "near" == iri


def test_json_keeps_its_own_keys():
    entry = {"Subject ID": A + "x", "Predicate ID": "skos:exactMatch", "Object ID": B + "x", "Comment": "old"}
    (written,) = json.loads(render(json.dumps({"mappings": [entry]}), ".json", demoting(0)))["mappings"]
    assert written == entry | {"Predicate ID": "skos:closeMatch", "Comment": f"{COMMENT} Earlier comment: old"}


def test_several_inputs_in_one_gzipped_file():
    revisions = [(parse(table()), demoting(1)), (read_alignment(MAPPINGS), demoting(0))]
    rows = records(gzip.decompress(render_alignments(revisions, "all.tsv.gz", warn=len)).decode())
    assert [row.get("comment") for row in rows] == [None, COMMENT, COMMENT, None, None, None]


@pytest.mark.parametrize("extension", [".rdf", ".txt", ".tsv", ".ttl"])
def test_another_format_leaves_the_row_out_and_says_so(extension):
    warnings = []
    written = parse(render(render(MAPPINGS, extension), extension, demoting(*range(4)[1:]), warnings))
    assert len(written.rows) == 1
    assert meanings(mappings(written)) < meanings(MAPPINGS)
    assert any("only SSSOM holds demoted rows, so this file lacks 3" in each for each in warnings)


def test_a_bridge_file_that_the_first_release_stored():
    stored = replace(parse(render(MAPPINGS, ".ofn")), left_out=None)
    turned = replace(stored, rows=stored.rows[::-1])
    written = parse(render_alignments([(turned, demoting(0))], "out.sssom.tsv", warn=len).decode())
    assert [row.mapping[:2] for row in written.rows if row.skipped] == [turned.rows[0].mapping[:2]]


@pytest.mark.parametrize("name", ["out.sssom.tsv", "out.json"])
@pytest.mark.parametrize("given", [".sssom.tsv", ".json"])
def test_sssom_py_finds_the_output_valid(given, name, tmp_path):
    from sssom.parsers import parse_sssom_json, parse_sssom_table
    from sssom.validators import validate

    text = table("# sssom_version: '1.1'\n", record_id=("a:r1", "a:r2"), predicate_label=("same",) * 2)
    near = Demotion("mine:near", "http://c.example/terms/near", "Why.")
    revision = Revision(frozenset({0, 1}), demoted={0: CLOSE, 1: near})
    (tmp_path / name).write_bytes(render_alignments([(parse(render(text, given)), revision)], name))
    theirs = (parse_sssom_json if name.endswith("json") else parse_sssom_table)(tmp_path / name)
    assert not any(report.results for report in validate(theirs).values())
    assert dict(zip(theirs.df["predicate_id"], theirs.df["comment"], strict=True))["skos:closeMatch"] == COMMENT
    assert set(theirs.df["predicate_id"]) == {"skos:closeMatch", "mine:near"}
