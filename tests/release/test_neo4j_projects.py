"""Projects that release 0.1.0 stored in Neo4j still work. `make_fixtures.py` says how the dumps were made."""

import re
from pathlib import Path

import pytest

import graphrepair
from tests.release import stored
from tests.release.stored import FIXTURES, HISTORY, ODD, ODD_FILES, RUNS

EXPECTED, EXPECTED_ODD = stored.read(f"{HISTORY}.json"), stored.read(f"{ODD_FILES}.json")

# Later readers find other rows in these files than the release did, or refuse them, and a stored run names the rows
# that it removed by number. In each file the run removed the mapping to Grocery. Here are the objects of the mappings
# that it kept, and of one that the release's reader passed over.
KEPT = {
    "twice.ttl": {"Pome", "Microchip"},
    "annotated.ofn": {"Locknut", "Pome"},
    "annotated.omn": {"Microchip", "Pome"},
    "probabilities.tsv": {"Mallet", "Locknut"},
    "piped.sssom.tsv": {"Mallet", "Locknut"},
}
UNREAD = {"annotated.ofn": {"Mallet"}, "annotated.omn": {"Mallet"}}


@pytest.fixture
def restored(neo4j_server, tmp_path, monkeypatch):
    """Restores a project, and gives the keyword arguments that name it. None of its files is at hand."""
    monkeypatch.chdir(tmp_path)

    def restore(project):
        stored.delete(neo4j_server, project)
        stored.restore(neo4j_server, stored.read(f"{project}.dump.json"))
        return {"neo4j": neo4j_server.uri, "project": project}

    yield restore
    for project in (HISTORY, ODD_FILES):
        stored.delete(neo4j_server, project)


def runs(store):
    return list(map(stored.plain_run, graphrepair.list_runs(**store)))


def exported(store, run, name):
    output = Path(f"run-{run}-{name}")
    graphrepair.export_run(**store, output=output, run=run)
    return output.read_bytes()


def assert_exports_are_the_releases(store):
    for run, (_, name, _) in RUNS.items():
        assert exported(store, run, name) == (FIXTURES / f"run-{run}-{name}").read_bytes(), f"run {run}"


def objects(content):
    """Taken from the text, which today's reader may refuse."""
    return set(re.findall(r"Grocery|Pome|Microchip|Locknut|Mallet", content.decode()))


def test_runs_are_listed(restored):
    store = restored(HISTORY)
    assert runs(store) == EXPECTED["runs"]
    assert graphrepair.list_projects(store["neo4j"])[HISTORY] == len(RUNS)


def test_runs_are_compared(restored):
    store = restored(HISTORY)
    for diff in EXPECTED["diffs"]:
        assert stored.plain_diff(graphrepair.diff_runs(store["neo4j"], HISTORY, *diff["runs"])) == diff["changes"]


def test_exports_are_the_bytes_that_the_release_gave(restored):
    assert_exports_are_the_releases(restored(HISTORY))


def test_conflicts_are_drawn(restored):
    store = restored(HISTORY)
    for number, arcs in enumerate(EXPECTED["subgraphs"], 1):
        assert stored.plain_subgraph(graphrepair.conflict_subgraph(**store, conflict=number)) == arcs


@pytest.mark.parametrize("run", [3, 4])
def test_a_rerun_without_files_repairs_alike_and_is_a_new_run(restored, run):
    store = restored(HISTORY)
    _, name, options = RUNS[run]
    result = graphrepair.repair(**options, **store)
    assert stored.plain_repair(result) == EXPECTED["repairs"][str(run)]
    *old, new = runs(store)
    assert old == EXPECTED["runs"]
    assert result.run == new["number"] == len(RUNS) + 1
    assert not any(stored.plain_diff(graphrepair.diff_runs(**store, before=run, after=result.run)).values())
    assert exported(store, result.run, name) == (FIXTURES / f"run-{run}-{name}").read_bytes()
    assert_exports_are_the_releases(store)


def test_files_are_loaded_over_the_old_ones(restored):
    store = restored(HISTORY)
    ontologies = [stored.INPUTS / name for name in stored.ONTOLOGIES]
    result = graphrepair.repair(ontologies, stored.INPUTS / "draft.rdf", **store)
    assert stored.plain_repair(result) == EXPECTED["repairs"]["2"]
    assert_exports_are_the_releases(store)


def test_a_project_is_dropped_whole(restored, neo4j_server):
    assert graphrepair.drop_project(**restored(HISTORY)) > 0
    assert neo4j_server.query("MATCH (n {project: $project}) RETURN n", project=HISTORY) == []


def test_a_project_of_odd_files_opens_and_reruns(restored):
    store = restored(ODD_FILES)
    assert runs(store) == EXPECTED_ODD["runs"]
    result = graphrepair.repair(**store)
    assert result.coherent_after and result.removed
    assert [run["number"] for run in runs(store)] == [*range(1, len(ODD) + 2), result.run]
    # The new run and the old ones must each be written by the rows that they saw.
    left = {end.rpartition("#")[2] for mapping in result.revised for end in mapping[:2]}
    assert objects(exported(store, result.run, "new.sssom.tsv")) == objects(" ".join(left).encode())
    for run, name in enumerate(ODD, 1):
        assert objects(exported(store, run, name)) - UNREAD.get(name, set()) == KEPT[name]


@pytest.mark.parametrize("name", ODD)
def test_an_export_of_an_odd_file_drops_exactly_what_its_run_removed(restored, name):
    store, run = restored(ODD_FILES), ODD.index(name) + 1
    assert [objects(str(removal).encode()) for removal in EXPECTED_ODD["removed"][run - 1]] == [{"Grocery"}]
    same, converted = exported(store, run, name), exported(store, run, "converted.sssom.tsv")
    for content in (same, converted):
        assert objects(content) - UNREAD.get(name, set()) == KEPT[name]
    if name == "twice.ttl":
        assert b"LexicalMatching" in same and b"LogicalReasoning" in same
    if name == "annotated.ofn":
        assert b"AnnotationAssertion(skos:exactMatch shop:Hammer depot:Mallet)" in same
    if name == "piped.sssom.tsv":
        assert b"AA:1|AA:2" in same and b"AA:2" in converted


def test_an_export_of_all_odd_files_drops_exactly_what_their_run_removed(restored):
    removed = objects(str(EXPECTED_ODD["removed"][-1]).encode())
    every = {"Grocery"}.union(*KEPT.values())
    assert objects(exported(restored(ODD_FILES), len(ODD) + 1, "all.sssom.tsv")) == every - removed != every
