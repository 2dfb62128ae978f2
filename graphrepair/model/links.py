"""The annotations of an ontology that may be mappings. A Neo4j project stores them, so fields are only appended."""

from collections.abc import Mapping
from typing import NamedTuple


class Link(NamedTuple):
    """An xref, a SKOS match or the like, as its file has it."""

    subject: str
    predicate: str
    value: str  # an IRI, a CURIE, or any other text
    notes: tuple[tuple[str, str], ...] = ()  # its qualifiers or axiom annotations, each a name and a value
    line: int | None = None


class XrefHeader(NamedTuple):
    """A `treat-xrefs-as-...` line, which may be malformed."""

    name: str
    value: str
    line: int | None = None


class FileLinks(NamedTuple):
    """The links of one file, with what is needed to read them."""

    location: str
    links: tuple[Link, ...] = ()
    headers: tuple[XrefHeader, ...] = ()
    prefixes: Mapping[str, str] = {}  # those that it declares, and the OBO ID spaces of its entities
    shorthands: Mapping[str, str] = {}  # the IRIs of relations, by names such as part_of
    class_level: frozenset[str] = frozenset()  # the properties that relate classes themselves, as annotations do
    own_terms: frozenset[str] = frozenset()  # those that it labels, if it has both headers and imports


class Origin(NamedTuple):
    """A place in an ontology that states a mapping."""

    location: str
    line: int | None
    term: str  # as a CURIE
    annotation: str  # "xref", or the CURIE of a property
    value: str  # as it is written
    qualifier: str = ""  # the one that gives an xref its meaning
