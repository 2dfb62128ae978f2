"""The integrated graph while the rules are still adding to it."""

from collections.abc import Set
from functools import lru_cache

from graphrepair.graph.integrated import NO_STATEMENT
from graphrepair.graph.nodes import Node, NodeKind, RoleNodes, negation_of, role_nodes
from graphrepair.model.axioms import Axiom
from graphrepair.model.expressions import ClassExpression, ObjectPropertyExpression, sort_key

# Where an arc comes from: its statement, and the axioms it follows from.
Origin = tuple[int, tuple[Axiom, ...]]
LOGIC: Origin = (NO_STATEMENT, ())
ArcKey = tuple[str, str, int, bool]  # tail, head, statement, needs
_CLASS = NodeKind.CLASS  # a member of an enum is slow to look up


def _is_better(reason: tuple[Axiom, ...], other: tuple[Axiom, ...]) -> bool:
    return (len(reason), sort_key(reason)) < (len(other), sort_key(other))


class GraphBuilder:
    """Nodes and arcs by key."""

    def __init__(self, classes: Set[str], object_properties: Set[str]) -> None:
        self.nodes: dict[str, Node] = {}
        self.arcs: dict[ArcKey, tuple[Axiom, ...]] = {}
        self.unions: list[tuple[str, tuple[ClassExpression, ...], Origin]] = []
        self.witnesses: dict[tuple[str, ClassExpression], tuple[str, bool]] = {}  # the key, and whether it is exact
        self.in_taxon: dict[ClassExpression, str] = {}  # by taxon, the key of `in_taxon some T`, if it has a node
        self._classes = classes
        self._object_properties = object_properties
        self._is_better = lru_cache(maxsize=4)(_is_better)  # two axioms often share several arcs
        self._negations: dict[str, str] = {}
        self._roles: dict[tuple[str, bool], RoleNodes] = {}

    def add(self, node: Node) -> str:
        self.nodes[node.key] = node
        return node.key

    def concept(self, iri: str) -> str:
        if iri not in self.nodes:
            self.nodes[iri] = tuple.__new__(Node, (iri, _CLASS, iri, None))
        return iri

    def negation(self, key: str) -> str:
        if key not in self._negations:
            self._negations[key] = self.add(negation_of(self.nodes[key]))
        return self._negations[key]

    def role(self, role: ObjectPropertyExpression, *, data: bool = False) -> RoleNodes:
        if not isinstance(role, str):
            return self.role(role.property).inverted()
        if (role, data) not in self._roles:
            punned = role in self._classes or (data and role in self._object_properties)
            four = self._roles[role, data] = RoleNodes(*map(self.add, role_nodes(role, data=data, punned=punned)))
            for other in four[1:]:  # one of the four is empty exactly when all are
                self.arc(four.role, other, LOGIC, needs=True)
                self.arc(other, four.role, LOGIC, needs=True)
        return self._roles[role, data]

    def arc(self, tail: str, head: str, origin: Origin, *, needs: bool = False) -> None:
        if tail == head:
            return
        statement, axioms = origin
        key = (tail, head, statement, needs)
        earlier = self.arcs.setdefault(key, axioms)
        # Of two reasons for one arc the same must win in any order of the input.
        if earlier is not axioms and self._is_better(axioms, earlier):
            self.arcs[key] = axioms

    def disjoint(self, one: str, other: str, origin: Origin) -> None:
        """Add one arc for a disjointness. The other direction says no more, and would double every MIPP."""
        if one != other and one in self._negations:
            converse = (other, self._negations[one], origin[0], False)
            if one > other and converse in self.arcs:
                return
            self.arcs.pop(converse, None)
        self.arc(one, self.negation(other), origin)
