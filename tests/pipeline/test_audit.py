"""`audit` with its outputs, and `repair --drop-below`. The signals themselves are tested in tests/auditing."""

import csv
import json

import pytest

import graphrepair
from graphrepair import Decision
from graphrepair.errors import OutputError, UsageError
from graphrepair.report.audit import terminal_lines
from graphrepair.strategies import STRATEGIES
from tests.support import tasks
from tests.support.writing import iri, mapping, owl_file, sssom_file

LABEL = "AnnotationAssertion(<http://www.w3.org/2000/01/rdf-schema#label> {} {})"
ORGANS = [f"SubClassOf(:{each} :Organ)" for each in ("Heart", "Lung", "Liver")] + ["SubClassOf(:Femur :Bone)"]
RIGHT = [mapping(f"a:{each}", f"b:{each}") for each in ("Organ", "Heart", "Lung", "Bone", "Femur")]
WRONG = mapping("a:Liver", "b:Femur")
ROWS = [f"a:{each} skos:exactMatch b:{each} 0.5" for each in ("Organ", "Heart", "Lung", "Bone", "Femur")]
ROWS += ["a:Heart skos:closeMatch b:Lung 0.5", "a:Liver skos:exactMatch b:Femur 0.9"]


@pytest.fixture
def anatomies(tmp_path):
    """No axiom denies anything, so the wrong mapping causes no conflict."""
    return [owl_file(tmp_path, name, *ORGANS) for name in "ab"]


@pytest.fixture
def conference(examples):
    folder = examples / "conference"
    return [folder / "submissions.ttl", folder / "venue.ttl"], folder / "alignment.rdf"


def rows_of(path):
    lines = (line for line in path.read_text(encoding="utf-8").splitlines() if not line.startswith("#"))
    return list(csv.DictReader(lines, delimiter="\t"))


def text_of(result, top=None):
    return "\n".join(line.text for line in terminal_lines(result, top))


def test_a_wrong_mapping_that_causes_no_conflict_comes_first_with_a_better_partner(anatomies):
    assert graphrepair.check(anatomies, [*RIGHT, WRONG]).coherent_before
    first, *others = graphrepair.audit(anatomies, [*RIGHT, WRONG]).mappings
    assert first.mapping == WRONG
    assert first.better_partner in (iri("b:Liver"), iri("a:Femur"))
    assert {each.mapping for each in others} == set(RIGHT)
    assert 0 < first.probability < 0.2 < 0.5 < others[0].probability
    assert any("Liver" in signal for signal in first.signals)


def test_the_json_has_every_mapping_in_order_whatever_the_top(conference, cli):
    done = cli("audit", *conference[0], "-a", conference[1], "--json", "--top", "2")
    document = json.loads(done.stdout)
    probabilities = [each["probability"] for each in document["mappings"]]
    assert (done.returncode, len(probabilities), len(document["conflicts"])) == (0, 6, 2)
    assert probabilities == sorted(probabilities)
    assert all(each["signals"] and each["confidence"] and each["subject"] for each in document["mappings"])
    assert document | {"timings": {}} == graphrepair.to_json(graphrepair.audit(*conference)) | {"timings": {}}


def test_top_cuts_the_terminal_and_the_markdown(conference, tmp_path):
    result = graphrepair.audit(*conference, top=2, report=tmp_path / "audit.md")
    for text in (text_of(result, 2), (tmp_path / "audit.md").read_text(encoding="utf-8")):
        assert "and 4 more mappings" in text
        assert "The alignment is incoherent" in text
    assert "more mappings" not in text_of(result)


def test_the_sssom_keeps_every_row_and_declares_its_columns(anatomies, tmp_path):
    from sssom.parsers import parse_sssom_table

    out, again = tmp_path / "audit.sssom.tsv", tmp_path / "again.tsv"
    result = graphrepair.audit(anatomies, sssom_file(tmp_path, *ROWS), output=out)
    *rows, loose = rows_of(out)
    assert [float(row["graphrepair_probability"]) for row in rows] == [each.probability for each in result.mappings]
    assert (rows[0]["subject_id"], rows[0]["confidence"], rows[0]["graphrepair_better_partner"]) == (
        "a:Liver",
        "0.9",
        result.mappings[0].better_partner,
    )
    assert all(signal in rows[0]["graphrepair_signals"] for signal in result.mappings[0].signals)
    assert {row["mapping_justification"] for row in rows} == {"semapv:LexicalMatching"}
    assert (loose["predicate_id"], loose["graphrepair_probability"]) == ("skos:closeMatch", "")
    declared = parse_sssom_table(out).metadata["extension_definitions"]
    assert {each["slot_name"] for each in declared} == {name for name in loose if name.startswith("graphrepair_")}
    assert graphrepair.audit(anatomies, out, output=again).mappings == result.mappings
    assert again.read_bytes() == out.read_bytes()


def test_a_later_audit_leaves_no_figure_of_an_earlier_one(anatomies, tmp_path):
    first, second = tmp_path / "first.sssom.json", tmp_path / "second.sssom.tsv"
    graphrepair.audit(anatomies, [*RIGHT, WRONG], output=first)
    assert isinstance(json.loads(first.read_text())["mappings"][0]["graphrepair_probability"], float)
    graphrepair.audit(anatomies, first, output=second, decisions=[Decision(WRONG, keep=False)])
    assert [bool(row["graphrepair_probability"]) for row in rows_of(second)] == [True] * 5 + [False]


def test_names_stay_text(tmp_path):
    hostile = json.dumps("=cmd|' /C x'!A0 @all <b>").replace("x", "x\x1b[2J")
    files = [owl_file(tmp_path, name, *ORGANS, LABEL.format(":Liver", hostile)) for name in "ab"]
    out, report = tmp_path / "audit.tsv", tmp_path / "audit.md"
    graphrepair.audit(files, [*RIGHT, WRONG], output=out, report=report)
    assert "@all" in rows_of(out)[0]["subject_label"]
    assert not any(cell.startswith(("=", "@", "+")) or "\x1b" in cell for row in rows_of(out) for cell in row.values())
    text = report.read_text(encoding="utf-8")
    assert "\x1b" not in text
    assert not any("@all" in outside or "<b>" in outside for outside in text.split("`")[::2])


def test_decisions_take_mappings_off_the_list(anatomies):
    decisions = [Decision(WRONG, keep=True), Decision(RIGHT[1], keep=False)]
    result = graphrepair.audit(anatomies, [*RIGHT, WRONG], decisions=decisions)
    assert [each.mapping for each in result.mappings if each.is_kept] == [WRONG]
    assert RIGHT[1] not in [each.mapping for each in result.mappings]
    assert "a:Liver ≡" not in text_of(result)
    assert "leaves out 1 mapping that the decisions keep" in text_of(result)


def test_rows_that_went_unchecked_are_counted_and_fail_strict(anatomies, tmp_path, cli):
    rows = sssom_file(tmp_path, *ROWS[:2], "a:Wing skos:exactMatch b:Lung 1")
    done = cli("audit", *anatomies, "-a", rows, "--strict")
    assert (done.returncode, "1 mapping went unchecked" in done.stdout) == (4, True)


def test_an_empty_alignment_has_an_empty_audit(anatomies, tmp_path):
    result = graphrepair.audit(
        anatomies, [], output=tmp_path / "a.tsv", report=[tmp_path / "a.md", tmp_path / "a.html"]
    )
    assert (result.mappings, rows_of(tmp_path / "a.tsv")) == ((), [])


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"alignment": None}, UsageError, "Give an alignment"),
        ({"output": "audit.rdf"}, UsageError, "one SSSOM file"),
        ({"output": "m.sssom.tsv"}, OutputError, "input"),
        ({"top": 0}, UsageError, "--top"),
        ({"verify": True}, TypeError, "verify"),
    ],
)
def test_what_cannot_be_done_is_refused(anatomies, tmp_path, monkeypatch, options, error, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(error, match=message):
        graphrepair.audit(anatomies, **{"alignment": sssom_file(tmp_path, *ROWS)} | options)


def test_drop_below_is_off_by_default_and_gives_its_reasons(anatomies):
    assert graphrepair.repair(anatomies, [*RIGHT, WRONG]).removed == ()
    result = graphrepair.repair(anatomies, [*RIGHT, WRONG], drop_below=0.2)
    (removal,) = result.removed
    assert (removal.mapping, set(result.revised), result.coherent_before, result.optimal) == (
        WRONG,
        set(RIGHT),
        True,
        False,
    )
    assert "under --drop-below 0.2" in removal.reason
    assert graphrepair.audit(anatomies, [*RIGHT, WRONG]).mappings[0].signals[0] in removal.reason
    assert (
        graphrepair.repair(anatomies, [*RIGHT, WRONG], drop_below=0.2, decisions=[Decision(WRONG, True)]).removed == ()
    )


FURTHER = [{"forbid_merges": True}, {"conservative": True}, {"keep_subsumptions": True}, {"mend": "1"}]


@pytest.mark.parametrize("options", [*({"strategy": name} for name in STRATEGIES), *FURTHER], ids=str)
def test_drop_below_removes_just_what_the_audit_doubts_and_repairs_the_rest(options):
    for seed in range(4):
        ontologies, given = tasks.random_taxonomies(seed, size=8, count=14)
        audited = graphrepair.audit(ontologies, given).mappings
        least = audited[3].probability + 1e-6
        result = graphrepair.repair(ontologies, given, drop_below=least, **options)
        dropped = {each.mapping for each in result.removed if "--drop-below" in each.reason}
        assert dropped == {each.mapping for each in audited if each.probability < least}
        assert result.coherent_after
        assert result.removed_axioms or tasks.holds(ontologies, result.revised)
        assert result.coherent_before == tasks.holds(ontologies, given) or "strategy" not in options


@pytest.mark.parametrize("least", [-0.1, 20, float("nan"), "0.2", True])
def test_drop_below_takes_only_a_probability(anatomies, least):
    with pytest.raises(UsageError, match="from 0 to 1"):
        graphrepair.repair(anatomies, RIGHT, drop_below=least)
