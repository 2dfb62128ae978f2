"""The part of a problem that its conflicts can be made of."""

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from functools import cached_property
from typing import TYPE_CHECKING

from graphrepair.graph.union_find import UnionFind
from graphrepair.model.axioms import Axiom, SubClassOf
from graphrepair.model.problem import Problem
from graphrepair.reasoning.locality.modules import clashing
from graphrepair.reasoning.locality.parts import AxiomPart
from graphrepair.reasoning.locality.upwards import Upwards, leading_to

if TYPE_CHECKING:
    from graphrepair.reasoning.merges.detector import Cycle


class Relevance:
    """The module of the `victims`, which the active statements make unsatisfiable, and the cycles of the merges.

    Every justification of every conflict lies inside it, whether that conflict has been found or not.
    """

    def __init__(self, problem: Problem, active: Set[int], victims: Set[str], cycles: Sequence["Cycle"]) -> None:
        self.victims = victims
        self.cycles = cycles
        self._problem = problem
        self._active = active

    @cached_property
    def parts(self) -> list[AxiomPart]:
        """The parts of axioms and statements that can help to make a victim unsatisfiable."""
        if not self.victims:
            return []
        return clashing(Upwards.of(self._problem).module(sorted(self.victims), self._active).parts)

    @property
    def axioms(self) -> set[Axiom]:
        """The ontologies' axioms that some conflict may need."""
        stated = {part.origin for part in self.parts if part.statement is None}
        return stated.union(*(cycle.axioms for cycle in self.cycles))

    @property
    def statements(self) -> set[int]:
        """The statements that some conflict may need."""
        stated = {part.statement for part in self.parts if part.statement is not None}
        return stated.union(*(cycle.statements for cycle in self.cycles))

    def victims_above(self, goals: Iterable[AxiomPart], parts: Iterable[AxiomPart]) -> list[str]:
        """Return the victims that may come to one of the goals by way of these parts, nearest first."""
        names = leading_to(goals, parts)
        return sorted(self.victims) if names is None else [name for name in names if name in self.victims]

    @cached_property
    def derived(self) -> frozenset[str]:
        """The victims that are only subclasses of one other victim, and so have no minimal conflict of their own."""
        constraints = defaultdict(list)
        for part in self.parts:
            for name in part.negative:
                constraints[name].append(part.axiom)
        chains = UnionFind[str]()  # so that one class of a circle stays
        found = set()
        for name in sorted((constraints.keys() & self.victims) - self._problem.object_properties):
            only, *others = constraints[name]
            if others or name in self._problem.data_properties or type(only) is not SubClassOf or only.sub != name:
                continue
            if isinstance(only.sup, str) and only.sup in self.victims and chains.find(name) != chains.find(only.sup):
                chains.join(name, only.sup)
                found.add(name)
        return frozenset(found)
