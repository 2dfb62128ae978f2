"""never_in_taxon, present_in_taxon and only_in_taxon, in each of their spellings."""

import json

import pytest

import graphrepair
from graphrepair.formats.ontologies import read_ontology
from graphrepair.model.alignment import Mapping
from graphrepair.store.codec import decode, encode
from tests.support import hermit
from tests.support.taxa import IN, NEVER, OBO, ONLY, PART_OF, PRESENT, SYNTAXES, iri, witness, write

SAME = Mapping(iri("SP:1"), iri("GEN:1"))
BOTH = (iri("GEN:1"), iri("SP:1"))
FISH = "[Term]\nid: TX:1\nname: fish\n"
METADATA, CLASS_LEVEL = "is_metadata_tag: true\n", "is_class_level: true\n"
PREFIXES = f"""PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX s: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX o: <{OBO}>
"""
INSIDE = "[a owl:Restriction; owl:onProperty o:RO_0002162; owl:someValuesFrom ?t]"
ELSEWHERE = "[a owl:Restriction; owl:onProperty o:RO_0002162; owl:someValuesFrom [a owl:Class; owl:complementOf ?t]]"


def typedef(name, *lines, xref=None):
    return f"[Typedef]\nid: {name}\n" + (f"xref: {xref}\n" if xref else "") + "".join(lines)


@pytest.fixture
def files(tmp_path):
    """Writes the general ontology, with clauses for its udder, and a specific one whose papilla is in a fish."""

    def make(general, specific=f"relationship: {IN} TX:1\n", header=""):
        paths = [tmp_path / "gen.obo", tmp_path / "sp.obo"]
        paths[0].write_text(f"ontology: gen\n{header}{FISH}[Term]\nid: GEN:1\nname: udder\n{general}")
        paths[1].write_text(f"ontology: sp\n[Term]\nid: SP:1\nname: papilla\n{specific}")
        return paths

    return make


def functional(folder, body, name="extra.ofn"):
    (folder / name).write_text(f"Prefix(o:=<{OBO}>)\nOntology(<http://example.org/{name}>\n{body}\n)")
    return folder / name


def defining(folder, relation, template):
    how = "OMO_0002000" if "CONSTRUCT" in template else "IAO_0000425"
    text = template.replace('"', '\\"')
    return functional(folder, f'AnnotationAssertion(o:{how} <{iri(relation)}> "{text}")', "ro.ofn")


@pytest.mark.parametrize("tag", ["relationship", "property_value"])
@pytest.mark.parametrize(
    ("name", "declaration"),
    [
        (NEVER, ""),
        (NEVER, typedef(NEVER, METADATA)),
        ("never_in_taxon", ""),
        ("never_in_taxon", typedef("never_in_taxon", METADATA)),
        ("never_in_taxon", typedef("never_in_taxon", xref=NEVER)),
        ("never_in_taxon", typedef("never_in_taxon", CLASS_LEVEL, xref=NEVER)),
        ("never_in_taxon", typedef("never_in_taxon", METADATA, CLASS_LEVEL, xref=NEVER)),
        ("absent_from", typedef("absent_from", METADATA, xref=NEVER)),
    ],
)
def test_never_in_taxon_in_an_obo_file(files, tag, name, declaration):
    result = graphrepair.check(files(f"{tag}: {name} TX:1\n{declaration}"), SAME)
    assert result.unsatisfiable == BOTH and result.complete


@pytest.mark.parametrize("syntax", SYNTAXES)
@pytest.mark.parametrize(("taxon", "unsatisfiable"), [("TX:1", BOTH), ("TX:2", ())])
def test_never_in_taxon_in_a_file_of_its_own(files, tmp_path, syntax, taxon, unsatisfiable):
    constraints = write(tmp_path / f"constraints.{syntax}", [("GEN:1", NEVER, taxon)])
    assert graphrepair.check([*files(""), constraints], SAME).unsatisfiable == unsatisfiable


@pytest.mark.parametrize(
    "statement",
    [
        'AnnotationAssertion(o:RO_0002161 o:GEN_1 "TX:1")',
        f'AnnotationAssertion(o:RO_0002161 o:GEN_1 " {OBO}TX_1"^^xsd:anyURI)',
        "ObjectPropertyAssertion(o:RO_0002161 o:GEN_1 o:TX_1)",
        "SubClassOf(o:GEN_1 ObjectHasValue(o:RO_0002161 o:TX_1))",
        "SubClassOf(o:GEN_1 ObjectIntersectionOf(o:GEN_2 ObjectSomeValuesFrom(o:RO_0002161 o:TX_1)))",
        "SubClassOf(ObjectIntersectionOf(o:GEN_1 o:SP_1) ObjectSomeValuesFrom(o:RO_0002161 o:TX_1))",
    ],
)
def test_never_in_taxon_in_owl(files, tmp_path, statement):
    result = graphrepair.check([*files(""), functional(tmp_path, statement)], SAME)
    assert result.unsatisfiable == BOTH and "unexpanded macro" not in result.ignored_axioms


def test_a_constraint_in_an_import_counts(files, tmp_path):
    write(tmp_path / "constraints.obo", [("GEN:1", NEVER, "TX:1")])
    assert graphrepair.check(files("", header="import: constraints.obo\n"), SAME).unsatisfiable == BOTH


@pytest.mark.parametrize(
    "clause",
    [
        f"relationship: {ONLY} TX:1\n",
        f"property_value: {ONLY} TX:1\n",
        "relationship: in_taxon TX:1\n",
        "relationship: only_in_taxon TX:1\n" + typedef("only_in_taxon", CLASS_LEVEL),
        "relationship: in_taxon TX:1\n" + typedef("in_taxon", CLASS_LEVEL, xref=IN),
        "relationship: native_to TX:1\n" + typedef("native_to", f"is_a: {IN}\n"),
        f"intersection_of: SP:2\nintersection_of: {IN} TX:1\n",
    ],
)
def test_the_graph_sees_each_way_to_be_in_a_taxon(files, clause):
    result = graphrepair.check(files(f"property_value: {NEVER} TX:1\n", clause), SAME, logic="dl-lite")
    assert result.unsatisfiable == BOTH


def test_a_relation_that_is_read_by_name_is_pointed_out(files):
    (warning,) = graphrepair.check(files("relationship: never_in_taxon TX:1\n"), SAME).warnings
    assert "never_in_taxon as RO:0002161" in warning and "xref" in warning


def test_class_level_relations_meet_at_a_taxon_that_nothing_declares(files):
    clauses = (f"relationship: {name} TX:2\n" + typedef(name, CLASS_LEVEL) for name in (NEVER, ONLY))
    assert graphrepair.check(files(*clauses), SAME).unsatisfiable == BOTH


def test_an_organism_is_not_taken_for_a_taxon(files, tmp_path):
    one = functional(tmp_path, "SubClassOf(o:SP_1 ObjectHasValue(o:RO_0002162 o:nemo))")
    graphrepair.repair([*files(f"property_value: {NEVER} TX:1\n", ""), one], SAME, merged=tmp_path / "merged.ofn")
    assert OBO + "nemo" not in read_ontology(tmp_path / "merged.ofn").classes


def test_the_explanation_names_the_constraint(files):
    (conflict,) = graphrepair.check(files(f"property_value: {NEVER} TX:1\n"), SAME).conflicts
    assert "gen:udder SubClassOf gen:'never in taxon fish'" in conflict.axioms
    assert "'never in taxon fish'" in conflict.summary and len(conflict.paths) == 2


def test_a_part_is_not_in_the_taxon_either(files):
    chain = typedef(IN, f"holds_over_chain: {PART_OF} {IN}\n")
    part = f"[Term]\nid: GEN:2\nrelationship: {PART_OF} GEN:1\n[Term]\nid: TX:1\nis_a: TX:0\n"
    paths = files(f"property_value: {NEVER} TX:1\n{part}{chain}")
    assert iri("SP:1") in graphrepair.check(paths, Mapping(iri("SP:1"), iri("GEN:2"))).unsatisfiable


@pytest.mark.parametrize("clause", [f"property_value: {PRESENT} TX:1\n", "relationship: present_in_taxon TX:1\n"])
def test_present_in_taxon_clashes_through_its_witness(files, clause):
    paths = files(f"property_value: {NEVER} TX:1\n", clause)
    result = graphrepair.check(paths, SAME)
    assert result.unsatisfiable == (witness("SP:1", "TX:1"),) and result.complete
    assert result.conflicts[0].summary.startswith("sp:'papilla present in taxon fish' would have to be both")
    assert graphrepair.check(paths, SAME._replace(relation=">")).coherent_before


def test_a_witness_is_no_merge(files):
    paths = files(f"property_value: {PRESENT} TX:1\n", f"property_value: {PRESENT} TX:1\nrelationship: {IN} TX:1\n")
    result = graphrepair.check(paths, SAME, forbid_merges=True)
    assert result.coherent_before and not result.merges


@pytest.mark.parametrize("logic", ["owl", "dl-lite"])
@pytest.mark.parametrize("keeps_annotations", [True, False])
def test_an_expanded_ontology_gives_the_same_result(files, tmp_path, logic, keeps_annotations):
    constraints = f"property_value: {NEVER} TX:1\n", f"property_value: {PRESENT} TX:1\n"
    expansion = f"""DisjointClasses(o:GEN_1 ObjectSomeValuesFrom(o:RO_0002162 o:TX_1))
        SubClassOf(o:GEN_1 ObjectSomeValuesFrom(o:RO_0002162 ObjectComplementOf(o:TX_1)))
        SubClassOf(<{witness("SP:1", "TX:1")}> o:SP_1)
        SubClassOf(<{witness("SP:1", "TX:1")}> ObjectSomeValuesFrom(o:RO_0002162 o:TX_1))"""
    plain = graphrepair.check(files(*constraints), SAME, logic=logic)
    paths = [*files(*constraints if keeps_annotations else ("", "")), functional(tmp_path, expansion)]
    result = graphrepair.check(paths, SAME, logic=logic)
    assert result.unsatisfiable == plain.unsatisfiable == (witness("SP:1", "TX:1"),)
    assert [each.mappings for each in result.conflicts] == [(SAME,)]


@pytest.mark.parametrize(
    "template",
    [
        "Class: ?X DisjointWith: RO_0002162 some ?Y ",
        "RO_0002162 only (not ?Y)",
        f"Class: ?X SubClassOf: not (<{iri(IN)}> some ?Y)",
        f"Class: <http://www.w3.org/2002/07/owl#Nothing> EquivalentTo: ?X and ({iri(IN)} some ?Y)",
        f"{PREFIXES}CONSTRUCT {{?c owl:disjointWith {INSIDE}; s:subClassOf {ELSEWHERE}}} WHERE {{?c o:RO_0002161 ?t}}",
    ],
)
def test_a_definition_that_says_the_standard_thing_is_expanded(files, tmp_path, template):
    result = graphrepair.check([*files(f"property_value: {NEVER} TX:1\n"), defining(tmp_path, NEVER, template)], SAME)
    assert result.unsatisfiable == BOTH and result.complete


@pytest.mark.parametrize(
    "template",
    [
        "Class: ?X DisjointWith: BFO_0000050 some ?Y",
        "Class: ?Y DisjointWith: RO_0002162 some ?X",
        "Class: ?X SubClassOf: RO_0002162 some (not ?Y)",
        "Class: ?X DisjointWith: RO_0002162 some ?Y SubClassOf: ?Y",
        "ask the editors (",
        "",
        f"{PREFIXES}CONSTRUCT {{?c owl:disjointWith {INSIDE}}} WHERE {{?t o:RO_0002161 ?c}}",
        f"{PREFIXES}CONSTRUCT {{?c owl:disjointWith {INSIDE}}} WHERE {{?c o:RO_0002161 ?t . FILTER(?t != o:TX_1)}}",
        f"{PREFIXES}CONSTRUCT {{?c owl:disjointWith {INSIDE}}} WHERE {{?c o:RO_0002174 ?t}}",
    ],
)
def test_another_definition_is_counted_and_not_expanded(files, tmp_path, template):
    result = graphrepair.check([*files(f"property_value: {NEVER} TX:1\n"), defining(tmp_path, NEVER, template)], SAME)
    assert result.coherent_before and result.ignored_axioms == {"unexpanded macro": 1}
    assert "never_in_taxon (RO:0002161, 1 use)" in result.warnings[0]


def test_an_ontology_keeps_its_own_definition(files, tmp_path):
    own = typedef(NEVER, METADATA, 'expand_assertion_to: "Class: ?X DisjointWith: RO_0002162 some ?Y" []\n')
    other = defining(tmp_path, NEVER, "Class: ?X DisjointWith: ?Y")
    assert graphrepair.check([*files(f"relationship: {NEVER} TX:1\n{own}"), other], SAME).unsatisfiable == BOTH


def test_the_usual_definition_of_present_in_taxon_is_expanded(files, tmp_path):
    made, bound = f"?w s:label ?l; s:subClassOf ?c, {INSIDE} .", 'BIND(IRI(CONCAT("urn:(", MD5(STR(?c)))) AS ?w)'
    definition = defining(tmp_path, PRESENT, f"{PREFIXES}CONSTRUCT {{{made}}} WHERE {{?c o:RO_0002175 ?t . {bound}}}")
    paths = files(f"property_value: {NEVER} TX:1\n", f"property_value: {PRESENT} TX:1\n")
    result = graphrepair.check([*paths, definition], SAME)
    assert not result.coherent_before and result.complete


@pytest.mark.parametrize(
    "statement",
    [
        'AnnotationAssertion(o:RO_0002161 o:GEN_1 "most fishes")',
        "AnnotationAssertion(o:RO_0002161 o:GEN_1 _:fish)",
        "AnnotationAssertion(o:RO_0002175 o:RO_0002162 o:TX_1)",
        "AnnotationAssertion(o:RO_0002162 o:GEN_1 o:TX_1)",
        "SubClassOf(o:GEN_1 ObjectAllValuesFrom(o:RO_0002161 o:TX_1))",
        "SubClassOf(o:GEN_1 ObjectSomeValuesFrom(o:has ObjectSomeValuesFrom(o:RO_0002161 o:TX_1)))",
        "EquivalentClasses(o:GEN_2 ObjectIntersectionOf(o:GEN_3 ObjectSomeValuesFrom(o:RO_0002161 o:TX_1)))",
    ],
)
def test_a_constraint_without_a_clear_meaning_is_counted(files, tmp_path, statement):
    result = graphrepair.check([*files(""), functional(tmp_path, statement)], SAME)
    assert result.coherent_before and result.ignored_axioms == {"unexpanded macro": 1}
    assert "extra.ofn has taxon constraints that are not expanded" in result.warnings[0]


@pytest.mark.needs("java")
@pytest.mark.parametrize("name", ["merged.owl", "merged.ofn"])
def test_a_repair_is_verified_and_its_merged_ontology_holds_the_expansion(files, tmp_path, name):
    paths = files(f"property_value: {NEVER} TX:1\n", f"property_value: {PRESENT} TX:1\n")
    result = graphrepair.repair(paths, SAME, verify=True, merged=tmp_path / name)
    assert result.verified and SAME not in result.revised
    assert not hermit.unsatisfiable(files=[tmp_path / name])
    assert graphrepair.check(tmp_path / name, SAME).unsatisfiable == (witness("SP:1", "TX:1"),)


def test_the_command_fails_on_a_broken_constraint(files, cli, tmp_path):
    (tmp_path / "m.tsv").write_text(f"SrcEntity\tTgtEntity\tScore\n{SAME.subject}\t{SAME.object}\t1\n")
    done = cli("check", *files(f"property_value: {NEVER} TX:1\n"), "-a", tmp_path / "m.tsv", "--json")
    assert done.returncode == 1 and json.loads(done.stdout)["complete"]


def test_constraints_are_stored_as_they_were_read(files):
    ontology = read_ontology(files(f"property_value: {NEVER} TX:1\nproperty_value: seen_in TX:1\n")[0])
    assert ontology.macros.constraints == ((iri("GEN:1"), iri(NEVER), iri("TX:1")),)
    assert decode(encode(ontology).compress()).macros == ontology.macros
