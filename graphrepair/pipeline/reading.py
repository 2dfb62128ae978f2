"""The first two stages: read the inputs, and build their graph."""

import os
from collections.abc import Callable
from functools import partial

from graphrepair.conventions.decisions import interpret_decisions, interpret_file
from graphrepair.conventions.identities import with_identities
from graphrepair.conventions.reading import read_interpreted
from graphrepair.errors import UsageError
from graphrepair.formats.alignments import read_decisions_file
from graphrepair.formats.given import Sources, problem_of
from graphrepair.formats.inputs import as_list
from graphrepair.integration.decisions import ruling_on
from graphrepair.integration.merge_guard import MergeGuard, guard_for
from graphrepair.integration.ownership import Ownership
from graphrepair.integration.task import Task
from graphrepair.model.alignment import Decision
from graphrepair.model.input_file import InputFile
from graphrepair.model.inputs import Inputs, prefixes_of
from graphrepair.model.problem import Problem
from graphrepair.pipeline.job import Job
from graphrepair.pipeline.options import Settings
from graphrepair.reasoning.graph.queries import GraphQueries
from graphrepair.runtime.log import log
from graphrepair.syntax.wording import counted


def read(job: Job, sources: Sources, *, weaken: bool = True, needs_mappings: bool = False) -> Task:
    """Read the ontologies, alignments and decisions, and make a problem of them. What is not given is in the store."""
    settings = job.settings
    warnings: list[str] = []
    with job.timings.phase("read", "Reading the inputs"):
        inputs, is_stored = read_interpreted(
            sources,
            settings.conventions,
            job.store.stored,
            predicates=settings.predicates,
            fetch_imports=settings.fetch_imports,
            needs_mappings=needs_mappings or settings.neo4j is not None,
        )
        inputs = with_identities(inputs) if settings.individuals else inputs
        problem, skipped = problem_of(inputs, with_individuals=settings.individuals)
        decisions, files = _decisions(settings, inputs, warnings.append)
        ruling = ruling_on(problem, decisions, weaken=weaken)
        ownership = Ownership(inputs.ontologies, (each.prefixes for each in inputs.alignments))
        guard = _merge_guard(settings, ownership, warnings.append)
    _log_sizes(problem, len(skipped))
    return Task(
        inputs=inputs,
        problem=problem,
        skipped=skipped,
        decisions=decisions,
        decisions_files=files,
        ruling=ruling,
        ownership=ownership,
        guard=guard,
        is_conservative=settings.conservative,
        predicates=settings.predicates,
        is_stored=is_stored,
        warnings=tuple(warnings),
    )


def build_graph(job: Job, task: Task) -> GraphQueries:
    """Build the integrated graph in the job's store."""
    with job.timings.phase("graph", "Building the integrated graph"):
        queries = job.store.graph(task.problem, None if task.is_stored else task.inputs)
    graph = queries.graph
    log.info("The graph has %s and %s.", counted(len(graph.nodes), "node"), counted(len(graph.arcs), "arc"))
    if graph.ignored:
        log.info("It says only part, or nothing, of %s.", counted(sum(graph.ignored.values()), "axiom"))
    return queries


def _log_sizes(problem: Problem, skipped: int) -> None:
    for ontology in problem.ontologies:
        classes, axioms = counted(len(ontology.classes), "class", "classes"), counted(len(ontology.axioms), "axiom")
        log.info("%s has %s and %s.", ontology.name, classes, axioms)
    mappings, statements = counted(len(problem.mappings), "mapping"), counted(len(problem.statements), "statement")
    log.info("The alignments have %s, as %s, and %s.", mappings, statements, counted(skipped, "skipped row"))


def _decisions(
    settings: Settings, inputs: Inputs, warn: Callable[[str], None]
) -> tuple[tuple[Decision, ...], tuple[InputFile, ...]]:
    """Return the decisions, and the file that they came from if there is one."""
    given = settings.decisions
    if isinstance(given, str | os.PathLike):
        prefixes = prefixes_of(inputs.ontologies)
        interpret = partial(interpret_file, inputs, with_individuals=settings.individuals)
        decisions, file = read_decisions_file(given, settings.predicates, prefixes, warn, interpret)
        return decisions, (file,)
    decisions = (given,) if isinstance(given, Decision) else tuple(given or ())
    if not all(isinstance(each, Decision) for each in decisions):
        raise UsageError("decisions must be the path of one file, or a list of Decision.")
    return interpret_decisions(inputs, decisions), ()


def _merge_guard(settings: Settings, ownership: Ownership, warn: Callable[[str], None]) -> MergeGuard | None:
    if settings.forbid_merges is True:
        return MergeGuard(ownership)
    return guard_for(ownership, as_list(settings.forbid_merges), warn) if settings.forbid_merges else None
