import gzip
import json

import pytest

import graphrepair
from graphrepair.errors import InputError, LimitError, OutputError, UsageError
from graphrepair.formats import source
from graphrepair.formats.baseline import read_baseline
from tests.baseline.cases import KNOWN, fault, kingdoms

# The keys that release 0.1.0 wrote.
RELEASED = """format_version coherent_before coherent_after complete verified logic strategy unsatisfiable
    unsatisfiable_in_sources conflicts conflicts_truncated inconsistency_degree merges removed weakened added skipped
    ignored_axioms optimal warnings timings""".split()  # noqa: SIM905


@pytest.fixture
def path(baseline):
    return baseline(kingdoms(), KNOWN)


def refusal(path, error=InputError):
    """The ontology does not exist, so the baseline must be refused before any work."""
    with pytest.raises(error) as raised:
        graphrepair.check("no-such.owl", KNOWN, baseline=path)
    assert raised.value.exit_code == 2
    return str(raised.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "gzip"])
def test_as_shells_and_editors_save_it(path, encoding):
    plain = read_baseline(path)
    text = json.dumps(json.loads(path.read_text()), indent=4, sort_keys=True).replace("\n", "\r\n")
    path.write_bytes(gzip.compress(text.encode()) if encoding == "gzip" else text.encode(encoding))
    assert read_baseline(path) == plain


def test_one_of_the_first_release(path):
    document = json.loads(path.read_text())
    path.write_text(json.dumps({key: document[key] for key in RELEASED}))
    result = graphrepair.check(kingdoms(), KNOWN, baseline=path, strict=True)
    assert (result.fails_check, result.strict_passed) == (False, True)
    assert len(graphrepair.check(kingdoms(), [*KNOWN, fault(0, 7)], baseline=path).new_conflicts) == 1


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"\xff\xfe \x00", "is empty"),
        (b"## Incoherent", "is not JSON"),
        (b'warning: x\n{"conflicts": []}', "is not JSON"),
        (b'{"format_version": 1,\n"conflicts": [', "line 2: this is not valid JSON"),
        (b"[]", "not the JSON result of check or repair"),
        (b'{"format_version": 1, "jobs": []}', "not the JSON result of check or repair"),
        (b"[" * 100_000, "nested more than"),
        (b"PK\x03\x04", "zip archive"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_file_that_is_no_result(tmp_path, content, message):
    (tmp_path / "b.json").write_bytes(content)
    assert message in refusal(tmp_path / "b.json")


def test_what_is_no_file(tmp_path):
    assert "does not exist" in refusal(tmp_path / "none.json")
    assert "is a folder" in refusal(tmp_path)
    assert {refusal(each, UsageError) for each in ("", {"conflicts": []})} == {
        "--baseline takes the path of one JSON file."
    }


def test_one_that_is_too_large(path, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 100)
    assert "larger than the limit" in refusal(path, LimitError)


def test_one_that_explains_an_entity(baseline):
    assert "explain --entity" in refusal(baseline(kingdoms(), KNOWN, run=graphrepair.explain, entity="1:A0"))


@pytest.mark.parametrize(
    ("where", "value", "message"),
    [
        (["format_version"], 2, "needs a newer graphrepair"),
        (["coherent_before"], "false", "coherent_before is not true or false"),
        (["coherent_before"], True, "coherent_before is true, though there are conflicts"),
        (["logic"], "el", "logic is none of"),
        (["unsatisfiable", 0], None, "unsatisfiable[0] is not a string"),
        (["conflicts"], {}, "conflicts is not a list"),
        (["conflicts", 1], [], "conflicts[1] is not an object"),
        (["conflicts", 1], {}, "conflicts[1].mappings is missing"),
        (["conflicts", 0, "mappings"], [], "conflicts[0].mappings is empty"),
        (["conflicts", 0, "affected"], float("inf"), "conflicts[0].affected is not a number"),
        (["conflicts", 0, "mappings", 1, "relation"], "~", "conflicts[0].mappings[1].relation is none of"),
        (["conflicts", 0, "mappings", 0, "confidence"], float("nan"), "confidence is not a number"),
        (["fingerprint"], "abc", "fingerprint is not an object"),
        (["fingerprint", "mappings"], "AAAA", "fingerprint.mappings is not as graphrepair wrote it"),
        (["fingerprint", "axioms"], "é", "fingerprint.axioms is not as graphrepair wrote it"),
    ],
)
def test_a_value_that_is_wrong(path, where, value, message):
    inner = document = json.loads(path.read_text())
    for key in where[:-1]:
        inner = inner[key]
    inner[where[-1]] = value
    path.write_text(json.dumps(document))
    assert message in refusal(path)


def test_no_report_replaces_it(path, tmp_path):
    before = path.read_bytes()
    (tmp_path / "link.json").symlink_to(path)
    for report in (path, tmp_path / "link.json"):
        with pytest.raises(OutputError, match="is an input"):
            graphrepair.check(kingdoms(), KNOWN, baseline=path, report=report)
    assert path.read_bytes() == before
