"""What the two detectors of conservativity share. Both follow paths between two classes of one ontology."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Set
from typing import NamedTuple, TypeAlias

from graphrepair.graph.integrated import IntegratedGraph
from graphrepair.graph.paths import Path
from graphrepair.model.axioms import Axiom
from graphrepair.reasoning.protocol import ConflictSet, Detector, SwitchOf

# Switches some statements on unless that brings a conflict, and tells whether it did.
Admit: TypeAlias = Callable[[Collection[int]], bool]
# A subclass and its superclass.
Subsumption: TypeAlias = tuple[str, str]


class Region(NamedTuple):
    """A part of the graph that violates conservativity, and all that its arcs come from."""

    detector: str  # the name of the one that lists its conflicts
    statements: frozenset[int]
    axioms: frozenset[Axiom]
    merged: frozenset[str] = frozenset()
    subsumptions: frozenset[Subsumption] = frozenset()  # the new ones


class HierarchyDetector(Detector):
    """Finds the sets of statements that change the hierarchy of an ontology. It makes nothing unsatisfiable."""

    graph: IntegratedGraph  # with the nodes of class expressions

    @abstractmethod
    def paths(self, conflict: ConflictSet) -> tuple[Path, ...]:
        """Return the paths between the two classes of one of this detector's conflicts, that from its entity first."""

    @abstractmethod
    def regions(self, active: Set[int]) -> list[Region]:
        """Return regions so that each minimal conflict among these statements lies within one."""

    @abstractmethod
    def admission(self, also: Admit | None = None) -> Admit:
        """Start with every statement off, and return a call that switches some on. `also` has the last word."""

    def conflicts_with(self, statements: Collection[int], switch_of: SwitchOf) -> list[ConflictSet]:
        """List some conflicts, given that there is none without these statements."""
        return self.conflicts(switch_of).conflicts

    def refute(self, entity: str, active: Set[int]) -> None:
        return None

    def justify(self, conflict: ConflictSet) -> tuple[Axiom, ...]:
        return tuple(dict.fromkeys(axiom for path in self.paths(conflict) for arc in path for axiom in arc.axioms))

    def unsatisfiable(self, active: Set[int], known: Set[str] = frozenset()) -> frozenset[str]:
        return frozenset(known)


def statements_by_switch(switch_of: SwitchOf) -> Callable[[Iterable[int]], frozenset[int]]:
    """Return a call that gives all the statements of some switches."""
    members = defaultdict(list)
    for statement, switch in switch_of.items():
        members[switch].append(statement)
    return lambda switches: frozenset([statement for switch in switches for statement in members[switch]])
