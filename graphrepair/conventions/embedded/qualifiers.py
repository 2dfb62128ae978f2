"""The qualifiers that say what one xref means: Mondo's values of `source`, and SSSOM's `predicate_id`.

Mondo's editors' guide defines the values, and its export to SKOS gives the predicates of those that are no axioms.
"""

from collections.abc import Iterable
from functools import lru_cache

from graphrepair.conventions.embedded.meanings import Meaning, NoMeaning, plainly
from graphrepair.formats.alignments.context import expand
from graphrepair.formats.alignments.owl.statements import sssom_slot
from graphrepair.formats.alignments.relations import PREDICATES
from graphrepair.formats.spelling import near_miss
from graphrepair.model.vocabulary import OBO, SKOS

# By relation from the term to its xref, the value that Mondo writes today.
MONDO_QUALIFIERS = {
    "=": "MONDO:equivalentTo",
    "<": "MONDO:mondoIsNarrowerThanSource",
    ">": "MONDO:mondoIsBroaderThanSource",
}
CONTRADICTORY = NoMeaning("xref with contradictory qualifiers", is_unread=True)
MISSPELT = NoMeaning("xref with an unknown qualifier", is_unread=True)

_QUOTES = " '\u201c\u201d"  # as typed by mistake, or pasted from a page
_AXIOMS = {name: relation for relation, name in MONDO_QUALIFIERS.items()} | {
    "MONDO:subClassOf": "<",
    "MONDO:superClassOf": ">",
}
_LOOSE = {
    "MONDO:relatedTo": "relatedMatch",
    "MONDO:directSiblingOf": "closeMatch",
    "MONDO:includedEntryInOMIM": "relatedMatch",
}
_NO_MAPPINGS = (
    *("MONDO:equivalentObsolete", "MONDO:obsoleteEquivalent", "MONDO:obsoleteEquivalentObsolete"),
    *("MONDO:otherRelationship", "MONDO:notFoundInDiseaseSubset", "MONDO:typo"),
)
# These describe the target, and so may stand beside a relation. Alone, they keep the xref from being a plain one.
_REMARKS = ("MONDO:includedEntryInOMIM", "MONDO:notFoundInDiseaseSubset", "MONDO:typo")

_MEANINGS: dict[str, Meaning | NoMeaning] = {
    **{name: plainly(relation, name) for name, relation in _AXIOMS.items()},
    **{name: Meaning(SKOS + match, None, name) for name, match in _LOOSE.items()},
    **{name: NoMeaning(f"xref qualified as {name}") for name in _NO_MAPPINGS},
}
_BY_LOWER_CASE = {name.lower(): name for name in _MEANINGS}


def qualified_meaning(notes: Iterable[tuple[str, str]]) -> Meaning | NoMeaning | None:
    """Return what the qualifiers of an xref say that it means, or None if it is a plain one."""
    stated = {found for name, value in notes if (found := _stated(name, value))}
    if len(stated) < 2:
        return stated.pop() if stated else None
    stated = stated.difference(map(_MEANINGS.get, _REMARKS)) or stated
    if MISSPELT in stated:
        return MISSPELT
    if len({each.relation if isinstance(each, Meaning) else None for each in stated}) > 1:
        return CONTRADICTORY
    return min(stated, key=lambda each: (isinstance(each, Meaning), repr(each)))  # of several, the most cautious


def _stated(name: str, value: str) -> Meaning | NoMeaning | None:
    if name.endswith("predicate_id") and sssom_slot(name):
        predicate = expand(value, {})
        return Meaning(predicate, PREDICATES.get(predicate), value) if predicate else MISSPELT
    value = value.strip(_QUOTES).replace(OBO + "MONDO_", "MONDO:")
    if not name.endswith("source") or not value.lower().startswith("mondo:") or value[6:7].isdigit():
        return None
    return _of_mondo(value)


@lru_cache(maxsize=1024)
def _of_mondo(value: str) -> Meaning | NoMeaning | None:
    if known := _BY_LOWER_CASE.get(value.lower()):
        return _MEANINGS[known]
    return MISSPELT if near_miss(value[6:], [each[6:] for each in _MEANINGS]) else None
