"""The start of a review: the stages of a repair and an audit, on the alignment without any decision."""

from dataclasses import replace
from typing import NamedTuple

from graphrepair.explanation.assessments import audit_of
from graphrepair.explanation.coverage import with_coverage
from graphrepair.integration.task import Task
from graphrepair.model.audit import Audit
from graphrepair.pipeline.assessing import as_audit_detects, assess
from graphrepair.pipeline.detecting import Detection, Measures
from graphrepair.pipeline.explaining import explain_check
from graphrepair.pipeline.job import Job
from graphrepair.pipeline.mending import detect_for_repair
from graphrepair.pipeline.options import Method
from graphrepair.pipeline.reading import build_graph
from graphrepair.reviewing.solving import Solver


class Opening(NamedTuple):
    """What stays the same through a review, whatever is decided."""

    job: Job
    method: Method
    detection: Detection
    solver: Solver  # it has the repair without any decision
    audit: Audit


def opening_of(job: Job, task: Task, method: Method) -> Opening:
    """Find the conflicts and weigh the mappings. The task has no decisions, so a resumed review starts the same."""
    detection = detect_for_repair(job, task, build_graph(job, task), (), by_direction=False)
    solver = Solver(job, detection, method)
    repaired, choice, _ = solver.solve(())
    audited = as_audit_detects(job, detection, method)
    auditor = (
        assess(job, repaired, choice.diagnosis.removed) if audited is detection and choice else assess(job, audited)
    )
    findings = explain_check(job, detection, Measures())
    with job.timings.phase("audit", "Giving each mapping its reasons"):
        audit = audit_of(task, auditor, findings)
    return Opening(
        job, method, detection, solver, replace(audit, findings=with_coverage(task, audit.findings, strict=False))
    )
