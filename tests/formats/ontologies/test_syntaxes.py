import pickle
from typing import get_args

import pytest

from graphrepair.errors import InputError
from graphrepair.formats.ontologies import parse_ontology, read_ontologies, read_ontology
from graphrepair.formats.ontologies.syntaxes import read_document
from graphrepair.formats.source import Document
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import XSD
from tests.formats.ontologies.constructs import (
    CONSTRUCTS,
    NS,
    A,
    B,
    C,
    d,
    functional,
    in_every_syntax,
    manchester,
    r,
    statements,
)
from tests.formats.ontologies.obo_samples import FLAT, GRAPHS


def test_the_table_has_every_construct():
    written = repr([expected for expected, *_ in CONSTRUCTS])
    kinds = {*get_args(ax.Axiom), *get_args(ax.Assertion), *get_args(ex.ClassExpression), *get_args(ex.DataRange)}
    assert [kind for kind in kinds - {str} if f"tag='{kind.__name__}'" not in written] == []


@pytest.mark.parametrize(("expected", "ttl", "ofn", "omn"), CONSTRUCTS, ids=[row[2][:50] for row in CONSTRUCTS])
def test_each_syntax_gives_the_same_axiom(expected, ttl, ofn, omn):
    for syntax, text in in_every_syntax(ttl, ofn, omn).items():
        ontology = parse_ontology(text, "any.owl")
        assert (statements(ontology), ontology.unread) == ({expected}, {}), syntax
        assert (ontology.iri, ontology.classes) == ("http://example.org/o", {A, B, C}), syntax
        assert (len(ontology.object_properties), len(ontology.data_properties), len(ontology.individuals)) == (3, 3, 3)


def test_each_syntax_gives_the_same_names():
    alt, replaced = "<http://www.w3.org/2004/02/skos/core#altLabel>", "<http://purl.obolibrary.org/obo/IAO_0100001>"
    notes = ['rdfs:label "Herz"@de', 'rdfs:label "heart"@en', f'{alt} "cor"', f"{replaced} :B"]
    notes.append('owl:deprecated "true"^^xsd:boolean')
    ofn = " ".join("AnnotationAssertion({} :A {})".format(*note.split()) for note in notes)
    for syntax, text in in_every_syntax(
        f":A {';'.join(notes)} .", ofn, "Class: A Annotations: " + ",".join(notes)
    ).items():
        ontology = parse_ontology(text, "any.owl")
        assert ontology.labels == {A: "heart"}, syntax
        assert ontology.synonyms == {A: ("Herz", "cor")}, syntax
        assert ontology.deprecated == {A: B}, syntax


def test_rules_are_left_out_with_a_warning_in_each_syntax():
    ttl = ":A rdfs:subClassOf :B . [] a <http://www.w3.org/2003/11/swrl#Imp> ."
    ofn = "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:C Variable(:x)))) SubClassOf(:A :B)"
    for syntax, text in in_every_syntax(ttl, ofn, "Rule: A(?x) -> C(?x) Class: A SubClassOf: B").items():
        ontology = parse_ontology(text, "any.owl")
        assert (statements(ontology), ontology.unread) == ({ax.SubClassOf(A, B)}, {}), syntax
        assert "1 SWRL rule" in ontology.warnings[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (functional("SubClassOf(:A nope:B)"), "prefix of 'nope:B'"),
        (functional("SubClassOf(:A)"), "wrong number or kind"),
        (functional('SubClassOf(:A "B")'), "wrong number or kind"),
        (functional("SubKlassOf(:A :B)"), "not a construct"),
        (functional("ObjectComplementOf(:A)"), "where an axiom should"),
        (functional("SubClassOf(:A ObjectMinCardinality(-1 :r))"), "unexpected"),
        (manchester("Class: A SubClassOf: nope:B"), "prefix of 'nope:B'"),
        (manchester("Class: A SubKlassOf: B"), "'SubKlassOf:'"),
        (manchester("Class: A SubClassOf: r min many"), "natural number"),
        (manchester("Class: A SubClassOf: d only xsd:int and xsd:long"), "where a class should"),
    ],
    ids=lambda value: value if "\n" not in value else "",
)
def test_an_error_names_the_line_and_the_cause(text, cause):
    line = next(
        n for n, each in enumerate(text.splitlines(), 1) if "(:A" in each[:-3] or "lassOf" in each or "Of(" in each
    )
    with pytest.raises(InputError, match=rf"bad\.owl, line {line}: .*{cause}"):
        parse_ontology(text, "bad.owl")


def test_a_restriction_on_several_data_properties_is_counted():
    ontology = parse_ontology(functional("SubClassOf(:A ObjectComplementOf(DataSomeValuesFrom(:d :e :T)))"), "o")
    assert (ontology.axioms, ontology.unread) == ((), {"restriction on several data properties": 1})


def test_owl_xml_as_the_owl_api_writes_it():
    text = """<!DOCTYPE Ontology [<!ENTITY xsd "http://www.w3.org/2001/XMLSchema#">]>
    <Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/o" ontologyIRI="http://example.org/o">
      <Prefix name="ex" IRI="http://example.org/o#"/>
      <SubClassOf><Class IRI="#A"/><Class abbreviatedIRI="ex:B"/></SubClassOf>
      <DataPropertyRange><DataProperty IRI="#d"/><Datatype IRI="&xsd;int"/></DataPropertyRange>
      <SubClassOf><Class IRI="#A"/><Class/></SubClassOf>
    </Ontology>"""
    with pytest.raises(InputError, match=r"line 6: .*lacks the attribute 'IRI'"):
        parse_ontology(text, "o")
    ontology = parse_ontology(text.replace("<Class/>", '<Class IRI="#B"/>'), "o")
    assert statements(ontology) == {ax.SubClassOf(A, B), ax.DataPropertyRange(d, XSD + "int")}


def test_manchester_takes_kinds_from_other_files_or_from_the_filler(tmp_path):
    (tmp_path / "a.omn").write_text(f"Prefix: : <{NS}> Class: A SubClassOf: d min 1, r min 1, u some integer")
    (tmp_path / "b.ofn").write_text(functional(""))
    ontology, _ = read_ontologies([tmp_path / "a.omn", tmp_path / "b.ofn"])
    assert {axiom.sup for axiom in ontology.axioms} == {
        ex.DataMinCardinality(1, d),
        ex.ObjectMinCardinality(1, r),
        ex.DataSomeValuesFrom(NS + "u", XSD + "integer"),
    }


def test_manchester_lets_a_declared_name_be_a_keyword():
    ontology = parse_ontology(manchester("DataProperty: value Class: A SubClassOf: value value 1.5f"), "o")
    assert ontology.axioms == (ax.SubClassOf(A, ex.DataHasValue(NS + "value", ex.Literal("1.5", XSD + "float"))),)


def test_every_real_ontology_reads(data):
    patterns = ("oaei/ontologies/*", "obo/*.o??", "buildings/*.owl*", "galen/*.owl", "prov-bfo/*.ttl")
    paths = [path for pattern in patterns for path in data.glob(pattern) if path.name != "prov-bfo-directmappings.ttl"]
    assert len(paths) >= 24
    for path in paths:
        ontology = read_ontology(path)
        assert ontology.axioms, path
        assert all(kind.endswith("of relations") for kind in ontology.unread), path


def test_the_invalid_turtle_file_is_refused_with_its_line(data):
    with pytest.raises(InputError, match=r"directmappings\.ttl, line 319: .*prefix : has not been declared"):
        read_ontology(data / "prov-bfo/prov-bfo-directmappings.ttl")


def test_a_draft_of_each_syntax_can_be_handed_to_another_process():
    _, *written = CONSTRUCTS[0]
    texts = {**in_every_syntax(*written), "obo": FLAT, "json": GRAPHS}
    for syntax, text in texts.items():
        draft = pickle.loads(pickle.dumps(read_document(Document.of_text(text, "o"))))
        if draft.complete:
            draft.complete([])
        assert set(draft.axioms) == set(parse_ontology(text, "o").axioms) != set(), syntax
