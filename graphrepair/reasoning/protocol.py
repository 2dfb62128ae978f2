"""The questions that every detector answers, and those that strategies may ask of the graph's paths.

Statements are named by their index in `Problem.statements`.
"""

from abc import abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence, Set
from enum import Enum, auto
from typing import NamedTuple, Protocol, TypeAlias

from graphrepair.graph.paths import Closures, Mipps, PathPair
from graphrepair.model.axioms import AnyAxiom
from graphrepair.reasoning.switches import Switches

# The statements that are on, each with its switch. Statements that go on and off together share one.
SwitchOf: TypeAlias = Mapping[int, int]
# The name of the detector for facts about individuals.
FACTS = "facts"


class ConflictSet(NamedTuple):
    """Statements that together make `entity` unsatisfiable, though it is satisfiable without any: a MUPS."""

    statements: frozenset[int]
    entity: str
    detector: str  # the name of the one that found it
    merged: str | None = None  # set where the statements only make `entity` equivalent to this class of its ontology
    is_inconsistency: bool = False  # they leave no model at all, and `entity` is the individual where that shows
    new_superclass: str | None = None  # set where the statements only put `entity` under this class of its ontology

    @property
    def other_class(self) -> str | None:
        """The second class of a conflict that violates conservativity, and so makes nothing unsatisfiable."""
        return self.merged or self.new_superclass

    @property
    def makes_unsatisfiable(self) -> bool:
        """Whether `entity` is a class or property that it leaves no instance."""
        return not self.other_class and not self.is_inconsistency


class Listed(Enum):
    """How many of the conflicts that a detector can see are in a listing."""

    ALL = auto()
    SOME = auto()  # the detector never lists all, so it is asked again once these are broken
    TRUNCATED = auto()  # it tried to list all, and its budget ran out
    OVERWHELMED = auto()  # it ran out on the smallest sets already, so no later listing will do better


class Listing(NamedTuple):
    """A detector's answer: some conflicts, and whether they are all."""

    conflicts: list[ConflictSet]
    listed: Listed = Listed.SOME

    @property
    def is_cut_short(self) -> bool:
        return self.listed in (Listed.TRUNCATED, Listed.OVERWHELMED)


class Detector(Protocol):
    """A sound reasoner over one Problem. `active` names the statements that are switched on.

    Entities are the IRIs of named classes and properties, without OWL's built-ins. No answer may depend on the hash
    seed or on the order of the ontologies' axioms. A detector that inherits from this class gets the last six members.
    """

    name: str  # as results show it

    @abstractmethod
    def conflicts(self, switch_of: SwitchOf) -> Listing:
        """List conflicts among the statements that are on: as many as are cheap to find, and none only if it sees none.

        Each is minimal for its entity. A detector that can count in switches gives a minimal set of those, with all
        their statements. Any other gives a minimal set of statements, and needs only the keys of `switch_of`.
        """

    @abstractmethod
    def refute(self, entity: str, active: Set[int]) -> ConflictSet | None:
        """Find a minimal set of the active statements that makes this entity unsatisfiable, if there is one."""

    @abstractmethod
    def justify(self, conflict: ConflictSet) -> tuple[AnyAxiom, ...]:
        """Return the ontologies' axioms that complete the proof of one of this detector's conflicts."""

    @abstractmethod
    def unsatisfiable(self, active: Set[int], known: Set[str] = frozenset()) -> frozenset[str]:
        """Find the unsatisfiable entities. Those in `known` need no proof, and are part of the answer."""

    def clears(self, entity: str, active: Set[int]) -> bool:
        """Tell whether the entity is satisfiable, as far as this detector sees. It is false where it gives up."""
        return self.refute(entity, active) is None

    def any_unsatisfiable_in_sources(self, entities: Set[str]) -> bool:
        """Tell whether one of these entities is unsatisfiable with every statement off."""
        return not self.unsatisfiable(frozenset()).isdisjoint(entities)

    def ignored(self, active: Set[int]) -> Mapping[str, int]:
        """Count, by kind of axiom or by `Gap`, what could hide a conflict among these statements from this detector."""
        return {}

    @property
    def work(self) -> int:
        """The work done so far, in the unit of `Budgets.put_back_work`. It stays 0 where questions are cheap."""
        return 0

    @property
    def refutes_cheaply(self) -> bool:
        """Whether to ask about one entity costs less than to ask for a listing."""
        return True

    @property
    def is_over_budget(self) -> bool:
        """Whether questions about single entities have used up their budget, so that callers should ask few more."""
        return False


def one_by_one(active: Iterable[int]) -> SwitchOf:
    """Give each statement a switch of its own."""
    return {statement: statement for statement in active}


class Admitted(NamedTuple):
    """What became of statements that were to be switched on."""

    is_on: bool
    blamed: str | None = None  # of a refusal, the entity that it spared, unless it was for conservativity


class PathOracle(Protocol):
    """What a strategy may ask about the paths of the integrated graph, beside the conflicts themselves."""

    def mipps(self) -> Mipps:
        """List the minimal incoherent path pairs among the active statements."""

    def shortest_pairs(self, conflicts: Iterable[ConflictSet]) -> list[PathPair]:
        """Find one MIPP for each of these conflicts that has any."""

    def blames_its_statements(self, pair: PathPair) -> bool:
        """Tell whether the pair keeps clear of nodes that are unsatisfiable anyway. Behind one, it proves nothing."""

    def common_closures(self, pairs: Sequence[PathPair]) -> Closures:
        """Find the common closures that these MIPPs give each statement."""

    def closures_of(self, conflicts: Iterable[ConflictSet]) -> Closures:
        """Find the common closures of the `shortest_pairs` of a few conflicts."""

    def nearest_first(self, conflict: ConflictSet) -> Iterator[int]:
        """Yield the conflict's statements as a breadth-first walk from its entity meets them."""

    def admission(self) -> Callable[[Collection[int]], Admitted]:
        """Start with every statement off, and return a call that switches some on unless the graph objects."""

    def conflicts_behind(
        self, refusals: Mapping[int, str | None], switches: Switches, left: Set[int]
    ) -> Iterator[ConflictSet]:
        """Find the conflicts that refused switches would have with the statements left. Each has its `blamed`."""
