"""The paths that leave an ontology at one of its classes, and come back to it at the next.

Subsumption is transitive. So if a path between two classes of one ontology is new, then so is one of its detours, and
no longer path needs to be looked at.
"""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence, Set
from typing import NamedTuple

from graphrepair.graph.integrated import NO_STATEMENT, Arc, IntegratedGraph
from graphrepair.graph.paths import Path
from graphrepair.graph.traversal import reachable
from graphrepair.reasoning.graph.proofs import Subgraph, Trail, path_to


class Detours(NamedTuple):
    """The detours from one class. Each has a statement, and no class of the same owner between its two ends."""

    start: int
    ends: frozenset[int]
    leads: Sequence[Path]  # from `start` by the ontologies' arcs, and then by one arc of a statement
    onward: Mapping[int, Sequence[Arc]]  # by tail, the arcs that follow those

    def paths(self, on: Container[int]) -> Iterator[Path]:
        """Yield, under these statements, a shortest detour for each first statement and each last arc."""
        for lead in self.leads:
            if lead[-1].statement not in on:
                continue
            if lead[-1].head in self.ends:
                yield lead
                continue
            trail: Trail = {lead[-1].head: None}
            queue = list(trail)
            for node in queue:
                for arc in self.onward.get(node, ()):
                    if arc.head in trail or not (arc.statement == NO_STATEMENT or arc.statement in on):
                        continue
                    if arc.head in self.ends:
                        yield (*lead, *path_to(trail, node), arc)
                    else:
                        trail[arc.head] = arc
                        queue.append(arc.head)

    def further(self, reached: Set[int], arcs: Iterable[Arc], on: Container[int]) -> set[int] | None:
        """Return the nodes beyond `reached` that the arcs of some new statements lead to. None if an end is among them.

        `reached` are those that the detours come to after their first statement, without the new ones.
        """
        queue = [arc.head for arc in arcs if arc.tail in reached and not arc.needs]
        queue += [lead[-1].head for lead in self.leads if lead[-1].statement in on]
        found: set[int] = set()
        for node in queue:
            if node in self.ends:
                return None
            if node not in reached and node not in found and node in self.onward:
                found.add(node)
                queue += [arc.head for arc in self.onward[node] if arc.statement == NO_STATEMENT or arc.statement in on]
        return found

    def arcs(self) -> Iterator[Arc]:
        return (arc for some in (*self.leads, *self.onward.values()) for arc in some)

    def ending_in(self, ends: Iterable[int]) -> "Detours":
        """Return those that come to some of the ends, without the arcs that only the others need."""
        wanted, tails = frozenset(ends), defaultdict(list)
        for tail, arcs in self.onward.items():
            for arc in arcs:
                tails[arc.head].append(tail)
        needed = reachable(wanted, tails)
        onward = {
            tail: [arc for arc in arcs if arc.head in needed] for tail, arcs in self.onward.items() if tail in needed
        }
        return Detours(self.start, wanted, [lead for lead in self.leads if lead[-1].head in needed], onward)


class DetourFinder:
    """Walks the graph under the active statements."""

    def __init__(self, graph: IntegratedGraph, active: Set[int]) -> None:
        self._subgraph = Subgraph(graph, active)

    def detours(self, start: int, is_home: Callable[[int], bool]) -> Detours | None:
        """Find the detours from a class to the others that `is_home` is true of, if there are any."""
        trail: Trail = {start: None}
        queue, leads = [start], []
        for node in queue:
            for arc in self._arcs(node):
                if arc.statement != NO_STATEMENT:
                    leads.append((*path_to(trail, node), arc))
                elif arc.head not in trail:
                    trail[arc.head] = arc
                    if not is_home(arc.head):
                        queue.append(arc.head)
        onward: dict[int, list[Arc]] = {}
        ends: set[int] = set()
        queue = [lead[-1].head for lead in leads]
        for node in queue:
            if is_home(node):
                ends.add(node)
            elif node not in onward:
                onward[node] = self._arcs(node)
                queue += [arc.head for arc in onward[node]]
        ends.difference_update(trail)  # the ontologies lead to those without any statement
        return Detours(start, frozenset(ends), leads, onward) if ends else None

    def _arcs(self, node: int) -> list[Arc]:
        return [arc for arc in self._subgraph.arcs(node) if not arc.needs]
