"""A growing family of conflicts, and the sets that hold none of them."""

from collections import defaultdict
from collections.abc import Iterable, Set


class Family:
    """Sets of numbers, none of them empty, that can be looked up by member."""

    def __init__(self, sets: Iterable[frozenset[int]] = ()) -> None:
        self.sets: list[frozenset[int]] = []  # in the order added
        self._known: set[frozenset[int]] = set()
        self._having: dict[int, list[frozenset[int]]] = defaultdict(list)
        self._starting: dict[int, list[frozenset[int]]] = defaultdict(list)  # by the least member
        for members in sets:
            self.add(members)

    def add(self, members: frozenset[int]) -> None:
        if members not in self._known:
            self._known.add(members)
            self.sets.append(members)
            self._starting[min(members)].append(members)
            for member in members:
                self._having[member].append(members)

    def within(self, members: Set[int]) -> Iterable[frozenset[int]]:
        """Yield the sets that lie inside this one."""
        return (each for member in sorted(members) for each in self._starting.get(member, ()) if each <= members)

    def grown(self, start: Iterable[int], candidates: Iterable[int]) -> set[int]:
        """Return `start` with each candidate in turn that completes none of the sets.

        >>> Family([frozenset({1, 2}), frozenset({3, 4})]).grown([2], [1, 3, 4])
        {2, 3}
        """
        members = set(start)
        for candidate in dict.fromkeys(candidates):
            if candidate not in members:
                members.add(candidate)
                if any(map(members.issuperset, self._having.get(candidate, ()))):
                    members.remove(candidate)
        return members
