"""`--drop-below`: take the most doubtful mappings out before a strategy chooses among the rest."""

from dataclasses import replace

from graphrepair.explanation.assessments import reasons_to_drop
from graphrepair.integration.task import Task
from graphrepair.pipeline.assessing import assess
from graphrepair.pipeline.detecting import Detection, detect, open_search
from graphrepair.pipeline.job import Job
from graphrepair.pipeline.options import Method
from graphrepair.reasoning.switches import Switches
from graphrepair.runtime.log import log
from graphrepair.syntax.wording import counted


def drop_doubtful(job: Job, detection: Detection, method: Method, least: float) -> Detection:
    """Return the detection with a search that lacks the mappings to which `audit` gives less than `least`."""
    task, reasoning = detection.task, detection.reasoning
    audited = _as_audit_detects(job, detection, method)
    dropped = reasons_to_drop(replace(audited.task, ruling=task.ruling), assess(job, audited), least)
    log.info("%s under the probability %g.", counted(len(dropped), "mapping is", "mappings are"), least)
    if not dropped:
        return detection
    with job.timings.phase("detect", "Looking for conflicts among the other mappings"):
        active = task.active.difference(*(task.problem.statements_of[index] for index in dropped))
        switches = Switches(task.problem, active, task.ruling.kept, whole=not method.removes_directions)
        listings = reasoning.detectors.cheap_listings(switches.switch_of)
        search = open_search(task, reasoning._replace(paths=reasoning.paths.among(active)), switches, listings)
    return detection._replace(search=search, dropped=dropped)


def _as_audit_detects(job: Job, detection: Detection, method: Method) -> Detection:
    """Return a detection without the options that `audit` does not have, so that the probabilities are the same."""
    given = detection.as_given
    plain = _plain(given.task)
    if plain is given.task and not method.removes_directions:
        return given
    return detect(job, plain, given.reasoning.graph.queries)


def _plain(task: Task) -> Task:
    return replace(task, guard=None, is_conservative=False) if task.guard or task.is_conservative else task
