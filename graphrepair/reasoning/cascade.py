"""The detectors of one job as one, asked cheapest first."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from functools import cached_property
from itertools import islice

from graphrepair.model.axioms import AnyAxiom
from graphrepair.model.problem import Problem
from graphrepair.reasoning.analogies import Analogies
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.protocol import ConflictSet, Detector, Listing, SwitchOf


class Cascade(Detector):
    """Several detectors, and every conflict that they have listed so far. It knows them by the protocol alone.

    Each `cheap` detector is asked in every round. The `costly` ones are asked in turn where those find nothing.
    `strongest` is the one that sees most of the axioms. It and the costly ones decide whether a verdict is complete.
    """

    name = "cascade"

    def __init__(
        self,
        problem: Problem,
        budgets: Budgets,
        *,
        cheap: Sequence[Detector],
        costly: Sequence[Detector],
        strongest: Detector,
    ) -> None:
        self.problem = problem
        self.budgets = budgets
        self.cheap = cheap
        self.costly = costly
        self.strongest = strongest
        self.found: dict[frozenset[int], ConflictSet] = {}  # by statements, in the order found
        self._by_name = {detector.name: detector for detector in (*cheap, *costly)}
        self._learnt: dict[ConflictSet, tuple[AnyAxiom, ...]] = {}
        self.analogies = Analogies(problem, budgets)

    def conflicts(self, switch_of: SwitchOf) -> Listing:
        cheap = [each for listing in self.cheap_listings(switch_of).values() for each in listing.conflicts]
        return Listing(cheap or self.costly_conflicts(switch_of))

    def refute(self, entity: str, active: Set[int]) -> ConflictSet | None:
        return next(filter(None, (each.refute(entity, active) for each in self._by_name.values())), None)

    def clears(self, entity: str, active: Set[int]) -> bool:
        return all(each.clears(entity, active) for each in self._by_name.values())

    def justify(self, conflict: ConflictSet) -> tuple[AnyAxiom, ...]:
        return self._learnt[conflict] if conflict in self._learnt else self.finder_of(conflict).justify(conflict)

    def unsatisfiable(self, active: Set[int], known: Set[str] = frozenset()) -> frozenset[str]:
        found = frozenset(known)
        for detector in self._by_name.values():  # each spares the next some proofs
            found = detector.unsatisfiable(active, found)
        return found

    @cached_property
    def unsatisfiable_in_sources(self) -> frozenset[str]:
        """The entities that are unsatisfiable with every statement off.

        Ask late: the models found for a repair hold without it too, and so clear most entities.
        """
        return self.unsatisfiable(frozenset())

    def ignored(self, active: Set[int]) -> Mapping[str, int]:
        found = Counter(self.strongest.ignored(active))
        for detector in self.costly:
            found |= Counter(detector.ignored(active) if detector is not self.strongest else ())
        return found

    @property
    def work(self) -> int:
        return sum(detector.work for detector in self.costly)

    @property
    def is_over_budget(self) -> bool:
        return any(detector.is_over_budget for detector in self.costly)

    @property
    def names(self) -> Collection[str]:
        return self._by_name.keys()

    def judge_of(self, conflict: ConflictSet) -> Detector:
        """Return the strongest detector that can see the conflict. One that is costly sees what no other does."""
        return next((each for each in self.costly if each.name == conflict.detector), self.strongest)

    def finder_of(self, conflict: ConflictSet) -> Detector:
        return self._by_name[conflict.detector]

    def cheap_listings(self, switch_of: SwitchOf, but: Collection[str] = ()) -> dict[str, Listing]:
        """Ask the cheap detectors, but for those named, and return their listings by name."""
        listings = {each.name: each.conflicts(switch_of) for each in self.cheap if each.name not in but}
        for listing in listings.values():
            self.record(listing.conflicts)
        return listings

    def costly_conflicts(self, switch_of: SwitchOf) -> list[ConflictSet]:
        """Return the learnt conflicts among these statements, else those of the first costly detector that has any."""
        learnt = [conflict for conflict in self._learnt if conflict.statements <= switch_of.keys()]
        listed = (detector.conflicts(switch_of).conflicts for detector in self.costly)
        return learnt or self.record(next(filter(None, listed), []))

    def recurring_conflicts(self, active: Set[int]) -> list[ConflictSet]:
        """Find conflicts of the entities that a costly detector blamed last. That is far cheaper than asking of all."""
        found: list[ConflictSet] = []
        for detector in (each for each in self.costly if each.refutes_cheaply):
            blamed = dict.fromkeys(each.entity for each in _found_by(detector, reversed(self.found.values())))
            refuted = (detector.refute(entity, active) for entity in islice(blamed, self.budgets.rechecked_entities))
            found += islice(filter(None, refuted), self.budgets.rechecked_conflicts)
        return self.record(found)

    def analogous_conflicts(self, conflicts: Sequence[ConflictSet], allowed: Set[int]) -> list[ConflictSet]:
        """Guess further conflicts of the costly detectors from these, and return those that are proved."""
        found: list[ConflictSet] = []
        for detector in self.costly:
            found += self.analogies.conflicts_like(detector, _found_by(detector, conflicts), allowed)
        return self.record(found)

    def learn(self, conflict: ConflictSet, axioms: tuple[AnyAxiom, ...]) -> None:
        """Take the word of a detector outside the cascade, which may be gone by the time that the conflict is shown."""
        self._learnt[conflict] = axioms
        self.record([conflict])

    def record(self, conflicts: list[ConflictSet]) -> list[ConflictSet]:
        """Add the conflicts to `found`, and return them."""
        for conflict in conflicts:
            self.found.setdefault(conflict.statements, conflict)
        return conflicts


def _found_by(detector: Detector, conflicts: Iterable[ConflictSet]) -> Iterable[ConflictSet]:
    return (conflict for conflict in conflicts if conflict.detector == detector.name)
