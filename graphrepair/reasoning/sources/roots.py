"""Telling root from derived unsatisfiable entities, and justifying each root.

An entity is a root if it has a justification of which no proper part makes anything unsatisfiable. Any other derives
its fault from a root. A root can itself lie below another, so the search goes on with the known roots' axioms left out.
"""

from collections.abc import Iterable, Sequence, Set
from typing import NamedTuple

from graphrepair.graph.integrated import IntegratedGraph
from graphrepair.graph.rules import construct
from graphrepair.graph.traversal import condense
from graphrepair.model.axioms import AnyAxiom, Axiom
from graphrepair.model.expressions import sort_key
from graphrepair.model.ontology import Ontology
from graphrepair.model.problem import Problem
from graphrepair.model.signature import entities_in, subjects_of
from graphrepair.model.vocabulary import THING
from graphrepair.reasoning.assembly import Reasoning, assemble
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.graph.proofs import Subgraph
from graphrepair.reasoning.graph.queries import LocalQueries
from graphrepair.reasoning.locality.modules import axioms_for
from graphrepair.reasoning.protocol import ConflictSet, Detector
from graphrepair.reasoning.tableau.justifications import Justifier
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import log, ran_out
from graphrepair.syntax.wording import counted


class Justification(NamedTuple):
    """A minimal set of the ontologies' axioms that makes `entity` unsatisfiable, or that has no model."""

    entity: str
    axioms: tuple[AnyAxiom, ...]
    detector: str
    is_inconsistency: bool = False


class Roots(NamedTuple):
    """The root unsatisfiable entities of some ontologies."""

    found: list[Justification]
    own_axioms: frozenset[Axiom]  # of the roots; without them nothing is unsatisfiable, unless `is_cut_short`
    is_cut_short: bool


def find_roots(reasoning: Reasoning, unsatisfiable: Set[str]) -> Roots:
    """Find the roots among the entities that the graph or the tableau finds unsatisfiable with every statement off."""
    budgets, axioms = reasoning.detectors.budgets, reasoning.detectors.problem.axioms
    found: dict[str, Justification] = {}
    own: set[Axiom] = set()
    for number in range(1, budgets.source_rounds + 1):
        roots = _some_roots(reasoning, unsatisfiable, budgets.source_roots - len(found))
        found = {each.entity: each for each in roots} | found
        log.info("Round %d on the sources: %s known.", number, counted(len(found), "root is", "roots are"))
        own |= (dropped := _own_axioms(roots, axioms))
        unsatisfiable = unsatisfiable - found.keys()
        if unsatisfiable and dropped and THING not in found:
            axioms = tuple(axioms_for([axiom for axiom in axioms if axiom not in own], unsatisfiable))
            reasoning = _reasoning_over(axioms, reasoning)
            unsatisfiable = unsatisfiable & reasoning.detectors.unsatisfiable_in_sources
        if not unsatisfiable or THING in found:
            return Roots(list(found.values()), frozenset(own), False)
        if not dropped:
            break
    ran_out("source_roots" if len(found) >= budgets.source_roots else "source_rounds", "some roots are not listed")
    return Roots(list(found.values()), frozenset(own), True)


def justification_of(entity: str, reasoning: Reasoning) -> Justification | None:
    """Justify an entity that is unsatisfiable with every statement off, be it a root or derived."""
    proved = _proved(entity, reasoning) or (reasoning.facts and justified_by(reasoning.facts, entity))
    if not proved:
        return None
    with Justifier(proved.axioms, (), reasoning.detectors.budgets) as justifier:
        return proved._replace(axioms=tuple(justifier.chosen(justifier.minimal(entity, justifier.everything))))


def justified_by(detector: Detector, entity: str) -> Justification | None:
    """Ask one detector why the entity is unsatisfiable with every statement off."""
    axioms = detector.justify(ConflictSet(frozenset(), entity, detector.name))
    return Justification(entity, tuple(sorted(axioms, key=sort_key)), detector.name) if axioms else None


def root_within(proved: Justification, budgets: Budgets) -> Justification:
    """Shrink the axioms until no part of them makes anything unsatisfiable. What they still do make so is a root."""
    with Justifier(proved.axioms, (), budgets) as justifier:
        entity, kept = proved.entity, justifier.minimal(proved.entity, justifier.everything)
        for other in [THING, *sorted(entities_in(justifier.chosen(kept)) - {entity})]:
            if (proof := justifier.proof(other, kept)) is not None:
                smaller = justifier.minimal(other, proof)
                if smaller < kept or other == THING:
                    entity, kept = other, smaller
        return Justification(entity, tuple(justifier.chosen(kept)), proved.detector, entity == THING)


def _some_roots(reasoning: Reasoning, unsatisfiable: Set[str], most: int) -> list[Justification]:
    """Follow each entity that may be a root to one, until that keeps leading to those that are known."""
    budgets = reasoning.detectors.budgets
    roots: dict[str, Justification] = {}
    repeats = 0
    for entity in _not_plainly_derived(reasoning.paths.graph, unsatisfiable):
        check_time()
        if len(roots) >= most or repeats > budgets.known_roots_in_a_row or THING in roots:
            break
        if entity not in roots and (proved := _proved(entity, reasoning)):
            root = root_within(proved, budgets)
            repeats = repeats + 1 if root.entity in roots else 0
            roots.setdefault(root.entity, root)
    return [roots[THING]] if THING in roots else list(roots.values())


def _not_plainly_derived(graph: IntegratedGraph, unsatisfiable: Set[str]) -> list[str]:
    """Return the entities from which no arcs lead to another unsatisfiable one, unless arcs lead back as well."""
    starts = [node for entity in sorted(unsatisfiable) for node in graph.nodes_of(entity)]
    components, successors = condense(starts, lambda node: [arc.head for arc in graph.ontology_arcs[node]])
    failing: set[int] = set()
    found: list[str] = []
    for component in components:
        is_derived = any(not failing.isdisjoint(successors[node]) for node in component)
        own = [entity for entity in map(graph.entity_of, component) if entity and entity in unsatisfiable]
        if is_derived or own:
            failing.update(component)
        if not is_derived:
            found += own
    return sorted(set(found))


def _proved(entity: str, reasoning: Reasoning) -> Justification | None:
    """Return the axioms of a proof, which need not be minimal: the graph's if it has one, else the tableau's."""
    graph, strongest = reasoning.graph, reasoning.detectors.strongest
    for node in graph.source_unsatisfiable.intersection(graph.graph.nodes_of(entity)):
        if proof := Subgraph(graph.graph, ()).proof(node, graph.queries.reachability):
            return Justification(entity, tuple(sorted(proof.axioms, key=sort_key)), graph.name)
    return None if strongest is graph else justified_by(strongest, entity)


def _own_axioms(roots: Sequence[Justification], axioms: Iterable[Axiom]) -> set[Axiom]:
    """Return the axioms about the roots. Where a justification has none, those of it that name its root stand in."""
    entities = {root.entity for root in roots}
    stand_ins = {
        axiom
        for root in roots
        if not any(root.entity in subjects_of(axiom) for axiom in root.axioms)
        for axiom in root.axioms
        if root.entity == THING or root.entity in entities_in([axiom])
    }
    return {axiom for axiom in axioms if axiom in stand_ins or not entities.isdisjoint(subjects_of(axiom))}


def _reasoning_over(axioms: tuple[Axiom, ...], like: Reasoning) -> Reasoning:
    """Assemble detectors for some axioms alone."""
    whole, used = like.detectors.problem, entities_in(axioms)
    module = Ontology(
        "module",
        axioms=axioms,
        classes=whole.classes & used,
        object_properties=whole.object_properties & used,
        data_properties=whole.data_properties & used,
    )
    problem = Problem((module,), (), ())
    return assemble(LocalQueries(problem, construct(problem)), frozenset(), like.logic, like.detectors.budgets)
