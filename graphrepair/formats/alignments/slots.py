"""The slots of SSSOM 1.1: their names, and how a cell holds several values. Other formats carry them too."""

import re
from collections.abc import Iterable

from graphrepair.formats.spelling import near_miss, squeezed


def _names(text: str) -> tuple[str, ...]:
    return tuple(text.split())


COLUMNS = _names("""
    record_id subject_id subject_label subject_category predicate_id predicate_label predicate_modifier object_id
    object_label object_category mapping_justification author_id author_label reviewer_id reviewer_label creator_id
    creator_label license subject_type subject_source subject_source_version object_type object_source
    object_source_version predicate_type mapping_provider mapping_source mapping_cardinality cardinality_scope
    mapping_tool mapping_tool_id mapping_tool_version mapping_date publication_date review_date confidence
    reviewer_agreement curation_rule curation_rule_text subject_match_field object_match_field match_string
    subject_preprocessing object_preprocessing similarity_score similarity_measure see_also issue_tracker_item other
    comment
""")
# What a set may say for all its rows, and so what its rows can say for it once they are among others.
INHERITED = _names("""
    subject_type subject_source subject_source_version object_type object_source object_source_version predicate_type
    mapping_provider cardinality_scope mapping_tool mapping_tool_id mapping_tool_version mapping_date
    subject_match_field object_match_field subject_preprocessing object_preprocessing similarity_measure curation_rule
    curation_rule_text license creator_id creator_label publication_date
""")
MULTIVALUED = _names("""
    author_id author_label reviewer_id reviewer_label creator_id creator_label cardinality_scope curation_rule
    curation_rule_text subject_match_field object_match_field match_string subject_preprocessing object_preprocessing
    see_also mapping_set_source
""")
# Those of them whose values may have a bar, so that a single string in YAML or JSON is a single value.
FREE_TEXTS = _names("author_label reviewer_label creator_label curation_rule_text match_string")
MODIFIER = "predicate_modifier"
NUMBERS = _names("confidence reviewer_agreement similarity_score mapping_set_confidence")
# The columns that make the mapping itself. The last holds a confidence outside SSSOM's range of 0 to 1.
WEIGHT = "graphrepair_confidence"
CORE = ("subject_id", "predicate_id", "predicate_modifier", "object_id", "confidence", WEIGHT)
# The columns of an audit.
PROBABILITY, SIGNALS, BETTER_PARTNER = "graphrepair_probability", "graphrepair_signals", "graphrepair_better_partner"
# Those of our own columns that hold no plain text.
TYPE_HINTS = {WEIGHT: "xsd:double", PROBABILITY: "xsd:double", BETTER_PARTNER: "xsd:anyURI"}

# What decides whether a row is an axiom, which one, and how much it weighs.
MEANING = (*CORE, "subject_type", "object_type")
_OF_A_SET = _names("""
    sssom_version curie_map mappings mapping_set_id mapping_set_version mapping_set_source mapping_set_title
    mapping_set_description mapping_set_confidence issue_tracker extension_definitions
""")

_BY_KEY = {squeezed(name): name for name in (*COLUMNS, WEIGHT)}
_KNOWN = {*_BY_KEY, *map(squeezed, _OF_A_SET)}
_MODIFIER_WORDS = ("modifier", "predicatemod", "negated", "negation", "not")
_PIECE = re.compile(r"\\[\\|]|.", re.DOTALL)
_NEEDS_ESCAPE = re.compile(r"\||\\(?=[\\|]|\Z)")


def slot_name(column: str) -> str:
    """`Subject ID` is `subject_id`. A column that is no slot keeps its name."""
    return _BY_KEY.get(squeezed(column), column)


def misspelt_slot(name: str) -> str | None:
    """The slot that bears on a mapping's meaning of which `name`, itself no slot, is a near miss.

    Taken for an extra column, `predicate_modifer` would turn each denial into an assertion.
    """
    key = squeezed(name)
    if key in _KNOWN:
        return None
    if key in _MODIFIER_WORDS or ("pred" in key and "modif" in key):
        return MODIFIER
    slot = near_miss(name, MEANING)
    # `subject_uri` and `object_ns` are extra columns: another short word is no slip of the pen.
    if slot and slot.endswith("_id") and key.startswith(squeezed(slot)[:-2]) and near_miss(key, [slot], 1) is None:
        return None
    return slot


def split_values(cell: str) -> list[str]:
    """The values of a multivalued cell. A backslash escapes a bar or a backslash, and is otherwise itself."""
    if "\\" not in cell:
        return cell.split("|") if cell else []
    values: list[list[str]] = [[]]
    for piece in _PIECE.findall(cell):
        if piece == "|":
            values.append([])
        else:
            values[-1].append(piece[-1])
    return ["".join(value) for value in values]


def join_values(values: Iterable[str]) -> str:
    """The cell that `split_values` reads as these values, with no more escapes than it needs."""
    return "|".join(_NEEDS_ESCAPE.sub(r"\\\g<0>", value) for value in values)
