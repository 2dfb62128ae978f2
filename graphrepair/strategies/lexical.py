"""How well the names of two entities agree."""

import re
from collections.abc import Sequence

from graphrepair.model.alignment import End
from graphrepair.model.ontology import Ontology
from graphrepair.model.signature import signature
from graphrepair.reasoning.budgets import DEFAULT_BUDGETS, Budgets
from graphrepair.syntax.names import local_name

_WORD_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[\W_]+")
_CAMEL_CASE, _WORD = re.compile(r"[a-z][A-Z]|[A-Z][A-Z][a-z]"), re.compile(r"[^\W_]+")
# An identifier, not a name: MA_0000001, C12345, Q5, n7, 3f2a9c1e.
_OPAQUE = re.compile(r"\d{3}|^[^\W\d]{0,3}[_:.-]?\d+$|\d[^\W\d_]+\d")


class Lexicon:
    """The names of the ontologies' entities, read as they are asked for."""

    def __init__(self, ontologies: Sequence[Ontology], budgets: Budgets = DEFAULT_BUDGETS) -> None:
        self._most, self._longest = budgets.names_per_entity, budgets.name_length
        self._ontologies = ontologies
        self._names: dict[End, list[str]] = {}

    def names(self, end: End) -> list[str]:
        """Return labels, synonyms and a readable local name, each as its lower-case words in alphabetical order."""
        if end not in self._names:
            iris = [end] if isinstance(end, str) else sorted(signature([end]).classes)
            names = (_in_order(text[: self._longest]) for iri in iris for text in self._texts(iri))
            self._names[end] = list(dict.fromkeys(filter(None, names)))[: self._most]
        return self._names[end]

    def _label(self, end: End) -> str:
        """Return the first of `names`, if that is a label."""
        labels = [each.labels[end] for each in self._ontologies if isinstance(end, str) and end in each.labels]
        return _in_order(min(labels)[: self._longest]) if labels else ""

    def _texts(self, iri: str) -> list[str]:
        local = local_name(iri)
        labels = sorted(ontology.labels[iri] for ontology in self._ontologies if iri in ontology.labels)
        synonyms = sorted(synonym for ontology in self._ontologies for synonym in ontology.synonyms.get(iri, ()))
        is_id = is_opaque(local) or any(each.is_assumed and iri in each.classes for each in self._ontologies)
        return [text for text in (*labels, local, *synonyms) if text != local or not is_id]

    def agreement(self, one: End, other: End) -> float | None:
        """Return the best similarity of any two names, from 0 to 1, or None where an end has no name to go by."""
        if (label := self._label(one)) and label == self._label(other):
            return 1.0  # as for most mappings, whose synonyms then need no reading
        from rapidfuzz.distance import Indel

        pairs = [(a, b) for a in self.names(one) for b in self.names(other)]
        return max((Indel.normalized_similarity(a, b) for a, b in pairs), default=None)


def is_opaque(local: str) -> bool:
    """Tell whether a local name is an identifier, and so says nothing."""
    return bool(_OPAQUE.search(local))


def words_of(text: str) -> list[str]:
    """Return the words of a name as they are written, with camel case taken apart."""
    return list(filter(None, _WORD_BREAK.split(text))) if _CAMEL_CASE.search(text) else _WORD.findall(text)


def _in_order(text: str) -> str:
    return " ".join(sorted(map(str.casefold, words_of(text))))
