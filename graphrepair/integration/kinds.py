"""Whether an IRI is a class, a property or an individual, and so whether a mapping is an axiom."""

from collections.abc import Sequence

from graphrepair.model import vocabulary as owl
from graphrepair.model.alignment import RELATIONS, End, Mapping
from graphrepair.model.expressions import ObjectInverseOf
from graphrepair.model.ontology import EntityKind, Ontology
from graphrepair.model.skipping import INDIVIDUALS, NO_IDENTITY, UNKNOWN, UNLIKE


class Kinds:
    """What the ontologies say each IRI is. A punned one has several kinds."""

    def __init__(self, ontologies: Sequence[Ontology], *, with_individuals: bool = False) -> None:
        self._with_individuals = with_individuals
        self._iris = {
            EntityKind.CLASS: {owl.THING, owl.NOTHING}.union(*(o.classes for o in ontologies)),
            EntityKind.OBJECT_PROPERTY: set().union(*(o.object_properties for o in ontologies)),
            EntityKind.DATA_PROPERTY: set().union(*(o.data_properties for o in ontologies)),
            EntityKind.INDIVIDUAL: set().union(*(o.individuals for o in ontologies)),
        }

    def of(self, end: End) -> list[EntityKind]:
        if isinstance(end, str):
            return [kind for kind, iris in self._iris.items() if end in iris]
        if isinstance(end, ObjectInverseOf):
            return [EntityKind.OBJECT_PROPERTY] if end.property in self._iris[EntityKind.OBJECT_PROPERTY] else []
        return [EntityKind.CLASS]

    def shared(self, mapping: Mapping) -> EntityKind | None:
        """Return the kind as which the mapping is an axiom."""
        if mapping.subject in self._iris[EntityKind.CLASS] and mapping.object in self._iris[EntityKind.CLASS]:
            return EntityKind.CLASS
        others = self.of(mapping.object)
        kind = next((kind for kind in self.of(mapping.subject) if kind in others), None)
        is_fact = self._with_individuals and mapping.relation in ("=", "%")
        return kind if kind != EntityKind.INDIVIDUAL or is_fact else None

    def unknown(self, mapping: Mapping) -> list[str]:
        """Return the IRIs of the mapping's ends that no ontology has."""
        ends = (end.property if isinstance(end, ObjectInverseOf) else end for end in mapping[:2] if not self.of(end))
        return list(dict.fromkeys(end for end in ends if isinstance(end, str)))

    def objection(self, mapping: Mapping) -> str | None:
        """Say why the mapping is no axiom over these ontologies, if it is none."""
        if mapping.relation not in RELATIONS:
            return f"the relation {mapping.relation!r} is not an axiom"
        if self.shared(mapping) is not None:
            return None
        first, second = self.of(mapping.subject), self.of(mapping.object)
        if not first or not second:
            return UNKNOWN + " or ".join(self.unknown(mapping))
        if first == second:
            return NO_IDENTITY if self._with_individuals else INDIVIDUALS
        return f"{UNLIKE}: {first[0]} and {second[0]}"
