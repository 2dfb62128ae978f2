"""Finding the restrictions on some properties, in axioms and in mappings."""

from collections.abc import Container, Iterable, Iterator, Sequence
from typing import Any

from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Alignment, Mapping
from graphrepair.model.axioms import Axiom, EquivalentClasses, SubClassOf
from graphrepair.runtime.deadline import check_time

_RESTRICTIONS = frozenset(
    {ex.ObjectSomeValuesFrom, ex.ObjectAllValuesFrom, ex.ObjectHasValue, ex.ObjectHasSelf}
    | {ex.ObjectMinCardinality, ex.ObjectMaxCardinality, ex.ObjectExactCardinality}
    | {ex.DataSomeValuesFrom, ex.DataAllValuesFrom, ex.DataHasValue}
    | {ex.DataMinCardinality, ex.DataMaxCardinality, ex.DataExactCardinality}
)


def property_of(restriction: Any) -> str:
    """Return the property that is restricted, or whose inverse is."""
    role = restriction.property
    return role if type(role) is str else str(role.property)


def restrictions_in(statement: Iterable[Any], properties: Container[str]) -> list[Any]:
    """Return the restrictions on these properties, however deep in an axiom or a mapping."""
    found, pending = [], [statement]
    while pending:
        for part in pending.pop():
            if isinstance(part, tuple):
                pending.append(part)
                if type(part) in _RESTRICTIONS and property_of(part) in properties:
                    found.append(part)
    return found


def restricting(axioms: Iterable[Axiom], properties: Container[str]) -> Iterator[tuple[Axiom, list[Any]]]:
    """Yield the axioms that restrict one of these properties, each with those restrictions."""
    for count, axiom in enumerate(axioms):
        if not count % 4096:
            check_time()
        is_plain = type(axiom) is SubClassOf and type(axiom[0]) is type(axiom[1]) is str  # as most are
        if not is_plain and (found := restrictions_in(axiom, properties)):
            yield axiom, found


def mappings_of(alignments: Iterable[Alignment]) -> list[Mapping]:
    """Return the mappings that claim an axiom."""
    return [row.mapping for alignment in alignments for row in alignment.rows if not row.skipped]


def conjuncts(expression: ex.ClassExpression) -> list[ex.ClassExpression]:
    """Return the expression, or the operands of an intersection, with those of any intersection among them."""
    found, pending = [], [expression]
    while pending:
        if type(part := pending.pop()) is ex.ObjectIntersectionOf:
            pending += part.operands
        else:
            found.append(part)
    return found


def inclusions(axiom: Axiom) -> Sequence[tuple[Any, Any]]:
    """Return the pairs of a class and a conjunct that the axiom puts above it. Of an equivalence, only names count."""
    if type(axiom) is SubClassOf:
        return [(axiom.sub, part) for part in conjuncts(axiom.sup)]
    if type(axiom) is not EquivalentClasses:
        return ()
    names = [each for each in axiom.operands if type(each) is str]
    above = [part for each in axiom.operands if type(each) is not str for part in conjuncts(each)]
    ring = zip(names, names[1:] + names[:1], strict=True) if len(names) > 1 else ()
    return [*ring, *((name, part) for name in names for part in above)]
