"""Axioms from triples, after "OWL 2 Mapping to RDF Graphs", but tolerant: what is not OWL 2 is counted, not fatal."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import product
from typing import Any

from graphrepair.formats.ontologies import annotations, built_ins, normal
from graphrepair.formats.ontologies.built_ins import LOGICAL, SWRL, built_in
from graphrepair.formats.ontologies.draft import UNSUITED, Draft, Entities
from graphrepair.formats.ontologies.normal import UnreadableError
from graphrepair.formats.ontologies.rdf import strays
from graphrepair.formats.ontologies.rdf.expressions import RdfExpressions
from graphrepair.formats.ontologies.rdf.graph import Graph, Node
from graphrepair.formats.ontologies.rdf.kinds import ANNOTATION, CHARACTERISTICS, DATA, OBJECT, KindInference
from graphrepair.formats.ontologies.rdf.quoting import TripleQuoter, WrittenExpressions
from graphrepair.formats.ontologies.vetting import MIXED, skip_annotation_axiom
from graphrepair.model import axioms as ax
from graphrepair.model.expressions import Literal, unordered
from graphrepair.model.vocabulary import NOTHING, OWL, THING
from graphrepair.runtime.deadline import check_time

_NOT_READ = ("owl:onProperties", *(f"owl:{end}{of}Property" for end in ("top", "bottom") for of in ("Object", "Data")))


def read_axioms(graph: Graph, draft: Draft, others: Sequence[Entities]) -> None:
    """Add the graph's axioms to the draft. `others` are what the other documents declare."""
    _Axioms(graph, KindInference(graph, draft.entities, others), draft).read()


class _Axioms:
    def __init__(self, graph: Graph, kinds: KindInference, draft: Draft) -> None:
        self._graph, self._kinds, self._draft = graph, kinds, draft
        self._quoter = draft.quotations and TripleQuoter(draft.quotations, graph, draft)
        self._read = (WrittenExpressions if self._quoter else RdfExpressions)(graph, kinds, draft)
        self._annotating: list[Node] = []  # the properties whose domains and the like were taken for annotations

    def read(self) -> None:
        graph, read = self._graph, self._read
        rules: dict[str, Callable[[Node, Node], Any]] = {
            "rdfs:subClassOf": self._sub_class,
            "owl:equivalentClass": self._equivalent_class,
            "owl:disjointWith": lambda *pair: normal.among(ax.DisjointClasses, [*map(read.class_expression, pair)]),
            "owl:disjointUnionOf": self._disjoint_union,
            "rdfs:subPropertyOf": self._sub_property,
            "owl:equivalentProperty": lambda *pair: self._among_properties(pair, disjoint=False),
            "owl:propertyDisjointWith": lambda *pair: self._among_properties(pair, disjoint=True),
            "owl:propertyChainAxiom": lambda sup, of: normal.chain([*map(read.role, read.members(of))], read.role(sup)),
            "owl:inverseOf": self._inverses,
            "rdfs:domain": self._domain,
            "rdfs:range": self._range,
            "owl:hasKey": self._key,
            "owl:sameAs": lambda *pair: normal.among(ax.SameIndividual, [*map(read.individual, pair)]),
            "owl:differentFrom": lambda *pair: normal.among(ax.DifferentIndividuals, [*map(read.individual, pair)]),
        }
        for predicate, rule in rules.items():
            self._apply(rule, predicate, graph.pairs(predicate))
        names = [node for node in read.constructors if type(node) is str]
        for iri, constructors in [(name, each) for name in names for each in read.definitions(name)]:
            predicate, value = constructors[0]
            self._apply(partial(self._definition, constructors), predicate, [(iri, value)])
        self._read_types()
        self._read_groups()
        self._read_other_predicates()
        self._count_leftovers()
        if self._quoter:
            self._quoter.finish()
        if annotations.OBSOLETE_CLASS in self._draft.entities.classes:
            for sub, sup in graph.pairs("rdfs:subClassOf"):
                if sup == annotations.OBSOLETE_CLASS:
                    self._draft.annotations.deprecate(sub)

    def _count_leftovers(self) -> None:
        graph, read, draft, entities = self._graph, self._read, self._draft, self._draft.entities
        strays.count_halves(graph, draft)
        unused, inverses = read.unused(), graph.values("owl:inverseOf")
        ambiguous = {node for node in unused if node in inverses and inverses[node] is None}
        draft.unread["malformed property expression"] += len(ambiguous)
        strays.count_unused(graph, self._kinds, draft, read.constructors, unused - ambiguous)
        half_restrictions = [node for node in read.idle_parts if type(node) is str and node not in read.constructors]
        draft.unread["incomplete expression"] += len(half_restrictions)
        for predicate in _NOT_READ:
            draft.unread[predicate] += len(set(graph.pairs(predicate)))
        properties = entities.object_properties | entities.data_properties
        draft.unread[MIXED] += sum(role in properties for role in self._annotating)
        for names in (entities.classes, properties, read.datatypes):
            draft.notice(names)
            draft.suspects |= draft.false_terms & names

    def _apply(self, rule: Callable[[Node, Node], Any], predicate: str, pairs: Iterable[tuple[Node, Node]]) -> None:
        """Read the triples that have a predicate, given their subjects and objects."""
        add, quoter = self._draft.add, self._quoter
        for number, (subject, value) in enumerate(pairs):
            if not number & 255:
                check_time()
            try:
                if quoter:
                    quoter.take(rule(subject, value), subject, predicate, value)
                else:
                    add(rule(subject, value))
            except UnreadableError as error:
                self._draft.unread[str(error)] += 1

    def _sub_class(self, sub: Node, sup: Node) -> Any:
        """Half of all axioms come this way, and most are between declared classes."""
        classes = self._draft.entities.classes
        if sub not in classes:
            sub = self._read.class_expression(sub)
        if sup not in classes:
            sup = self._read.class_expression(sup)
        return tuple.__new__(ax.SubClassOf, (sub, sup, "SubClassOf"))

    def _equivalent_class(self, one: Node, other: Node) -> Any:
        kinds = (self._kinds.of_filler(one), self._kinds.of_filler(other))
        if DATA in kinds and OBJECT not in kinds:
            if type(one) is not str or (type(other) is str and normal.is_built_in_datatype(one)):
                one, other = other, one
            if type(one) is not str:
                raise UnreadableError("equivalence of two data ranges")
            return ax.DatatypeDefinition(one, self._read.data_range(other))
        return normal.among(ax.EquivalentClasses, [*map(self._read.class_expression, (one, other))])

    def _definition(self, constructors: list[tuple[str, Node]], iri: str, _value: Node) -> Any:
        read = self._read
        if self._kinds.of_filler(iri) == DATA:
            return ax.DatatypeDefinition(iri, read.defined(iri, constructors, is_data=True))
        operands = [read.class_expression(iri), read.defined(iri, constructors, is_data=False)]
        return normal.among(ax.EquivalentClasses, operands)

    def _disjoint_union(self, union: Node, members: Node) -> Any:
        read = self._read
        if type(union) is not str:
            raise UnreadableError("disjoint union without a name")
        operands = [*map(read.class_expression, read.members(members))]
        return normal.disjoint_union(read.class_expression(union), operands)

    def _shared_kind(self, nodes: Sequence[Node]) -> str:
        kinds = {self._kinds.of_property(node) for node in nodes if node not in self._kinds.punned}
        return ANNOTATION if ANNOTATION in kinds else DATA if DATA in kinds else OBJECT

    def _skip(self, nodes: Sequence[Node], *, is_inclusion: bool = False) -> None:
        """Count an axiom between properties of which some are annotation properties."""
        if logical := [node for node in nodes if node in LOGICAL]:
            raise UnreadableError(built_ins.shown(logical[0]))
        is_annotation = [self._kinds.of_property(node) == ANNOTATION for node in nodes]
        skip_annotation_axiom(self._draft, is_annotation, is_inclusion=is_inclusion)
        self._annotating += nodes[:1] if all(is_annotation) else ()

    def _annotates(self, role: Node, value: Node) -> bool:
        """Tell whether a domain or a range is that of an annotation property."""
        if self._kinds.of_property(role) != ANNOTATION:
            return False
        if role in LOGICAL and not (type(value) is str and built_in(value)):  # RDFS says such things of itself
            raise UnreadableError(built_ins.shown(role))
        self._annotating.append(role)
        return True

    def _sub_property(self, sub: Node, sup: Node) -> Any:
        kind = self._shared_kind((sub, sup))
        if kind == ANNOTATION:
            self._skip((sub, sup), is_inclusion=True)
            if type(sub) is str and type(sup) is str:
                self._draft.annotations.parents.append((sub, sup))
            return None
        if kind == DATA:
            return ax.SubDataPropertyOf(self._read.data_property(sub), self._read.data_property(sup))
        return ax.SubObjectPropertyOf(self._read.role(sub), self._read.role(sup))

    def _among_properties(self, nodes: Sequence[Node], *, disjoint: bool) -> Any:
        kind = self._shared_kind(nodes)
        if kind == ANNOTATION:
            self._skip(nodes)
            return None
        if kind == DATA:
            operands = [*map(self._read.data_property, nodes)]
            return normal.among(ax.DisjointDataProperties if disjoint else ax.EquivalentDataProperties, operands)
        roles = [*map(self._read.role, nodes)]
        return normal.among(ax.DisjointObjectProperties if disjoint else ax.EquivalentObjectProperties, roles)

    def _inverses(self, one: Node, other: Node) -> Any:
        if type(one) is int:  # an inverse property, not an axiom
            return None
        if self._shared_kind((one, other)) == ANNOTATION:
            self._skip((one, other))
            return None
        return normal.inverses(self._read.role(one), self._read.role(other))

    def _domain(self, role: Node, domain: Node) -> Any:
        if self._annotates(role, domain):
            return None
        if self._read.is_data(role):
            return ax.DataPropertyDomain(self._read.data_property(role), self._read.class_expression(domain))
        return ax.ObjectPropertyDomain(self._read.role(role), self._read.class_expression(domain))

    def _range(self, role: Node, filler: Node) -> Any:
        if self._annotates(role, filler):
            return None
        if self._read.is_data(role, filler):
            return ax.DataPropertyRange(self._read.data_property(role), self._read.data_range(filler))
        return ax.ObjectPropertyRange(self._read.role(role), self._read.class_expression(filler))

    def _key(self, owner: Node, properties: Node) -> Any:
        read = self._read
        members = read.members(properties)
        roles = unordered(read.role(member) for member in members if not read.is_data(member))
        data = unordered(read.data_property(member) for member in members if read.is_data(member))
        return ax.HasKey(read.class_expression(owner), roles, data)

    def _membership(self, individual: Node, kind: Node) -> Any:
        return ax.ClassAssertion(self._read.class_expression(kind), self._read.individual(individual))

    def _characteristic(self, name: str, role: Node, _kind: Node) -> Any:
        if self._kinds.of_property(role) == ANNOTATION:
            self._skip([role])
            return None
        if name == "Functional" and self._read.is_data(role):
            return ax.FunctionalDataProperty(self._read.data_property(role))
        if name == "InverseFunctional" and self._read.is_data(role):  # a key is as near as OWL 2 DL comes
            return ax.HasKey(THING, (), (self._read.data_property(role),))
        return getattr(ax, name + "ObjectProperty")(self._read.role(role))

    def _read_types(self) -> None:
        draft = self._draft
        characteristics = {f"owl:{name}Property": name for name in ("Functional", *CHARACTERISTICS)}
        for kind, nodes in self._graph.members.items():
            name = built_in(kind) if type(kind) is str and kind not in (THING, NOTHING) else None
            if type(kind) is str and self._is_suspect_type(kind):
                draft.unread[built_ins.shown(kind)] += len(set(nodes))
            elif name is None:
                self._apply(self._membership, "rdf:type", product(nodes, [kind]))
            elif name in characteristics:
                self._apply(partial(self._characteristic, characteristics[name]), "rdf:type", product(nodes, [kind]))
            elif name in ("owl:DeprecatedClass", "owl:DeprecatedProperty", "rdf:Property"):
                for iri in self._graph.named(kind):
                    self._note_property(iri)
                    if name != "rdf:Property":
                        draft.annotations.deprecate(iri)
        draft.rules = len(set(self._graph.members.get(SWRL + "Imp", ())))

    def _is_suspect_type(self, iri: str) -> bool:
        if iri in self._draft.false_terms or built_ins.is_no_entity(iri):
            return True
        return built_ins.is_suspect_type(iri) and (built_in(iri) is not None or self._kinds.of_filler(iri) != OBJECT)

    def _note_property(self, iri: str) -> None:
        kind, entities = self._kinds.of_property(iri), self._draft.entities
        if kind in (OBJECT, DATA):
            (entities.object_properties if kind == OBJECT else entities.data_properties).add(iri)

    def _read_groups(self) -> None:
        """The axioms that are a node of their own."""
        graph, read = self._graph, self._read
        classes, properties = (set(graph.members.get(OWL + "AllDisjoint" + of, ())) for of in ("Classes", "Properties"))
        individuals = {*graph.members.get(OWL + "AllDifferent", ()), *graph.values("owl:distinctMembers")}

        def group(node: Node, members: Node) -> Any:
            if node in classes:
                return normal.among(ax.DisjointClasses, [*map(read.class_expression, read.members(members))])
            if node in properties:
                return self._among_properties(read.members(members), disjoint=True)
            if node in individuals:
                return normal.among(ax.DifferentIndividuals, [*map(read.individual, read.members(members))])
            raise UnreadableError("owl:members without a type")

        for predicate in ("owl:members", "owl:distinctMembers"):
            self._apply(group, predicate, graph.pairs(predicate))
        _, roles, targets, values = map(graph.values, strays.NEGATIVE_ASSERTION)

        def denial(node: Node, source: Node) -> Any:
            role, subject = roles.get(node), read.individual(source)
            if (node in values) == (node in targets) or role is None:
                raise UnreadableError("incomplete negative assertion")
            if node in values:
                return ax.NegativeDataPropertyAssertion(read.data_property(role), subject, read.literal(values[node]))
            return ax.NegativeObjectPropertyAssertion(read.role(role), subject, read.individual(targets.get(node)))

        self._apply(denial, "owl:sourceIndividual", graph.pairs("owl:sourceIndividual"))

    def _read_other_predicates(self) -> None:
        for predicate, table in self._graph.other.items():
            self._draft.annotations.values[predicate] += table
            if self._kinds.of_property(predicate) in (OBJECT, DATA) and not built_ins.is_unknown(predicate):
                self._apply(partial(self._assertion, predicate), predicate, self._graph.pairs(predicate))

    def _assertion(self, role: str, subject: Node, value: Node) -> Any:
        """Return a fact, unless the subject is the header or the value does not suit the property."""
        read, is_literal = self._read, type(value) is Literal
        if subject == self._draft.iri:
            return None
        if is_literal != read.is_data(role) and role not in self._kinds.punned:
            self._draft.left_out[UNSUITED] += 1
            return None
        if is_literal:
            return ax.DataPropertyAssertion(read.data_property(role), read.individual(subject), value)
        return ax.ObjectPropertyAssertion(read.role(role), read.individual(subject), read.individual(value))
