"""One justification in words and paths, from a small graph of its own in which each individual is a class."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from graphrepair.explanation.paths import Paths, PathTeller
from graphrepair.graph.rules import construct
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.ontology import Ontology
from graphrepair.model.problem import Problem, Statement
from graphrepair.model.signature import is_fact, signature
from graphrepair.model.vocabulary import NOTHING, RDFS_LITERAL, THING
from graphrepair.reasoning.graph.clashes import Reachability
from graphrepair.reasoning.graph.proofs import Subgraph
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.manchester.writer import axiom_text, expression_text
from graphrepair.syntax.wording import listed


class Sketch(NamedTuple):
    entity: str
    summary: str
    paths: Paths = ()


def sketch(
    entities: Sequence[str], axioms: Sequence[ax.AnyAxiom], labels: Labels, mapped: Problem | None = None
) -> Sketch | None:
    """Tell the first of the entities that two paths show to be impossible. `mapped` has further statements."""
    problem = mapped or Problem((), (), ())
    said = [*axioms, *(each.said for each in problem.statements)]
    used = signature(said)
    if not used.individuals.isdisjoint(used.classes) or any(NOTHING in each for each in said):
        return None
    module = Ontology("sketch", "", None, tuple(it for each in axioms for it in _as_axioms(each)), (), *used[:3])
    statements = (Statement(it, each.mapping) for each in problem.statements for it in _as_axioms(each.said))
    problem = replace(problem, ontologies=(module,), statements=tuple(statements))
    graph = construct(problem)
    subgraph, reachability = Subgraph(graph, problem.all_statements), Reachability(graph, len(problem.statements))
    for entity in entities:
        for proof in filter(None, (subgraph.proof(node, reachability) for node in graph.nodes_of(entity))):
            paths, summary = PathTeller(problem, graph.nodes, labels).clash(proof)
            return Sketch(entity, summary, paths)
    return None


def inconsistency(individual: str, axioms: Sequence[ax.AnyAxiom], labels: Labels, mapped: Problem | None) -> Sketch:
    """Say what clashes where there is no model: two classes if the graph shows any, and else the facts.

    The summary is empty where neither tells.
    """
    said = [*axioms, *(each.said for each in mapped.statements)] if mapped else list(axioms)
    facts = [each for each in said if is_fact(each)]
    if found := sketch([individual, *sorted(signature(facts).individuals)], axioms, labels, mapped):
        return found._replace(summary=found.summary or _clash_of(facts, labels))
    return Sketch(individual, _clash_of(facts, labels))


def _clash_of(facts: Sequence[Any], labels: Labels) -> str:
    name = labels.qualified
    values = [each for each in facts if isinstance(each, ax.DataPropertyAssertion)]
    for fact in facts:
        if isinstance(fact, ax.DifferentIndividuals):
            others = signature(each for each in facts if each != fact).individuals
            apart = [each for each in fact.individuals if each in others]
            names = listed([name(each) for each in (apart if apart[1:] else fact.individuals)], 3)
            return f"{names} are stated to be different, but cannot {'all ' * (len(apart) > 2)}be told apart."
        if fact.tag.startswith("Negative"):
            denied = axiom_text(fact, name).removeprefix("not ")
            return f"The fact {denied} is denied, but follows from the others."
    if len({each.literal for each in values}) > 1:
        stated = [f"{expression_text(each.literal, name)} as its {name(each.property)}" for each in values]
        return f"{name(values[0].subject)} would have {listed(stated, 4)}, which cannot all hold."
    if values:
        role, subject, literal, _ = values[0]
        return f"{name(subject)} cannot have {expression_text(literal, name)} as its {name(role)}."
    return ""


def _as_axioms(axiom: Any) -> Iterator[ax.Axiom]:
    """Yield what a fact says, as far as the graph can, of the class that has only its individual."""
    match axiom:
        case ax.ClassAssertion(kind, individual):
            yield ax.SubClassOf(individual, kind)
        case ax.ObjectPropertyAssertion(role, subject, other):
            yield ax.SubClassOf(subject, ex.ObjectSomeValuesFrom(role, THING))
            yield ax.SubClassOf(other, ex.ObjectSomeValuesFrom(ex.inverse(role), THING))
        case ax.DataPropertyAssertion(role, subject, _):
            yield ax.SubClassOf(subject, ex.DataSomeValuesFrom(role, RDFS_LITERAL))
        case ax.SameIndividual(individuals):
            yield ax.EquivalentClasses(individuals)
        case _ if not is_fact(axiom):
            yield axiom
