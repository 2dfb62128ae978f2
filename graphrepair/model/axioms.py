"""The logical axioms of OWL 2, as tagged tuples like the expressions. Operands are built with `unordered`.

A class or property that is disjoint with itself has one operand left; readers write `SubClassOf(C, owl:Nothing)`, or
the like with the bottom property, in its place.
"""

from typing import NamedTuple, TypeAlias

from graphrepair.model.expressions import ClassExpression, DataRange, Literal, ObjectPropertyExpression


class SubClassOf(NamedTuple):
    sub: ClassExpression
    sup: ClassExpression
    tag: str = "SubClassOf"


class EquivalentClasses(NamedTuple):
    operands: tuple[ClassExpression, ...]
    tag: str = "EquivalentClasses"


class DisjointClasses(NamedTuple):
    operands: tuple[ClassExpression, ...]
    tag: str = "DisjointClasses"


class DisjointUnion(NamedTuple):
    union: str
    operands: tuple[ClassExpression, ...]
    tag: str = "DisjointUnion"


class SubObjectPropertyOf(NamedTuple):
    sub: ObjectPropertyExpression
    sup: ObjectPropertyExpression
    tag: str = "SubObjectPropertyOf"


class SubPropertyChainOf(NamedTuple):
    chain: tuple[ObjectPropertyExpression, ...]
    sup: ObjectPropertyExpression
    tag: str = "SubPropertyChainOf"


class EquivalentObjectProperties(NamedTuple):
    operands: tuple[ObjectPropertyExpression, ...]
    tag: str = "EquivalentObjectProperties"


class DisjointObjectProperties(NamedTuple):
    operands: tuple[ObjectPropertyExpression, ...]
    tag: str = "DisjointObjectProperties"


class InverseObjectProperties(NamedTuple):
    first: ObjectPropertyExpression  # the two stand in `sort_key` order
    second: ObjectPropertyExpression
    tag: str = "InverseObjectProperties"


class ObjectPropertyDomain(NamedTuple):
    property: ObjectPropertyExpression
    domain: ClassExpression
    tag: str = "ObjectPropertyDomain"


class ObjectPropertyRange(NamedTuple):
    property: ObjectPropertyExpression
    range: ClassExpression
    tag: str = "ObjectPropertyRange"


class FunctionalObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "FunctionalObjectProperty"


class InverseFunctionalObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "InverseFunctionalObjectProperty"


class ReflexiveObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "ReflexiveObjectProperty"


class IrreflexiveObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "IrreflexiveObjectProperty"


class SymmetricObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "SymmetricObjectProperty"


class AsymmetricObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "AsymmetricObjectProperty"


class TransitiveObjectProperty(NamedTuple):
    property: ObjectPropertyExpression
    tag: str = "TransitiveObjectProperty"


class SubDataPropertyOf(NamedTuple):
    sub: str
    sup: str
    tag: str = "SubDataPropertyOf"


class EquivalentDataProperties(NamedTuple):
    operands: tuple[str, ...]
    tag: str = "EquivalentDataProperties"


class DisjointDataProperties(NamedTuple):
    operands: tuple[str, ...]
    tag: str = "DisjointDataProperties"


class DataPropertyDomain(NamedTuple):
    property: str
    domain: ClassExpression
    tag: str = "DataPropertyDomain"


class DataPropertyRange(NamedTuple):
    property: str
    range: DataRange
    tag: str = "DataPropertyRange"


class FunctionalDataProperty(NamedTuple):
    property: str
    tag: str = "FunctionalDataProperty"


class DatatypeDefinition(NamedTuple):
    datatype: str
    range: DataRange
    tag: str = "DatatypeDefinition"


class HasKey(NamedTuple):
    owner: ClassExpression
    object_properties: tuple[ObjectPropertyExpression, ...]
    data_properties: tuple[str, ...]
    tag: str = "HasKey"


class ClassAssertion(NamedTuple):
    type: ClassExpression
    individual: str
    tag: str = "ClassAssertion"


class ObjectPropertyAssertion(NamedTuple):
    property: ObjectPropertyExpression
    subject: str
    object: str
    tag: str = "ObjectPropertyAssertion"


class NegativeObjectPropertyAssertion(NamedTuple):
    property: ObjectPropertyExpression
    subject: str
    object: str
    tag: str = "NegativeObjectPropertyAssertion"


class DataPropertyAssertion(NamedTuple):
    property: str
    subject: str
    literal: Literal
    tag: str = "DataPropertyAssertion"


class NegativeDataPropertyAssertion(NamedTuple):
    property: str
    subject: str
    literal: Literal
    tag: str = "NegativeDataPropertyAssertion"


class SameIndividual(NamedTuple):
    individuals: tuple[str, ...]
    tag: str = "SameIndividual"


class DifferentIndividuals(NamedTuple):
    individuals: tuple[str, ...]
    tag: str = "DifferentIndividuals"


Axiom: TypeAlias = (
    SubClassOf
    | EquivalentClasses
    | DisjointClasses
    | DisjointUnion
    | SubObjectPropertyOf
    | SubPropertyChainOf
    | EquivalentObjectProperties
    | DisjointObjectProperties
    | InverseObjectProperties
    | ObjectPropertyDomain
    | ObjectPropertyRange
    | FunctionalObjectProperty
    | InverseFunctionalObjectProperty
    | ReflexiveObjectProperty
    | IrreflexiveObjectProperty
    | SymmetricObjectProperty
    | AsymmetricObjectProperty
    | TransitiveObjectProperty
    | SubDataPropertyOf
    | EquivalentDataProperties
    | DisjointDataProperties
    | DataPropertyDomain
    | DataPropertyRange
    | FunctionalDataProperty
    | DatatypeDefinition
    | HasKey
)
Assertion: TypeAlias = (
    ClassAssertion
    | ObjectPropertyAssertion
    | NegativeObjectPropertyAssertion
    | DataPropertyAssertion
    | NegativeDataPropertyAssertion
    | SameIndividual
    | DifferentIndividuals
)
# OWL calls an assertion an axiom too. This name is for the places that take both, such as a justification.
AnyAxiom: TypeAlias = Axiom | Assertion
