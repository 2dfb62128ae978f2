"""`--verify`: a full OWL 2 reasoner checks the result, and the stages before it run again until it agrees.

Each function starts from a finished result, so that there is one to return if time runs out or Java fails.
"""

from collections import Counter
from collections.abc import Sequence, Set
from dataclasses import replace
from typing import TYPE_CHECKING, TypeVar

from graphrepair.errors import ServiceError, TimeLimitError
from graphrepair.explanation.coverage import ignored_axioms
from graphrepair.explanation.removals import Choice
from graphrepair.integration.statements import extended
from graphrepair.model.gaps import Gap
from graphrepair.model.problem import Problem
from graphrepair.model.results import Findings, Repair
from graphrepair.pipeline.choosing import choose, is_coherent
from graphrepair.pipeline.comparing import search_for_new
from graphrepair.pipeline.detecting import Detection, measure
from graphrepair.pipeline.explaining import explain_check, explain_repair
from graphrepair.pipeline.job import Job
from graphrepair.pipeline.mending import refuse_inconsistent
from graphrepair.pipeline.options import Method
from graphrepair.reasoning.protocol import ConflictSet, Detector, one_by_one
from graphrepair.runtime.log import log
from graphrepair.strategies.evidence import cheapest_removal
from graphrepair.syntax.wording import counted

if TYPE_CHECKING:
    from graphrepair.reasoning.verifier import VerifierDetector

_Result = TypeVar("_Result", bound=Findings)


def verify_check(job: Job, detection: Detection, result: Findings, entities: Sequence[str] = ()) -> Findings:
    """Add the conflicts and the unsatisfiable entities that only the reasoner finds."""
    if job.settings.verifier is None:
        return result
    search = detection.search
    try:
        with _verifier(job, detection.task.problem) as verifier:
            while _learn(job, detection, verifier, search.switches.statements_without(cheapest_removal(search))):
                result = explain_check(job, detection, measure(job, detection), entities)
            shown: Set[str] = frozenset()
            if result.consistent_before:
                _learn_inconsistency(job, detection, verifier, detection.task.active)
            if not detection.task.has_alignment:
                _learn_source_faults(job, detection, verifier)
            elif not result.coherent_before:
                shown = _further_unsatisfiable(job, detection, verifier, result, entities)
            if not result.coherent_before or detection.comparer or detection.sources.has_learnt:
                measures = measure(job, detection)
                search_for_new(job, detection, shown, verifier)
                result = explain_check(job, detection, measures, entities, shown)
            return _agreed(detection, result, verifier, detection.task.active)
    except (TimeLimitError, ServiceError) as error:
        return _not_verified(result, str(error))


def verify_repair(job: Job, detection: Detection, method: Method, choice: Choice, result: Repair) -> Repair:
    """Choose again, with the conflicts that the reasoner finds in the repaired alignment, until it finds none."""
    if job.settings.verifier is None:
        return result
    try:
        with _verifier(job, detection.task.problem) as verifier:
            while choice.is_coherent and _learn(job, detection, verifier, choice.left):
                result = replace(result, coherent_after=False)  # how it stands if time runs out now
                choice = choose(job, detection, method)
                result = explain_repair(job, detection, choice)
            refuse_inconsistent(detection)
            if not choice.is_coherent:
                return _not_verified(result, "The reasoner is not asked about a repair that leaves a conflict.")
            if choice.added and not _holds_with_closures(job, detection, choice):
                result = replace(result, coherent_after=False)
                result = explain_repair(job, detection, choice._replace(added={}))
                warning = "The common closures were not restored, as the reasoner found a conflict among them."
                result = replace(result, warnings=(*result.warnings, warning))
            return _agreed(detection, result, verifier, choice.left)
    except (TimeLimitError, ServiceError) as error:
        return _not_verified(result, str(error))


def _verifier(job: Job, problem: Problem) -> "VerifierDetector":
    from graphrepair.reasoning.verifier import VerifierDetector

    return VerifierDetector(problem, str(job.settings.verifier), job.settings.budgets)


def _learn(job: Job, detection: Detection, verifier: "VerifierDetector", active: Set[int]) -> bool:
    """Teach the job's detectors the conflicts that the verifier finds among these statements. Tell if it found any."""
    with job.timings.phase("verify", f"Verifying with {verifier.name}"):
        conflicts = verifier.conflicts(one_by_one(active)).conflicts
        for conflict in conflicts:
            detection.reasoning.detectors.learn(conflict, verifier.justify(conflict))
    log.info("The %s detector finds %s.", verifier.name, counted(len(conflicts), "further conflict"))
    return bool(conflicts) or _learn_inconsistency(job, detection, verifier, active)


def _learn_inconsistency(job: Job, detection: Detection, verifier: "VerifierDetector", active: Set[int]) -> bool:
    """Do the same for the facts, if they take part. Where no statement is to blame, the sources get the fault."""
    if not detection.task.problem.with_individuals or detection.sources.is_inconsistent:
        return False
    with job.timings.phase("verify", f"Asking {verifier.name} whether the facts have a model"):
        found = verifier.inconsistency(active)
    if found and found.statements:
        conflict = ConflictSet(found.statements, found.individual, verifier.name, is_inconsistency=True)
        detection.reasoning.detectors.learn(conflict, found.axioms)
    elif found:
        detection.sources.learn_inconsistency(found.individual, found.axioms, verifier.name)
    return bool(found and found.statements)


def _learn_source_faults(job: Job, detection: Detection, verifier: Detector) -> None:
    with job.timings.phase("verify", "Asking the reasoner for unsatisfiable classes"):
        known = detection.reasoning.detectors.unsatisfiable_in_sources
        if further := verifier.unsatisfiable(frozenset(), known) - known:
            detection.sources.learn(verifier, further)


def _further_unsatisfiable(
    job: Job, detection: Detection, verifier: Detector, result: Findings, entities: Sequence[str]
) -> frozenset[str]:
    """Find the entities that the result misses, and learn a conflict for each of `entities` that has none yet."""
    active, detectors = detection.task.active, detection.reasoning.detectors
    with job.timings.phase("verify", "Asking the reasoner for unsatisfiable classes"):
        known = detectors.unsatisfiable_in_sources.union(result.unsatisfiable)
        further = verifier.unsatisfiable(active, known) - known
        if further:
            further -= verifier.unsatisfiable(frozenset())
        for entity in entities:
            is_unexplained = entity in further.union(result.unsatisfiable) and not detectors.refute(entity, active)
            if is_unexplained and (conflict := verifier.refute(entity, active)):
                detectors.learn(conflict, verifier.justify(conflict))
    return further


def _holds_with_closures(job: Job, detection: Detection, choice: Choice) -> bool:
    problem = extended(detection.task.problem, choice.left, list(choice.added))
    with job.timings.phase("verify", "Verifying the restored closures"), _verifier(job, problem) as verifier:
        every = problem.all_statements
        return is_coherent(verifier, every) and not (problem.with_individuals and verifier.inconsistency(every))


def _agreed(detection: Detection, result: _Result, verifier: "VerifierDetector", judged: Set[int]) -> _Result:
    """Mark the result as verified. It is complete if it was so before, or if the verifier ignored nothing."""
    task, facts, ignored = detection.task, detection.reasoning.facts, result.ignored_axioms
    if not result.complete:
        unseen = Counter(verifier.ignored(task.active))
        if facts:  # the verifier tests entities without the facts, and tests no facts that are inconsistent anyway
            unseen |= facts.ignored_of_entities(judged)
            unseen[Gap.INCONSISTENT_SOURCES] = len(task.problem.facts) * detection.sources.is_inconsistent
        if subsumptions := detection.reasoning.subsumptions:  # the verifier is not asked about those
            unseen.update(subsumptions.ignored(judged))
        in_sources = frozenset(result.unsatisfiable_in_sources)
        ignored = ignored_axioms(task, detection.reasoning.paths.graph, in_sources, unseen)
    warnings = (*result.warnings, *verifier.warnings)
    return replace(result, verified=True, complete=not ignored, ignored_axioms=ignored, warnings=warnings)


def _not_verified(result: _Result, why: str) -> _Result:
    return replace(
        result, verified=False, complete=False, warnings=(*result.warnings, f"The result is not verified. {why}")
    )
