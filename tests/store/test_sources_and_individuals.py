"""`--mend` and `--individuals` on Neo4j. The same job in process is the oracle."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from graphrepair import check, explain, repair
from graphrepair.errors import InconsistencyError, InputError
from graphrepair.model.alignment import Mapping
from graphrepair.model.axioms import ClassAssertion, DisjointClasses
from graphrepair.store import report
from graphrepair.store.browser import saved_query
from graphrepair.store.load import load
from graphrepair.store.runs import diff_runs, drop_project, export_run, list_runs, report_run
from graphrepair.store.subgraph import conflict_subgraph
from tests.release import stored
from tests.support.builders import ontology
from tests.support.random_facts import random_task
from tests.support.random_owl import ALCHIQ

FIXTURES = Path(__file__).parent / "fixtures"
ONTOLOGIES, LINKS = [FIXTURES / "library.ttl", FIXTURES / "town.ttl"], FIXTURES / "links.sssom.tsv"
BOTH = {"individuals": True, "mend": "library"}
CENTRAL = 'it\'s "central" }) $run'
# The dump is what release 0.1.0 stored under this name: a check with a mapping to an unknown class, and then
# `repair library.ttl town.ttl -a links.sssom.tsv`.
RELEASED = "release-facts"


@pytest.fixture
def view(neo4j_server, project):
    return lambda name, **more: neo4j_server.query(saved_query(name, **{"project": project, **more}))


@pytest.fixture
def released(neo4j_server):
    stored.delete(neo4j_server, RELEASED)
    stored.restore(neo4j_server, json.loads((FIXTURES / f"{RELEASED}.dump.json").read_bytes()))
    yield {"neo4j": neo4j_server.uri, "project": RELEASED}
    stored.delete(neo4j_server, RELEASED)


def outcome(command, *inputs, **options):
    try:
        return replace(command(*inputs, **options), run=None)
    except InconsistencyError as error:
        return str(error)


def texts(table, part):
    return [row["text"] for row in table if row["part"] == part]


def drawn(rows):
    """The relationships of the paths in a view, by the names of their ends."""
    paths = (value for row in rows for value in row.values() if hasattr(value, "relationships"))
    return {(arc.start_node["name"], arc.type, arc.end_node["name"]) for path in paths for arc in path.relationships}


def test_random_facts_with_files_and_from_the_store_alone(store):
    removed_axioms = inconsistencies = 0
    for seed in range(4):
        inputs = random_task(seed, ALCHIQ)
        mend = [each.name for each in inputs[0]]
        found = check(*inputs, individuals=True)
        assert outcome(check, *inputs, individuals=True, **store) == found, seed
        for options in ({"individuals": True}, {"mend": mend[0]}, {"individuals": True, "mend": mend}):
            expected = outcome(repair, *inputs, **options)
            assert outcome(repair, **options, **store) == expected, (seed, options)
        removed_axioms += len(expected.removed_axioms)
        inconsistencies += sum(each.inconsistent for each in found.conflicts + found.source_conflicts)
    assert removed_axioms and inconsistencies


def test_a_stored_run_gives_the_files_that_the_job_wrote(cli, store, flags, tmp_path):
    load(ONTOLOGIES, LINKS, **store)
    names = ["report.md", "report.html", "report.json"]
    direct, later = ([tmp_path / when / name for name in names] for when in ("direct", "later"))
    files = {"output": tmp_path / "out.sssom.tsv", "removed_axioms": tmp_path / "gone.ofn"}
    expected = repair(ONTOLOGIES, LINKS, **BOTH, **files)
    contents = [path.read_bytes() for path in files.values()]
    assert repair(**BOTH, **files, report=direct, **store) == replace(expected, run=1)
    assert [path.read_bytes() for path in files.values()] == contents
    assert explain(entity="Story", individuals=True, **store) == explain(
        ONTOLOGIES, LINKS, entity="Story", individuals=True
    )

    check(**store)
    assert cli("runs", *flags, "--run", "1", *(each for path in later for each in ("--report", path))).returncode == 0
    assert [path.read_bytes() for path in later[:2]] == [path.read_bytes() for path in direct[:2]]
    first, second = (json.loads(paths[2].read_bytes()) | {"timings": None} for paths in (direct, later))
    assert first == second
    assert first["removed_axioms"] and first["source_causes"] and first["consistent_after"]
    export_run(**store, output=tmp_path / "later.sssom.tsv", run=1)
    assert (tmp_path / "later.sssom.tsv").read_bytes() == contents[0]
    assert b"library:bob" not in contents[0]


def test_neither_option_changes_what_was_loaded(store, ask):
    before = check(ONTOLOGIES, LINKS, **store)
    documents = "MATCH (d:GRDocument {project: $project}) RETURN d.digest ORDER BY d.digest"
    loaded = ask(documents)
    assert repair(ONTOLOGIES, LINKS, **BOTH, **store).removed_axioms
    assert ask(documents) == loaded
    assert check(**store) == replace(before, run=3)
    again = load(ONTOLOGIES, LINKS, individuals=True, **store)
    assert (again.mappings, again.skipped) == (5, ())
    assert {(each.added, each.updated, each.deleted) for each in (again.nodes, again.arcs)} == {(0, 0, 0)}


def test_an_alignment_of_individuals_alone_is_loaded_on_request(store):
    links = [Mapping(f"http://example.org/library#{name}", "http://example.org/town#ann") for name in ("ann", "bob")]
    with pytest.raises(InputError, match="--individuals"):
        load(ONTOLOGIES, links, **store)
    load(ONTOLOGIES, links, individuals=True, **store)
    assert check(individuals=True, **store).consistent_before is False
    with pytest.raises(InputError, match="--individuals"):
        check(**store)


def test_ontologies_without_an_alignment_take_the_stored_one(store):
    with pytest.raises(InputError, match="Give the ontologies and the alignment"):
        repair(ONTOLOGIES, mend="library", **store)
    load(ONTOLOGIES, LINKS, **store)
    assert outcome(repair, ONTOLOGIES, mend="library", **store) == repair(ONTOLOGIES, LINKS, mend="library")


def test_history_and_difference(store, tmp_path):
    repair(ONTOLOGIES, LINKS, **store)
    mended = repair(**BOTH, **store)
    sound = tmp_path / "library.ttl"
    sound.write_text(ONTOLOGIES[0].read_text().replace("library:Book, library:Film", "library:Book"))
    check([sound, ONTOLOGIES[1]], **store)
    roots = len(mended.source_conflicts)
    figures = [
        (run.source_conflicts, run.consistent_before, run.consistent_after, run.mended, run.removed_axioms)
        for run in list_runs(**store)
    ]
    assert figures == [(roots, None, None, (), None), (roots, False, True, ("library",), 1), (0, None, None, (), None)]
    _, (heading, _, second, _) = report.history(store["project"], list_runs(**store))
    assert heading.endswith("source conflicts  axioms removed    consistent")
    assert second.endswith("1  no, then yes")

    diff = diff_runs(**store, before=1, after=2)
    assert (diff.newly_removed_axioms, diff.new_source_conflicts) == (mended.removed_axioms, ())
    assert [each.inconsistent for each in diff.new_conflicts] == [True, True]
    assert diff.individuals_differ and diff.mended_differ
    assert diff_runs(**store).vanished_source_conflicts == mended.source_conflicts
    text = "\n".join(report.difference(store["project"], diff_runs(**store, before=2, after=1))[1])
    assert f"No longer removed axioms (1)\n  {mended.removed_axioms[0].axiom}\n" in text
    assert "Only one of the two runs had --individuals" in text


def test_the_views_of_faults_and_removed_axioms(cli, store, flags, view, ask):
    result = repair(ONTOLOGIES, LINKS, **store)
    (cause,), (root,), table = result.source_causes, result.source_conflicts, view("faults")
    assert [" ".join(texts(table, part)) for part in ("cause", "advice", "unsatisfiable", "example")] == [
        cause.summary,
        cause.advice,
        "3",
        root.summary,
    ]
    assert texts(table, "axiom") == list(root.axioms)
    assert ask("MATCH (c:GRConflict {project: $project}) RETURN c.passes_on") == [True]
    domains = {("title some Literal", "SUBSUMED_BY", name) for name in ("Book", "Film")}
    assert drawn(view("conflicts")) >= {("several domains", "CAUSES", "source conflict 1"), *domains}
    assert {each["cause"].start_node["slip"] for each in view("why", entity="Story")} == {"several domains"}
    assert [each["change"] for each in view("changes")] == ["new", "new"]
    assert view("removed_axioms") == []

    (gone,) = repair(mend="library", **store).removed_axioms
    check(**store)
    assert [tuple(each) for each in view("removed_axioms")] == [gone[:3]]
    assert {(each["axiom"], each["head"]["name"]) for each in view("removed")} == {
        (gone.axiom, "title"),
        (gone.axiom, "Film"),
    }
    assert "GRCause" in cli("neo4j", "open", *flags, "--faults", "--no-launch").stdout
    repair(**store)
    assert view("removed_axioms") == []


def test_the_views_of_inconsistencies(store, view):
    result = repair(ONTOLOGIES, LINKS, individuals=True, **store)
    found, table = [each for each in result.conflicts if each.inconsistent], view("inconsistencies")
    assert texts(table, "summary") == [each.summary for each in found]
    assert texts(table, "fact") == [fact for each in found for fact in each.facts]
    assert (len(texts(table, "mapping")), len(texts(table, "axiom"))) == (4, 1)
    number = next(i for i, each in enumerate(result.conflicts, 1) if each.entity.endswith("central"))
    arcs = drawn(view("conflict", conflict=number))
    assert arcs >= {
        (f"conflict {number}", "AFFECTS", CENTRAL),
        (CENTRAL, "INSTANCE_OF", "Branch"),
        (CENTRAL, "INSTANCE_OF", "Building"),
        ("Branch", "REMOVED", "Office"),
    }
    assert arcs <= drawn(view("conflicts"))
    subgraph = conflict_subgraph(**store, conflict=number)
    assert {
        (arc.start_node["name"], type(arc).__name__, arc.end_node["name"]) for arc in subgraph.relationships
    } == arcs
    assert {row["conflict"]["number"] for row in view("why", entity=CENTRAL)} == {number}
    assert [row["mapping"].split()[0] for row in view("removed") if row["arc"] is None] == ["library:bob"]


def test_an_inconsistent_source_is_stored_by_check_and_refused_by_repair(store, view):
    facts = ClassAssertion("a:A", "a:i"), ClassAssertion("a:B", "a:i")
    first = replace(ontology("a", [DisjointClasses(("a:A", "a:B"))], assertions=facts), individuals=frozenset({"a:i"}))
    check([first], [], individuals=True, **store)
    parts = [("source conflict 1", part) for part in ("summary", "fact", "fact", "axiom")]
    assert [(row["conflict"], row["part"]) for row in view("inconsistencies")] == parts
    with pytest.raises(InconsistencyError):
        repair(individuals=True, **store)
    assert len(list_runs(**store)) == 1


def test_dropping_leaves_only_what_the_user_points_to(store, ask):
    repair(ONTOLOGIES, LINKS, **BOTH, **store)
    labels = "MATCH (n {project: $project}) UNWIND labels(n) AS label RETURN DISTINCT label"
    new = ["GRCause", "GRSourceConflict", "GRIndividual", "GRRemoval"]
    assert set(ask(labels)) >= set(new)
    for label in new:
        ask(f"MATCH (n:{label} {{project: $project}}) WITH n LIMIT 1 CREATE (:Note {{on: $project}})-[:ABOUT]->(n)")
    drop_project(**store)
    assert ask("MATCH (n {project: $project}) RETURN labels(n)") == [["GRFormer"]] * len(new)


def test_a_project_of_the_release_has_its_facts_and_takes_new_runs(released, view, tmp_path):
    old = list_runs(**released)
    assert [(run.source_conflicts, run.consistent_before, run.mended) for run in old] == [(None, None, ())] * 2
    assert view("faults", project=RELEASED) == view("inconsistencies", project=RELEASED) == []
    assert view("conflicts", project=RELEASED) and view("removed", project=RELEASED)
    export_run(**released, output=tmp_path / "before.sssom.tsv")

    assert check(**released).source_conflicts
    # The old run has the same faults, though it did not store their roots.
    assert diff_runs(**released).new_source_conflicts == ()
    assert view("changes", project=RELEASED) == []

    found, expected = repair(**BOTH, **released), repair(ONTOLOGIES, LINKS, **BOTH)
    assert replace(found, run=None, inputs=(), revisions=()) == replace(expected, inputs=(), revisions=())
    assert (found.consistent_before, found.consistent_after, found.complete) == (False, True, True)
    assert list_runs(**released)[:2] == old
    export_run(**released, output=tmp_path / "after.sssom.tsv", run=2)
    assert (tmp_path / "after.sssom.tsv").read_bytes() == (tmp_path / "before.sssom.tsv").read_bytes()
    for run, verdict in enumerate(
        ["No conflict found, but 1 mapping went unchecked", "Repaired: 1 mapping removed"], 1
    ):
        report_run(**released, report=[tmp_path / "old.md", tmp_path / "old.html"], run=run)
        assert verdict in (tmp_path / "old.md").read_text()
