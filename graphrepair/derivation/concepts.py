"""Class expressions in negation normal form, with one spelling for each restriction.

"Exactly" is two restrictions, "at least one" is `some`, "at most none" is `only`, and a value is `some` of a nominal.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, TypeAlias

from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import NOTHING, RDFS_LITERAL, THING

# Any class expression in the normal form. Callers tell its kind by `match`, which a union of types only hinders.
Concept: TypeAlias = Any
# An object property, its inverse, or a data property.
Role: TypeAlias = Any

EXISTENTIALS = (ex.ObjectSomeValuesFrom, ex.ObjectMinCardinality)
DATA_EXISTENTIALS = (ex.DataSomeValuesFrom, ex.DataMinCardinality)


def normal(expression: Any) -> Concept:
    """Return an equivalent concept.

    >>> normal(ex.ObjectComplementOf(ex.ObjectMinCardinality(1, "r", "A")))[:2]
    ('r', ObjectComplementOf(operand='A', tag='ObjectComplementOf'))
    """
    match expression:
        case str():
            return expression
        case ex.ObjectIntersectionOf(operands):
            return conjunction(map(normal, operands))
        case ex.ObjectUnionOf(operands):
            return disjunction(map(normal, operands))
        case ex.ObjectComplementOf(operand):
            return negation(normal(operand))
        case ex.ObjectOneOf(individuals):
            return disjunction(map(nominal, individuals))
        case ex.ObjectHasValue(role, individual):
            return ex.ObjectSomeValuesFrom(role, nominal(individual))
        case ex.DataHasValue(role, literal):
            return ex.DataSomeValuesFrom(role, ex.DataOneOf((literal,)))
        case ex.ObjectHasSelf(role):
            return loop(role)
    is_data = expression.tag.startswith("Data")
    role, filler = expression.property, expression.filler if is_data else normal(expression.filler)
    if not hasattr(expression, "cardinality"):
        return expression._replace(filler=filler)
    count = expression.cardinality
    bounds = [at_least(count, role, filler, is_data=is_data), at_most(count, role, filler, is_data=is_data)]
    return bounds[0] if "Min" in expression.tag else bounds[1] if "Max" in expression.tag else conjunction(bounds)


@lru_cache(maxsize=4096)
def negation(concept: Concept) -> Concept:
    match concept:
        case str() if concept in (THING, NOTHING):
            return NOTHING if concept == THING else THING
        case str() | ex.ObjectOneOf() | ex.ObjectHasSelf():
            return ex.ObjectComplementOf(concept)
        case ex.ObjectComplementOf(operand):
            return operand
        case ex.ObjectIntersectionOf(operands):
            return disjunction(map(negation, operands))
        case ex.ObjectUnionOf(operands):
            return conjunction(map(negation, operands))
        case ex.ObjectAllValuesFrom(role, filler):
            return ex.ObjectSomeValuesFrom(role, negation(filler))
        case ex.DataAllValuesFrom(role, filler):
            return ex.DataSomeValuesFrom(role, other_values(filler))
    role, filler, is_data = concept.property, concept.filler, concept.tag.startswith("Data")
    if "Max" in concept.tag:
        return at_least(concept.cardinality + 1, role, filler, is_data=is_data)
    return at_most(count_of(concept) - 1, role, filler, is_data=is_data)


def at_least(count: int, role: Role, filler: Any, *, is_data: bool = False) -> Concept:
    if count <= 1:
        return (ex.DataSomeValuesFrom if is_data else ex.ObjectSomeValuesFrom)(role, filler) if count else THING
    return (ex.DataMinCardinality if is_data else ex.ObjectMinCardinality)(count, role, filler)


def at_most(count: int, role: Role, filler: Any, *, is_data: bool = False) -> Concept:
    if count:
        return (ex.DataMaxCardinality if is_data else ex.ObjectMaxCardinality)(count, role, filler)
    if is_data:
        return ex.DataAllValuesFrom(role, other_values(filler))
    return ex.ObjectAllValuesFrom(role, negation(filler))


def count_of(existential: Concept) -> int:
    return getattr(existential, "cardinality", 1)


def other_values(values: ex.DataRange) -> ex.DataRange:
    return values.operand if isinstance(values, ex.DataComplementOf) else ex.DataComplementOf(values)


def common_values(ranges: Iterable[Any]) -> ex.DataRange:
    flat = (part for each in ranges for part in (each[0] if isinstance(each, ex.DataIntersectionOf) else (each,)))
    operands = ex.unordered(each for each in flat if each != RDFS_LITERAL)
    return ex.DataIntersectionOf(operands) if operands[1:] else operands[0] if operands else RDFS_LITERAL


def conjuncts(concept: Concept) -> tuple[Concept, ...]:
    return concept.operands if type(concept) is ex.ObjectIntersectionOf else () if concept == THING else (concept,)


def disjuncts(concept: Concept) -> tuple[Concept, ...]:
    return concept.operands if type(concept) is ex.ObjectUnionOf else () if concept == NOTHING else (concept,)


def conjunction(concepts: Iterable[Concept]) -> Concept:
    operands = ex.unordered(part for each in concepts for part in conjuncts(each))
    return ex.ObjectIntersectionOf(operands) if operands[1:] else operands[0] if operands else THING


def disjunction(concepts: Iterable[Concept]) -> Concept:
    operands = ex.unordered(part for each in concepts for part in disjuncts(each))
    return ex.ObjectUnionOf(operands) if operands[1:] else operands[0] if operands else NOTHING


def nominal(individual: str) -> Concept:
    return ex.ObjectOneOf((individual,))


def loop(role: Role) -> Concept:
    """Return `role Self`, which is the same for a property and its inverse."""
    return ex.ObjectHasSelf(role if isinstance(role, str) else role.property)


def subject_of(role: Role) -> Concept:
    return ex.ObjectSomeValuesFrom(role, THING)


def target_of(role: Role) -> Concept:
    return ex.ObjectSomeValuesFrom(ex.inverse(role), THING)


def as_written(axiom: Any) -> ax.AnyAxiom:
    """Return an inclusion of concepts as an ontology would state it: with `value`, and of a nominal as a fact."""
    if type(axiom) is not ax.SubClassOf:
        return axiom  # type: ignore[no-any-return]
    sub, sup = _with_values(axiom.sub), _with_values(axiom.sup)
    if type(sub) is not ex.ObjectOneOf or sup == NOTHING:
        return ax.SubClassOf(sub, sup)
    match sup:
        case ex.ObjectHasValue(str(role), other):
            return ax.ObjectPropertyAssertion(role, sub.individuals[0], other)
        case ex.DataHasValue(role, literal):
            return ax.DataPropertyAssertion(role, sub.individuals[0], literal)
    return ax.ClassAssertion(sup, sub.individuals[0])


def _with_values(concept: Concept) -> Concept:
    match concept:
        case ex.ObjectSomeValuesFrom(role, ex.ObjectOneOf((individual,))):
            return ex.ObjectHasValue(role, individual)
        case ex.DataSomeValuesFrom(role, ex.DataOneOf((literal,))):
            return ex.DataHasValue(role, literal)
        case ex.ObjectIntersectionOf(operands) | ex.ObjectUnionOf(operands):
            return type(concept)(ex.unordered(map(_with_values, operands)))
        case tuple() if concept.tag.startswith("Object") and hasattr(concept, "filler"):  # type: ignore[attr-defined]
            return concept._replace(filler=_with_values(concept.filler))  # type: ignore[attr-defined]
    return concept
