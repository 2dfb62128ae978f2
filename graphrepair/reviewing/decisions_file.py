"""The decisions file of a review. It is the only record, so each answer is read back from it."""

import hashlib
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, partial
from pathlib import Path

from filelock import FileLock, Timeout
from platformdirs import user_cache_path

from graphrepair.conventions.decisions import as_meant, interpret_file
from graphrepair.conventions.spelling import Spelling
from graphrepair.errors import InputError, OutputError
from graphrepair.formats.alignments import read_alignment
from graphrepair.formats.alignments.context import Context
from graphrepair.formats.alignments.decisions import decisions_by_row, read_decisions_file
from graphrepair.formats.alignments.decisions_editing import edited_decisions, no_decisions
from graphrepair.integration.decisions import claim, halves
from graphrepair.integration.task import Task
from graphrepair.model.alignment import Alignment, Decision, Mapping
from graphrepair.model.inputs import prefixes_of
from graphrepair.runtime.files import StrPath, write_files

_LOCK_SECONDS = 10


class DecisionsFile:
    """Reads and edits the file under the conventions of a task. Edit it only while it is `locked`."""

    def __init__(self, path: StrPath, task: Task) -> None:
        self.path = Path(path)
        self._task = task
        self._with_individuals = task.problem.with_individuals
        self._prefixes = prefixes_of(task.inputs.ontologies)

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Wait for any other review that is writing this file. The system frees the lock of one that dies."""
        try:
            lock = FileLock(self._lock_path).acquire(timeout=_LOCK_SECONDS)
        except Timeout as error:
            raise OutputError(f"Another review does not let go of {self.path}. Stop that one.") from error
        except OSError as error:
            raise OutputError(f"Cannot write {self.path}: {error.strerror or error}.") from error
        with lock:
            yield

    def content(self) -> bytes:
        """Return the bytes of the file, which are none if it is missing."""
        try:
            return self.path.read_bytes()
        except FileNotFoundError:
            return b""
        except OSError as error:
            raise InputError(f"Cannot read {self.path}: {error.strerror or error}.") from error

    def write(self, content: bytes) -> None:
        write_files({self.path: content})

    def create(self) -> None:
        """Write a file without rows, unless there is one with any content."""
        if not self.content().strip():
            self.write(no_decisions(self.path))

    def read(self) -> tuple[Decision, ...]:
        return self._read(self._meant, lambda _: None)

    def warnings(self) -> list[str]:
        """Return what is odd about the file. It raises InputError if that cannot be read at all."""
        found: list[str] = []
        self._read(partial(interpret_file, self._task.inputs, with_individuals=self._with_individuals), found.append)
        return found

    def put(self, mapping: Mapping, decisions: Sequence[Decision]) -> None:
        """Replace what the file says of a mapping. A row that says so already stays, with all its columns."""
        self.create()
        given = read_alignment(self.path, predicates=self._task.predicates, prefixes=self._prefixes)
        rows = decisions_by_row(self._meant(given), Context(given.location, self._task.predicates, self._prefixes))
        wanted = {(claim(each.mapping), each.keep): each for each in decisions}
        standing = {(claim(row.mapping), row.keep) for row in rows if row}
        removed, added = set(), [each for said, each in wanted.items() if said not in standing]
        for index, row in enumerate(rows):
            if row and (claim(row.mapping), row.keep) not in wanted and self._bears_on(row, mapping):
                removed.add(index)
                added += _rest_of(row, mapping)
        if removed or added:
            spelling = Spelling(self._task.inputs)
            prefixes = spelling.prefixes(*(each.prefixes for each in self._task.inputs.as_written.alignments))
            self.write(edited_decisions(given, removed, added, labels=spelling.labels(), prefixes=prefixes))

    def _read(self, interpret: Callable[[Alignment], Alignment], warn: Callable[[str], None]) -> tuple[Decision, ...]:
        if not self.content().strip():
            return ()
        return read_decisions_file(self.path, self._task.predicates, self._prefixes, warn, interpret)[0]

    def _meant(self, given: Alignment) -> Alignment:
        return as_meant(self._task.inputs, given, with_individuals=self._with_individuals)

    def _bears_on(self, row: Decision, mapping: Mapping) -> bool:
        """To reject an equivalence leaves a subsumption alone, unless the alignment states it as two of those."""
        if not row.keep and row.mapping.relation == "=" and mapping.relation != "=":
            return claim(mapping) in halves(row.mapping) and self._subsumptions.issuperset(halves(row.mapping))
        return not set(halves(row.mapping)).isdisjoint(halves(mapping))

    @cached_property
    def _subsumptions(self) -> frozenset[tuple[str, str, str]]:
        return frozenset(claim(each) for each in self._task.problem.mappings if each.relation in "<>")

    @cached_property
    def _lock_path(self) -> Path:
        """In the user's cache, so that nothing is left beside the file; failing that, beside it."""
        real = Path(os.path.realpath(self.path))
        folder = user_cache_path("graphrepair") / "locks"
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError:
            return real.with_name(f".{real.name}.lock")
        return folder / f"{hashlib.sha256(os.fsencode(real)).hexdigest()[:32]}.lock"


def _rest_of(row: Decision, mapping: Mapping) -> list[Decision]:
    """Return what a row about an equivalence says beyond a subsumption, which must outlive the row."""
    directions = [row.mapping._replace(relation=each) for each in "<>"] if row.mapping.relation == "=" else []
    return [Decision(each, row.keep) for each in directions if claim(each) not in halves(mapping)]
