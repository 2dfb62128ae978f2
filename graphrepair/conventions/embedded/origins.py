"""What a curator changes in an ontology to remove or weaken a mapping that lives there."""

from collections.abc import Sequence

from graphrepair.conventions.embedded.qualifiers import MONDO_QUALIFIERS
from graphrepair.formats.alignments.relations import CROSS_SPECIES_PREDICATES, predicate_for
from graphrepair.model.alignment import Mapping, has_expression
from graphrepair.model.links import Origin
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.names import local_name

XREF_WORD = "xref"


def place(location: str, line: int | None) -> str:
    return f"{location} (line {line})" if line else location


def named(origin: Origin) -> str:
    return f"the {origin.annotation} {origin.value} of {origin.term}"


def described(origin: Origin) -> str:
    """Name an annotation so that a curator finds it, also in a file without line numbers."""
    return f"{named(origin)} in {place(origin.location, origin.line)}"


def edits_for(origins: Sequence[Origin], mapping: Mapping, new_relation: str | None, labels: Labels) -> str:
    """Say what to do at each place that states a mapping. All must change, or the mapping stays."""
    if new_relation is None:
        return f"Delete {' and '.join(map(described, origins))}."
    weaker = mapping._replace(relation=new_relation)
    return " ".join(_weakening(origin, weaker, labels) for origin in origins)


def _weakening(origin: Origin, weaker: Mapping, labels: Labels) -> str:
    relation, is_bridge = weaker.relation, has_expression(weaker)
    prefix, predicate = (
        ("semapv:", CROSS_SPECIES_PREDICATES[relation]) if is_bridge else ("skos:", predicate_for(relation))
    )
    match = prefix + local_name(predicate)
    if is_bridge and origin.annotation == XREF_WORD and not origin.qualifier:  # no header says half of a definition
        return f"Replace {described(origin)} by the axiom {labels.mapping_text(weaker)}."
    if origin.qualifier:
        new = MONDO_QUALIFIERS[relation] if origin.qualifier in MONDO_QUALIFIERS.values() else match
        return f"Change {origin.qualifier} to {new} on {described(origin)}."
    if origin.annotation == XREF_WORD:
        return f"Replace {described(origin)} by the annotation {match} {origin.value}."
    return f"Change {described(origin)} to {match}."
