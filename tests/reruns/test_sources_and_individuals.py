"""Jobs that judge ontologies by themselves, mend them, or count individuals."""

import json
import shutil
from pathlib import Path

import pytest

from graphrepair import watch
from graphrepair.errors import GraphRepairError
from graphrepair.reruns.config import read_config
from graphrepair.reruns.report import terminal_lines, turn_document
from graphrepair.reruns.rerun import Runner

ALONE = '[[job]]\nname = "library"\nontologies = "in/library.ttl"\n'
LINKED = (
    '[[job]]\nname = "library"\nontologies = ["in/library.ttl", "in/town.ttl"]\nalignments = "in/links.sssom.tsv"\n'
)
CHECK = 'command = "check"\n'


@pytest.fixture
def configure(tmp_path):
    shutil.copytree(Path(__file__).parents[1] / "store" / "fixtures", tmp_path / "in")

    def write(text):
        (tmp_path / "watch.toml").write_text(text)
        return tmp_path / "watch.toml"

    return write


def turn(config):
    (rerun,) = watch(config, once=True)
    return rerun


def status(rerun):
    return next(terminal_lines(rerun)).partition("library: ")[2]


def edit(path, old, new):
    path.write_text(path.read_text().replace(old, new))


def test_a_check_of_an_ontology_by_itself(configure, tmp_path):
    config = configure(ALONE + CHECK)
    first, second = turn(config), turn(config)
    assert (first.exit_code, status(first)) == (1, "1 source conflict (1 new, 0 vanished)")
    assert "meant as a union" in list(terminal_lines(first))[1]
    assert (second.exit_code, status(second)) == (1, "unchanged, and still incoherent")
    edit(tmp_path / "in/library.ttl", "library:Book, library:Film", "library:Book")
    third = turn(config)
    assert (third.exit_code, status(third)) == (0, "0 source conflicts (0 new, 1 vanished)")
    assert turn_document(third)["vanished_source_conflicts"] == list(first.new_source_conflicts)


@pytest.mark.parametrize("name", ["library", "in/library.ttl", "./in/../in/library.ttl"])
def test_mending_writes_the_removed_axioms_beside_the_config(configure, tmp_path, name):
    config = configure(f'{ALONE}mend = "{name}"\nremoved_axioms = "gone.ofn"')
    first, gone = turn(config), tmp_path / "gone.ofn"
    assert (first.exit_code, status(first)) == (0, "1 source conflict (1 new, 0 vanished), 1 axiom removed")
    assert "DataPropertyDomain" in gone.read_text()
    assert str(gone) not in Runner(read_config(config).jobs[0], tmp_path).files
    assert status(turn(config)) == "unchanged"
    gone.unlink()
    assert (turn(config).status, gone.exists()) == ("ran", True)


def test_individuals_count_once_the_key_is_set(configure):
    assert "1 mapping removed, 1 only for an ontology's own fault" in status(turn(configure(LINKED)))
    second = turn(configure(LINKED + "individuals = true"))
    assert [each.get("inconsistent") for each in second.new_conflicts] == [True, True]
    assert "inconsistent as given, 3 mappings removed" in status(second)


def test_a_source_that_becomes_inconsistent(configure, tmp_path):
    config = configure(LINKED + "individuals = true")
    turn(config)
    edit(tmp_path / "in/town.ttl", "owl:NamedIndividual", "town:Office, town:Building")
    failed = turn(config)
    assert (failed.status, failed.exit_code) == ("failed", 2)
    checked = turn(configure(LINKED + CHECK + "individuals = true"))
    assert (checked.exit_code, [len(each["facts"]) for each in checked.new_source_conflicts]) == (1, [2])
    assert turn(config).exit_code == 1


def test_a_state_without_source_conflicts_makes_none_new(configure, tmp_path):
    turn(configure(LINKED))
    (path,) = (tmp_path / ".watch.state").glob("*.json")
    state = json.loads(path.read_bytes())
    assert state.pop("source_conflicts")
    path.write_text(json.dumps(state | {"settings": "of the first release"}))
    assert "1 source conflict (0 new, 0 vanished)" in status(turn(tmp_path / "watch.toml"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ALONE, 'add command = "check" or the key mend'),
        (ALONE + CHECK + 'neo4j = "local"', "only without neo4j"),
        (ALONE + CHECK + 'mend = "library"', "mend is for repairs"),
        (ALONE + 'mend = "library"\noutput = "out.rdf"', "output is the repaired alignment"),
        (ALONE + 'mend = "library"\nremoved_axioms = "in/library.ttl"', "library.ttl"),
        (ALONE + 'mend = "library"\nremoved_axioms = "a.ofn"\nmerged = "a.ofn"', "a.ofn"),
        (ALONE + 'mend = "library"\nremoved_axioms = "gone.txt"', "gone.txt"),
        (LINKED + 'removed_axioms = "gone.ofn"', "needs the key mend"),
        (LINKED + 'individuals = "yes"', "true or false"),
    ],
)
def test_a_job_that_cannot_work_is_refused_at_the_start(configure, text, message):
    with pytest.raises(GraphRepairError, match=message):
        watch(configure(text), once=True)
