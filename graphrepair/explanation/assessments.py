"""An auditor's figures in users' terms: the result of an audit, and the reasons of `--drop-below`."""

from collections import defaultdict
from dataclasses import replace

from graphrepair.auditing.auditor import Auditor
from graphrepair.integration.statements import entities_of
from graphrepair.integration.task import Task
from graphrepair.model.audit import Assessment, Audit
from graphrepair.model.results import Findings
from graphrepair.runtime.deadline import check_time
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.wording import percent

_DIGITS = 4
_SIGNALS_IN_A_REASON = 3


def audit_of(task: Task, auditor: Auditor, findings: Findings) -> Audit:
    """List the mappings that the decisions leave, the most doubtful first."""
    problem, labels = task.problem, Labels(task.inputs.ontologies)
    kept = problem.mappings_in(task.ruling.kept) - problem.mappings_in(task.active - task.ruling.kept)
    conflicts = defaultdict(list)
    for number, conflict in enumerate(findings.conflicts):
        for mapping in conflict.mappings:
            conflicts[mapping].append(number)
    assessments, named = [], set[str]()
    for index in _most_doubtful_first(task, auditor):
        check_time()
        mapping, better = problem.mappings[index], auditor.better_partner(index)
        partner = next((end for end in better[:2] if end not in mapping[:2]), None) if better else None
        named.update(entities_of(mapping), entities_of(better or mapping))
        assessments.append(
            Assessment(
                mapping,
                _probability(auditor, index),
                auditor.signals(index, labels),
                partner if isinstance(partner, str) else None,
                tuple(conflicts.get(mapping, ())),
                index in kept,
            )
        )
    labels.include(named)
    return Audit(mappings=tuple(assessments), findings=replace(findings, entities={**findings.entities, **labels}))


def reasons_to_drop(task: Task, auditor: Auditor, least: float) -> dict[int, str]:
    """Return, for each mapping with a probability under `least` that no decision keeps, why it goes."""
    labels, kept = Labels(task.inputs.ontologies), task.problem.mappings_in(task.ruling.kept)
    reasons = {}
    for index in _most_doubtful_first(task, auditor):
        if (probability := _probability(auditor, index)) < least and index not in kept:
            signals = "; ".join(auditor.signals(index, labels)[:_SIGNALS_IN_A_REASON])
            reasons[index] = f"The audit gives it {percent(probability)}, under --drop-below {least:g}: {signals}."
    return reasons


def _most_doubtful_first(task: Task, auditor: Auditor) -> list[int]:
    return sorted(task.problem.mappings_in(task.active), key=lambda index: (auditor.probabilities[index], index))


def _probability(auditor: Auditor, index: int) -> float:
    return round(auditor.probabilities[index], _DIGITS)
