"""Algorithm 5 of Li, Zhang and Qi: put back the common closures of the removed arcs where that stays coherent."""

from collections import abc
from typing import NamedTuple

from graphrepair.graph.integrated import IntegratedGraph
from graphrepair.graph.rules import construct
from graphrepair.integration.statements import extended, mapping_key, statements_for
from graphrepair.integration.task import Task
from graphrepair.model.alignment import Mapping
from graphrepair.model.macros import is_coined
from graphrepair.model.ontology import EntityKind
from graphrepair.model.problem import Problem
from graphrepair.pipeline.detecting import Detection, first_listings, open_search
from graphrepair.reasoning.assembly import assemble
from graphrepair.reasoning.graph.queries import LocalQueries
from graphrepair.reasoning.protocol import Detector
from graphrepair.reasoning.switches import Switches
from graphrepair.runtime.log import log
from graphrepair.strategies.greedy import repair_greedily
from graphrepair.strategies.protocol import Diagnosis


class Restoration(NamedTuple):
    """Mappings to add, and the repaired alignment with them, as statements of a detector's problem."""

    added: dict[Mapping, int]  # strongest first, each with the mapping whose removal it makes up for
    detectors: Detector
    statements: frozenset[int]


def restore_closures(detection: Detection, diagnosis: Diagnosis, left: abc.Set[int]) -> Restoration | None:
    """Add to the statements left as many closures as stay coherent, strongest first. None if there is none to try.

    New mappings make a new graph, so this is a small repair of its own, in which all that was left is kept.
    """
    task, before = detection.task, detection.reasoning
    candidates = _candidates(task, before.paths.graph, diagnosis) if any(diagnosis.closures.values()) else {}
    if not candidates:
        return None
    problem = extended(task.problem, left, list(candidates))
    queries, everything = LocalQueries(problem, construct(problem)), problem.all_statements
    budgets = before.detectors.budgets
    reasoning = assemble(
        queries, everything, before.logic, budgets, task.guard, before.equivalents, before.conservativity
    )
    switches = Switches(problem, everything, kept=set(range(len(left))), whole=False)
    search = open_search(task, reasoning, switches, first_listings(reasoning, switches.switch_of))
    refused = set(repair_greedily(search, switches.removable).removed)
    added = {mapping: candidates[mapping] for new, mapping in enumerate(candidates, len(left)) if new not in refused}
    log.info("Of %s common closures, %s are restored.", f"{len(candidates):,}", f"{len(added):,}")
    return Restoration(added, reasoning.detectors, everything - refused)


def _candidates(task: Task, graph: IntegratedGraph, diagnosis: Diagnosis) -> dict[Mapping, int]:
    """Return the closures that say something new and are not rejected, strongest first, each with its origin."""
    said = {statement.axiom for statement in task.problem.statements}
    for mapping in task.rejected:
        if mapping.relation != "=":
            said.update(
                each.axiom for each in statements_for(0, mapping, task.kinds.shared(mapping) or EntityKind.CLASS)
            )
    candidates: dict[Mapping, int] = {}
    closures = _as_mappings(task.problem, graph, diagnosis)
    for mapping, origin in sorted(closures, key=lambda each: (-each[0].confidence, mapping_key(each[0]), each[1])):
        kind = task.kinds.shared(mapping)
        if kind is not None and (axiom := statements_for(0, mapping, kind)[0].axiom) not in said:
            said.add(axiom)
            candidates[mapping] = origin
    return candidates


def _as_mappings(problem: Problem, graph: IntegratedGraph, diagnosis: Diagnosis) -> abc.Iterator[tuple[Mapping, int]]:
    """Yield the closures between named entities of two ontologies, in the direction of the removed mapping."""

    def homes(end: object) -> set[str]:
        return {
            o.name
            for o in problem.ontologies
            if end in o.classes or end in o.object_properties or end in o.data_properties
        }

    for switch, closures in diagnosis.closures.items():
        if problem.mapping_of(switch) is None:
            continue
        origin = problem.mapping_index(switch)
        source, target = homes(problem.mappings[origin].subject), homes(problem.mappings[origin].object)
        for (tail, head), weight in closures.items():
            narrower, wider = graph.entity_of(tail), graph.entity_of(head)
            if narrower is None or wider is None or homes(narrower) & homes(wider):
                continue
            if is_coined(narrower) or is_coined(wider):
                continue
            if homes(wider) & source or homes(narrower) & target:
                yield Mapping(wider, narrower, ">", round(weight, 6)), origin
            else:
                yield Mapping(narrower, wider, "<", round(weight, 6)), origin
