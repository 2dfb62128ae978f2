"""The tags and qualifiers that OBO has, and the check of each clause against them."""

import re
from collections.abc import Container, Iterable
from functools import lru_cache

from graphrepair.formats.ontologies.annotations import OBO_IN_OWL
from graphrepair.formats.ontologies.draft import Draft
from graphrepair.formats.ontologies.harvest import XREF_HEADER
from graphrepair.formats.ontologies.macros import EXPANSIONS
from graphrepair.formats.ontologies.obo.stanzas import Clauses, OboClause, obo_error
from graphrepair.formats.spelling import is_near
from graphrepair.model.links import XrefHeader
from graphrepair.runtime.deadline import check_time

HEADER = "header"
SYNONYMS = ("synonym", "exact_synonym", "narrow_synonym", "broad_synonym", "related_synonym")
XREFS = ("xref", "xref_analog", "xref_unknown")
CHARACTERISTICS = ("transitive", "symmetric", "asymmetric", "reflexive", "functional", "inverse_functional")

_ONE, _TWO, _ONE_OR_TWO, _SEVERAL, _BOOLEAN = (1, 1), (2, 2), (1, 2), (2, 1000), (0, 0)
_SHARED = {
    **dict.fromkeys(("id", "alt_id", "replaced_by"), _ONE),
    **dict.fromkeys(("is_obsolete", "is_anonymous", "builtin"), _BOOLEAN),
    "relationship": _TWO,
}
_BETWEEN_TWO = dict.fromkeys(("is_a", "equivalent_to", "disjoint_from", "union_of"), _ONE)
# By stanza type and tag, the least and most identifiers in a value.
_VALUES: dict[str, dict[str, tuple[int, int]]] = {
    HEADER: {},
    "Term": {**_SHARED, **_BETWEEN_TWO, "intersection_of": _ONE_OR_TWO},
    "Instance": {**_SHARED, "instance_of": _ONE},
    "Typedef": {
        **_SHARED,
        **_BETWEEN_TWO,
        **dict.fromkeys(("domain", "range", "inverse_of", "transitive_over", "disjoint_over"), _ONE),
        **dict.fromkeys(("holds_over_chain", "equivalent_to_chain"), _SEVERAL),
        **{f"is_{name}": _BOOLEAN for name in (*CHARACTERISTICS, "anti_symmetric", "cyclic")},
        **dict.fromkeys(("is_metadata_tag", "is_class_level"), _BOOLEAN),
        "intersection_of": _ONE_OR_TWO,
    },
}
_DESCRIPTIVE = frozenset({"name", "use_term", "property_value", *XREFS, *SYNONYMS})
_HEADER_LOGIC = ("import", "idspace", "owl-axioms")
_HEADER_UNREAD = ("id-mapping", "default-relationship-id-prefix", "typeref")
# The tags whose values have no fixed shape. Those that hold prose never come to the check.
_FREE = {
    HEADER: {*_HEADER_LOGIC, "format-version", "data-version", "version", "ontology", "date", "saved-by"}
    | {"auto-generated-by", "subsetdef", "synonymtypedef", "default-namespace", "namespace-id-rule", "property_value"}
    | {"relax-unique-identifier-assumption-for-namespace", "relax-unique-label-assumption-for-namespace", "xref"}
    | {"name", "logical-definition-view-relation"},
    "Term": _DESCRIPTIVE,
    "Instance": _DESCRIPTIVE,
    "Typedef": _DESCRIPTIVE | {*EXPANSIONS},
}

BOUNDS = ("cardinality", "minCardinality", "maxCardinality")
QUANTIFIERS = ("all_only", "all_some")
_CONDITION = ("gci_relation", "gci_filler")
LOGICAL_QUALIFIERS = (*BOUNDS, *QUANTIFIERS, *_CONDITION)
# By tag of a term, the qualifiers that have a meaning there.
_APPLICABLE = {
    **dict.fromkeys(("is_a", "equivalent_to", "disjoint_from"), _CONDITION),
    "relationship": LOGICAL_QUALIFIERS,
    "intersection_of": (*BOUNDS, *QUANTIFIERS),
}

# A colon has something on both sides. A list of ids that lacks its spaces is no id.
_IDENTIFIER = re.compile(r"""(?![:'])(?!.*[,;][A-Za-z]\w*:)[^\s"<>{}|]++(?<![:,;])""")
_PLAIN = r"[ \t]*+[\w.-]++(?::[\w.-]++)?+"
_PLAIN_VALUES = {
    (least, most): re.compile(rf"(?:{_PLAIN}){{{least},{most}}}+[ \t]*+(?:!|$)")
    for least, most in (_ONE, _TWO, _ONE_OR_TWO, _SEVERAL)
}


def _plain(name: str) -> str:
    return re.sub(r"[_-]", "", name).lower()


_LOGICAL_TAGS = frozenset(map(_plain, {*_HEADER_LOGIC, *_HEADER_UNREAD}.union(*_VALUES.values())))


def is_obo_id(word: str) -> bool:
    return _IDENTIFIER.fullmatch(word) is not None


def is_like_logical_tag(tag: str) -> bool:
    return is_near(_plain(tag), _LOGICAL_TAGS)


@lru_cache(maxsize=1024)
def is_like_logical_qualifier(name: str) -> bool:
    """Tell whether a qualifier, or the property that it becomes in OWL, is or nearly is one that changes an axiom."""
    name = _plain(name.removeprefix(OBO_IN_OWL).removeprefix("oboInOwl:"))
    return name.startswith("gci") or is_near(name, [*map(_plain, LOGICAL_QUALIFIERS)])


def looks_logical(words: list[str], known: Container[str] = ()) -> bool:
    """Tell whether a value is a boolean, or ends in an identifier that few words come before."""
    if not 0 < len(words) < 4 or any(word.startswith('"') for word in words):
        return False
    if len(words) == 1 and words[0].lower() in ("true", "false"):
        return True
    return words[-1] in known or any(re.fullmatch(r"[A-Za-z][\w.-]*:\S+", word) for word in words)


class Checker:
    """Refuses malformed values, and counts the tags and qualifiers that will not be read."""

    def __init__(self, draft: Draft, identifiers: Container[str]) -> None:
        self._draft, self._identifiers = draft, identifiers
        self.doubtful: set[int] = set()  # the lines of the clauses that a misspelt qualifier makes unreadable

    def check(self, kind: str, by_tag: Clauses) -> None:
        """Check the clauses of one type of stanza. Of several faults, the first in the file is named."""
        shapes, free = _VALUES[kind], _FREE[kind]
        unusual: list[tuple[int, str, OboClause]] = []
        for tag, clauses in by_tag.items():
            check_time()
            if tag in shapes:
                plain = _PLAIN_VALUES.get(shapes[tag])
                unusual += [(each.line, tag, each) for each in clauses if not (plain and plain.match(each.text))]
            elif tag not in free:
                self._count_unknown(kind, tag, clauses)
        for _, tag, clause in sorted(unusual):
            check_time()
            self._check_value(clause, *shapes[tag])
            self._check_qualifiers(kind, tag, clause)

    def words(self, clause: OboClause, least: int) -> list[str]:
        words = clause.words
        if len(words) < least:
            raise self.error(clause, "a value is missing; the file may be truncated")
        if any(word.startswith("{") for word in words):  # they might have limited the axiom
            raise self.error(clause, 'qualifiers are written {name="value", ...}')
        return words

    def error(self, clause: OboClause, cause: str) -> Exception:
        return obo_error(self._draft.location, clause.line, cause)

    def _check_value(self, clause: OboClause, least: int, most: int) -> None:
        words = self.words(clause, least)
        if not most:
            self._check_boolean(clause, " ".join(words))
        elif len(words) > most:
            raise self.error(clause, f"{words[most][:60]!r} is one value too many; a comment starts with !")
        else:
            self._check_identifiers(clause, words)

    def _check_boolean(self, clause: OboClause, value: str) -> None:
        if value.lower() not in ("true", "false"):
            raise self.error(clause, f"{value[:60]!r} is neither true nor false")

    def _check_identifiers(self, clause: OboClause, words: Iterable[str]) -> None:
        for word in words:
            if not is_obo_id(word):
                raise self.error(clause, f"{word[:60]!r} is not an id")

    def _check_qualifiers(self, kind: str, tag: str, clause: OboClause) -> None:
        pairs = {pair for pair in clause.qualifier_pairs if is_like_logical_qualifier(pair[0])}
        found = dict(pairs)
        unknown = sorted(found.keys() - LOGICAL_QUALIFIERS)
        if unknown or len(found) < len(pairs):
            self._draft.unread[f"qualifier {unknown[0][:60]}" if unknown else "qualifier with two values"] += 1
            self.doubtful.add(clause.line)
            return
        applicable = _APPLICABLE.get(tag, ()) if kind == "Term" else ()
        if tag == "intersection_of" and len(clause.words) == 1:
            applicable = ()
        if found.keys() - applicable:
            self._draft.unread["qualifier that does not apply"] += 1
            return
        for name in found.keys() & QUANTIFIERS:
            self._check_boolean(clause, found[name])
        if condition := [found[name] for name in _CONDITION if name in found]:
            if len(condition) == 1 or not all(condition):
                raise self.error(clause, "gci_relation and gci_filler go together")
            self._check_identifiers(clause, condition)

    def _count_unknown(self, kind: str, tag: str, clauses: list[OboClause]) -> None:
        if kind == HEADER and tag.replace("_", "-").startswith(XREF_HEADER):
            self._draft.xref_headers += [XrefHeader(tag, clause.value, clause.line) for clause in clauses]
            return
        is_logical = is_like_logical_tag(tag)
        for clause in clauses:
            if is_logical or looks_logical(clause.words, self._identifiers):
                self._draft.unread[f"{tag[:60]} in {'the header' if kind == HEADER else f'[{kind}]'}"] += 1
            else:
                self._draft.left_out["text under an unknown tag"] += 1
