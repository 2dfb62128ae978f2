"""The stage of an audit: weigh each mapping by its names, its neighbours and its conflicts."""

from graphrepair.auditing.auditor import Auditor
from graphrepair.pipeline.detecting import Detection
from graphrepair.pipeline.job import Job
from graphrepair.strategies.evidence import cheapest_removal


def assess(job: Job, detection: Detection) -> Auditor:
    """Weigh the signals of every mapping. The default repair runs first, as what it removes is one of them."""
    task, search = detection.task, detection.search
    problem, graph = task.problem, detection.reasoning.graph.queries.graph
    with job.timings.phase("repair", "Choosing a repair"):
        removed = problem.mappings_in(cheapest_removal(search))
    with job.timings.phase("audit", "Weighing the mappings"):
        conflicts = {problem.mappings_in(conflict.statements) for conflict in search.conflicts.values()}
        return Auditor(problem, graph, task.active, conflicts, removed, job.settings.budgets)
