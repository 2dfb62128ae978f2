"""The stage of an audit: weigh each mapping by its names, its neighbours and its conflicts."""

from collections.abc import Iterable
from dataclasses import replace

from graphrepair.auditing.auditor import Auditor
from graphrepair.integration.task import Task
from graphrepair.pipeline.detecting import Detection, detect
from graphrepair.pipeline.job import Job
from graphrepair.pipeline.options import Method
from graphrepair.strategies.evidence import cheapest_removal


def assess(job: Job, detection: Detection, switches: Iterable[int] | None = None) -> Auditor:
    """Weigh the signals of every mapping. One is what the default repair removes: these `switches`, if that has run."""
    task, search = detection.task, detection.search
    problem, graph = task.problem, detection.reasoning.graph.queries.graph
    with job.timings.phase("repair", "Choosing a repair"):
        removed = problem.mappings_in(cheapest_removal(search) if switches is None else switches)
    with job.timings.phase("audit", "Weighing the mappings"):
        conflicts = {problem.mappings_in(conflict.statements) for conflict in search.conflicts.values()}
        return Auditor(problem, graph, task.active, conflicts, removed, job.settings.budgets)


def as_audit_detects(job: Job, detection: Detection, method: Method) -> Detection:
    """Return a detection without the options that `audit` does not have, so that the probabilities are the same."""
    given = detection.as_given
    plain = _plain(given.task)
    if plain is given.task and not method.removes_directions:
        return given
    return detect(job, plain, given.reasoning.graph.queries)


def _plain(task: Task) -> Task:
    return replace(task, guard=None, is_conservative=False) if task.guard or task.is_conservative else task
