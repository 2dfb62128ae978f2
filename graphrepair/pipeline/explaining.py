"""The fifth stage: conclude from what was found, and put it into words."""

from collections.abc import Sequence, Set
from dataclasses import replace
from typing import TypeVar

from graphrepair.explanation.conflicts import Narrator
from graphrepair.explanation.findings import findings_of, with_mipps
from graphrepair.explanation.removals import Choice, repair_of
from graphrepair.model.results import Findings, Repair
from graphrepair.pipeline.detecting import Detection, Measures
from graphrepair.pipeline.job import Job
from graphrepair.reasoning.conclusions import Conclusions, conclude
from graphrepair.runtime.log import log
from graphrepair.syntax.wording import counted

_Result = TypeVar("_Result", bound=Findings)


def explain_check(
    job: Job, detection: Detection, measures: Measures, entities: Sequence[str] = (), shown: Set[str] = frozenset()
) -> Findings:
    """Make the result of a check or, for some `entities`, of an explanation.

    `shown` are further entities that the verifier has found unsatisfiable.
    """
    task, reasoning = detection.task, detection.reasoning
    with job.timings.phase("explain", "Explaining the conflicts"):
        conclusions, narrator = _conclude(detection, task.active, shown), Narrator(task, reasoning)
        if detection.comparer:
            from graphrepair.explanation.comparison import compared_findings

            result = compared_findings(task, reasoning, conclusions, narrator, detection.comparer)
        else:
            result = findings_of(task, reasoning, conclusions, narrator)
        result = replace(result, inconsistency_degree=measures.inconsistency_degree, merges=measures.merges)
        if entities:
            from graphrepair.explanation.why import narrowed_to

            result = narrowed_to(entities, result, reasoning, conclusions, narrator)
    return _completed(job, detection, result, narrator)


def explain_repair(job: Job, detection: Detection, choice: Choice) -> Repair:
    """Make the result of a repair."""
    task, reasoning = detection.task, detection.reasoning
    with job.timings.phase("explain", "Explaining the conflicts"):
        conclusions, narrator = _conclude(detection, choice.left), Narrator(task, reasoning)
        removed = task.problem.mappings_in(choice.diagnosis.removed)
        result = repair_of(task, findings_of(task, reasoning, conclusions, narrator, first=removed), choice, narrator)
    return _completed(job, detection, result, narrator)


def _conclude(detection: Detection, judged: Set[int], shown: Set[str] = frozenset()) -> Conclusions:
    found = conclude(
        detection.reasoning, detection.task.active, judged=judged, is_truncated=detection.is_truncated, shown=shown
    )
    log.info(
        "In all: %s and %s.",
        counted(len(found.conflicts), "minimal conflict"),
        counted(len(found.unsatisfiable), "unsatisfiable entity", "unsatisfiable entities"),
    )
    return found


def _completed(job: Job, detection: Detection, result: _Result, narrator: Narrator) -> _Result:
    """Add the job's timings and, if they were asked for, the MIPPs."""
    if job.settings.mipps:
        with job.timings.phase("detect", "Listing MIPPs"):
            result = with_mipps(result, detection.reasoning.paths.mipps(), narrator)
    return replace(result, timings=job.timings)
