"""A project's history: its runs, what changed between two, and the alignment and reports of each."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, fields, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from graphrepair.derivation.chain import Chain, with_steps
from graphrepair.errors import InputError
from graphrepair.formats.alignments import check_alignment_path, render_alignments
from graphrepair.formats.inputs import as_list
from graphrepair.integration.statements import mapping_key
from graphrepair.model.alignment import Alignment, Mapping, Revision
from graphrepair.model.inputs import prefixes_of
from graphrepair.model.ontology import Ontology
from graphrepair.model.results import Conflict, Entity, Findings, Removal, RemovedAxiom, Repair
from graphrepair.model.skipping import claims_axiom
from graphrepair.report import check_report_path, render_report
from graphrepair.report.verdict import labels_of
from graphrepair.runtime.files import StrPath, check_outputs, write_files
from graphrepair.store.address import Server
from graphrepair.store.codec import decode
from graphrepair.store.database import Database, Transaction, connect
from graphrepair.store.lock import lock_project
from graphrepair.store.schema import read_documents, require_project
from graphrepair.store.synchronising import BATCH
from graphrepair.store.writeback import conflict_key


@dataclass(frozen=True, kw_only=True)
class Run:
    """The figures of one `check` or `repair`. Those from `strategy` to `added` are None for a check."""

    number: int
    at: datetime
    command: str
    logic: str
    mappings: int
    coherent_before: bool
    unsatisfiable: int
    conflicts: int
    conflicts_truncated: bool
    mipps: int
    mipps_truncated: bool
    strategy: str | None = None
    coherent_after: bool | None = None
    removed: int | None = None
    weakened: int | None = None
    added: int | None = None
    source_conflicts: int | None = None  # None in a run from before they were looked for
    source_conflicts_truncated: bool | None = None
    consistent_before: bool | None = None  # None unless individuals took part
    consistent_after: bool | None = None
    mended: tuple[str, ...] = ()  # the names of the ontologies whose axioms could go
    removed_axioms: int | None = None  # None unless there are any such ontologies


@dataclass(frozen=True, kw_only=True)
class RunDiff:
    """What changed from one run to another. Removals, which include weakenings, are compared only between repairs."""

    before: int
    after: int
    new_mappings: tuple[Mapping, ...]
    vanished_mappings: tuple[Mapping, ...]
    reweighted_mappings: tuple[Mapping, ...]  # with their new confidence
    new_conflicts: tuple[Conflict, ...]
    vanished_conflicts: tuple[Conflict, ...]
    conflicts_truncated: bool  # a run listed only some, so a conflict may only seem to be new or gone
    newly_unsatisfiable: tuple[str, ...]
    no_longer_unsatisfiable: tuple[str, ...]
    newly_removed: tuple[Removal, ...]
    no_longer_removed: tuple[Removal, ...]
    entities: dict[str, Entity] = field(repr=False)
    # Both are empty if a run is from before the faults of the sources were looked for.
    new_source_conflicts: tuple[Conflict, ...] = ()
    vanished_source_conflicts: tuple[Conflict, ...] = ()
    source_conflicts_truncated: bool = False
    newly_removed_axioms: tuple[RemovedAxiom, ...] = ()
    no_longer_removed_axioms: tuple[RemovedAxiom, ...] = ()
    individuals_differ: bool = False  # individuals took part in only one of the two
    mended_differ: bool = False  # they did not mend the same ontologies


class StoredRun(NamedTuple):
    result: Findings
    revisions: tuple[Revision, ...]  # none for a check
    ontologies: list[str]  # digests of documents
    alignments: list[str]


def list_projects(neo4j: Server) -> dict[str, int]:
    """Return each project's number of runs. The project that was used last comes first."""
    with connect(neo4j) as database:
        return {found["name"]: found["runs"] for found in database.run("project/list")}


def list_runs(neo4j: Server, project: str) -> list[Run]:
    """Return the runs of a project, oldest first."""
    with connect(neo4j) as database:
        require_project(database, project)
        rows = [found["run"] for found in database.run("runs/list", project=project)]
    for row in rows:
        row["at"] = datetime.fromtimestamp(row["at"], UTC)
        row["mended"] = tuple(row.get("mended", ()))
    return [Run(**{each.name: row.get(each.name) for each in fields(Run)}) for row in rows]


def read_run(database: Database, project: str, run: int | None) -> tuple[int, StoredRun]:
    """A run and its number. None and -1 are the latest run, and -2 the one before."""
    require_project(database, project)
    numbers = [found["run"]["number"] for found in database.run("runs/list", project=project)]
    wanted = -1 if run is None else run
    number = numbers[wanted] if -len(numbers) <= wanted < 0 else wanted
    if number not in numbers:
        has = f"runs {numbers[0]} to {numbers[-1]}" if numbers[1:] else "one run" if numbers else "no runs yet"
        raise InputError(f"The project {project!r} has {has}, and so no run {wanted}. Each check or repair adds one.")
    (found,) = database.run("runs/read", project=project, run=number)
    result, revisions = decode(found["result"])
    labels = labels_of(result)
    result = with_steps(result, lambda grounds: Chain(grounds, labels).steps)
    return number, StoredRun(result, revisions, found["ontologies"], found["alignments"])


def diff_runs(neo4j: Server, project: str, before: int = -2, after: int = -1) -> RunDiff:
    """Compare two runs. Negative numbers count from the latest, so by default the last two are compared."""
    with connect(neo4j) as database:
        (first, earlier), (second, later) = (read_run(database, project, run) for run in (before, after))
        was, now = (_mappings(database, project, run) for run in (earlier, later))
    old, new = earlier.result, later.result
    conflicts = [{conflict_key(conflict): conflict for conflict in result.conflicts} for result in (old, new)]
    roots = [{conflict_key(conflict): conflict for conflict in result.source_conflicts} for result in (old, new)]
    if not (_has_roots(old) and _has_roots(new)):
        roots = [{}, {}]
    repairs = [old, new] if isinstance(old, Repair) and isinstance(new, Repair) else []
    removals = [_removals(result) for result in repairs] or [{}, {}]
    axioms = [_removed_axioms(result) for result in repairs] or [{}, {}]
    return RunDiff(
        before=first,
        after=second,
        new_mappings=_only_in(now, was),
        vanished_mappings=_only_in(was, now),
        reweighted_mappings=tuple(mapping for key, mapping in now.items() if was.get(key, mapping) != mapping),
        new_conflicts=_only_in(conflicts[1], conflicts[0]),
        vanished_conflicts=_only_in(*conflicts),
        conflicts_truncated=old.conflicts_truncated or new.conflicts_truncated,
        newly_unsatisfiable=tuple(sorted(set(new.unsatisfiable) - set(old.unsatisfiable))),
        no_longer_unsatisfiable=tuple(sorted(set(old.unsatisfiable) - set(new.unsatisfiable))),
        newly_removed=_only_in(removals[1], removals[0]),
        no_longer_removed=_only_in(*removals),
        entities={**old.entities, **new.entities},
        new_source_conflicts=_only_in(roots[1], roots[0]),
        vanished_source_conflicts=_only_in(*roots),
        source_conflicts_truncated=old.source_conflicts_truncated or new.source_conflicts_truncated,
        newly_removed_axioms=_only_in(axioms[1], axioms[0]),
        no_longer_removed_axioms=_only_in(*axioms),
        individuals_differ=(old.consistent_before is None) != (new.consistent_before is None),
        mended_differ=len({each.mended if isinstance(each, Repair) else () for each in (old, new)}) > 1,
    )


def _has_roots(result: Findings) -> bool:
    """Tell whether the roots of the sources' faults were looked for. The first release only named the entities."""
    return bool(result.source_conflicts or result.source_conflicts_truncated or not result.unsatisfiable_in_sources)


def _mappings(database: Database, project: str, run: StoredRun) -> dict[object, Mapping]:
    alignments = read_documents(database, project, run.alignments)
    mappings: Iterable[Mapping] = (row.mapping for alignment in alignments for row in alignment.rows)
    return {mapping_key(each): each for each in sorted(mappings, key=lambda m: (mapping_key(m), m.confidence))}


def _removals(result: Repair) -> dict[object, Removal]:
    return {(mapping_key(each.mapping), each.new_relation): each for each in result.removed + result.weakened}


def _removed_axioms(result: Repair) -> dict[object, RemovedAxiom]:
    return {(each.ontology, each.structure): each for each in result.removed_axioms}


def _only_in(one: dict[Any, Any], other: dict[Any, Any]) -> tuple[Any, ...]:
    return tuple(value for key, value in one.items() if key not in other)


def export_run(neo4j: Server, project: str, output: StrPath, run: int | None = None) -> tuple[str, ...]:
    """Write the alignment that a repair gave, or that a check was given. Returns what a conversion had to leave out."""
    check_alignment_path(output)
    with connect(neo4j) as database:
        _, stored = read_run(database, project, run)
        ontologies, alignments = _inputs(database, project, stored, [output])
    warnings: list[str] = []
    content = render_alignments(
        list(zip(alignments, stored.revisions or [Revision()] * len(alignments), strict=True)),
        output,
        labels={iri: label for ontology in reversed(ontologies) for iri, label in ontology.labels.items()},
        prefixes=prefixes_of(ontologies),
        ontologies=ontologies,
        warn=warnings.append,
    )
    write_files({Path(output): content})
    return tuple(warnings)


def report_run(neo4j: Server, project: str, report: StrPath | Sequence[StrPath], run: int | None = None) -> None:
    """Write the reports that `--report` would have given for a run, by default the latest. No reasoning is repeated."""
    paths = as_list(report)
    for path in paths:
        check_report_path(path)
    with connect(neo4j) as database:
        number, stored = read_run(database, project, run)
        _, alignments = _inputs(database, project, stored, paths)
    result = replace(stored.result, run=number)
    if not result.inputs:  # the first release did not count the skipped rows that claim an axiom
        result = replace(result, unchecked=sum(claims_axiom(*each) for each in result.skipped))
    if isinstance(result, Repair):
        revisions = tuple(zip(alignments, stored.revisions, strict=True))
        revised = tuple(row.mapping for alignment, revision in revisions for row in revision.apply(alignment))
        result = replace(result, revisions=revisions, revised=revised)
    write_files({Path(path): render_report(result, path) for path in paths})


def _inputs(
    database: Database, project: str, run: StoredRun, outputs: Sequence[StrPath]
) -> tuple[list[Ontology], list[Alignment]]:
    """Return a run's ontologies and alignments, or raise an error if one of the outputs is a file of theirs."""
    ontologies, alignments = (read_documents(database, project, each) for each in (run.ontologies, run.alignments))
    files = [each.location for each in ontologies + alignments] + [f for o in ontologies for f in o.imported_files]
    check_outputs(outputs, filter(None, files))
    return ontologies, alignments


def drop_project(neo4j: Server, project: str) -> int:
    """Delete a project's graph, inputs and runs. Returns the number of its nodes."""
    dropped = 0

    def drop_batch(*, last: bool) -> Callable[[Transaction], int]:
        return lambda writer: writer.run("project/drop_batch", project=project, size=BATCH, last=last)[0]["dropped"]

    with connect(neo4j) as database, lock_project(database, project) as lock:
        require_project(lock, project)
        lock.write(lambda transaction: transaction.run("project/drop_runs", project=project))
        while count := lock.write(drop_batch(last=False)):
            dropped += count
        return dropped + lock.write(drop_batch(last=True))
