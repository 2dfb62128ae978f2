"""Algorithm 5 of Li, Zhang and Qi: put back the common closures of the removed arcs where that stays coherent."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import replace

from graphrepair.detect.detection import Detection
from graphrepair.detect.graph_detector import GraphDetector
from graphrepair.detect.merges import MergeDetector
from graphrepair.graph.rules import construct
from graphrepair.model.alignment import Mapping
from graphrepair.model.bridging import Kinds, bridges_for, mapping_key
from graphrepair.model.problem import Problem
from graphrepair.strategies.greedy import maximal
from graphrepair.strategies.search import Outcome, Search


def revise(search: Search, outcome: Outcome, rejected: Sequence[Mapping]) -> dict[Mapping, int]:
    """The closures to add, strongest first, each with the mapping whose removal it makes up for."""
    kinds = Kinds(search.problem.ontologies)
    said = {bridge.axiom for bridge in search.problem.bridges}
    said.update(b.axiom for m in rejected if m.relation != "=" for b in bridges_for(0, m, kinds.shared(m) or "class"))
    candidates: dict[Mapping, int] = {}
    for mapping, origin in sorted(
        _closures(search, outcome), key=lambda c: (-c[0].confidence, mapping_key(c[0]), c[1])
    ):
        kind = kinds.shared(mapping)
        if kind is not None and (axiom := bridges_for(0, mapping, kind)[0].axiom) not in said:
            said.add(axiom)
            candidates[mapping] = origin
    if not candidates:
        return {}
    problem = extended(search.problem, search.bridges_without(outcome.removed), list(candidates))
    graph = GraphDetector(problem, construct(problem))
    before = search.detection.merges
    merges = before and MergeDetector(graph, before.guard, before.equivalent)
    first = len(problem.bridges) - len(candidates)
    trial = Search(Detection(graph, search.detection.logic, merges), graph.everything, set(range(first)), whole=False)
    refused = set(maximal(trial, trial.switches))
    return {mapping: candidates[mapping] for bridge, mapping in enumerate(candidates, first) if bridge not in refused}


def extended(problem: Problem, active: Set[int], added: Sequence[Mapping]) -> Problem:
    """The problem with only the active bridges, and after them one for each added subsumption."""
    kinds = Kinds(problem.ontologies)
    bridges = [problem.bridges[bridge] for bridge in sorted(active)]
    for index, mapping in enumerate(added, len(problem.mappings)):
        bridges += bridges_for(index, mapping, kinds.shared(mapping) or "class")
    return replace(problem, mappings=problem.mappings + tuple(added), bridges=tuple(bridges))


def _closures(search: Search, outcome: Outcome) -> Iterator[tuple[Mapping, int]]:
    """Those that are mappings: named entities of two ontologies, in the direction of the mapping that was removed."""
    problem, graph = search.problem, search.detection.graph.graph

    def homes(end: object) -> set[str]:
        return {
            o.name
            for o in problem.ontologies
            if end in o.classes or end in o.object_properties or end in o.data_properties
        }

    for switch, closures in outcome.closures.items():
        origin = problem.bridges[switch].mapping
        source, target = homes(problem.mappings[origin].subject), homes(problem.mappings[origin].object)
        for (tail, head), weight in closures.items():
            narrower, wider = graph.entity_of(tail), graph.entity_of(head)
            if narrower is None or wider is None or homes(narrower) & homes(wider):
                continue
            if homes(wider) & source or homes(narrower) & target:
                yield Mapping(wider, narrower, ">", round(weight, 6)), origin
            else:
                yield Mapping(narrower, wider, "<", round(weight, 6)), origin
