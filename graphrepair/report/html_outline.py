"""What the HTML report's frame holds for a result: its figures and its tabs. Each appears only where it has meaning."""

from collections.abc import Iterator
from typing import NamedTuple

from graphrepair.model.audit import Audit
from graphrepair.model.results import Findings, Repair
from graphrepair.report.audit import doubtful_count


class Figure(NamedTuple):
    number: int
    name: str


class Tab(NamedTuple):
    panel: str  # the id of what it shows
    title: str
    number: int


def _is_about_mappings(result: Findings) -> bool:
    """Return whether anything can be told of mappings. Sources that have no model hide what they do."""
    return bool(result.conflicts) or (result.has_alignment and not result.has_inconsistent_sources)


def figures(result: Findings) -> Iterator[Figure]:
    """Yield the figures of the header."""
    if result.comparison and not result.has_alignment:
        yield Figure(len(result.comparison.newly_unsatisfiable), "new")
    elif result.comparison:
        yield from (Figure(result.comparison.new, "new"), Figure(len(result.comparison.mended), "mended"))
    yield from _of_mappings(result) if _is_about_mappings(result) else _of_sources(result)
    if result.skipped:
        yield Figure(len(result.skipped), "unchecked")
    if isinstance(result, Repair):
        yield from _of_repair(result)


def audit_figures(audit: Audit) -> Iterator[Figure]:
    yield from (Figure(len(audit.mappings), "mappings"), Figure(doubtful_count(audit), "doubtful"))
    yield Figure(sum(bool(each.conflicts) for each in audit.mappings), "in a conflict")
    if audit.findings.skipped:
        yield Figure(len(audit.findings.skipped), "unchecked")


def tabs(result: Findings, *, mappings: int, notes: int, is_audit: bool = False, is_live: bool = False) -> list[Tab]:
    """Return the tabs that have content, and that of the conflicts wherever there could have been one."""
    others = [
        Tab("faults", "Ontology faults", len(result.source_causes)),
        Tab("removed-axioms", "Removed axioms", len(result.removed_axioms) if isinstance(result, Repair) else 0),
        Tab("mended", "Mended", len(result.mended_conflicts or ())),
        Tab("mappings", "Mappings to review", mappings),
        Tab("unsatisfiable", "Unsatisfiable", len(result.unsatisfiable) + len(result.unsatisfiable_in_sources)),
        Tab("mipps", "MIPPs", len(result.mipps or ())),
        Tab("skipped", "Skipped", len(result.skipped)),
        Tab("inputs", "Inputs", len(result.inputs)),
        Tab("notes", "Notes", notes),
    ]
    conflicts = [Tab("conflicts", "Conflicts", len(result.conflicts))] * _is_about_mappings(result)
    shown = conflicts + [tab for tab in others if tab.number]
    if is_live:
        return [Tab("review", "Review", 0), *shown]
    return sorted(shown, key=lambda tab: not (is_audit and tab.panel == "mappings"))


def _of_mappings(result: Findings) -> Iterator[Figure]:
    yield Figure(result.mappings, "mappings")
    unsure = "or more conflicts" if result.conflicts else "conflicts found"
    yield Figure(len(result.conflicts), "conflicts" if result.conflicts_exhaustive else unsure)
    if result.unsatisfiable or result.consistent_before is not False:
        yield Figure(len(result.unsatisfiable), "unsatisfiable")
    if result.unsatisfiable_in_sources:
        yield Figure(len(result.unsatisfiable_in_sources), "more without mappings")


def _of_sources(result: Findings) -> Iterator[Figure]:
    contradictions = sum(each.inconsistent for each in result.source_conflicts)
    if contradictions:
        yield _counted(contradictions, "contradiction")
    if result.unsatisfiable_in_sources or not contradictions:
        yield Figure(len(result.unsatisfiable_in_sources), "unsatisfiable")
    if result.source_conflicts and not contradictions and not result.explained:
        roots = len(result.source_conflicts)
        yield Figure(roots, "or more roots") if result.source_conflicts_truncated else _counted(roots, "root")
        yield _counted(len(result.source_causes), "cause")


def _of_repair(result: Repair) -> Iterator[Figure]:
    if result.has_alignment:
        removed = len(result.removed)
        yield _counted(removed, "mapping", " removed") if result.mended else Figure(removed, "removed")
    if result.weakened:
        yield Figure(len(result.weakened), "weakened")
    if result.mended:
        yield _counted(len(result.removed_axioms), "axiom", " removed")


def _counted(number: int, noun: str, rest: str = "") -> Figure:
    return Figure(number, noun + "s" * (number != 1) + rest)
