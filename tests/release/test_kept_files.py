"""The watch state and the decisions files of release 0.1.0 still work. `make_fixtures.py` says how they were made."""

import json
import shutil

import pytest

import graphrepair
from tests.release import stored
from tests.release.stored import FIXTURES, ONTOLOGIES


@pytest.fixture
def watched(folder):
    """The job's folder as the release left it after one turn."""
    (state,) = (FIXTURES / "watch").glob("*.json")
    (folder / ".watch.state").mkdir()
    text = state.read_text(encoding="utf-8").replace(stored.FOLDER, json.dumps(str(folder))[1:-1])
    (folder / ".watch.state" / state.name).write_text(text, encoding="utf-8")
    shutil.copy(FIXTURES / "watch" / "repaired.sssom.tsv", folder)
    return folder


def turn(folder):
    (rerun,) = graphrepair.watch(folder / "watch.toml", once=True)
    assert (rerun.error, rerun.exit_code) == (None, 0)
    return rerun


def test_the_next_turn_of_a_watch_finds_nothing_new(watched):
    rerun = turn(watched)
    assert rerun.status in ("ran", "unchanged")
    assert not rerun.new_conflicts and not rerun.vanished_conflicts
    assert (watched / "repaired.sssom.tsv").read_bytes() == (FIXTURES / "watch" / "repaired.sssom.tsv").read_bytes()
    assert turn(watched).status == "unchanged"


def test_a_watch_remembers_the_conflicts_of_the_release(watched):
    alignment = watched / "final.sssom.tsv"
    rows = alignment.read_bytes().splitlines(keepends=True)
    alignment.write_bytes(b"".join(row for row in rows if b"Locknut" not in row))
    rerun = turn(watched)
    (vanished,) = rerun.vanished_conflicts
    assert {mapping["object"].partition("#")[2] for mapping in vanished["mappings"]} == {"Grocery", "Locknut"}
    assert not rerun.new_conflicts


@pytest.mark.parametrize("name", ["removed.sssom.tsv", "downloaded.sssom.tsv"])
def test_decisions_are_followed_as_the_release_followed_them(folder, name):
    result = stored.plain_repair(graphrepair.repair(ONTOLOGIES, "final.sssom.tsv", decisions=FIXTURES / name))
    assert result == stored.read("decisions.json")[name]
    assert result != stored.plain_repair(graphrepair.repair(ONTOLOGIES, "final.sssom.tsv"))
