"""What a few statements make unsatisfiable in the graph, for thousands of such sets at once.

Only nodes that fail with every statement on can fail with fewer. Each of those gets a bit, and what lies below a node
by the ontologies' arcs is worked out once, so that a set costs a few operations on masks and no search.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from functools import cache, reduce
from itertools import combinations_with_replacement
from operator import or_

from graphrepair.graph.integrated import Arc, IntegratedGraph
from graphrepair.graph.traversal import bits, condense
from graphrepair.reasoning.graph.ends import Ends


class Victims:
    """Sets of the `failing` nodes, as masks. Whatever is below one of those, or needs one, must be among them."""

    def __init__(self, graph: IntegratedGraph, ends: Ends, failing: Set[int], statements: Iterable[int]) -> None:
        self._graph = graph
        self._ends = ends
        own = graph.ontology_arcs
        needing = condense(sorted(failing), lambda node: [arc.head for arc in own[node] if arc.head in failing])
        self.nodes = [node for component in needing.components for node in component]  # each after all that it needs
        self._bit = {node: 1 << place for place, node in enumerate(self.nodes)}
        self._dependents = needing.scatter(self._bit)

        arcs = [arc for statement in statements for arc in graph.mapping_arcs.get(statement, ())]
        self._tail_bit = {tail: 1 << place for place, tail in enumerate({arc.tail for arc in arcs})}
        starts = [*self.nodes, *(arc.head for arc in arcs)]
        hierarchy = condense(starts, lambda node: [arc.head for arc in own[node] if not arc.needs])
        self._below = hierarchy.scatter(self._bit)
        self._ends_above = hierarchy.gather(ends.marks)
        self._tails_above = hierarchy.gather(self._tail_bit)
        self._opposed = cache(self._opposed_to)

    def mask(self, nodes: Iterable[int]) -> int:
        return reduce(or_, (self._bit.get(node, 0) for node in nodes), 0)

    def under(self, statements: Iterable[int], known: int) -> int:
        """Return the nodes that are unsatisfiable with these statements on, given that those in `known` are."""
        arcs = [arc for statement in statements for arc in self._graph.mapping_arcs.get(statement, ())]
        found = self.with_dependents(self._clashing([arc for arc in arcs if not arc.needs]) & ~known) | known
        while tails := self.mask(arc.tail for arc in arcs if found & self._bit.get(arc.head, 0)) & ~found:
            found |= self.with_dependents(tails)
        return found

    def with_dependents(self, mask: int) -> int:
        """Add what fails with these nodes by the ontologies' arcs. The topmost come first, and cover most others."""
        found = 0
        while mask:
            found |= self._dependents[self.nodes[(mask & -mask).bit_length() - 1]]
            mask &= ~found
        return found

    def _clashing(self, arcs: Sequence[Arc]) -> int:
        """Return the nodes that reach a node and its negation, at least one of them through these arcs."""
        tails = [self._tail_bit[arc.tail] for arc in arcs]
        starts = [place for place, arc in enumerate(arcs) if arc.tail in self._below]

        def next_arcs(place: int) -> list[int]:
            above = self._tails_above[arcs[place].head]
            return [other for other, tail in enumerate(tails) if above & tail]

        onward = condense(starts, next_arcs)
        ends = onward.gather({place: self._ends_above[arcs[place].head] for place in onward.successors})
        opposed = onward.gather({place: self._opposed(arcs[place].head) for place in onward.successors})
        found = 0
        below_by_ends: defaultdict[int, int] = defaultdict(int)
        for place in starts:
            below = self._below[arcs[place].tail]
            found |= below & opposed[place]
            below_by_ends[ends[place]] |= below
        for (one, below), (other, others) in combinations_with_replacement(below_by_ends.items(), 2):
            if self._ends.clashes(one | other):
                found |= below & others
        return found

    def _opposed_to(self, node: int) -> int:
        """Return the nodes that the ontologies put under the negation of something above this one, or the reverse."""
        opposites = (self._ends.nodes[bit ^ 1] for bit in bits(self._ends_above[node]))
        return reduce(or_, (self._below.get(each, 0) for each in opposites), 0)
