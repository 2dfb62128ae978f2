"""The ways through the stages. Start reading here.

    read -> build the graph -> detect <-> choose -> explain -> write

Each stage takes values and returns one. The deadline ends before writing, so that a result is never lost to it.
"""

from graphrepair.errors import UsageError
from graphrepair.explanation.lookup import entities_named
from graphrepair.formats.given import Sources
from graphrepair.integration.mending import places_named
from graphrepair.model.audit import Audit
from graphrepair.model.results import Findings, Repair
from graphrepair.pipeline.choosing import choose
from graphrepair.pipeline.comparing import baseline_reader, compare
from graphrepair.pipeline.detecting import Measures, detect, measure
from graphrepair.pipeline.explaining import explain_check, explain_repair
from graphrepair.pipeline.job import Job, run_job
from graphrepair.pipeline.mending import detect_for_repair
from graphrepair.pipeline.options import Method, Settings
from graphrepair.pipeline.outputs import Outputs
from graphrepair.pipeline.reading import build_graph, read
from graphrepair.pipeline.verifying import verify_check, verify_repair
from graphrepair.pipeline.writing import write


def run_repair(sources: Sources, settings: Settings, method: Method, outputs: Outputs) -> Repair:
    """Find the conflicts, choose what to remove, and write the repaired alignment."""

    def stages(job: Job, sources: Sources) -> Repair:
        with job.deadline():
            task = read(job, sources, weaken=method.weaken, needs_mappings=not method.mend)
            mended = places_named(task.inputs.as_written.ontologies, method.mend)
            outputs.refuse_after_reading(task.inputs, settings)
            graph = build_graph(job, task)
            detection = detect_for_repair(job, task, graph, mended, by_direction=method.removes_directions)
            if method.drop_below:
                from graphrepair.pipeline.dropping import drop_doubtful

                detection = drop_doubtful(job, detection, method, method.drop_below)
            choice = choose(job, detection, method)
            result = explain_repair(job, detection, choice)
            result = verify_repair(job, detection, method, choice, result)
        return write(job, detection, result, outputs)

    if outputs.removed_axioms is not None and not method.mend:
        raise UsageError("--removed-axioms holds the axioms that --mend removes. Add --mend ONTOLOGY.")
    outputs.refuse_before_reading(sources, settings)
    return run_job(stages, sources, settings, must_write=True)


def run_check(sources: Sources, settings: Settings, outputs: Outputs, *, entity: str | None, record: bool) -> Findings:
    """Find and explain the conflicts: all of them, or those of the entities called `entity`."""

    def stages(job: Job, sources: Sources) -> Findings:
        with job.deadline():
            baseline = read_baseline()
            task = read(job, sources)
            outputs.refuse_after_reading(task.inputs, settings)
            entities = [] if entity is None else entities_named(task.problem, entity)
            graph = build_graph(job, task)
            detection = detect(job, task, graph)
            measures = measure(job, detection)
            detection = compare(job, detection, baseline)
            result = explain_check(job, detection, measures, entities)
            result = verify_check(job, detection, result, entities)
        return write(job, detection, result, outputs, record=record)

    outputs.refuse_before_reading(sources, settings)
    read_baseline = baseline_reader(settings, outputs)
    return run_job(stages, sources, settings, must_write=False)


def run_audit(sources: Sources, settings: Settings, outputs: Outputs, top: int | None) -> Audit:
    """Find the conflicts, and weigh every mapping by those and by its other signals."""
    from graphrepair.explanation.assessments import audit_of
    from graphrepair.formats.alignments.assessed import assessed_file
    from graphrepair.pipeline.assessing import assess
    from graphrepair.pipeline.audit_outputs import write_audit

    def stages(job: Job, sources: Sources) -> Audit:
        with job.deadline():
            task = read(job, sources, needs_mappings=True)
            outputs.refuse_after_reading(task.inputs, settings)
            detection = detect(job, task, build_graph(job, task))
            auditor = assess(job, detection)
            findings = explain_check(job, detection, Measures())
            with job.timings.phase("audit", "Giving each mapping its reasons"):
                result = audit_of(task, auditor, findings)
        return write_audit(job, detection, result, outputs, top)

    for path in outputs.alignments:
        assessed_file(path)
    outputs.refuse_before_reading(sources, settings)
    return run_job(stages, sources, settings, must_write=False)
