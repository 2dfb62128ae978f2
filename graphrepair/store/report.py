"""What `load`, `runs` and `neo4j open` print. Each function gives one answer twice: as JSON, and as lines."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from graphrepair.model.results import Removal, RemovedAxiom
from graphrepair.report.json_format import Json, versioned
from graphrepair.report.json_report import conflict_json, mapping_json
from graphrepair.store.runs import Run, RunDiff
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.wording import counted, listed

if TYPE_CHECKING:
    from graphrepair.store.load import Loaded

Report = tuple[Json, list[str]]

_SHOWN = 20
_HEADINGS = ("run", "time (UTC)", "command", "mappings", "unsatisfiable", "conflicts", "removed", "weakened", "added")


def loaded(result: "Loaded") -> Report:
    changes = {"nodes": vars(result.nodes), "arcs": vars(result.arcs)}
    skipped = [mapping_json(each.mapping, reason=each.reason) for each in result.skipped]
    return versioned({**vars(result), **changes, "skipped": skipped}), list(_loaded_lines(result))


def _loaded_lines(result: "Loaded") -> Iterator[str]:
    yield f"The project {result.project} holds {listed([*result.ontologies, counted(result.mappings, 'mapping')], 10)}."
    for noun, changes in (("node", result.nodes), ("arc", result.arcs)):
        written = [f"{count:,} {verb}" for verb, count in vars(changes).items() if count and verb != "total"]
        yield f"  {counted(changes.total, noun)}: {', '.join(written) or 'no change'}"
    if result.skipped:
        yield f"  {counted(len(result.skipped), 'mapping')} stored without arcs. --json gives the reasons."


def exported(project: str, output: str, warnings: Sequence[str]) -> Report:
    return versioned({"project": project, "output": output, "warnings": warnings}), [f"Wrote {output}."]


def reported(project: str, reports: Sequence[str]) -> Report:
    return versioned({"project": project, "reports": reports}), [f"Wrote {listed(reports, len(reports))}."]


def dropped(project: str, nodes: int) -> Report:
    lines = [f"Dropped the project {project} ({counted(nodes, 'node')})."]
    return versioned({"project": project, "dropped": nodes}), lines


def link(project: str, url: str) -> Report:
    return versioned({"project": project, "url": url}), [url]


def saved_views(project: str, folder: Path, files: Sequence[Path]) -> Report:
    lines = [f"Wrote the style sheet and the queries to {folder}. Drop each on Browser's window."]
    return versioned({"project": project, "files": list(map(str, files))}), lines


def projects(runs: dict[str, int]) -> Report:
    lines = [f"{name}  ({counted(count, 'run')})" for name, count in runs.items()]
    document = versioned({"projects": [{"name": name, "runs": count} for name, count in runs.items()]})
    return document, lines or ["No projects yet."]


def history(project: str, runs: Sequence[Run]) -> Report:
    document = versioned({"project": project, "runs": [vars(run) | {"at": run.at.isoformat()} for run in runs]})
    if not runs:
        return document, ["No runs yet. Each check or repair adds one."]
    further = {heading: cells for heading, cell in _FURTHER.items() if any(cells := list(map(cell, runs)))}
    rows = [
        (*_HEADINGS, *further),
        *((*_row(run), *(each[i] for each in further.values())) for i, run in enumerate(runs)),
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    aligned = [
        [cell.ljust(widths[i]) if i in (1, 2) else cell.rjust(widths[i]) for i, cell in enumerate(row)] for row in rows
    ]
    return document, ["  ".join(cells).rstrip() for cells in aligned]


def _row(run: Run) -> tuple[str, ...]:
    return (
        str(run.number),
        f"{run.at:%Y-%m-%d %H:%M:%S}",
        f"{run.command} ({run.strategy})" if run.strategy else run.command,
        f"{run.mappings:,}",
        f"{run.unsatisfiable:,}",
        f"{run.conflicts:,}{'+' * run.conflicts_truncated}",
        *("" if count is None else f"{count:,}" for count in (run.removed, run.weakened, run.added)),
    )


def _source_conflicts(run: Run) -> str:
    return f"{run.source_conflicts:,}{'+' * bool(run.source_conflicts_truncated)}" if run.source_conflicts else ""


def _consistency(run: Run) -> str:
    answers = (each for each in (run.consistent_before, run.consistent_after) if each is not None)
    return ", then ".join(dict.fromkeys("yes" if each else "no" for each in answers))


# Columns that are shown only if some run has something in them.
_FURTHER: dict[str, Callable[[Run], str]] = {
    "source conflicts": _source_conflicts,
    "axioms removed": lambda run: "" if run.removed_axioms is None else f"{run.removed_axioms:,}",
    "consistent": _consistency,
}


def difference(project: str, diff: RunDiff) -> Report:
    fields = {
        "project": project,
        "before": diff.before,
        "after": diff.after,
        "new_mappings": list(map(mapping_json, diff.new_mappings)),
        "vanished_mappings": list(map(mapping_json, diff.vanished_mappings)),
        "reweighted_mappings": list(map(mapping_json, diff.reweighted_mappings)),
        "new_conflicts": list(map(conflict_json, diff.new_conflicts)),
        "vanished_conflicts": list(map(conflict_json, diff.vanished_conflicts)),
        "conflicts_truncated": diff.conflicts_truncated,
        "newly_unsatisfiable": diff.newly_unsatisfiable,
        "no_longer_unsatisfiable": diff.no_longer_unsatisfiable,
        "newly_removed": list(map(_removal_json, diff.newly_removed)),
        "no_longer_removed": list(map(_removal_json, diff.no_longer_removed)),
        "new_source_conflicts": list(map(conflict_json, diff.new_source_conflicts)),
        "vanished_source_conflicts": list(map(conflict_json, diff.vanished_source_conflicts)),
        "source_conflicts_truncated": diff.source_conflicts_truncated,
        "newly_removed_axioms": list(map(_axiom_json, diff.newly_removed_axioms)),
        "no_longer_removed_axioms": list(map(_axiom_json, diff.no_longer_removed_axioms)),
        "individuals_differ": diff.individuals_differ,
        "mended_differ": diff.mended_differ,
    }
    lines = list(_difference_lines(diff))
    heading = f"From run {diff.before} to run {diff.after}{':' if lines else ', nothing changed.'}"
    caveats = list(_caveats(diff))
    return versioned(fields), [heading, *lines, *[""] * bool(lines and caveats), *caveats]


def _caveats(diff: RunDiff) -> Iterator[str]:
    if diff.conflicts_truncated or diff.source_conflicts_truncated:
        yield "A run listed only some of its conflicts, so one may only seem to be new or gone."
    if diff.individuals_differ:
        yield "Only one of the two runs had --individuals, so the other could find no inconsistency."
    if diff.mended_differ:
        yield "The runs differ in --mend. A run with it lists the conflicts that the ontologies' own faults hid."


def _axiom_json(removed: RemovedAxiom) -> Json:
    return {"ontology": removed.ontology, "axiom": removed.axiom, "reason": removed.reason}


def _removal_json(removal: Removal) -> Json:
    return mapping_json(removal.mapping, new_relation=removal.new_relation, reason=removal.reason)


def _difference_lines(diff: RunDiff) -> Iterator[str]:
    labels = Labels()
    labels.update(diff.entities)
    text = labels.mapping_text

    def removal(each: Removal) -> str:
        return text(each.mapping) + (f" (weakened to {each.new_relation})" if each.new_relation else "")

    sections = {
        "New mappings": [text(mapping) for mapping in diff.new_mappings],
        "Vanished mappings": [text(mapping) for mapping in diff.vanished_mappings],
        "New confidences": [f"{text(mapping)} ({mapping.confidence:g})" for mapping in diff.reweighted_mappings],
        "New conflicts": ["; ".join(map(text, conflict.mappings)) for conflict in diff.new_conflicts],
        "Vanished conflicts": ["; ".join(map(text, conflict.mappings)) for conflict in diff.vanished_conflicts],
        "New source conflicts": [conflict.summary for conflict in diff.new_source_conflicts],
        "Vanished source conflicts": [conflict.summary for conflict in diff.vanished_source_conflicts],
        "Newly unsatisfiable": [labels.qualified(iri) for iri in diff.newly_unsatisfiable],
        "No longer unsatisfiable": [labels.qualified(iri) for iri in diff.no_longer_unsatisfiable],
        "Newly removed": [removal(each) for each in diff.newly_removed],
        "No longer removed": [removal(each) for each in diff.no_longer_removed],
        "Newly removed axioms": [each.axiom for each in diff.newly_removed_axioms],
        "No longer removed axioms": [each.axiom for each in diff.no_longer_removed_axioms],
    }
    for heading, items in sections.items():
        if items:
            yield from ("", f"{heading} ({len(items):,})", *(f"  {item}" for item in items[:_SHOWN]))
        if len(items) > _SHOWN:
            yield f"  and {len(items) - _SHOWN:,} more, which --json lists"
