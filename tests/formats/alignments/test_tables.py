import pytest

from graphrepair.formats.alignments import parse_alignment, read_alignment, render_alignments
from graphrepair.model.alignment import Mapping, Revision
from graphrepair.model.skipping import NEGATED
from tests.support.mapping_files import (
    MAPPINGS,
    NEW,
    REVISED,
    REVISION,
    SSSOM,
    TABLE,
    A,
    B,
    mappings,
    parse,
    refusal,
    render,
)

LOGMAP = "".join(f"{s}|{o}|{r}|{c}|CLS\n" for s, o, r, c in MAPPINGS)


def spreadsheet(text, delimiter):
    """As a spreadsheet saves it: every line as wide as the widest, and quotes where a cell needs them."""
    rows = [line.split("\t") for line in text.splitlines()]
    width = max(map(len, rows))
    quoted = [['"' + c.replace('"', '""') + '"' if delimiter in c or '"' in c else c for c in row] for row in rows]
    return "".join(delimiter.join(row + [""] * (width - len(row))) + "\r\n" for row in quoted)


def recased(text, change):
    return "".join(change(line) if line.startswith(("Src", "subject")) else line for line in text.splitlines(True))


SAVED = {
    "utf-16": lambda text: text.encode("utf-16"),
    "bom": lambda text: text.encode("utf-8-sig"),
    "cp1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: spreadsheet(text, "\t").encode(),
    "commas": lambda text: spreadsheet(text, ",").encode(),
    "semicolons": lambda text: spreadsheet(text.replace("\t0.", "\t0,"), ";").encode(),
    "decimal commas": lambda text: spreadsheet(text.replace("\t0.", "\t0,"), ",").encode(),
    "empty rows": lambda text: ("\n" + text.replace("\n", "\n\t\t\n\n")).encode(),
    "title": lambda text: ("Our mappings; May, final\n\n" + text).encode(),
    "commented title": lambda text: ("# Our mappings\n" + text).encode(),
    "upper case": lambda text: recased(text, str.upper).encode(),
    "words": lambda text: recased(text, lambda line: line.replace("_", " ").title()).encode(),
    "padding": lambda text: text.replace("\t", " \t ").encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
}


@pytest.mark.parametrize("save", SAVED)
@pytest.mark.parametrize("text", [TABLE, SSSOM], ids=["table", "sssom"])
def test_files_as_people_save_them(text, save, tmp_path):
    (tmp_path / "a.tsv").write_bytes(SAVED[save](text))
    alignment = read_alignment(tmp_path / "a.tsv")
    assert (alignment.format, mappings(alignment)) == (parse(text).format, MAPPINGS)
    for name in ("out.tsv", "out.csv"):
        again = parse(render_alignments([(alignment, REVISION)], name).decode())
        assert (again.format, mappings(again)) == (alignment.format, REVISED)


@pytest.mark.parametrize(
    "text",
    [
        TABLE.partition("\n")[2],
        TABLE.replace("SrcEntity\tTgtEntity\tScore\tRelation", "mine\ttheirs\thow sure\thow"),
        "#" + TABLE,
        LOGMAP,
        LOGMAP.replace("|", "\t"),
        "".join(f"<{s}>,{r},<{o}>,{c}\n" for s, o, r, c in MAPPINGS),
        "Source URI\tSource Label\tTarget URI\tSimilarity\tRelationship\n"
        + "".join(f'{s}\t"a" 5" disk\t{o}\t{c:.0%}\t{r}\n' for s, o, r, c in MAPPINGS),
    ],
)
def test_columns_are_found_by_name_or_by_content(text):
    assert mappings(parse(text)) == MAPPINGS


def test_two_columns_are_enough_and_a_revision_adds_what_it_needs():
    text = f"{A}x\t{B}y\n{A}u\t{B}v"
    revised = render(text, ".tsv", Revision(weakened={0: "<"}, added=(NEW,)))
    assert revised == f"{A}x\t{B}y\t<\t1.0\n{A}u\t{B}v\t=\t1.0\n{NEW.subject}\t{NEW.object}\t<\t0.25\n"
    assert parse(render(text, ".tsv", Revision(frozenset({0, 1})))).rows == ()


def test_extra_columns_and_comments_stay():
    text = f'# by hand\nnote,source,target\n"two\nlines",{A}x,{B}y\n#1 pick,{A}u,{B}v\n# the end\n'
    assert [row.line for row in parse(text).rows] == [3, 5]
    assert render(text, ".csv") == text
    assert render(text, ".csv", Revision(frozenset({1}))) == text.replace(f"#1 pick,{A}u,{B}v\n", "")


def test_stray_quotes_swallow_no_rows():
    text = f'source\tlabel\ttarget\n{A}x\t"open\t{B}y\n{A}u\t5"\t{B}v\n'
    assert mappings(parse(text)) == [Mapping(A + "x", B + "y"), Mapping(A + "u", B + "v")]


def test_logmap_text_stays_logmap_text():
    assert parse(LOGMAP).format == "logmap"
    assert render(LOGMAP, ".txt") == LOGMAP == render(MAPPINGS, ".txt")
    assert render(LOGMAP, ".txt", REVISION) == render(REVISED, ".txt")


def test_a_table_named_txt_stays_a_table():
    assert render_alignments([(parse_alignment(TABLE, "in.txt"), Revision())], "out.txt").decode() == TABLE


def test_curies_borrow_the_prefixes_of_the_ontologies():
    alignment = parse("a:x\tskos:broadMatch\tMA:0000001\n", prefixes={"a": A, "unused": B})
    assert mappings(alignment) == [Mapping(A + "x", "http://purl.obolibrary.org/obo/MA_0000001", "<")]
    assert "prefix MA" in alignment.warnings[0]
    assert parse(alignment.text).rows == alignment.rows


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TABLE + "c:x\tc:y\t1\t=\n", "line 6: the prefix 'c'"),
        (TABLE + f"{A}x\t\t1\t=\n", "line 6: this row has no object"),
        (TABLE + f"{A}x\t{B}y\tsure\t=\n", "line 6: the confidence 'sure'"),
        (TABLE + f"{A}x\t{B[:12]}", "cut short"),
        (f"source,target,score\n{A}x,{B}y,0,5\n", "line 2: this row has 4 cells"),
        (f"{A}x,{B}y,0,5\n", "0,5 may be one number or two"),
        ("name,age\nAda,36\n", "no mappings were found"),
    ],
)
def test_faults_are_named(text, message):
    assert message in refusal(text)


def test_what_was_assumed_is_said_once():
    alignment = parse(TABLE + f"{A}x\t{B}y\tNaN\t\n" * 2)
    assert mappings(alignment)[4:] == [Mapping(A + "x", B + "y")] * 2
    assert [warning.split(" was ")[0] for warning in alignment.warnings] == [
        "given.dat, line 6: an empty relation",
        "given.dat, line 6: the confidence 'NaN'",
    ]


X, Y = A + "x", B + "y"
PAIR = f"{X}\t{Y}"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"source\ttarget\tkind\n{PAIR}\t=\n{PAIR}\t<\n", "line 3: the column 'kind' holds relations such as '<'"),
        (f"source\ttarget\tmatch\n{PAIR}\texact\n{PAIR}\tbroad\n", "line 3: the column 'match' holds relations"),
        (f"source\ttarget\ttype\n{PAIR}\tskos:closeMatch\n", "line 2: the column 'type' holds relations"),
        (f"source\ttarget\tRelaton\n{PAIR}\tpart\n", "line 1: the column 'Relaton'"),
        (f"{PAIR}\tnarrower\n", "line 1: the column 3 holds relations"),
        (f"{PAIR}\n" * 300 + f"{PAIR}\t<\n", "line 301: the column 3 holds relations"),
        (f"{X}|{Y}|subsumd|0.5|CLS\n", "line 1: the column 3 holds relations"),
        (f"source\ttarget\tpredicate_modifer\n{PAIR}\t\n", "line 1: the column 'predicate_modifer' is nearly"),
        (f"source\ttarget\tflag\n{PAIR}\t\n{PAIR}\tNot\n", "line 3: the column 'flag' says Not"),
        (f"source\ttarget\tpredicate_modifier\n{PAIR}\tmaybe\n", "line 2: the predicate_modifier is 'maybe'"),
        (f"source\ttarget\tScore\tscore\n{PAIR}\t0.1\t0.9\n", "line 1: there are two columns 'score'"),
        (f"source\ttarget\ttarget\n{PAIR}\t{B}z\n", "line 1: there are two columns 'target'"),
        (f"source\ttarget\tlexical\tgraph\n{PAIR}\t0.1\t0.9\n", "line 1: the columns 'lexical' and 'graph' hold"),
        (f"# run 2\n{PAIR}\t0.1\t0.9\n", "line 2: the columns 3 and 4 hold numbers"),
        (f"{PAIR}\n{PAIR}\t{B}z\n", "line 2: this row has one identifier too many"),
        (f"a:x a:z\t{Y}\t0.5\n{PAIR}\t0.5\n", "line 1: this line is like a mapping"),
        (f"a: x\tb: y\n{PAIR}\n", "line 1: this line is like a mapping"),
        (f"x\ty\t0.5\n{PAIR}\t0.5\n", "line 1: this line is like a mapping"),
        (f"{X} {Y} 0.5\n{PAIR}\t0.5\n", "line 1: this line is like a mapping"),
    ],
    ids=lambda value: value[-25:],
)
def test_a_table_is_not_guessed_at(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    ("text", "confidence", "warning"),
    [
        (f"source\ttarget\tsureness\n{PAIR}\t0.5\n", 1, "'sureness' holds numbers, but was not taken"),
        (f"source\ttarget\tweight\tScore\n{PAIR}\t3\t0.5\n", 0.5, "'Score' was taken as the confidence"),
        (f"{PAIR}\tpart of\t0.5\n", 0.5, "every row was read as ="),
        (f"source\ttarget\trank\tScore\n{PAIR}\t3\t0.5\n", 0.5, None),
        (f"mine\ttheirs\trank\tScore\n{PAIR}\t3\t0.5\n", 0.5, None),
        (f"7\t{PAIR}\t0.5\n", 0.5, None),
        (f"source\tlabel\ttarget\tlabel\tkind\n{X}\tx\t{Y}\ty\texact\n", 1, None),
    ],
)
def test_other_columns_are_harmless_or_named(text, confidence, warning):
    alignment = parse(text)
    assert mappings(alignment) == [Mapping(X, Y, "=", confidence)]
    assert [warning in each for each in alignment.warnings] == [True] * bool(warning)


def test_a_table_honours_predicate_modifier():
    text = f"source\ttarget\tPredicate Modifier\n{PAIR}\tNot\n{A}u\t{B}v\t\n"
    for each in (text, render(text, ".csv"), render(text, ".sssom.tsv")):
        assert [row.skipped for row in parse(each).rows] == [NEGATED, None]
    assert len(parse(render(text, ".txt")).rows) == 1


def test_built_in_prefixes_win_over_those_of_the_ontologies():
    prefixes = {"skos": "http://www.w3.org/2004/02/skos/core/"}
    for header in ("source\trelation\ttarget", "subject_id\tpredicate_id\tobject_id"):
        alignment = parse(f"{header}\n{X}\tskos:broadMatch\t{Y}\n", prefixes=prefixes)
        assert mappings(alignment) == [Mapping(X, Y, "<")]


@pytest.mark.parametrize("delimiter", "|\t")
@pytest.mark.parametrize(
    ("given", "first", "last"),
    [
        ("{0}|{1}", "=|1.0", ""),
        ("{0}|{1}|0.50", "=|0.50", ""),
        ("{0}|{1}|=", "=|1.0", ""),
        ("{0}|{1}|0,5|equivalent", "=|0.5", ""),
        ("<{0}>|skos:exactMatch|<{1}>", "=|1.0", ""),
        ("{0}|{1}|0.5|CLS", "=|0.5|CLS", "|CLS"),
    ],
)
def test_revised_logmap_text_has_logmaps_columns(given, first, last, delimiter):
    text = (given.format(X, Y) + "\n").replace("|", delimiter) * 2
    alignment = parse_alignment(text, "in.txt")
    expected = f"{X}|{Y}|{first}\n{X}|{Y}|<{first[1:]}\n{NEW.subject}|{NEW.object}|<|0.25{last}\n"
    revised = render_alignments([(alignment, Revision(weakened={1: "<"}, added=(NEW,)))], "out.txt")
    assert revised.decode() == expected.replace("|", delimiter)
    assert render_alignments([(alignment, Revision(frozenset({0})))], "out.txt").decode() * 2 == text


def test_a_first_row_that_is_not_two_iris_is_written_under_a_header():
    rows = [Mapping(X, Y), Mapping("bare", Y, "<", 0.5)]
    assert mappings(parse(render(rows[::-1], ".txt"))) == rows[::-1]
    assert mappings(parse(render(render(rows, ".txt"), ".txt", Revision(frozenset({0}))))) == rows[1:]
