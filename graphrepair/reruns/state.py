"""What `watch` remembers of a job's last good run. Users keep these files, so the format has a version."""

import hashlib
import json
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from graphrepair.errors import InputError, OutputError
from graphrepair.runtime.files import write_files

FORMAT_VERSION = 1


@dataclass(frozen=True)
class WatchState:
    settings: str = ""  # a digest of the job's options and of the release that ran it
    inputs: dict[str, str | None] = field(default_factory=dict)  # the digest of each file or URL; None if it is absent
    coherent: bool = True
    conflicts: list[dict[str, Any]] = field(default_factory=list)  # as in the JSON of `check`
    outputs: dict[str, str | None] = field(default_factory=dict)  # digests, like `inputs`
    rows: int = 0  # of the alignment that had fewest
    strict_passed: bool | None = None  # absent from the files of the first release, which had no `strict`
    passed_baseline: bool = False  # it is incoherent, but the job has a baseline and nothing is new
    source_conflicts: list[dict[str, Any]] | None = field(default_factory=list)  # None if a file does not have them


class StateFile:
    def __init__(self, folder: Path, job: str) -> None:
        # The digest keeps apart names that differ only in what a file name cannot hold.
        name = f"{re.sub(r'[^A-Za-z0-9_-]+', '-', job)[:60]}-{hashlib.sha256(job.encode()).hexdigest()[:8]}"
        self.path = folder / f"{name}.json"

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Waits for any other process that runs this job. The system frees the lock of one that dies."""
        from filelock import FileLock

        lock = FileLock(self.path.with_suffix(".lock"))
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            lock.acquire()
        except OSError as error:
            raise OutputError(f"Cannot keep state in {self.path.parent}: {error.strerror}.") from error
        try:
            yield
        finally:
            lock.release()

    def read(self) -> WatchState:
        if not self.path.exists():
            return WatchState()
        try:
            document = json.loads(self.path.read_bytes())
            if (version := document["format_version"]) != FORMAT_VERSION:
                raise InputError(f"{self.path} has format version {version!r}, which needs a newer graphrepair.")
            conflicts = _conflicts(document["conflicts"])
            roots = _conflicts(document["source_conflicts"]) if "source_conflicts" in document else None
            inputs, outputs = dict(document["inputs"]), dict(document["outputs"])
            coherent, rows = bool(document["coherent"]), int(document["rows"])
            passed = document.get("strict_passed"), document.get("passed_baseline") is True
            return WatchState(str(document["settings"]), inputs, coherent, conflicts, outputs, rows, *passed, roots)
        except (OSError, ValueError, LookupError, TypeError, RecursionError) as error:
            raise InputError(
                f"The state in {self.path} is damaged. Delete the file, and the job starts afresh."
            ) from error

    def write(self, state: WatchState) -> None:
        write_files({self.path: json.dumps({"format_version": FORMAT_VERSION, **asdict(state)}, indent=1).encode()})


def _conflicts(listed: Iterable[Any]) -> list[dict[str, Any]]:
    """Return the conflicts of a file. One that has no key raises an error now, and not after the job has run."""
    conflicts = [dict(conflict) for conflict in listed]
    for conflict in conflicts:
        conflict_key(conflict)
    return conflicts


def conflict_key(conflict: dict[str, Any]) -> frozenset[object]:
    """A conflict is the same while its mappings are, whatever their confidences.

    One of the sources has none, and goes by its facts or else by its root.
    """
    if not conflict["mappings"]:
        return frozenset(conflict.get("facts") or [conflict["entity"]])
    return frozenset((each["subject"], each["object"], each["relation"]) for each in conflict["mappings"])
