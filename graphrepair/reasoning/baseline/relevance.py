"""The part of a problem that its conflicts can be made of."""

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from functools import cached_property
from typing import TYPE_CHECKING

from graphrepair.graph.union_find import UnionFind
from graphrepair.model.axioms import Axiom, SubClassOf, SubDataPropertyOf, SubObjectPropertyOf
from graphrepair.model.problem import Problem
from graphrepair.model.vocabulary import OWL
from graphrepair.reasoning.locality.modules import clashing
from graphrepair.reasoning.locality.parts import AxiomPart
from graphrepair.reasoning.locality.upwards import Upwards, leading_to

if TYPE_CHECKING:
    from graphrepair.reasoning.hierarchy import Region


class Relevance:
    """The module of the `victims`, which the active statements make unsatisfiable, and the violated `regions`.

    Every justification of every conflict lies inside it, whether that conflict has been found or not.
    """

    def __init__(self, problem: Problem, active: Set[int], victims: Set[str], regions: Sequence["Region"]) -> None:
        self.victims = victims
        self.regions = regions
        self._problem = problem
        self._active = active

    @cached_property
    def parts(self) -> list[AxiomPart]:
        """The parts of axioms and statements that can help to make a victim unsatisfiable."""
        if not self.victims:
            return []
        return clashing(Upwards.of(self._problem).module(sorted(self.victims), self._active).parts)

    @cached_property
    def needed(self) -> list[AxiomPart]:
        """Those of `parts` that a search needs: every minimal conflict has a justification among them.

        A name that only stands for another leaves it with both halves of its equivalence, unless something uses it.
        """
        seeds = sorted(self.victims - self.derived)
        return Upwards(self._binding).module(seeds, self._active).parts if seeds else []

    @property
    def axioms(self) -> set[Axiom]:
        """The ontologies' axioms that some conflict may need."""
        stated = {part.origin for part in self.parts if part.statement is None}
        return stated.union(*(region.axioms for region in self.regions))

    @property
    def statements(self) -> set[int]:
        """The statements that some minimal conflict may need."""
        stated = {part.statement for part in self.needed if part.statement is not None}
        return stated.union(*(region.statements for region in self.regions))

    def victims_above(self, goals: Iterable[AxiomPart], parts: Iterable[AxiomPart]) -> list[str]:
        """Return the victims that may come to one of the goals by way of these parts, nearest first."""
        names = leading_to(goals, parts)
        return sorted(self.victims) if names is None else [name for name in names if name in self.victims]

    @cached_property
    def derived(self) -> frozenset[str]:
        """The victims that are only subclasses of one other victim, and so have no minimal conflict of their own."""
        constraints = _constraints(self._binding)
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

    @cached_property
    def _binding(self) -> list[AxiomPart]:
        """The parts, without each `C ⊑ N` where nothing constrains the name N but `N ⊑ C`.

        In a model of any of the other parts, N can be enlarged by C. That breaks none of them and empties no entity.
        A further superclass of N would pass to C, and so could make a conflict.
        """
        constraints = _constraints(self.parts)

        def is_idle(axiom: Axiom) -> bool:
            if not isinstance(axiom, SubClassOf | SubObjectPropertyOf | SubDataPropertyOf):
                return False
            name = axiom.sup
            if not isinstance(name, str) or name.startswith(OWL) or len(own := constraints.get(name, [])) != 1:
                return False
            return type(own[0]) is type(axiom) and own[0][:2] == (name, axiom.sub)

        return [part for part in self.parts if not is_idle(part.axiom)]


def _constraints(parts: Iterable[AxiomPart]) -> dict[str, list[Axiom]]:
    """Return, for each name, the parts that making it larger could break."""
    found = defaultdict(list)
    for part in parts:
        for name in part.negative:
            found[name].append(part.axiom)
    return found
