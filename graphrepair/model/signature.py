"""The entities that axioms and expressions mention, by kind."""

from collections.abc import Iterable
from itertools import repeat
from typing import Any, NamedTuple, TypeGuard

from graphrepair.model.axioms import AnyAxiom, Assertion, EquivalentClasses, SubClassOf
from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import NOTHING, OWL

# The tags of the axioms that make a property composite. OWL 2 DL's global restrictions are about these.
COMPOSITE = ("SubPropertyChainOf", "TransitiveObjectProperty")

_C, _O, _D, _I, _NONE = range(5)

# What a bare IRI is in each field of each tag.
_FIELDS: dict[str, tuple[int, ...]] = {
    tag: kinds
    for kinds, tags in {
        (_C,): "ObjectIntersectionOf ObjectUnionOf ObjectComplementOf EquivalentClasses DisjointClasses",
        (_C, _C): "SubClassOf DisjointUnion",
        (_O,): """ObjectInverseOf ObjectHasSelf EquivalentObjectProperties DisjointObjectProperties
            FunctionalObjectProperty InverseFunctionalObjectProperty ReflexiveObjectProperty IrreflexiveObjectProperty
            SymmetricObjectProperty AsymmetricObjectProperty TransitiveObjectProperty""",
        (_O, _O): "SubObjectPropertyOf SubPropertyChainOf InverseObjectProperties",
        (_O, _C): "ObjectSomeValuesFrom ObjectAllValuesFrom ObjectPropertyDomain ObjectPropertyRange",
        (_O, _I): "ObjectHasValue",
        (_NONE, _O, _C): "ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality",
        (_D,): """DataSomeValuesFrom DataAllValuesFrom DataHasValue EquivalentDataProperties DisjointDataProperties
            DataPropertyRange FunctionalDataProperty""",
        (_NONE, _D): "DataMinCardinality DataMaxCardinality DataExactCardinality",
        (_D, _D): "SubDataPropertyOf",
        (_D, _C): "DataPropertyDomain",
        (_C, _O, _D): "HasKey",
        (_I,): "ObjectOneOf SameIndividual DifferentIndividuals",
        (_C, _I): "ClassAssertion",
        (_O, _I, _I): "ObjectPropertyAssertion NegativeObjectPropertyAssertion",
        (_D, _I): "DataPropertyAssertion NegativeDataPropertyAssertion",
        (): "DatatypeDefinition",
    }.items()
    for tag in tags.split()
}


class Signature(NamedTuple):
    classes: frozenset[str]
    object_properties: frozenset[str]
    data_properties: frozenset[str]
    individuals: frozenset[str]


def signature(items: Iterable[Any]) -> Signature:
    """Collect the entities that the items name. A bare IRI counts as a class. OWL's built-ins are left out."""
    found: tuple[set[str], ...] = (set(), set(), set(), set(), set())
    classes, pending = found[_C], []
    for item in items:
        if type(item) is SubClassOf and type(item[0]) is type(item[1]) is str:  # as most axioms are
            classes.add(item[0])
            classes.add(item[1])
        else:
            pending.append((_C, item))
    while pending:
        kind, item = pending.pop()
        if isinstance(item, str):
            found[kind].add(item)
            continue
        for pair in zip(repeat(kind) if type(item) is tuple else _FIELDS[item.tag], item, strict=False):
            if type(pair[1]) is str:
                found[pair[0]].add(pair[1])
            elif pair[0] != _NONE:
                pending.append(pair)
    return Signature(*(frozenset([iri for iri in iris if not iri.startswith(OWL)]) for iris in found[:_NONE]))


def entities_in(items: Iterable[Any]) -> frozenset[str]:
    """Collect the classes and properties that the items name."""
    return frozenset[str]().union(*signature(items)[:_I])


def subjects_of(axiom: Any) -> tuple[str, ...]:
    """Return the entities that an axiom describes, under which an editor shows it. A disjointness describes none."""
    if axiom.tag.startswith("Equivalent"):
        return tuple(each for each in axiom.operands if type(each) is str)
    return (axiom[0],) if type(axiom[0]) is str and not is_fact(axiom) else ()


def literals_in(items: Iterable[Any]) -> set[Literal]:
    """Collect the literals that the items name."""
    found, pending = set(), list(items)
    for item in pending:
        if isinstance(item, Literal):
            found.add(item)
        elif isinstance(item, tuple):
            pending += item
    return found


def is_anonymous(individual: object) -> bool:
    return isinstance(individual, str) and individual.startswith("_:")


def is_fact(axiom: AnyAxiom) -> TypeGuard[Assertion]:
    return axiom.tag.endswith(("Assertion", "Individual", "Individuals"))


def is_link(axiom: AnyAxiom) -> bool:
    """Tell whether the axiom only puts named classes below, or beside, each other."""
    if isinstance(axiom, SubClassOf | EquivalentClasses):
        ends = axiom.operands if isinstance(axiom, EquivalentClasses) else axiom[:2]
        return all(type(end) is str and end != NOTHING for end in ends)
    return False
