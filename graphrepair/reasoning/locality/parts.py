"""Axioms, cut into one-way parts, with the polarity of every name in them."""

from collections.abc import Iterable, Set
from typing import Any

from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import NOTHING, THING

_ONE_WAY: dict[str, Any] = {
    "EquivalentClasses": ax.SubClassOf,
    "EquivalentObjectProperties": ax.SubObjectPropertyOf,
    "EquivalentDataProperties": ax.SubDataPropertyOf,
}


class AxiomPart:
    """An axiom that is true once `right` holds everything or a `left` term is empty (of a disjointness: all but one).

    A name is positive if making it larger cannot break the axiom, and negative if making it smaller cannot. One that is
    neither stands in both sets. Parts compare by identity, which is quick.
    """

    __slots__ = ("axiom", "left", "negative", "origin", "positive", "right", "statement", "text")

    def __init__(self, axiom: Any, origin: Any, statement: int | None = None) -> None:
        self.axiom = axiom
        self.origin = origin  # as the ontology states it
        self.statement = statement
        self.text = ""  # what the reasoner is sent, once it has been
        self.left, self.right = _sides(axiom)
        names: tuple[list[str], list[str]] = ([], [])
        for term in self.left:
            _collect(term, False, names)
        _collect(self.right, True, names)
        self.negative, self.positive = names


def split(axiom: ax.AnyAxiom, statement: int | None = None) -> list[AxiomPart]:
    """Cut an equivalence, a pair of inverses or a disjoint union into its parts. Any other axiom is one part."""
    return [AxiomPart(part, axiom, statement) for part in _one_way(axiom)]


def with_only(parts: Iterable[AxiomPart], active: Set[int]) -> list[AxiomPart]:
    """Return the ontologies' parts and those of the active statements."""
    return [each for each in parts if each.statement is None or each.statement in active]


def _one_way(axiom: Any) -> list[ax.Axiom]:
    if axiom.tag in _ONE_WAY:
        ring = axiom.operands
        return [_ONE_WAY[axiom.tag](ring[i - 1], ring[i]) for i in range(len(ring)) if len(ring) > 1]
    match axiom:
        case ax.InverseObjectProperties(first, second):
            return [
                ax.SubObjectPropertyOf(first, ex.inverse(second)),
                ax.SubObjectPropertyOf(second, ex.inverse(first)),
            ]
        case ax.DisjointUnion(union, operands):
            apart = [ax.DisjointClasses(operands)] if len(operands) > 1 else []
            members = [ax.SubClassOf(operand, union) for operand in operands]
            return [ax.SubClassOf(union, ex.ObjectUnionOf(operands)), *members, *apart]
    return [axiom]


def _sides(axiom: Any) -> tuple[tuple[Any, ...], Any]:
    match axiom.tag:
        case "SubClassOf" | "SubObjectPropertyOf" | "SubDataPropertyOf" | "ObjectPropertyDomain" | "DataPropertyDomain":
            return (axiom[0],), axiom[1]
        case "ObjectPropertyRange":
            return (axiom.property,), axiom.range
        case "SubPropertyChainOf":
            return axiom.chain, axiom.sup
        case "DisjointClasses" | "DisjointObjectProperties" | "DisjointDataProperties":
            return axiom.operands, NOTHING
        case "TransitiveObjectProperty" | "SymmetricObjectProperty":
            return (axiom.property,), axiom.property
        case "ReflexiveObjectProperty":
            return (THING,), axiom.property
        case "HasKey":
            return (axiom.owner, *axiom.object_properties, *axiom.data_properties), NOTHING
        case "ClassAssertion" | "ObjectPropertyAssertion" | "DataPropertyAssertion":
            return (THING,), axiom[0]
        case "DatatypeDefinition" | "SameIndividual" | "DifferentIndividuals":
            return (THING,), NOTHING
    # The other characteristics, data ranges and negative facts restrict one property and are true while it is empty.
    return (axiom.property,), NOTHING


def _collect(term: Any, positive: bool, names: tuple[list[str], list[str]]) -> None:
    if isinstance(term, str):
        names[positive].append(term)
        return
    kind = term.tag.removeprefix("Object").removeprefix("Data")
    if kind in ("IntersectionOf", "UnionOf"):
        for operand in term.operands:
            _collect(operand, positive, names)
    elif kind == "ComplementOf":
        _collect(term.operand, not positive, names)
    elif kind == "ExactCardinality":
        inner: tuple[list[str], list[str]] = ([], [])
        _collect_restriction(term, True, True, inner)
        for side in names:
            side.extend(dict.fromkeys(inner[0] + inner[1]))
    elif kind != "OneOf":
        grows = positive != (kind == "MaxCardinality")
        _collect_restriction(term, grows != (kind == "AllValuesFrom"), grows, names)


def _collect_restriction(term: Any, role: bool, filler: bool, names: tuple[list[str], list[str]]) -> None:
    _collect(term.property, role, names)
    if term.tag.startswith("Object") and hasattr(term, "filler"):
        _collect(term.filler, filler, names)
