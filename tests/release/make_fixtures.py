"""Writes `fixtures/` with the code of release 0.1.0, which is commit a614c7f. From the root of the checkout:

    mkdir ../release && git archive a614c7f | tar -x -C ../release
    PYTHONPATH=$PWD/../release:$PWD python -P -m tests.release.make_fixtures

That code ran on the files of `inputs/` and `examples/`, with a real Neo4j and a real Chromium. Nothing was edited
afterwards, except that the folder in the watch state's paths became a placeholder.

The fixtures stand for what users have on their disks and in their scripts. So when a test of this folder fails, the
product has to change, and not the fixture: this module refuses to run on any other code. A later release gets
fixtures of its own beside these.
"""

import gzip
import hashlib
import json
import os
import shutil
import tempfile
from contextlib import chdir
from pathlib import Path

from playwright.sync_api import sync_playwright

import graphrepair
from tests.release import stored, surface
from tests.release.stored import FIXTURES, HISTORY, ODD, ODD_FILES, ONTOLOGIES
from tests.support.neo4j import local_server
from tests.support.programs import launch_chromium

RELEASE = "21d14bff77bed047ec657dff710e41d0862ed301ece04e0d15b38fd6cce54cc2"
# What the curator does in the report: each is the opposite of what the repair chose.
CHOICES = [(1, "Food ≡ Grocery", "Keep"), (2, "Apple ≡ Pome", "Reject")]


def code_digest():
    files = sorted(Path(graphrepair.__file__).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()


def write(name, document):
    (FIXTURES / name).write_text(text_of(document) + "\n", encoding="utf-8")


def text_of(value, indent=""):
    """JSON in which what is short, and each row of a table, has one line."""
    flat, inner = json.dumps(value), indent + " "
    if len(flat) < 100 or not isinstance(value, dict | list):
        return flat
    if isinstance(value, dict):
        lines = [f"{inner}{json.dumps(key)}: {text_of(part, inner)}" for key, part in value.items()]
    else:
        lines = [inner + (text_of(part, inner) if isinstance(part, dict) else json.dumps(part)) for part in value]
    return f"{flat[0]}\n" + ",\n".join(lines) + f"\n{indent}{flat[-1]}"


def write_project(server, project):
    for (content,) in server.query("MATCH (n {project: $p}) RETURN coalesce(n.content, n.result)", p=project):
        assert content is None or bytes(Path.cwd().parent) not in gzip.decompress(content)
    write(f"{project}.dump.json", stored.dump(server, project))


def history(server):
    store = {"neo4j": server.uri, "project": HISTORY}
    repairs = {}
    for number, (command, alignment, options) in stored.RUNS.items():
        result = getattr(graphrepair, command)(ONTOLOGIES, alignment, **options, **store)
        if command == "repair":
            repairs[str(number)] = stored.plain_repair(result)
        graphrepair.export_run(**store, output=FIXTURES / f"run-{number}-{alignment}")
    write_project(server, HISTORY)
    pairs = [(1, 2), (2, 3), (3, 4), (4, 1)]
    expected = {
        "runs": list(map(stored.plain_run, graphrepair.list_runs(**store))),
        "repairs": repairs,
        "diffs": [
            {"runs": pair, "changes": stored.plain_diff(graphrepair.diff_runs(server.uri, HISTORY, *pair))}
            for pair in pairs
        ],
        "subgraphs": [
            stored.plain_subgraph(graphrepair.conflict_subgraph(**store, conflict=number))
            for number in range(1, len(result.conflicts) + 1)
        ],
    }
    write(f"{HISTORY}.json", expected)


def odd_files(server):
    store = {"neo4j": server.uri, "project": ODD_FILES}
    results = [graphrepair.repair(ONTOLOGIES, alignment, **store) for alignment in [*ODD, ODD]]
    write_project(server, ODD_FILES)
    runs = list(map(stored.plain_run, graphrepair.list_runs(**store)))
    write(f"{ODD_FILES}.json", {"runs": runs, "removed": [stored.removals(each.removed) for each in results]})


def watch_state():
    graphrepair.watch("watch.toml", once=True)
    (state,) = Path(".watch.state").glob("*.json")
    (FIXTURES / "watch").mkdir()
    (FIXTURES / "watch" / state.name).write_text(state.read_text().replace(str(Path.cwd()), stored.FOLDER))
    shutil.copy("repaired.sssom.tsv", FIXTURES / "watch")


def decisions():
    inputs = [*ONTOLOGIES, "-a", "final.sssom.tsv"]
    surface.run("repair", *inputs, "--strategy", "optimal", "--removed", "removed.sssom.tsv")
    surface.run("repair", *inputs, "--report", "report.html")
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page()
        for conflict, mapping, verdict in CHOICES:
            page.goto(f"{Path('report.html').absolute().as_uri()}#conflict-{conflict}")
            page.get_by_role("group", name=mapping, exact=True).get_by_role("button", name=verdict).first.click()
        with page.expect_download() as started:
            page.get_by_role("button", name="Download decisions").click()
        started.value.save_as("downloaded.sssom.tsv")
    expected = {}
    for name in ("removed.sssom.tsv", "downloaded.sssom.tsv"):
        shutil.copy(name, FIXTURES)
        expected[name] = stored.plain_repair(graphrepair.repair(ONTOLOGIES, "final.sssom.tsv", decisions=name))
    write("decisions.json", expected)


def flags(command=""):
    subcommands, own = surface.help_of(command)
    found = {command: own}
    for name in subcommands:
        found |= flags(f"{command} {name}".strip())
    return found


def names():
    found = {}
    for module in (graphrepair, graphrepair.errors):
        for name in module.__all__:
            value = getattr(module, name)
            entry = found[f"{module.__name__}.{name}"] = {"module": value.__module__}
            if not isinstance(value, type) or name in ("Mapping", "Decision", "LearningSettings"):
                entry["arguments"] = surface.arguments(value)
            if isinstance(value, type):
                entry["bases"] = [base.__name__ for base in value.__mro__[1:-1]]
                if issubclass(value, Exception):
                    entry["exit_code"] = value.exit_code
                else:
                    entry["fields"] = surface.public_fields(value)
    return found


def main():
    if code_digest() != RELEASE:
        raise SystemExit(f"{Path(graphrepair.__file__).parent} is not the code of a614c7f.")
    shutil.rmtree(FIXTURES, ignore_errors=True)
    FIXTURES.mkdir()
    with tempfile.TemporaryDirectory() as scratch, local_server(Path(scratch, "neo4j")) as server:
        os.environ.update(server.env)

        def fresh():
            return surface.workspace(Path(tempfile.mkdtemp(dir=scratch)).resolve() / "work")

        def inside(function, *arguments):
            with chdir(fresh()):
                return function(*arguments)

        inside(history, server)
        inside(odd_files, server)
        inside(watch_state)
        inside(decisions)
        commands = {name: surface.answers(lines, fresh()) for name, lines in surface.LOCAL.items()}
        commands["on neo4j"] = surface.answers(surface.ON_NEO4J, fresh(), NEO4J=server.uri, PROJECT="surface")
        commands["own server"] = surface.own_server_answers(fresh())
        results = {name: surface.shape(inside(call)) for name, call in surface.CALLS.items()}
        results["on neo4j"] = inside(surface.stored_results, server.uri, "surface")
        document = {"flags": flags(), "names": names(), "results": results, "commands": commands}
        write("surface.json", document | {"watch line": surface.watch_line(fresh())})


if __name__ == "__main__":
    main()
