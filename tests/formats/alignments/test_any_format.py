"""What holds whatever the format: sources, conversions, round trips and damaged input."""

import dataclasses
import functools
import gzip
import http.server
import random
import subprocess
import sys
import threading

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from graphrepair.errors import GraphRepairError, InputError, OutputError, UsageError
from graphrepair.formats.alignments import check_alignment_path, read_alignment, render_alignments
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping, Revision
from graphrepair.model.vocabulary import XSD
from tests.support.mapping_files import (
    EXTENSIONS,
    MAPPINGS,
    OWL_EXTENSIONS,
    REVISED,
    REVISION,
    SSSOM,
    TABLE,
    XML,
    A,
    B,
    mappings,
    meanings,
    parse,
    refusal,
    render,
)

EVERY = EXTENSIONS + OWL_EXTENSIONS


@pytest.mark.parametrize("source", EVERY)
def test_each_format_converts_to_each(source):
    text = render(MAPPINGS, source)
    revision, expected = (Revision(), MAPPINGS) if source in OWL_EXTENSIONS else (REVISION, REVISED)
    for target in EVERY:
        assert meanings(mappings(parse(render(text, target, revision)))) == meanings(expected), target


@pytest.mark.parametrize("extension", [*EVERY, ".owx", ".omn"])
def test_no_mappings_can_be_written_and_read(extension):
    assert parse(render([], extension)).rows == ()


@pytest.mark.parametrize("extension", EVERY)
def test_several_alignments_go_into_one_file(extension):
    parts = [parse(XML), parse(SSSOM), read_alignment(MAPPINGS)]
    revisions = [(part, Revision(frozenset(range(4)) - {index})) for index, part in enumerate(parts)]
    text = render_alignments(revisions, "out" + extension, warn=len).decode()
    assert meanings(mappings(parse(text))) == meanings(MAPPINGS[:3])


def test_a_conversion_says_what_it_leaves_out():
    text = SSSOM.replace("\tnote\n", "\tpredicate_modifier\n").replace("checked, twice", "").replace("last", "Not")
    warnings = []
    assert mappings(parse(render(text, ".rdf", warnings=warnings))) == MAPPINGS[:3]
    assert [part in " ".join(warnings) for part in ("negated", "subject_label", "license")] == [True] * 3
    with pytest.warns(UserWarning, match="out.txt"):
        render_alignments([(parse(text), Revision())], "out.txt")


def test_a_conversion_carries_extra_elements_as_text():
    text = XML.replace("a matcher", "=1+1")
    assert render(text, ".tsv").splitlines()[1].endswith("\t'=1+1")
    assert render(text, ".sssom.tsv").splitlines()[-1].endswith("\t'=1+1")
    assert render(render(text, ".json"), ".csv").endswith(",'=1+1\n")
    assert '"=1+1"' in render(text, ".json")
    assert render(text, ".edoal").count(">=1+1</by>") == 4


def test_a_mapping_that_was_reasoned_over_is_never_left_out():
    with pytest.raises(OutputError, match=r"out\.txt: its format has no relation %"):
        render([Mapping(A + "x", B + "y", "%")], ".txt")


def test_the_extension_is_checked():
    check_alignment_path("OUT.SSSOM.TSV")
    with pytest.raises(UsageError, match=r"out\.xlsx"):
        check_alignment_path("out.xlsx")


def test_gzipped_output():
    assert gzip.decompress(render_alignments([(parse(XML), Revision())], "out.rdf.gz")).decode() == XML


def test_mappings_in_memory_get_a_text():
    alignment = read_alignment(tuple(each) for each in MAPPINGS)
    assert mappings(alignment) == mappings(parse(alignment.text)) == MAPPINGS


def test_rows_that_were_changed_in_memory_win_over_the_text():
    alignment = parse(XML)
    assert read_alignment(alignment) is alignment
    assert mappings(parse(render(dataclasses.replace(alignment, rows=alignment.rows[2:]), ".rdf"))) == MAPPINGS[2:]


@pytest.mark.parametrize("source", [7, b"a.rdf", ["a.rdf"], [(A,)], [(A, 3)], [(A, "")], [(A, B, "=", float("nan"))]])
def test_other_objects_are_refused(source):
    with pytest.raises(InputError):
        read_alignment(source)


def test_a_url_with_its_metadata_beside_it(tmp_path):
    (tmp_path / "set.sssom.tsv").write_text(SSSOM[SSSOM.index("subject_id") :])
    (tmp_path / "set.sssom.yml").write_text(f"curie_map: {{a: '{A}', b: '{B}'}}")
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            alignment = read_alignment(f"http://127.0.0.1:{server.server_port}/set.sssom.tsv")
        finally:
            server.shutdown()
    assert (alignment.name, mappings(alignment)) == ("set", MAPPINGS)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "does not exist"),
        (b"", "empty"),
        (b" \n\n", "empty"),
        (b"<!DOCTYPE html><html><body>404</body></html>", "web page"),
        (b"\x89PNG\r\n\x1a\n\0\0", "binary"),
        (b"PK\x03\x04\x14\0", "spreadsheet"),
        (b"Dear all,\nplease find the mappings attached.\n", "no mappings"),
        (gzip.compress(XML.encode(), mtime=0)[:100], "truncated"),
    ],
)
def test_files_of_the_wrong_kind_are_named(content, message, tmp_path):
    if content is not None:
        (tmp_path / "a.rdf").write_bytes(content)
    with pytest.raises(InputError, match=rf"a\.rdf.*{message}"):
        read_alignment(tmp_path / "a.rdf")


def test_a_text_stored_by_a_newer_version_is_refused():
    text = parse("a:x\ta:y\n", prefixes={"a": A}).text
    assert "newer" in refusal(text.replace('"format_version": 1', '"format_version": 2'))


def test_the_alignment_format_loads_no_other_parser(tmp_path):
    (tmp_path / "a.rdf").write_text(XML)
    script = (
        "import sys; from graphrepair.formats.alignments import *; from graphrepair.model.alignment import Revision;"
        "render_alignments([(read_alignment('a.rdf'), Revision(frozenset({0})))], 'b.rdf');"
        "print({'yaml', 'pyoxigraph', 'json'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True) == "set()\n"


def built(kind, *parts):
    """`st.builds` would draw the tag too."""
    return st.tuples(*parts).map(lambda values: kind(*values))


def iris(alphabet):
    namespaces = st.sampled_from([A, B, "http://purl.obolibrary.org/obo/MA_", "urn:x:", "https://c.example/?id="])
    return st.builds(str.__add__, namespaces, st.text(alphabet, min_size=1, max_size=5))


def expressions(names):
    roles = st.just(B + "role") | st.just(ex.ObjectInverseOf(B + "role"))
    literals = built(ex.Literal, st.text(' a<"\\é', max_size=3)) | st.just(ex.Literal("1", XSD + "int"))
    leaves = names | built(ex.DataHasValue, st.just(B + "data"), literals) | built(ex.ObjectHasSelf, roles)

    def larger(smaller):
        operands = st.sets(smaller, min_size=2, max_size=3).map(ex.unordered)
        return (
            built(ex.ObjectIntersectionOf, operands)
            | built(ex.ObjectUnionOf, operands)
            | built(ex.ObjectComplementOf, smaller)
            | built(ex.ObjectSomeValuesFrom, roles, smaller)
            | built(ex.ObjectMaxCardinality, st.integers(0, 3), roles, smaller)
        )

    return st.recursive(leaves, larger, max_leaves=4)


def alignments(alphabet, relations):
    confidences = st.floats(0, 1) | st.floats(-1e30, 1e30)
    mapping = built(Mapping, iris(alphabet), expressions(iris(alphabet)), st.sampled_from(relations), confidences)
    return st.lists(mapping.filter(lambda m: m[0] != m[1]), max_size=4, unique_by=lambda m: frozenset(m[:2]))


@settings(max_examples=40, phases=[Phase.generate])
@given(alignments("a1é語&<>\"',;|#/:%=\\", "=<>"))
def test_any_identifier_survives_every_format_but_owl(rows):
    for extension in EXTENSIONS:
        assert mappings(parse(render(rows, extension))) == rows, extension


@settings(max_examples=40, phases=[Phase.generate])
@given(alignments("a1é語&',;/:=", "=<>%"))
def test_any_valid_iri_survives_owl(rows):
    for extension in OWL_EXTENSIONS:
        assert meanings(mappings(parse(render(rows, extension)))) == meanings(rows), extension


PIECES = [
    *"\t\n\r,;|\"'<>&#:{}[]()= \\é\x01",
    "",
    "Not",
    "<!--",
    "]]>",
    "_:b",
    "null",
    "urn:graphrepair:expression.W10",
]


def mutated(text, chance):
    for _ in range(chance.randint(1, 3)):
        start, lines = chance.randrange(len(text) + 1), text.splitlines(True) or [""]
        line, other = chance.randrange(len(lines)), chance.choice(lines)
        text = chance.choice(
            [
                text[:start] + chance.choice(PIECES) + text[start + chance.choice([0, 1, 8]) :],
                text[:start] + chance.choice(PIECES) + text[start:],
                "".join(lines[:line] + lines[line + 1 :]),
                "".join([*lines[:line], other, *lines[line:]]),
                text[:start],
            ]
        )
    return text


def samples():
    rows = [*MAPPINGS[:2], Mapping(A + "x", ex.ObjectSomeValuesFrom(B + "r", ex.ObjectMinCardinality(2, B + "r")))]
    written = {extension: render(rows, extension) for extension in [*EVERY, ".owx", ".omn"]}
    return written | {
        "-given.rdf": XML,
        "-given.sssom.tsv": SSSOM,
        "-given.tsv": TABLE,
        "-given.json": render(SSSOM, ".json"),
    }


@pytest.mark.parametrize(("extension", "text"), samples().items(), ids=samples())
def test_damaged_input_gives_rows_or_one_of_our_errors(extension, text):
    chance, read = random.Random(extension), 0
    for _ in range(150):
        try:
            alignment = parse(mutated(text, chance))
        except GraphRepairError:
            continue
        read += 1
        assert parse(alignment.text).rows == alignment.rows
        equivalences = [i for i, row in enumerate(alignment.rows) if not row.skipped and row.mapping.relation == "="]
        revision = Revision(frozenset(equivalences[1:2]), dict.fromkeys(equivalences[:1], ">"), REVISION.added)
        for target in (extension, chance.choice(EVERY)):
            try:
                output = render(alignment, target, revision)
            except OutputError:
                continue
            assert REVISION.added[0][:3] in [mapping[:3] for mapping in mappings(parse(output))], alignment.text
    assert 0 < read < 150
