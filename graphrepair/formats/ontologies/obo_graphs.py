"""OBO Graphs JSON."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from sys import intern
from typing import Any

from graphrepair.clock import check_time
from graphrepair.errors import InputError
from graphrepair.formats.json_guard import parse_json
from graphrepair.formats.ontologies import normal
from graphrepair.formats.ontologies.annotations import LABEL, REPLACED_BY, SYNONYM
from graphrepair.formats.ontologies.draft import Draft, Entities
from graphrepair.formats.ontologies.obo_axioms import obo_iri
from graphrepair.formats.ontologies.stated import MAPPING_PREFIXES, XREF, AnnotationAssertion
from graphrepair.formats.source import Document
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import OBO, OWL, RDF_TYPE, RDFS, SKOS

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
_BULK = ("definition", "comments", "subsets")


def read_obo_graphs(document: Document, as_mappings: bool) -> Draft:
    trim = partial(_trimmed, _BULK if as_mappings else (*_BULK, "xrefs"))
    draft = Draft(document, "OBO Graphs JSON", as_mappings=as_mappings)
    return _Translation(draft, parse_json(document.text(), document.location, trim)).draft


def _trimmed(bulk: Sequence[str], record: dict[str, Any]) -> dict[str, Any]:
    check_time()
    for key in bulk:
        record.pop(key, None)
    return record


class _Translation:
    def __init__(self, draft: Draft, content: Any) -> None:
        self.draft = draft
        self._idspaces = {} if draft.stated is None else MAPPING_PREFIXES
        is_one_graph = isinstance(content, dict) and "graphs" not in content
        graphs = [content] if is_one_graph else self._records(content, "graphs")
        draft.iri = self._text(graphs[0], "id") if graphs and graphs[0].get("id") else None
        draft.has_header = draft.iri is not None
        for graph in graphs:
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
        return _iri(self._text(record, key), self._idspaces)

    def _iris(self, record: dict[str, Any], key: str) -> list[str]:
        found = record.get(key) or []
        if not isinstance(found, list) or not all(isinstance(each, str) for each in found):
            raise self._malformed(key, "a list of identifiers", record)
        return [_iri(_encodable(identifier), self._idspaces) for identifier in found]

    def _node(self, node: dict[str, Any]) -> None:
        check_time()
        iri, notes, meta = self._iri(node, "id"), self.draft.annotations, node.get("meta") or {}
        kind = _NODE_SETS.get(str(node.get("propertyType") or node.get("type")))
        if kind:
            getattr(self.draft.entities, kind).add(iri)
        if node.get("lbl"):
            notes.add(LABEL, iri, Literal(self._text(node, "lbl")))
        for synonym in self._records(meta, "synonyms"):
            if synonym.get("val"):
                notes.add(SYNONYM, iri, Literal(self._text(synonym, "val")))
        for value in self._records(meta, "basicPropertyValues"):
            if value.get("val") and self._iri(value, "pred") == REPLACED_BY:
                notes.add(REPLACED_BY, iri, self._iri(value, "val"))
            elif isinstance(value.get("val"), str):
                notes.add(self._iri(value, "pred"), iri, Literal(self._text(value, "val")))
        if meta.get("deprecated") is True:
            notes.deprecate(iri)
        if self.draft.stated is not None:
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
        if self.draft.stated is not None:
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
                if type(axiom) is AnnotationAssertion:
                    self.draft.annotations.add(*axiom)
                else:
                    self.draft.add(axiom)
        self.draft.declare_used()

    def _axioms(self, graph: dict[str, Any]) -> Iterator[Any]:
        for edge in self._records(graph, "edges"):
            yield self._edge(self._iri(edge, "sub"), self._iri(edge, "pred"), self._iri(edge, "obj")), edge
        for group in self._records(graph, "equivalentNodesSets"):
            yield normal.among(ax.EquivalentClasses, self._iris(group, "nodeIds")), group
        for definition in self._records(graph, "logicalDefinitionAxioms"):
            yield self._definition(definition), definition
        for record in self._records(graph, "domainRangeAxioms"):
            yield from ((axiom, record) for axiom in self._domains_and_ranges(record))
        for record in self._records(graph, "propertyChainAxioms"):
            if chain := self._iris(record, "chainPredicateIds"):
                yield normal.chain(chain, self._iri(record, "predicateId")), record

    def _edge(self, subject: str, predicate: str, target: str) -> Any:
        if predicate in self._metadata or (self.draft.stated is not None and predicate.startswith(SKOS)):
            return AnnotationAssertion(predicate, subject, target)
        if {subject, target} & self._metadata:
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
        if subject in entities.individuals and subject not in entities.classes:
            return ax.ObjectPropertyAssertion(predicate, subject, target)
        if predicate in self._data or predicate.startswith((OWL, RDFS)):
            self.draft.unread["edge whose predicate is not an object property"] += 1
            return None
        return ax.SubClassOf(subject, ex.ObjectSomeValuesFrom(predicate, target))

    def _definition(self, record: dict[str, Any]) -> Any:
        defined, parts = self._iri(record, "definedClassId"), list[Any](self._iris(record, "genusIds"))
        written = record.get("restrictions")
        # Exporters write null for a part that the format cannot hold. The rest then follows, but does not define.
        is_whole = not (isinstance(written, list) and None in written)
        kept = record if is_whole else {"restrictions": [each for each in record["restrictions"] if each is not None]}
        for each in self._records(kept, "restrictions"):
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
            yield ax.SubClassOf(self._iri(edge, "sub"), only)


def _iri(identifier: str, idspaces: Mapping[str, str]) -> str:
    return _PREDICATES.get(identifier) or intern(obo_iri(identifier, idspaces, OBO + "TEMP#"))


def _encodable(text: str) -> str:
    """JSON can spell half of a surrogate pair, which no file can be written with."""
    return text if text.isascii() else text.encode(errors="replace").decode()
