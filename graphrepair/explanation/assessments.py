"""An auditor's figures in users' terms: the result of an audit, and the reasons of `--drop-below`."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from graphrepair.auditing.auditor import Auditor
from graphrepair.explanation.findings import conflicts_by_mapping
from graphrepair.integration.statements import entities_of
from graphrepair.integration.task import Task
from graphrepair.model.alignment import Mapping
from graphrepair.model.audit import Assessment, Audit
from graphrepair.model.results import Findings
from graphrepair.runtime.meanwhile import meanwhile
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.wording import percent

_DIGITS = 4
_SIGNALS_IN_A_REASON = 3
# With fewer, a second process costs more than it saves.
_MAPPINGS_FOR_SECOND_PROCESS = 500


def audit_of(task: Task, auditor: Auditor, findings: Findings) -> Audit:
    """List the mappings that the decisions leave, the most doubtful first."""
    problem, labels = task.problem, Labels(task.inputs.ontologies)
    kept = problem.mappings_in(task.ruling.kept) - problem.mappings_in(task.active - task.ruling.kept)
    conflicts = conflicts_by_mapping(findings)

    def weighed(indexes: Sequence[int]) -> list[tuple[float, int, tuple[str, ...], Mapping | None]]:
        return [(auditor.probability(i), i, auditor.signals(i, labels), auditor.better_partner(i)) for i in indexes]

    indexes = sorted(problem.mappings_in(task.active))
    half, is_long = len(indexes) // 2, len(indexes) >= _MAPPINGS_FOR_SECOND_PROCESS
    with meanwhile(partial(weighed, indexes[half:]), is_worthwhile=is_long) as second_half:
        found = weighed(indexes[:half]) + second_half()
    assessments, named = [], set[str]()
    for probability, index, signals, better in sorted(found, key=lambda each: each[:2]):
        mapping = problem.mappings[index]
        named.update(entities_of(mapping), entities_of(better or mapping))
        partner = next((end for end in (better or mapping)[:2] if type(end) is str and end not in mapping[:2]), None)
        own = tuple(conflicts.get(mapping, ()))
        assessments.append(Assessment(mapping, round(probability, _DIGITS), signals, partner, own, index in kept))
    labels.include(named)
    return Audit(mappings=tuple(assessments), findings=replace(findings, entities={**findings.entities, **labels}))


def reasons_to_drop(task: Task, auditor: Auditor, least: float) -> dict[int, str]:
    """Return, for each mapping with a probability under `least` that no decision keeps, why it goes."""
    labels, kept = Labels(task.inputs.ontologies), task.problem.mappings_in(task.ruling.kept)
    reasons = {}
    for exact, index in sorted((auditor.probability(each), each) for each in task.problem.mappings_in(task.active)):
        if (probability := round(exact, _DIGITS)) < least and index not in kept:
            signals = "; ".join(auditor.signals(index, labels)[:_SIGNALS_IN_A_REASON])
            reasons[index] = f"The audit gives it {percent(probability)}, under --drop-below {least:g}: {signals}."
    return reasons
