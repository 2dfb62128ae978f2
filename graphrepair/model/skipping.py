"""Why a row of an alignment is not reasoned over.

Stored alignments hold these sentences, so they never change. `cause_of` is the one place that reads them back.
"""

from enum import Enum, auto

from graphrepair.model.alignment import RELATIONS, Mapping

# The row says that something does not hold, or it relates no two entities.
NEGATED = "it is negated (predicate_modifier is Not)"
NO_TERM = "it says that no term was found"
LITERAL = "one of its ends is a literal"
UNRELATED = "its most probable reading is that the two are unrelated"
# The row could not be read as an axiom.
BEYOND_OWL = "one of its ends is a construction that is not read as OWL"
TEXT = "its object is text, not an IRI"
SAME_AS = "owl:sameAs is about individuals (--predicate 'owl:sameAs==' reads it as an equivalence)"
# The ontologies do not have the ends as two classes or two properties. The first two sentences go on.
UNKNOWN = "no ontology has "
UNLIKE = "its ends differ in kind"
INDIVIDUALS = "it joins two individuals, and coherence is about classes and properties"
NO_IDENTITY = "two individuals can only be the same or different"

_RELATION = "the relation "
_CROSS_SPECIES_NAMES = tuple(f"crossSpecies{kind}Match" for kind in ("Exact", "Broad", "Narrow"))
_NO_AXIOM, _UNKNOWN_RELATION = " is not an axiom", " is not known"


class Cause(Enum):
    """Why a row was skipped, for code that has to act on it."""

    NEGATED = auto()
    NO_CLAIM = auto()  # it relates no two entities
    LOOSE_RELATION = auto()  # it claims less than an axiom, as skos:closeMatch does
    UNKNOWN_RELATION = auto()
    TEXT = auto()
    UNKNOWN_ENTITY = auto()
    INDIVIDUALS = auto()
    NOT_OWL = auto()  # it claims something that is no class or property axiom


_CAUSES = {
    NEGATED: Cause.NEGATED,
    **dict.fromkeys((NO_TERM, LITERAL, UNRELATED), Cause.NO_CLAIM),
    TEXT: Cause.TEXT,
    INDIVIDUALS: Cause.INDIVIDUALS,
}


def not_an_axiom(word: str) -> str:
    """Word the reason for a relation that is known to claim less than an axiom, such as skos:closeMatch."""
    hint = f" (--predicate '{word}=<' would make it one; = and > work too)" if ":" in word else ""
    if word.endswith(_CROSS_SPECIES_NAMES):
        hint = " (--taxon PREFIX=CURIE says which side is specific to which taxon, and makes it a bridge)"
    return f"{_RELATION}{word!r}{_NO_AXIOM}{hint}"


def unknown_relation(word: str) -> str:
    """Word the reason for a relation that may be meant as an axiom, such as a misspelt one."""
    return f"{_RELATION}{word!r}{_UNKNOWN_RELATION} (correct it, or say what it means with --predicate)"


def cause_of(reason: str) -> Cause:
    """Tell the cause from the sentence."""
    if reason.startswith(UNKNOWN):
        return Cause.UNKNOWN_ENTITY
    if reason.startswith(_RELATION):
        is_loose = _without_hint(reason).endswith(_NO_AXIOM)
        return Cause.LOOSE_RELATION if is_loose else Cause.UNKNOWN_RELATION
    return _CAUSES.get(reason, Cause.NOT_OWL)


def claims_axiom(mapping: Mapping, reason: str) -> bool:
    """Tell whether a skipped row says something that could have caused a conflict."""
    match cause_of(reason):
        case Cause.NEGATED | Cause.NO_CLAIM | Cause.LOOSE_RELATION:
            return False
        case Cause.TEXT:
            return mapping.relation in RELATIONS
    return True


def is_loose_or_negated(reason: str | None) -> bool:
    """Tell whether a row was skipped for its predicate alone, to which a convention may give a meaning."""
    return reason is not None and cause_of(reason) in (Cause.LOOSE_RELATION, Cause.NEGATED)


def is_unbridged(mapping: Mapping, reason: str) -> bool:
    """Tell whether a skipped row asserts a cross-species match, which is an axiom only as a bridge."""
    return reason != NEGATED and mapping.relation.endswith(_CROSS_SPECIES_NAMES)


def without_names(reason: str) -> str:
    """Return the sentence without the names of one row, so that rows can be counted by it."""
    if cause_of(reason) is Cause.UNKNOWN_ENTITY:
        return UNKNOWN + "one of its ends"
    return _without_hint(reason) if reason.startswith(_RELATION) else reason


def _without_hint(reason: str) -> str:
    return reason.rpartition(" (")[0] if reason.endswith(")") else reason
