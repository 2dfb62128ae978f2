"""Modules that keep satisfiability: syntactic locality, sharpened by polarity.

A name that is nowhere negative can be made to hold everything, and one that is nowhere positive can be made empty,
and a model stays a model. The parts of axioms that this makes true are left out.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from typing import Any

from graphrepair.model import vocabulary as owl
from graphrepair.model.axioms import Axiom
from graphrepair.reasoning.locality.parts import AxiomPart, split

# What a term is known to hold: everything (True), nothing (False), or neither for sure (None).
_Fullness = bool | None

_FIXED: dict[str, _Fullness] = {
    owl.THING: True,
    owl.TOP_OBJECT_PROPERTY: True,
    owl.TOP_DATA_PROPERTY: True,
    owl.NOTHING: False,
    owl.BOTTOM_OBJECT_PROPERTY: False,
    owl.BOTTOM_DATA_PROPERTY: False,
}


class Locality:
    """`full` says whether names outside a module hold everything (⊤-modules) or nothing (⊥-modules)."""

    def __init__(self, *, full: bool) -> None:
        self._full = full

    def is_true(self, part: AxiomPart, reached: Set[str]) -> bool:
        """Tell whether the part holds whatever the `reached` names mean, and so stays out of their module."""
        if self._fullness(part.right, reached) is True:
            return True
        empty = sum(self._fullness(term, reached) is False for term in part.left)
        return empty >= (max(len(part.left) - 1, 1) if part.axiom.tag.startswith("Disjoint") else 1)

    def _fullness(self, term: Any, reached: Set[str]) -> _Fullness:
        if isinstance(term, str):
            return _FIXED.get(term, None if term in reached else self._full)
        kind = term.tag.removeprefix("Object").removeprefix("Data")
        if kind == "OneOf":
            return None
        if kind == "ComplementOf":
            return _not(self._fullness(term.operand, reached))
        if kind == "IntersectionOf":
            return _all([self._fullness(operand, reached) for operand in term.operands])
        if kind == "UnionOf":
            return _not(_all([_not(self._fullness(operand, reached)) for operand in term.operands]))
        role = self._fullness(term.property, reached)
        if not hasattr(term, "filler"):
            return role
        if term.tag.startswith("Object"):
            return _restriction(kind, term, role, self._fullness(term.filler, reached))
        return _restriction(kind, term, role, True if term.filler == owl.RDFS_LITERAL else None)


class ModuleExtractor(Locality):
    """Extracts modules of one kind from fixed parts, in time that grows with the module. They keep their order."""

    def __init__(self, parts: Sequence[AxiomPart], *, full: bool) -> None:
        super().__init__(full=full)
        self._parts = parts
        self._watchers: defaultdict[str, list[int]] = defaultdict(list)
        for index, part in enumerate(parts):
            for name in part.positive if full else part.negative:
                self._watchers[name].append(index)
        self._always = [index for index, each in enumerate(parts) if not self.is_true(each, frozenset())]

    def module(self, seeds: Iterable[str] = ()) -> list[AxiomPart]:
        """Return the module for these names."""
        reached = set(seeds)
        taken: set[int] = set()
        pending = self._always + [index for name in reached for index in self._watchers.get(name, ())]
        while pending:
            index = pending.pop()
            part = self._parts[index]
            if index in taken or self.is_true(part, reached):
                continue
            taken.add(index)
            for name in part.negative if self._full else part.positive:
                if name not in reached:
                    reached.add(name)
                    pending += self._watchers.get(name, ())
        return [self._parts[index] for index in sorted(taken)]


def _restriction(kind: str, term: Any, role: _Fullness, filler: _Fullness) -> _Fullness:
    def at_least(count: int) -> _Fullness:
        # A model may have a single element, so even a full property need not give two successors.
        return count == 0 or _all([role, filler, True if count == 1 else None])

    match kind:
        case "SomeValuesFrom":
            return at_least(1)
        case "AllValuesFrom":
            return _not(_all([role, _not(filler)]))
        case "MinCardinality":
            return at_least(term.cardinality)
        case "MaxCardinality":
            return _not(at_least(term.cardinality + 1))
    return _all([at_least(term.cardinality), _not(at_least(term.cardinality + 1))])


def _not(fullness: _Fullness) -> _Fullness:
    return None if fullness is None else not fullness


def _all(operands: list[_Fullness]) -> _Fullness:
    return False if False in operands else None if None in operands else True


def clashing(parts: Sequence[AxiomPart]) -> list[AxiomPart]:
    """Return the parts that can lead to a clash. Every entity is satisfiable in them just if it is in all."""
    return ModuleExtractor(parts, full=True).module()


def module_for(parts: Sequence[AxiomPart], entities: Set[str]) -> list[AxiomPart]:
    """Return the parts that decide whether the entities are satisfiable."""
    while True:
        smaller = clashing(ModuleExtractor(parts, full=False).module(entities))
        if len(smaller) == len(parts):
            return smaller
        parts = smaller


def axioms_for(axioms: Iterable[Axiom], entities: Set[str]) -> list[Axiom]:
    """Return, in their order, the axioms among which lies every justification of these entities."""
    parts = [part for axiom in axioms for part in split(axiom)]
    return list(dict.fromkeys(part.origin for part in clashing(ModuleExtractor(parts, full=False).module(entities))))
