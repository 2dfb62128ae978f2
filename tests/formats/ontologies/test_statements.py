import json

import pytest

from graphrepair.formats.ontologies import AnnotationAssertion, Stated, parse_ontology, parse_statements
from graphrepair.formats.ontologies.stated import XREF
from graphrepair.model import axioms as ax
from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import OBO, SKOS

X, Y, Z = OBO + "X_1", OBO + "Y_1", OBO + "Z_1"
CONFIDENCE = "https://w3id.org/sssom/confidence"
SURE = ((CONFIDENCE, "0.9"),)
EXACT = AnnotationAssertion(SKOS + "exactMatch", X, Y)


def test_obo():
    text = """[Term]
id: X:1
property_value: skos:exactMatch Y:1 {sssom:confidence="0.9"}
relationship: skos:broadMatch Z:1
xref: Z:1 "a name" {source="a", source="b"}
is_a: Y:1 {sssom:confidence="0.9"}
"""
    ontology, stated = parse_statements(text, "m.obo")
    assert stated == [
        Stated(EXACT, SURE, 3),
        Stated(AnnotationAssertion(SKOS + "broadMatch", X, Z), (), 4),
        Stated(AnnotationAssertion(XREF, X, Literal("Z:1")), (("source", "a"), ("source", "b")), 5),
        Stated(ax.SubClassOf(X, Y), SURE, 6),
    ]
    assert ontology.axioms == (ax.SubClassOf(X, Y),)
    assert OBO + "skos_broadMatch" in parse_ontology(text, "m.obo").object_properties


def test_obo_graphs():
    meta = {"basicPropertyValues": [{"pred": "sssom:confidence", "val": 0.9}]}
    values = [{"pred": SKOS + "exactMatch", "val": Y, "meta": meta}]
    nodes = [{"id": "X:1", "meta": {"basicPropertyValues": values, "xrefs": [{"val": "Z:1"}]}}]
    edges = [{"sub": X, "pred": "skos:broadMatch", "obj": Z}, {"sub": X, "pred": "is_a", "obj": Y, "meta": meta}]
    assert parse_statements(json.dumps({"graphs": [{"nodes": nodes, "edges": edges}]}), "m.json")[1] == [
        Stated(EXACT, SURE, None),
        Stated(AnnotationAssertion(XREF, X, Literal("Z:1")), (), None),
        Stated(AnnotationAssertion(SKOS + "broadMatch", X, Z), (), None),
        Stated(ax.SubClassOf(X, Y), SURE, None),
    ]


def test_manchester():
    text = f"""Ontology:
Class: <{X}>
  Annotations: Annotations: <{CONFIDENCE}> 0.9 <{SKOS}exactMatch> <{Y}>
  SubClassOf: <{Z}>,
    Annotations: <{CONFIDENCE}> "0.9" <{Y}>
Individual: <{X}> Facts: <{SKOS}closeMatch> <{Z}>
EquivalentClasses: Annotations: <{CONFIDENCE}> 0.9 <{Y}>, <{Z}>
"""
    assert parse_statements(text, "m.omn")[1] == [
        Stated(EXACT, SURE, 3),
        Stated(ax.SubClassOf(X, Z), (), 4),
        Stated(ax.SubClassOf(X, Y), SURE, 5),
        Stated(ax.ObjectPropertyAssertion(SKOS + "closeMatch", X, Z), (), 6),
        Stated(ax.EquivalentClasses((Y, Z)), SURE, 7),
    ]


@pytest.mark.parametrize("start", ["", "ontology: m\nowl-axioms: "])
def test_functional_syntax_alone_and_in_an_obo_header(start):
    text = f'Ontology(AnnotationAssertion(Annotation(<{CONFIDENCE}> "0.9") <{SKOS}exactMatch> <{X}> <{Y}>))'
    assert parse_statements(start + text, "m")[1] == [Stated(EXACT, SURE, None)]
