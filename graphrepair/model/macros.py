"""Statements that OBO pipelines expand into axioms before they reason."""

from collections import Counter
from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple

from graphrepair.model.vocabulary import IN_TAXON, OBO


class TaxonRelation(StrEnum):
    """The relations between a class and a taxon, by their IRIs in the Relation Ontology."""

    IN_TAXON = IN_TAXON
    ONLY_IN_TAXON = OBO + "RO_0002160"
    NEVER_IN_TAXON = OBO + "RO_0002161"
    PRESENT_IN_TAXON = OBO + "RO_0002175"


WITNESSES = TaxonRelation.PRESENT_IN_TAXON + "#"
# By the start of its label, the namespace of a class that is named after a taxon.
COINED = {words: f"urn:graphrepair:{words.replace(' ', '-')}:" for words in ("in taxon", "never in taxon")}

_RELATIONS = {name: each for each in TaxonRelation for name in (each.value, each.name.lower())}


def taxon_relation(iri: str) -> TaxonRelation | None:
    """Return the relation that a property is. In an OBO file, a name without an xref ends up after a `#`."""
    return _RELATIONS.get(iri.rpartition("#")[2])


def is_witness(iri: str) -> bool:
    """Tell whether a class stands for another one's presence in a taxon."""
    return iri.startswith(WITNESSES)


def is_coined(iri: str) -> bool:
    """Tell whether a class was made up to expand a taxon constraint, and so is in no file."""
    return iri.startswith((WITNESSES, *COINED.values()))


class Macros(NamedTuple):
    """What an ontology says with macros. A Neo4j project stores it, so fields are only ever appended."""

    defined: frozenset[str] = frozenset()  # the properties that have an expansion
    templates: tuple[tuple[str, str], ...] = ()  # each taxon relation among them, with the text of an expansion
    # Annotations with a taxon relation: subject, property and value. What is no IRI is empty.
    constraints: tuple[tuple[str, str, str], ...] = ()
    # Each other property of an annotation, with its number of uses. Another file may define it as a macro.
    annotations: tuple[tuple[str, int], ...] = ()

    def renamed(self, rename: Callable[[str], str]) -> "Macros":
        """Return the same macros with other IRIs."""
        uses = Counter[str]()
        for name, count in self.annotations:
            uses[rename(name)] += count
        return Macros(
            frozenset(map(rename, self.defined)),
            tuple((rename(name), text) for name, text in self.templates),
            tuple((rename(subject), rename(name), rename(value)) for subject, name, value in self.constraints),
            tuple(sorted(uses.items())),
        )


NO_MACROS = Macros()
