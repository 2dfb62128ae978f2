"""The quotations of an RDF document: its expressions as they are written, and the annotations of its axioms."""

from collections import defaultdict
from collections.abc import Callable
from itertools import chain
from typing import Any

from graphrepair.formats.ontologies.built_ins import ANNOTATION_PROPERTIES, built_in
from graphrepair.formats.ontologies.draft import Draft
from graphrepair.formats.ontologies.quotations import (
    OTHER_READING,
    Annotation,
    Approximate,
    Quotation,
    Quotations,
    parts,
)
from graphrepair.formats.ontologies.rdf.expressions import JUNCTIONS, RdfExpressions
from graphrepair.formats.ontologies.rdf.graph import Graph, Node
from graphrepair.formats.ontologies.rdf.kinds import CHARACTERISTICS
from graphrepair.model import axioms as ax
from graphrepair.model.expressions import MAX_NESTING, unordered
from graphrepair.model.vocabulary import NOTHING, OWL

# The predicates of the axioms that are a node of their own, which then has the annotations.
_OF_NODES = ("owl:members", "owl:distinctMembers", "owl:sourceIndividual")
_GROUPS = (ax.DisjointClasses, ax.DisjointObjectProperties, ax.DisjointDataProperties, ax.DifferentIndividuals)
_DEFINING = (*JUNCTIONS, "owl:complementOf", "owl:oneOf")
_UNDECLARED = "the file does not declare its property, which ROBOT may take for an annotation property"


def breaks_when_annotated(statement: Any) -> bool:
    """Tell whether the OWL API misreads an `owl:Axiom` of this statement: it loses the annotations, or the range."""
    if type(statement) is ax.InverseObjectProperties:
        return True
    return type(statement) is ax.DataPropertyRange and type(statement.range) is not str


def absorbs_plain(quotation: Quotation) -> bool:
    """Tell whether, given the triples of this quotation, the OWL API reads no plain copy of its statement."""
    statement = quotation.statement
    is_node = statement.tag.startswith("Negative") or (type(statement) in _GROUPS and len(statement[0]) > 2)
    return bool(quotation.annotations) and not is_node and not breaks_when_annotated(statement)


class WrittenExpressions(RdfExpressions):
    """Keeps an intersection or union of one operand, and marks what the OWL API reads otherwise."""

    def _construct_class(self, node: Node, name: str, value: Node) -> Any:
        if name == "owl:oneOf" and not self.members(value):
            return Approximate(NOTHING)
        written = self._junction(name, value, self.class_expression, 0)
        return self._marked(written or super()._construct_class(node, name, value), node, name)

    def _construct_range(self, node: Node, name: str, value: Node) -> Any:
        written = self._junction(name, value, self.data_range, 1)
        return self._marked(written or super()._construct_range(node, name, value), node, "")

    def _junction(self, name: str, value: Node, read: Callable[[Node], Any], kind: int) -> Any:
        if name not in JUNCTIONS:
            return None
        junction = JUNCTIONS[name][kind](unordered(map(read, self.members(value))))
        return junction if junction.operands else Approximate(junction)

    def _marked(self, expression: Any, node: Node, name: str) -> Any:
        """The OWL API takes only one of a blank node's constructors, and only those of OWL 1 for a definition."""
        is_exact = len(set(self.constructors[node])) == 1 if type(node) is int else name in _DEFINING
        return expression if is_exact else Approximate(expression)


class TripleQuoter:
    """Gives the quotations of an RDF document what its triples were read as."""

    def __init__(self, quotations: Quotations, graph: Graph, draft: Draft) -> None:
        self._quotations = quotations
        self._of_nodes: set[Any] = set()  # the statements that are a node of their own
        own = draft.entities
        self._declared = None if draft.imports else own.object_properties | own.data_properties
        # The OWL API takes a data property with a characteristic of object properties for one of those.
        self._misread = own.data_properties & graph.named(*(f"{OWL}{name}Property" for name in CHARACTERISTICS))
        sources, targets = graph.values("owl:annotatedSource"), graph.values("owl:annotatedTarget")
        self._reifying: defaultdict[tuple[Node, str, Node], set[Node]] = defaultdict(set)
        for node, predicate in graph.pairs("owl:annotatedProperty"):
            if type(predicate) is str:
                self._reifying[sources.get(node), built_in(predicate) or predicate, targets.get(node)].add(node)
        annotated = {*sources, *(node for name in _OF_NODES for node, _ in graph.pairs(name))}
        built_ins = ((iri, graph.built_in.get(built_in(iri) or iri, [])) for iri in ANNOTATION_PROPERTIES)
        self._notes: defaultdict[Node, set[tuple[str, Node]]] = defaultdict(set)
        for predicate, table in chain(graph.other.items(), graph.prose.items(), built_ins):
            for subject, value in zip(table[::2], table[1::2], strict=True):
                if subject in annotated:
                    self._notes[subject].add((predicate, value))

    def take(self, statement: Any, subject: Node, predicate: str, value: Node) -> None:
        """Offer a statement once for each `owl:Axiom` of its triple, or once if there is none."""
        nodes = {subject} if predicate in _OF_NODES else self._reifications(subject, predicate, value)
        doubt = self._doubt(statement)
        if predicate in _OF_NODES:
            self._of_nodes.add(statement)
        if nodes and breaks_when_annotated(statement):
            self._quotations.take(statement, (), OTHER_READING if type(statement) is ax.DataPropertyRange else "")
        for node in nodes or [None]:
            self._quotations.take(statement, self._annotations([node]), doubt)

    def finish(self) -> None:
        """Drop each plain statement that an `owl:Axiom` repeats with blank nodes of its own, as the OWL API does."""
        for found in self._quotations.found.values():
            reified = [each for each in found if absorbs_plain(each) and each.statement not in self._of_nodes]
            found.difference_update(Quotation(each.statement) for each in reified)

    def _reifications(self, subject: Node, predicate: str, value: Node) -> set[Node]:
        return self._reifying.get((subject, built_in(predicate) or predicate, value), set())

    def _annotations(self, path: list[Node]) -> tuple[Annotation, ...]:
        """Return those of the last node. Each node has one source, so only a circle could repeat one."""
        node, found = path[-1], []
        for predicate, value in self._notes.get(node, ()):
            inner = self._reifications(node, predicate, value).difference(path) if len(path) < MAX_NESTING else ()
            nested = unordered(each for other in inner for each in self._annotations([*path, other]))
            found.append(Annotation(predicate, f"_:b{value}" if type(value) is int else value, nested))
        return unordered(found)

    def _doubt(self, statement: Any) -> str:
        if self._misread and not self._misread.isdisjoint(parts(statement)):
            return OTHER_READING
        if self._declared is None or "Propert" not in getattr(statement, "tag", ""):
            return ""
        role = statement[0][0] if type(statement[0]) is tuple else statement[0]
        return _UNDECLARED if type(role) is str and role not in self._declared and not role.startswith(OWL) else ""
