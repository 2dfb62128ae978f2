"""The one form that every reader gives to what can be written in several ways."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from graphrepair.errors import LimitError
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model import vocabulary as owl
from graphrepair.model.expressions import MAX_NESTING, Literal, sort_key, unordered

# Prefixes let a short file name many long IRIs.
MAX_IRI_LENGTH = 10_000
# An expression within its axiom and its ontology.
MAX_TERM_DEPTH = MAX_NESTING + 2

# The terms of functional syntax and OWL/XML that add no level to an expression.
_LEAVES = frozenset(
    {"Class", "ObjectProperty", "DataProperty", "Datatype", "NamedIndividual", "AnonymousIndividual", "Literal"}
    | {"ObjectInverseOf", "FacetRestriction"}
)
_BUILT_IN_DATATYPES = frozenset(
    [owl.RDFS_LITERAL, owl.OWL + "real", owl.OWL + "rational"]
    + [owl.RDF + name for name in ("PlainLiteral", "XMLLiteral", "langString", "dirLangString", "HTML", "JSON")]
)
PLAIN_LITERAL = owl.RDF + "PlainLiteral"
_OF_NOTHING: dict[Any, Any] = {
    ex.ObjectIntersectionOf: owl.THING,
    ex.ObjectUnionOf: owl.NOTHING,
    ex.DataIntersectionOf: owl.RDFS_LITERAL,
    ex.DataUnionOf: ex.DataComplementOf(owl.RDFS_LITERAL),
}
_EMPTY: dict[Any, Callable[[Any], Any]] = {
    ax.DisjointClasses: lambda operand: ax.SubClassOf(operand, owl.NOTHING),
    ax.DisjointObjectProperties: lambda operand: ax.SubObjectPropertyOf(operand, owl.BOTTOM_OBJECT_PROPERTY),
    ax.DisjointDataProperties: lambda operand: ax.SubDataPropertyOf(operand, owl.BOTTOM_DATA_PROPERTY),
    ax.DifferentIndividuals: lambda operand: ax.ClassAssertion(owl.NOTHING, operand),
}


class MalformedError(Exception):
    """A term breaks the grammar. The reader adds the place."""


class UnreadableError(Exception):
    """What was written is not OWL 2. The axiom that holds it is counted under this kind, and reading goes on."""


class Unreadable(NamedTuple):
    """Stands in the place of a term that is not OWL 2, and then of the axiom that holds it."""

    kind: str


class Several(NamedTuple):
    """What one statement comes to where that is not one axiom of its own kind."""

    statements: tuple[Any, ...]
    repeated: tuple[Any, ...] = ()  # the operands that a reader of sets would take once


def too_deep(place: str) -> LimitError:
    return LimitError(f"{place}: an expression is nested more than {MAX_NESTING} deep, which is past the limit.")


def is_too_deep(open_terms: Sequence[str]) -> bool:
    """Of the terms that are open within an axiom."""
    return len(open_terms) > MAX_NESTING + 3 or sum(name not in _LEAVES for name in open_terms) > MAX_NESTING


def height(item: Any) -> int:
    """The levels of an expression."""
    if not isinstance(item, tuple) or isinstance(item, Literal | ex.ObjectInverseOf):
        return 0
    return max(map(height, item), default=0) + (type(item) is not tuple)


def is_built_in_datatype(iri: str) -> bool:
    return iri in _BUILT_IN_DATATYPES or iri.startswith(owl.XSD)


def literal(lexical: str, datatype: str = owl.XSD_STRING, language: str | None = None) -> Literal:
    if datatype == PLAIN_LITERAL and not language:
        datatype = owl.XSD_STRING
        if "@" in lexical:
            lexical, _, language = lexical.rpartition("@")
    return Literal(lexical, owl.LANG_STRING, language.lower()) if language else Literal(lexical, datatype)


def cardinality(text: str) -> int:
    digits = text.strip().removeprefix("+")
    if not (digits.isascii() and digits.isdigit() and len(digits) < 19):
        raise UnreadableError("cardinality that is not a natural number")
    return int(digits)


def junction(kind: Any, operands: Sequence[Any]) -> Any:
    """An intersection or union, of classes or of data ranges."""
    distinct = unordered(operands)
    return kind(distinct) if len(distinct) > 1 else distinct[0] if distinct else _OF_NOTHING[kind]


def enumeration(kind: Any, members: Sequence[Any]) -> Any:
    if members:
        return kind(unordered(members))
    return _OF_NOTHING[ex.ObjectUnionOf if kind is ex.ObjectOneOf else ex.DataUnionOf]


def among(kind: Any, operands: Sequence[Any]) -> Any:
    """Return the axiom that the operands are all the same, or all apart. One that is apart from itself is empty."""
    distinct = unordered(operands)
    if len(distinct) > 1:
        is_plain = len(distinct) == len(operands) or kind not in _EMPTY
        return kind(distinct) if is_plain else _with_repeats(kind(distinct), kind, operands)
    if kind not in _EMPTY:
        return Several(())
    # The OWL API has written a class that is disjoint with itself so.
    return Several((_EMPTY[kind](distinct[0]),)) if len(operands) > 1 else Unreadable("disjointness of fewer than two")


def disjoint_union(union: str, operands: Sequence[ex.ClassExpression]) -> Any:
    distinct = unordered(operands)
    if len(distinct) > 1:
        axiom: Any = ax.DisjointUnion(union, distinct)
    else:
        axiom = among(ax.EquivalentClasses, [union, junction(ex.ObjectUnionOf, distinct)])
        axiom = axiom if type(axiom) is Several else Several((axiom,))
    return axiom if len(distinct) == len(operands) else _with_repeats(axiom, ax.DisjointClasses, operands)


def _with_repeats(axiom: Any, kind: Any, operands: Sequence[Any]) -> Several:
    repeated = unordered(operand for operand, count in Counter(operands).items() if count > 1)
    rest = axiom.statements if type(axiom) is Several else (axiom,)
    return Several((*rest, *map(_EMPTY[kind], repeated)), repeated)


def inverses(first: ex.ObjectPropertyExpression, second: ex.ObjectPropertyExpression) -> ax.InverseObjectProperties:
    first, second = sorted((first, second), key=sort_key)
    return ax.InverseObjectProperties(first, second)


def chain(roles: Sequence[ex.ObjectPropertyExpression], sup: ex.ObjectPropertyExpression) -> Any:
    if not roles:
        raise UnreadableError("empty property chain")
    if len(roles) == 1:
        return Several((ax.SubObjectPropertyOf(roles[0], sup),))
    return ax.SubPropertyChainOf(tuple(roles), sup)


def link(role: ex.ObjectPropertyExpression, subject: str, target: str) -> ax.ObjectPropertyAssertion:
    """RDF has no way to assert an inverse property, so the assertion is turned around in every syntax."""
    if isinstance(role, str):
        return ax.ObjectPropertyAssertion(role, subject, target)
    return ax.ObjectPropertyAssertion(role.property, target, subject)
