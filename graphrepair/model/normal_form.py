"""One form for class expressions that differ only in how they are written."""

from typing import Any

from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import NOTHING, THING

_NEUTRAL = {ex.ObjectIntersectionOf: THING, ex.ObjectUnionOf: NOTHING}


def normal_form(expression: ex.ClassExpression) -> ex.ClassExpression:
    """An equivalent expression, whose intersections and unions are flat and sorted, with `some` for `min 1`."""
    if isinstance(expression, str):
        return expression
    if isinstance(expression, ex.ObjectIntersectionOf | ex.ObjectUnionOf):
        kind = type(expression)
        parts: list[Any] = [normal_form(operand) for operand in expression.operands]
        flat = {each for part in parts for each in (part.operands if type(part) is kind else (part,))}
        operands = ex.unordered(flat - {_NEUTRAL[kind]}) or (_NEUTRAL[kind],)
        return kind(operands) if len(operands) > 1 else operands[0]
    if isinstance(expression, ex.ObjectComplementOf):
        return ex.ObjectComplementOf(normal_form(expression.operand))
    if isinstance(expression, ex.ObjectMinCardinality) and expression.cardinality == 1:
        return ex.ObjectSomeValuesFrom(expression.property, normal_form(expression.filler))
    filler: Any = getattr(expression, "filler", THING)
    if isinstance(filler, str) or expression.tag.startswith("Data"):
        return expression
    restriction: Any = expression
    normal: ex.ClassExpression = restriction._replace(filler=normal_form(filler))
    return normal
