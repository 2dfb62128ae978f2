"""The end of a greedy repair whose passes do not settle: remove generously, and then put back in order.

Wrong mappings can join hundreds of classes in one strongly connected component, with countless long conflicts through
it. To break those one at a time would never end, whereas each step of putting back is final.
"""

from collections.abc import Sequence, Set

from graphrepair.runtime.progress import announce
from graphrepair.strategies.admitting import Refusals, refused_in_order
from graphrepair.strategies.protocol import Diagnosis
from graphrepair.strategies.search import ConflictSearch, Scope


class PutBack:
    """A set of switches that has no conflict within `scope`, and grows as `run` puts others back.

    Switches of mappings to obsolete terms wait their turn even if they were not removed, as one of them might keep a
    better mapping from coming back.
    """

    def __init__(self, search: ConflictSearch, order: Sequence[int], start: Set[int], scope: Scope) -> None:
        self.refused: Refusals = {}  # the outcome, once `run` has come to its end
        self._search = search
        self._order = order
        self._scope = scope
        self._removed = self._remove_generously(start)
        self._obsolete = set(filter(search.obsolescence.__getitem__, order))
        waiting = self._removed | self._obsolete
        self._on = [switch for switch in order if switch not in waiting]
        self._waiting = [switch for switch in order if switch in waiting]
        self._turn: list[int] = []
        self._size = 0  # how many of the turn are tried next

    def run(self, work: int) -> int | None:
        """Put back all that can stay, and return what is left of `work`; None if that ran out first.

        Work counts only once the detectors are over budget.
        """
        search = self._search
        while self._turn or self._start_turn():
            if search.is_over_budget and work <= 0:
                return None
            before = search.work
            self._try_next()
            if search.is_over_budget:
                work -= search.budgets.put_back_work_per_try + search.work - before
        return work

    def give_up(self) -> tuple[Refusals, int]:
        """Return the switches that stay removed, and how many of them might have come back.

        Those of obsolete terms are tried together first, so that none goes just because its turn never came.
        """
        refused = {switch: self.refused.get(switch) for switch in self._waiting}
        untried = set(self._hopeful())
        for batch in (self._obsolete - self._removed, self._obsolete & self._removed):
            if untried & batch and (fewer := self._put_back_together(refused, batch)) is not None:
                refused, untried = fewer, untried - batch
        return refused, len(untried)

    def _remove_generously(self, start: Set[int]) -> set[int]:
        """Remove the less wanted half of each conflict, until none is left."""
        place = {switch: index for index, switch in enumerate(self._order)}
        removed = set(start)
        while conflicts := self._search.find_conflicts_without(removed, self._scope):
            announce(f"Removing mappings until no conflict is left ({len(removed):,} so far)")
            for conflict in conflicts:
                removed.update(sorted(conflict, key=place.__getitem__)[len(conflict) // 2 :])
        return removed

    def _start_turn(self) -> bool:
        """Line up the switches that the graph and the known conflicts let in. False if those all hold together."""
        search = self._search
        announce(f"Putting back what can stay ({len(self._waiting):,} left to try)")
        self.refused = refused_in_order(search, self._on + self._waiting)
        self._waiting += filter(self.refused.__contains__, self._on)  # a narrow scope may have let them pass
        self._on = [switch for switch in self._on if switch not in self.refused]
        hopeful = self._hopeful()
        if not hopeful or not search.find_conflicts_without(self.refused.keys(), self._scope):
            return False
        # The more obsolete wait for the next turn, as a refusal now may make room for one that ranks before them.
        self._turn = [switch for switch in hopeful if search.obsolescence[switch] <= search.obsolescence[hopeful[0]]]
        self._size = len(self._turn)
        return True

    def _try_next(self) -> None:
        """Put the first switches of the turn back, or refuse those that are to blame alone, or else try fewer next.

        A conflict is found far sooner than a model. So each try takes all that no conflict speaks against.
        """
        batch = self._turn[: self._size]
        waiting = set(self._waiting).difference(batch)
        conflicts = self._search.find_conflicts_without(waiting, self._scope)
        culprits = [conflict.intersection(batch) for conflict in conflicts]
        if not conflicts:
            self._waiting = list(filter(waiting.__contains__, self._waiting))
            self._on += batch
            del self._turn[: self._size]
            self._size = len(self._turn)
        elif refused := {switch for each in culprits if len(each) <= 1 for switch in each or batch}:
            self._turn = [switch for switch in self._turn if switch not in refused]
        else:
            self._size = min(max(map(batch.index, each)) for each in culprits)

    def _put_back_together(self, refused: Refusals, batch: Set[int]) -> Refusals | None:
        """Return the refusals with as much of the batch on as holds together. None if that does not settle."""
        search = self._search
        on = [switch for switch in self._order if switch not in refused]
        waiting = [switch for switch in self._order if switch in refused and switch in batch]
        others = {switch: blamed for switch, blamed in refused.items() if switch not in batch}
        for _ in range(search.budgets.greedy_passes):
            fewer = others | refused_in_order(search, on + waiting)
            if not search.find_conflicts_without(fewer.keys()):
                return fewer
        return None

    def _hopeful(self) -> list[int]:
        return [switch for switch in self._waiting if switch not in self.refused]


def with_axioms_put_back(search: ConflictSearch, diagnosis: Diagnosis) -> Diagnosis:
    """Return the diagnosis without the ontologies' axioms that it can spare, the dearest first.

    Some strategies remove a whole stratum, or keep what an early step removed. Their papers only ever remove mappings.
    """
    statements, removed = search.problem.statements, set(diagnosis.removed)
    axioms = sorted((s for s in removed if statements[s].mapping is None), key=lambda s: (-statements[s].cost, s))
    pending = [axioms] if axioms else []
    while pending:
        some = pending.pop()
        if not search.find_conflicts_without(removed.difference(some), Scope.RECENT_FIRST):
            removed.difference_update(some)
        elif len(some) > 1:
            pending += some[len(some) // 2 :], some[: len(some) // 2]
    return diagnosis._replace(removed={each: reason for each, reason in diagnosis.removed.items() if each in removed})
