import gzip
import xml.etree.ElementTree as ET

import pytest

from graphrepair.errors import InputError, LimitError
from graphrepair.formats.alignments import read_alignment, render_alignments
from graphrepair.model.alignment import Mapping, Revision
from graphrepair.model.skipping import NEGATED, claims_axiom
from graphrepair.model.vocabulary import OWL
from tests.support.mapping_files import (
    MAPPINGS,
    NEW,
    REVISED,
    REVISION,
    XML,
    A,
    B,
    cell,
    mappings,
    parse,
    refusal,
    render,
    xml,
)

ONE = Mapping(A + "x", B + "y")


def test_rows_have_their_lines():
    alignment = parse(XML)
    assert (alignment.format, mappings(alignment)) == ("alignment", MAPPINGS)
    assert [row.line for row in alignment.rows] == [6, 10, 14, 18]


@pytest.mark.parametrize(
    "content",
    [
        XML.encode(),
        XML.replace("\n", "\r\n").encode(),
        XML.encode("utf-8-sig"),
        XML.replace("utf-8", "ISO-8859-1").encode("latin-1"),
        XML.partition("\n")[2].encode(),
    ],
    ids=["plain", "crlf", "bom", "latin-1", "undeclared"],
)
def test_an_unchanged_file_comes_back_byte_for_byte(content, tmp_path):
    (tmp_path / "a.rdf").write_bytes(content)
    alignment = read_alignment(tmp_path / "a.rdf")
    assert mappings(alignment) == MAPPINGS
    assert render_alignments([(alignment, Revision())], "out.rdf") == content


@pytest.mark.parametrize(
    "content",
    [
        XML.replace("utf-8", "UTF-16").encode("utf-16"),
        XML.encode("utf-16"),
        XML.encode("cp1252"),
        XML.replace("utf-8", "ISO-8859-1").encode(),
        gzip.compress(XML.encode(), mtime=0),
    ],
    ids=["utf-16", "utf-16 declared as utf-8", "cp1252 declared as utf-8", "utf-8 declared as latin-1", "gzip"],
)
def test_the_output_is_in_the_encoding_that_it_declares(content, tmp_path):
    (tmp_path / "a.rdf").write_bytes(content)
    output = ET.fromstring(render_alignments([(read_alignment(tmp_path / "a.rdf"), Revision())], "out.rdf"))
    assert [next(iter(each.attrib.values())) for each in output.findall(".//{*}entity1")] == [
        m.subject for m in MAPPINGS
    ]


def test_a_revision_touches_only_its_cells():
    extra = "<x:by>a matcher</x:by>"
    expected = XML.replace(cell(*MAPPINGS[1], extra=extra), "").replace("<relation>=", "<relation>&lt;", 1)
    assert render(XML, ".rdf", Revision(frozenset({1}), {0: "<"})) == expected
    assert mappings(parse(render(XML, ".xml", REVISION))) == REVISED


@pytest.mark.parametrize(
    "cells",
    [
        f"<map><Cell><entity1 rdf:resource=' {A}x '/><entity2 rdf:resource='{B}y'/></Cell></map>",
        f"<map><Cell><entity1>{A}x</entity1><entity2>{B}y</entity2><relation/><measure>NaN</measure></Cell></map>",
        f"<Cell entity1='{A}x' entity2='{B}y' relation='=' measure='1'/>",
        f"<Cell entity1='{A}x' entity2='{B}y'/>",
        f"<map rdf:parseType='Resource'><entity1 rdf:resource='{A}x'/><entity2 rdf:resource='{B}y'/></map>",
        f"<map xml:base='{A}'><Cell><entity1 rdf:resource='#x'/><entity2 rdf:resource='{B}y'/></Cell></map>",
        cell(*ONE[:2], "fr.inrialpes.exmo.align.impl.rel.EquivRelation", "1,0"),
        cell(*ONE[:2], "<![CDATA[=]]>").replace("&lt;", "<"),
    ],
)
def test_other_ways_to_write_a_cell(cells):
    text = xml(cells)
    assert mappings(parse(text)) == [ONE]
    assert mappings(parse(render(text, ".rdf", Revision(weakened={0: "<"})))) == [ONE._replace(relation="<")]
    assert mappings(parse(render(text, ".rdf", Revision(frozenset({0}), added=(NEW,))))) == [NEW]


def test_one_map_may_hold_many_cells():
    text = XML.replace("</map>\n  <map>", "")
    assert mappings(parse(render(text, ".rdf", REVISION))) == REVISED


def test_added_cells_join_a_prefixed_document_in_its_namespace():
    ends = f"<a:entity1>{A}x</a:entity1><a:entity2>{B}y</a:entity2>"
    text = f"<a:Alignment xmlns:a='urn:x:a'><a:Cell>{ends}</a:Cell></a:Alignment>"
    output = ET.fromstring(render(text, ".rdf", Revision(added=(NEW,))))
    assert len(output.findall(".//{urn:x:a}Cell")) == 2


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        (xml(cell(A + "R&D", B + "y&amp;z")), Mapping(A + "R&D", B + "y&z"), "bare &"),
        (xml(cell(*ONE[:2], "<")).replace("&lt;", "<"), ONE._replace(relation="<"), "bare <"),
        (xml(cell(*ONE)).replace("xmlns:rdf=", "xmlns:other="), ONE, "does not declare rdf"),
    ],
)
def test_slips_are_mended_with_a_warning(text, expected, warning):
    alignment = parse("\n" + text)
    assert mappings(alignment) == [expected]
    assert [warning in each for each in alignment.warnings] == [True]
    assert len(ET.fromstring(render(text, ".rdf").encode()).findall(".//{*}Cell")) == 1


def test_an_unknown_relation_is_skipped_and_kept():
    text = xml(cell(*ONE[:2], "?", 0) + cell(*ONE[:2], "%", 17))
    assert [(row.mapping[2:], bool(row.skipped)) for row in parse(text).rows] == [(("?", 0), True), (("%", 17), False)]
    assert "<relation>?" in render(text, ".rdf", Revision(frozenset({1})))


def test_an_alignment_may_have_no_cells():
    assert parse(xml("")).rows == ()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (XML[:700], "cut short"),
        (XML.replace("</measure>", "</measures>", 1), "line 8"),
        (xml(cell(*ONE[:3], "high")), "line 6: the confidence 'high'"),
        (xml(cell(*ONE[:3], "1e999")), "not a number"),
        (xml(cell("&a;x", B + "y")), "undefined entity"),
        (xml(f"<map><Cell><entity1 rdf:resource='{A}x'/></Cell></map>"), "no entity2"),
        ("<?xml version='1.0'?><catalog/>", "no Alignment element"),
    ],
)
def test_faults_are_named(text, message):
    assert message in refusal(text)


def with_entities(declarations, name):
    return xml(cell(f"&{name};x", B + "y")).replace("<rdf:RDF", f"<!DOCTYPE rdf:RDF [{declarations}]><rdf:RDF")


def test_internal_entities_are_expanded():
    assert mappings(parse(with_entities(f'<!ENTITY a "{A}">', "a"))) == [ONE]


def test_bombs_are_refused(tmp_path):
    laughs = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
    refusal(with_entities(laughs, "e12"), LimitError)
    refusal("\n" + with_entities(laughs, "e12").replace("#y", "#y&z"), LimitError)
    refusal(xml("<a>" * 100_000), LimitError)
    (tmp_path / "secret").write_text("hidden")
    assert "external" in refusal(
        with_entities(f'<!ENTITY a SYSTEM "{(tmp_path / "secret").as_uri()}">', "a"), InputError
    )


@pytest.mark.parametrize(
    ("word", "relation"),
    [
        *[("SubsumedBy", "<"), ("Subsumes", ">"), ("Equivalence", "="), ("ClassMapping", "="), ("DisjointFrom", "%")],
        *[("><", "%"), ("&amp;gt;", ">"), ("fr.inrialpes.exmo.align.impl.rel.SubsumedRelation", "<")],
    ],
)
def test_the_relations_of_the_alignment_api(word, relation):
    assert mappings(parse(xml(cell(*ONE[:2], word)))) == [ONE._replace(relation=relation)]


@pytest.mark.parametrize("word", ["InstanceOf", "~>", "SubsumedBi", "not.equivalent", "http://x.example/exactMach"])
def test_other_relations_may_claim_an_axiom(word):
    (row,) = parse(xml(cell(*ONE[:2], word))).rows
    assert claims_axiom(row.mapping, row.skipped)


GOOD = cell(A + "u", B + "v")
NARROWER = cell(*ONE[:2], "<", 0.5)


@pytest.mark.parametrize(
    ("written", "message"),
    [
        (NARROWER.replace("Cell", "cell"), "line 10: this map holds cell"),
        (NARROWER.replace("<map><Cell>", "<Cel>").replace("</Cell></map>", "</Cel>"), "line 11: part of a cell"),
        (NARROWER.replace("Cell", "rdf:Description").replace("entity1", "entiy1"), "line 10: this map holds Desc"),
        (NARROWER.replace("entity1", "entiy1"), "line 10: this cell has no entity1"),
        (NARROWER.replace("</Cell>", "</Cell><relation>%</relation>"), "line 10: this map holds relation"),
        (f"\n<map>{A}x = {B}y</map>", "line 10: this map holds text"),
        (f"\n<entity2 rdf:resource='{B}y'/>", "line 10: part of a cell stands in Alignment"),
        (f"\n<Cel entity1='{A}x' entity2='{B}y'/>", "line 10: part of a cell stands in Cel"),
        (cell(*ONE, extra=f"<x:also><entity1 rdf:resource='{A}z'/></x:also>"), "line 12: part of a cell"),
        (cell(*ONE, extra=f"<entity2 rdf:resource='{B}z'/>"), "line 10: this cell has more than one entity2"),
        (cell(*ONE, extra=f"<entity3 rdf:resource='{B}z'/>"), "line 10: this cell has entity3"),
        (cell(*ONE, extra="<relation>%</relation>"), "more than one relation"),
        (cell(*ONE).replace("<Cell>", "<Cell measure='0'>"), "more than one measure"),
        (NARROWER.replace("relation", "kind"), "line 10: this cell has no relation, but an unknown kind"),
        (NARROWER.replace("relation", "x:relaton"), "no relation, but an unknown relaton"),
        (cell(A + "x", f"{B}y {B}z"), "line 10: 'http://b.example/o#y http://b.example/o#z' holds several"),
    ],
)
def test_no_cell_vanishes_or_is_read_in_part(written, message):
    assert message in refusal(xml(GOOD + written))


@pytest.mark.parametrize(
    ("written", "warning"),
    [
        (cell(*ONE).replace("<relation>=</relation>", "<x:by>me</x:by>"), "without a relation"),
        (cell(*ONE[:2], ""), "without a relation"),
        (cell(*ONE[:3], 0.2).replace("measure", "mesure"), "its mesure was not taken"),
        (cell(*ONE[:3], 0.2).replace("measure", "x:confidence"), "its confidence was not taken"),
    ],
)
def test_what_a_cell_lacks_is_said_once(written, warning):
    alignment = parse(xml(written * 2))
    assert mappings(alignment) == [ONE, ONE]
    assert [warning in each and "line 6" in each for each in alignment.warnings] == [True]


def test_a_relation_that_is_no_text_is_no_equivalence():
    assert mappings(parse(xml(cell(*ONE).replace("<relation>=", "<relation><x:narrower/>")))) == []


def test_a_cell_may_be_negated_by_sssoms_modifier():
    text = xml(cell(*ONE, extra="<x:predicate_modifier>Not</x:predicate_modifier>") + GOOD)
    assert [row.skipped for row in parse(text).rows] == [NEGATED, None]


def test_what_is_no_cell_is_counted():
    axiom = f"<owl:Class xmlns:owl='{OWL}' rdf:about='{A}x'><owl:disjointWith rdf:resource='{B}y'/></owl:Class>"
    alignment = parse(xml(cell(*ONE, extra="<unless>wet</unless>") + "<map/><map rdf:resource='#lost'/>" + axiom))
    assert sum(alignment.left_out.values()) == 4
    assert alignment.unread == {"disjointWith": 1, "missing cell": 1}


def test_a_map_that_points_to_a_cell_goes_with_it():
    apart = GOOD.replace("<map><Cell>", "<rdf:Description rdf:nodeID='c'>").replace("Cell></map", "rdf:Description")
    text = xml("<map rdf:nodeID='c'/>").replace("</Alignment>", "</Alignment>" + apart)
    assert (len(parse(text).rows), parse(text).left_out) == (1, {})
    assert "<map" not in render(text, ".rdf", Revision(frozenset({0})))
