"""The files that an audit writes, and its figures in a Neo4j project."""

from dataclasses import replace
from pathlib import Path

from graphrepair.conventions.spelling import Spelling
from graphrepair.explanation.coverage import with_coverage
from graphrepair.formats.alignments.assessed import render_assessed
from graphrepair.integration.statements import mapping_key
from graphrepair.integration.task import Task
from graphrepair.model.audit import Audit
from graphrepair.pipeline.detecting import Detection
from graphrepair.pipeline.job import Job
from graphrepair.pipeline.outputs import Outputs
from graphrepair.report import render_report
from graphrepair.runtime.files import StrPath, write_files


def write_audit(job: Job, detection: Detection, result: Audit, outputs: Outputs, top: int | None) -> Audit:
    """Finish the result and write every file of it, or none. A Neo4j project gets the figures on its arcs."""
    task, warnings = detection.task, list[str]()
    with job.timings.phase("write", "Writing the files"):
        contents = {Path(path): _table(task, result, path, warnings) for path in outputs.alignments}
    if job.store.keeps_runs:
        with job.timings.phase("store", "Writing the probabilities to Neo4j"):
            job.store.record_audit(detection.reasoning.graph, result)
    findings = with_coverage(task, result.findings, strict=job.settings.strict)
    findings = replace(findings, warnings=(*findings.warnings, *warnings, *job.store.warnings))
    result = replace(result, findings=findings)
    with job.timings.phase("write", "Writing the files"):
        write_files(contents | {Path(path): render_report(result, path, top) for path in outputs.reports})
    return result


def _table(task: Task, result: Audit, path: StrPath, warnings: list[str]) -> bytes:
    """Render the rows as they are written, each with the assessment of what it means."""
    by_key = {mapping_key(each.mapping): each for each in result.mappings}
    assessed = [
        [None if row.skipped else by_key.get(mapping_key(row.mapping)) for row in meant.rows]
        for meant in task.inputs.alignments
    ]
    spelling = Spelling(task.inputs)
    return render_assessed(
        list(zip(task.inputs.as_written.alignments, assessed, strict=True)),
        path,
        labels=spelling.labels(),
        prefixes=spelling.prefixes(),
        ontologies=task.inputs.ontologies,
        warn=warnings.append,
    )
