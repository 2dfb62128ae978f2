"""From alignments to a Problem: which rows are axioms, and which axioms."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from graphrepair.model import axioms as ax
from graphrepair.model import vocabulary as owl
from graphrepair.model.alignment import RELATIONS, End, Mapping, Row
from graphrepair.model.expressions import ObjectInverseOf, sort_key, unordered
from graphrepair.model.ontology import Ontology
from graphrepair.model.problem import Bridge, Problem
from graphrepair.model.results import Skipped
from graphrepair.model.signature import signature
from graphrepair.model.skipping import INDIVIDUALS, UNKNOWN, UNLIKE

CLASS, OBJECT_PROPERTY, DATA_PROPERTY, INDIVIDUAL = "class", "object property", "data property", "individual"

_INCLUSION: dict[str, Any] = {
    CLASS: ax.SubClassOf,
    OBJECT_PROPERTY: ax.SubObjectPropertyOf,
    DATA_PROPERTY: ax.SubDataPropertyOf,
}
_EQUIVALENCE: dict[str, Any] = {
    CLASS: ax.EquivalentClasses,
    OBJECT_PROPERTY: ax.EquivalentObjectProperties,
    DATA_PROPERTY: ax.EquivalentDataProperties,
}
_DISJOINTNESS: dict[str, Any] = {
    CLASS: ax.DisjointClasses,
    OBJECT_PROPERTY: ax.DisjointObjectProperties,
    DATA_PROPERTY: ax.DisjointDataProperties,
}
_BOTTOM = {CLASS: owl.NOTHING, OBJECT_PROPERTY: owl.BOTTOM_OBJECT_PROPERTY, DATA_PROPERTY: owl.BOTTOM_DATA_PROPERTY}


class Kinds:
    """What the ontologies say each IRI is. A punned one has several kinds."""

    def __init__(self, ontologies: Sequence[Ontology]) -> None:
        self._iris = {
            CLASS: {owl.THING, owl.NOTHING}.union(*(o.classes for o in ontologies)),
            OBJECT_PROPERTY: set().union(*(o.object_properties for o in ontologies)),
            DATA_PROPERTY: set().union(*(o.data_properties for o in ontologies)),
            INDIVIDUAL: set().union(*(o.individuals for o in ontologies)),
        }

    def of(self, end: End) -> list[str]:
        if isinstance(end, str):
            return [kind for kind, iris in self._iris.items() if end in iris]
        if isinstance(end, ObjectInverseOf):
            return [OBJECT_PROPERTY] if end.property in self._iris[OBJECT_PROPERTY] else []
        return [CLASS]

    def shared(self, mapping: Mapping) -> str | None:
        """The kind as which the mapping is an axiom."""
        if mapping.subject in self._iris[CLASS] and mapping.object in self._iris[CLASS]:
            return CLASS
        others = self.of(mapping.object)
        return next((kind for kind in self.of(mapping.subject) if kind in others and kind != INDIVIDUAL), None)

    def objection(self, mapping: Mapping) -> str | None:
        """Why the mapping is no axiom over these ontologies, if it is none."""
        if mapping.relation not in RELATIONS:
            return f"the relation {mapping.relation!r} is not an axiom"
        if self.shared(mapping) is not None:
            return None
        first, second = self.of(mapping.subject), self.of(mapping.object)
        if not first or not second:
            unknown = (end for end in mapping[:2] if not self.of(end))
            return UNKNOWN + " or ".join(dict.fromkeys(end if isinstance(end, str) else end[0] for end in unknown))  # type: ignore[misc]
        if first == second:
            return INDIVIDUALS
        return f"{UNLIKE}: {first[0]} and {second[0]}"


class Bridged(NamedTuple):
    problem: Problem
    skipped: tuple[Skipped, ...]


def mapping_key(mapping: Mapping) -> tuple[str, str, str]:
    """What makes two rows one mapping, and the order of mappings."""
    return sort_key(mapping.subject), sort_key(mapping.object), mapping.relation


def bridge(ontologies: Sequence[Ontology], rows: Iterable[Row]) -> Bridged:
    """Rows that state the same mapping count once, with the highest confidence among them."""
    kinds = Kinds(ontologies)
    distinct: dict[tuple[str, str, str], Mapping] = {}
    skipped = []
    for row in rows:
        reason = row.skipped or kinds.objection(row.mapping)
        if reason:
            skipped.append(Skipped(row.mapping, reason))
            continue
        key = mapping_key(row.mapping)
        if key not in distinct or distinct[key].confidence < row.mapping.confidence:
            distinct[key] = row.mapping
    mappings = tuple(distinct[key] for key in sorted(distinct))
    bridges = tuple(each for i, m in enumerate(mappings) for each in bridges_for(i, m, kinds.shared(m) or CLASS))
    return Bridged(Problem(tuple(ontologies), mappings, bridges), tuple(skipped))


def bridges_for(index: int, mapping: Mapping, kind: str) -> list[Bridge]:
    subject, target, relation, _ = mapping
    include = _INCLUSION[kind]
    if relation == "%":
        apart = include(subject, _BOTTOM[kind]) if subject == target else _DISJOINTNESS[kind](unordered(mapping[:2]))
        return [Bridge(index, "%", apart)]
    forward = [Bridge(index, "<", include(subject, target))] if relation != ">" else []
    return forward + ([Bridge(index, ">", include(target, subject))] if relation != "<" else [])


def axiom_of(mapping: Mapping, kind: str) -> ax.Axiom:
    """The whole mapping as one axiom."""
    if mapping.relation != "=":
        return bridges_for(0, mapping, kind)[0].axiom
    equivalence: ax.Axiom = _EQUIVALENCE[kind](unordered(mapping[:2]))
    return equivalence


def entities_of(mapping: Mapping) -> set[str]:
    """The classes and properties that a mapping names."""
    named = {end for end in (mapping.subject, mapping.object) if isinstance(end, str)}
    built = [end for end in (mapping.subject, mapping.object) if not isinstance(end, str)]
    return named.union(*signature(built)[:3]) if built else named
