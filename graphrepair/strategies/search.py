"""A strategy's view of a job: switches that it may turn off, the conflicts among them, and a way to find more."""

from collections.abc import Callable, Iterable, Mapping, Set
from enum import Enum, auto

from graphrepair.reasoning.cascade import Cascade
from graphrepair.reasoning.protocol import ConflictSet, Listed, Listing, PathOracle
from graphrepair.reasoning.switches import Switches
from graphrepair.runtime.deadline import check_time, half_time_gone
from graphrepair.runtime.log import log, ran_out
from graphrepair.runtime.progress import announce
from graphrepair.strategies.lexical import Lexicon
from graphrepair.strategies.obsolescence import Obsolescence
from graphrepair.syntax.wording import counted

# What finding the conflict behind a refusal costs at least, in the unit of `Budgets.accounting_work`.
_ACCOUNTING_OVERHEAD = 1_000


class Scope(Enum):
    """Which entities the costly detectors are asked about. Where the answer is for all, no conflict means coherent."""

    ALL = auto()
    RECENT_FIRST = auto()  # those that were unsatisfiable last, and all only if those are clear
    RECENT = auto()  # those alone


class ConflictSearch:
    """The conflicts that are known so far, as sets of removable switches, and the detectors that can find more.

    `listings` are the first answers of the cheap detectors, by name. `contradiction` makes the error that is raised for
    a conflict among kept statements alone.
    """

    def __init__(
        self,
        detectors: Cascade,
        paths: PathOracle,
        switches: Switches,
        listings: Mapping[str, Listing],
        contradiction: Callable[[ConflictSet], Exception],
    ) -> None:
        self.problem = detectors.problem
        self.budgets = detectors.budgets
        self.paths = paths
        self.switches = switches
        self.obsolescence = Obsolescence(self.problem)
        self.lexicon = Lexicon(self.problem.ontologies, self.budgets)
        self.conflicts: dict[frozenset[int], ConflictSet] = {}
        # What a repair of much the same switches removed, past the budgets. A strategy may go on from it.
        self.earlier_removal: Set[int] | None = None
        self._detectors = detectors
        self._contradiction = contradiction
        # The detectors that have listed all their conflicts.
        self.exhausted = {name for name, listing in listings.items() if listing.listed is Listed.ALL}
        self._rounds = 0
        self.is_overwhelmed = any(listing.listed is Listed.OVERWHELMED for listing in listings.values())
        self._truncations_left = 0 if self.is_overwhelmed else self.budgets.truncated_rounds
        self._add(conflict for listing in listings.values() for conflict in listing.conflicts)

    @property
    def knows_every_conflict(self) -> bool:
        """Whether no detector can find a conflict that is not in `conflicts`."""
        return not self._detectors.costly and all(each.name in self.exhausted for each in self._detectors.cheap)

    @property
    def is_over_budget(self) -> bool:
        """Whether questions have become so dear that only a few more should be asked."""
        return self._detectors.is_over_budget

    @property
    def work(self) -> int:
        """The detectors' work so far, in the unit of `Budgets.put_back_work`."""
        return self._detectors.work

    def weight(self, switch: int) -> float:
        return self.problem.weight(switch)

    def find_conflicts_without(
        self, removed: Set[int], scope: Scope = Scope.ALL, *, by_analogy: bool = False
    ) -> list[frozenset[int]]:
        """Return conflicts that are left when these switches are off, and none only if `scope` is clear.

        If the removal breaks all known conflicts, the detectors are asked, and what they find joins `conflicts`.
        `by_analogy` guesses at conflicts that other removals would leave, for a caller that goes on to choose afresh.
        """
        check_time()
        if unbroken := [conflict for conflict in self.conflicts if conflict.isdisjoint(removed)]:
            return unbroken
        detectors, switch_of = self._detectors, self.switches.without(removed)
        listings = () if scope is Scope.RECENT else detectors.cheap_listings(switch_of, but=self.exhausted).values()
        self._truncations_left -= any(listing.is_cut_short for listing in listings)
        found = [conflict for listing in listings for conflict in listing.conflicts]
        if scope is not Scope.ALL and not found:
            found = detectors.recurring_conflicts(frozenset(switch_of))
        if scope is not Scope.RECENT and not found:
            found = detectors.costly_conflicts(switch_of)
        if not found:
            return []
        self._rounds += 1
        if by_analogy and self._rounds > self.budgets.rounds_before_analogies:
            found += detectors.analogous_conflicts(found, self.switches.switch_of.keys())
        log.info(
            "Round %d: with %s removed, found %s.", self._rounds, f"{len(removed):,}", counted(len(found), "conflict")
        )
        return [conflict for conflict in self._add(found) if conflict.isdisjoint(removed)]

    def settle(self, choose: Callable[[], Set[int] | None]) -> bool:
        """Let `choose` break the known conflicts and look for more, until none is left or the budget is spent.

        `choose` may give up by returning None. Return whether its last choice is coherent.
        """
        for _ in range(self.budgets.rounds):
            announce(f"Choosing a repair for {len(self.conflicts):,} conflicts")
            removed = choose()
            if removed is None:
                return False
            if self._truncations_left <= 0:
                ran_out("truncated_rounds", "the strategy stops choosing afresh")
                return False
            if not self.find_conflicts_without(removed, by_analogy=True):
                return True
            if self._detectors.analogies.are_spent:  # conflicts of one pattern are too many to list
                ran_out("analogies", "the strategy stops choosing afresh")
                return False
            if half_time_gone():
                log.info("Half the time limit has passed, so the strategy stops choosing afresh.")
                return False
        ran_out("rounds", "the strategy stops choosing afresh")
        return False

    def account_for(self, refusals: Mapping[int, str | None]) -> None:
        """Find a conflict for each switch that `paths.admission` refused and that is in none yet, within a budget."""
        unexplained = sorted(refusals.keys() - frozenset().union(*self.conflicts))
        left = self.switches.statements_without(refusals)
        most = self.budgets.accounting_work // (len(left) + _ACCOUNTING_OVERHEAD)
        if len(unexplained) > most:
            ran_out("accounting_work", "some removals are reported without their conflict")
        asked = {switch: refusals[switch] for switch in unexplained[:most]}
        self._add(self._detectors.record(list(self.paths.conflicts_behind(asked, self.switches, left))))

    def _add(self, found: Iterable[ConflictSet]) -> list[frozenset[int]]:
        """Add conflict sets to `conflicts`, and return their switches."""
        added = []
        for conflict in found:
            switches = self.switches.breaking(conflict.statements)
            if not switches:
                raise self._contradiction(conflict)
            self.conflicts.setdefault(switches, conflict)
            added.append(switches)
        return added
