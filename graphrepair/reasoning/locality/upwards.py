"""⊥-modules of a whole problem under any set of its statements, at little cost for the axioms outside them."""

from collections import defaultdict
from collections.abc import Container, Iterable
from typing import NamedTuple

from graphrepair.model.axioms import Axiom, SubClassOf
from graphrepair.model.problem import Problem
from graphrepair.model.vocabulary import THING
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
        names = list(seeds)

        def take(parts: Iterable[AxiomPart]) -> None:
            for part in parts:
                if part.statement is None or part.statement in on:
                    taken[part] = None
                    names.extend(part.positive)
                else:
                    frontier.add(part.statement)

        take(self._always)
        for name in names:
            if name in reached:
                continue
            reached.add(name)
            if name in self._unsplit:
                self._told[name] += [AxiomPart(axiom, axiom, number) for axiom, number in self._unsplit.pop(name)]
            take(self._told.get(name, ()))
            if name in self._watching:
                take(each for each in self._watching[name] if each not in taken and not _BOTTOM.is_true(each, reached))
        return Module(list(taken), frontier)

    def _add(self, part: AxiomPart) -> None:
        if not _BOTTOM.is_true(part, frozenset()):
            self._always.append(part)
        elif type(part.axiom) is SubClassOf and type(part.axiom.sub) is str:
            self._told[part.axiom.sub].append(part)
        else:
            for name in dict.fromkeys(part.negative):
                self._watching[name].append(part)


def leading_to(goals: Iterable[AxiomPart], parts: Iterable[AxiomPart]) -> list[str] | None:
    """Return the names whose modules among `parts` may hold one of the goals, nearest first. None stands for all."""
    bringing: dict[str, list[AxiomPart]] = defaultdict(list)
    for part in parts:
        for name in part.positive:
            bringing[name].append(part)
    names: dict[str, None] = {}
    pending = list(goals)
    for part in pending:
        if not _BOTTOM.is_true(part, frozenset()):
            return None
        for name in part.negative:
            names[name] = None
            pending += bringing.pop(name, ())
    return list(names)
