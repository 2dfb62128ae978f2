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
from graphrepair.reasoning.conclusions import Conclusions, conclude, ignored_by, is_consistent, victims_of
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
        conclusions, narrator = _conclude(detection, task.active, shown), _narrator(detection)
        if detection.comparer:
            from graphrepair.explanation.comparison import compared_findings

            result = compared_findings(task, reasoning, conclusions, narrator, detection.comparer)
        else:
            result = findings_of(task, reasoning, conclusions, narrator)
        result = replace(result, inconsistency_degree=measures.inconsistency_degree, merges=measures.merges)
        if entities:
            from graphrepair.explanation.why import narrowed_to

            result = narrowed_to(entities, result, reasoning, conclusions, narrator)
    return _completed(job, detection, _with_sources(job, detection, result, narrator, entities))


def explain_repair(job: Job, detection: Detection, choice: Choice) -> Repair:
    """Make the result of a repair."""
    task, given = detection.task, detection.as_given
    with job.timings.phase("explain", "Explaining the conflicts"):
        conclusions = _conclude_mended(detection, choice) if task.mending else _conclude(detection, choice.left)
        narrator = _narrator(detection)
        removed = task.problem.mappings_in(choice.diagnosis.removed).union(choice.dropped)
        findings = findings_of(given.task, given.reasoning, conclusions, narrator, first=removed)
        result = repair_of(task, findings, choice, narrator)
        if task.mending:
            from graphrepair.explanation.mending import with_removed_axioms

            result = with_removed_axioms(task, result, detection.reasoning, choice, given.sources.faults(), narrator)
    return _completed(job, given, _with_sources(job, given, result, narrator))


def _narrator(detection: Detection) -> Narrator:
    if detection.before:  # the faults of a mended ontology are conflicts like any other
        return Narrator(detection.task, detection.reasoning)
    return Narrator(detection.task, detection.reasoning, detection.sources.passes_on)


def _with_sources(
    job: Job, detection: Detection, result: _Result, narrator: Narrator, entities: Sequence[str] = ()
) -> _Result:
    """Add the faults of the sources: all of them, or those of some entities."""
    with job.timings.phase("explain", "Looking for the faults of the ontologies"):
        if (faults := detection.sources.faults()) is None:
            return result
        from graphrepair.explanation.sources import with_sources
        from graphrepair.reasoning.sources.faults import narrowed_to

        if entities:
            faulty = (each for each in entities if each in result.unsatisfiable_in_sources)
            faults = narrowed_to(faulty, faults, detection.reasoning)
        return with_sources(result, faults, detection.reasoning.paths.graph, narrator.labels)


def _conclude_mended(detection: Detection, choice: Choice) -> Conclusions:
    """Conclude what is wrong from the inputs as they are given, and take the conflicts from the repair."""
    from graphrepair.explanation.mending import deciding_conflicts

    given = detection.as_given
    given.sources.learn_from(detection.reasoning.detectors)
    detectors, conflicts = given.reasoning.detectors, deciding_conflicts(detection.reasoning, choice)
    in_sources = detectors.unsatisfiable_in_sources | given.sources.shown
    blamed = {each.entity for each in conflicts.values() if each.makes_unsatisfiable}
    return Conclusions(
        conflicts=conflicts,
        unsatisfiable=victims_of(detectors, given.task.active, blamed) - in_sources,
        unsatisfiable_in_sources=in_sources,
        ignored=ignored_by(detection.reasoning, choice.left),
        is_truncated=False,
        is_exhaustive=not choice.diagnosis.removed,
        is_consistent=is_consistent(detection.reasoning, detection.task.active),
    )


def _conclude(detection: Detection, judged: Set[int], shown: Set[str] = frozenset()) -> Conclusions:
    found = conclude(
        detection.reasoning, detection.task.active, judged=judged, is_truncated=detection.is_truncated, shown=shown
    )
    found = found._replace(
        unsatisfiable=found.unsatisfiable - detection.sources.shown,
        unsatisfiable_in_sources=found.unsatisfiable_in_sources | detection.sources.shown,
        is_consistent=found.is_consistent and not detection.sources.is_inconsistent,
    )
    log.info(
        "In all: %s and %s.",
        counted(len(found.conflicts), "minimal conflict"),
        counted(len(found.unsatisfiable), "unsatisfiable entity", "unsatisfiable entities"),
    )
    return found


def _completed(job: Job, detection: Detection, result: _Result) -> _Result:
    """Add the job's timings and, if they were asked for, the MIPPs."""
    if job.settings.mipps:
        with job.timings.phase("detect", "Listing MIPPs"):
            result = with_mipps(
                result, detection.reasoning.paths.mipps(), Narrator(detection.task, detection.reasoning)
            )
    return replace(result, timings=job.timings)
