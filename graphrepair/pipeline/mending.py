"""`--mend`: go on with a problem in which the axioms of some ontologies can be switched off like mappings."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from graphrepair.errors import InconsistencyError
from graphrepair.graph.rules import construct
from graphrepair.integration.mending import opened, sources_of_axioms
from graphrepair.integration.task import Mending, Task
from graphrepair.model.axioms import AnyAxiom
from graphrepair.model.renaming import renamed
from graphrepair.model.signature import COMPOSITE, entities_in
from graphrepair.pipeline.detecting import Detection, detect
from graphrepair.pipeline.job import Job
from graphrepair.reasoning.graph.queries import GraphQueries, LocalQueries
from graphrepair.runtime.log import log
from graphrepair.syntax.wording import counted

_OF_ROLES = (
    *COMPOSITE,
    "SubObjectPropertyOf",
    "EquivalentObjectProperties",
    "InverseObjectProperties",
    "SymmetricObjectProperty",
)


def detect_for_repair(
    job: Job, task: Task, graph: GraphQueries, places: Sequence[int], *, by_direction: bool
) -> Detection:
    """Return the detection that a repair is chosen in, with the axioms of the ontologies at `places` as switches.

    It raises InconsistencyError if what cannot go has no model, as no repair could then be checked.
    """
    if places:
        unprotected = replace(task, ruling=task.ruling._replace(kept=frozenset()))  # an axiom may yet settle those
        before = detect(job, unprotected, graph)
        detection = detect(job, *_opened(job, task, before, places), by_direction=by_direction, before=before)
    else:
        detection = detect(job, task, graph, by_direction=by_direction)
    refuse_inconsistent(detection)
    return detection


def refuse_inconsistent(detection: Detection) -> None:
    """Raise InconsistencyError if what cannot go is known to have no model."""
    if detection.sources.is_inconsistent:
        from graphrepair.explanation.sources import inconsistency_message

        raise InconsistencyError(inconsistency_message(detection.task, detection.sources.faults()))


def _opened(job: Job, task: Task, before: Detection, places: Sequence[int]) -> tuple[Task, GraphQueries]:
    from graphrepair.strategies.axiom_costs import AxiomCosts

    with job.timings.phase("sources", "Looking for the faults of the ontologies"):
        sources = sources_of_axioms(task.problem, task.inputs.as_written.ontologies, places, _meaning(task))
        faults = before.sources.faults()
        cost = AxiomCosts(
            (group.entities, [each.suspects for each in (*group.mistaken, *group.likewise)])
            for group in (faults.groups if faults else ())
        )
        roots = (root for group in (faults.groups if faults else ()) for root in group.roots)
        fixed = _around_chains(task.problem.axioms).difference(*(root.justification.axioms for root in roots))
        costs = {
            axiom: cost(axiom, is_imported=any(each.is_imported for each in sources[axiom]))
            for axiom in _suspects(job, before, sources.keys())
            if axiom not in fixed
        }
        problem = opened(task.problem, costs)
        log.info("%s may go.", counted(len(costs), "axiom"))
        mending = Mending(tuple(places), {axiom: sources[axiom] for axiom in costs})
        graph = LocalQueries(problem, construct(problem))
    return replace(task, problem=problem, mending=mending), graph


def _around_chains(axioms: Sequence[AnyAxiom]) -> set[AnyAxiom]:
    """Return the chains and transitivities, and what relates their properties to others.

    As switches these make the tableau far slower and less complete, so they can go only where a root needs them.
    """
    composite = entities_in(axiom for axiom in axioms if axiom.tag in COMPOSITE)
    return {axiom for axiom in axioms if axiom.tag in _OF_ROLES and not composite.isdisjoint(entities_in([axiom]))}


def _suspects(job: Job, before: Detection, can_go: Collection[AnyAxiom]) -> Collection[AnyAxiom]:
    """Return those of the axioms that could be in a conflict. The fewer can be switched, the faster the search is."""
    from graphrepair.reasoning.locality.modules import axioms_for

    task, detectors, facts = before.task, before.reasoning.detectors, before.reasoning.facts
    if facts and (facts.unsatisfiable(task.active) or not facts.is_consistent(task.active)):
        return can_go
    if job.settings.verifier and detectors.ignored(task.active):  # it may find a conflict anywhere
        return can_go
    mapped = [task.problem.statements[each].axiom for each in task.active]
    victims = detectors.unsatisfiable(task.active, detectors.unsatisfiable_in_sources)
    return (
        [axiom for axiom in axioms_for([*task.problem.axioms, *mapped], victims) if axiom in can_go] if victims else []
    )


def _meaning(task: Task) -> Callable[[Any], Any]:
    """Return a call that gives the axiom which one of the files stands for."""
    if not task.inputs.conventions.unified:
        return lambda axiom: axiom
    from graphrepair.conventions.prefixes import Unification

    return partial(renamed, rename=Unification(task.inputs.as_written).rename)
