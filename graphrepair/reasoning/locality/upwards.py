"""⊥-modules of a whole problem under any set of its statements, at little cost for the axioms outside them."""

from collections import defaultdict
from collections.abc import Container, Iterable
from itertools import chain
from typing import NamedTuple

from graphrepair.model.axioms import Axiom, SubClassOf
from graphrepair.model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom
from graphrepair.model.problem import Problem
from graphrepair.model.vocabulary import OWL, THING
from graphrepair.reasoning.locality.modules import Locality
from graphrepair.reasoning.locality.parts import AxiomPart, split
from graphrepair.runtime.deadline import check_time

_BOTTOM = Locality(full=False)


class Module(NamedTuple):
    """The parts that some names lead to. It stays the same whichever statements are on, unless one of `frontier` is."""

    parts: list[AxiomPart]
    frontier: set[int]  # the statements that are off, and would be part of it


class Upwards:
    """Walks from names to the parts that constrain them, and on from the names that those parts bring in."""

    def __init__(self, parts: Iterable[AxiomPart] = ()) -> None:
        self._always: list[AxiomPart] = []
        self._told: dict[str, list[AxiomPart]] = defaultdict(list)  # part of every module that has the name
        self._watching: dict[str, list[AxiomPart]] = defaultdict(list)  # may need further names
        self._needs: dict[AxiomPart, list[str]] = {}
        self._unsplit: dict[str, list[tuple[Axiom, int | None]]] = defaultdict(list)  # told, and not yet reached
        for part in parts:
            self._add(part)

    @classmethod
    def of(cls, problem: Problem) -> "Upwards":
        """Index all axioms and statements. Most give a class a superclass, and wait until that class is reached."""
        index = cls()
        statements = [(each.axiom, number) for number, each in enumerate(problem.statements)]
        for entry in [(axiom, None) for axiom in problem.axioms] + statements:
            axiom = entry[0]
            if type(axiom) is SubClassOf and type(axiom.sub) is str and axiom.sub != THING:
                index._unsplit[axiom.sub].append(entry)
            else:
                for part in split(*entry):
                    index._add(part)
        return index

    def module(self, seeds: Iterable[str], on: Container[int]) -> Module:
        """Return the ⊥-module of these names, with only the statements that are `on`."""
        check_time()
        reached: set[str] = set()
        taken: dict[AxiomPart, None] = {}
        frontier: set[int] = set()
        waiting: dict[str, list[AxiomPart]] = defaultdict(list)  # by a name that they still need
        names = list(seeds)

        def take(part: AxiomPart) -> None:
            if part.statement is None or part.statement in on:
                taken[part] = None
                names.extend(part.positive)
            else:
                frontier.add(part.statement)

        def consider(part: AxiomPart) -> None:
            for needed in self._needs[part]:
                if needed not in reached:
                    waiting[needed].append(part)
                    return
            if part in taken:
                return
            if 0 < len(self._needs[part]) == len(part.negative) or not _BOTTOM.is_true(part, reached):
                take(part)
            elif self._needs[part]:  # else it watches all its names already
                for other in set(part.negative) - reached:
                    waiting[other] += [part] * (part not in waiting[other])

        for part in self._always:
            take(part)
        for name in names:
            if name not in reached:
                reached.add(name)
                if name in self._unsplit:
                    self._told[name] += [AxiomPart(axiom, axiom, number) for axiom, number in self._unsplit.pop(name)]
                for part in self._told.get(name, ()):
                    take(part)
                for part in chain(self._watching.get(name, ()), waiting.pop(name, ())):
                    consider(part)
        return Module(list(taken), frontier)

    def _add(self, part: AxiomPart) -> None:
        if type(part.axiom) is SubClassOf and type(part.axiom.sub) is str and part.axiom.sub != THING:
            self._told[part.axiom.sub].append(part)
            return
        needs = _needed(part.axiom.sub) if type(part.axiom) is SubClassOf else []
        if not needs and not _BOTTOM.is_true(part, frozenset()):
            self._always.append(part)
            return
        self._needs[part] = needs
        # Thousands of definitions may share a property or a genus, so each watches the name that has fewest yet.
        watched = [min(needs, key=lambda name: len(self._watching.get(name, ())))] if needs else part.negative
        for name in dict.fromkeys(watched):
            self._watching[name].append(part)


def _needed(term: object) -> list[str]:
    """Return some names without any one of which the expression is empty."""
    match term:
        case str():
            return [] if term.startswith(OWL) else [term]
        case ObjectIntersectionOf(operands):
            return [name for operand in operands for name in _needed(operand)]
        case ObjectSomeValuesFrom(role, filler):
            return _needed(role) + _needed(filler)
    return []


def leading_to(goals: Iterable[AxiomPart], parts: Iterable[AxiomPart]) -> list[str] | None:
    """Return the names whose modules among `parts` may hold one of the goals, nearest first. None stands for all."""
    bringing: dict[str, list[AxiomPart]] = defaultdict(list)
    for part in parts:
        for name in part.positive:
            bringing[name].append(part)
    names: dict[str, None] = {}
    level = list(goals)
    while level:
        if not all(_BOTTOM.is_true(part, frozenset()) for part in level):
            return None
        nearest = sorted({name for part in level for name in part.negative if name not in names})
        names |= dict.fromkeys(nearest)
        level = [part for name in nearest for part in bringing.get(name, ())]
    return list(names)
