"""Which names plainly have an instance if another has."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from typing import Any

from graphrepair.model import expressions as ex
from graphrepair.model.axioms import SubClassOf
from graphrepair.model.vocabulary import NOTHING, OWL
from graphrepair.reasoning.locality.parts import AxiomPart


class Implications:
    """The plain implications between names, by which one verdict settles others.

    `punned` names stand for several entities, so nothing is said of them.
    """

    def __init__(self, parts: Sequence[AxiomPart], punned: Set[str]) -> None:
        self._punned = punned
        self.told = self._index(pair for part in parts for pair in _told(part))
        pairs = [(source, target) for source, targets in self.told.items() for target in targets]
        pairs += _twins(parts)
        self.forward = self._index(pairs)
        self.backward = self._index((target, source) for source, target in pairs)

    def specific_first(self, names: Set[str]) -> list[str]:
        """Order the names so that each precedes those that it implies, cycles aside: reverse postorder."""
        finished: list[str] = []
        seen: set[str] = set()
        pending = [(name, False) for name in sorted(names)]
        while pending:
            name, leaving = pending.pop()
            if leaving:
                finished.append(name)
            elif name not in seen:
                seen.add(name)
                pending += [(name, True), *((target, False) for target in self.told.get(name, ()))]
        return [name for name in reversed(finished) if name in names]

    def _index(self, pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
        targets = defaultdict(list)
        for source, target in pairs:
            if source not in self._punned and target not in self._punned:
                targets[source].append(target)
        return targets


def _told(part: AxiomPart) -> Iterator[tuple[str, str]]:
    if len(part.left) == 1 and part.right != NOTHING and isinstance(part.left[0], str):
        yield from ((part.left[0], target) for target in _inhabited(part.right))


def _inhabited(term: Any) -> Iterator[str]:
    """Yield the names that have an instance if the term has."""
    match term:
        case str():
            yield term
        case ex.ObjectIntersectionOf(operands):
            for operand in operands:
                yield from _inhabited(operand)
        case ex.ObjectSomeValuesFrom(role, filler):
            yield from _inhabited(role)
            yield from _inhabited(filler)
        case ex.ObjectInverseOf(role) | ex.DataSomeValuesFrom(role) | ex.DataHasValue(role):
            yield role


def _twins(parts: Sequence[AxiomPart]) -> Iterator[tuple[str, str]]:
    """Yield pairs of classes that are satisfiable together or not at all.

    A class that only its superclasses restrict can be made their intersection, so it is as satisfiable as that.
    """
    superclasses: defaultdict[str, set[Any]] = defaultdict(set)
    entangled: set[str] = set()
    for part in parts:
        axiom = part.axiom
        if isinstance(axiom, SubClassOf) and isinstance(axiom.sub, str) and not axiom.sub.startswith(OWL):
            superclasses[axiom.sub].add(axiom.sup)
            entangled.update(part.negative[1:])
        else:
            entangled.update(part.negative)
    first: dict[frozenset[Any], str] = {}
    for name, above in superclasses.items():
        if name not in entangled:
            twin = next(iter(above))
            if len(above) > 1 or not isinstance(twin, str):
                twin = first.setdefault(frozenset(above), name)
            yield from ((name, twin), (twin, name))
