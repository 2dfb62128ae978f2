"""Mappings that an OWL file states as annotations: SKOS matches, xrefs and SSSOM's records. All syntaxes share this."""

from collections import Counter, abc, defaultdict

from graphrepair.formats.alignments import slots
from graphrepair.formats.alignments.context import Context
from graphrepair.formats.alignments.owl.statements import INVERSE_OF, SAME_AS, is_confidence, sssom_slot
from graphrepair.formats.alignments.relations import PREDICATES
from graphrepair.formats.ontologies import is_suspect
from graphrepair.formats.ontologies.stated import MAPPING_PREFIXES, XREF, resembles_match
from graphrepair.model.vocabulary import OWL, RDF, RDFS

_MATCHES = frozenset({*PREDICATES, INVERSE_OF, SAME_AS, XREF})


class Matches:
    """Tells the annotations that are rows from the rest. `links` counts, by property, the others that join two IRIs."""

    def __init__(self, context: Context, prefixes: abc.Mapping[str, str]) -> None:
        self._context, self._prefixes = context, {**MAPPING_PREFIXES, **prefixes}
        self._is_match: dict[str, bool] = {}
        self.links: Counter[str] = Counter()

    def is_row(self, predicate: str, notes: abc.Mapping[str, str] | None = None) -> bool:
        """By its predicate, which may be misspelt, or because SSSOM's slots annotate it."""
        if predicate not in self._is_match:
            asked = self._context.given(predicate, self._prefixes)
            self._is_match[predicate] = predicate in _MATCHES or resembles_match(predicate) or bool(asked)
        if self._is_match[predicate] or not notes:
            return self._is_match[predicate]
        return any(map(sssom_slot, notes)) and not predicate.startswith((OWL, RDF)) and not is_suspect(predicate)

    def note_link(self, predicate: str) -> None:
        """The standards' own links are mere annotations, or else the ontology reader counts them."""
        if not predicate.startswith((OWL, RDF, RDFS)) and not is_suspect(predicate):
            self.links[predicate] += 1


def notes_of(annotations: abc.Iterable[tuple[str, str]]) -> dict[str, str]:
    """A statement's annotations by property, each as a cell of SSSOM would hold its values."""
    values = defaultdict(list)
    for name, value in annotations:
        values[name].append(value)
    return {name: _cell(name, each) for name, each in values.items()}


def _cell(name: str, values: list[str]) -> str:
    if is_confidence(name) or (len(values) == 1 and sssom_slot(name) not in slots.MULTIVALUED):
        return values[0]
    return slots.join_values(dict.fromkeys(values))
