"""The triples that may be mappings, each with the annotations of the `owl:Axiom` that reifies it."""

from collections import defaultdict

from graphrepair.formats.ontologies.annotations import LABEL
from graphrepair.formats.ontologies.built_ins import LOGICAL
from graphrepair.formats.ontologies.harvest import SHORTHAND, Harvest
from graphrepair.formats.ontologies.rdf.graph import Graph, Node
from graphrepair.formats.ontologies.stated import AnnotationAssertion
from graphrepair.model.expressions import Literal
from graphrepair.runtime.deadline import check_time


def harvest_triples(graph: Graph, harvest: Harvest) -> None:
    """Give the harvest its triples. The xrefs of a definition or synonym annotate an axiom, and so stay out."""
    sources, properties, targets = (graph.values(f"owl:annotated{part}") for part in ("Source", "Property", "Target"))
    tables = graph.other | graph.prose
    notes: defaultdict[Node, list[tuple[str, str | Literal]]] = defaultdict(list)
    triples: dict[tuple[str, Node, Node], list[Node]] = {}  # each with the axioms that reify it
    for predicate, table in tables.items():
        check_time()
        is_wanted = predicate == SHORTHAND or harvest.wants(predicate)
        for subject, value in zip(table[::2], table[1::2], strict=True):
            if subject in sources:
                notes[subject] += [] if type(value) is int else [(predicate, value)]
            elif is_wanted:
                triples[predicate, subject, value] = []
    for node, predicate in properties.items():
        if type(predicate) is str and predicate not in LOGICAL and targets.get(node) is not None:
            triples.setdefault((predicate, sources.get(node), targets[node]), []).append(node)
    # The first translation of OBO made a node of each xref, with the id as its label.
    labels = {node: label for node, label in graph.pairs(LABEL) if type(node) is int and type(label) is Literal}
    for (predicate, subject, value), axioms in triples.items():
        if type(subject) is str and subject not in sources:
            statement = AnnotationAssertion(predicate, subject, labels.get(value, "") if type(value) is int else value)
            for each in [notes[axiom] for axiom in axioms] or [[]]:
                harvest.take(statement, each, None)
