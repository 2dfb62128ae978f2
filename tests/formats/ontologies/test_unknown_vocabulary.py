"""What OWL 2 does not say is counted or refused, and never read as something else."""

import json

import pytest

from graphrepair.errors import InputError
from graphrepair.formats.ontologies import is_suspect, parse_ontology, parse_statements
from graphrepair.formats.ontologies.vetting import MIXED
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import NOTHING, OWL, RDF, RDFS, SKOS
from tests.formats.ontologies.constructs import (
    NS,
    PREFIXES,
    A,
    B,
    C,
    functional,
    in_every_syntax,
    manchester,
    r,
    statements,
    turtle,
)

OWL_11, DAML = "http://www.w3.org/2006/12/owl11#", "http://www.daml.org/2001/03/daml+oil#"
SECURE, NO_HASH = "https://www.w3.org/2002/07/owl#", OWL[:-1]
STRAY = "expression with a stray property"
NOTE = ":note a owl:AnnotationProperty . "


def read(body):
    return parse_ontology(turtle(body), "o.ttl")


def meaning(ofn):
    return statements(parse_ontology(functional(ofn), "expected"))


def restriction(parts):
    return f":A rdfs:subClassOf [ owl:onProperty :r ; {parts} ] ."


def owl_xml(body):
    return f'<Ontology xmlns="{OWL}" xml:base="{NS}">\n{body}</Ontology>'


@pytest.mark.parametrize("name", ["owl:Nothin", "rdfs:Thing", f"<{SECURE}Nothing>", f"<{DAML}Nothing>", "owl:sameAs"])
def test_an_axiom_with_an_unknown_class_is_left_out_in_every_syntax(name):
    ttl, ofn = f":A rdfs:subClassOf :B, {name} .", f"SubClassOf(:A :B) SubClassOf(:A {name})"
    for syntax, text in in_every_syntax(ttl, ofn, f"Class: A SubClassOf: B, {name}").items():
        ontology = parse_ontology(text, "o")
        assert (statements(ontology), ontology.unread) == ({ax.SubClassOf(A, B)}, {name.strip("<>"): 1}), syntax
        assert (ontology.classes, ontology.undeclared_classes) == ({A, B, C}, set()), syntax


@pytest.mark.parametrize("name", ["owl:topObjectPropery", "rdfs:subClassOf"])
def test_an_axiom_with_an_unknown_property_is_left_out_in_every_syntax(name):
    texts = (
        f":r rdfs:subPropertyOf {name} .",
        f"SubObjectPropertyOf(:r {name})",
        f"ObjectProperty: r SubPropertyOf: {name}",
    )
    for syntax, text in in_every_syntax(*texts).items():
        ontology = parse_ontology(text, "o")
        assert (statements(ontology), ontology.unread) == (set(), {name: 1}), syntax


@pytest.mark.parametrize(
    "name", ["owl:disjointwith", "rdf:subClassOf", ":subClassOf", f"<{OWL_11}disjointWith>", f"<{NO_HASH}disjointWith>"]
)
def test_an_annotation_that_looks_like_an_axiom_is_counted_in_every_syntax(name):
    texts = f":A {name} :B .", f"AnnotationAssertion({name} :A :B)", f"Class: A Annotations: {name} B"
    for syntax, text in in_every_syntax(*texts).items():
        ontology = parse_ontology(text, "o")
        assert (statements(ontology), [*ontology.unread.values()]) == (set(), [1]), syntax


@pytest.mark.parametrize(
    "text",
    [
        functional("AnnotationAssertion(owl:disjointWith :A :B)"),
        manchester("Class: A Annotations: owl:disjointWith B"),
        "[Term]\nid: X:1\nproperty_value: owl:disjointWith X:2",
        '{"graphs":[{"nodes":[{"id":"X:1","type":"CLASS",'
        '"meta":{"basicPropertyValues":[{"pred":"owl:disjointWith","val":"X:2"}]}}]}]}',
    ],
    ids=["ofn", "omn", "obo", "json"],
)
def test_logical_vocabulary_as_an_annotation_is_counted(text):
    assert parse_ontology(text, "o").unread == {"owl:disjointWith as an annotation": 1}


def test_a_statement_that_is_left_out_is_no_mapping():
    ontology, stated = parse_statements("[Term]\nid: X:1\nis_a: owl:Nothin", "m")
    assert (ontology.unread, stated) == ({"owl:Nothin": 1}, [])


def test_which_predicates_are_suspect():
    suspect = [OWL + "subClassOf", OWL + "Class", RDF + "resource", DAML + "sameClassAs", "owl:sameAs", NS + "unionOf"]
    harmless = [RDFS + "subClassOf", RDFS + "seeAlso", RDF + "_2", SKOS + "exactMatch", "http://schema.org/sameAs"]
    harmless += [
        "http://purl.org/dc/elements/1.1/type",
        "http://www.w3.org/TR/2003/PR-owl-guide-20031209/wine#hasMaker",
    ]
    assert [*filter(is_suspect, suspect + harmless)] == suspect


@pytest.mark.parametrize(
    "text",
    [
        "\nPrefix(owl:=<urn:mine#>) Ontology()",
        "\nPrefix: rdfs: <urn:mine#> Ontology:",
        owl_xml('<Prefix name="xsd" IRI="urn:mine#"/>'),
        "ontology: x\nidspace: rdf urn:mine#",
    ],
    ids=["ofn", "omn", "owx", "obo"],
)
def test_a_redeclared_built_in_prefix_is_an_error(text):
    with pytest.raises(InputError, match=r"bad, line 2: .*is built in"):
        parse_ontology(text, "bad")


@pytest.mark.parametrize(
    ("body", "unread"),
    [
        (":r a owl:AntisymmetricProperty .", {"owl:AntisymmetricProperty": 1}),
        (f":r a <{SECURE}TransitiveProperty> .", {SECURE + "TransitiveProperty": 1}),
        (":i owl:bottomObjectProperty :j .", {"owl:bottomObjectProperty": 1}),
        (":r <http://www.w3.org/2000/01/rdf-shema#range> :A .", {"http://www.w3.org/2000/01/rdf-shema#range": 1}),
        (":A owl: :B .", {"owl:": 1}),
        (":r a :TransitiveProperty .", {NS + "TransitiveProperty": 1}),
        (':A rdfs:subclassOf "B" .', {"rdfs:subclassOf": 1}),
        ("@prefix rdfs: <urn:mine#> . :r rdfs:domain :A .", {"urn:mine#domain": 1}),
        (restriction(f"owl:maxCardinality 1 ; <{OWL_11}onClass> :B"), {STRAY: 1, OWL_11 + "onClass": 1}),
        (restriction("owl:maxCardinality 1 ; owl:onClass :B"), {STRAY: 1}),
        (restriction("owl:someValuesFrom :B ; owl:onClass :C"), {STRAY: 1}),
        (restriction("owl:someValuesFrom :B ; :atMost 1"), {STRAY: 1}),
        (restriction("owl:minCardinality 1 ; owl:maxCardinalty 1"), {STRAY: 1, "owl:maxCardinalty": 1}),
        (restriction("owl:unionOf (:B :C)"), {STRAY: 1}),
        (":A owl:onProperty :r ; owl:maxCardinality 1 ; :onClas :B .", {STRAY: 1}),
        (":A owl:onProperty :r .", {"incomplete expression": 1}),
        (":r rdfs:subPropertyOf [ owl:inverseOf :s ; :of :t ] .", {STRAY: 1}),
        ("[] owl:inverseOf :r, :s .", {"malformed property expression": 1}),
        (
            ":d rdfs:range [ owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:minInclusive 1 ; :below 2 ]) ] .",
            {"malformed facet": 1},
        ),
        ("[] a owl:AllDisjointClasses .", {"disjointness without members": 1}),
        ("[] a owl:AllDisjointClasses ; owl:members (:A) .", {"disjointness of fewer than two": 1}),
        ("[] owl:assertionProperty :r ; owl:targetIndividual :j .", {"incomplete negative assertion": 1}),
        ("[] owl:assertionProperty :r ; owl:sourceIndividual :j .", {"incomplete negative assertion": 1}),
        (
            "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty owl:disjointWith .",
            {"owl:Axiom without exactly one source and target": 1},
        ),
        ("[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedTarget :B .", {"owl:Axiom without a property": 1}),
        ("[] a owl:Axiom ; rdf:subject :A ; rdf:predicate owl:disjointWith .", {"owl:Axiom with rdf:predicate": 1}),
        (":A :isA [ owl:complementOf :B ] .", {"undeclared property with a class expression": 1}),
        (":A rdfs:subClassOf <<( :i :r :j )>> .", {"quoted triple in an axiom": 1}),
        (NOTE + ":note rdfs:subPropertyOf :r .", {MIXED: 1}),
        (NOTE + ":r owl:inverseOf :note .", {MIXED: 1}),
        (NOTE + ":d owl:equivalentProperty :note .", {MIXED: 1}),
    ],
)
def test_rdf_that_may_be_logical_is_unread(body, unread):
    ontology = read(body)
    assert (statements(ontology), ontology.unread, ontology.files[0].left_out) == (set(), unread, unread)


@pytest.mark.parametrize(
    ("body", "left_out"),
    [
        (':A rdfs:lable "a" ; <http://schema.org/sameAs> :B ; <http://purl.org/dc/terms/type> :C .', {}),
        (NOTE + ":note rdfs:domain [ owl:unionOf (:A :B) ] ; rdfs:subPropertyOf rdfs:label .", {}),
        ("[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:label .", {}),
        (':A rdfs:definition "a" .', {"text under an unknown property": 1}),
        ("[] owl:complementOf [ owl:unionOf (:A :B) ] .", {"expression that no axiom uses": 1}),
        (':i :r "text" ; :d :j .', {"value that does not suit its property": 2}),
        (NOTE + ":r rdfs:subPropertyOf :note .", {"annotation property as a superproperty": 1}),
        (":A owl:equivalentClass :A .", {"axiom that says nothing": 1}),
    ],
)
def test_rdf_that_cannot_matter_leaves_the_result_complete(body, left_out):
    ontology = read(body)
    assert (statements(ontology), ontology.unread, ontology.files[0].left_out) == (set(), {}, left_out)


@pytest.mark.parametrize(
    ("body", "ofn"),
    [
        (
            NOTE + restriction(f'owl:someValuesFrom :B ; rdfs:label "a" ; :note :C ; <{SKOS}note> "b"'),
            "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
        ),
        (
            ":A owl:unionOf (:B :C), (:D :E) ; owl:complementOf :F .",
            """EquivalentClasses(:A ObjectUnionOf(:B :C)) EquivalentClasses(:A ObjectUnionOf(:D :E))
            EquivalentClasses(:A ObjectComplementOf(:F))""",
        ),
        (
            ":A owl:onProperty :r ; owl:minCardinality 1 ; owl:maxCardinality 2 ; owl:allValuesFrom :B .",
            """EquivalentClasses(:A ObjectIntersectionOf(ObjectMinCardinality(1 :r) ObjectMaxCardinality(2 :r)))
            EquivalentClasses(:A ObjectAllValuesFrom(:r :B))""",
        ),
        (
            ":T owl:oneOf (1) ; owl:datatypeComplementOf xsd:string .",
            'DatatypeDefinition(:T DataOneOf("1"^^xsd:integer)) DatatypeDefinition(:T DataComplementOf(xsd:string))',
        ),
        (
            restriction("owl:minQualifiedCardinality 1 ; owl:onClass :B ; owl:maxCardinality 2"),
            "SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(1 :r :B) ObjectMaxCardinality(2 :r)))",
        ),
        (
            ":d rdfs:range [ owl:onDatatype :T ; owl:withRestrictions ([ xsd:minLength 1 ; xsd:maxLength 2 ]) ] .",
            """DataPropertyRange(:d DatatypeRestriction(:T xsd:minLength "1"^^xsd:integer
            xsd:maxLength "2"^^xsd:integer))""",
        ),
        (":subClassOf a owl:ObjectProperty . :i :subClassOf :j .", "ObjectPropertyAssertion(:subClassOf :i :j)"),
    ],
)
def test_rdf_that_is_read_in_full(body, ofn):
    ontology = read(body)
    assert (statements(ontology), ontology.unread) == (meaning(ofn), {})


def test_a_blank_node_with_several_constructors_is_their_intersection_and_is_counted():
    ontology = read(restriction("owl:someValuesFrom :B, :C"))
    both = ex.ObjectIntersectionOf((ex.ObjectSomeValuesFrom(r, B), ex.ObjectSomeValuesFrom(r, C)))
    assert (ontology.axioms, ontology.unread) == (
        (ax.SubClassOf(A, both),),
        {"blank node with several constructors": 1},
    )


def test_json_ld_keys_that_no_context_defines_are_counted():
    node = {"@id": A, "@type": "owl:Class", "@typ": "owl:Nothing", "parent": B, "label": "a", "ignored": 1}
    ontology = parse_ontology(json.dumps({"@context": {"owl": OWL, "ignored": None}, **node}), "o")
    reason = "JSON-LD key {} that no context defines".format
    assert ontology.unread == {reason("@typ"): 1, reason("parent"): 1}
    assert ontology.files[0].left_out == {**ontology.unread, reason("label"): 1}


def test_an_unknown_parse_type_is_counted():
    namespaces = " ".join(f'xmlns:{prefix}="{iri}"' for prefix, iri in PREFIXES.items() if prefix)
    text = f"""<rdf:RDF {namespaces}><!-- rdf:parseType="none" --><owl:Class rdf:about="{A}">
        <owl:unionOf rdf:parseType="collection"><owl:Class rdf:about="{B}"/></owl:unionOf></owl:Class></rdf:RDF>"""
    assert parse_ontology(text, "o").unread == {"rdf:parseType collection": 1}


@pytest.mark.parametrize(
    ("filler", "kind"),
    [
        ('<DataHasValue><DataProperty IRI="d"/><Literal type="int">1</Literal></DataHasValue>', "attribute type"),
        ('<ObjectHasSelf><DataProperty IRI="d"/></ObjectHasSelf>', "entity of the wrong kind, or one too many"),
    ],
)
def test_owl_xml_that_says_more_than_is_read_is_counted(filler, kind):
    ontology = parse_ontology(owl_xml(f'<SubClassOf><Class IRI="A"/>{filler}</SubClassOf>'), "o")
    assert (ontology.axioms, ontology.unread) == ((), {kind: 1})


def test_a_rule_does_not_swallow_a_misspelt_frame():
    with pytest.raises(InputError, match="'Klass:'"):
        parse_ontology(manchester("Rule: A(?x) -> C(?x) Klass: A SubClassOf: B"), "o")


def test_a_repeated_operand_is_empty_in_every_syntax():
    texts = in_every_syntax(
        "[] a owl:AllDisjointClasses ; owl:members (:A :B :A) .",
        "DisjointClasses(:A :B :A)",
        "DisjointClasses: A, B, A",
    )
    for syntax, text in texts.items():
        ontology = parse_ontology(text, "o")
        assert statements(ontology) == {ax.DisjointClasses((A, B)), ax.SubClassOf(A, NOTHING)}, syntax
        assert f"twice in one disjointness: {A}." in ontology.warnings[0], syntax


@pytest.mark.parametrize(
    ("written", "meant", "warnings"),
    [
        ("DisjointClasses(:A :A)", "SubClassOf(:A owl:Nothing)", 0),
        ("DisjointUnion(:C :A :B :A)", "DisjointUnion(:C :A :B) SubClassOf(:A owl:Nothing)", 1),
        ("DisjointUnion(:C :A :A)", "EquivalentClasses(:C :A) SubClassOf(:A owl:Nothing)", 1),
        (
            "DisjointObjectProperties(:r :s :r)",
            "DisjointObjectProperties(:r :s) SubObjectPropertyOf(:r owl:bottomObjectProperty)",
            1,
        ),
        (
            "DisjointDataProperties(:d :e :d)",
            "DisjointDataProperties(:d :e) SubDataPropertyOf(:d owl:bottomDataProperty)",
            1,
        ),
        ("DifferentIndividuals(:i :j :i)", "DifferentIndividuals(:i :j) ClassAssertion(owl:Nothing :i)", 1),
        ("EquivalentClasses(:A :B :A)", "EquivalentClasses(:A :B)", 0),
    ],
)
def test_one_rule_for_repeated_operands(written, meant, warnings):
    ontology = parse_ontology(functional(written), "o")
    assert (statements(ontology), len(ontology.warnings)) == (meaning(meant), warnings)
