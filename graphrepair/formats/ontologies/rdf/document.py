"""An RDF document as a draft: its triples, header and declarations. The axioms wait for the other documents."""

from functools import partial

from graphrepair.errors import InputError
from graphrepair.formats.ontologies import built_ins
from graphrepair.formats.ontologies.draft import Draft
from graphrepair.formats.ontologies.harvest import Keep
from graphrepair.formats.ontologies.rdf import kinds, strays
from graphrepair.formats.ontologies.rdf.axioms import read_axioms
from graphrepair.formats.ontologies.rdf.graph import Graph
from graphrepair.formats.ontologies.rdf.links import harvest_triples
from graphrepair.formats.ontologies.sniffing import alignment_error
from graphrepair.formats.rdf import JSON_LD, RDF_XML, TripleReader, rdf_syntax, significant_start
from graphrepair.formats.source import Document
from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import OWL

_ALIGNMENT_NAMESPACE = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment"
_HEADER_LINKS = (
    "owl:imports",
    "owl:versionIRI",
    "owl:priorVersion",
    "owl:backwardCompatibleWith",
    "owl:incompatibleWith",
)


def read_any_rdf(document: Document, keep: Keep) -> Draft:
    """Read the RDF syntax that the document has. It keeps no statements: a bridge file is read from its triples."""
    return read_rdf(document, rdf_syntax(significant_start(document), document.location), keep)


def read_rdf(document: Document, syntax: str, keep: Keep) -> Draft:
    draft = Draft(document, syntax, keep._replace(statements=False))
    graph = _parse(document, syntax, draft)
    if draft.harvest:
        harvest_triples(graph, draft.harvest)
        graph.prose.clear()
    for name, table in graph.defining.items():
        draft.definitions.add_values(name, zip(table[::2], table[1::2], strict=True))
    graph.defining.clear()
    draft.definitions.add_contents(graph.pairs("rdf:value"))
    draft.prefixes, draft.false_terms = graph.prefixes, built_ins.false_terms(graph.prefixes)
    draft.unread.update(graph.unread)
    if syntax == JSON_LD:
        strays.count_undefined_keys(graph, draft)
    kinds.declare(graph, draft.entities)
    draft.count_declarations()
    _read_header(graph, draft)
    if not draft.entities.classes and any(str(kind).startswith(_ALIGNMENT_NAMESPACE) for kind in graph.members):
        raise alignment_error(document.location)
    draft.complete = partial(read_axioms, graph, draft)
    return draft


def _parse(document: Document, syntax: str, draft: Draft) -> Graph:
    graph = partial(Graph, harvest=draft.harvest, with_prose=draft.quotations is not None)
    try:
        return graph(TripleReader(document, syntax))
    except InputError as error:
        if syntax != RDF_XML or not isinstance(error.__cause__, SyntaxError):
            raise
    from graphrepair.formats.ontologies.rdf.xml_mending import mend

    return graph(TripleReader(Document.of_text(mend(document.text()), document.location), syntax))


def _read_header(graph: Graph, draft: Draft) -> None:
    imports = (iri.lexical.strip() if type(iri) is Literal else iri for _, iri in graph.pairs("owl:imports"))
    draft.imports = sorted({iri for iri in imports if type(iri) is str})
    # A file may type other ontologies too. Its own is the one that no other mentions, and that has most to say.
    links = [pair for name in _HEADER_LINKS for pair in graph.pairs(name) if pair[0] != pair[1]]
    mentioned, speaking = {iri for _, iri in links}, {iri for iri, _ in links}
    ranked = sorted(graph.named(OWL + "Ontology"), key=lambda iri: (iri in mentioned, iri not in speaking, iri))
    draft.iri = ranked[0] if ranked else None
    version = graph.values("owl:versionIRI").get(draft.iri)
    draft.version_iri = version if type(version) is str else None
    draft.has_header = OWL + "Ontology" in graph.members
