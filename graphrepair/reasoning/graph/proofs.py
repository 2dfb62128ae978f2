"""Why a node is unsatisfiable under a few statements, as paths that a person can follow."""

from collections import defaultdict
from collections.abc import Iterable, Set
from operator import is_
from typing import NamedTuple

from graphrepair.graph.integrated import NO_STATEMENT, Arc, IntegratedGraph
from graphrepair.graph.paths import Path, PathPair
from graphrepair.model.axioms import Axiom
from graphrepair.reasoning.graph.clashes import Reach, Reachability

# For each node reached, the arc it was first reached by.
Trail = dict[int, Arc | None]


class Proof(NamedTuple):
    """Paths that make `start` unsatisfiable. `lead` runs to the node of `pair`, where two paths part."""

    start: int
    lead: Path
    pair: PathPair

    @property
    def arcs(self) -> Path:
        return self.lead + self.pair.positive + self.pair.negative

    @property
    def statements(self) -> frozenset[int]:
        return frozenset([arc.statement for arc in self.arcs if arc.statement != NO_STATEMENT])

    @property
    def axioms(self) -> tuple[Axiom, ...]:
        return tuple(dict.fromkeys([axiom for arc in self.arcs for axiom in arc.axioms]))


class Subgraph:
    """The ontology arcs and those of some statements. Making one costs only what those statements do."""

    def __init__(self, graph: IntegratedGraph, statements: Iterable[int]) -> None:
        self._graph = graph
        self._ontology_arcs = graph.ontology_arcs
        self._mapping_arcs: dict[int, list[Arc]] = defaultdict(list)
        for statement in sorted(statements):
            for arc in graph.mapping_arcs.get(statement, ()):
                self._mapping_arcs[arc.tail].append(arc)

    def plus(self, statements: Iterable[int]) -> "Subgraph":
        larger = Subgraph(self._graph, statements)
        more = {node: self._mapping_arcs.get(node, []) + arcs for node, arcs in larger._mapping_arcs.items()}
        larger._mapping_arcs = self._mapping_arcs | more
        return larger

    def arcs(self, node: int) -> list[Arc]:
        own = self._ontology_arcs[node]
        return own + self._mapping_arcs[node] if node in self._mapping_arcs else own

    def parents(self, node: int) -> list[int]:
        return [arc.head for arc in self.arcs(node) if not arc.needs]

    def path(self, start: int, goals: Set[int]) -> Path | None:
        """Find a shortest way to one of the goals, by subsumptions."""
        trail: Trail = {start: None}
        queue = [start]
        for node in queue:
            if node in goals:
                return path_to(trail, node)
            for arc in self.arcs(node):
                if arc.head not in trail and not arc.needs:
                    trail[arc.head] = arc
                    queue.append(arc.head)
        return None

    def proof(self, start: int, reachability: Reachability) -> Proof | None:
        """Find the shortest paths that make the node unsatisfiable: its own, else those of the nearest that it needs.

        What stays satisfiable even with every statement on has no part in them, and is not searched.
        """
        suspects, widest = reachability.unsatisfiable, reachability.with_all
        trail: Trail = {start: None}
        queue = [start]
        for node in queue:
            last = trail[node]
            # Above a node without a clash there is none, so one can only follow an arc that needs.
            if (last is None or last.needs) and (found := self._clash(node, widest)):
                return Proof(start, path_to(trail, node) + found.lead, found.pair)
            for arc in self.arcs(node):
                if arc.head in suspects and arc.head not in trail:
                    trail[arc.head] = arc
                    queue.append(arc.head)
        return None

    def _clash(self, start: int, widest: Reach) -> Proof | None:
        """Find the shortest paths to a node and its negation. As branches of one tree, they share only a stem."""
        if start not in widest.clashing:
            return None
        trail: Trail = {start: None}
        queue = [start]
        own, mapped, opposite = self._ontology_arcs, self._mapping_arcs, widest.ends.opposite
        for node in queue:
            for arc in own[node] + mapped[node] if node in mapped else own[node]:
                head = arc.head
                if head in trail or arc.needs:
                    continue
                trail[head] = arc
                queue.append(head)
                if head in opposite and opposite[head] in trail:
                    one, other = path_to(trail, head), path_to(trail, opposite[head])
                    if self._graph.nodes[head].negates is not None:
                        one, other = other, one
                    stem = sum(map(is_, one, other))
                    fork = one[stem - 1].head if stem else start
                    return Proof(start, one[:stem], PathPair(fork, one[stem:], other[stem:]))
        return None


def path_to(trail: Trail, node: int) -> Path:
    """Return the path by which a walk first came to the node."""
    path = []
    while (arc := trail[node]) is not None:
        path.append(arc)
        node = arc.tail
    return tuple(reversed(path))
