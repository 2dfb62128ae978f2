"""Which marked nodes each node of a graph reaches, kept up to date while arcs and marks are added."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from graphrepair.graph.traversal import condense, reachable
from graphrepair.runtime.deadline import check_time

EVERY = -1  # the mask that has every mark, present and future


class Marks:
    """A bit mask for each node: the marks of all that it reaches. A node shares its parent's mask where it can.

    `above` has the first arcs. Masks are updated in an order in which a node follows those `ahead` of it.
    That is only a matter of speed.
    """

    def __init__(self, above: Mapping[int, Iterable[int]], ahead: Callable[[int], Sequence[int]]) -> None:
        self.masks: dict[int, int] = defaultdict(int)
        self.marked: list[int] = []  # by the position of its bit
        self.bit_of: dict[int, int] = {}
        self.below: dict[int, list[int]] = defaultdict(list)
        for node, heads in above.items():
            for head in heads:
                self.below[head].append(node)
        components = condense(above, ahead).components
        self._rank = {node: rank for rank, component in enumerate(components, 1) for node in component}
        self._changed: dict[int, dict[int, None]] = {}  # by rank; nodes that came later have the rank 0
        self._has_changed = bytearray(len(components) + 1)

    def rank(self, node: int) -> tuple[int, int]:
        """Return a key that sorts each node after those that it reached at first, cycles aside."""
        return self._rank.get(node, 0), node

    def mark(self, node: int) -> int:
        """Return the node's bit, which it gets now if it has none."""
        bit = self.bit_of.get(node)
        if bit is None:
            bit = self.bit_of[node] = 1 << len(self.marked)
            self.marked.append(node)
            self.add(node, bit)
        return bit

    def link(self, node: int, above: int) -> None:
        """Add an arc."""
        self.below[above].append(node)
        self.add(node, self.masks[above])

    def add(self, node: int, more: int) -> None:
        """Add these bits to the node's mask."""
        old = self.masks[node]
        new = old | more
        if new != old:
            self.masks[node] = more if new == more else new
            self.touch(node)

    def touch(self, node: int) -> None:
        """Have `spread` yield the node."""
        rank = self._rank.get(node, 0)
        if self._has_changed[rank]:
            self._changed[rank][node] = None
        else:
            self._has_changed[rank] = True
            self._changed[rank] = {node: None}

    def touch_below(self, node: int) -> None:
        """Have `spread` yield all that reach the node."""
        for each in reachable([node], self.below):
            self.touch(each)

    def spread(self) -> Iterator[int]:
        """Yield each node whose mask has changed, and then pass that on below. The caller may add to the graph."""
        masks, below, has_changed, add = self.masks, self.below, self._has_changed, self.add
        rank = 0
        while self._changed:
            rank = has_changed.find(True, rank)
            if rank < 0:
                rank = has_changed.find(True)
            has_changed[rank] = False
            for node in self._changed.pop(rank):
                yield node
                if node in below:
                    mask = masks[node]
                    for other in below[node]:
                        add(other, mask)
            if not rank & 4095:
                check_time()
