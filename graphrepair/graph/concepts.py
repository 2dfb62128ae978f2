"""Class inclusions as arcs: R3 and R4, and the sound part of what lies beyond DL-Lite.

Each function says whether its arcs are exact, which is whether they say all that the inclusion does.
"""

from graphrepair.graph.builder import LOGIC, GraphBuilder, Origin
from graphrepair.graph.integrated import NO_STATEMENT
from graphrepair.graph.nodes import Node, NodeKind
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import IN_TAXON, NOTHING, RDFS_LITERAL, THING, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from graphrepair.syntax.manchester.writer import expression_text

UNIVERSAL = (TOP_OBJECT_PROPERTY, ex.ObjectInverseOf(TOP_OBJECT_PROPERTY), TOP_DATA_PROPERTY)


def basic_concepts(builder: GraphBuilder, expression: ex.ClassExpression) -> tuple[list[str], bool]:
    """The nodes that the expression subsumes. B ⊔ C ⊑ A splits; B ⊓ C ⊑ A has no arc."""
    match expression:
        case str():
            return [] if expression == NOTHING else [builder.concept(expression)], True
        case ex.ObjectSomeValuesFrom(role, filler) | ex.ObjectMinCardinality(1, role, filler) if filler == THING:
            return [builder.role(role).domain], role not in UNIVERSAL
        case ex.DataSomeValuesFrom(role, values) | ex.DataMinCardinality(1, role, values) if values == RDFS_LITERAL:
            return [builder.role(role, data=True).domain], role not in UNIVERSAL
        case ex.ObjectUnionOf(operands):
            parts = [basic_concepts(builder, operand) for operand in operands]
            return [key for keys, _ in parts for key in keys], all(exact for _, exact in parts)
    return [], False


def concept_inclusion(builder: GraphBuilder, sub: ex.ClassExpression, sup: ex.ClassExpression, origin: Origin) -> bool:
    if sup == THING:
        return True
    if type(sub) is str:
        if type(sup) is str and sub != NOTHING:
            builder.arc(builder.concept(sub), builder.concept(sup), origin)
            return True
        return sub == NOTHING or subsume(builder, builder.concept(sub), sup, origin)
    if type(sub) is ex.ObjectIntersectionOf:
        if len(sub.operands) != 2 or sup != NOTHING:
            return False
        return concept_inclusion(builder, sub.operands[0], ex.ObjectComplementOf(sub.operands[1]), origin)
    if type(sub) is ex.ObjectSomeValuesFrom and sub.property == IN_TAXON and origin[0] == NO_STATEMENT:
        taxon_inclusion(builder, sub, sup, origin)
    tails, exact = basic_concepts(builder, sub)
    for tail in tails:
        exact &= subsume(builder, tail, sup, origin)
    return exact


def taxon_inclusion(
    builder: GraphBuilder, sub: ex.ObjectSomeValuesFrom, sup: ex.ClassExpression, origin: Origin
) -> None:
    """Give `in_taxon some T` a node under its superclass, so that a path leads from a bridge to a taxon constraint."""
    if isinstance(sub.filler, str) and sub.filler != THING and isinstance(sup, str):
        key = builder.in_taxon[sub.filler] = builder.add(Node(expression_text(sub), NodeKind.EXPRESSION))
        builder.arc(key, builder.concept(sup), origin)


def subsume(builder: GraphBuilder, tail: str, sup: ex.ClassExpression, origin: Origin) -> bool:
    """R3: arcs from a node to all that `sup` implies."""
    if isinstance(sup, str):
        if sup != THING:
            builder.arc(tail, builder.concept(sup), origin)
        return True
    # The commonest shapes go first, and without a pattern, which takes ten times as long.
    if type(sup) is ex.ObjectSomeValuesFrom:
        return existential(builder, tail, sup.property, sup.filler, origin)
    if type(sup) is ex.ObjectIntersectionOf:
        return all([subsume(builder, tail, operand, origin) for operand in sup.operands])  # noqa: C419 (every one adds arcs)
    if type(sup) is ex.ObjectComplementOf:
        return exclude(builder, tail, sup.operand, origin)
    if type(sup) is ex.ObjectAllValuesFrom and tail != THING and sup.filler != NOTHING:
        return False
    match sup:
        case ex.ObjectAllValuesFrom(role, filler) if tail == THING:
            return subsume(builder, builder.role(role).range, filler, origin) and role not in UNIVERSAL
        case ex.ObjectAllValuesFrom(role):
            return exclude(builder, tail, ex.ObjectSomeValuesFrom(role, THING), origin)
        case ex.ObjectUnionOf(operands):
            builder.unions.append((tail, operands, origin))
        case ex.ObjectMinCardinality(0) | ex.DataMinCardinality(0):
            return True
        case ex.ObjectMaxCardinality(0, role, filler) | ex.ObjectExactCardinality(0, role, filler):
            return exclude(builder, tail, ex.ObjectSomeValuesFrom(role, filler), origin)
        case ex.DataMaxCardinality(0, role, values) | ex.DataExactCardinality(0, role, values):
            return exclude(builder, tail, ex.DataSomeValuesFrom(role, values), origin)
        case ex.ObjectMinCardinality(count, role, filler):
            return existential(builder, tail, role, filler, origin) and count == 1
        case ex.ObjectExactCardinality(_, role, filler):
            existential(builder, tail, role, filler, origin)
        case ex.ObjectHasValue(role) | ex.ObjectHasSelf(role):
            builder.arc(tail, builder.role(role).domain, origin)
        case ex.DataSomeValuesFrom() | ex.DataMinCardinality() | ex.DataExactCardinality() | ex.DataHasValue():
            builder.arc(tail, builder.role(sup.property, data=True).domain, origin)
            return basic_concepts(builder, sup)[1]
    return False


def exclude(builder: GraphBuilder, tail: str, other: ex.ClassExpression, origin: Origin) -> bool:
    """R4: arcs from a node to the negations of all that `other` subsumes."""
    keys, exact = basic_concepts(builder, other)
    for key in keys:
        builder.disjoint(tail, key, origin)
    return exact


def existential(
    builder: GraphBuilder, tail: str, role: ex.ObjectPropertyExpression, filler: ex.ClassExpression, origin: Origin
) -> bool:
    """Draw C ⊑ ∃P.D as C ⊑ ∃P, and an arc by which C needs a witness D ⊓ ∃P⁻, where the filler meets the range."""
    ends = builder.role(role)
    builder.arc(tail, ends.domain, origin)
    if role == IN_TAXON and origin[0] != NO_STATEMENT and filler in builder.in_taxon:  # all axioms are drawn by now
        builder.arc(tail, builder.in_taxon[filler], origin)
    exact = True
    if filler != THING:
        if (ends.range, filler) not in builder.witnesses:
            named = isinstance(filler, str)
            text = f"<{filler}>" if named else f"({expression_text(filler)})"
            key = builder.add(Node(f"{text} and ({ends.range})", NodeKind.WITNESS, str(filler) if named else None))
            builder.arc(key, ends.range, LOGIC)
            builder.witnesses[ends.range, filler] = key, subsume(builder, key, filler, LOGIC)
        witness, exact = builder.witnesses[ends.range, filler]
        builder.arc(tail, witness, origin, needs=True)
    return exact and role not in UNIVERSAL
