"""Labels, synonyms and deprecation, from the annotation properties that carry them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from operator import itemgetter
from typing import Any

from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import OBO, OWL, RDF, RDFS, SKOS, XSD_STRING
from graphrepair.runtime.deadline import check_time
from graphrepair.syntax.names import local_name

OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
NCIT = "http://ncicb.nci.nih.gov/xml/owl/EVS/Thesaurus.owl#"
LABEL = RDFS + "label"
SYNONYM = SKOS + "altLabel"
DEPRECATED = OWL + "deprecated"
OBSOLETE_CLASS = OBO_IN_OWL + "ObsoleteClass"
REPLACED_BY = OBO + "IAO_0100001"

_LITERAL_FORM = "http://www.w3.org/2008/05/skos-xl#literalForm"
_XML = RDF + "XMLLiteral"
_REPLACEMENTS = (REPLACED_BY, "http://purl.org/dc/terms/isReplacedBy", OBO_IN_OWL + "replacedBy")

# Lower ranks are shown first. A synonym is never shown as the label.
_LABEL, _PREFERRED, _SYNONYM = 0, 1, 9
_RANKS = {
    LABEL: _LABEL,
    **dict.fromkeys([OBO + "IAO_0000111", NCIT + "P108", OBO + "NCIT_P108"], _PREFERRED),
    **dict.fromkeys([OBO + "IAO_0000118", OBO + "OBI_9991118", NCIT + "P90", NCIT + "P107"], _SYNONYM),
}
_PREFERRED_NAME = re.compile(r"pref(erred)?_?(label|name|term)", re.IGNORECASE)
_SYNONYM_NAME = re.compile(
    r"(has_?)?(exact|related|broad|narrow)?_?synonym|full_syn|(alt(ernat(iv)?e)?|hidden)_?(label|name|term)",
    re.IGNORECASE,
)
_TEXT = itemgetter(1)  # of a name with its rank


def _rank(annotation_property: str) -> int | None:
    if annotation_property in _RANKS:
        return _RANKS[annotation_property]
    name = local_name(annotation_property)
    return _PREFERRED if _PREFERRED_NAME.fullmatch(name) else _SYNONYM if _SYNONYM_NAME.fullmatch(name) else None


def is_wanted(annotation_property: str) -> bool:
    return annotation_property in (DEPRECATED, _LITERAL_FORM, *_REPLACEMENTS) or _rank(annotation_property) is not None


def is_foreign(language: str) -> bool:
    """Tell whether a language tag is there, and is not one of English."""
    return language not in ("", "en") and not language.startswith("en-")


class Annotations:
    """By property, subjects and values in turn. A value is a Literal, an IRI or a blank node."""

    def __init__(self) -> None:
        self.values: defaultdict[str, list[Any]] = defaultdict(list)
        self.parents: list[tuple[str, str]] = []  # sub-property and property

    def add(self, annotation_property: str, subject: object, value: object) -> None:
        self.values[annotation_property] += (subject, value)

    def add_text(self, annotation_property: str, subject: object, text: str) -> None:
        """Add a plain string. There are more of these than axioms, so the literal is built the quick way."""
        self.values[annotation_property] += (subject, tuple.__new__(Literal, (text, XSD_STRING, "", "Literal")))

    def deprecate(self, iri: object) -> None:
        self.add(DEPRECATED, iri, Literal("true"))

    def names(self) -> tuple[dict[str, str], dict[str, tuple[str, ...]]]:
        """Each entity's label, and its other names."""
        ranks = self._ranks()
        found: defaultdict[Any, list[tuple[int, str]]] = defaultdict(list)
        references = []
        for annotation_property, rank in ranks.items():
            check_time()
            for subject, value in self.pairs(annotation_property):
                if type(value) is not Literal:
                    references.append((subject, value, rank))
                elif text := (_first_text(value.lexical) if value.datatype == _XML else value.lexical).strip():
                    foreign = value.language and is_foreign(value.language)
                    found[subject].append((rank + 2 if foreign else rank, text))
        # The synonyms of the OAEI anatomy track, and those of SKOS-XL, are resources with a label of their own.
        borrowed = [(subject, rank, text) for subject, node, rank in references for _, text in found.get(node, ())]
        for subject, rank, text in borrowed:
            found[subject].append((rank, text))
        return _choose(found)

    def keep_deprecation(self) -> None:
        """Free all but what `deprecated` reads."""
        for annotation_property in self.values.keys() - {DEPRECATED, *_REPLACEMENTS}:
            del self.values[annotation_property]

    def deprecated(self, prefixes: Mapping[str, str]) -> dict[str, str | None]:
        found: dict[str, str | None] = {
            subject: None
            for subject, value in self.pairs(DEPRECATED)
            if type(subject) is str and type(value) is Literal and value.lexical.strip().lower() in ("true", "1")
        }
        for annotation_property in _REPLACEMENTS:
            for subject, value in self.pairs(annotation_property):
                replacement = _expand(value.lexical.strip(), prefixes) if type(value) is Literal else value
                if subject in found and type(replacement) is str and replacement:
                    found[subject] = min(found[subject] or replacement, replacement)
        return found

    def pairs(self, annotation_property: str) -> Iterable[tuple[Any, Any]]:
        flat = iter(self.values.get(annotation_property, ()))
        return zip(flat, flat, strict=True)

    def _ranks(self) -> dict[str, int]:
        known = {*self.values, *(parent for _, parent in self.parents)}
        ranks = {name: rank for name in known if (rank := _rank(name)) is not None}
        inherited = {child: _SYNONYM for child, parent in self.parents if parent in ranks}
        return inherited | ranks | {_LITERAL_FORM: _SYNONYM}


def _first_text(markup: str) -> str:
    from html import unescape

    return unescape(next((text for text in re.split(r"<[^<>]*>", markup) if text.strip()), ""))


def _choose(found: Mapping[Any, list[tuple[int, str]]]) -> tuple[dict[str, str], dict[str, tuple[str, ...]]]:
    labels: dict[str, str] = {}
    synonyms: dict[str, tuple[str, ...]] = {}
    for subject, names in found.items():
        if type(subject) is not str or subject.startswith("_:"):
            continue
        if len(names) == 1 and names[0][0] < _SYNONYM:
            labels[subject] = names[0][1]
            continue
        rank, label = min(names)
        others = set(map(_TEXT, names))
        if rank < _SYNONYM:
            # Of several equal labels, the one that the IRI spells out is the main one.
            spelled = subject.rpartition("#")[2].rpartition("/")[2].replace("_", " ")
            labels[subject] = label = spelled if (rank, spelled) in names else label
            others.remove(label)
        if others:
            synonyms[subject] = tuple(sorted(others))
    return labels, synonyms


def _expand(identifier: str, prefixes: Mapping[str, str]) -> str:
    """OBO ontologies name a replacement in a literal, as `CL:0000001` or `CL_0000001`."""
    found = re.fullmatch(r"([A-Za-z][A-Za-z0-9]*)[:_](\w+)", identifier)
    return prefixes.get(found[1], f"{OBO}{found[1]}_") + found[2] if found else identifier
