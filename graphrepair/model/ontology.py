"""An ontology as it was read."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from itertools import filterfalse
from typing import Any

from graphrepair.model.axioms import Assertion, Axiom
from graphrepair.model.input_file import InputFile
from graphrepair.model.links import FileLinks
from graphrepair.model.macros import NO_MACROS, Macros


class EntityKind(StrEnum):
    """What an IRI names. A punned one has several kinds."""

    CLASS = "class"
    OBJECT_PROPERTY = "object property"
    DATA_PROPERTY = "data property"
    INDIVIDUAL = "individual"


@dataclass(frozen=True)
class Ontology:
    """The axioms and names of one ontology, with those of the imports that were found.

    `axioms` and `assertions` hold no duplicates, and their order means nothing beyond `own_counts`: code whose result
    depends on an order sorts what it uses by `sort_key`. The sets of entities hold what is declared or used, without
    OWL's built-ins.
    """

    name: str  # short, for display: the file's name without its extensions
    location: str = ""  # the path or URL as the user gave it
    iri: str | None = None
    axioms: tuple[Axiom, ...] = ()
    assertions: tuple[Assertion, ...] = ()
    classes: frozenset[str] = frozenset()
    object_properties: frozenset[str] = frozenset()
    data_properties: frozenset[str] = frozenset()
    individuals: frozenset[str] = frozenset()
    labels: Mapping[str, str] = field(default_factory=dict)  # the one to show: English or untagged first
    synonyms: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # the other labels and synonyms, sorted
    deprecated: Mapping[str, str | None] = field(default_factory=dict)  # with the replacement, if one is named
    prefixes: Mapping[str, str] = field(default_factory=dict)
    imported_files: tuple[str, ...] = ()  # inputs too, so never overwritten
    missing_imports: tuple[str, ...] = ()
    unread: Mapping[str, int] = field(default_factory=dict)  # by kind, what may be logical but became no axiom
    warnings: tuple[str, ...] = ()
    files: tuple[InputFile, ...] = ()  # its own file, then the imports; none if it was built in memory
    imported_classes: frozenset[str] = frozenset()  # those that an import has, and its own file does not define
    undeclared_classes: frozenset[str] = frozenset()  # those that axioms use, and none of its files declares
    other_iris: tuple[str, ...] = ()  # its version IRI, and the IRIs of the imports that were found
    is_assumed: bool = False  # it is no file, but the mapped ids of one ID space that no ontology has
    macros: Macros = NO_MACROS
    links: tuple[FileLinks, ...] | None = None  # of its own file, then of the imports; None if they were not kept
    # How many of the first axioms, and of the first assertions, no import states. None if that holds for all.
    own_counts: tuple[int, int] | None = None
    definitions: Mapping[str, str] = field(default_factory=dict)  # the one text to show, on one line

    @property
    def aliases(self) -> tuple[str | None, ...]:
        """What an option may call it: its name, location, IRI or file name."""
        return self.name, self.location or None, self.iri, self.location.rpartition(os.sep)[2] or None

    def imported_statements(self) -> frozenset[Axiom | Assertion]:
        """Return what an import states, and so no edit of the ontology's own file can remove."""
        if self.own_counts is None:
            return frozenset()
        return frozenset(self.axioms[self.own_counts[0] :] + self.assertions[self.own_counts[1] :])

    def rewritten(self, change: Callable[[Any], Any]) -> "Ontology":
        """Return the ontology with each statement changed, or dropped for None. This keeps `own_counts` right."""
        counts = self.own_counts or (len(self.axioms), len(self.assertions))
        (axioms, own_axioms), (assertions, own_assertions) = (
            own_first(dict.fromkeys(filter(None, map(change, group[:own]))), filter(None, map(change, group[own:])))
            for group, own in zip((self.axioms, self.assertions), counts, strict=True)
        )
        own_counts = self.own_counts and (own_axioms, own_assertions)
        return replace(self, axioms=axioms, assertions=assertions, own_counts=own_counts)


def own_first(own: Mapping[Any, None], imported: Iterable[Any]) -> tuple[tuple[Any, ...], int]:
    """Return the distinct statements with those that no import has first, and how many those are."""
    others = dict.fromkeys(imported)
    first = tuple(filterfalse(others.__contains__, own) if others else own)
    return first + tuple(others), len(first)
