"""The fourth stage: a strategy chooses what goes, and the detectors confirm that the rest is coherent."""

from collections.abc import Set

from graphrepair.explanation.removals import Choice
from graphrepair.pipeline.detecting import Detection
from graphrepair.pipeline.job import Job
from graphrepair.pipeline.options import Method
from graphrepair.pipeline.restoring import Restoration, restore_closures
from graphrepair.reasoning.conclusions import is_consistent
from graphrepair.reasoning.protocol import Detector, one_by_one
from graphrepair.runtime.log import log
from graphrepair.strategies.protocol import strategy_named


def choose(job: Job, detection: Detection, method: Method) -> Choice:
    """Run the strategy, restore the common closures that it names, and check the outcome."""
    search = detection.search
    with job.timings.phase("repair", "Choosing a repair"):
        diagnosis = strategy_named(method.strategy, method.principles)(search)
        if detection.task.mending and not diagnosis.optimal:
            from graphrepair.strategies.putting_back import with_axioms_put_back

            diagnosis = with_axioms_put_back(search, diagnosis)
        left = search.switches.statements_without(diagnosis.removed)
        if method.keep_subsumptions:
            from graphrepair.pipeline.weakening import keep_subsumptions

            diagnosis, left = keep_subsumptions(detection, diagnosis, left)
        outcome = Restoration({}, detection.reasoning.detectors, left)
        if method.restore:
            outcome = restore_closures(detection, diagnosis, left) or outcome
        log.info(
            "The strategy %s turns %s of %s switches off.",
            method.strategy,
            f"{len(diagnosis.removed):,}",
            f"{len(search.switches.members):,}",
        )
    with job.timings.phase("repair", "Checking the repair"):
        coherent = is_coherent(outcome.detectors, outcome.statements)
    return Choice(
        strategy=method.strategy,
        diagnosis=diagnosis,
        switches=search.switches,
        left=left,
        added=outcome.added,
        dropped=detection.dropped,
        is_coherent=coherent,
        is_consistent=is_consistent(detection.reasoning, left),
    )


def is_coherent(detector: Detector, statements: Set[int]) -> bool:
    """Ask the detectors afresh. Neither a strategy nor the list of conflicts that it was given is taken on trust."""
    return not detector.conflicts(one_by_one(statements)).conflicts
