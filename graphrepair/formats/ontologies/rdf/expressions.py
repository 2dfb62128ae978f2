"""Class expressions, data ranges and lists, from the blank nodes that RDF writes them with."""

from collections import defaultdict
from collections.abc import Callable
from itertools import filterfalse
from typing import Any

from graphrepair.errors import InputError, LimitError
from graphrepair.formats.ontologies import normal
from graphrepair.formats.ontologies.draft import Draft
from graphrepair.formats.ontologies.normal import UnreadableError
from graphrepair.formats.ontologies.rdf.graph import Graph, Node
from graphrepair.formats.ontologies.rdf.kinds import DATA, OBJECT, KindInference
from graphrepair.formats.ontologies.rdf.strays import is_facet, strays
from graphrepair.model import expressions as ex
from graphrepair.model.expressions import MAX_NESTING, Literal, unordered
from graphrepair.model.vocabulary import RDF, RDFS_LITERAL, THING

# By predicate, the restriction on an object property and that on a data property.
_QUANTIFIERS: dict[str, tuple[Any, Any]] = {
    "owl:someValuesFrom": (ex.ObjectSomeValuesFrom, ex.DataSomeValuesFrom),
    "owl:allValuesFrom": (ex.ObjectAllValuesFrom, ex.DataAllValuesFrom),
}
_CARDINALITIES: dict[str, tuple[Any, Any]] = {
    "owl:minCardinality": (ex.ObjectMinCardinality, ex.DataMinCardinality),
    "owl:maxCardinality": (ex.ObjectMaxCardinality, ex.DataMaxCardinality),
    "owl:cardinality": (ex.ObjectExactCardinality, ex.DataExactCardinality),
    "owl:minQualifiedCardinality": (ex.ObjectMinCardinality, ex.DataMinCardinality),
    "owl:maxQualifiedCardinality": (ex.ObjectMaxCardinality, ex.DataMaxCardinality),
    "owl:qualifiedCardinality": (ex.ObjectExactCardinality, ex.DataExactCardinality),
}
JUNCTIONS: dict[str, tuple[Any, Any]] = {
    "owl:intersectionOf": (ex.ObjectIntersectionOf, ex.DataIntersectionOf),
    "owl:unionOf": (ex.ObjectUnionOf, ex.DataUnionOf),
}
_CONSTRUCTORS = (
    *_QUANTIFIERS,
    *_CARDINALITIES,
    *JUNCTIONS,
    *("owl:hasValue", "owl:hasSelf", "owl:oneOf", "owl:complementOf", "owl:datatypeComplementOf", "owl:onDatatype"),
)
_PARTS = ("rdf:first", "rdf:rest", "owl:onProperty", "owl:onClass", "owl:onDataRange", "owl:withRestrictions")

_QUALIFIED = frozenset(name for name in _CARDINALITIES if "ualified" in name)
_RESTRICTIONS = frozenset({*_QUANTIFIERS, *_CARDINALITIES, "owl:hasValue", "owl:hasSelf"})
# The constructors that use each part.
_USERS = {
    "owl:onProperty": _RESTRICTIONS,
    "owl:onClass": _QUALIFIED,
    "owl:onDataRange": _QUALIFIED,
    "owl:withRestrictions": frozenset({"owl:onDatatype"}),
}
STRAY = "expression with a stray property"

_NIL = RDF + "nil"
# A blank node may be used many times, so a few triples can spell an expression of astronomical size.
_FREE_PARTS_EACH = 10_000
_FREE_PARTS_IN_ALL = 1_000_000
_PARTS_PER_TRIPLE = 20


class RdfExpressions:
    """Builds expressions, and notes the entities in them. What is not OWL 2 raises UnreadableError."""

    def __init__(self, graph: Graph, kinds: KindInference, draft: Draft) -> None:
        self._graph, self._kinds, self._draft, self._entities = graph, kinds, draft, draft.entities
        self._first, self._rest, self._on_property, self._on_class, self._on_range, self._facet_lists = map(
            graph.values, _PARTS
        )
        self._inverse_of = graph.values("owl:inverseOf")
        self.constructors: defaultdict[Node, list[tuple[str, Node]]] = defaultdict(list)
        for name in _CONSTRUCTORS:
            for node, value in graph.pairs(name):
                self.constructors[node].append((name, value))
        self._facets: defaultdict[Node, list[tuple[str, Node]]] = defaultdict(list)
        for name in (*filter(is_facet, graph.other), "rdf:langRange"):
            for node, value in graph.pairs(name):
                self._facets[node].append((name.replace("rdf:", RDF), value))
        self.idle_parts = self._idle_parts()
        self._strays = self.idle_parts | strays(
            graph, kinds, draft, [self.constructors, self._inverse_of], self._facets
        )
        self.reached: set[Node] = set()  # the inverse properties that were read, and the nodes that could not be
        self._classes: dict[Node, tuple[Any, int, int]] = {}  # with their numbers of parts and their heights
        self._ranges: dict[Node, tuple[Any, int, int]] = {}
        self.datatypes: set[str] = set()
        self._open: list[Node] = []
        self._deepest = self._parts = 0
        self._most_parts = _FREE_PARTS_IN_ALL + _PARTS_PER_TRIPLE * graph.size

    def class_expression(self, node: Node) -> Any:
        if type(node) is str:
            if node not in self._entities.classes:
                if self._kinds.of_filler(node) == DATA:
                    raise UnreadableError("datatype used as a class")
                self._entities.classes.add(node)
                self._draft.undeclared.add(node)
            return node
        return self._nested(node, self._classes, self._construct_class, ex.ObjectIntersectionOf)

    def data_range(self, node: Node) -> Any:
        if type(node) is str:
            if not normal.is_built_in_datatype(node) and self._kinds.of_filler(node) == OBJECT:
                raise UnreadableError("class used as a datatype")
            self.datatypes.add(node)
            return node
        return self._nested(node, self._ranges, self._construct_range, ex.DataIntersectionOf)

    def definitions(self, iri: str) -> list[list[tuple[str, Node]]]:
        """Return the constructors of each definition that a name has. Bounds on one property make one together."""
        constructors = dict.fromkeys(self.constructors[iri])
        bounds = [each for each in constructors if each[0] in _CARDINALITIES]
        return [[each] for each in constructors if each[0] not in _CARDINALITIES] + [bounds] * bool(bounds)

    def defined(self, iri: str, constructors: list[tuple[str, Node]], *, is_data: bool) -> Any:
        """Return what one of these definitions says, as OWL 1 writes them."""
        if iri in self._strays:
            raise UnreadableError(STRAY)
        construct = self._construct_range if is_data else self._construct_class
        conjunction = ex.DataIntersectionOf if is_data else ex.ObjectIntersectionOf
        return self._build(iri, constructors, 1, construct, conjunction)[0]

    def unused(self) -> set[Node]:
        """Return the blank nodes of expressions that have not been asked for."""
        found = set(filterfalse(self._classes.__contains__, self.constructors))
        found.update(self._inverse_of, self.idle_parts)
        return {node for node in found - self.reached - self._ranges.keys() if type(node) is int}

    def _idle_parts(self) -> set[Node]:
        """Return the nodes with a part that none of their constructors uses."""
        found = self._on_class.keys() & self._on_range.keys()
        parts = (self._on_property, self._on_class, self._on_range, self._facet_lists)
        for nodes, users in zip(parts, _USERS.values(), strict=True):
            found |= set(nodes).difference(*(self._graph.built_in.get(name, [])[::2] for name in users))
        return found

    def role(self, node: Node) -> ex.ObjectPropertyExpression:
        inverted = False
        for _ in range(MAX_NESTING):
            if type(node) is str:
                if node not in self._entities.object_properties:
                    if self._kinds.of_property(node) == DATA:
                        raise UnreadableError("data property used as an object property")
                    self._entities.object_properties.add(node)
                return ex.ObjectInverseOf(node) if inverted else node
            self.reached.add(node)
            if node in self._strays or node in self.constructors:
                raise UnreadableError(STRAY)
            node, inverted = self._inverse_of.get(node), not inverted
            if node is None:
                raise UnreadableError("malformed property expression")
        raise normal.too_deep(self._graph.location)

    def data_property(self, node: Node) -> str:
        if type(node) is not str or (self._kinds.of_property(node) == OBJECT and node not in self._kinds.punned):
            raise UnreadableError("object property used as a data property")
        self._entities.data_properties.add(node)
        return node

    def individual(self, node: Node) -> str:
        if type(node) is Literal or node is None:
            raise UnreadableError("literal used as an individual")
        name: str = node if type(node) is str else self._draft.anonymous(node)
        self._entities.individuals.add(name)
        return name

    def literal(self, node: Node) -> Literal:
        if type(node) is not Literal:
            raise UnreadableError("individual used as a literal")
        return node

    def is_data(self, role: Node, filler: Node = None) -> bool:
        """Whether a property is used as a data property, in a place where an annotation property cannot stand."""
        kind = self._kinds.of_property(role)
        if kind in (OBJECT, DATA) and role not in self._kinds.punned:
            return kind == DATA
        return filler is not None and self._kinds.of_filler(filler) == DATA

    def members(self, node: Node) -> list[Node]:
        first, rest = self._first, self._rest
        found: list[Node] = []
        while node != _NIL:
            member = first.get(node)
            if member is None:
                self._count(len(found))
                raise UnreadableError("malformed list")
            found.append(member)
            if len(found) > len(first):
                raise InputError(f"{self._graph.location} has an RDF list that runs in a circle. Correct its rdf:rest.")
            node = rest.get(node)
        self._count(len(found))
        return found

    def _count(self, parts: int) -> None:
        self._parts += parts
        if self._parts > self._most_parts:
            raise self._too_large()

    def _too_large(self) -> LimitError:
        return LimitError(
            f"{self._graph.location} reuses blank nodes so often that its expressions are past the limit of size. "
            "Give the shared expressions names."
        )

    def _nested(self, node: Node, built: dict[Node, Any], construct: Callable[..., Any], conjunction: Any) -> Any:
        depth = len(self._open) + 1
        if node in built:
            expression, parts, height = built[node]
            self._count(parts)
        else:
            try:
                constructors = self.constructors.get(node)
                if not constructors:
                    raise UnreadableError(
                        "literal used as a class" if type(node) is Literal else "incomplete expression"
                    )
                if node in self._strays:
                    raise UnreadableError(STRAY)
                expression, parts, height = built[node] = self._build(node, constructors, depth, construct, conjunction)
            except UnreadableError:
                self.reached.add(node)
                raise
        if depth + height > self._deepest:
            self._deepest = depth + height
        if depth + height > MAX_NESTING:
            raise normal.too_deep(self._graph.location)
        return expression

    def _build(
        self,
        node: Node,
        constructors: list[tuple[str, Node]],
        depth: int,
        construct: Callable[..., Any],
        conjunction: Any,
    ) -> tuple[Any, int, int]:
        if depth > MAX_NESTING:
            if node in self._open:
                raise InputError(f"{self._graph.location} has an expression that contains itself. Give it a name.")
            raise normal.too_deep(self._graph.location)
        parts, outer_deepest, self._deepest = self._parts, self._deepest, depth
        self._count(1)
        self._open.append(node)
        try:
            if len(constructors) == 1:
                expression = construct(node, *constructors[0])
            else:
                operands = {construct(node, *each) for each in constructors}
                expression = normal.junction(conjunction, [*operands])
                # A minimum with a maximum is a common shorthand. With anything else, the intersection is a guess.
                if len(operands) > 1 and not _are_bounds(constructors, operands):
                    self._draft.unread["blank node with several constructors"] += 1
        finally:
            self._open.pop()
        parts, height, self._deepest = self._parts - parts, self._deepest - depth, outer_deepest
        if parts > _FREE_PARTS_EACH + self._graph.size:
            raise self._too_large()
        return expression, parts, height

    def _construct_class(self, node: Node, name: str, value: Node) -> Any:
        if name in JUNCTIONS:
            return normal.junction(JUNCTIONS[name][0], [*map(self.class_expression, self.members(value))])
        if name == "owl:complementOf":
            return ex.ObjectComplementOf(self.class_expression(value))
        if name == "owl:oneOf":
            return normal.enumeration(ex.ObjectOneOf, [*map(self.individual, self.members(value))])
        role = self._on_property.get(node)
        if role is None:
            raise UnreadableError("restriction without exactly one property")
        if name in _QUANTIFIERS:
            if self.is_data(role, value):
                return _QUANTIFIERS[name][1](self.data_property(role), self.data_range(value))
            return _QUANTIFIERS[name][0](self.role(role), self.class_expression(value))
        if name in _CARDINALITIES:
            return self._cardinality(node, name, role, value)
        if name == "owl:hasValue":
            if type(value) is Literal:
                return ex.DataHasValue(self.data_property(role), value)
            return ex.ObjectHasValue(self.role(role), self.individual(value))
        if name == "owl:hasSelf" and self.literal(value).lexical.strip().lower() in ("true", "1"):
            return ex.ObjectHasSelf(self.role(role))
        raise UnreadableError("malformed restriction")

    def _cardinality(self, node: Node, name: str, role: Node, value: Node) -> Any:
        count = normal.cardinality(self.literal(value).lexical)
        qualified = name in _QUALIFIED
        filler = self._on_class.get(node, self._on_range.get(node)) if qualified else None
        if filler is None and qualified:
            raise UnreadableError("qualified cardinality without exactly one filler")
        on_objects, on_data = _CARDINALITIES[name]
        if self.is_data(role, filler):
            return on_data(count, self.data_property(role), self.data_range(filler) if qualified else RDFS_LITERAL)
        return on_objects(count, self.role(role), self.class_expression(filler) if qualified else THING)

    def _construct_range(self, node: Node, name: str, value: Node) -> Any:
        if name in JUNCTIONS:
            return normal.junction(JUNCTIONS[name][1], [*map(self.data_range, self.members(value))])
        if name in ("owl:datatypeComplementOf", "owl:complementOf"):
            return ex.DataComplementOf(self.data_range(value))
        if name == "owl:oneOf":
            return normal.enumeration(ex.DataOneOf, [*map(self.literal, self.members(value))])
        if name != "owl:onDatatype" or type(value) is not str:
            raise UnreadableError("malformed data range")
        members = self.members(self._facet_lists.get(node))
        if not all(member in self._facets and member not in self._strays for member in members):
            raise UnreadableError("malformed facet")
        restrictions = unordered(
            (facet, self.literal(bound)) for each in members for facet, bound in self._facets[each]
        )
        self.datatypes.add(value)
        return ex.DatatypeRestriction(value, restrictions) if restrictions else value


def _are_bounds(constructors: list[tuple[str, Node]], operands: set[Any]) -> bool:
    names = {name for name, _ in constructors}
    return len(names) == len(operands) and names <= _CARDINALITIES.keys()
