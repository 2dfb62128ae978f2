from graphrepair.formats.ontologies import parse_ontology, read_ontology
from graphrepair.model.input_file import InputFile
from graphrepair.model.vocabulary import OBO
from tests.formats.ontologies.constructs import A, turtle

PREFIX = f"Prefix(:=<{OBO}X_>)"


def test_each_file_says_what_it_gave(tmp_path):
    root, part = tmp_path / "root.ofn", tmp_path / "part.obo"
    root.write_text(f"""{PREFIX} Ontology(Import(<part.obo>) Import(<urn:lost>) Declaration(Class(:0))
        SubClassOf(:1 :2) SubClassOf(:1 :2) AnnotationAssertion(rdfs:label :3 "three") DisjointClasses(:4 :9)
        EquivalentClasses(:0 :4) EquivalentClasses(:5 ObjectComplementOf(:2)) ClassAssertion(:0 :i) DLSafeRule())""")
    terms = "".join(f"[Term]\nid: X:{number}\n" for number in range(1, 6))
    macro = '[Typedef]\nid: r\nexpand_expression_to: "s some ?Y" []'
    part.write_text(f"ontology: x\ntreat-xrefs-as-is_a: Y\n{terms}is_a: X:8\n{macro}")
    ontology = read_ontology(root)
    left_out = {"SWRL rule": 1, "fact about individuals": 1, "import that was not found": 1}
    assert ontology.files == (
        InputFile(str(root), "functional syntax", 5, left_out),
        InputFile(str(part), "OBO", 7, {"treat-xrefs-as line": 1}),
    )
    assert ontology.imported_classes == {OBO + "X_2", OBO + "X_4", OBO + "X_8"}
    assert ontology.undeclared_classes == {OBO + "X_8", OBO + "X_9"}


def test_a_clean_file_leaves_nothing_out():
    ontology = parse_ontology(turtle(":B a owl:Class ; rdfs:subClassOf :A, owl:Thing .", declared=False), "o.ttl")
    assert [each[1:] for each in ontology.files] == [("Turtle", 3, {})]
    assert (ontology.imported_classes, ontology.undeclared_classes) == (set(), {A})
