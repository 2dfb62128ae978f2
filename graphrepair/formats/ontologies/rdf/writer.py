"""Writes Turtle after "OWL 2 Mapping to RDF Graphs", and the other RDF syntaxes from that."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

import pyoxigraph

from graphrepair.errors import OutputError
from graphrepair.formats.ontologies import normal
from graphrepair.formats.ontologies.contents import ShortNames, annotations, declarations, without_controls
from graphrepair.formats.rdf import JSON_LD, N_TRIPLES, RDF_XML, TURTLE
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.ontology import Ontology
from graphrepair.model.vocabulary import RDFS_LITERAL, THING, XSD_STRING
from graphrepair.runtime.deadline import check_time

_FORMATS = {
    RDF_XML: pyoxigraph.RdfFormat.RDF_XML,
    N_TRIPLES: pyoxigraph.RdfFormat.N_TRIPLES,
    JSON_LD: pyoxigraph.RdfFormat.JSON_LD,
}
_TYPES = {"Datatype": "rdfs:Datatype", "DataProperty": "owl:DatatypeProperty"}

# By tag, the blank node that writes an expression. `{0}` is its first field; a tuple is written as a list.
_EXPRESSIONS = {
    "ObjectInverseOf": "[ owl:inverseOf {0} ]",
    "ObjectIntersectionOf": "[ a owl:Class ; owl:intersectionOf {0} ]",
    "ObjectUnionOf": "[ a owl:Class ; owl:unionOf {0} ]",
    "ObjectComplementOf": "[ a owl:Class ; owl:complementOf {0} ]",
    "ObjectOneOf": "[ a owl:Class ; owl:oneOf {0} ]",
    "ObjectHasSelf": '[ a owl:Restriction ; owl:onProperty {0} ; owl:hasSelf "true"^^xsd:boolean ]',
    "DataIntersectionOf": "[ a rdfs:Datatype ; owl:intersectionOf {0} ]",
    "DataUnionOf": "[ a rdfs:Datatype ; owl:unionOf {0} ]",
    "DataComplementOf": "[ a rdfs:Datatype ; owl:datatypeComplementOf {0} ]",
    "DataOneOf": "[ a rdfs:Datatype ; owl:oneOf {0} ]",
    **{
        f"{kind}{name[0].upper()}{name[1:]}": f"[ a owl:Restriction ; owl:onProperty {{0}} ; owl:{name} {{1}} ]"
        for kind in ("Object", "Data")
        for name in ("someValuesFrom", "allValuesFrom", "hasValue")
    },
}
_CARDINALITIES = {
    "Min": ("minCardinality", "minQualifiedCardinality"),
    "Max": ("maxCardinality", "maxQualifiedCardinality"),
    "Exact": ("cardinality", "qualifiedCardinality"),
}
# The axioms that are one triple from their first field to their second.
_PREDICATES = {
    "SubClassOf": "rdfs:subClassOf",
    "DisjointUnion": "owl:disjointUnionOf",
    "SubObjectPropertyOf": "rdfs:subPropertyOf",
    "SubDataPropertyOf": "rdfs:subPropertyOf",
    "ObjectPropertyDomain": "rdfs:domain",
    "DataPropertyDomain": "rdfs:domain",
    "ObjectPropertyRange": "rdfs:range",
    "DataPropertyRange": "rdfs:range",
    "DatatypeDefinition": "owl:equivalentClass",
}
# The axioms over a set of operands: the predicate between two, and the type of the node that lists more, if any.
_SETS = {
    "EquivalentClasses": ("owl:equivalentClass", None),
    "EquivalentObjectProperties": ("owl:equivalentProperty", None),
    "EquivalentDataProperties": ("owl:equivalentProperty", None),
    "SameIndividual": ("owl:sameAs", None),
    "DisjointClasses": ("owl:disjointWith", "owl:AllDisjointClasses ; owl:members"),
    "DisjointObjectProperties": ("owl:propertyDisjointWith", "owl:AllDisjointProperties ; owl:members"),
    "DisjointDataProperties": ("owl:propertyDisjointWith", "owl:AllDisjointProperties ; owl:members"),
    "DifferentIndividuals": ("owl:differentFrom", "owl:AllDifferent ; owl:distinctMembers"),
}
_ESCAPES = {code: f"\\u{code:04X}" for code in range(32)} | {10: "\\n", 34: '\\"', 92: "\\\\"}


def render(ontology: Ontology, syntax: str, location: str) -> bytes:
    return in_syntax(Turtle(ontology), syntax, location)


def in_syntax(writer: "Turtle", syntax: str, location: str) -> bytes:
    """Return the writer's document in one of the syntaxes of RDF."""
    turtle = writer.document().encode(errors="replace")
    if syntax == TURTLE:
        return turtle
    with _as_output_error(location, syntax):
        content = pyoxigraph.serialize(_triples(turtle), format=_FORMATS[syntax], prefixes=writer.names.used) or b""
    if syntax == RDF_XML:
        content = without_controls(content.decode()).replace("\r", "&#13;").encode()
    return content.rstrip() + b"\n"


def triples(ontology: Ontology, location: str) -> list[pyoxigraph.Triple]:
    """Return the triples that `render` would write, in the same order. Their blank nodes are n0, n1 and so on."""
    with _as_output_error(location, N_TRIPLES):
        return list(_triples(Turtle(ontology).document().encode(errors="replace")))


@contextmanager
def _as_output_error(location: str, syntax: str) -> Iterator[None]:
    try:
        yield
    except (SyntaxError, ValueError, OSError) as error:
        raise OutputError(f"Cannot write {location} as {syntax}: {error}. Write it as .ofn instead.") from error


def _triples(turtle: bytes) -> Iterator[pyoxigraph.Triple]:
    """Grouped by subject, and with blank nodes numbered, since the parser names them at random."""
    blanks: dict[str, pyoxigraph.BlankNode] = {}
    by_subject: defaultdict[Any, list[pyoxigraph.Triple]] = defaultdict(list)

    def numbered(term: Any) -> Any:
        if type(term) is not pyoxigraph.BlankNode:
            return term
        return blanks.setdefault(term.value, pyoxigraph.BlankNode(f"n{len(blanks)}"))

    for quad in pyoxigraph.parse(turtle, pyoxigraph.RdfFormat.TURTLE, lenient=True):
        subject = numbered(quad.subject)
        by_subject[subject].append(pyoxigraph.Triple(subject, quad.predicate, numbered(quad.object)))
    for group in by_subject.values():
        check_time()
        yield from group


def declared_type(kind: str) -> str:
    """Return the type that declares an entity, given its kind in functional syntax."""
    return _TYPES.get(kind, "owl:" + kind)


class Turtle:
    """Writes an ontology as Turtle."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self.names = ShortNames(ontology)

    def document(self) -> str:
        paragraphs = self.paragraphs()
        used = sorted(self.names.used.items())
        prefixes = "".join(f"@prefix {prefix}: <{namespace}> .\n" for prefix, namespace in used)
        return prefixes + "".join(f"\n{paragraph} .\n" for paragraph in paragraphs)

    def paragraphs(self) -> list[str]:
        ontology, names = self._ontology, self.names
        about: defaultdict[str, list[str]] = defaultdict(list)
        if ontology.iri:
            about[names[ontology.iri]].append("a owl:Ontology")
        for kind, iri in declarations(ontology):
            about[names[iri]].append("a " + declared_type(kind))
        for subject, predicate, value in annotations(ontology):
            about[names[subject]].append(f"{names[predicate]} {self._node(value)}")
        unnamed = [] if ontology.iri else ["[] a owl:Ontology"]
        statements = (*ontology.axioms, *ontology.assertions)
        for subject, rest in sorted(pair for axiom in statements for pair in self.statements(axiom)):
            if subject.startswith("["):
                unnamed.append(f"{subject} {rest}")
            else:
                about[subject].append(rest)
        return [f"{subject} " + " ;\n    ".join(rests) for subject, rests in about.items()] + unnamed

    def statements(self, axiom: Any) -> Iterable[tuple[str, str]]:
        """Each a subject, and its predicate and object."""
        check_time()
        node, tag = self._node, axiom.tag
        if tag in _PREDICATES:
            return [(node(axiom[0]), f"{_PREDICATES[tag]} {node(axiom[1])}")]
        if tag in _SETS:
            predicate, group = _SETS[tag]
            if group and len(axiom[0]) > 2:
                return [("[]", f"a {group} {node(axiom[0])}")]
            named_first = sorted(axiom[0], key=lambda operand: not isinstance(operand, str))
            return [(node(one), f"{predicate} {node(other)}") for one, other in pairwise(named_first)]
        if tag.endswith("Assertion"):
            return [self._assertion(axiom)]
        match axiom:
            case ax.SubPropertyChainOf(chain, sup):
                return [(node(sup), f"owl:propertyChainAxiom {node(chain)}")]
            case ax.HasKey(owner, object_properties, data_properties):
                return [(node(owner), f"owl:hasKey {node(object_properties + data_properties)}")]
            case ax.InverseObjectProperties(first, second):
                # With a blank subject, the triple would read as an expression.
                if not isinstance(first, str):
                    first, second = (second, first) if isinstance(second, str) else (first.property, second.property)
                return [(node(first), f"owl:inverseOf {node(second)}")]
        return [(node(axiom.property), "a owl:" + re.sub("Object|Data", "", tag))]

    def _assertion(self, assertion: Any) -> tuple[str, str]:
        node = self._node
        if isinstance(assertion, ax.ClassAssertion):
            return node(assertion.individual), f"a {node(assertion.type)}"
        if isinstance(assertion, ax.ObjectPropertyAssertion):
            assertion = normal.link(*assertion[:3])
        role, subject, target = map(node, assertion[:3])
        if not assertion.tag.startswith("Negative"):
            return subject, f"{role} {target}"
        end = "targetValue" if isinstance(assertion[2], ex.Literal) else "targetIndividual"
        parts = f"owl:sourceIndividual {subject} ; owl:assertionProperty {role} ; owl:{end} {target}"
        return "[]", f"a owl:NegativePropertyAssertion ; {parts}"

    def _node(self, item: Any) -> str:
        if isinstance(item, str):
            return self.names[item]
        if type(item) is tuple:
            return f"( {' '.join(map(self._node, item))} )"
        if isinstance(item, ex.Literal):
            text = f'"{item.lexical.translate(_ESCAPES)}"'
            if item.language:
                return f"{text}@{'-'.join(re.findall('[A-Za-z0-9]+', item.language)) or 'und'}"
            return text if item.datatype == XSD_STRING else f"{text}^^{self.names[item.datatype]}"
        if isinstance(item, ex.DatatypeRestriction):
            facets = " ".join(f"[ {self.names[facet]} {self._node(bound)} ]" for facet, bound in item.facets)
            return (
                f"[ a rdfs:Datatype ; owl:onDatatype {self.names[item.datatype]} ; owl:withRestrictions ( {facets} ) ]"
            )
        if item.tag in _EXPRESSIONS:
            return _EXPRESSIONS[item.tag].format(*map(self._node, item[:-1]))
        return self._cardinality(item)

    def _cardinality(self, item: Any) -> str:
        plain, qualified = _CARDINALITIES[re.sub("Object|Data|Cardinality", "", item.tag)]
        start = f"[ a owl:Restriction ; owl:onProperty {self._node(item.property)}"
        count = f'"{item.cardinality}"^^xsd:nonNegativeInteger'
        if item.filler in (THING, RDFS_LITERAL):
            return f"{start} ; owl:{plain} {count} ]"
        on = "onClass" if item.tag.startswith("Object") else "onDataRange"
        return f"{start} ; owl:{qualified} {count} ; owl:{on} {self._node(item.filler)} ]"
