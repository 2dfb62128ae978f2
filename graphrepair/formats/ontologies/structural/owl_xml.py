"""OWL/XML (.owx)."""

import re
from typing import Any
from urllib.parse import urljoin
from xml.parsers import expat

from graphrepair.errors import InputError
from graphrepair.formats import non_rdf
from graphrepair.formats.guards.xml_guard import XmlGuard, safe_xml
from graphrepair.formats.ontologies import normal
from graphrepair.formats.ontologies.draft import Draft
from graphrepair.formats.ontologies.harvest import Keep
from graphrepair.formats.ontologies.normal import MAX_TERM_DEPTH, MalformedError, Unreadable, UnreadableError
from graphrepair.formats.ontologies.prefixed_names import Names, check_prefix
from graphrepair.formats.ontologies.structural.quoting import terms_for
from graphrepair.formats.ontologies.structural.terms import ENTITY_SETS, RULES, SHAPES, EntityTerm
from graphrepair.formats.source import Document
from graphrepair.model.vocabulary import XSD_STRING

_HEADER = ("Prefix", "Import", "Declaration")
_LEAVES = frozenset({*ENTITY_SETS, "Literal", "IRI", "AbbreviatedIRI", "AnonymousIndividual", "Prefix", "Import"})
_ATTRIBUTES = {
    **dict.fromkeys(ENTITY_SETS, ("IRI", "abbreviatedIRI")),
    **{name: ("cardinality",) for name in SHAPES if name.endswith("Cardinality")},
    "Literal": ("datatypeIRI",),
    "AnonymousIndividual": ("nodeID",),
    "FacetRestriction": ("facet",),
}
_KIND_OF_FIELD = {"C": "Class", "R": "ObjectProperty", "P": "DataProperty", "D": "Datatype", "I": "NamedIndividual"}
# By element, the kind of entity that each of its children may be. The last kind holds for any further ones.
_ENTITY_KINDS = {
    name: [_KIND_OF_FIELD.get(field[0].upper()) for field in shape.split() if field != "N"]
    for name, shape in (SHAPES | {"ObjectPropertyChain": "R+"}).items()
}


def read_owl_xml(document: Document, keep: Keep) -> Draft:
    reader = _OwlXmlReader(document, keep)
    guard = XmlGuard(document.location)
    try:
        for chunk in safe_xml(document.text_chunks(), guard):
            reader.parser.Parse(chunk, False)
        reader.parser.Parse(b"", True)
    except (MalformedError, UnreadableError, expat.ExpatError) as error:
        raise InputError(f"{reader.place()}: this is not valid OWL/XML ({error}).") from None
    del reader.parser  # its handlers make a cycle, and the collector may be off
    reader.draft.declare_used()
    return reader.draft


class _OwlXmlReader:
    def __init__(self, document: Document, keep: Keep) -> None:
        self.draft = Draft(document, non_rdf.OWL_XML, keep)
        self._names, self._terms = Names(self.draft), terms_for(self.draft)
        self._base = document.base_iri
        self._open: list[tuple[str, dict[str, str], list[Any]]] = []
        self._text: list[str] = []
        self._in_rule = 0  # the number of open elements in a rule, which is passed over
        self._line: int | None = None  # where the statement starts, if that is wanted
        self.parser = expat.ParserCreate("utf-8")
        self.parser.buffer_text = True
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.CharacterDataHandler = self._text.append

    def place(self) -> str:
        return f"{self.draft.location}, line {self.parser.CurrentLineNumber}"

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        self._text.clear()
        if self._in_rule or name in RULES:
            self.draft.rules += not self._in_rule
            self._in_rule += 1
            return
        if not self._open:
            self._header(attributes)
        elif self.draft.harvest and len(self._open) == 1:
            self._line = self.parser.CurrentLineNumber
        self._open.append((name, attributes, []))
        if len(self._open) > MAX_TERM_DEPTH and normal.is_too_deep([name for name, _, _ in self._open[2:]]):
            raise normal.too_deep(self.place())

    def _header(self, attributes: dict[str, str]) -> None:
        draft = self.draft
        draft.has_header, draft.iri, draft.version_iri = (
            True,
            attributes.get("ontologyIRI"),
            attributes.get("versionIRI"),
        )
        self._base = attributes.get("xml:base") or draft.iri or self._base

    def _end(self, _tag: str) -> None:
        if self._in_rule:
            self._in_rule -= 1
            return
        name, attributes, children = self._open.pop()
        if not self._open:
            self.draft.notice(self._names.values())
            return
        if children and name in _LEAVES:
            raise MalformedError(f"{name} holds no elements")
        try:
            term = self._flaw(name, attributes) or self._term(name, attributes, children)
        except KeyError as error:
            raise MalformedError(f"{name} lacks the attribute {error}") from None
        if len(self._open) == 1:
            self._terms.state(term, (), self._line)
        elif name == "FacetRestriction" and type(term) is list:
            self._open[-1][2].extend(term)
        elif term is not None:
            self._open[-1][2].append(term)

    def _flaw(self, name: str, attributes: dict[str, str]) -> Unreadable | None:
        """Return what keeps an element from being read, where passing over that could change its axiom."""
        parent, _, siblings = self._open[-1]
        kinds = _ENTITY_KINDS.get(parent) if name in ENTITY_SETS else None
        if kinds and name != kinds[min(len(siblings), len(kinds) - 1)]:
            return Unreadable("entity of the wrong kind, or one too many")
        known = _ATTRIBUTES.get(name, ())
        for key in attributes:
            is_stray = key not in known and not key.startswith(("xml", "xsi:"))
            if is_stray and not any("Annotation" in each or each == "Declaration" for each, _, _ in self._open):
                return None if "Annotation" in name or name in _HEADER else Unreadable(f"attribute {key[:60]}")
        return None

    def _term(self, name: str, attributes: dict[str, str], children: list[Any]) -> Any:
        if name in ENTITY_SETS:
            abbreviated = attributes.get("abbreviatedIRI")
            iri = self._names[abbreviated] if abbreviated else self._iri(attributes["IRI"])
            return EntityTerm(name, iri) if self._open[-1][0] in ("Declaration", "HasKey") else iri
        match name:
            case "Literal":
                datatype = self._iri(attributes.get("datatypeIRI", XSD_STRING))
                return normal.literal("".join(self._text), datatype, attributes.get("xml:lang"))
            case "IRI":
                return self._iri("".join(self._text))
            case "AbbreviatedIRI":
                return self._names["".join(self._text).strip()]
            case "AnonymousIndividual":
                return self._names["_:" + attributes["nodeID"].removeprefix("_:")]
            case "Prefix":
                prefix = attributes["name"].removesuffix(":")
                self.draft.prefixes[prefix] = check_prefix(prefix, attributes["IRI"])
                return None
            case "FacetRestriction":
                return [self._iri(attributes["facet"]), *children]
            case "Import":
                children = [self._iri("".join(self._text))]
            case "HasKey":
                children = _key_arguments(children)
            case _ if name.endswith("Cardinality"):
                children.insert(0, normal.cardinality(attributes["cardinality"]))
        return self._terms.build(name, children, len(self._open))

    def _iri(self, reference: str) -> str:
        iri = reference.strip()
        prefix, colon, rest = iri.partition(":")
        if colon and prefix in self.draft.prefixes and not rest.startswith("//"):  # as horned-owl writes them
            return self._names[iri]
        if not (colon and re.fullmatch(r"[A-Za-z][\w+.-]*", prefix)):
            # The OWL API, which writes most of these files, cuts the base off the front of an IRI.
            if iri.startswith(("#", "/")) or not iri or self._base.endswith(("#", "/")):
                iri = (self._base.partition("#")[0] if iri.startswith("#") else self._base) + iri
            else:
                try:
                    iri = urljoin(self._base, iri)
                except ValueError:
                    raise MalformedError(f"{iri[:60]!r} is not an IRI") from None
        return self._names[f"<{iri}>"]


def _key_arguments(children: list[Any]) -> list[Any]:
    """Only the elements' names tell a key's data properties from its object properties."""
    data = [child.iri for child in children[1:] if type(child) is EntityTerm and child.kind == "DataProperty"]
    others = [
        child.iri if type(child) is EntityTerm else child
        for child in children
        if not (type(child) is EntityTerm and child.kind == "DataProperty")
    ]
    return [*others[:1], others[1:], data]
