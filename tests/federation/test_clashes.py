"""What clashes, and what is decided, on the data that users have."""

import sys

import pytest

from graphrepair.errors import InputError, LimitError, UsageError
from graphrepair.federation import debug_data, joins
from graphrepair.federation.summary import summary
from graphrepair.model.alignment import Mapping
from tests.federation.texts import EX, SCHEMA, axioms, clashes, removed, run, write
from tests.support.mapping_files import cell, xml


def test_literals_compare_by_value(tmp_path):
    one = ':x :size 1 . :y :size "a"@en . :z :size "big"^^xsd:int . :w :size "a\\t\\"\\u0001\\u00e9" .'
    two = ':x :size 1.0, 1e0 . :y :size "a"@nl . :z :size "big"^^xsd:int . :w :size "a\\u0009\\u0022\\u0001é" .'
    assert clashes(run(tmp_path, {"one": one, "two": two}).clashes) == [['one: y size "a"@en', 'two: y size "a"@nl']]


def test_a_wrong_datatype_is_removed_alone_and_joins_no_pair(tmp_path):
    data = ':x :size 1, "one", "1.5"^^xsd:integer, :big .'
    result = run(tmp_path, {"s": data}, SCHEMA + ":size rdfs:range xsd:integer .")
    assert [clash.type for clash in result.clashes] == ["datatype"] * 3
    assert set(removed(result).values()) == {"unary"}
    assert axioms(result.clashes[0]) == {"size Range integer"}


def test_disjoint_attributes_and_nothing(tmp_path):
    schema = ":born a owl:DatatypeProperty ; owl:propertyDisjointWith :died . :died a owl:DatatypeProperty ."
    result = run(tmp_path, {"s": ":x :born 1 ; :died 01, 2 . :y :died 1 ; a owl:Nothing ."}, schema)
    assert [(clash.type, len(clash.assertions)) for clash in result.clashes] == [
        ("disjointness", 2),
        ("unsatisfiable", 1),
    ]


def test_same_as_chains_run_across_sources(tmp_path):
    result = run(
        tmp_path,
        {
            "one": ":x a :A ; owl:sameAs :y . :p :in :x .",
            "two": ":z owl:sameAs :y, [ owl:sameAs :v ] . :p :in :z .",
            "three": ":w a :B . :p :in :w . :other a :B .",
        },
        SCHEMA + ":v owl:sameAs :w .",
    )
    assert clashes(result.clashes) == [["one: x a A", "three: w a B"]]
    assert axioms(result.clashes[0]) == {"A DisjointWith B", "w SameAs x"}


def test_a_blank_node_belongs_to_its_source_and_may_be_anyone(tmp_path):
    one = "_:b a :A . _:c a :A, :B . :x :in _:b, :y . :z :in _:d, :y . _:d owl:sameAs :w ."
    result = run(tmp_path, {"one": one, "two": "_:b a :B ."})
    assert sorted(clashes(result.clashes)) == [["one: _:c a A", "one: _:c a B"], ["one: z in _:d", "one: z in y"]]


def test_an_assertion_votes_once_for_each_source_that_makes_it(tmp_path):
    repeated = ":x a :A, :A . :g { :x a :A } :h { :x a :A }"
    assert removed(run(tmp_path, {"one": repeated, "two": ":x a :B ."})) == {}
    assert removed(run(tmp_path, {"one": repeated, "two": ":x a :B .", "three": ":x a :B ."})) == {"one: x a A": "vote"}


def test_clashes_are_expanded_through_an_alignment(tmp_path):
    other = write(tmp_path, "other.ttl", ":C a owl:Class . :holds a owl:ObjectProperty ; owl:inverseOf :within .")
    mappings = [Mapping(EX + "C", EX + "B", "<"), Mapping(EX + "within", EX + "in"), Mapping(EX + "C", EX + "Gone")]
    sources = {"s": write(tmp_path, "s.ttl", ":x a :A, :C ; :in :y . :z :holds :x .")}
    result = debug_data([write(tmp_path, "schema.ttl", SCHEMA), other], sources, alignment=mappings)
    assert {clash.type: axioms(clash) for clash in result.clashes} == {
        "disjointness": {"A DisjointWith B", "C SubClassOf B"},
        "role_functionality": {"Functional: in", "within SubPropertyOf in", "holds InverseOf within"},
    }
    assert not result.complete
    assert "Mappings that are not used: 1" in result.warnings[0]


def test_edoals_subsumed_by_is_used(tmp_path):
    (tmp_path / "a.edoal").write_text(xml(cell(EX + "C", EX + "B", "SubsumedBy")))
    result = run(tmp_path, {"s": ":x a :A, :C ."}, SCHEMA + ":C a owl:Class .", alignment=tmp_path / "a.edoal")
    assert [axioms(clash) for clash in result.clashes] == [{"A DisjointWith B", "C SubClassOf B"}]


def test_an_incoherent_schema_is_reported_before_any_source_is_read(tmp_path):
    schema = write(tmp_path, "schema.ttl", SCHEMA + ":C rdfs:subClassOf :A .")
    heard = []
    options = {"alignment": [Mapping(EX + "C", EX + "B", "<")], "on_warning": heard.append}
    with pytest.raises(Exception, match="does not exist"):
        debug_data(schema, {"s": tmp_path / "missing.nt"}, **options)
    assert "incoherent: C" in heard[0]
    assert "Run `graphrepair repair`" in heard[0]
    result = debug_data(schema, {"s": write(tmp_path, "s.ttl", ":x a :C .")}, **options)
    assert (result.unsatisfiable, removed(result)) == ((EX + "C",), {"s: x a C": "unary"})
    assert axioms(result.clashes[0]) == {"A DisjointWith B", "C SubClassOf A", "C SubClassOf B"}


def test_what_was_not_checked_is_said(tmp_path):
    beyond = ":t a owl:TransitiveProperty . :A rdfs:subClassOf [ owl:onProperty :in ; owl:someValuesFrom :B ] ."
    result = run(tmp_path, {"s": ":x :unknown 1 ."}, SCHEMA + beyond + " :i a :A .")
    assert result.ignored_axioms == {"FunctionalObjectProperty": 1, "TransitiveObjectProperty": 1}
    assert "Some may be missed" in summary(result)
    assert all(words in " ".join(result.warnings) for words in ("also holds data", "Source s uses no class"))


def test_a_preferred_source_beats_a_majority(tmp_path):
    sources = {"a": ":x :size 1 . :y :size 1 .", "b": ":x :size 1 . :y :size 2 .", "c": ":x :size 2 . :z :size 1, 2 ."}
    result = run(tmp_path, sources, prefer=["c,b"])
    assert {assertion[:4] for assertion in removed(result)} == {"a: x", "b: x", "a: y"}
    assert all(row.preferred and row.phase == "trust" for row in result.removed)
    assert [pair[0][:4] for pair in clashes(result.unresolved)] == ["c: z"]
    assert "size(z, 1) in c  against  size(z, 2) in c" in summary(result)


@pytest.mark.parametrize(
    ("tolerance", "left"),
    [((), "wxyz"), (0.05, "wyz"), ("1%", "wz"), (["size=0.05", "50%"], "wyz"), ([":size=1%", "size=1"], "w")],
)
def test_tolerance(tmp_path, tolerance, left):
    data = ':x :size 52.1, 52.15 . :y :size 1000, 1010 . :z :size 0, 1 . :w :size 1, "INF"^^xsd:double .'
    result = run(tmp_path, {"s": data}, tolerance=tolerance)
    assert "".join(clash.assertions[0].subject[-1] for clash in result.clashes) == left


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"prefer": "nobody"}, "no source"),
        ({"prefer": ["s", "s"]}, "twice"),
        ({"tolerance": "-1"}, "not understood"),
        ({"tolerance": "nan"}, "not understood"),
        ({"tolerance": "A=1"}, "no property"),
        ({"page_size": 0}, "--page-size"),
        ({"memory": 1}, "--memory"),
    ],
)
def test_bad_options(tmp_path, options, words):
    with pytest.raises(UsageError, match=words):
        run(tmp_path, {"s": ""}, **options)


def test_an_individual_in_20000_clashes(tmp_path):
    papers = "".join(f":p{n} :in :journal . :hub :size {n % 2:0{n % 50 + 1}} .\n" for n in range(20_000))
    result = run(tmp_path, {"one": papers, "two": ":journal a :A ."}, SCHEMA + ":in rdfs:range :B .")
    assert result.clashes_by_type["disjointness"] == 20_000
    assert removed(result) == {"two: journal a A": "vote"}


@pytest.mark.parametrize("tolerance", [(), 0.5])
def test_too_many_clashes_are_refused_with_their_cause(tmp_path, monkeypatch, tolerance):
    monkeypatch.setattr(joins, "MAX_CLASHES", 100)
    with pytest.raises(LimitError, match=f"more than 100 clashes.*{EX}size on {EX}x"):
        run(tmp_path, {"s": ":x :size " + ", ".join(map(str, range(50))) + " ."}, tolerance=tolerance)


def test_the_missing_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "duckdb", None)
    with pytest.raises(UsageError, match=r"pip install 'graphrepair\[data\]'"):
        run(tmp_path, {"s": ""})


def test_literals_make_an_undeclared_property_an_attribute(tmp_path):
    schema = ":lat a owl:FunctionalProperty . :north rdfs:subPropertyOf :lat . :in a owl:FunctionalProperty ."
    sources = {"one": ":x :lat 52.1 ; :in :a . :y :in 1 .", "two": ":x :north 52.12 ; :in :b . :y :in :b ."}
    assert [(clash.type, axioms(clash)) for clash in run(tmp_path, sources, schema).clashes] == [
        ("role_functionality", {"Functional: in"}),
        ("attribute_functionality", {"north SubPropertyOf lat", "Functional: lat"}),
        ("role_functionality", {"Functional: in"}),
    ]
    assert run(tmp_path, sources, schema, tolerance="lat=0.05").clashes_by_type["attribute_functionality"] == 0


def test_an_alignment_may_use_the_prefixes_of_the_schemas(tmp_path):
    mappings = tmp_path / "same.sssom.tsv"
    mappings.write_text("subject_id\tpredicate_id\tobject_id\nlib:C\towl:equivalentClass\tlib:A\n")
    schema = f"@prefix lib: <{EX}> . {SCHEMA} :C a owl:Class ."
    assert clashes(run(tmp_path, {"s": ":x a :B, :C ."}, schema, alignment=mappings).clashes) == [
        ["s: x a B", "s: x a C"]
    ]


@pytest.mark.parametrize("text", ["Ontology(ClassAssertion(<a:A> <a:x>))", '<Ontology xmlns="a:owl#"></Ontology>'])
def test_a_source_in_another_syntax_of_owl_is_refused(tmp_path, text):
    (tmp_path / "data.owl").write_text(text)
    with pytest.raises(InputError, match="Save the source as Turtle"):
        run(tmp_path, {"s": tmp_path / "data.owl"})


def test_a_property_that_two_schemas_read_differently_is_named(tmp_path):
    one = write(tmp_path, "one.ttl", ":age a owl:FunctionalProperty .")
    two = write(tmp_path, "two.ttl", ":years rdfs:subPropertyOf :age ; rdfs:range xsd:int .")
    result = debug_data([one, two], {"s": write(tmp_path, "s.ttl", ":x :age 1 ; :years 2 .")})
    assert not result.complete
    assert f"{EX}age. Declare each" in result.warnings[0]


def test_the_summary_tells_namesakes_apart(tmp_path):
    schema = SCHEMA + "<http://other.example/A> rdfs:subClassOf :A ."
    result = run(tmp_path, {"s": ":x a :B, <http://other.example/A> ."}, schema)
    assert f"<http://other.example/A> SubClassOf <{EX}A>" in summary(result)
