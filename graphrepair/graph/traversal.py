"""Graph algorithms that know nothing of ontologies. None recurses, as hierarchies run thousands deep."""

from collections.abc import Callable, Iterable, KeysView, Mapping, Sequence
from typing import NamedTuple, TypeVar

from graphrepair.runtime.deadline import check_time

_DONE = 1 << 62
_Node = TypeVar("_Node")


class Condensation(NamedTuple):
    """The part of a graph that some roots reach."""

    components: list[list[int]]  # strongly connected; each stands after all that it reaches
    successors: dict[int, Sequence[int]]

    def gather(self, marks: Mapping[int, int]) -> dict[int, int]:
        """For each node, the union of the bit masks of all that it reaches, its own included.

        Equal masks are one object, as most nodes add nothing to what a parent has.
        """
        gathered: dict[int, int] = {}
        known: dict[int, int] = {}
        successors = self.successors
        for component in self.components:
            mask = inherited = 0
            for node in component:
                if node in marks:
                    mask = mask | marks[node] if mask else marks[node]
                for successor in successors[node]:
                    if (more := gathered.get(successor)) and more is not mask:
                        mask, inherited = mask | more if mask else more, more
            if mask is not inherited:
                mask = known.setdefault(mask, mask)
            for node in component:
                gathered[node] = mask
        return gathered

    def scatter(self, marks: Mapping[int, int]) -> dict[int, int]:
        """For each node, the union of the bit masks of all that reach it. Nodes that get none are left out."""
        scattered = dict(marks)
        known: dict[int, int] = {}
        for component in reversed(self.components):
            mask = 0
            for node in component:
                if node in scattered:
                    mask = mask | scattered[node] if mask else scattered[node]
            if mask:
                mask = known.setdefault(mask, mask)
                for node in component:
                    scattered[node] = mask
                    for successor in self.successors[node]:
                        earlier = scattered.get(successor, mask)
                        scattered[successor] = mask if earlier is mask else earlier | mask
        return scattered


def condense(roots: Iterable[int], successors_of: Callable[[int], Sequence[int]]) -> Condensation:
    """Find the strongly connected components that the roots reach, by Tarjan's algorithm."""
    components: list[list[int]] = []
    successors: dict[int, Sequence[int]] = {}
    low: dict[int, int] = {}
    unfinished: list[int] = []
    for root in roots:
        if root in low:
            continue
        ahead = successors[root] = successors_of(root)
        for successor in ahead:
            if successor not in low:
                break
        else:  # most nodes of a hierarchy come after their parents, and need no search
            low[root] = _DONE
            components.append([root])
            continue
        low[root] = len(unfinished)
        path = [(root, len(unfinished), iter(ahead))]
        unfinished.append(root)
        while path:
            node, place, rest = path[-1]
            for successor in rest:
                if successor not in low:
                    ahead = successors[successor] = successors_of(successor)
                    if not ahead:
                        low[successor] = _DONE
                        components.append([successor])
                        continue
                    low[successor] = len(unfinished)
                    path.append((successor, len(unfinished), iter(ahead)))
                    unfinished.append(successor)
                    break
                if low[successor] < low[node]:
                    low[node] = low[successor]
            else:
                path.pop()
                if low[node] == place == len(unfinished) - 1:
                    components.append([unfinished.pop()])
                    low[node] = _DONE
                elif low[node] == place:
                    components.append(unfinished[place:])
                    del unfinished[place:]
                    for member in components[-1]:
                        low[member] = _DONE
                elif low[node] < low[path[-1][0]]:
                    low[path[-1][0]] = low[node]
    check_time()
    return Condensation(components, successors)


def reachable(starts: Iterable[_Node], arcs: Mapping[_Node, Iterable[_Node]]) -> set[_Node]:
    """Return the starts and all that the arcs lead to from them."""
    found = set(starts)
    pending = list(found)
    for item in pending:
        for other in arcs.get(item, ()):
            if other not in found:
                found.add(other)
                pending.append(other)
    return found


def depth_first(roots: Iterable[int], successors: Sequence[Sequence[int]]) -> KeysView[int]:
    """Return the roots and all that they reach, in the order in which a depth-first walk enters them."""
    entered: dict[int, None] = {}
    for root in roots:
        pending = [root]
        while pending:
            if (node := pending.pop()) not in entered:
                entered[node] = None
                pending += successors[node]
    return entered.keys()


def dominators(root: int, successors_of: Callable[[int], Sequence[int]]) -> dict[int, int]:
    """The immediate dominator of each node that the root reaches, by the iteration of Cooper, Harvey and Kennedy."""
    predecessors: dict[int, list[int]] = {root: []}
    rank: dict[int, int] = {}
    path = [(root, iter(successors_of(root)))]
    while path:
        node, rest = path[-1]
        for successor in rest:
            fresh = successor not in predecessors
            predecessors.setdefault(successor, []).append(node)
            if fresh:
                path.append((successor, iter(successors_of(successor))))
                break
        else:
            rank[path.pop()[0]] = len(rank)
    dominator = {root: root}
    changed = True
    while changed:
        check_time()
        changed = False
        for node in list(reversed(rank))[1:]:
            best, *others = (each for each in predecessors[node] if each in dominator)
            for other in others:
                while best != other:
                    if rank[best] < rank[other]:
                        best = dominator[best]
                    else:
                        other = dominator[other]
            changed |= dominator.get(node) != best
            dominator[node] = best
    return dominator


def bits(mask: int) -> list[int]:
    """The positions of the set bits, lowest first."""
    found = []
    while mask:
        lowest = mask & -mask
        found.append(lowest.bit_length() - 1)
        mask ^= lowest
    return found
