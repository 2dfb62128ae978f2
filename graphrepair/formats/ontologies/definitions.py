"""The text that says what an entity means: its definition, or else a description or a comment."""

import re
from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from itertools import chain
from typing import Any

from graphrepair.formats.ontologies.annotations import LABEL, NCIT, OBO_IN_OWL, Annotations, is_foreign
from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import OBO, RDF, RDFS, SKOS
from graphrepair.runtime.deadline import check_time
from graphrepair.syntax.names import local_name

DEFINITION = OBO + "IAO_0000115"
COMMENT = RDFS + "comment"
MAX_LENGTH = 1_000  # characters, with the ellipsis

_OTHER, _DESCRIPTION, _FOREIGN = 4, 6, 10
# The lowest rank is shown. OBO files seldom declare a prefix, and `skos:definition` is then in OBO's namespace.
_RANKS = {
    DEFINITION: 0,
    **dict.fromkeys([SKOS + "definition", OBO + "skos_definition"], 1),
    **dict.fromkeys([NCIT + "P97", NCIT + "DEFINITION", OBO + "NCIT_P97"], 2),
    OBO_IN_OWL + "hasDefinition": 3,
    OBO + "IAO_0000600": 5,  # an elucidation, which a primitive term has in place of a definition
    **dict.fromkeys(["http://purl.org/dc/terms/description", OBO + "dcterms_description"], _DESCRIPTION),
    **dict.fromkeys(["http://purl.org/dc/elements/1.1/description", OBO + "dc_description"], 7),
    **dict.fromkeys(["http://schema.org/description", "https://schema.org/description"], 8),
    COMMENT: 9,
}

_VALUE = RDF + "value"
_MARKUP = (RDF + "XMLLiteral", RDF + "HTML")
_NCIT_TEXT = re.compile(r"<(?:\w++:)?def-definition\b[^<>]*+>(.*?)(?:</(?:\w++:)?def-definition|\Z)", re.DOTALL)
_INLINE, _BLOCK = "a|b|code|em|i|span|strong|sub|sup", "br|div|li|ol|p|ul"
_INLINE_TAG = re.compile(rf"</?(?:{_INLINE})(?:\s[^<>]*+)?>|<!\[CDATA\[|\]\]>", re.IGNORECASE)
_BLOCK_TAG = re.compile(rf"</?(?:{_BLOCK})(?:[\s/][^<>]*+)?>", re.IGNORECASE)
_END_TAG = re.compile(rf"</(?:{_INLINE}|{_BLOCK}|(?:\w++:)?def-definition)>", re.IGNORECASE)
_TAG = re.compile(r"<[/!?]?[A-Za-z-][^<>]*+>")
_CONTROL = re.compile(r"\x1b\[[0-9;]*+m|(?!\s)[\x00-\x1f\x7f-\x9f]")  # colour codes too


class Definitions:
    """The texts of one document, by rank. Only the ranks tell whether an import has a better one.

    Readers give the bulky ones straight to this, not to `Annotations`, where they would be held twice and counted.
    """

    def __init__(self) -> None:
        self._by_rank: defaultdict[int, dict[str, str]] = defaultdict(dict)
        self._resources: list[tuple[int, Any, Any]] = []  # a rank, an entity, and the node that has its text
        self._contents: list[tuple[Any, Any]] = []

    def add_texts(self, annotation_property: str, texts: Iterable[tuple[str, str]]) -> None:
        """Take entities with plain strings, for a property that has a rank."""
        rank = _RANKS[annotation_property]
        for iri, text in texts:
            self._keep(rank, iri, _plain(text))

    def add_values(self, annotation_property: str, pairs: Iterable[tuple[Any, Any]]) -> None:
        """Take subjects with values of any kind, for a property that has a rank."""
        self._add(_RANKS[annotation_property], pairs)

    def add_contents(self, pairs: Iterable[tuple[Any, Any]]) -> None:
        """Take resources with their `rdf:value`, which is how SKOS gives a definition further properties."""
        self._contents += pairs

    def finish(self, annotations: Annotations, object_properties: Container[str]) -> None:
        """Take the texts among the annotations, and those of the resources that stand for a definition."""
        for name, rank in sorted(_ranks(annotations, object_properties).items()):
            self._add(rank, annotations.pairs(name))
        texts: dict[Any, list[Literal]] = {node: [] for _, _, node in self._resources}
        for node, value in chain(annotations.pairs(LABEL), annotations.pairs(_VALUE), self._contents) if texts else ():
            if node in texts and type(value) is Literal:
                texts[node].append(value)
        # Many entities may share a resource, so its texts are compared once.
        best = {node: min(values, key=_literal_order) for node, values in texts.items() if values}
        for rank, subject, node in self._resources:
            if node in best:
                self._add(rank, [(subject, best[node])])
        self._resources, self._contents = [], []

    @staticmethod
    def chosen(documents: Sequence["Definitions"]) -> dict[str, str]:
        """Return the best text of each entity. Within a rank, that is the one of the first document."""
        found: dict[str, str] = {}
        for rank in sorted({rank for each in documents for rank in each._by_rank}, reverse=True):
            for each in reversed(documents):
                found |= each._by_rank.get(rank, {})
        return found

    def _add(self, rank: int, pairs: Iterable[tuple[Any, Any]]) -> None:
        for number, (subject, value) in enumerate(pairs):
            if not number & 255:
                check_time()
            if type(subject) is not str:
                continue
            if type(value) is Literal:
                self._keep(rank + _FOREIGN if is_foreign(value.language) else rank, subject, _text_of(value))
            elif rank < _DESCRIPTION:
                self._resources.append((rank, subject, value))

    def _keep(self, rank: int, iri: str, text: str) -> None:
        if (text := _shortened(text)) and not iri.startswith("_:"):
            texts = self._by_rank[rank]
            texts[iri] = min(texts[iri], text, key=_order) if iri in texts else text


def _order(text: str) -> tuple[int, str]:
    """Put the longest text first, as the short ones beside it tend to be editors' notes."""
    return -len(text), text


def _literal_order(value: Literal) -> tuple[bool, bool, int, str]:
    text = _shortened(_text_of(value))
    return not text, is_foreign(value.language), *_order(text)


def _ranks(annotations: Annotations, object_properties: Container[str]) -> dict[str, int]:
    """Return the rank of each property that gives texts: the known ones, and those called or declared definitions."""
    children = defaultdict(list)
    for child, parent in annotations.parents:
        children[parent].append(child)
    named = (name for name in {*annotations.values, *children} if local_name(name).lower() == "definition")
    ranks = {name: _OTHER for name in named if name not in object_properties} | _RANKS
    defining = [name for name, rank in ranks.items() if rank <= _OTHER]
    for parent in defining:
        for child in children.get(parent, ()):
            if child not in ranks:
                ranks[child] = _OTHER
                defining.append(child)
    return ranks


def _text_of(value: Literal) -> str:
    return _without_markup(value.lexical, _TAG) if value.datatype in _MARKUP else _plain(value.lexical)


def _plain(text: str) -> str:
    """Return a string without the markup that it plainly has. Other angle brackets are part of the text."""
    return _without_markup(text, _BLOCK_TAG) if "</" in text and _END_TAG.search(text) else text


def _without_markup(text: str, tags: re.Pattern[str]) -> str:
    """Return the text without its tags. NCIt wraps a definition together with its source, which goes too."""
    from html import unescape

    wrapped = _NCIT_TEXT.search(text)
    words = tags.sub(" ", _INLINE_TAG.sub("", wrapped[1] if wrapped else text)).split()
    return unescape(" ".join(words)[: 4 * MAX_LENGTH])  # cut first, as a reference of thousands of digits raises


def _shortened(text: str) -> str:
    """Return the text on one line, and cut after a word if it is too long. It is empty if it has no word."""
    # No white space but the space is printable. Most texts need no splitting, which takes several times as long.
    text = text.strip() if text.isprintable() and "  " not in text else " ".join(_CONTROL.sub("", text).split())
    if len(text) <= MAX_LENGTH:
        return text if text[:1].isalnum() or any(map(str.isalnum, text)) else ""  # OBO files put "." for none
    end = text.rfind(" ", MAX_LENGTH - 50, MAX_LENGTH)
    return text[: end if end > 0 else MAX_LENGTH - 1] + "…"
