"""The greedy repair: a coherent set of switches to which none can be added, taken in a given order.

Every strategy falls back on it when its own way of choosing does not settle within the budgets.
"""

from collections.abc import Sequence, Set
from typing import NamedTuple

from graphrepair.runtime.log import ran_out
from graphrepair.runtime.progress import announce
from graphrepair.strategies.admitting import Refusals, refused_in_order
from graphrepair.strategies.putting_back import PutBack
from graphrepair.strategies.search import ConflictSearch, Scope


class GreedyRepair(NamedTuple):
    """The switches that the greedy repair turns off."""

    removed: list[int]
    untried: int = 0  # of those, how many were not tried for putting back, as questions had become too dear


def repair_greedily(search: ConflictSearch, order: Sequence[int], start: Set[int] | None = None) -> GreedyRepair:
    """Switch on in this order all that stays coherent, with mappings to obsolete terms last, and remove the rest.

    `start` is a removal to go on from, of which as much as can is put back.
    """
    order = sorted(order, key=search.obsolescence.__getitem__)
    refused, untried = _refusals(search, order) if start is None else _remove_and_put_back(search, order, start)
    search.account_for(refused)
    return GreedyRepair(list(refused), untried)


def budget_warning(untried: int = 0) -> str:
    """Word the warning for a user who asked for the best repair, and got a greedy one."""
    rest = "No removed mapping can be put back."
    if untried:
        rest = f"Each removed mapping is in a conflict, but {untried:,} or more were not tried for putting back."
    return f"The search for the best repair ran out of budget. {rest}"


def _refusals(search: ConflictSearch, order: Sequence[int]) -> tuple[Refusals, int]:
    """Return the switches to remove, and how many of them were not tried for putting back.

    The order is gone through again whenever conflicts beyond the graph turn up. If they keep coming, switches are first
    only removed and then only put back.
    """
    refused: Refusals = {}
    for _ in range(search.budgets.greedy_passes):
        announce(f"Trying the mappings one by one ({len(search.conflicts):,} conflicts known)")
        refused = refused_in_order(search, order)
        conflicts = search.find_conflicts_without(refused.keys())
        if not conflicts:
            return refused, 0
        if search.is_over_budget or max(map(len, conflicts)) > search.budgets.long_conflict:
            break
    else:
        ran_out("greedy_passes", "mappings are removed until no conflict is left, and then put back")
    return _remove_and_put_back(search, order, refused.keys())


def _remove_and_put_back(search: ConflictSearch, order: Sequence[int], start: Set[int]) -> tuple[Refusals, int]:
    """Do as `_refusals`, where conflicts keep coming.

    To ask about all entities at each step is dear, and the same few are to blame again and again. So a pass asks about
    those alone, and about all only at its end. If no pass stands that test, the last one asks about all at each step.
    """
    work = search.budgets.put_back_work
    for _ in range(search.budgets.put_back_passes):
        put_back = PutBack(search, order, start, Scope.RECENT)
        if (left := put_back.run(work)) is None:
            break
        start, work = put_back.refused.keys(), left
        if not search.find_conflicts_without(start):
            return put_back.refused, 0
    else:
        ran_out("put_back_passes", "every entity is tested at each step of putting back")
    put_back = PutBack(search, order, start, Scope.RECENT_FIRST)
    if put_back.run(search.budgets.put_back_work) is not None:
        return put_back.refused, 0
    ran_out("put_back_work", "some removed mappings are not tried for putting back")
    return put_back.give_up()
