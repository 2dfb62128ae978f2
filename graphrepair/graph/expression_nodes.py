"""The integrated graph, extended by the class expressions through which one class falls under another.

A ⊑ E and E ⊑ B give A ⊑ B whatever E is. The graph of the paper has no node for E, and so no such path.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple

from graphrepair.clock import check_time
from graphrepair.graph.integrated import NO_BRIDGE, Arc, IntegratedGraph
from graphrepair.graph.nodes import Node
from graphrepair.model import axioms as ax
from graphrepair.model.expressions import ClassExpression, ObjectIntersectionOf, ObjectUnionOf, sort_key
from graphrepair.model.manchester import expression_text
from graphrepair.model.normal_form import normal_form
from graphrepair.model.problem import Problem

EXPRESSION = "expression"  # the kind of these nodes


class _Inclusion(NamedTuple):
    sub: ClassExpression
    sup: ClassExpression
    bridge: int
    axioms: tuple[ax.Axiom, ...]


def with_expressions(problem: Problem, graph: IntegratedGraph) -> IntegratedGraph:
    """The graph itself if no expression links two classes. Its nodes keep their indexes, and the new ones follow."""
    inclusions = _inclusions(problem)
    expressions = sorted(_links(inclusions), key=sort_key)
    added: dict[ClassExpression, int] = {each: node for node, each in enumerate(expressions, len(graph.nodes))}
    reasons = defaultdict(list)
    for sub, sup, bridge, axioms in inclusions:
        tail, head = (graph.index.get(end) if isinstance(end, str) else added.get(end) for end in (sub, sup))
        if tail is not None and head is not None and tail != head:
            reasons[tail, head, bridge].append(axioms)
    arcs = [Arc(*key, axioms=min(reasons[key], key=sort_key)) for key in sorted(reasons)]
    if not arcs:
        return graph
    return _extended(graph, [Node(expression_text(each), EXPRESSION) for each in expressions], arcs)


def _inclusions(problem: Problem) -> list[_Inclusion]:
    """Those that the graph has no arc for, in normal form, with a union below and an intersection above also split."""
    stated = list(_stated(problem))
    below = {normal_form(sub) for sub, *_ in stated if type(sub) is not str}
    below.update(*[each.operands for each in below if type(each) is ObjectUnionOf])
    found = []
    for sub, sup, bridge, axioms in stated if below else ():
        narrow, wide = normal_form(sub), normal_form(sup)
        tails = (narrow, *narrow.operands) if type(narrow) is ObjectUnionOf else (narrow,)
        for head in (wide, *wide.operands) if type(wide) is ObjectIntersectionOf else (wide,):
            if type(head) is str or head in below:
                has_arc = type(head) is str and (type(sub) is str or (sub == narrow and type(sub) is ObjectUnionOf))
                found += [_Inclusion(t, head, bridge, axioms) for t in tails if not (has_arc and type(t) is str)]
    check_time()
    return found


def _stated(problem: Problem) -> Iterator[tuple[ClassExpression, ClassExpression, int, tuple[ax.Axiom, ...]]]:
    """The inclusions with an expression on either side, each with its bridge or its axiom."""
    for index, (_, _, axiom) in enumerate(problem.bridges):
        if type(axiom) is ax.SubClassOf and not (type(axiom.sub) is str and type(axiom.sup) is str):
            yield axiom.sub, axiom.sup, index, ()
    for axiom in problem.axioms:
        if type(axiom) is ax.SubClassOf:
            if type(axiom.sup) is not str or type(axiom.sub) is not str:
                yield axiom.sub, axiom.sup, NO_BRIDGE, (axiom,)
        elif type(axiom) is ax.EquivalentClasses or type(axiom) is ax.DisjointUnion:
            ends = (axiom.union, ObjectUnionOf(axiom.operands)) if type(axiom) is ax.DisjointUnion else axiom.operands
            for sub, sup in permutations(ends, 2):
                if type(sub) is not str or type(sup) is not str:
                    yield sub, sup, NO_BRIDGE, (axiom,)


def _links(inclusions: list[_Inclusion]) -> list[ClassExpression]:
    """The expressions that stand above one thing and below another. That of a single definition does not."""
    above, below = defaultdict(set), defaultdict(set)
    for sub, sup, _, _ in inclusions:
        if sub != sup:
            above[sub].add(sup)
            below[sup].add(sub)
    return [each for each in above if type(each) is not str and below[each] and len(above[each] | below[each]) > 1]


def _extended(graph: IntegratedGraph, nodes: list[Node], arcs: list[Arc]) -> IntegratedGraph:
    """Shares the graph's lists of arcs wherever they stay the same, as few of them change."""
    larger = IntegratedGraph([*graph.nodes, *nodes], [*graph.arcs, *arcs], graph.ignored)
    larger.index = graph.index
    larger.ontology_arcs = graph.ontology_arcs + [[] for _ in nodes]
    larger.mapping_arcs = dict(graph.mapping_arcs)
    for arc in arcs:
        if arc.bridge == NO_BRIDGE:
            larger.ontology_arcs[arc.tail] = [*larger.ontology_arcs[arc.tail], arc]
        else:
            larger.mapping_arcs[arc.bridge] = [*larger.mapping_arcs.get(arc.bridge, ()), arc]
    return larger
