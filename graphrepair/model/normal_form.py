"""One form for class expressions that differ only in how they are written."""

from collections.abc import Callable
from typing import Any

from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import NOTHING, THING

_NEUTRAL = {ex.ObjectIntersectionOf: THING, ex.ObjectUnionOf: NOTHING}


def normal_form(expression: Any, order: Callable[[Any], Any] = ex.sort_key) -> Any:
    """An equivalent class expression, whose intersections and unions are flat and sorted, with `some` for `min 1`.

    To sort by `hash` is much faster, and serves to compare expressions within one process.
    """
    kind = type(expression)
    if kind is str or (kind is ex.ObjectSomeValuesFrom and type(expression.filler) is str):
        return expression
    if kind in _NEUTRAL:
        flat: set[Any] = set()
        for operand in expression.operands:
            part = normal_form(operand, order)
            flat.update(part.operands if type(part) is kind else (part,))
        flat.discard(_NEUTRAL[kind])
        return kind(tuple(sorted(flat, key=order))) if len(flat) > 1 else next(iter(flat), _NEUTRAL[kind])
    if kind is ex.ObjectComplementOf:
        return kind(normal_form(expression.operand, order))
    if kind is ex.ObjectMinCardinality and expression.cardinality == 1:
        return ex.ObjectSomeValuesFrom(expression.property, normal_form(expression.filler, order))
    if expression.tag.startswith("Object") and hasattr(expression, "filler"):
        return expression._replace(filler=normal_form(expression.filler, order))
    return expression
