"""The macros of a document, from its annotations."""

from collections.abc import Iterable, Mapping

from graphrepair.formats.ontologies.annotations import Annotations
from graphrepair.model.macros import Macros
from graphrepair.model.vocabulary import OBO

# By tag of an OBO file, the annotation property that it is in OWL.
EXPANSIONS = {"expand_expression_to": OBO + "IAO_0000424", "expand_assertion_to": OBO + "IAO_0000425"}


def macros_in(annotations: Annotations, prefixes: Mapping[str, str]) -> Macros:
    """Return the macros of one document."""
    return Macros(frozenset(subject for name in EXPANSIONS.values() for subject, _ in annotations.pairs(name)))


def joined_macros(documents: Iterable[Macros]) -> Macros:
    """Return the macros of an ontology and its imports."""
    return Macros(frozenset().union(*(each.defined for each in documents)))
