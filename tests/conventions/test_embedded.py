"""--embedded and --xref: what the annotations of an ontology mean, and the account of those that mean nothing."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import given
from hypothesis import strategies as st

from graphrepair import check
from graphrepair.conventions.interpretation import interpret
from graphrepair.conventions.options import conventions_of
from graphrepair.errors import InputError, UsageError
from graphrepair.formats.alignments import parse_alignment
from graphrepair.formats.inputs import read_inputs
from graphrepair.formats.ontologies import read_ontologies
from graphrepair.model.alignment import Mapping
from graphrepair.model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom, unordered
from graphrepair.model.skipping import NEGATED
from graphrepair.model.vocabulary import OBO
from tests.support.obo_files import CROSS, EXACT, iri, obo, sssom

TERM, PUMP, LUMEN, PART_OF = map(iri, ("ZZ:1", "AA:1", "AA:2", "BFO:0000050"))
PART_OF_STANZA = "[Typedef]\nid: part_of\nxref: BFO:0000050\n"
EQUIVALENT = "treat-xrefs-as-equivalent: AA"
ANOTHER = "ZZ:9; valve; property_value: skos:closeMatch AA:1"  # so that there is a row in any case


@pytest.fixture
def aa(tmp_path):
    return obo(tmp_path, "aa", "AA:1; pump", "AA:2; lumen; disjoint_from: AA:1")


def interpreted(ontologies, predicates=None, **options):
    conventions = conventions_of({"embedded": True, **options})
    return interpret(read_inputs(ontologies, [], conventions=conventions, predicates=predicates), predicates)


@pytest.fixture
def embedded(aa, tmp_path):
    """Returns the embedded alignment, as it is meant, of an ontology whose first term has these lines."""

    def read(*lines, header="", rest="", **options):
        own = obo(tmp_path, "zz", "; ".join(["ZZ:1; pump", *lines]), ANOTHER, header=header, rest=rest)
        return interpreted([own, aa], **options).alignments[-1]

    return read


def axioms(alignment):
    return [row.mapping[:3] for row in alignment.rows if not row.skipped]


def narrowed(genus, role=PART_OF):
    return ObjectIntersectionOf(unordered([genus, ObjectSomeValuesFrom(role, iri("TX:1"))]))


@pytest.mark.parametrize(
    ("header", "axiom", "predicate"),
    [
        ("equivalent: AA", (TERM, PUMP, "="), EXACT),
        ("is_a: AA", (TERM, PUMP, "<"), "skos:broadMatch"),
        ("has-subclass: AA", (TERM, PUMP, ">"), "skos:narrowMatch"),
        ("genus-differentia: AA part_of TX:1", (TERM, narrowed(PUMP), "="), CROSS),
        ("reverse-genus-differentia: AA part_of TX:1 ! fish", (narrowed(TERM), PUMP, "="), CROSS),
        ("relationship: AA part_of", (TERM, ObjectSomeValuesFrom(PART_OF, PUMP), "<"), "BFO:0000050"),
    ],
)
def test_each_header_has_the_meaning_that_obo_gives_it(embedded, header, axiom, predicate):
    alignment = embedded('xref: AA:1 "a pump" ! pump', header="treat-xrefs-as-" + header, rest=PART_OF_STANZA)
    assert axioms(alignment) == [axiom]
    assert f"ZZ:1\tpump\t{predicate}\tAA:1\tpump\t" in alignment.text
    assert "under treat-xrefs-as-" + header.removesuffix(" ! fish") in alignment.text


@pytest.mark.parametrize(
    ("name", "stanza", "role"),
    [
        ("part_of", "id: part_of", OBO + "zz#part_of"),
        ("part_of", "id: part_of\nxref: OBO_REL:part_of\nxref: RO:7", iri("RO:7")),
        ("lies_in", "id: XX:5\nname: lies in", iri("XX:5")),
        ("XX:5", "id: other", iri("XX:5")),
        ("part_of", "id: other", PART_OF),
    ],
)
def test_the_relation_of_a_header_is_found(embedded, name, stanza, role):
    header = f"treat-xrefs-as-genus-differentia: AA {name} TX:1"
    assert axioms(embedded("xref: AA:1", header=header, rest=f"[Typedef]\n{stanza}\n")) == [
        (TERM, narrowed(PUMP, role), "=")
    ]


@pytest.mark.parametrize("kind", ["is_metadata_tag", "is_class_level"])
def test_a_relation_between_classes_makes_no_restriction(embedded, kind):
    stanza = f"[Typedef]\nid: akin\n{kind}: true\n"
    alignment = embedded("xref: AA:1", header="treat-xrefs-as-relationship: AA akin", rest=stanza)
    assert (axioms(alignment), len(alignment.rows)) == ([], 2)


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("treat-xrefs-as-equivalant: AA", "is no header of OBO"),
        ("treat_xrefs_as_equivalent: AA", "is no header of OBO"),
        ("treat-xrefs-as-equivalent:", "should have the value PREFIX,"),
        ("treat-xrefs-as-equivalent: AA BB", "should have the value PREFIX,"),
        ("treat-xrefs-as-is_a: AA:1", "should have the value PREFIX,"),
        ("treat-xrefs-as-genus-differentia: AA part_of", "PREFIX RELATION CLASS"),
        ("treat-xrefs-as-genus-differentia: AA part_of fish", "names fish"),
        ("treat-xrefs-as-relationship: AA nowhere", "names nowhere"),
        (EQUIVALENT + "\ntreat-xrefs-as-is_a: AA", "contradicts " + EQUIVALENT),
    ],
)
def test_a_faulty_header_is_not_applied_and_counts_as_unread(embedded, header, cause):
    alignment = embedded("xref: AA:1", header=header)
    assert (axioms(alignment), sum(alignment.unread.values())) == ([], 1)
    assert cause in alignment.warnings[0]
    assert "zz.obo (line " in alignment.warnings[0]


def test_the_xrefs_of_relations_are_mappings_between_relations(tmp_path):
    stanzas = "[Typedef]\nid: near\nxref: RO:1\nxref: BFO:2\nxref: BFO:404\nxref: AA:r\nxref: BB:r\n"
    header = "treat-xrefs-as-is_a: AA\ntreat-xrefs-as-relationship: BB near"
    other = obo(tmp_path, "aa", rest="[Typedef]\nid: AA:r\n[Typedef]\nid: BFO:2\n")
    alignment = interpreted([obo(tmp_path, "zz", header=header, rest=stanzas), other]).alignments[-1]
    assert axioms(alignment) == [(iri("RO:1"), iri("AA:r"), "<"), (iri("RO:1"), iri("BFO:2"), "=")]
    assert alignment.left_out == {
        "xref that is not between classes, under a header about classes": 1,
        "xref that names its own term": 1,
        "xref to BFO with no stated meaning": 1,
    }


def qualified(*values):
    return "xref: AA:1 {" + ", ".join(f'source="{each}"' for each in ("DOID:7", "MONDO:0000001", *values)) + "}"


@pytest.mark.parametrize("options", [{}, {"header": "treat-xrefs-as-is_a: AA"}, {"xref": "AA=>"}], ids=str)
@pytest.mark.parametrize(
    ("values", "relation"),
    [
        ("equivalentTo", "="),
        ("EquivalentTo preferredExternal kboom-pr-1.00", "="),
        ("equivalentTo notFoundInDiseaseSubset", "="),
        ("mondoIsNarrowerThanSource", "<"),
        ("subClassOf mondoIsNarrowerThanSource", "<"),
        ("mondoIsBroaderThanSource", ">"),
        ("superClassOf", ">"),
        ("relatedTo", "skos:relatedMatch"),
        ("relatedTo notFoundInDiseaseSubset", "skos:relatedMatch"),
        ("includedEntryInOMIM", "skos:relatedMatch"),
        ("directSiblingOf", "skos:closeMatch"),
    ],
)
def test_a_qualifier_wins_over_header_and_option(embedded, values, relation, options):
    alignment = embedded(qualified(*(f"MONDO:{each}" for each in values.split())), **options)
    assert (alignment.rows[0].mapping[:3], alignment.left_out) == ((TERM, PUMP, relation), {})
    assert bool(alignment.rows[0].skipped) == relation.startswith("skos")


@pytest.mark.parametrize(
    "value", ["equivalentObsolete", "obsoleteEquivalent", "obsoleteEquivalentObsolete", "notFoundInDiseaseSubset"]
)
def test_a_qualifier_that_rules_an_axiom_out_is_counted(embedded, value):
    alignment = embedded(qualified(f"MONDO:{value}"), header=EQUIVALENT, xref="AA==")
    assert (axioms(alignment), alignment.unread) == ([], {})
    assert alignment.left_out == {f"xref qualified as MONDO:{value}": 1}


@pytest.mark.parametrize(
    ("lines", "kind"),
    [
        ([qualified("MONDO:equivalentTo", "MONDO:relatedTo")], "xref with contradictory qualifiers"),
        ([qualified("MONDO:equivalentTo", "MONDO:equivalentObsolete")], "xref with contradictory qualifiers"),
        ([qualified("MONDO:subClassOf"), qualified("MONDO:superClassOf")], "xref with contradictory qualifiers"),
        ([qualified("MONDO:equivalenTo")], "xref with an unknown qualifier"),
        (["xref: Aa:1"], "xref whose prefix is spelt unlike that of its header or --xref"),
        (['xref: AA:1 "a pump" {source="MONDO:relatedTo"'], "xref whose value is no id"),
        (["xref: AA: 1"], "xref whose value is no id"),
        (["xref: AA:1 AA:2"], "xref whose value is no id"),
        (["xref: AA:1,AA:2"], "xref whose value is no id"),
        (['property_value: skos:exactMatch "a pump" xsd:string'], "match whose value is no id"),
    ],
)
def test_what_may_be_an_axiom_but_is_unclear_is_never_guessed_at(embedded, lines, kind):
    alignment = embedded(*lines, header=EQUIVALENT)
    assert (axioms(alignment), alignment.unread) == ([], {kind: len(lines)})
    assert kind in alignment.warnings[0]
    assert "zz.obo (line 8)" in alignment.warnings[0]


def test_what_is_unclear_makes_the_result_incomplete(aa, tmp_path):
    own = obo(tmp_path, "zz", "ZZ:1; pump; xref: AA:1; xref: AA: 2", header=EQUIVALENT)
    result = check([own, aa], embedded=True)
    assert (result.mappings, result.complete, result.ignored_axioms) == (1, False, {"xref whose value is no id": 1})


def test_a_qualifier_in_typographic_quotes_still_counts(embedded):
    assert axioms(embedded("xref: AA:1 {source=\u201cMONDO:subClassOf\u201d}", header=EQUIVALENT)) == [
        (TERM, PUMP, "<")
    ]


@given(
    st.text(st.sampled_from(list("A1:/#_,;|<>%'=+.\\\"\t\n é\x85\u2028")), max_size=6),
    st.sampled_from(["AA:", "http://a/", ""]),
)
def test_any_text_as_an_xref_is_a_row_that_reads_back_or_is_counted(text, start):
    values = [{"val": each} for each in ("AA:first", start + text)]
    node = {"id": TERM, "type": "CLASS", "lbl": text, "meta": {"xrefs": values}}
    with TemporaryDirectory() as folder:
        (path := Path(folder, "zz.json")).write_text(json.dumps({"graphs": [{"nodes": [node]}]}))
        inputs = interpreted([path], {"oboInOwl:hasDbXref": "="})
    (written,), (meant,) = inputs.written.alignments, inputs.alignments
    assert [row.mapping for row in written.rows] == [row.mapping for row in meant.rows]
    assert len(meant.rows) + sum(meant.left_out.values()) == 2


def test_the_option_wins_over_a_header_which_wins_over_a_predicate(embedded):
    lines, predicates = ["xref: AA:1", "xref: BB:1"], {"oboInOwl:hasDbXref": "<"}
    assert axioms(embedded(*lines, header=EQUIVALENT, xref="AA=>")) == [(TERM, PUMP, ">")]
    assert axioms(embedded(*lines, header=EQUIVALENT, predicates=predicates)) == [
        (TERM, iri("BB:1"), "<"),
        (TERM, PUMP, "="),
    ]


def test_plain_xrefs_are_counted_by_prefix_and_the_warning_starts_with_one_that_can_be_checked(embedded):
    lines = ["xref: BB:1", "xref: BB:2", "xref: AA:1", "xref: https://example.org/a.png", "xref: plain words"]
    alignment = embedded(*lines, 'def: "A pump." [AA:2]', 'synonym: "heart" EXACT [AA:2]')
    assert alignment.left_out == {
        "xref that is a URL or has no prefix": 2,
        "xref to AA with no stated meaning": 1,
        "xref to BB with no stated meaning": 2,
    }
    assert alignment.warnings == (
        "3 xrefs with no stated meaning went unchecked (1 to AA and 2 to BB). "
        "Say what they mean with --xref, as in --xref 'AA=='.",
    )


def test_the_links_of_an_obsolete_term_are_counted(embedded):
    alignment = embedded("xref: AA:1", f"property_value: {EXACT} AA:2", "is_obsolete: true", header=EQUIVALENT)
    assert axioms(alignment) == []
    assert alignment.left_out == {"match of an obsolete term": 1, "xref of an obsolete term": 1}


@pytest.mark.parametrize(
    ("line", "rest"),
    [
        ("property_value: skos:broadMatch AA:1", ""),
        (f"property_value: http://www.w3.org/2004/02/skos/core#broadMatch {PUMP}", ""),
        ('property_value: skos:broadMatch "AA:1" xsd:string', ""),
        (f'property_value: skos:broadMatch "{PUMP}" xsd:anyURI', ""),
        ("relationship: skos:broadMatch AA:1", ""),
        (f"property_value: broadMatch {PUMP}", "[Typedef]\nid: broadMatch\nxref: skos:broadMatch\n"),
        ('xref: AA:1 {sssom:predicate_id="skos:broadMatch"}', ""),
        (f'xref: {PUMP} {{source="MONDO:subClassOf"}}', ""),
        ('xref_analog: AA:1 {source="MONDO:subClassOf"}', ""),
    ],
)
def test_the_ways_to_write_a_match_in_obo(embedded, line, rest):
    assert axioms(embedded(line, rest=rest)) == [(TERM, PUMP, "<")]


def test_a_match_in_a_namespace_of_its_own_is_unchecked_until_it_is_explained(aa, tmp_path):
    ontologies = [obo(tmp_path, "zz", "ZZ:1; pump; xref: AA:1; property_value: exactMatch AA:2", header=EQUIVALENT), aa]
    result = check(ontologies, embedded=True)
    assert (result.coherent_before, result.unchecked) == (True, 1)
    assert not check(ontologies, embedded=True, predicates={OBO + "zz#exactMatch": "="}).coherent_before


def test_predicates_apply_to_annotations_but_not_to_what_a_header_says(embedded):
    lines = ["xref: AA:1", f"property_value: {EXACT} AA:2", "property_value: rdfs:seeAlso AA:2"]
    predicates = {EXACT: "none", "skos:closeMatch": ">", "rdfs:seeAlso": "<"}
    assert axioms(embedded(*lines, header=EQUIVALENT, predicates=predicates)) == [
        (TERM, LUMEN, "<"),
        (TERM, PUMP, "="),
        (iri("ZZ:9"), PUMP, ">"),
    ]


def test_the_slots_of_sssom_count(embedded):
    alignment = embedded(
        'xref: AA:1 {sssom:confidence="0.25", sssom:mapping_justification="semapv:LexicalMatching"}',
        f'property_value: {EXACT} AA:2 {{sssom:predicate_modifier="Not"}}',
        header=EQUIVALENT,
    )
    assert [row[:2] for row in alignment.rows[:2]] == [
        (Mapping(TERM, PUMP, "=", 0.25), None),
        (Mapping(TERM, LUMEN, EXACT), NEGATED),
    ]
    assert "\tsemapv:LexicalMatching\t" in alignment.text


@pytest.mark.parametrize(
    "slot", ['sssom:confidence="high"', 'sssom:predicate_modifer="Not"', 'predicate_modifier="No"']
)
def test_a_faulty_slot_is_an_error_that_names_its_place(embedded, slot):
    with pytest.raises(InputError, match=r"zz\.obo, line 8: .* the xref 'AA:1' of .*ZZ_1"):
        embedded(f"xref: AA:1 {{{slot}}}", header=EQUIVALENT)


@pytest.mark.parametrize("line", ["xref: OM:1", f"property_value: {EXACT} OM:1"])
@pytest.mark.parametrize(
    ("own", "other", "namespace"),
    [
        ("idspace: OM https://own.example/", "idspace: OM https://other.example/", "https://own.example/"),
        ("", "idspace: OM https://other.example/", "https://other.example/"),
        ("", "", OBO + "OM_"),
    ],
)
def test_a_prefix_is_expanded_as_its_file_does_or_else_as_the_others_do(tmp_path, line, own, other, namespace):
    header = f"treat-xrefs-as-equivalent: OM\n{own}"
    ontologies = [
        obo(tmp_path, "zz", f"ZZ:1; pump; {line}", header=header),
        obo(tmp_path, "om", "OM:1; a", header=other),
    ]
    alignment = interpreted(ontologies).alignments[-1]
    assert (axioms(alignment), alignment.prefixes["OM"]) == ([(TERM, namespace + "1", "=")], namespace)


@pytest.mark.parametrize("header", ["genus-differentia: OM part_of TX:1", "relationship: OM part_of"])
def test_an_unknown_id_is_not_hidden_in_an_expression(aa, tmp_path, header):
    header = f"treat-xrefs-as-{header}\n{EQUIVALENT}"
    ontologies = [obo(tmp_path, "zz", "ZZ:1; pump; xref: OM:1; xref: AA:1", header=header), aa]
    result = check(ontologies, embedded=True)
    assert (result.mappings, result.unchecked) == (1, 1)
    assert result.skipped[0].reason == f"no ontology has {iri('OM:1')}"
    assert check(ontologies, embedded=True, assume_classes=True).mappings == 2
    ontologies[0].write_text("idspace: OM https://own.example/\n" + ontologies[0].read_text())
    ontologies.append(obo(tmp_path, "om", "OM:1; a"))
    assert check(ontologies, embedded=True).mappings == 1
    assert check(ontologies, embedded=True, unify_prefix="OM").mappings == 2


def test_a_header_reaches_into_an_import_only_for_the_importers_own_terms(aa, tmp_path):
    part = obo(tmp_path, "part", "ZZ:1; pump; xref: AA:1", "YY:1; pump; xref: AA:2; xref: BB:1")
    part.write_text("treat-xrefs-as-is_a: BB\n" + part.read_text())
    own = obo(tmp_path, "zz", "ZZ:1; pump; xref: BB:2", header=f"{EQUIVALENT}\nimport: part.obo")
    second = obo(tmp_path, "second", "XX:1; valve", header="import: part.obo")
    for ontologies in ([own, second, aa], [second, own, aa]):
        alignment = interpreted(ontologies).alignments[-1]
        assert axioms(alignment) == [(iri("YY:1"), iri("BB:1"), "<"), (TERM, PUMP, "=")]
        assert {origin.location for origins in alignment.origins for origin in origins} == {str(part)}
        assert alignment.left_out == {"xref to AA with no stated meaning": 1, "xref to BB with no stated meaning": 1}


def test_the_set_is_self_contained_and_interpreting_it_again_changes_nothing(aa, tmp_path):
    term = "ZZ:1; =pump\\tA; xref: AA:2; xref: AA:1; xref: AA:a/b_c; property_value: skos:closeMatch AA:1"
    inputs = interpreted([obo(tmp_path, "zz", term, header=EQUIVALENT), aa], {"skos:closeMatch": "<"})
    (written,) = inputs.written.alignments
    assert (written.name, written.is_embedded, len(written.rows)) == ("embedded", True, 4)
    assert [row[:2] for row in parse_alignment(written.text, "again").rows] == [row[:2] for row in written.rows]
    assert "\t=pump" not in written.text
    assert interpret(inputs.written) == inputs


def test_finding_nothing_is_an_error_unless_files_were_given(aa, tmp_path):
    ontologies = [obo(tmp_path, "zz", "ZZ:1; pump; xref: AA:1"), aa]
    with pytest.raises(InputError, match=r"--embedded found no mapping in .*zz\.obo.* --xref 'AA=='"):
        check(ontologies, embedded=True)
    result = check(ontologies, sssom(tmp_path, "m", f"ZZ:1 {EXACT} AA:1"), embedded=True)
    assert result.mappings == 1
    assert any("found no mapping" in warning for warning in result.warnings)


@pytest.mark.parametrize(("prefix", "hint"), [("aa", "Is AA meant"), ("MESH", "They have AA")])
def test_a_prefix_that_no_xref_has_is_an_error(embedded, prefix, hint):
    with pytest.raises(UsageError, match=f"--xref names the prefix {prefix}, .*{hint}"):
        embedded("xref: AA:1", header=EQUIVALENT, xref=f"{prefix}==")


def test_ontologies_that_were_read_without_their_links_are_refused(aa, tmp_path):
    paths = [obo(tmp_path, "zz", "ZZ:1; pump; xref: AA:1", header=EQUIVALENT), aa]
    with pytest.raises(UsageError, match="Give the ontologies' files again"):
        check(read_ontologies(paths), embedded=True)
    assert check(read_ontologies(paths, embedded=True), embedded=True).mappings == 1


def test_the_warning_about_headers_names_the_flag_and_goes_with_it(aa, tmp_path):
    paths = [obo(tmp_path, "zz", "ZZ:1; pump; xref: AA:1", header=EQUIVALENT), aa]
    table = sssom(tmp_path, "m", f"ZZ:1 {EXACT} AA:1")
    for ontologies in (paths, read_ontologies(paths, embedded=True)):
        assert ["--embedded" in warning for warning in check(ontologies, table).warnings] == [True]
        assert check(ontologies, table, embedded=True).warnings == ()
