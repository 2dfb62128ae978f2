"""The RDF reader gives the axioms that the OWL API gives, but for the differences that are stated here."""

import gzip

import rdflib

from graphrepair.formats.ontologies import parse_ontology, render_ontology
from graphrepair.model import axioms as ax
from graphrepair.model.vocabulary import NOTHING
from tests.formats.ontologies.constructs import CONSTRUCTS, A, statements, turtle
from tests.support import owl_api
from tests.support.random_owl import PROFILES, random_problem

SHARED = ("oaei/ontologies/*", "galen/*.owl", "buildings/*.owl*", "diso/*.owl.gz", "obo/*.owl", "prov-bfo/*[eod].ttl")
# The OWL API knows a data range only by its type, which the table of constructs leaves out to test our reader.
TYPE_DATA_RANGES = """INSERT { ?range a rdfs:Datatype } WHERE {
    ?property a owl:DatatypeProperty ; rdfs:range ?range . FILTER(isBlank(?range)) }"""


def both_readings(texts, folder):
    paths = [folder / f"{number}.owl" for number in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_bytes(text)
    ours = [parse_ontology(text.decode(errors="replace"), path) for text, path in zip(texts, paths, strict=True)]
    return zip(ours, owl_api.read_all(paths, folder), strict=True)


def as_rdf_xml(text):
    graph = rdflib.Graph().parse(data=text, format="turtle")
    graph.update(TYPE_DATA_RANGES)
    return graph.serialize(format="xml", encoding="utf-8")


def test_generated_files(tmp_path):
    texts = [as_rdf_xml(turtle(ttl)) for _, ttl, *_ in CONSTRUCTS]
    problems = [random_problem(seed, profile, axioms=25) for seed in range(15) for profile in PROFILES]
    texts += [render_ontology(ontology, "o.owl") for problem in problems for ontology in problem.ontologies]
    for text, (ours, theirs) in zip(texts, both_readings(texts, tmp_path), strict=True):
        assert not ours.unread
        if theirs.unread:  # it holds operands in a set, and writes `A disjointWith A` with one of them
            assert theirs.unread == {"disjointness of fewer than two": 1}
            assert (ours.axioms, theirs.axioms) == ((ax.SubClassOf(A, NOTHING),), ())
        else:
            assert statements(ours) == statements(theirs), text.decode()


def test_shared_ontologies(data, tmp_path):
    paths = sorted(path for pattern in SHARED for path in data.glob(pattern))
    assert len(paths) >= 23
    texts = [gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes() for path in paths]
    texts = [as_rdf_xml(text) if path.suffix == ".ttl" else text for path, text in zip(paths, texts, strict=True)]
    for path, (ours, theirs) in zip(paths, both_readings(texts, tmp_path), strict=True):
        assert not ours.unread, path
        assert set(theirs.axioms) <= set(ours.axioms), path
        # Of a property that is declared as an annotation property too, it takes the domain for an annotation.
        extra = {(axiom.tag, axiom[0]) for axiom in set(ours.axioms) - set(theirs.axioms)}
        assert extra <= {("DataPropertyDomain", "https://w3id.org/rec#substance")}, path
