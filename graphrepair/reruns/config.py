"""The TOML file that lists the jobs of `watch`."""

import difflib
import os
import tomllib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

from graphrepair.errors import GraphRepairError, InputError
from graphrepair.formats.alignments import parse_predicates
from graphrepair.formats.given import Sources
from graphrepair.formats.inputs import as_list
from graphrepair.formats.source import is_url, read_text
from graphrepair.pipeline.options import Options, method_of, one_of, settings_of
from graphrepair.pipeline.outputs import Outputs
from graphrepair.reruns.schedule import next_time
from graphrepair.runtime.files import StrPath, check_outputs
from graphrepair.strategies import DEFAULT_STRATEGY

FORMAT_VERSION = 1

_TEXT, _FLAG, _NUMBER, _TEXTS, _TABLE = "a string", "true or false", "a number", "a string or a list of them", "a table"
_BY_PREFIX = "a table, a string or a list of strings"
_REPAIR_KEYS = {
    **dict.fromkeys(["output", "principles", "mend"], _TEXTS),
    **dict.fromkeys(["strategy", "removed", "merged", "demote", "removed_axioms"], _TEXT),
    **dict.fromkeys(["weaken", "restore", "keep_subsumptions"], _FLAG),
    "drop_below": _NUMBER,
}
_CHECK_KEYS = {"baseline": _TEXT}
_KEYS = {
    **dict.fromkeys(["ontologies", "alignments", "report", "forbid_merges"], _TEXTS),
    **dict.fromkeys(["name", "command", "schedule", "logic", "reasoner", "decisions", "neo4j", "project"], _TEXT),
    **dict.fromkeys(
        ["on_change", "individuals", "conservative", "strict", "verify", "fetch_imports", "verbose"], _FLAG
    ),
    "timeout": _NUMBER,
    "predicates": _TABLE,
    **dict.fromkeys(["embedded", "assume_classes"], _FLAG),
    **dict.fromkeys(["xref", "unify_prefix", "taxon"], _BY_PREFIX),
    **_CHECK_KEYS,
    **_REPAIR_KEYS,
}
_OUTPUTS = ("output", "report", "removed", "merged", "removed_axioms")
_LOCATIONS = ("ontologies", "alignments", "decisions", "baseline", *_OUTPUTS)


@dataclass(frozen=True)
class WatchedJob:
    name: str
    command: str  # "repair" or "check"
    ontologies: list[str]
    alignments: list[str]
    schedule: str | None
    on_change: bool
    arguments: dict[str, Any]  # for the library function of the command

    @property
    def inputs(self) -> list[str]:
        others = (path for key in ("decisions", "baseline") for path in as_list(self.arguments.get(key)))
        return [*self.ontologies, *self.alignments, *others]

    @property
    def outputs(self) -> list[str]:
        return [path for key in _OUTPUTS for path in as_list(self.arguments.get(key))]


@dataclass(frozen=True)
class Config:
    jobs: list[WatchedJob]
    state: Path  # a folder


def read_config(location: StrPath) -> Config:
    """Keys at the top hold for every job. Paths are relative to the file."""
    path = Path(location)
    try:
        document = tomllib.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid TOML: {error}.") from error
    version, tables = document.pop("format_version", FORMAT_VERSION), document.pop("job", None)
    state = document.pop("state", f".{path.stem}.state")
    if version != FORMAT_VERSION:
        raise InputError(f"{path} has format_version {version!r}; this graphrepair reads {FORMAT_VERSION}. Upgrade it.")
    if not isinstance(tables, list) or not tables or not all(isinstance(table, dict) for table in tables):
        raise InputError(f"{path} has no jobs. Start each with a line [[job]].")
    if not isinstance(state, str):
        raise InputError(f"{path}: state must be the name of a folder.")
    folder = path.absolute().parent
    jobs = []
    for number, table in enumerate(tables, 1):
        try:
            jobs.append(_job(document, table, folder))
        except GraphRepairError as error:
            raise InputError(f"{path}, job {table.get('name', number)!r}: {error}") from error
    if twice := [name for name, count in Counter(job.name for job in jobs).items() if count > 1]:
        raise InputError(f"{path} has two jobs named {twice[0]!r}. Give each a name of its own.")
    check_outputs([each for job in jobs for each in job.outputs if not os.path.isdir(each)], [path])  # noqa: PTH112
    return Config(jobs, folder / state)


def _job(defaults: dict[str, Any], table: dict[str, Any], folder: Path) -> WatchedJob:
    given = defaults | table
    for key, value in given.items():
        _check_type(key, value)
    for key in ("name", "ontologies"):
        if not given.get(key):
            raise InputError(f"it needs the key {key}.")
    given.setdefault("alignments", [])
    for key in given.keys() & _LOCATIONS:
        resolved = [each if is_url(each) else os.path.join(folder, each) for each in as_list(given[key])]  # noqa: PTH118 (keeps a folder's last slash)
        given[key] = resolved if _KEYS[key] == _TEXTS else resolved[0]
    command = one_of("command", given.pop("command", "repair"), ("repair", "check"))
    other, foreign = ("repair", _REPAIR_KEYS) if command == "check" else ("check", _CHECK_KEYS)
    if misplaced := sorted(table.keys() & foreign):
        raise InputError(f"{misplaced[0]} is for {other}s, and this job is a {command}.")
    given = {key: value for key, value in given.items() if key not in foreign}
    _check_needs(command, given)
    if "mend" in given:
        given["mend"] = [_ontology_named(name, given["ontologies"], folder) for name in as_list(given["mend"])]
    if "neo4j" in given:
        given.setdefault("project", given["name"])
    if "predicates" in given:
        given["predicates"] = parse_predicates([f"{curie}={how}" for curie, how in given["predicates"].items()])
    further = {key: given[key] for key in ("weaken", "keep_subsumptions", "drop_below") if key in given}
    method_of(given.get("strategy", DEFAULT_STRATEGY), given.get("principles"), **further)
    others = (given.get(key) for key in ("removed", "merged", "demote", "removed_axioms"))
    outputs = Outputs(given.get("output", ()), given.get("report", ()), *others)
    options = cast(Options, {key: value for key, value in given.items() if key in Options.__annotations__})
    outputs.refuse_before_reading(Sources(given["ontologies"], given["alignments"]), settings_of(options))
    schedule = given.pop("schedule", None)
    if schedule is not None:
        next_time(schedule)
    name, ontologies, alignments = (given.pop(key) for key in ("name", "ontologies", "alignments"))
    return WatchedJob(name, command, ontologies, alignments, schedule, given.pop("on_change", True), given)


def _check_needs(command: str, given: dict[str, Any]) -> None:
    """Raise an error for a job that lacks the mappings, or the mending, that its other keys call for."""
    if "removed_axioms" in given and not given.get("mend"):
        raise InputError("removed_axioms holds the axioms that mend removes, so it needs the key mend.")
    if given["alignments"] or given.get("embedded") or given.get("xref"):
        return
    needs = "it needs the key alignments, or embedded = true for the mappings inside the ontologies."
    if "neo4j" in given:
        raise InputError(f"{needs} Ontologies by themselves are judged only without neo4j.")
    if command == "repair" and not given.get("mend"):
        raise InputError(f'{needs} For the ontologies by themselves, add command = "check" or the key mend.')
    if given.get("output"):
        raise InputError("output is the repaired alignment, and it has none. removed_axioms and merged need none.")


def _ontology_named(name: str, ontologies: list[str], folder: Path) -> str:
    """Return the ontology's location if `name` is its path from the folder. A short name or an IRI stays as it is."""
    return next((each for each in ontologies if os.path.normpath(each) == os.path.normpath(folder / name)), name)


def _check_type(key: str, value: object) -> None:
    if key not in _KEYS:
        close = difflib.get_close_matches(key, _KEYS, 1)
        raise InputError(f"there is no key {key!r}." + (f" Did you mean {close[0]}?" if close else ""))
    texts = value if isinstance(value, list) else [value]
    fits = {
        _TEXT: isinstance(value, str) and "\0" not in value,
        _FLAG: isinstance(value, bool),
        _NUMBER: isinstance(value, int | float) and not isinstance(value, bool),
        _TEXTS: all(isinstance(each, str) and "\0" not in each for each in texts),
        _TABLE: isinstance(value, dict),
    }
    fits[_BY_PREFIX] = fits[_TEXTS] or fits[_TABLE]
    if not fits[_KEYS[key]] and not (key == "forbid_merges" and fits[_FLAG]):
        raise InputError(f"{key} must be {_KEYS[key]}.")
