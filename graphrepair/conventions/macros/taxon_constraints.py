"""The taxon constraints of an ontology, in whichever way they are written."""

from collections import Counter
from collections.abc import Iterator, Sequence, Set
from typing import Any, NamedTuple

from graphrepair.conventions.macros.restrictions import inclusions, property_of, restricting
from graphrepair.conventions.macros.taxon_templates import is_standard
from graphrepair.model.axioms import ObjectPropertyAssertion, SubClassOf
from graphrepair.model.expressions import ClassExpression, ObjectHasValue, ObjectSomeValuesFrom
from graphrepair.model.macros import TaxonRelation, taxon_relation
from graphrepair.model.ontology import Ontology
from graphrepair.model.vocabulary import OWL

# These say nothing until they are expanded. The other two are ordinary object properties.
SHORTCUTS = (TaxonRelation.NEVER_IN_TAXON, TaxonRelation.PRESENT_IN_TAXON)


class Constraint(NamedTuple):
    subject: ClassExpression
    relation: TaxonRelation
    taxon: str


class Constraints(NamedTuple):
    """Those of one ontology."""

    found: list[Constraint]
    redefined: frozenset[str]  # the taxon relations that have another expansion than the standard one
    unclear: Counter[str]  # by property, the uses that are not a class and a taxon


def constraints_of(ontologies: Sequence[Ontology]) -> list[Constraints]:
    """Return the constraints of each ontology. Where it does not define a relation, the others' definitions hold."""
    templates = sorted({template for each in ontologies for template in each.macros.templates})
    readers = [_Reader(each, ontologies, templates) for each in ontologies]
    taxa = {constraint.taxon for each in readers for constraint in each.constraints.found}
    for reader in readers:
        reader.take_values(taxa)
    return [each.constraints for each in readers]


class _Reader:
    def __init__(self, ontology: Ontology, given: Sequence[Ontology], templates: Sequence[tuple[str, str]]) -> None:
        self._given = given
        self._values: list[Constraint] = []  # from `in_taxon value T`
        annotations = ontology.macros.constraints
        names = ontology.object_properties.union(name for _, name, _ in annotations)
        relations = {name: relation for name in names if (relation := taxon_relation(name))}
        redefined = frozenset(name for name in relations if _is_redefined(name, ontology, templates))
        self._relations = {name: relation for name, relation in relations.items() if name not in redefined}
        self.constraints = Constraints([], redefined, Counter())
        if self._relations:
            self._read_assertions(ontology)
        if not ontology.object_properties.isdisjoint(self._relations):
            self._read_axioms(ontology)

    def take_values(self, taxa: Set[str]) -> None:
        """Take `in_taxon value T` as a class-level relation where T is a class or a taxon, and so no organism."""
        self.constraints.found.extend(each for each in self._values if each.taxon in taxa or self._is_class(each.taxon))

    def _read_assertions(self, ontology: Ontology) -> None:
        """Read annotations, and facts about classes. RDF writes both alike."""
        annotations = ontology.macros.constraints
        facts = {
            (each.subject, each.property, each.object)
            for each in ontology.assertions
            if type(each) is ObjectPropertyAssertion and type(each.property) is str and each.property in self._relations
        }
        for subject, name, value in (*annotations, *sorted(facts.difference(annotations))):
            relation = self._relations.get(name)
            if relation is None or (relation not in SHORTCUTS and not self._is_class(subject)):
                continue
            # No pipeline gives in_taxon a meaning as an annotation.
            if relation is not TaxonRelation.IN_TAXON and self._may_be_class(subject) and _is_name(value):
                self.constraints.found.append(Constraint(subject, relation, value))
            else:
                self.constraints.unclear[name] += 1

    def _read_axioms(self, ontology: Ontology) -> None:
        for axiom, restrictions in restricting(ontology.axioms, self._relations):
            stated = [(sub, part) for sub, part in inclusions(axiom) if part in restrictions]
            found = [constraint for sub, part in stated for constraint in self._constraint(sub, part)]
            for each in found:
                (self.constraints.found if each.relation in SHORTCUTS else self._values).append(each)
            shortcuts = [name for name in map(property_of, restrictions) if self._relations[name] in SHORTCUTS]
            # A definition also says that whatever meets it is in the class, and that has no expansion.
            expanded = sum(each.relation in SHORTCUTS for each in found) if type(axiom) is SubClassOf else 0
            if len(shortcuts) > expanded:
                self.constraints.unclear[min(shortcuts)] += 1

    def _constraint(self, subject: ClassExpression, restriction: Any) -> Iterator[Constraint]:
        if type(restriction) not in (ObjectSomeValuesFrom, ObjectHasValue) or type(restriction.property) is not str:
            return
        relation, taxon = self._relations[restriction.property], restriction[1]
        if relation in SHORTCUTS:
            is_constraint = _is_name(taxon) and (relation is TaxonRelation.NEVER_IN_TAXON or _is_name(subject))
        else:
            is_constraint = type(restriction) is ObjectHasValue
        if is_constraint:
            yield Constraint(subject, relation, taxon)

    def _is_class(self, iri: str) -> bool:
        return any(iri in each.classes for each in self._given)

    def _may_be_class(self, iri: str) -> bool:
        others = (iris for each in self._given for iris in (each.object_properties, each.individuals, (each.iri,)))
        return self._is_class(iri) or (_is_name(iri) and not any(iri in iris for iris in others))


def _is_name(item: object) -> bool:
    return type(item) is str and bool(item) and not item.startswith(("_:", OWL))


def _is_redefined(name: str, ontology: Ontology, templates: Sequence[tuple[str, str]]) -> bool:
    binding = ontology.macros.templates if name in ontology.macros.defined else templates
    return not all(is_standard(name, text) for defined, text in binding if defined == name)
