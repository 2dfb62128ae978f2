"""The faults of the sources, and the axioms that `--mend` removes, as lines for a terminal."""

from collections.abc import Iterator
from itertools import groupby

from graphrepair.model.results import Findings, Repair, SourceCause
from graphrepair.report.lines import Line, Style
from graphrepair.report.terminal_proofs import Proofs, more
from graphrepair.report.verdict import cause_figures, labels_of
from graphrepair.syntax.wording import listed

# Causes shown beside an alignment's own conflicts, and roots named of a cause.
_BRIEF_CAUSES = 3
_NAMED_ROOTS = 8


def causes_in_full(result: Findings, proofs: Proofs, most: int | None) -> Iterator[Line]:
    """Yield each cause with what to change, and with one of its roots as an example. Without `most`, all are shown."""
    for number, cause in enumerate(result.source_causes[:most], 1):
        yield from (Line(), Line(f"Cause {number} ({cause_figures(cause, result)})", Style.HEADING))
        yield from (Line(f"  {cause.summary}"), Line(f"  {cause.advice}", Style.NOTE))
        yield from _roots(cause, result, proofs, in_full=most is None)
    yield from more(len(result.source_causes), "cause", most)


def causes_in_short(result: Findings, most: int | None) -> Iterator[Line]:
    """Yield a line for each of the largest causes."""
    most = most and _BRIEF_CAUSES
    if result.source_causes:
        yield from (Line(), Line("Faults of the ontologies themselves", Style.HEADING))
    for cause in result.source_causes[:most]:
        first = result.source_conflicts[cause.conflicts[0]]
        summary = cause.summary if cause.conflicts[1:] else first.summary
        yield Line(f"  {summary.removesuffix('.')} ({cause_figures(cause, result)})")
    yield from more(len(result.source_causes), "cause", most)


def removed_axioms(result: Repair, most: int | None) -> Iterator[Line]:
    """Yield the axioms that go. Those in a row with one reason share its line."""
    if result.removed_axioms:
        yield from (Line(), Line("Removed axioms", Style.HEADING))
    for reason, removed in groupby(result.removed_axioms[:most], lambda each: each.reason):
        for each in removed:
            yield Line(f"  {each.axiom}" + f"  (from {each.ontology})" * (len(result.mended) > 1), Style.BAD)
        yield Line(f"    why      {reason}")
    yield from more(len(result.removed_axioms), "axiom", most)


def _roots(cause: SourceCause, result: Findings, proofs: Proofs, *, in_full: bool) -> Iterator[Line]:
    roots = [result.source_conflicts[index] for index in cause.conflicts]
    shown = roots if in_full else [min(roots[:_NAMED_ROOTS], key=lambda root: len(root.axioms))]
    for root in shown:
        word = "clash" if root.inconsistent or result.explained else "root"
        toll = f" (drags down {root.affected:,})" if 1 < root.affected < cause.affected else ""
        yield Line(
            f"    {word:8} {root.summary.removesuffix('.')}{toll}",
            Style.BAD,
        )
        yield from proofs.evidence(root, with_axioms=True)
    if others := [] if in_full else [root for root in roots if root is not shown[0]]:
        labels = labels_of(result)
        yield Line(f"    likewise {listed([labels.qualified(root.entity) for root in others], _NAMED_ROOTS)}")
