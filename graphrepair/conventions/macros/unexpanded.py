"""Counting the uses of macros that are not expanded. Each may hide a conflict."""

from collections import Counter
from collections.abc import Iterable, Sequence, Set
from dataclasses import replace

from graphrepair.conventions.macros.restrictions import property_of, restricting, restrictions_in
from graphrepair.conventions.macros.taxon_constraints import SHORTCUTS, Constraints
from graphrepair.model.alignment import Mapping
from graphrepair.model.axioms import ObjectPropertyAssertion
from graphrepair.model.expressions import ObjectInverseOf
from graphrepair.model.gaps import Gap
from graphrepair.model.macros import taxon_relation
from graphrepair.model.ontology import Ontology
from graphrepair.syntax.id_spaces import IdSpaces
from graphrepair.syntax.names import local_name
from graphrepair.syntax.wording import counted, listed

_NOT_EXPANDED = (
    "{place} uses macros that are not expanded: {macros}. To check what they stand for, put those axioms in their "
    "place: robot expand makes them from a SPARQL definition, and owltools --expand-macros from the others."
)
_IN_MAPPINGS = (
    "The mappings use macros that are not expanded: {macros}. To check what they stand for, write that in their place."
)
_UNCLEAR = (
    "{place} has taxon constraints that are not expanded: {macros}. Write never_in_taxon and present_in_taxon as "
    "annotations of a class, with the id of a taxon, and in_taxon as a relationship."
)


def with_unexpanded_counted(
    ontologies: Sequence[Ontology], constraints: Sequence[Constraints], mappings: Sequence[Mapping]
) -> list[Ontology]:
    """Return the ontologies with those uses among what is unread, and with a warning about them.

    A use in a mapping counts for the first ontology that has the macro, or else for the first of all.
    """
    macros = {name for each in ontologies for name in each.macros.defined if not taxon_relation(name)}
    mapped = [Counter[str]() for _ in ontologies]
    unexpanded = macros.union(map(str, SHORTCUTS), *map(_without_expansion, ontologies, constraints))
    for name, count in _uses_in(mappings, unexpanded).items():
        holds = [name in each.macros.defined or name in each.object_properties for each in ontologies]
        mapped[holds.index(max(holds))][name] = count
    found = []
    for ontology, own, in_mappings in zip(ontologies, constraints, mapped, strict=True):
        uses = _uses(ontology, macros | own.redefined)
        place = ontology.location or ontology.name
        warnings = [
            sentence.format(place=place, macros=_described(counts, ontologies))
            for sentence, counts in ((_NOT_EXPANDED, uses), (_IN_MAPPINGS, in_mappings), (_UNCLEAR, own.unclear))
            if counts
        ]
        found.append(_counted(ontology, (uses + in_mappings + own.unclear).total(), warnings))
    return found


def _without_expansion(ontology: Ontology, constraints: Constraints) -> Set[str]:
    """Return the ontology's taxon relations that would need an expansion inside a mapping."""
    return constraints.redefined.union(each for each in ontology.object_properties if taxon_relation(each) in SHORTCUTS)


def _uses(ontology: Ontology, macros: Set[str]) -> Counter[str]:
    """Count the annotations and class axioms with each macro. A property's own axioms are part of its definition."""
    if not macros:
        return Counter()
    uses = Counter({name: count for name, count in ontology.macros.annotations if name in macros})
    uses.update(name for _, name, _ in ontology.macros.constraints if name in macros)
    if macros.isdisjoint(ontology.object_properties) and macros.isdisjoint(ontology.data_properties):
        return uses
    facts = (each for each in ontology.assertions if type(each) is ObjectPropertyAssertion)
    # In RDF a fact about a class is among the annotations as well.
    uses |= Counter(property_of(each) for each in facts if each.property in macros and each.subject in ontology.classes)
    uses.update(min(map(property_of, found)) for _, found in restricting(ontology.axioms, macros))
    return uses


def _uses_in(mappings: Iterable[Mapping], macros: Set[str]) -> Counter[str]:
    uses: Counter[str] = Counter()
    for mapping in {each for each in mappings if any(type(end) is not str or end in macros for end in each[:2])}:
        ends = [end.property if type(end) is ObjectInverseOf else end for end in mapping[:2]]
        names = [end for end in ends if type(end) is str and end in macros]
        if names := names or [*map(property_of, restrictions_in(mapping, macros))]:
            uses[min(names)] += 1
    return uses


def _described(uses: Counter[str], ontologies: Sequence[Ontology]) -> str:
    """List the macros, the most used first: `overlaps (RO:0002131, 12 uses)`."""
    spaces, described = IdSpaces(each.prefixes for each in ontologies), []
    for iri in sorted(uses, key=lambda each: (-uses[each], each)):
        relation = taxon_relation(iri)
        labels = (each.labels[iri] for each in ontologies if iri in each.labels)
        name, identifier = next(labels, relation.name.lower() if relation else local_name(iri)), spaces.identifier(iri)
        details = [identifier] * (identifier != iri) + [counted(uses[iri], "use")]
        described.append(f"{name} ({', '.join(details)})")
    return listed(described)


def _counted(ontology: Ontology, count: int, warnings: Sequence[str]) -> Ontology:
    if not count:
        return ontology
    unread = dict(sorted({**ontology.unread, Gap.MACRO.value: count}.items()))
    return replace(ontology, unread=unread, warnings=(*ontology.warnings, *warnings))
