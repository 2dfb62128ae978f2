import json
from dataclasses import replace
from itertools import permutations

import pytest

from graphrepair.formats.ontologies import ahead, parse_ontology, read_ontologies, read_ontology, render_ontology
from graphrepair.formats.ontologies.definitions import MAX_LENGTH
from graphrepair.integration.union import union_of
from graphrepair.model.ontology import Ontology
from graphrepair.model.renaming import renamed_ontology
from graphrepair.model.vocabulary import OBO, RDF, SKOS
from graphrepair.runtime import second_process
from graphrepair.store import codec
from tests.formats.ontologies.constructs import NS, A, B, C, functional, in_every_syntax, turtle

IAO, SKOS_DEFINITION = f"<{OBO}IAO_0000115>", f"<{SKOS}definition>"
HAS_DEFINITION = "<http://www.geneontology.org/formats/oboInOwl#hasDefinition>"
XML, HTML = f"^^<{RDF}XMLLiteral>", f"^^<{RDF}HTML>"
BEST_FIRST = [
    IAO,
    SKOS_DEFINITION,
    "<http://ncicb.nci.nih.gov/xml/owl/EVS/Thesaurus.owl#P97>",
    HAS_DEFINITION,
    ":Definition",
    f"<{OBO}IAO_0000600>",
    "<http://purl.org/dc/terms/description>",
    "<http://purl.org/dc/elements/1.1/description>",
    "<https://schema.org/description>",
    "rdfs:comment",
]
X1, X2, X3 = (f"{OBO}X_{number}" for number in (1, 2, 3))


def definitions(triples):
    return parse_ontology(turtle(triples), "o.ttl").definitions


def test_each_owl_syntax_gives_the_same_definitions():
    notes = [("A", IAO, '"A pump."'), ("A", "rdfs:comment", '"To be checked."'), ("B", "rdfs:comment", '"A  note."@en')]
    notes += [("C", HAS_DEFINITION, ":text"), ("text", "rdfs:label", '"Of a resource."'), ("r", ":gloss", '"Relates."')]
    frames = {"r": "ObjectProperty", "text": "Individual"}
    texts = in_every_syntax(
        f":gloss a owl:AnnotationProperty ; rdfs:subPropertyOf {IAO} . "
        + " ".join(":{} {} {} .".format(*note) for note in notes),
        f"SubAnnotationPropertyOf(:gloss {IAO}) "
        + " ".join("AnnotationAssertion({1} :{0} {2})".format(*note) for note in notes),
        f"AnnotationProperty: gloss SubPropertyOf: {IAO} "
        + " ".join(f"{frames.get(of, 'Class')}: {of} Annotations: {name} {value}" for of, name, value in notes),
    )
    expected = {A: "A pump.", B: "A note.", C: "Of a resource.", NS + "r": "Relates."}
    for syntax, text in texts.items():
        assert parse_ontology(text, "any.owl").definitions == expected, syntax


def test_obo_gives_definitions_and_counts_nothing_for_them():
    text = r"""format-version: 1.4
comment: of the file

[Term]
id: X:1
comment: a longer note than the definition
def: "A \"pump\"!\nOf {blood}." [PMID:1 "a paper"] {source="Y:1"} ! aside

[Term]
id: X:2
def: "." [PMID:1]
comment: A note. ! aside

[Term]
id: X:3
property_value: skos:definition "By another property." xsd:string

[Typedef]
id: X:4
def: Without quotes
"""
    ontology = parse_ontology(text, "x.obo")
    expected = {X1: 'A "pump"! Of {blood}.', X2: "A note.", X3: "By another property.", OBO + "X_4": "Without quotes"}
    assert (ontology.definitions, ontology.files[0].left_out) == (expected, {})


@pytest.mark.parametrize(
    ("meta", "expected"),
    [
        ({"definition": {"val": "A pump.", "xrefs": ["PMID:1"]}, "comments": ["A longer note."]}, "A pump."),
        ({"comments": ["Short.", "A longer note.", 1]}, "A longer note."),
        ({"basicPropertyValues": [{"pred": SKOS + "definition", "val": "A pump."}], "comments": "A note."}, "A pump."),
        ({"definition": "Half \ud800 a pair."}, "Half ? a pair."),
        ({"definition": {"val": 1}, "comments": {"val": None}}, None),
        ({"definition": [], "comments": None}, None),
    ],
)
def test_obo_graphs_gives_definitions_and_counts_nothing_for_them(meta, expected):
    node = {"id": X1, "type": "CLASS", "meta": meta, "definition": "out of place"}
    ontology = parse_ontology(json.dumps({"graphs": [{"nodes": [node]}]}), "x.json")
    assert (ontology.definitions.get(X1), ontology.files[0].left_out) == (expected, {})


def test_owlready_gives_definitions():
    owlready2 = pytest.importorskip("owlready2")
    ontology = owlready2.World().get_ontology(NS)
    with ontology:
        type("A", (owlready2.Thing,), {}).comment = ["A pump."]
    assert read_ontology(ontology).definitions == {A: "A pump."}


@pytest.mark.parametrize("best", range(len(BEST_FIRST)))
def test_the_best_property_is_chosen(best):
    triples = [f':A {name} "{"x" * (rank + 1)}" .' for rank, name in enumerate(BEST_FIRST)][best:]
    assert definitions(" ".join(triples)) == definitions(" ".join(reversed(triples))) == {A: "x" * (best + 1)}


@pytest.mark.parametrize(
    ("notes", "expected"),
    [
        ([f'{IAO} "Eine Pumpe."@de', f'{IAO} "A pump."@EN-gb', 'rdfs:comment "A longer note."'], "A pump."),
        ([f'{IAO} "Eine Pumpe."@de', 'rdfs:comment "A note."'], "A note."),
        ([f'{IAO} "Eine Pumpe."@de', 'rdfs:comment "Une longue note."@fr'], "Eine Pumpe."),
        ([f'{IAO} "bb"', f'{IAO} "ab"@en', f'{IAO} "a"'], "ab"),
        ([f'{IAO} " "', f"{SKOS_DEFINITION} :nothing", 'rdfs:comment "A note."'], "A note."),
        ([f'{HAS_DEFINITION} [ rdfs:label "Eine Pumpe."@de, "A pump.", "" ]', 'rdfs:comment "A note."'], "A pump."),
        ([f'{IAO} [ <{RDF}value> "A pump." ]', 'rdfs:comment "A note."'], "A pump."),
        (['rdfs:comment [ rdfs:label "A page" ]', 'rdfs:label "heart"'], None),
    ],
)
def test_the_choice_does_not_depend_on_the_order(notes, expected):
    assert {definitions(f":A {';'.join(each)} .").get(A) for each in permutations(notes)} == {expected}


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (r'" A\n\tpump\u00a0of\u2028blood. "', "A pump of blood."),
        ('"<n:def-source>NCI</n:def-source><n:def-definition>A &amp; B.</n:def-definition>"' + XML, "A & B."),
        ('"<def-source>NCI</def-source><def-definition>A pump.</def-definition>"', "A pump."),
        ('"<h1>CO<sub>2</sub></h1><p>if a &lt; b</p>"' + HTML, "CO2 if a < b"),
        ("\"See <a href='x'>this</a>, for any <name>.\"", "See this, for any <name>."),
        ('"The <b> tag, if a < b &amp; c > d."', "The <b> tag, if a < b &amp; c > d."),
        pytest.param(f'"a &#{"9" * 5000};"' + HTML, "a \ufffd", id="a long reference"),
        ('"<p/>"' + XML, None),
        (r'"\u001b[32mA pump.\u001b[0m\u0000"', "A pump."),
        ("42", "42"),
    ],
)
def test_a_value_becomes_one_line_of_text(value, expected):
    assert definitions(f":A {IAO} {value} .").get(A) == expected


def test_a_long_text_is_cut():
    found = definitions(f':A {IAO} "{"words " * 400}" . :B {IAO} "{"x" * 2000}" . :C {IAO} "{"x" * MAX_LENGTH}" .')
    assert found == {A: " ".join(["words"] * 166) + "…", B: "x" * (MAX_LENGTH - 1) + "…", C: "x" * MAX_LENGTH}


def test_sub_properties_count_at_any_depth_but_not_those_of_comments():
    parents = {":p": ":q", ":q": f":p, {SKOS_DEFINITION}", ":note": "rdfs:comment"}
    declared = " ".join(f"{sub} a owl:AnnotationProperty ; rdfs:subPropertyOf {sup} ." for sub, sup in parents.items())
    assert definitions(declared + ':A :p "A pump." . :B :note "A note." .') == {A: "A pump."}


def test_an_object_property_and_a_blank_node_give_no_definition():
    triples = ':definition a owl:ObjectProperty . :i :definition :j . :j rdfs:label "j" . [] rdfs:comment "x" .'
    assert definitions(triples) == {}


@pytest.mark.parametrize("embedded", [False, True])
def test_an_annotated_definition_needs_no_plain_triple(tmp_path, embedded):
    axiom = f'[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty {IAO} ; owl:annotatedTarget "A pump."'
    (tmp_path / "o.ttl").write_text(turtle(axiom + ' ; rdfs:comment "Of the axiom." .'))
    assert read_ontology(tmp_path / "o.ttl", embedded=embedded).definitions == {A: "A pump."}


def test_an_import_wins_only_with_a_better_property(tmp_path):
    (tmp_path / "base.ttl").write_text(f'<{A}> a <{NS}K> ; {IAO} "Imported." . <{B}> {IAO} "Imported." .')
    own = f'AnnotationAssertion(rdfs:comment :A "Own.") AnnotationAssertion({IAO} :B "Own.")'
    (tmp_path / "o.ofn").write_text(functional(f"Import(<{(tmp_path / 'base.ttl').as_uri()}>) {own}"))
    assert read_ontology(tmp_path / "o.ofn").definitions == {A: "Imported.", B: "Own."}


def test_a_second_process_hands_the_definitions_over(tmp_path, monkeypatch):
    monkeypatch.setattr(ahead, "MIN_BYTES", 0)
    monkeypatch.setattr(second_process, "spare_cpus", lambda: 1)
    paths = [tmp_path / "a.ttl", tmp_path / "b.ttl"]
    for path in paths:
        path.write_text(turtle(f':A {IAO} "A pump." . :B {HAS_DEFINITION} [ rdfs:label "A lung." ] .'))
    with ahead.reading_ahead([*map(str, paths)], []) as sources:
        assert isinstance(sources[0], ahead.StartedFile)
        assert [each.definitions for each in read_ontologies(sources)] == [{A: "A pump.", B: "A lung."}] * 2


def test_definitions_are_renamed_united_and_stored_but_not_written():
    ontology = Ontology("o", classes=frozenset({A, B}), definitions={A: "b", B: "a"})
    assert renamed_ontology(ontology, lambda _: C).definitions == {C: "a"}
    other = Ontology("other", definitions={A: "other", C: "c"})
    assert union_of([ontology, other], []).definitions == {A: "b", B: "a", C: "c"}
    assert codec.decode(codec.encode(ontology).compress()) == ontology
    for name in ("o.owl", "o.ofn", "o.owx"):
        assert render_ontology(ontology, name) == render_ontology(replace(ontology, definitions={}), name)


def test_an_ontology_that_was_stored_without_definitions_has_none():
    stored = codec.Encoded('[1,{"Ontology":[["name","o"]]}]')
    assert codec.decode(stored.compress()).definitions == {}
