"""What to call entities and mappings in text for people."""

from collections.abc import Iterable, Sequence

from graphrepair.model.alignment import Mapping
from graphrepair.model.ontology import EntityKind, Ontology
from graphrepair.model.results import Entity
from graphrepair.syntax.manchester.writer import expression_text, quoted
from graphrepair.syntax.names import local_name

SYMBOLS = {"=": "≡", "<": "⊑", ">": "⊒", "%": "disjoint with"}
_OF_INDIVIDUALS = {"=": "same as", "%": "different from"}


class Labels(dict[str, Entity]):
    """By IRI, the entities that have been asked about."""

    def __init__(self, ontologies: Sequence[Ontology] = ()) -> None:
        self._labels = [each.labels for each in ontologies]
        self._kinds = [
            (each.name, kind.value, iris)
            for each in ontologies
            for kind, iris in (
                (EntityKind.CLASS, each.classes),
                (EntityKind.OBJECT_PROPERTY, each.object_properties),
                (EntityKind.DATA_PROPERTY, each.data_properties),
            )
        ]
        self._individuals = [(each.name, each.individuals) for each in ontologies]
        self._assumed = {each.name for each in ontologies if each.is_assumed}
        self._qualified: dict[str, str] = {}

    def __missing__(self, iri: str) -> Entity:
        homes: list[str] = []
        first_kind = label = ""
        for name, kind, iris in self._kinds:
            if iri in iris and name not in homes:
                homes.append(name)
                first_kind = first_kind or kind
        if not homes:  # a punned IRI goes by its class or property
            homes = [name for name, individuals in self._individuals if iri in individuals]
            first_kind = EntityKind.INDIVIDUAL.value if homes else ""
        for labels in self._labels:
            label = label or labels.get(iri, "")
        if not label and homes and homes[0] in self._assumed:  # so that it is shown as its CURIE
            label = local_name(iri).removeprefix(f"{homes[0].rstrip('+')}_")
        is_text = not homes and "/" not in iri and "#" not in iri  # as the end of a skipped row may be
        found = self[iri] = Entity(label or (iri if is_text else local_name(iri)), tuple(homes), first_kind)
        return found

    def include(self, iris: Iterable[str]) -> None:
        """Look these up now, so that a result names them."""
        for iri in sorted({each for each in iris if each not in self}):
            self.__missing__(iri)

    def plain(self, iri: str) -> str:
        return quoted(self[iri].label)

    def qualified(self, iri: str) -> str:
        """With the ontology's name, since two ends of a mapping often have one label."""
        if iri not in self._qualified:
            label, homes, _ = self[iri]
            self._qualified[iri] = f"{homes[0]}:{quoted(label)}" if len(homes) == 1 else quoted(label)
        return self._qualified[iri]

    def is_property(self, iri: str) -> bool:
        return self[iri].kind in (EntityKind.OBJECT_PROPERTY, EntityKind.DATA_PROPERTY)

    def emptiness(self, iri: str) -> str:
        """Return what it means that this entity is unsatisfiable, as the end of a sentence."""
        return "can relate nothing" if self.is_property(iri) else "can have no instance"

    def mapping_text(self, mapping: Mapping) -> str:
        subject, target = (expression_text(end, self.qualified) for end in mapping[:2])
        return f"{subject} {self.symbol(mapping)} {target}"

    def symbol(self, mapping: Mapping) -> str:
        """Return the mapping's relation as it is shown. Individuals have words of their own."""
        if mapping.relation in _OF_INDIVIDUALS and all(
            isinstance(end, str) and self[end].kind == EntityKind.INDIVIDUAL for end in mapping[:2]
        ):
            return _OF_INDIVIDUALS[mapping.relation]
        return SYMBOLS.get(mapping.relation, mapping.relation)
