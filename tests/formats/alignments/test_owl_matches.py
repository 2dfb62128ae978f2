"""SKOS matches and SSSOM records mean the same in every syntax of OWL, and no statement of a bridge file vanishes."""

import json
import random

import pyoxigraph
import pytest

from graphrepair.errors import InputError
from graphrepair.model import skipping
from graphrepair.model.alignment import Mapping, Revision
from graphrepair.model.vocabulary import OWL, RDF, RDFS, SKOS
from tests.support.mapping_files import A, B, mappings, parse, refusal, render

SSSOM = "https://w3id.org/sssom/"
XREF = "http://www.geneontology.org/formats/oboInOwl#hasDbXref"


class Text(str):
    """A value that is a literal."""


def _term(value):
    return json.dumps(value) if isinstance(value, Text) else f"<{value}>"


def turtle(statements):
    lines = [f"<http://example.org/set> a <{OWL}Ontology> ."]
    for subject, predicate, value, notes in statements:
        parts = zip(("Source", "Property", "Target"), (subject, predicate, value), strict=True)
        pairs = [*((f"{OWL}annotated{part}", each) for part, each in parts), *notes.items()]
        record = f"[] a <{OWL}Axiom> ; " + " ; ".join(f"<{name}> {_term(each)}" for name, each in pairs) + " ."
        lines.append(record if notes else f"<{subject}> <{predicate}> {_term(value)} .")
    return "\n".join(lines) + "\n"


def converted(syntax):
    def write(statements):
        triples = pyoxigraph.parse(turtle(statements), pyoxigraph.RdfFormat.TURTLE)
        return pyoxigraph.serialize(triples, format=syntax).decode()

    return write


def functional(statements):
    lines = []
    for subject, predicate, value, notes in statements:
        annotations = "".join(f"Annotation(<{name}> {_term(each)}) " for name, each in notes.items())
        lines.append(f"AnnotationAssertion({annotations}<{predicate}> <{subject}> {_term(value)})\n")
    return f"Ontology(<http://example.org/set>\n{''.join(lines)})\n"


def owl_xml(statements):
    def term(value):
        return f"<Literal>{value}</Literal>" if isinstance(value, Text) else f"<IRI>{value}</IRI>"

    lines = []
    for subject, predicate, value, notes in statements:
        parts = [f'<Annotation><AnnotationProperty IRI="{n}"/>{term(each)}</Annotation>' for n, each in notes.items()]
        parts += [f'<AnnotationProperty IRI="{predicate}"/>', term(subject), term(value)]
        lines.append(f"<AnnotationAssertion>{''.join(parts)}</AnnotationAssertion>\n")
    return f'<?xml version="1.0"?>\n<Ontology xmlns="{OWL}">\n{"".join(lines)}</Ontology>\n'


def manchester(statements):
    lines = ["Ontology: <http://example.org/set>"]
    for subject, predicate, value, notes in statements:
        nested = ", ".join(f"<{name}> {_term(each)}" for name, each in notes.items())
        lines.append(
            f"Class: <{subject}> Annotations: {nested and 'Annotations: ' + nested} <{predicate}> {_term(value)}"
        )
    return "\n".join(lines) + "\n"


def obo(statements):
    lines = ["format-version: 1.4"]
    for subject, predicate, value, notes in statements:
        qualifiers = ", ".join(f'{name}="{each}"' for name, each in notes.items())
        written = f"{_term(value)} xsd:string" if isinstance(value, Text) else value
        lines += [
            "[Term]",
            f"id: {subject}",
            f"property_value: {predicate} {written} {qualifiers and f'{{{qualifiers}}}'}",
        ]
    return "\n".join(lines) + "\n"


def obo_graphs(statements):
    def stated(predicate, value, notes):
        meta = {"meta": {"basicPropertyValues": [stated(*note, {}) for note in notes.items()]}} if notes else {}
        return {"pred": predicate, "val": value, **meta}

    nodes = [{"id": subject, "meta": {"basicPropertyValues": [stated(*rest)]}} for subject, *rest in statements]
    return json.dumps({"graphs": [{"nodes": nodes}]})


WRITERS = {
    ".ttl": turtle,
    ".owl": converted(pyoxigraph.RdfFormat.RDF_XML),
    ".nt": converted(pyoxigraph.RdfFormat.N_TRIPLES),
    ".jsonld": converted(pyoxigraph.RdfFormat.JSON_LD),
    ".ofn": functional,
    ".owx": owl_xml,
    ".omn": manchester,
    ".obo": obo,
    ".json": obo_graphs,
}
every_syntax = pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)

PLAIN = [(A + "Lake", SKOS + "exactMatch", B + "Lake", {}), (A + "Pond", SKOS + "broadMatch", B + "Water", {})]
RECORDS = [
    *PLAIN,
    (A + "Bay", SKOS + "narrowMatch", B + "Cove", {SSSOM + "confidence": Text("0.25")}),
    (A + "Bay", SKOS + "narrowMatch", B + "Cove", {SSSOM + "confidence": Text("0.75")}),
    (A + "Sea", SKOS + "closeMatch", B + "Ocean", {}),
    (A + "Sea", SKOS + "exactMatch", B + "Lake", {SSSOM + "predicate_modifier": Text("Not")}),
    (A + "Fen", SKOS + "exactMatch", B + "Bog", {SSSOM + "subject_type": RDFS + "Literal"}),
    (A + "Moor", SKOS + "exactMatch", SSSOM + "NoTermFound", {}),
    (A + "Well", "http://example.org/near", B + "Spring", {SSSOM + "confidence": Text("0.5")}),
]


def fates(alignment):
    return sorted((row.skipped or "", row.mapping) for row in alignment.rows)


@every_syntax
def test_records_are_read_alike(write):
    alignment = parse(write(RECORDS))
    assert sorted(mappings(alignment)) == [
        Mapping(A + "Bay", B + "Cove", ">", 0.25),
        Mapping(A + "Bay", B + "Cove", ">", 0.75),
        Mapping(A + "Lake", B + "Lake"),
        Mapping(A + "Pond", B + "Water", "<"),
    ]
    assert {row.skipped for row in alignment.rows} == {
        *(None, skipping.NEGATED, skipping.LITERAL, skipping.NO_TERM),
        *map(skipping.not_an_axiom, [SKOS + "closeMatch", "http://example.org/near"]),
    }
    assert fates(alignment) == fates(parse(turtle(RECORDS)))
    assert alignment.left_out == {}


@pytest.mark.parametrize("extension", [".ttl", ".owl", ".nt", ".jsonld", ".ofn", ".owx"])
def test_a_match_is_revised_in_its_own_vocabulary(extension):
    text = WRITERS[extension](RECORDS)
    before = parse(text)
    where = [row.mapping.subject for row in before.rows]
    revision = Revision(frozenset(i for i, end in enumerate(where) if end == A + "Bay"), {where.index(A + "Lake"): ">"})
    revised = render(text, extension, revision)
    assert fates(parse(revised)) == sorted((row.skipped or "", row.mapping) for row in revision.apply(before))
    assert "Cove" not in revised
    assert "ubClassOf" not in revised


@every_syntax
@pytest.mark.parametrize(("predicate", "claims"), [(SKOS + "exactMatch", True), (XREF, False)])
def test_a_text_in_place_of_the_object_is_a_skipped_row(write, predicate, claims):
    rows = parse(write([*PLAIN, (A + "Sea", predicate, Text("open sea"), {})])).rows
    (row,) = (each for each in rows if each.skipped)
    assert (row.skipped, skipping.claims_axiom(row.mapping, row.skipped)) == (skipping.TEXT, claims)


@every_syntax
@pytest.mark.parametrize("predicate", [SKOS + "exactmatch", SKOS + "exactMach", "http://example.org/draft#broadMatch"])
def test_a_misspelt_match_is_an_unchecked_row(write, predicate):
    rows = parse(write([*PLAIN, (A + "Sea", predicate, B + "Ocean", {})])).rows
    assert [row.skipped for row in rows if row.skipped] == [skipping.unknown_relation(predicate)]


@every_syntax
def test_other_links_are_counted_and_can_be_given_a_meaning(write):
    text = write([*PLAIN, (A + "Sea", A + "near", B + "Ocean", {}), (A + "Sea", RDFS + "label", Text("sea"), {})])
    assert parse(text).left_out == {f"annotation with {A}near": 1}
    assert "--predicate" in parse(text).warnings[0]
    assert Mapping(A + "Sea", B + "Ocean") in mappings(parse(text, predicates={A + "near": "="}))


@every_syntax
@pytest.mark.parametrize("value", [B + "Ocean", Text("a remark")])
def test_statements_without_a_mapping_are_refused(write, value):
    assert "no mapping" in refusal(write([(A + "Sea", A + "near", value, {})]))


@every_syntax
@pytest.mark.parametrize("notes", [{"predicate_modifer": Text("Not")}, {"predicate_modifier": Text("Never")}])
def test_a_slip_never_turns_a_denial_into_an_assertion(write, notes):
    slips = {SSSOM + name: value for name, value in notes.items()}
    assert "predicate_modifier" in refusal(write([(A + "Sea", SKOS + "exactMatch", B + "Lake", slips)]))


@pytest.mark.parametrize("extension", [".ttl", ".owl", ".nt", ".jsonld", ".ofn", ".owx", ".omn"])
def test_our_own_empty_files_pass(extension):
    emptied = render(WRITERS[extension](PLAIN), extension, Revision(frozenset({0, 1})))
    assert parse(emptied).rows == parse(render([], extension)).rows == ()


@every_syntax
def test_a_header_alone_is_refused(write):
    with pytest.raises(InputError, match=r"no mapping|not an ontology"):
        parse(write([]))


def test_an_sssom_set_may_be_empty():
    assert parse(f"<http://example.org/set> a <{SSSOM}MappingSet> .").rows == ()


@pytest.mark.parametrize("form", [RDF + "{}", SSSOM + "{}_id"])
def test_a_record_of_another_form_is_counted(form):
    parts = map(form.format, ("subject", "predicate", "object"))
    values = zip(parts, (A + "Sea", SKOS + "exactMatch", B + "Ocean"), strict=True)
    text = turtle(PLAIN) + "[] " + " ; ".join(f"<{part}> <{value}>" for part, value in values) + " ."
    assert parse(text).unread == {"record that is no owl:Axiom": 1}


def test_a_plain_triple_only_repeats_its_records():
    repeated = [(*record[:3], {}) for record in RECORDS if record[3] and record[1].startswith(SKOS)]
    alignment = parse(turtle([*repeated, *RECORDS]))
    assert fates(alignment) == fates(parse(turtle(RECORDS)))
    assert ["both asserted and denied" in warning for warning in alignment.warnings] == [True]


def test_a_literal_record_needs_no_subject_and_may_take_its_type_from_the_set():
    text = f"""@prefix owl: <{OWL}> . @prefix sssom: <{SSSOM}> .
    <http://example.org/set> a sssom:MappingSet ; sssom:subject_type <{RDFS}Literal> ; sssom:mappings
      [ sssom:subject_label "tarn" ; owl:annotatedProperty <{SKOS}exactMatch> ; owl:annotatedTarget <{B}Lake> ] ."""
    assert [(row.mapping.subject, row.skipped) for row in parse(text).rows] == [("tarn", skipping.LITERAL)]


def test_a_record_that_lacks_a_part_is_counted():
    text = turtle(PLAIN) + f"[] <{OWL}annotatedSource> <{A}Sea> ; <{OWL}annotatedTarget> <{B}Ocean> .\n"
    text += f"[] <{OWL}annotatedSource> <{A}Sea> ; <{OWL}annotatedProperty> <{SKOS}exactMatch> ."
    alignment = parse(text)
    assert sum(alignment.unread.values()) == 1
    assert [row.skipped for row in alignment.rows] == [None, None, skipping.BEYOND_OWL]


@pytest.mark.parametrize(
    "text",
    [
        f"Ontology(ObjectPropertyAssertion(<{SKOS}exactMatch> <{A}x> <{B}y>) SameIndividual(<{A}i> <{B}j>))",
        f"Ontology:\nIndividual: <{A}x> Facts: <{SKOS}exactMatch> <{B}y>\nIndividual: <{A}i> SameAs: <{B}j>",
        f"<{SKOS}exactMatch> a <{OWL}ObjectProperty> .\n<{A}x> <{SKOS}exactMatch> <{B}y> .\n"
        f"<{A}i> <{OWL}sameAs> <{B}j> .",
    ],
)
def test_matches_between_individuals_are_rows_too(text):
    alignment = parse(text)
    assert [(row.mapping[:2], row.skipped) for row in alignment.rows] == [
        ((A + "x", B + "y"), None),
        ((A + "i", B + "j"), skipping.SAME_AS),
    ]
    assert alignment.left_out == {}


@pytest.mark.parametrize(
    "text",
    [
        f"@prefix a: <{A}> .\n@prefix skos: <http://www.w3.org/2004/02/skos/core/> .\na:x skos:exactMatch <{B}y> .",
        f"Prefix(a:=<{A}>)\nPrefix(skos:=<http://example.org/>)\n"
        f"Ontology(AnnotationAssertion(skos:exactMatch a:x <{B}y>))",
    ],
)
def test_a_built_in_prefix_keeps_its_iri(text):
    assert "line 2: the prefix skos" in refusal(text)


def test_several_values_of_a_slot_survive_owl():
    table = f"subject_id\tpredicate_id\tobject_id\tauthor_label\n{A}x\tskos:exactMatch\t{B}y\tSea\\|Shore|Ann\n"
    for extension in (".ttl", ".ofn"):
        assert '"Sea|Shore"' in render(table, extension)
        assert "Sea\\|Shore|Ann" in render(render(table, extension), ".sssom.tsv")


def misspelt(word, rng):
    at = rng.randrange(len(word) - 1)
    return rng.choice([word[:at] + word[at + 1 :], word[:at] + word[at].swapcase() + word[at + 1 :], word + "x"])


@every_syntax
@pytest.mark.parametrize("seed", range(25))
def test_an_unknown_or_altered_statement_never_goes_unnoticed(write, seed):
    rng = random.Random(seed)
    known = [SKOS + "exactMatch", SKOS + "narrowMatch", OWL + "equivalentClass", OWL + "disjointWith", OWL + "sameAs"]
    namespace, _, name = rng.choice([*known, RDFS + "subClassOf"]).rpartition("#")
    predicate = rng.choice([f"{namespace}#{misspelt(name, rng)}", f"{misspelt(namespace, rng)}#{name}", A + "unheard"])
    statements = list(RECORDS)
    statements.insert(rng.randrange(len(statements)), (A + "Reef", predicate, B + "Shoal", {}))
    before = parse(write(RECORDS))
    try:
        after = parse(write(statements))
    except InputError:
        return
    assert sorted(mappings(after)) == sorted(mappings(before)), "an unknown word was given a meaning"
    assert len(after.rows) > len(before.rows) or after.left_out
