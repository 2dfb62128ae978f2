"""Why a row of an alignment is not reasoned over. Stored alignments hold these sentences, so they never change."""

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

_RELATION = "the relation "
_NO_AXIOM, _UNKNOWN_RELATION = " is not an axiom", " is not known"


def not_an_axiom(word: str) -> str:
    """For a relation that is known to claim less than an axiom, such as skos:closeMatch."""
    hint = f" (--predicate '{word}=<' would make it one; = and > work too)" if ":" in word else ""
    return f"{_RELATION}{word!r}{_NO_AXIOM}{hint}"


def unknown_relation(word: str) -> str:
    """For a relation that may be meant as an axiom, such as a misspelt one."""
    return f"{_RELATION}{word!r}{_UNKNOWN_RELATION} (correct it, or say what it means with --predicate)"


def claims_axiom(mapping: Mapping, reason: str) -> bool:
    """Whether a skipped row says something that could have caused a conflict."""
    if reason in (NEGATED, NO_TERM, LITERAL, UNRELATED):
        return False
    if reason.startswith(_RELATION):
        return reason != not_an_axiom(mapping.relation) and not reason.endswith(_NO_AXIOM)
    return reason != TEXT or mapping.relation in RELATIONS


def cause_of(reason: str) -> str:
    """The reason without the names of one row, so that rows can be counted by it."""
    if reason.startswith(UNKNOWN):
        return UNKNOWN + "one of its ends"
    return reason.rpartition(" (")[0] if reason.startswith(_RELATION) and reason.endswith(")") else reason
