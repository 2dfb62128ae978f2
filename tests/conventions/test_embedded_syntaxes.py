"""Every syntax gives the same embedded mappings, however the file reaches the reader."""

import json
import random
from dataclasses import replace
from typing import NamedTuple

import pyoxigraph
import pytest

from graphrepair import repair
from graphrepair.conventions.interpretation import interpret
from graphrepair.formats.inputs import read_inputs
from graphrepair.formats.ontologies import ahead, read_ontology
from graphrepair.formats.ontologies.harvest import keep_for
from graphrepair.model.conventions import Conventions
from graphrepair.model.vocabulary import OBO, OWL, RDFS, SKOS, SSSOM
from graphrepair.store.codec import decode, encode
from tests.support import owl_api
from tests.support.obo_files import iri, obo

OIO = "http://www.geneontology.org/formats/oboInOwl#"
XREF, SOURCE, ONTOLOGY, ROLE = OIO + "hasDbXref", OIO + "source", OBO + "zz.owl", iri("RO:7")
HEADERS = {"equivalent": "", "is_a": "", "has-subclass": "", "relationship": " near"} | dict.fromkeys(
    ["genus-differentia", "reverse-genus-differentia"], " near TX:1"
)
PREFIXES = ["AA", "BB", "CC", "DD"]
QUALIFIERS = ["equivalentTo", "subClassOf", "mondoIsBroaderThanSource", "relatedTo", "equivalentObsolete", "i2s"]
SEEDS = range(12)


class Said(NamedTuple):
    subject: str
    predicate: str
    value: str  # an IRI if it starts with http, else a text
    notes: tuple = ()


class Sample(NamedTuple):
    headers: list
    terms: list
    annotations: list


def sample(seed):
    rng = random.Random(seed)
    kinds = zip(rng.sample(sorted(HEADERS), 3), PREFIXES, strict=False)
    headers = [(f"treat-xrefs-as-{kind}", prefix + HEADERS[kind]) for kind, prefix in kinds]
    terms = [iri(f"ZZ:{number}") for number in range(6)]
    said = [Said(terms[0], OWL + "deprecated", "true"), Said(terms[1], XREF, "AA:0")]
    for term in terms:
        said.append(Said(term, OBO + "IAO_0000115", "A part.", ((XREF, "AA:1"),)))
        said.append(Said(term, OIO + "hasExactSynonym", "piece", ((XREF, "AA:2"),)))
        for target in rng.sample([f"{prefix}:{number}" for prefix in PREFIXES for number in (1, 2, 3)], 5):
            notes = [(SSSOM + "confidence", f"0.{rng.randrange(1, 9)}")] * (rng.random() < 0.3)
            notes += [(SSSOM + "predicate_modifier", "Not")] * (rng.random() < 0.1)
            if rng.random() < 0.7:
                notes += [(SOURCE, f"MONDO:{each}") for each in rng.sample(QUALIFIERS, rng.choice([0, 0, 1, 2]))]
                said.append(Said(term, XREF, target, tuple(notes)))
            else:
                match = SKOS + rng.choice(["exact", "broad", "narrow", "close"]) + "Match"
                said.append(Said(term, match, rng.choice([target, iri(target)]), tuple(notes)))
    return Sample(headers, terms, said)


def term_text(value):
    return f"<{value}>" if value.startswith("http") else json.dumps(value)


def as_obo(given):
    lines = ["format-version: 1.4", "ontology: zz", *(f"{tag}: {value}" for tag, value in given.headers)]
    for term in given.terms:
        lines += ["[Term]", f"id: {term.removeprefix(OBO).replace('_', ':')}"]
        for _, predicate, value, notes in (each for each in given.annotations if each.subject == term):
            pairs = ", ".join(f'{name.removeprefix(OIO).replace(SSSOM, "sssom:")}="{text}"' for name, text in notes)
            written = value if value.startswith("http") else f'"{value}" xsd:string'
            lines.append(
                {
                    OWL + "deprecated": "is_obsolete: true",
                    OBO + "IAO_0000115": f'def: "{value}" [AA:1]',
                    OIO + "hasExactSynonym": f'synonym: "{value}" EXACT [AA:2]',
                    XREF: f"xref: {value} {pairs and f'{{{pairs}}}'}",
                }.get(
                    predicate,
                    f"property_value: {predicate.replace(SKOS, 'skos:')} {written} {pairs and f'{{{pairs}}}'}",
                )
            )
    return "\n".join([*lines, "[Typedef]", "id: near", "xref: RO:7", ""])


def of_the_role():
    return [Said(ROLE, OIO + "shorthand", "near"), Said(ROLE, XREF, "RO:7")]


def properties(given):
    said = given.annotations + of_the_role()
    names = {name for each in said for name in (each.predicate, *dict(each.notes))}
    return sorted(names.union(OIO + tag for tag, _ in given.headers) - {OWL + "deprecated"})


def as_functional(given):
    lines = [f"Ontology(<{ONTOLOGY}>", *(f'Annotation(<{OIO}{tag}> "{value}")' for tag, value in given.headers)]
    lines += [f"Declaration(Class(<{term}>))" for term in given.terms] + [f"Declaration(ObjectProperty(<{ROLE}>))"]
    lines += [f"Declaration(AnnotationProperty(<{name}>))" for name in properties(given)]
    for subject, predicate, value, notes in given.annotations + of_the_role():
        inner = "".join(f"Annotation(<{name}> {term_text(text)}) " for name, text in notes)
        lines.append(f"AnnotationAssertion({inner}<{predicate}> <{subject}> {term_text(value)})")
    return "\n".join([*lines, ")", ""])


def as_triples(given):
    lines = [f"<{ONTOLOGY}> a <{OWL}Ontology> .", f"<{ROLE}> a <{OWL}ObjectProperty> ."]
    lines += [f'<{ONTOLOGY}> <{OIO}{tag}> "{value}" .' for tag, value in given.headers]
    lines += [f"<{term}> a <{OWL}Class> ." for term in given.terms]
    for number, (subject, predicate, value, notes) in enumerate(given.annotations + of_the_role()):
        if number % 2 or not notes:  # some writers leave the plain triple out
            lines.append(f"<{subject}> <{predicate}> {term_text(value)} .")
        if notes:
            parts = zip(("Source", "Property", "Target"), (subject, predicate, value), strict=True)
            pairs = [*((f"{OWL}annotated{part}", each) for part, each in parts), *notes]
            node = "[]" if number % 3 else f"<urn:axiom:{number}>"
            lines.append(f"{node} a <{OWL}Axiom> ; {' ; '.join(f'<{name}> {term_text(it)}' for name, it in pairs)} .")
    return "\n".join(lines)


def as_rdf(syntax):
    return lambda given: pyoxigraph.serialize(
        pyoxigraph.parse(as_triples(given), pyoxigraph.RdfFormat.TURTLE), format=syntax
    ).decode()


def as_graphs(given):
    def values(pairs):
        return {"basicPropertyValues": [{"pred": name, "val": text} for name, text in pairs]}

    nodes = {term: {"id": term, "type": "CLASS", "meta": {}} for term in given.terms}
    nodes[ROLE] = {"id": ROLE, "type": "PROPERTY", "propertyType": "OBJECT", "meta": {}}
    for subject, predicate, value, notes in given.annotations + of_the_role():
        meta = nodes[subject]["meta"]
        if predicate == OWL + "deprecated":
            meta["deprecated"] = True
        elif predicate == OBO + "IAO_0000115":
            meta["definition"] = {"val": value, "xrefs": ["AA:1"]}
        elif predicate == OIO + "hasExactSynonym":
            meta["synonyms"] = [{"pred": "hasExactSynonym", "val": value, "xrefs": ["AA:2"]}]
        else:
            key, name = ("xrefs", {}) if predicate == XREF else ("basicPropertyValues", {"pred": predicate})
            meta.setdefault(key, []).append({**name, "val": value, "meta": values(notes)})
    header = values((OIO + tag, value) for tag, value in given.headers)
    return json.dumps({"graphs": [{"id": ONTOLOGY, "meta": header, "nodes": list(nodes.values())}]})


WRITERS = {
    "ofn": as_functional,
    "ttl": as_triples,
    "owl": as_rdf(pyoxigraph.RdfFormat.RDF_XML),
    "nt": as_rdf(pyoxigraph.RdfFormat.N_TRIPLES),
    "jsonld": as_rdf(pyoxigraph.RdfFormat.JSON_LD),
    "json": as_graphs,
}


def write(folder, name, text):
    (folder / name).write_text(text)
    return folder / name


def outcome(source):
    conventions = Conventions(embedded=True, assume_classes=True)
    (alignment,) = interpret(read_inputs([source], [], conventions=conventions)).alignments
    return alignment.rows, alignment.left_out, alignment.unread


@pytest.mark.parametrize("seed", SEEDS)
def test_all_syntaxes_agree_with_obo_and_account_for_every_link(seed, tmp_path):
    given = sample(seed)
    rows, left_out, _ = expected = outcome(write(tmp_path, "zz.obo", as_obo(given)))
    links = [each for each in given.annotations + of_the_role() if each.predicate.startswith((XREF, SKOS))]
    assert len(rows) + sum(left_out.values()) == len(links)
    assert any(not row.skipped for row in rows)
    for extension, writer in WRITERS.items():
        assert outcome(write(tmp_path, f"zz.{extension}", writer(given))) == expected, extension


@pytest.mark.needs("java")
def test_so_do_the_files_that_the_owl_api_writes(tmp_path):
    paths = [write(tmp_path, f"{seed}.ofn", as_functional(sample(seed))) for seed in SEEDS]
    for path, converted in zip(paths, owl_api.convert_all(paths), strict=True):
        for each in converted:
            assert outcome(each) == outcome(path), each.name
            assert "--embedded" in read_ontology(each).warnings[0], each.name


@pytest.mark.parametrize("extension", WRITERS)
def test_links_are_kept_only_on_request_and_change_nothing_else(extension, tmp_path):
    path = write(tmp_path, f"zz.{extension}", WRITERS[extension](sample(0)))
    plain, harvested = read_ontology(path), read_ontology(path, embedded=True)
    assert plain.links is None
    assert replace(harvested, links=None, warnings=plain.warnings, files=plain.files) == plain
    assert ["--embedded" in each for each in set(plain.warnings) - set(harvested.warnings)] == [True]
    assert decode(encode(harvested).compress()) == harvested


LINES = {
    "zz.ofn": f'Ontology(\n\n# (\nAnnotationAssertion(\n<{XREF}> <{iri("ZZ:1")}> "AA:1"))',
    "zz.owx": f'<?xml version="1.0"?>\n<Ontology xmlns="{OWL}">\n\n<AnnotationAssertion>\n<AnnotationProperty '
    f'IRI="{XREF}"/>\n<IRI>{iri("ZZ:1")}</IRI><Literal>AA:1</Literal></AnnotationAssertion></Ontology>',
    "zz.omn": f'Ontology:\nClass: <{iri("ZZ:1")}>\n  Annotations:\n    <{XREF}> "AA:1"\n\nClass: <{iri("ZZ:2")}>',
    "zz.obo": f'ontology: zz\n\n\nowl-axioms: Ontology(\\nAnnotationAssertion(<{XREF}> <{iri("ZZ:1")}> \\"AA:1\\"))',
}


@pytest.mark.parametrize("name", LINES)
def test_a_link_knows_its_line(name, tmp_path):
    (file,) = read_ontology(write(tmp_path, name, LINES[name]), embedded=True).links
    assert [(link.value, link.line) for link in file.links] == [("AA:1", 4)]


@pytest.mark.parametrize(
    "triples",
    [
        f'<{XREF}> [ <{RDFS}label> "AA:1" ]',  # as the first translation of OBO wrote it
        f"<{XREF}> <{iri('AA:1')}>",
        f'<{OBO}skos_exactMatch> <{iri("AA:1")}> ; <{XREF}> "AA:404"',  # from an OBO file that declares no skos
        f'<{SKOS}exactMatch> "AA:1"@en ; <{XREF}> "AA:404" . <{SKOS}exactMatch> a <{OWL}ObjectProperty>',
    ],
)
def test_a_file_of_links_alone_may_be_given_as_an_ontology(triples, tmp_path):
    ontologies = [obo(tmp_path, "zz", "ZZ:1; pump"), obo(tmp_path, "aa", "AA:1; pump")]
    result = repair([*ontologies, write(tmp_path, "links.ttl", f"<{iri('ZZ:1')}> {triples} .")], xref="AA==")
    assert (iri("ZZ:1"), iri("AA:1"), "=", 1.0) in result.revised


def test_an_owlready2_ontology_keeps_the_links_of_its_imports_apart(tmp_path):
    import owlready2

    world = owlready2.World()
    own = world.get_ontology(write(tmp_path, "zz.nt", WRITERS["nt"](sample(1))).as_uri()).load()
    expected = outcome(tmp_path / "zz.nt")
    assert outcome(own) == expected
    triples = f'<{iri("YY:1")}> a <{OWL}Class> ; <{XREF}> "AA:1" .'
    text = pyoxigraph.serialize(
        pyoxigraph.parse(triples, pyoxigraph.RdfFormat.TURTLE), format=pyoxigraph.RdfFormat.N_TRIPLES
    )
    own.imported_ontologies.append(world.get_ontology(write(tmp_path, "yy.nt", text.decode()).as_uri()).load())
    assert outcome(own) == (expected[0], {**expected[1], "xref to AA with no stated meaning": 1}, expected[2])


@pytest.mark.parametrize("is_told", [True, False], ids=["told", "not told"])
@pytest.mark.parametrize("extension", ["obo", "ofn", "ttl", "json"])
def test_another_process_may_read_the_file(extension, is_told, tmp_path, monkeypatch):
    monkeypatch.setattr(ahead, "MIN_BYTES", 0)
    monkeypatch.setattr(ahead.second_process, "spare_cpus", lambda: 1)
    path = str(write(tmp_path, f"zz.{extension}", (WRITERS | {"obo": as_obo})[extension](sample(2))))
    other = str(write(tmp_path, "other", " " * 20_000))
    with ahead.reading_ahead([path], [other], keep=keep_for(is_told)) as (source,):
        assert isinstance(source, ahead.StartedFile)
        assert outcome(source) == outcome(path)
