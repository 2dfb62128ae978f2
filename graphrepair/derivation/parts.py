"""A conflict's axioms cut into parts that each say one thing, so that a step can show just the part that it needs."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence, Set
from functools import cache
from itertools import combinations, permutations
from typing import Any

from graphrepair.derivation.concepts import (
    Concept,
    conjuncts,
    disjuncts,
    loop,
    negation,
    nominal,
    normal,
    subject_of,
    target_of,
)
from graphrepair.derivation.lemmas import Lemma, Source
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.signature import signature
from graphrepair.model.vocabulary import NOTHING, RDFS_LITERAL, THING

# Individuals that no other axiom names can still be counted, so up to this many different ones all stay.
_MOST_COUNTED = 12
# The axioms that say something of each pair of their operands.
_PAIRWISE: dict[str, Callable[[Any, Any], Any]] = {
    "EquivalentClasses": ax.SubClassOf,
    "EquivalentObjectProperties": ax.SubObjectPropertyOf,
    "EquivalentDataProperties": ax.SubDataPropertyOf,
    "SameIndividual": lambda one, other: ax.SubClassOf(nominal(one), nominal(other)),
    "DifferentIndividuals": lambda one, other: ax.DisjointClasses((nominal(one), nominal(other))),
    "DisjointClasses": lambda *pair: ax.DisjointClasses(pair),
    "DisjointObjectProperties": lambda *pair: ax.DisjointObjectProperties(pair),
    "DisjointDataProperties": lambda *pair: ax.DisjointDataProperties(pair),
}


def parts_of(stated: Sequence[tuple[Any, Source]], asked: Set[str]) -> list[Lemma]:
    """Return parts that say all that the axioms say about each other's entities and the `asked` ones.

    What is said of classes and individuals becomes an inclusion of concepts, or the disjointness of two.
    """

    @cache
    def mentions() -> Counter[str]:
        return Counter([*asked, *(iri for axiom, _ in stated for iris in signature([axiom]) for iri in iris)])

    def matters(operand: Any) -> bool:
        return type(operand) is not str or mentions()[operand] != 1

    return [Lemma(axiom=part, source=source) for axiom, source in stated for part in _cut(axiom, matters)]


def _cut(axiom: Any, matters: Callable[[Any], bool]) -> Iterator[Any]:
    if type(axiom) is ax.SubClassOf:
        yield from _inclusions(normal(axiom.sub), normal(axiom.sup))
    elif type(axiom) is ax.DisjointClasses and len(axiom.operands) == 2:
        yield from _disjointness(*map(normal, axiom.operands))
    elif axiom.tag in _PAIRWISE:
        is_long = len(axiom[0]) > 2 and not (type(axiom) is ax.DifferentIndividuals and len(axiom[0]) < _MOST_COUNTED)
        pairs = permutations if axiom.tag.startswith(("Equivalent", "Same")) else combinations
        for pair in pairs(filter(matters, axiom[0]) if is_long else axiom[0], 2):
            part = _PAIRWISE[axiom.tag](*pair)
            yield from _cut(part, matters) if isinstance(part, ax.SubClassOf | ax.DisjointClasses) else (part,)
    elif restated := _restated(axiom):
        for each in restated:
            yield from _cut(each, matters)
    else:
        yield axiom


def _inclusions(sub: Concept, sup: Concept) -> Iterator[Any]:
    for left in disjuncts(sub):
        for right in conjuncts(sup):
            if type(right) is ex.ObjectComplementOf and left != THING:
                yield from _disjointness(left, right.operand)
            else:
                yield ax.SubClassOf(left, right)


def _disjointness(one: Concept, other: Concept) -> Iterator[Any]:
    for left in disjuncts(one):
        for right in disjuncts(other):
            if left == right or THING in (left, right):
                yield ax.SubClassOf(right if left == THING else left, NOTHING)
            else:
                yield ax.DisjointClasses((left, right))


def _restated(axiom: Any) -> list[Any]:
    """Return the same in terms of classes, inclusions of properties and chains, if that can be done."""
    sub, below = ax.SubClassOf, ax.SubObjectPropertyOf
    match axiom:
        case ax.DisjointUnion(union, operands):
            return [ax.EquivalentClasses((union, ex.ObjectUnionOf(operands))), ax.DisjointClasses(operands)]
        case ax.ObjectPropertyDomain(role, kind):
            return [sub(subject_of(role), kind)]
        case ax.ObjectPropertyRange(role, kind):
            return [sub(target_of(role), kind)]
        case ax.DataPropertyDomain(role, kind):
            return [sub(ex.DataSomeValuesFrom(role, RDFS_LITERAL), kind)]
        case ax.DataPropertyRange(role, values):
            return [sub(THING, ex.DataAllValuesFrom(role, values))]
        case ax.FunctionalObjectProperty(role):
            return [sub(THING, ex.ObjectMaxCardinality(1, role))]
        case ax.InverseFunctionalObjectProperty(role):
            return [sub(THING, ex.ObjectMaxCardinality(1, ex.inverse(role)))]
        case ax.FunctionalDataProperty(role):
            return [sub(THING, ex.DataMaxCardinality(1, role))]
        case ax.ReflexiveObjectProperty(role):
            return [sub(THING, loop(role))]
        case ax.IrreflexiveObjectProperty(role):
            return [sub(loop(role), NOTHING)]
        case ax.SymmetricObjectProperty(role):
            return [below(role, ex.inverse(role))]
        case ax.InverseObjectProperties(one, other):
            return [below(one, ex.inverse(other)), below(other, ex.inverse(one))]
        case ax.TransitiveObjectProperty(role):
            return [ax.SubPropertyChainOf((role, role), role)]
        case ax.ClassAssertion(kind, individual):
            return [sub(nominal(individual), kind)]
        case ax.ObjectPropertyAssertion(role, one, other):
            back = sub(nominal(other), ex.ObjectHasValue(ex.inverse(role), one))
            return [sub(nominal(one), ex.ObjectHasValue(role, other)), back]
        case ax.DataPropertyAssertion(role, one, literal):
            return [sub(nominal(one), ex.DataHasValue(role, literal))]
        case ax.NegativeObjectPropertyAssertion(role, one, other):
            return [sub(nominal(one), negation(normal(ex.ObjectHasValue(role, other))))]
        case ax.NegativeDataPropertyAssertion(role, one, literal):
            return [sub(nominal(one), negation(normal(ex.DataHasValue(role, literal))))]
    return []
