"""The file of removed axioms, with which `robot unmerge` takes those from an ontology and nothing else."""

import gzip
import json
import os
import re
from dataclasses import replace

import pytest

from graphrepair.errors import OutputError, UsageError
from graphrepair.formats.ontologies import parse_ontology, read_ontology
from graphrepair.formats.ontologies.excerpt import render_excerpt
from graphrepair.model import axioms as ax
from graphrepair.model.expressions import sort_key
from graphrepair.model.ontology import Ontology
from graphrepair.model.vocabulary import OBO
from tests.formats.ontologies.constructs import CONSTRUCTS, NS, A, B, C, functional, manchester, statements, turtle
from tests.support import owl_api
from tests.support.file_server import serving

EXTENSIONS = ("ofn", "owx", "ttl", "owl", "nt", "jsonld")
NOTES = 'Annotation(:p "why"@en) Annotation(rdfs:seeAlso :z) '
NOT_B = "[ owl:complementOf :B ]"
OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"


def saved(folder, name, text):
    (folder / name).write_text(text, encoding="utf-8")
    return read_ontology(folder / name)


def excerpt(ontology, name="removed.ofn", removed=None):
    """Return the file's text and the warnings. Unless told which, all statements are removed."""
    warnings = []
    chosen = statements(ontology) if removed is None else removed
    return render_excerpt([(ontology, each) for each in chosen], name, warnings.append).decode(), warnings


def axiom_lines(text):
    short = (
        text.replace(f"<{NS}", "<").replace(f"<{OBO_IN_OWL}", "<").replace(f"<{OBO}", "<").replace("^^xsd:string", "")
    )
    return [line for line in short.partition("Ontology(\n")[2].splitlines() if len(line) > 1]


def reified(subject, predicate, value, notes, node="[]", kind="Axiom"):
    parts = f"owl:annotatedSource {subject} ; owl:annotatedProperty {predicate} ; owl:annotatedTarget {value}"
    return f"{node} a owl:{kind} ; {parts} ; {notes} .\n"


def test_the_owl_api_removes_these_axioms_and_no_others(tmp_path):
    plain = {axiom: ofn for axiom, _, ofn, _ in CONSTRUCTS if "Annotation" not in ofn and ":A :A" not in ofn}
    # The tests' OWL API is older than ROBOT's. It tells "x" from "x"^^xsd:string, and misreads these data ranges.
    plain = {axiom: ofn for axiom, ofn in plain.items() if not re.search('"x|Data(Union|Intersection)Of', ofn)}
    annotated = [ofn.replace("(", f"({NOTES}", 1) if ofn.startswith("Sub") else ofn for ofn in plain.values()]
    label = 'Declaration(AnnotationProperty(:p)) AnnotationAssertion(rdfs:label :A "a"@en)'
    source = tmp_path / "source.ofn"
    source.write_text(functional("\n".join([label, *annotated])))
    cases = []
    for path in (source, *owl_api.convert_all([source])[0][:3]):
        ontology = read_ontology(path)
        for half, extension in enumerate(("ofn", "owl", "owx", "ttl")):
            removed = {*sorted(statements(ontology), key=sort_key)[half % 2 :: 2]}
            removed = {each for each in removed if not excerpt(ontology, f"r.{extension}", [each])[1]}
            assert len(removed) > 25
            file = tmp_path / f"{path.name}-removed.{extension}"
            file.write_text(excerpt(ontology, file, removed)[0])
            cases.append((path, file, statements(ontology) - removed))
    results = owl_api.unmerge_all([case[:2] for case in cases], tmp_path)
    for (_, file, kept), result in zip(cases, results, strict=True):
        assert statements(result) == kept, file.name
        assert result.labels == {A: "a"}


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_each_syntax_reads_back_and_ignores_the_order(tmp_path, extension):
    body = "\n".join(ofn.replace("(", f"({NOTES}", 1) for _, _, ofn, _ in CONSTRUCTS if "InverseOf(:r) :j" not in ofn)
    ontology = saved(tmp_path, "o.ofn", functional(body + 'AnnotationAssertion(rdfs:label :A "a")'))
    ordered = sorted(statements(ontology), key=sort_key)
    text, _ = excerpt(ontology, f"r.{extension}", ordered)
    back = saved(tmp_path, f"r.{extension}", text)
    assert (statements(back), back.labels, back.unread) == (statements(ontology), {}, {})
    assert excerpt(ontology, f"r.{extension}", ordered[::-1] * 2)[0] == text


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_no_axioms_give_an_empty_ontology(extension):
    content = render_excerpt([], f"r.{extension}.gz", pytest.fail)
    assert statements(parse_ontology(gzip.decompress(content).decode(), f"r.{extension}")) == set()


def test_an_unknown_extension_is_refused():
    with pytest.raises(UsageError, match="Cannot tell which syntax"):
        render_excerpt([], "r.txt", pytest.fail)


NESTED = {
    "ofn": functional(
        'SubClassOf(Annotation(Annotation(:q "n"@en) :p :z) Annotation(rdfs:comment "c") :A :B)'
        'SubClassOf(Annotation(:p "1"^^xsd:int) :A :B) SubClassOf(Annotation(:p "other") :A :C)'
    ),
    "omn": manchester(
        'Class: A SubClassOf: Annotations: Annotations: q "n"@en p z, rdfs:comment "c" B,'
        'Annotations: p "1"^^xsd:int B, Annotations: p "other" C'
    ),
    "ttl": turtle(
        ":A rdfs:subClassOf :B, :C .\n"
        + reified(":A", "rdfs:subClassOf", ":B", ':p :z ; rdfs:comment "c"', "_:one")
        + reified("_:one", ":p", ":z", ':q "n"@en', kind="Annotation")
        + reified(":A", "rdfs:subClassOf", ":B", ':p "1"^^xsd:int')
        + reified(":A", "rdfs:subClassOf", ":C", ':p "other"')
    ),
}
VARIANTS = [
    'SubClassOf(Annotation(:p "1"^^xsd:int) :A :B)',
    'SubClassOf(Annotation(Annotation(:q "n"@en) :p :z) Annotation(rdfs:comment "c") :A :B)',
]


@pytest.mark.parametrize("syntax", NESTED)
@pytest.mark.parametrize("by_way_of", EXTENSIONS)
def test_each_variant_has_its_annotations(tmp_path, syntax, by_way_of):
    ontology = saved(tmp_path, f"o.{syntax}", NESTED[syntax])
    text, warnings = excerpt(ontology, f"r.{by_way_of}", [ax.SubClassOf(A, B)])
    back = replace(saved(tmp_path, f"r.{by_way_of}", text), prefixes=ontology.prefixes)
    assert (axiom_lines(excerpt(back)[0]), warnings) == (VARIANTS, [])


def test_obo_qualifiers_become_the_annotations_that_robot_makes(tmp_path):
    text = """ontology: x
        idspace: dc http://purl.org/dc/terms/
        owl-axioms: Ontology(SubClassOf(Annotation(rdfs:comment "h") <http://e/A> <http://e/B>))
        [Term]
        id: X:1
        is_a: X:2 {source="a", source="b", xref="X:9", dc:creator="me"}
        relationship: part_of X:3 {gci_relation="part_of", gci_filler="X:4", comment="c", part_of="d"}
        intersection_of: X:2 {source="i"}
        intersection_of: part_of X:3 {cardinality="1", source="j"}
        [Typedef]
        id: part_of
        xref: BFO:0000050
        equivalent_to_chain: R:1 R:2
        """
    found, warnings = excerpt(saved(tmp_path, "x.obo", text.replace("        ", "")))
    assert not warnings
    assert sorted(axiom_lines(found)) == [
        'EquivalentClasses(Annotation(<source> "i") Annotation(<source> "j") '
        "ObjectIntersectionOf(ObjectExactCardinality(1 BFO:0000050 X:3) X:2) X:1)",
        'SubClassOf(Annotation(BFO:0000050 "d") Annotation(rdfs:comment "c") '
        "ObjectIntersectionOf(ObjectSomeValuesFrom(BFO:0000050 X:4) X:1) ObjectSomeValuesFrom(BFO:0000050 X:3))",
        'SubClassOf(Annotation(dc:creator "me") Annotation(<hasDbXref> "X:9") '
        'Annotation(<source> "a") Annotation(<source> "b") X:1 X:2)',
        'SubClassOf(Annotation(rdfs:comment "h") <http://e/A> <http://e/B>)',
        'SubObjectPropertyOf(Annotation(<IAO_isReversiblePropertyChain> "true") '
        "ObjectPropertyChain(R:1 R:2) BFO:0000050)",
    ]


@pytest.mark.parametrize(
    ("name", "text", "lines"),
    [
        ("o.ttl", turtle(":A rdfs:subClassOf [ owl:unionOf (:B) ] ."), ["SubClassOf(:A ObjectUnionOf(:B :B))"]),
        ("o.ofn", functional("SubClassOf(:A ObjectUnionOf(:B))"), ["SubClassOf(:A ObjectUnionOf(:B :B))"]),
        (
            "o.ofn",
            functional("ObjectPropertyAssertion(ObjectInverseOf(:r) :i :j)"),
            ["ObjectPropertyAssertion(ObjectInverseOf(:r) :i :j)"],
        ),
        (
            "o.ttl",
            turtle('[] a owl:AllDisjointClasses ; owl:members (:A :B :C) ; rdfs:label "l" .'),
            ['DisjointClasses(Annotation(rdfs:label "l") :A :B :C)'],
        ),
        (
            "o.ttl",
            turtle(f":A rdfs:subClassOf {NOT_B} ." + reified(":A", "rdfs:subClassOf", NOT_B, ":p :z")),
            ["SubClassOf(Annotation(:p :z) :A ObjectComplementOf(:B))"],
        ),
        (
            "o.ttl",
            turtle(":A owl:disjointWith :B . [] a owl:AllDisjointClasses ; owl:members (:A :B) ; :p :z ."),
            ["DisjointClasses(Annotation(:p :z) :A :B)", "DisjointClasses(:A :B)"],
        ),
        (
            "o.ttl",
            turtle(reified(":r", "owl:inverseOf", ":s", ":p :z")),
            ["InverseObjectProperties(Annotation(:p :z) :r :s)", "InverseObjectProperties(:r :s)"],
        ),
        (
            "o.ofn",
            functional('SubClassOf(Annotation(:p "a"^^xsd:string) Annotation(:p "b") :A :B)'),
            [
                'SubClassOf(Annotation(:p "a") Annotation(:p "b") :A :B)',
                'SubClassOf(Annotation(:p "a") Annotation(:p "b@"^^rdf:PlainLiteral) :A :B)',
            ],
        ),
        (
            "o.ofn",
            functional('SubClassOf(Annotation(:p "a") Annotation(:p "b") :A :B)'),
            ['SubClassOf(Annotation(:p "a") Annotation(:p "b") :A :B)'],
        ),
    ],
)
def test_the_form_is_the_one_that_the_owl_api_holds(tmp_path, name, text, lines):
    found, warnings = excerpt(saved(tmp_path, name, text))
    assert (sorted(axiom_lines(found)), warnings) == (sorted(lines), [])


BOUNDS = ":A rdfs:subClassOf [ owl:onProperty :r ; owl:minCardinality 1 ; owl:maxCardinality 2 ] ."
GRAPH = json.dumps({"graphs": [{"edges": [{"sub": "X:1", "pred": "is_a", "obj": "X:2"}]}]})
OTHER = "reads as another axiom"


@pytest.mark.parametrize(
    ("name", "text", "output", "words"),
    [
        ("o.ofn", functional("ClassAssertion(:A _:x)"), "ofn", "anonymous individual"),
        ("o.ofn", functional("SubClassOf(Annotation(:p _:x) :A :B)"), "owx", "`A SubClassOf B` from .*anonymous"),
        ("o.ofn", functional("SubClassOf(:A <http://e/a b>)"), "ofn", "an IRI is relative or not valid"),
        ("o.ofn", functional("DisjointClasses(:A :A)"), "ofn", OTHER),
        ("o.ofn", functional("SubObjectPropertyOf(ObjectPropertyChain(:r) :s)"), "ofn", OTHER),
        ("o.ofn", functional("SubClassOf(:A ObjectUnionOf(:B :B))"), "owx", "OWL/XML cannot keep.* as .ofn"),
        ("o.ofn", functional("SubClassOf(:A :B) SubClassOf(Annotation(:p :z) :A :B)"), "ttl", "Turtle cannot keep"),
        ("o.ttl", turtle(BOUNDS), "ofn", OTHER),
        ("o.ttl", turtle(":d a owl:InverseFunctionalProperty ."), "ofn", OTHER),
        ("o.ttl", turtle(":u rdfs:domain :A ."), "ofn", "`u Domain A` from .* does not declare"),
        ("o.obo", "[Term]\nid: X:1\nintersection_of: X:2\n", "ofn", OTHER),
        ("o.obo", "[Term]\nid: X:1\nis_a: X:2\n[Instance]\nid: X:3\n", "ofn", r"\[Instance\] stanza in line 4"),
        ("o.json", GRAPH, "ofn", "does not read OBO Graphs"),
    ],
)
def test_a_warning_tells_what_may_stay(tmp_path, name, text, output, words):
    (warning,) = excerpt(saved(tmp_path, name, text), f"r.{output}")[1]
    assert re.search(words, warning), warning


def test_rdf_does_not_split_an_equivalence_into_other_axioms(tmp_path):
    ontology = saved(tmp_path, "o.ofn", functional("EquivalentClasses(:A :B :C) EquivalentClasses(:A :B)"))
    text, (warning,) = excerpt(ontology, "r.ttl", [ax.EquivalentClasses((A, B, C))])
    assert "equivalentClass" not in text
    assert "Write the removed axioms as .ofn" in warning


def test_rdf_xml_refuses_a_property_that_has_no_xml_name(tmp_path):
    ontology = saved(tmp_path, "o.ofn", functional("SubClassOf(Annotation(<http://e/1> :z) :A :B)"))
    with pytest.raises(OutputError, match="no XML name"):
        excerpt(ontology, "r.owl")


def test_an_axiom_of_an_import_is_quoted_from_there(tmp_path):
    imported = "Ontology(<http://e/base.ofn> SubClassOf(Annotation(:p :z) :A :B) SubClassOf(:A :C))"
    (tmp_path / "base.ofn").write_text(f"Prefix(:=<{NS}>) {imported}")
    ontology = saved(tmp_path, "o.ofn", functional("Import(<http://e/base.ofn>) SubClassOf(:A :C) SubClassOf(:B :C)"))
    text, (warning,) = excerpt(ontology)
    assert "SubClassOf(Annotation(:p :z) :A :B)" in text
    assert "remove `A SubClassOf B` and `A SubClassOf C` from" in warning
    assert f"the import {tmp_path / 'base.ofn'}. Unmerge" in warning
    (tmp_path / "base.ofn").unlink()
    assert excerpt(ontology)[1] == [warning]


def test_without_its_source_an_axiom_is_written_plain(tmp_path):
    ontology = saved(tmp_path, "o.ofn", functional("SubClassOf(Annotation(:p :z) :A :B)"))
    (tmp_path / "o.ofn").write_text(functional(""))
    (tmp_path / "broken.ofn").write_text("Ontology(")
    os.mkfifo(tmp_path / "pipe")
    gone = [replace(ontology, location=str(tmp_path / name)) for name in ("absent", "broken.ofn", "pipe")]
    in_memory = Ontology("o", axioms=ontology.axioms, prefixes=ontology.prefixes)
    for each, words in [(ontology, "has changed"), *((each, "cannot be read again") for each in (*gone, in_memory))]:
        text, (warning,) = excerpt(each)
        assert axiom_lines(text) == ["SubClassOf(:A :B)"]
        assert words in warning


def test_only_a_url_that_was_given_is_downloaded_again(tmp_path):
    import owlready2

    (tmp_path / "o.ofn").write_text(functional("SubClassOf(Annotation(:p :z) :A :B)"))
    with serving(tmp_path) as (address, asked):
        text, warnings = excerpt(read_ontology(f"{address}/o.ofn"))
        assert (axiom_lines(text), warnings) == (["SubClassOf(Annotation(:p :z) :A :B)"], [])
        held = owlready2.World().get_ontology(f"{address}/held.owl")
        with held:
            type("B", (type("A", (owlready2.Thing,), {}),), {})
        (warning,) = excerpt(read_ontology(held))[1]
    assert "cannot be read again" in warning
    assert asked == ["/o.ofn", "/o.ofn"]
