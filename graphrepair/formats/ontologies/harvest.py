"""Collecting the annotations of a document that may be mappings. What they mean is decided in `conventions`."""

import re
from collections.abc import Iterable, Mapping, Set
from sys import intern
from typing import Any, NamedTuple

from graphrepair.formats.ontologies.annotations import OBO_IN_OWL
from graphrepair.formats.ontologies.stated import MAPPING_PREFIXES, XREF, AnnotationAssertion, Notes, resembles_match
from graphrepair.model.axioms import ObjectPropertyAssertion
from graphrepair.model.expressions import Literal
from graphrepair.model.links import FileLinks, Link, XrefHeader
from graphrepair.model.vocabulary import OBO
from graphrepair.syntax.curies import is_obo_namespace, namespace_of

XREF_HEADER = "treat-xrefs-as"  # how the tags start
HEADER_PROPERTY = OBO_IN_OWL + XREF_HEADER
SHORTHAND = OBO_IN_OWL + "shorthand"

# What the OWL API makes of `skos:exactMatch` in an OBO file that does not declare the prefix.
_UNDECLARED = re.compile(rf"{re.escape(OBO)}({'|'.join(MAPPING_PREFIXES)})_#?")


class Keep(NamedTuple):
    """What a reader keeps beside axioms and names."""

    statements: bool = False  # all, as they are written, for a file that is given as an alignment
    links: bool = False
    endings: tuple[str, ...] = ()  # of further properties whose annotations are links
    quoted: frozenset[Any] = frozenset()  # the statements to quote, in a reading that serves nothing else


AXIOMS_ONLY = Keep()


def keep_for(embedded: bool, predicates: Iterable[str] | None = None) -> Keep:
    """Return what a job needs of its ontologies. A predicate goes by its local name, as no prefix is known yet."""
    if not embedded:
        return AXIOMS_ONLY
    endings = {re.split("[:/#]", name.rstrip(">"))[-1] for name in predicates or ()}
    return Keep(links=True, endings=tuple(sorted(endings - {""})))


def text_of(value: str | Literal) -> str:
    return (value.lexical if isinstance(value, Literal) else value).strip()


def unapplied_headers(location: str) -> str:
    """Word the warning for a file whose headers a job does not apply."""
    return (
        f"{location} has treat-xrefs-as lines, which are not applied. To check its xrefs as mappings, use --embedded."
    )


class Harvest:
    """The links of one document, while it is read."""

    def __init__(self, endings: tuple[str, ...]) -> None:
        self._endings = endings
        self._wanted: dict[str, bool] = {}
        self._links: dict[Link, None] = {}
        self.shorthands: dict[str, str] = {}
        self.class_level: set[str] = set()
        self.declared: Mapping[str, str] | None = None  # the prefixes, where a reader adds others to the draft's

    def wants(self, predicate: str) -> bool:
        """Tell whether each annotation with this property may be a mapping."""
        if predicate not in self._wanted:
            self._wanted[predicate] = (
                predicate == XREF or resembles_match(predicate) or predicate.endswith(self._endings)
            )
        return self._wanted[predicate]

    def take(self, statement: Any, notes: Notes, line: int | None) -> None:
        """Keep a statement if it is a link: by its property, or because SSSOM's slots annotate it."""
        if type(statement) not in (AnnotationAssertion, ObjectPropertyAssertion) or type(statement[0]) is not str:
            return
        predicate, subject, value = statement[:3]
        if predicate == SHORTHAND:
            self.shorthands[text_of(value)] = subject
        elif self.wants(predicate) or any("sssom" in name.lower() for name, _ in notes):
            texts = sorted({(_declared(name), intern(text_of(text))) for name, text in notes})
            self._links[Link(subject, _declared(predicate), text_of(value), tuple(texts), line)] = None

    def finished(
        self,
        location: str,
        headers: Iterable[XrefHeader],
        prefixes: Mapping[str, str],
        entities: Iterable[str],
        no_terms: Set[str | None],
    ) -> FileLinks:
        """Return the links in a fixed order. What annotates `no_terms`, such as the ontology, is a mere annotation."""
        links = (link for link in self._links if link.subject not in no_terms and not link.subject.startswith("_:"))
        spaces = filter(None, map(is_obo_namespace, sorted(set(map(namespace_of, entities)))))
        return FileLinks(
            location,
            tuple(sorted(links, key=lambda link: (link.line or 0, link[:4]))),
            tuple(headers),
            {space[1]: space[0] for space in spaces} | dict(prefixes if self.declared is None else self.declared),
            dict(sorted(self.shorthands.items())),
            frozenset(self.class_level),
        )


def _declared(iri: str) -> str:
    found = _UNDECLARED.match(iri)
    return intern(MAPPING_PREFIXES[found[1]] + iri[found.end() :] if found else iri)
