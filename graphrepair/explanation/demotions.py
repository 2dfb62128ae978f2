"""Keeping the rows that a repair removes, as no axioms and with the reason for each."""

from collections.abc import Iterable
from dataclasses import replace

from graphrepair.formats.alignments.context import expand
from graphrepair.integration.decisions import claim
from graphrepair.integration.statements import mapping_key
from graphrepair.integration.task import Task
from graphrepair.model.alignment import Alignment, Demotion
from graphrepair.model.results import Removal, Repair
from graphrepair.model.skipping import NEGATED
from graphrepair.report.verdict import labels_of
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.wording import counted, listed


def with_demotions(task: Task, result: Repair, predicate: str, iri: str) -> Repair:
    """Return the result with its removed rows demoted to the predicate, in `revisions` and in `revised`."""
    labels = labels_of(result)
    reasons = {mapping_key(each.mapping): _reason(each, result, labels) for each in result.removed}
    denied = _denied(task.inputs.as_written.alignments, iri)
    revisions, gone = [], 0
    for written, (meant, revision) in zip(task.inputs.as_written.alignments, result.revisions, strict=True):
        demoted = {
            index: Demotion(predicate, iri, reasons[mapping_key(meant.rows[index].mapping)])
            for index in sorted(revision.removed)
            if not meant.rows[index].skipped and claim(written.rows[index].mapping, iri) not in denied
        }
        gone += len(revision.removed) - len(demoted)
        revisions.append((meant, replace(revision, demoted=demoted)))
    warning = (
        f"--demote leaves out {counted(gone, 'removed row')}: a Not row denies {predicate} for the same pair, "
        "or the decisions reject a row that was no axiom."
    )
    return replace(
        result,
        revisions=tuple(revisions),
        revised=tuple(row.mapping for alignment, revision in revisions for row in revision.apply(alignment)),
        warnings=result.warnings + (warning,) * bool(gone),
    )


def _reason(removal: Removal, result: Repair, labels: Labels) -> str:
    """Say what went wrong, and then why this mapping went. A comment is read without the report beside it."""
    if not removal.conflicts:
        return removal.reason
    conflict = result.conflicts[removal.conflicts[0]]
    others = [labels.mapping_text(each) for each in conflict.mappings if each != removal.mapping]
    return f"{f'It conflicts with {listed(others)}: ' if others else ''}{conflict.summary} {removal.reason}"


def _denied(alignments: Iterable[Alignment], iri: str) -> set[tuple[str, str, str]]:
    """Return the claims of the `Not` rows with this predicate, which a demoted row would contradict."""
    return {
        claim(row.mapping, iri)
        for alignment in alignments
        for row in alignment.rows
        if row.skipped == NEGATED and expand(row.mapping.relation, alignment.prefixes) == iri
    }
