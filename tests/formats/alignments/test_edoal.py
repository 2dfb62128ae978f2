import dataclasses

import pytest

from graphrepair.errors import LimitError
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping, Revision
from graphrepair.model.skipping import BEYOND_OWL
from graphrepair.model.vocabulary import NOTHING, XSD
from tests.support.alignment_api import EDOAL, checked_edoal
from tests.support.builders import ontology
from tests.support.mapping_files import MAPPINGS, NEW, XML, A, B, mappings, parse, refusal, render, xml

C, D, R, P = (B + name for name in "CDrp")
CLASS_C, CLASS_D = (f"<edoal:Class rdf:about='{iri}'/>" for iri in (C, D))
RELATION, PROPERTY = f"<edoal:Relation rdf:about='{R}'/>", f"<edoal:Property rdf:about='{P}'/>"


def within(names, inner):
    for name in reversed(names.split()):
        inner = f"<edoal:{name}>{inner}</edoal:{name}>"
    return inner


def restriction(kind, attribute, body):
    return within(f"Attribute{kind}Restriction", within("onAttribute", attribute) + body)


def compared(comparator, value):
    return f"<edoal:comparator rdf:resource='http://ns.inria.org/edoal/1.0/#{comparator}'/>" + within("value", value)


def edoal(*ends):
    first = f"<entity1><edoal:Class rdf:about='{A}x'/></entity1>"
    return xml("".join(f"\n<map><Cell>{first}<entity2>{end}</entity2></Cell></map>" for end in ends))


INVERSE = within("Relation inverse", RELATION)
CONSTRUCTIONS = [
    (CLASS_C, C),
    (INVERSE, ex.ObjectInverseOf(R)),
    (within("Relation inverse", INVERSE), R),
    (within("Class and", CLASS_D + CLASS_C), ex.ObjectIntersectionOf((C, D))),
    (within("Class or", CLASS_C + CLASS_D), ex.ObjectUnionOf((C, D))),
    (within("Class not", CLASS_C), ex.ObjectComplementOf(C)),
    (restriction("Domain", INVERSE, within("exists", CLASS_C)), ex.ObjectSomeValuesFrom(ex.ObjectInverseOf(R), C)),
    (restriction("Domain", RELATION, within("class", CLASS_C)), ex.ObjectAllValuesFrom(R, C)),
    (restriction("Type", PROPERTY, within("datatype", "xsd:int")), ex.DataAllValuesFrom(P, XSD + "int")),
    (restriction("Value", RELATION, compared("equals", f"<edoal:Instance rdf:about='{C}'/>")), ex.ObjectHasValue(R, C)),
    (
        restriction("Value", PROPERTY, compared("equals", "<edoal:Literal edoal:string=' a'/>")),
        ex.DataHasValue(P, ex.Literal(" a")),
    ),
    (restriction("Occurence", RELATION, compared("greater-than", "0")), ex.ObjectMinCardinality(1, R)),
    (restriction("Occurence", PROPERTY, compared("lower-than", "3")), ex.DataMaxCardinality(2, P)),
    (restriction("Occurence", RELATION, compared("lower-than", "0")), NOTHING),
    (
        restriction("Occurence", RELATION, compared("equals", "<edoal:Literal edoal:string='2'/>")),
        ex.ObjectExactCardinality(2, R),
    ),
]


@pytest.mark.parametrize(("written", "expected"), CONSTRUCTIONS)
def test_constructions_are_read_and_written(written, expected):
    assert mappings(parse(edoal(written))) == [Mapping(A + "x", expected)]
    warnings = []
    assert mappings(parse(render([Mapping(A + "x", expected)], ".rdf", warnings=warnings))) == [
        Mapping(A + "x", expected)
    ]
    assert not warnings


def test_what_owl_cannot_say_is_skipped_and_kept():
    chain = within("Relation compose", RELATION * 2)
    text = edoal(CLASS_C, restriction("Domain", chain, within("exists", CLASS_C)))
    alignment = parse(text)
    assert alignment.format == "edoal"
    assert alignment.rows[1].skipped
    assert alignment.rows[1].mapping.object == "(EDOAL compose)"
    assert chain in render(text, ".edoal", Revision(frozenset({0})))
    warnings = []
    assert len(parse(render(text, ".tsv", warnings=warnings)).rows) == 1
    assert "cannot say 1 of the rows" in warnings[0]


def test_the_ontologies_say_which_element_an_entity_needs():
    given = [ontology("o", [], object_properties=[A + "r", R], data_properties=[A + "p", P])]
    text = render([Mapping(A + "r", R), Mapping(A + "p", P)], ".edoal", ontologies=given)
    assert (text.count("<edoal:Relation "), text.count("<edoal:Property ")) == (2, 2)


def test_deep_nesting_is_refused():
    assert "nested" in refusal(edoal(within("Class not " * 110, CLASS_C)), LimitError)


SOME_C = within("exists", CLASS_C)


@pytest.mark.parametrize(
    "written",
    [
        CLASS_C + CLASS_D,
        restriction("Domain", RELATION, SOME_C + within("all", CLASS_D)),
        restriction("Domain", RELATION, SOME_C * 2),
        restriction("Domain", RELATION, SOME_C + within("onAttribute", INVERSE)),
        restriction("Domain", RELATION, SOME_C + "<x:except>weekends</x:except>"),
        restriction("Domain", RELATION, f"<edoal:exists rdf:resource='{C}'>{CLASS_D}</edoal:exists>"),
        restriction("Occurence", RELATION, compared("greater-than", "0") + within("class", CLASS_C)),
        restriction("Occurence", RELATION, compared("greater-than", "0") + within("value", "2")),
        restriction("Value", PROPERTY, compared("equals", "<edoal:Literal edoal:string='1' edoal:typ='xsd:int'/>")),
        f"<edoal:Class rdf:about='{C}'>{within('not', CLASS_D)}</edoal:Class>",
        f"<edoal:Relation rdf:about='{R}'>{within('inverse', RELATION)}</edoal:Relation>",
        f"<edoal:not rdf:resource='{C}'/>",
        within("Class", "<edoal:and rdf:resource='#list'/>"),
        within("Class", within("and", CLASS_C + CLASS_D) + within("not", CLASS_D)),
    ],
)
def test_a_construction_with_a_stray_part_is_not_read_in_part(written):
    assert [row.skipped for row in parse(edoal(written)).rows] == [BEYOND_OWL]


def test_a_label_is_no_stray_part():
    written = f"<edoal:Class rdf:about='{C}' xml:lang='en'><edoal:label>c</edoal:label></edoal:Class>"
    assert mappings(parse(edoal(written))) == [Mapping(A + "x", C)]


def test_transformations_and_link_keys_are_counted():
    change = within("transformation Transformation", within("entity1", PROPERTY) + within("entity2", PROPERTY))
    alignment = parse(
        edoal(CLASS_C, CLASS_D).replace("</Cell>", change * 2 + within("linkkey Linkkey", "") + "</Cell>")
    )
    assert len(mappings(alignment)) == 2
    assert alignment.left_out == {"it is an EDOAL link key": 2, "it is an EDOAL transformation": 4}


@pytest.mark.parametrize("end", [end for _, end in CONSTRUCTIONS if end != NOTHING])
def test_each_construction_is_written_as_the_alignment_api_demands(end):
    assert checked_edoal(render([Mapping(A + "x", end)], ".edoal")) == ([A[:-1], B[:-1]], 1)


def named(iri, *classes):
    return dataclasses.replace(ontology("o", []), iri=iri, classes=frozenset(classes))


@pytest.mark.parametrize(
    ("source", "ontologies", "expected"),
    [
        (MAPPINGS, [named("urn:b", C), named("urn:a", A + "Paper")], ["urn:a", "urn:b"]),
        (MAPPINGS, [named("urn:b", C), named(None, A + "Paper")], [A[:-1], "urn:b"]),
        (MAPPINGS, [named("urn:a"), named("urn:b"), named("urn:c")], [A[:-1], B[:-1]]),
        (
            XML.replace("<level>", "<onto1>http://x/a b</onto1><onto2>null</onto2><level>"),
            [],
            ["http://x/a%20b", B[:-1]],
        ),
        ([], [], ["urn:graphrepair:onto1", "urn:graphrepair:onto2"]),
    ],
)
def test_edoal_always_names_two_ontologies(source, ontologies, expected):
    assert checked_edoal(render(source, ".edoal", ontologies=ontologies))[0] == expected


@pytest.mark.parametrize("prefix", ["edoal", "e"])
def test_a_valid_file_stays_valid_with_an_added_cell(prefix):
    text = render(MAPPINGS, ".edoal").replace("edoal:", prefix + ":").replace("xmlns:edoal", "xmlns:" + prefix)
    revised = render(text, ".edoal", Revision(added=(NEW,)))
    assert checked_edoal(revised)[1] == 5
    assert revised.count("xmlns:edoal") == 1


def test_a_level_0_file_gets_level_0_cells_whatever_it_declares():
    text = XML.replace("xmlns:x=", f"xmlns:edoal='{EDOAL}' xmlns:x=")
    assert f'<entity1 rdf:resource="{NEW.subject}"/>' in render(text, ".rdf", Revision(added=(NEW,)))
