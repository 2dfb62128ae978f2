"""The last stage: account for the inputs, record the run, and write the files."""

from dataclasses import replace
from typing import TypeVar, cast

from graphrepair.conventions.spelling import Spelling
from graphrepair.errors import TimeLimitError
from graphrepair.explanation.coverage import with_coverage
from graphrepair.graph.paths import Mipps
from graphrepair.integration.task import Task
from graphrepair.model.results import Findings, Repair
from graphrepair.pipeline.detecting import Detection
from graphrepair.pipeline.job import Job
from graphrepair.pipeline.outputs import Outputs, Rendered
from graphrepair.runtime.files import write_files

_Result = TypeVar("_Result", bound=Findings)


def write(job: Job, detection: Detection, result: _Result, outputs: Outputs, *, record: bool = True) -> _Result:
    """Finish the result and write every file of it, or none. With `record`, a Neo4j project keeps it as a run."""
    result = with_coverage(detection.task, result, strict=job.settings.strict)
    result = _demoted(job, detection.task, result, outputs)
    rendered = Rendered({}, ())
    if isinstance(result, Repair):  # first, so that a run is recorded only if it can be written
        with job.timings.phase("write", "Writing the repaired alignment"):
            meant, result = result.revisions, Spelling(detection.task.inputs).repair(result)
            rendered = outputs.render_alignments(detection.task, result, meant)
    if record and job.store.keeps_runs:
        mipps = _mipps_to_store(job, detection.as_given)
        with job.timings.phase("store", "Writing the run to Neo4j"):
            result = replace(result, run=job.store.record(detection.as_given.reasoning.graph, result, mipps))
    result = replace(result, warnings=result.warnings + rendered.warnings + job.store.warnings)
    with job.timings.phase("write", "Writing the files"):
        write_files(rendered.contents | outputs.render_reports(result))
    return result


def _demoted(job: Job, task: Task, result: _Result, outputs: Outputs) -> _Result:
    """Keep a repair's removed rows under the predicate of `--demote`, if there is one."""
    if outputs.demote is None or not isinstance(result, Repair):
        return result
    from graphrepair.explanation.demotions import with_demotions
    from graphrepair.formats.alignments.demotion import predicate_iri

    iri = predicate_iri(outputs.demote, task.inputs, task.predicates)
    demoted = with_demotions(task, result, outputs.demote, iri)
    if not outputs.alignments and not job.store.keeps_runs:
        warning = "--demote changes only the repaired alignment, which is not written. Name an SSSOM file with -o."
        demoted = replace(demoted, warnings=(*demoted.warnings, warning))
    return cast(_Result, demoted)


def _mipps_to_store(job: Job, detection: Detection) -> Mipps:
    """Return all the MIPPs if they were listed anyway, else enough to look at, and none once time has run out."""
    paths = detection.reasoning.paths
    if paths.listed_mipps is not None:
        return paths.listed_mipps
    try:
        with job.deadline(), job.timings.phase("detect", "Listing MIPPs"):
            return detection.reasoning.graph.mipps(detection.task.active, job.settings.budgets.stored_mipps)
    except TimeLimitError:
        return Mipps([], truncated=True)
