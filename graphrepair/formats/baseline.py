"""Reading the JSON of an earlier check or repair, for `--baseline`."""

import os
from itertools import takewhile
from math import isfinite
from typing import Any, TypeVar

from graphrepair.errors import InputError, UsageError
from graphrepair.formats.alignments.names import Format
from graphrepair.formats.guards.json_guard import parse_json
from graphrepair.formats.source import read_text
from graphrepair.integration import fingerprints
from graphrepair.model.alignment import RELATIONS, Mapping
from graphrepair.model.baseline import Baseline, Judged
from graphrepair.model.logic import Logic
from graphrepair.model.results import Conflict
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.files import StrPath

_T = TypeVar("_T")

_FORMAT_VERSION = 1
_REMEDY = "Write one with check --report FILE.json."
_KINDS = {bool: "true or false", str: "a string", float: "a number", list: "a list", dict: "an object"}


def read_baseline(given: StrPath) -> Baseline:
    """Read a baseline, or raise InputError. Nothing in it is trusted to have the right type."""
    if not isinstance(given, str | os.PathLike) or not os.fspath(given):
        raise UsageError("--baseline takes the path of one JSON file.")
    location = os.fspath(given)
    text = read_text(given)
    if not text.strip():
        raise InputError(f"The baseline {location} is empty, as it is once a shell redirects output to it. {_REMEDY}")
    if text.lstrip()[0] not in "[{":
        raise InputError(f"The baseline {location} is not JSON. {_REMEDY}")
    document = parse_json(text, location, _unchanged)
    if not isinstance(document, dict) or not document.keys() >= {"format_version", "coherent_before", "conflicts"}:
        raise InputError(f"The baseline {location} is not the JSON result of check or repair. {_REMEDY}")
    if document.get("explained"):
        raise InputError(
            f"The baseline {location} comes from explain --entity, so it has only that entity's conflicts. {_REMEDY}"
        )
    result = _Record(document, location)
    if result.get("format_version", float) != _FORMAT_VERSION:
        raise InputError(f"The baseline {location} has a format_version that needs a newer graphrepair. Upgrade it.")
    return _baseline(result)


def _unchanged(record: dict[str, Any]) -> dict[str, Any]:
    check_time()
    return record


class _Record:
    """An object of the document, whose values are checked as they are taken. `path` is where it stands."""

    def __init__(self, values: dict[str, Any], location: str, path: str = "") -> None:
        self.location = location
        self._values = values
        self._path = path

    def damaged(self, key: str, fault: str) -> InputError:
        return InputError(f"The baseline {self.location} is damaged: {self._path}{key} {fault}. {_REMEDY}")

    def get(self, key: str, kind: type[_T]) -> _T:
        if key not in self._values:
            raise self.damaged(key, "is missing")
        return self._checked(key, self._values[key], kind)

    def optional(self, key: str, kind: type[_T]) -> _T | None:
        return None if self._values.get(key) is None else self.get(key, kind)

    def choice(self, key: str, choices: tuple[str, ...]) -> str:
        if (value := self.get(key, str)) not in choices:
            raise self.damaged(key, f"is none of {' '.join(choices)}")
        return value

    def texts(self, key: str) -> list[str]:
        return [self._checked(f"{key}[{place}]", each, str) for place, each in enumerate(self.get(key, list))]

    def record(self, key: str) -> "_Record | None":
        values = self.optional(key, dict)
        return None if values is None else _Record(values, self.location, f"{self._path}{key}.")

    def records(self, key: str) -> list["_Record"]:
        keyed = ((f"{key}[{place}]", each) for place, each in enumerate(self.get(key, list)))
        return [_Record(self._checked(at, each, dict), self.location, f"{self._path}{at}.") for at, each in keyed]

    def _checked(self, key: str, value: object, kind: type[_T]) -> _T:
        if not isinstance(value, kind) or (isinstance(value, float) and not isfinite(value)):
            raise self.damaged(key, f"is not {_KINDS[kind]}")
        return value


def _baseline(result: _Record) -> Baseline:
    merges = result.optional("merges", float)
    baseline = Baseline(
        location=result.location,
        coherent=result.get("coherent_before", bool),
        complete=result.get("complete", bool),
        verified=bool(result.optional("verified", bool)),
        logic=result.choice("logic", tuple(Logic)),
        unsatisfiable=frozenset(result.texts("unsatisfiable")),
        unsatisfiable_in_sources=frozenset(result.texts("unsatisfiable_in_sources")),
        conflicts=tuple(map(_conflict, result.records("conflicts"))),
        conflicts_truncated=result.get("conflicts_truncated", bool),
        conflicts_exhaustive=bool(result.optional("conflicts_exhaustive", bool)),
        merges=None if merges is None else int(merges),
        ontology_files=_ontology_files(result),
        judged=_judged(result.record("fingerprint")),
        consistent=result.optional("consistent_before", bool),
    )
    if baseline.coherent and (baseline.conflicts or baseline.unsatisfiable):
        raise result.damaged("coherent_before", "is true, though there are conflicts")
    return baseline


def _ontology_files(result: _Record) -> frozenset[str]:
    """In `inputs`, the ontologies come before the alignments. What was built in memory has no format."""
    inputs = result.records("inputs") if result.optional("inputs", list) else []
    files = [(each.get("location", str), each.get("format", str)) for each in inputs]
    ontologies = takewhile(lambda file: file[1] not in list(Format), files)
    return frozenset(location for location, syntax in ontologies if syntax)


def _conflict(conflict: _Record) -> Conflict:
    check_time()
    if not (mappings := conflict.records("mappings")):
        raise conflict.damaged("mappings", "is empty")
    return Conflict(
        mappings=tuple(map(_mapping, mappings)),
        entity=conflict.get("entity", str),
        axioms=tuple(conflict.texts("axioms")),
        summary=conflict.get("summary", str),
        detector=conflict.get("detector", str),
        affected=int(conflict.get("affected", float)),
        merged=conflict.optional("merged", str),
        inconsistent=bool(conflict.optional("inconsistent", bool)),
        facts=tuple(conflict.texts("facts") if conflict.optional("facts", list) else ()),
        new_superclass=conflict.optional("new_superclass", str),
    )


def _mapping(mapping: _Record) -> Mapping:
    ends = mapping.get("subject", str), mapping.get("object", str)
    return Mapping(*ends, mapping.choice("relation", RELATIONS), mapping.get("confidence", float))


def _judged(fingerprint: _Record | None) -> Judged | None:
    """Return None for a fingerprint of another version too, as the rest of the file is still of use."""
    if fingerprint is None or fingerprint.get("version", float) != fingerprints.VERSION:
        return None

    def digests(key: str) -> frozenset[bytes]:
        try:
            return fingerprints.unpacked(fingerprint.get(key, str))
        except ValueError as error:
            raise fingerprint.damaged(key, "is not as graphrepair wrote it") from error

    subsumed = digests("subsumed") if fingerprint.optional("subsumed", str) else frozenset()
    return Judged(digests("mappings"), digests("axioms"), digests("merged"), subsumed)
