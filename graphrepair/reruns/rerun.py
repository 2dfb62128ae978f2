"""One turn of one job: skip it if nothing changed, else run it and compare its conflicts with the last run's."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, cast

from graphrepair import __version__, pipeline
from graphrepair.conventions.options import ConventionOptions, conventions_of
from graphrepair.errors import GraphRepairError, InputError
from graphrepair.formats.inputs import read_inputs
from graphrepair.formats.source import is_url, read_bytes
from graphrepair.model.alignment import Alignment
from graphrepair.model.results import Findings, Repair
from graphrepair.pipeline.outputs import file_name
from graphrepair.report import exit_codes
from graphrepair.report.json_report import conflict_json
from graphrepair.reruns.config import WatchedJob
from graphrepair.reruns.state import StateFile, WatchState, conflict_key


@dataclass(frozen=True)
class Rerun:
    """What became of a job when it was due. Conflicts are plain data, as in the JSON of `check`."""

    job: str
    status: str  # "ran", "unchanged" or "failed"
    exit_code: int = 0  # what the job's own command would give
    new_conflicts: tuple[dict[str, Any], ...] = ()
    vanished_conflicts: tuple[dict[str, Any], ...] = ()
    result: Findings | None = field(default=None, repr=False)
    error: str | None = None
    time: datetime = field(default_factory=lambda: datetime.now().astimezone())
    new_source_conflicts: tuple[dict[str, Any], ...] = ()
    vanished_source_conflicts: tuple[dict[str, Any], ...] = ()


class Runner:
    def __init__(self, job: WatchedJob, folder: Path) -> None:
        self.job = job
        self._file = StateFile(folder, job.name)
        self._imports: list[str] = []

    @property
    def files(self) -> list[str]:
        """Everything on disk that the job reads, or would if it were there."""
        return sorted({each for each in self.job.inputs if not is_url(each)}.union(self._companions(), self._imports))

    def _companions(self) -> Iterable[str]:
        """Catalogs, and SSSOM headers in a file of their own."""
        for path in (Path(each) for each in self.job.ontologies if not is_url(each)):
            yield str(path.parent / "catalog-v001.xml")
        for path in (Path(each) for each in self.job.alignments if not is_url(each)):
            stem = str(path.parent / path.name.removesuffix(".gz").rpartition(".")[0])
            yield from (name + ending for name in (stem, stem.removesuffix(".sssom")) for ending in (".yml", ".yaml"))

    def run(self) -> Rerun:
        """A failure leaves the outputs and the state as they were."""
        try:
            with self._file.locked():
                return self._run(self._file.read())
        except GraphRepairError as error:
            return Rerun(self.job.name, "failed", error.exit_code, error=str(error))

    def _run(self, last: WatchState) -> Rerun:
        job = self.job
        arguments = {key: value for key, value in job.arguments.items() if key != "verbose"}  # it changes no result
        described = [__version__, job.command, job.ontologies, job.alignments, arguments]
        settings = _digest(json.dumps(described, sort_keys=True).encode())
        # Taken before the inputs are read, so that a change during the run shows as one at the next turn.
        digests = {each: _digest(read_bytes(each)) for each in job.inputs} | _digests(self._companions())
        if settings == last.settings:
            self._imports = sorted(last.inputs.keys() - digests.keys())
            if digests | _digests(self._imports) == last.inputs and _digests(last.outputs) == last.outputs:
                failed = job.command == "check" and not (last.coherent or last.passed_baseline)
                code = exit_codes.of_verdict(failed_check=failed, strict_passed=last.strict_passed)
                return Rerun(job.name, "unchanged", code)
        reading = {key: job.arguments[key] for key in ("predicates", "fetch_imports") if key in job.arguments}
        conventions = conventions_of(cast(ConventionOptions, job.arguments))
        ontologies, alignments, *_ = read_inputs(
            job.ontologies, job.alignments, conventions=conventions, needs_mappings=False, **reading
        )
        shortest = min(alignments, key=lambda alignment: len(alignment.rows), default=None)
        if last.rows and shortest and not shortest.rows:
            raise InputError(
                f"{shortest.location} has no mappings left, so it is taken to be half-written. "
                f"If it is meant to be empty, delete {self._file.path}."
            )
        self._imports = sorted({path for ontology in ontologies for path in ontology.imported_files} - digests.keys())
        digests |= _digests(self._imports)
        command = pipeline.repair if job.command == "repair" else pipeline.check
        result = command(ontologies, alignments or None, **job.arguments)
        conflicts = [conflict_json(conflict) for conflict in result.conflicts]
        roots = [conflict_json(conflict) for conflict in result.source_conflicts]
        written = _digests(each for output in job.outputs for each in _files_of(output, alignments))
        if result.verified is False or (isinstance(result, Repair) and not result.coherent_after):
            settings = ""  # so that the next turn tries again
        rows = len(shortest.rows) if shortest else 0
        passed = result.strict_passed, not (result.coherent_before or result.fails_check)
        self._file.write(
            WatchState(settings, digests, result.coherent_before, conflicts, written, rows, *passed, roots)
        )
        code = exit_codes.of_result(result, is_check=job.command == "check")
        last_roots = roots if last.source_conflicts is None else last.source_conflicts
        return Rerun(
            job.name,
            "ran",
            code,
            new_conflicts=_without(conflicts, last.conflicts),
            vanished_conflicts=_without(last.conflicts, conflicts),
            new_source_conflicts=_without(roots, last_roots),
            vanished_source_conflicts=_without(last_roots, roots),
            result=result,
        )


def _files_of(output: str, alignments: Iterable[Alignment]) -> list[str]:
    return [str(Path(output, file_name(each))) for each in alignments] if Path(output).is_dir() else [output]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _digests(locations: Iterable[str]) -> dict[str, str | None]:
    return {each: _digest_of(each) for each in locations}


def _digest_of(location: str) -> str | None:
    try:
        return _digest(read_bytes(location))
    except InputError:
        return None


def _without(conflicts: list[dict[str, Any]], others: list[dict[str, Any]]) -> tuple[dict[str, Any], ...]:
    known = set(map(conflict_key, others))
    return tuple(conflict for conflict in conflicts if conflict_key(conflict) not in known)
