"""Describes what users can see of graphrepair, as plain data. The fixture and the tests use the same functions."""

import dataclasses
import inspect
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections import abc, defaultdict

import graphrepair
from tests.release.stored import HERE, INPUTS, ONTOLOGIES

PROGRAM = [sys.executable, "-m", "graphrepair"]

_CONFERENCE = "conference/submissions.ttl conference/venue.ttl -a conference/alignment.rdf"
_ANATOMY = "anatomy/mouse.obo anatomy/animal.obo -a anatomy/mouse-animal.sssom.tsv"
_SHOP = "shop.ttl depot.ttl -a final.sssom.tsv"
_SOURCES = "--source library/catalogue.ttl --source library/archive.ttl --source library/slides.ttl"
_BIRDS = "birds/guide.ttl birds/zoo.ttl -a birds/same.sssom.tsv"
_UNIVERSITY = "university/registry.ttl university/portal.ttl --links university/links.ttl"
_PROJECT = "--neo4j $NEO4J --project $PROJECT"

# Each list runs in order, in a folder of its own, with --json.
LOCAL = {
    "check": [
        f"check {_CONFERENCE} --mipps",
        f"check {_ANATOMY} --forbid-merges",
        f"check {_ANATOMY} --forbid-merges=mouse --logic dl-lite",
        "check shop.ttl depot.ttl -a agreed.sssom.tsv",
    ],
    "repair": [
        f"repair {_CONFERENCE} --strategy principles --principles p3 --mipps -o repaired.rdf",
        f"repair {_SHOP}",
        f"repair {_SHOP} --strategy optimal",
        f"repair {_ANATOMY} --decisions anatomy/decisions.sssom.tsv",
    ],
    "explain": [f"explain {_CONFERENCE} --entity Chair"],
    "evaluate": [
        "evaluate agreed.sssom.tsv --reference final.sssom.tsv --original draft.rdf",
        "evaluate draft.rdf --reference agreed.sssom.tsv --ontology shop.ttl --ontology depot.ttl --strategy all",
    ],
    "watch": ["watch conference/watch.toml --once", "watch conference/watch.toml --once"],
    "debug-data": [
        f"debug-data library/schema.ttl {_SOURCES} -o plan",
        "debug-data library/schema.ttl --source library/catalogue.ttl --source library/slides.ttl --prefer slides",
        "debug-data library/schema.ttl --source tied.ttl",
    ],
    "merge": [
        f"merge {_BIRDS} --must-entail birds/certain.ttl -o merged.ttl",
        f"merge {_BIRDS} --must-allow birds/sightings.ttl --ask 'Functional: builds'",
        f"merge {_SHOP}",
    ],
    "learn": [f"learn {_UNIVERSITY} --source-schema courses.ttl --target-schema teachers.ttl"],
    "no server": ["neo4j status --home empty", "neo4j stop --home empty"],
    "errors": [
        "check shop.ttl absent.ttl -a draft.rdf",
        f"repair {_SHOP} --strategy unheard-of",
        f"repair {_SHOP} --unheard-of",
        f"repair {_SHOP} -o final.sssom.tsv",
        f"repair {_SHOP} --timeout 0.000001",
    ],
}
ON_NEO4J = [
    f"load {_SHOP} {_PROJECT}",
    f"check -a draft.rdf {_PROJECT}",
    f"repair {_PROJECT}",
    f"repair -a final.sssom.tsv --strategy optimal {_PROJECT}",
    f"explain --entity Pear {_PROJECT}",
    "runs --neo4j $NEO4J",
    f"runs {_PROJECT}",
    f"runs --changes {_PROJECT}",
    f"runs --diff 1 3 {_PROJECT}",
    f"runs --export exported.rdf --run 2 {_PROJECT}",
    f"neo4j open --no-launch {_PROJECT}",
    f"neo4j open --save views {_PROJECT}",
    f"runs --drop {_PROJECT}",
]
OWN_SERVER = ["neo4j start --home server --bolt-port 0 --http-port 0 --heap 512m", "neo4j status --home server"]

# Their keys are data, such as the names of phases, and no part of the interface.
_TABLES = {"timings", "ignored_axioms", "approximated_axioms", "assertions", "links", "entities", "names"}
# Their values are of the model's own classes, which are not public.
_OPAQUE = {"ontology", "axiom", "replacements", "concepts", "concept"}
_UNDOCUMENTED = {"revisions"}


def workspace(folder):
    """A copy of the inputs and the examples."""
    shutil.copytree(INPUTS, folder)
    shutil.copytree(
        HERE.parents[1] / "examples", folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("out", ".*")
    )
    return folder


def run(*arguments, cwd=None):
    done = subprocess.run([*PROGRAM, *arguments], capture_output=True, encoding="utf-8", cwd=cwd, env=environment())
    assert "Traceback" not in done.stderr, done.stderr
    return done


def environment():
    return os.environ | {"PYTHONUTF8": "1", "COLUMNS": "200", "NO_COLOR": "1"}


def help_of(command):
    """A command's subcommands, and how many values each spelling of each flag takes."""
    done = run(*command.split(), "--help")
    assert done.returncode == 0, done.stderr
    flags = {}
    for usage in re.findall(r"^  (-\S+(?: \S+)*)", done.stdout, re.MULTILINE):
        words = [word.rstrip(",") for word in usage.split() if word != "/"]
        spellings = [word for word in words if word.startswith("-")]
        flags |= dict.fromkeys(spellings, len(words) - len(spellings))
    return re.findall(r"^  (\S+)", done.stdout.partition("\nCommands:\n")[2], re.MULTILINE), flags


def arguments(function):
    """The name, kind and default of each. What hides behind `**options` is tested by calling."""
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
        if each.kind is not each.VAR_KEYWORD
    ]


def fields(kind):
    return list(kind._fields) if issubclass(kind, tuple) else [each.name for each in dataclasses.fields(kind)]


def public_fields(kind):
    return [name for name in fields(kind) if name not in _UNDOCUMENTED]


def shape(value):
    """The types at each path of a JSON document or a result, as in `{".conflicts[].entity": "string"}`."""
    found = defaultdict(set)

    def visit(value, path, name=""):
        kind, parts = _parts(value, name)
        found[path].add(kind)
        for step, part in parts:
            visit(part, path + step, step.removeprefix("."))

    visit(value, "")
    return {path: "|".join(sorted(kinds)) for path, kinds in sorted(found.items()) if path}


def _parts(value, name):
    if value is None:
        return "null", ()
    for kind, word in ((bool, "boolean"), (int | float, "number"), (str, "string")):
        if isinstance(value, kind):
            return word, ()
    if name in _OPAQUE and not isinstance(value, list | dict):
        return "opaque", ()
    if hasattr(value, "_fields"):  # users unpack these, so their length and order count
        return f"({', '.join(value._fields)})", [(f".{key}", part) for key, part in value._asdict().items()]
    if dataclasses.is_dataclass(value):
        return "record", [(f".{key}", getattr(value, key)) for key in public_fields(type(value))]
    if isinstance(value, abc.Mapping):
        return "object", [(".*" if name in _TABLES else f".{key}", part) for key, part in value.items()]
    if isinstance(value, abc.Sequence):
        return "array", [("[]", part) for part in value]
    return type(value).__name__, ()


def lost(was, now):
    """The paths of a shape that are gone or have another type. A list may be empty, and a null may get a value."""
    changes = {}
    for path, kinds in was.items():
        if path not in now:
            if not path.endswith(("[]", ".*")):
                changes[path] = "is gone"
        elif kinds != "null" and not set(now[path].split("|")) <= set(kinds.split("|")):
            changes[path] = f"was {kinds}, is {now[path]}"
    return changes


def answers(commands, folder, **variables):
    """The exit code of each command, and the shape of what it prints."""
    found = []
    for command in commands:
        words = [variables[word[1:]] if word.startswith("$") else word for word in shlex.split(command)]
        done = run(*words, "--json", cwd=folder)
        keys = shape(json.loads(done.stdout)) if done.stdout else {}
        found.append({"command": command, "exit_code": done.returncode, "keys": keys})
    return found


def own_server_answers(folder):
    try:
        return answers(OWN_SERVER, folder)
    finally:
        run("neo4j", "stop", "--home", "server", cwd=folder)


def watch_line(folder):
    """The shape of the line that a `watch` without --once prints for its first turn."""
    command = [*PROGRAM, "watch", "watch.toml", "--json"]
    with subprocess.Popen(command, cwd=folder, env=environment(), stdout=subprocess.PIPE) as watcher:
        try:
            return shape(json.loads(watcher.stdout.readline()))
        finally:
            watcher.kill()


def _sources():
    return {name: f"library/{name}.ttl" for name in ("catalogue", "archive", "slides")}


# Each runs in a workspace.
CALLS = {
    "check": lambda: graphrepair.check(ONTOLOGIES, "final.sssom.tsv", mipps=True),
    "explain": lambda: graphrepair.explain(ONTOLOGIES, "final.sssom.tsv", entity="Pear"),
    "repair": lambda: graphrepair.repair(ONTOLOGIES, "final.sssom.tsv", strategy="optimal"),
    "repair by default": lambda: graphrepair.repair(ONTOLOGIES, "final.sssom.tsv"),
    "to_json": lambda: graphrepair.to_json(graphrepair.repair(ONTOLOGIES, "final.sssom.tsv", strategy="optimal")),
    "evaluate": lambda: graphrepair.evaluate("agreed.sssom.tsv", "final.sssom.tsv", original="draft.rdf"),
    "compare_strategies": lambda: graphrepair.compare_strategies(ONTOLOGIES, "draft.rdf", "draft.rdf", ["linear"]),
    "watch": lambda: graphrepair.watch("watch.toml", once=True),
    "debug_data": lambda: graphrepair.debug_data(["library/schema.ttl"], _sources()),
    "merge": lambda: graphrepair.merge(
        ["birds/guide.ttl", "birds/zoo.ttl"], "birds/same.sssom.tsv", ask="Penguin SubClassOf Volant", output="all.ttl"
    ),
    "learn": lambda: graphrepair.learn(
        "university/registry.ttl",
        "university/portal.ttl",
        links="university/links.ttl",
        source_schema="courses.ttl",
        target_schema="teachers.ttl",
    ),
}


def stored_results(neo4j, project):
    """The shapes of what the functions for Neo4j return. It runs in a workspace."""
    store = {"neo4j": neo4j, "project": project}
    results = {"load": graphrepair.load(ONTOLOGIES, "draft.rdf", **store)}
    graphrepair.repair(**store)
    graphrepair.repair(None, "final.sssom.tsv", **store)
    results |= {"list_runs": graphrepair.list_runs(**store), "diff_runs": graphrepair.diff_runs(**store)}
    results["list_projects"] = graphrepair.list_projects(neo4j)[project]
    results["export_run"] = graphrepair.export_run(neo4j, project, "exported.rdf")
    results["drop_project"] = graphrepair.drop_project(**store)
    return shape(results)
