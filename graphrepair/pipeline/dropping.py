"""`--drop-below`: take the most doubtful mappings out before a strategy chooses among the rest."""

from dataclasses import replace

from graphrepair.explanation.assessments import reasons_to_drop
from graphrepair.pipeline.assessing import as_audit_detects, assess
from graphrepair.pipeline.detecting import Detection, open_search
from graphrepair.pipeline.job import Job
from graphrepair.pipeline.options import Method
from graphrepair.reasoning.switches import Switches
from graphrepair.runtime.log import log
from graphrepair.syntax.wording import counted


def drop_doubtful(job: Job, detection: Detection, method: Method, least: float) -> Detection:
    """Return the detection with a search that lacks the mappings to which `audit` gives less than `least`."""
    task, reasoning = detection.task, detection.reasoning
    audited = as_audit_detects(job, detection, method)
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
