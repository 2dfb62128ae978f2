"""A macro that is used and not expanded makes the result incomplete."""

import json

import pytest

import graphrepair
from graphrepair.formats.ontologies import read_ontology
from graphrepair.model.alignment import Mapping
from graphrepair.model.expressions import ObjectIntersectionOf, unordered
from tests.support.taxa import NEVER, OBO, iri, some

SAME = Mapping(iri("A:1"), iri("B:1"))
EXPRESSION = '[Typedef]\nid: R:1\nname: touches\nexpand_expression_to: "BFO_0000051 some ?Y" []\n'
ASSERTION = """[Typedef]\nid: R:1\nname: touches\nis_metadata_tag: true
expand_assertion_to: "Class: ?X DisjointWith: BFO_0000050 some ?Y" []\n"""
CONSTRUCT = """[Typedef]\nid: R:1\nname: touches\nis_metadata_tag: true
property_value: OMO:0002000 "CONSTRUCT { ?x a ?y }\\nWHERE { ?x ?p ?y }" xsd:string\n"""
DEFINITIONS = pytest.mark.parametrize("definition", [EXPRESSION, ASSERTION, CONSTRUCT], ids=["some", "note", "query"])


@pytest.fixture
def files(tmp_path):
    def make(first="", second="", header=""):
        paths = [tmp_path / "a.obo", tmp_path / "b.obo"]
        paths[0].write_text(f"ontology: a\n{header}[Term]\nid: A:2\ndisjoint_from: A:1\n[Term]\nid: A:1\n{first}")
        paths[1].write_text(f"ontology: b\n[Term]\nid: B:1\n{second}")
        return paths

    return make


def left_out(result):
    return [each.left_out.get("unexpanded macro", 0) for each in result.inputs]


@DEFINITIONS
def test_a_definition_that_nothing_uses_changes_nothing(files, definition):
    result = graphrepair.check(files(definition + "is_transitive: true\nis_a: R:2\n"), SAME)
    assert result.complete and not result.warnings and not any(left_out(result))


@DEFINITIONS
@pytest.mark.parametrize("tag", ["relationship", "property_value"])
@pytest.mark.parametrize("in_the_same_file", [True, False])
def test_each_use_is_counted_for_the_file_that_has_it(files, definition, tag, in_the_same_file):
    uses = f"{tag}: R:1 A:2\n{tag}: R:1 A:3\n"
    result = graphrepair.check(files(uses + definition) if in_the_same_file else files(uses, definition), SAME)
    assert not result.complete and result.ignored_axioms == {"unexpanded macro": 2}
    assert left_out(result) == [2, 0, 0]
    (warning,) = result.warnings
    assert "a.obo uses macros that are not expanded: touches (R:1, 2 uses)" in warning and "robot expand" in warning


def test_a_definition_in_an_import_holds(files, tmp_path):
    (tmp_path / "relations.obo").write_text(ASSERTION)
    result = graphrepair.check(files("relationship: R:1 A:2\n", header="import: relations.obo\n"), SAME)
    assert result.ignored_axioms == {"unexpanded macro": 1} and left_out(result) == [1, 0, 0, 0]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("c.ofn", "SubClassOf(ObjectSomeValuesFrom(o:R_2 ObjectAllValuesFrom(ObjectInverseOf(o:R_1) o:A_1)) o:A_3)"),
        ("c.ofn", "ObjectPropertyAssertion(o:R_1 o:A_1 o:A_2) Declaration(Class(o:A_1))"),
        ("c.ttl", "o:A_1 a owl:Class; o:R_1 o:A_2 ."),
        (
            "c.ttl",
            """o:A_1 a owl:Class; o:R_1 o:A_2 .
            [] a owl:Axiom; owl:annotatedSource o:A_1; owl:annotatedProperty o:R_1; owl:annotatedTarget o:A_2 .""",
        ),
    ],
)
def test_a_use_in_owl_counts_once(files, tmp_path, name, text):
    turtle = f"PREFIX o: <{OBO}>\nPREFIX owl: <http://www.w3.org/2002/07/owl#>\n{text}"
    (tmp_path / name).write_text(turtle if name.endswith("ttl") else f"Prefix(o:=<{OBO}>)\nOntology({text})")
    assert graphrepair.check([*files(EXPRESSION), tmp_path / name], SAME).ignored_axioms == {"unexpanded macro": 1}


@pytest.mark.parametrize(
    "mapping",
    [
        Mapping(iri("B:1"), ObjectIntersectionOf(unordered([iri("A:1"), some("R:1", iri("A:2"))]))),
        Mapping(iri("B:1"), some(NEVER, iri("A:2")), "<"),
        Mapping(iri("R:2"), iri("R:1")),
    ],
)
def test_a_use_in_a_mapping_counts(files, mapping):
    result = graphrepair.check(files(EXPRESSION, "[Typedef]\nid: R:2\n"), [SAME, mapping])
    assert result.ignored_axioms == {"unexpanded macro": 1} and left_out(result) == [1, 0, 0]
    assert result.warnings[0].startswith("The mappings use macros")


def test_the_command_says_so_and_fails_under_strict(files, cli, tmp_path):
    (tmp_path / "m.tsv").write_text(f"SrcEntity\tTgtEntity\tScore\n{SAME.subject}\t{SAME.object}\t1\n")
    arguments = ["check", *files("relationship: R:1 A:2\n" + ASSERTION), "-a", tmp_path / "m.tsv"]
    done = cli(*arguments)
    assert done.returncode == 0 and "No conflict found" in done.stdout
    assert "a conflict may be missed: 1 unexpanded macro." in done.stdout and "--verify" not in done.stdout
    done = cli(*arguments, "--strict", "--json")
    assert done.returncode == 4 and json.loads(done.stdout)["inputs"][0]["left_out"] == {"unexpanded macro": 1}


def test_macros_follow_a_renaming(files):
    path = files(f"relationship: R:1 A:2\nproperty_value: S:1 A:2\nproperty_value: {NEVER} R:9\n{ASSERTION}")[0]
    macros = read_ontology(path).macros.renamed(lambda each: each.replace("/R_", "/S_"))
    assert macros.defined == {iri("S:1")} and dict(macros.annotations)[iri("S:1")] == 2
    assert macros.constraints == ((iri("A:1"), iri(NEVER), iri("S:9")),)
