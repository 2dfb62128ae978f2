"""The conflicts that a baseline lists, in the terms of today's statements."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import chain

from graphrepair.integration.fingerprints import Direction, directions
from graphrepair.model.results import Conflict

_Rows = list[list[Direction]]


class Listed:
    """Looks the baseline's conflicts up by statements. `said` has the direction of each active statement.

    `whole` are the statements that stand for both directions, as one between individuals does.
    """

    def __init__(self, conflicts: Sequence[Conflict], said: Mapping[int, Direction], whole: Iterable[int] = ()) -> None:
        self._said = said
        self._whole = {said[each] for each in whole}
        self._statements: dict[Direction, list[int]] = defaultdict(list)
        for statement, direction in sorted(said.items()):
            self._statements[direction].append(statement)
        self._by_ends: dict[frozenset[frozenset[str]], list[_Rows]] = defaultdict(list)
        self._by_direction: dict[Direction, list[_Rows]] = defaultdict(list)
        for conflict in conflicts:
            rows = self._rows(conflict)
            self._by_ends[_ends(chain(*rows))].append(rows)
            for direction in min(rows, key=lambda row: len(self._by_direction[row[0]])):
                self._by_direction[direction].append(rows)

    def has(self, statements: Set[int], *, weakened: bool = False) -> bool:
        """Tell whether a listed conflict has just these mappings. With `weakened`, one may have lost a direction."""
        said = {self._said[each] for each in statements}
        test = any if weakened else all
        return any(
            all(test(map(said.__contains__, row)) for row in rows) for rows in self._by_ends.get(_ends(said), ())
        )

    def has_one_within(self, statements: Set[int]) -> bool:
        """Tell whether these statements have a direction of each mapping of a listed conflict."""
        said = {self._said[each] for each in statements}
        candidates = (rows for direction in said for rows in self._by_direction.get(direction, ()))
        return any(not any(map(said.isdisjoint, rows)) for rows in candidates)

    def remainder(self, conflict: Conflict) -> list[list[int]]:
        """Return, for each mapping of a listed conflict, the statements that still say part of it."""
        rows = self._rows(conflict)
        return [[each for direction in row for each in self._statements.get(direction, ())[:1]] for row in rows]

    def _rows(self, conflict: Conflict) -> _Rows:
        return [list(self._whole.intersection(row)) or row for row in map(directions, conflict.mappings)]


def _ends(said: Iterable[Direction]) -> frozenset[frozenset[str]]:
    return frozenset(frozenset(direction[:2]) for direction in said)
