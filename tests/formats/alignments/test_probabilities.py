import pytest

from graphrepair.formats.alignments import render_alignments
from graphrepair.model.alignment import Alignment, Mapping, Revision, Row
from graphrepair.model.skipping import UNRELATED
from tests.support.mapping_files import EXTENSIONS, NEW, A, B, mappings, parse, refusal, render

X, Y = A + "x", B + "y"


def table(*rows):
    return "".join("\t".join([X, Y, *row.split()]) + "\n" for row in rows)


TEXT = table("0.02 0.03 0.9 0.05", "0.6 0.1 0.2 0.1", "0.1 0.1 0.1 0.7", "0 1 0 0")
READ = [Mapping(X, Y, "=", 0.9), Mapping(X, Y, "<", 0.6), Mapping(X, Y, ">", 1.0)]


@pytest.mark.parametrize("header", ["", "subject\tobject\tp_sub\tp_super\tp_equiv\tp_none\n"])
def test_a_row_is_its_most_probable_reading(header):
    alignment = parse(header + TEXT)
    assert (alignment.format, mappings(alignment), alignment.warnings) == ("ptable", READ, ())
    assert alignment.rows[2].skipped == UNRELATED


@pytest.mark.parametrize(
    ("row", "relations"),
    [(".4 .1 .4 .1", ["<"]), (".1 .4 .4 .1", [">"]), (".1 .1 .4 .4", []), (".4 .4 .1 .1", []), (".25 " * 4, [])],
)
def test_a_tie_goes_to_the_weaker_claim(row, relations):
    assert [each.relation for each in mappings(parse(table(row)))] == relations


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT + table("0.5 0.5 0.5 0.5"), "line 5: this row has not four probabilities"),
        (table("0.5 0.5 0.5") + TEXT, "line 1: this row has not four probabilities"),
        (table("0.5 0.5 0.5 0.5"), "line 1: the columns 3, 4, 5 and 6 hold numbers"),
        ("subject\tobject\tequivalent\tsub\tsuper\tnone\n" + TEXT, "line 1: the columns"),
    ],
)
def test_other_numbers_are_refused(text, message):
    assert message in refusal(text)


def test_a_revision_stays_a_probability_table():
    added = NEW._replace(confidence=0.4)
    assert render(TEXT, ".tsv") == TEXT
    again = parse(render(TEXT, ".tsv", Revision(frozenset({1}), {0: ">"}, (added,))))
    assert (again.format, mappings(again)) == ("ptable", [READ[0]._replace(relation=">"), READ[2], added])
    assert parse(render(TEXT, ".tsv", Revision(frozenset(range(4))))).rows == ()


@pytest.mark.parametrize(("given", "written"), [(0, 0.28), (0.25, 0.28), (7, 1)])
def test_an_added_row_is_always_the_most_probable_reading(given, written):
    warnings = []
    text = render(TEXT, ".tsv", Revision(added=(NEW._replace(confidence=given),)), warnings)
    assert (mappings(parse(text))[-1], len(warnings)) == (NEW._replace(confidence=written), 1)


def test_an_added_row_has_curies_where_the_table_has():
    alignment = parse(TEXT.replace(A, "a:").replace(B, "b:"), prefixes={"a": A, "b": B})
    text = render(alignment, ".tsv", Revision(added=(Mapping(A + "u", B + "v", "<", 0.7),)))
    assert text.endswith("\na:u\tb:v\t0.7\t0.1\t0.1\t0.1\n")


@pytest.mark.parametrize("extension", [*EXTENSIONS, ".ttl"])
def test_a_conversion_has_no_row_that_says_none(extension):
    assert len(mappings(parse(render(TEXT, extension)))) == 3
    assert READ[0] in mappings(parse(render(TEXT, extension)))


def test_one_that_was_stored_as_a_table_stays_a_table():
    rows = tuple(Row(Mapping(X, Y, "=", confidence)) for confidence in (0.02, 0.6, 0.1, 0))
    revisions = [(Alignment("old", rows, "old.tsv", "table", TEXT), Revision(frozenset({1, 2, 3}), {0: "<"}))]
    assert render_alignments(revisions, "out.tsv").decode() == table("0.02 0.03 0.9 0.05 <")
    assert mappings(parse(render_alignments(revisions, "out.json").decode())) == [Mapping(X, Y, "<", 0.02)]
