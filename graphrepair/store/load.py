"""`load`: storing ontologies and alignments in a project, without a run."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Unpack

from graphrepair.conventions.identities import with_identities
from graphrepair.conventions.options import ConventionOptions, only_conventions
from graphrepair.conventions.reading import read_interpreted
from graphrepair.formats.given import Alignments, Ontologies, Sources, problem_of, sources_of
from graphrepair.integration.statements import Integration
from graphrepair.model.inputs import Inputs
from graphrepair.model.results import Skipped
from graphrepair.runtime.collector import collector_paused
from graphrepair.runtime.deadline import time_limit
from graphrepair.runtime.log import verbosely
from graphrepair.runtime.progress import Timings
from graphrepair.store import open_project
from graphrepair.store.address import Server
from graphrepair.store.retrying import restarting
from graphrepair.store.synchronising import Changes


@dataclass(frozen=True, kw_only=True)
class Loaded:
    """The result of `load`."""

    project: str
    ontologies: tuple[str, ...]
    mappings: int
    nodes: Changes
    arcs: Changes
    skipped: tuple[Skipped, ...]
    warnings: tuple[str, ...]
    timings: Mapping[str, float] = field(compare=False)


def load(
    ontologies: Ontologies | None = None,
    alignment: Alignments | None = None,
    *,
    neo4j: Server,
    project: str,
    predicates: Mapping[str, str] | None = None,
    fetch_imports: bool = False,
    individuals: bool = False,
    timeout: float | None = None,
    verbose: bool = False,
    **options: Unpack[ConventionOptions],
) -> Loaded:
    """Store the integrated graph, writing only what differs. Ontologies or alignments that are not given stay.

    Facts and mappings between individuals are always stored. `individuals` only has those mappings counted as usable.
    """
    timings, conventions = Timings(), only_conventions(options)

    def job(sources: Sources) -> tuple[Inputs, Integration, Changes, Changes]:
        with open_project(neo4j, project) as store, collector_paused():
            with timings.phase("read", "Reading the inputs"):
                inputs, _ = read_interpreted(
                    sources, conventions, store.stored, predicates=predicates, fetch_imports=fetch_imports
                )
                inputs = with_identities(inputs) if individuals else inputs
                integration = problem_of(inputs, with_individuals=individuals)
            with timings.phase("graph", "Building the integrated graph"):
                return inputs, integration, *store.load(integration.problem, inputs)[1:]

    with verbosely(verbose), time_limit(timeout):
        inputs, (problem, skipped), nodes, arcs = restarting(job, sources_of(ontologies, alignment), timeout=timeout)
    warnings = [ontology.warnings for ontology in inputs.ontologies] + [each.warnings for each in inputs.alignments]
    return Loaded(
        project=project,
        ontologies=tuple(ontology.name for ontology in inputs.ontologies),
        mappings=len(problem.mappings),
        nodes=nodes,
        arcs=arcs,
        skipped=skipped,
        warnings=tuple(warning for each in warnings for warning in each),
        timings=timings,
    )
