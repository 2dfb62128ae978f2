"""OBO Graphs JSON."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from sys import intern
from typing import Any

from graphrepair.errors import InputError
from graphrepair.formats import non_rdf
from graphrepair.formats.guards.json_guard import parse_json
from graphrepair.formats.ontologies import normal
from graphrepair.formats.ontologies.annotations import LABEL, REPLACED_BY, SYNONYM
from graphrepair.formats.ontologies.built_ins import RESERVED, is_suspect, shown
from graphrepair.formats.ontologies.definitions import COMMENT, DEFINITION
from graphrepair.formats.ontologies.draft import Draft, Entities
from graphrepair.formats.ontologies.harvest import Keep
from graphrepair.formats.ontologies.normal import Unreadable
from graphrepair.formats.ontologies.obo.graphs_keys import count_unknown_keys, flaw
from graphrepair.formats.ontologies.obo.names import OboNames
from graphrepair.formats.ontologies.obo.tags import is_obo_id
from graphrepair.formats.ontologies.quotations import Annotation
from graphrepair.formats.ontologies.stated import MAPPING_PREFIXES, XREF, AnnotationAssertion
from graphrepair.formats.ontologies.vetting import skip_annotation_axiom
from graphrepair.formats.source import Document
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import OWL, RDF_TYPE, RDFS
from graphrepair.runtime.deadline import check_time

_NODE_SETS = {
    "CLASS": "classes",
    "INDIVIDUAL": "individuals",
    "OBJECT": "object_properties",
    "DATA": "data_properties",
    "ANNOTATION": "annotation_properties",
}
_PREDICATES = {
    "is_a": RDFS + "subClassOf",
    "subClassOf": RDFS + "subClassOf",
    "subPropertyOf": RDFS + "subPropertyOf",
    "inverseOf": OWL + "inverseOf",
    "type": RDF_TYPE,
}
_BULK = ("subsets",)


class _Described(dict[str, Any]):
    """An object that had a definition or comments. They stand beside its keys, which are checked and counted."""

    __slots__ = ("comments", "definition")
    comments: list[Any]
    definition: Any


def read_obo_graphs(document: Document, keep: Keep) -> Draft:
    draft = Draft(document, non_rdf.OBO_GRAPHS, keep)
    if draft.quotations:
        draft.quotations.obstacle = "it does not read OBO Graphs JSON"
    trim = partial(_trimmed, _BULK if draft.is_recording or draft.quotations else (*_BULK, "xrefs"))
    repeated: Counter[str] = Counter()
    content = parse_json(document.text(), document.location, trim, repeated)
    draft.unread["key that stands twice in an object"] += repeated.total()
    return _OboGraphsReader(draft, content).draft


def _trimmed(bulk: Sequence[str], record: dict[str, Any]) -> dict[str, Any]:
    check_time()
    for key in bulk:
        record.pop(key, None)
    if "definition" not in record and "comments" not in record:
        return record
    definition, comments = record.pop("definition", None), record.pop("comments", None)
    described = _Described(record)
    described.definition = definition.get("val") if isinstance(definition, dict) else definition
    described.comments = comments if isinstance(comments, list) else [comments]
    return described


class _OboGraphsReader:
    def __init__(self, draft: Draft, content: Any) -> None:
        self.draft = draft
        self._names = OboNames(MAPPING_PREFIXES if draft.is_recording else {})
        self._bare_nodes: set[str] = set()  # the identifiers without a prefix that nodes have
        is_one_graph = isinstance(content, dict) and "graphs" not in content
        graphs = [content] if is_one_graph else self._records(content, "graphs")
        draft.iri = self._text(graphs[0], "id") if graphs and graphs[0].get("id") else None
        draft.has_header = draft.iri is not None
        if not is_one_graph:
            count_unknown_keys(draft, "document", content)
        for graph in graphs:
            count_unknown_keys(draft, "graph", graph)
            self._headers(graph.get("meta"))
            for node in self._records(graph, "nodes"):
                self._node(node)
        draft.warnings.append(
            f"{draft.location} is OBO Graphs JSON, which has no place for disjointness or most other OWL axioms. "
            "If the ontology is also published as OWL, that file can show more conflicts."
        )
        draft.complete = partial(self._complete, graphs)

    def _malformed(self, key: str, kind: str, record: Any) -> InputError:
        excerpt = json.dumps(record)[:120]
        return InputError(f"{self.draft.location} is not valid OBO Graphs JSON: {key!r} should be {kind} in {excerpt}.")

    def _records(self, record: Any, key: str) -> list[dict[str, Any]]:
        found = (record.get(key) or []) if isinstance(record, dict) else None
        if not isinstance(found, list) or not all(isinstance(each, dict) for each in found):
            raise self._malformed(key, "a list of objects", record)
        return found

    def _text(self, record: dict[str, Any], key: str) -> str:
        if not isinstance(record.get(key), str):
            raise self._malformed(key, "text", record)
        return _encodable(record[key])

    def _iri(self, record: dict[str, Any], key: str) -> str:
        identifier = self._text(record, key)
        if key == "pred":  # kept out of the names, as it may well be a built-in one
            return _PREDICATES.get(identifier) or intern(self._names.iri(identifier))
        return self._names[self._checked(identifier, key, record)]

    def _checked(self, identifier: str, key: str, record: dict[str, Any]) -> str:
        if identifier not in self._names and "://" not in identifier and not is_obo_id(identifier):
            raise self._malformed(key, "an id", record)
        return identifier

    def _iris(self, record: dict[str, Any], key: str) -> list[str]:
        found = record.get(key) or []
        if not isinstance(found, list) or not all(isinstance(each, str) for each in found):
            raise self._malformed(key, "a list of identifiers", record)
        return [self._names[self._checked(_encodable(identifier), key, record)] for identifier in found]

    def _headers(self, meta: Any) -> None:
        """Note what a graph's `meta` says of xrefs. The rest of it is not read, and so may have any shape."""
        values = meta.get("basicPropertyValues") if isinstance(meta, dict) else None
        for record in values if isinstance(values, list) else ():
            if isinstance(record, dict):
                name = str(record.get("pred")).replace("oboInOwl:", MAPPING_PREFIXES["oboInOwl"])
                self.draft.note_header(_encodable(name), _encodable(str(record.get("val") or "")))

    def _node(self, node: dict[str, Any]) -> None:
        check_time()
        iri, notes, meta = self._iri(node, "id"), self.draft.annotations, node.get("meta") or {}
        count_unknown_keys(self.draft, "node", node)
        kind = node.get("propertyType") or node.get("type")
        if str(kind) in _NODE_SETS:
            getattr(self.draft.entities, _NODE_SETS[str(kind)]).add(iri)
        elif kind and kind != "PROPERTY":
            self.draft.unread[f"node type {_encodable(str(kind))[:60]}"] += 1
        if ":" not in node["id"]:
            self._bare_nodes.add(node["id"])
        if node.get("lbl"):
            notes.add(LABEL, iri, Literal(self._text(node, "lbl")))
        if isinstance(described := node.get("meta"), _Described):
            for name, texts in ((DEFINITION, [described.definition]), (COMMENT, described.comments)):
                self.draft.definitions.add_texts(name, [(iri, _encodable(it)) for it in texts if isinstance(it, str)])
        for synonym in self._records(meta, "synonyms"):
            if synonym.get("val"):
                notes.add(SYNONYM, iri, Literal(self._text(synonym, "val")))
        for value in self._records(meta, "basicPropertyValues"):
            if value.get("val") and self._iri(value, "pred") == REPLACED_BY:
                notes.add(REPLACED_BY, iri, self._names[self._text(value, "val")])
            elif isinstance(value.get("val"), str):
                notes.add(self._iri(value, "pred"), iri, Literal(self._text(value, "val")))
        if meta.get("deprecated") is True:
            notes.deprecate(iri)
        if self.draft.is_recording:
            for name, text, record in self._values(meta):
                is_iri = name != XREF and re.fullmatch(r"(?:[A-Za-z][\w+.-]*://|urn:)\S+", text)
                self._record(AnnotationAssertion(name, iri, text if is_iri else Literal(text)), record)

    def _values(self, meta: Any) -> Iterator[tuple[str, str, dict[str, Any]]]:
        """Yield the property and text of each annotation in a `meta`, with the object that holds them."""
        for key in ("basicPropertyValues", "xrefs"):
            for record in self._records(meta, key):
                if (value := record.get("val")) is not None:
                    text = _encodable(value) if isinstance(value, str) else json.dumps(value)
                    yield XREF if key == "xrefs" else self._iri(record, "pred"), text, record

    def _record(self, statement: Any, record: dict[str, Any]) -> None:
        if self.draft.is_recording:
            self.draft.record(statement, [value[:2] for value in self._values(record.get("meta") or {})], None)

    def _complete(self, graphs: list[dict[str, Any]], others: Sequence[Entities]) -> None:
        own = self.draft.entities
        self._data = own.data_properties.union(*(other.data_properties for other in others)) - own.object_properties
        self._metadata = own.annotation_properties.union(*(other.annotation_properties for other in others))
        self._metadata -= own.object_properties | own.data_properties
        for graph in graphs:
            for axiom, record in self._axioms(graph):
                check_time()
                self._record(axiom, record)
                if self.draft.quotations:
                    notes = self._values(record.get("meta") or {})
                    self.draft.quotations.take(axiom, [Annotation(name, Literal(text)) for name, text, _ in notes])
                if type(axiom) is AnnotationAssertion:
                    self.draft.annotations.add(*axiom)
                else:
                    self.draft.add(axiom)
        self.draft.notice(self._names.values())
        self.draft.declare_used()

    def _axioms(self, graph: dict[str, Any]) -> Iterator[Any]:
        """Yield what each record is read as, with the record."""
        for edge in self._records(graph, "edges"):
            ends = self._iri(edge, "sub"), self._iri(edge, "obj")
            yield flaw("edge", edge) or self._edge(self._iri(edge, "pred"), edge["pred"], *ends), edge
        for group in self._records(graph, "equivalentNodesSets"):
            yield flaw("set", group) or self._equivalence(self._iris(group, "nodeIds")), group
        for record in self._records(graph, "logicalDefinitionAxioms"):
            yield flaw("definition", record) or self._definition(record), record
        for record in self._records(graph, "domainRangeAxioms"):
            unreadable = flaw("domain and range", record)
            yield from ((axiom, record) for axiom in ([unreadable] if unreadable else self._domains_and_ranges(record)))
        for record in self._records(graph, "propertyChainAxioms"):
            yield flaw("chain", record) or self._chain(record), record

    def _equivalence(self, nodes: list[str]) -> Any:
        entities = self.draft.entities
        if not entities.classes.isdisjoint(nodes) or not any(map(self._is_no_class, nodes)):
            return normal.among(ax.EquivalentClasses, nodes)
        return Unreadable("equivalent nodes that are not classes")

    def _is_no_class(self, iri: str) -> bool:
        entities = self.draft.entities
        return iri in entities.object_properties or iri in self._data or iri in entities.individuals

    def _chain(self, record: dict[str, Any]) -> Any:
        roles = [self._iri(record, "predicateId"), *self._iris(record, "chainPredicateIds")]
        if len(roles) == 1:
            return Unreadable("empty property chain")
        return None if self._skips(roles) else normal.chain(roles[1:], roles[0])

    def _skips(self, roles: list[str], *, is_inclusion: bool = False) -> bool:
        """Tell whether an axiom between these has annotation properties, and count it if so."""
        if self._metadata.isdisjoint(roles):
            return False
        entities = self.draft.entities
        is_annotation = [not (self._is_no_class(role) or role in entities.classes) for role in roles]
        skip_annotation_axiom(self.draft, is_annotation, is_inclusion=is_inclusion)
        return True

    def _edge(self, predicate: str, written: str, subject: str, target: str) -> Any:
        if predicate in self._metadata or self.draft.takes_for_annotation(predicate):
            return AnnotationAssertion(predicate, subject, target)
        if ":" not in written and written not in _PREDICATES and written not in self._bare_nodes:
            return Unreadable(f"edge predicate {_encodable(written)[:60]}")
        if self._skips([subject, target], is_inclusion=written == "is_a" or predicate == RDFS + "subPropertyOf"):
            return None
        if predicate == RDFS + "subClassOf":
            return ax.SubClassOf(subject, target)
        if predicate == RDFS + "subPropertyOf":
            return (ax.SubDataPropertyOf if {subject, target} & self._data else ax.SubObjectPropertyOf)(subject, target)
        if predicate == OWL + "inverseOf":
            return normal.inverses(subject, target)
        if predicate == RDF_TYPE:
            return ax.ClassAssertion(target, subject)
        if predicate == OWL + "disjointWith":
            return normal.among(ax.DisjointClasses, [subject, target])
        if predicate == OWL + "equivalentClass":
            return normal.among(ax.EquivalentClasses, [subject, target])
        entities = self.draft.entities
        if is_suspect(predicate) and predicate not in entities.object_properties:
            return Unreadable(shown(predicate))
        if predicate in self._data or RESERVED.match(predicate):
            return Unreadable("edge whose predicate is not an object property")
        if subject in entities.individuals and subject not in entities.classes:
            return ax.ObjectPropertyAssertion(predicate, subject, target)
        return ax.SubClassOf(subject, ex.ObjectSomeValuesFrom(predicate, target))

    def _definition(self, record: dict[str, Any]) -> Any:
        defined, parts = self._iri(record, "definedClassId"), list[Any](self._iris(record, "genusIds"))
        written = record.get("restrictions")
        # Exporters write null for a part that the format cannot hold. The rest then follows, but does not define.
        is_whole = not (isinstance(written, list) and None in written)
        kept = record if is_whole else {"restrictions": [each for each in record["restrictions"] if each is not None]}
        for each in self._records(kept, "restrictions"):
            if unreadable := flaw("restriction", each):
                return unreadable
            parts.append(ex.ObjectSomeValuesFrom(self._iri(each, "propertyId"), self._iri(each, "fillerId")))
        if is_whole and parts:
            return normal.among(ax.EquivalentClasses, [defined, normal.junction(ex.ObjectIntersectionOf, parts)])
        self.draft.unread["incomplete logical definition"] += 1
        return ax.SubClassOf(defined, normal.junction(ex.ObjectIntersectionOf, parts))

    def _domains_and_ranges(self, record: dict[str, Any]) -> Iterator[Any]:
        role = self._iri(record, "predicateId")
        if role in self._metadata:
            return
        is_data = role in self._data
        for domain in self._iris(record, "domainClassIds"):
            yield (ax.DataPropertyDomain if is_data else ax.ObjectPropertyDomain)(role, domain)
        for filler in self._iris(record, "rangeClassIds"):
            yield (ax.DataPropertyRange if is_data else ax.ObjectPropertyRange)(role, filler)
        for edge in self._records(record, "allValuesFromEdges"):
            only = (ex.DataAllValuesFrom if is_data else ex.ObjectAllValuesFrom)(role, self._iri(edge, "obj"))
            is_other = edge.get("pred") and self._iri(edge, "pred") != role
            unreadable = Unreadable("edge with another predicate than its axiom") if is_other else flaw("edge", edge)
            yield unreadable or ax.SubClassOf(self._iri(edge, "sub"), only)


def _encodable(text: str) -> str:
    """JSON can spell half of a surrogate pair, which no file can be written with."""
    return text if text.isascii() else text.encode(errors="replace").decode()
