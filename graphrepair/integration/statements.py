"""From alignments to a Problem: which rows are axioms, and which axioms."""

from collections.abc import Iterable, Sequence, Set
from dataclasses import replace
from typing import Any, NamedTuple

from graphrepair.integration.kinds import Kinds
from graphrepair.model import axioms as ax
from graphrepair.model import vocabulary as owl
from graphrepair.model.alignment import Mapping, Row
from graphrepair.model.expressions import sort_key, unordered
from graphrepair.model.ontology import EntityKind, Ontology
from graphrepair.model.problem import SAYS_NOTHING, Problem, Statement
from graphrepair.model.results import Skipped
from graphrepair.model.signature import entities_in

_INCLUSION: dict[EntityKind, Any] = {
    EntityKind.CLASS: ax.SubClassOf,
    EntityKind.OBJECT_PROPERTY: ax.SubObjectPropertyOf,
    EntityKind.DATA_PROPERTY: ax.SubDataPropertyOf,
}
_EQUIVALENCE: dict[EntityKind, Any] = {
    EntityKind.CLASS: ax.EquivalentClasses,
    EntityKind.OBJECT_PROPERTY: ax.EquivalentObjectProperties,
    EntityKind.DATA_PROPERTY: ax.EquivalentDataProperties,
}
_DISJOINTNESS: dict[EntityKind, Any] = {
    EntityKind.CLASS: ax.DisjointClasses,
    EntityKind.OBJECT_PROPERTY: ax.DisjointObjectProperties,
    EntityKind.DATA_PROPERTY: ax.DisjointDataProperties,
}
_BOTTOM = {
    EntityKind.CLASS: owl.NOTHING,
    EntityKind.OBJECT_PROPERTY: owl.BOTTOM_OBJECT_PROPERTY,
    EntityKind.DATA_PROPERTY: owl.BOTTOM_DATA_PROPERTY,
}


class Integration(NamedTuple):
    """A problem, and the rows that are no part of it."""

    problem: Problem
    skipped: tuple[Skipped, ...]


def mapping_key(mapping: Mapping) -> tuple[str, str, str]:
    """Return what makes two rows one mapping, and the order of mappings."""
    return sort_key(mapping.subject), sort_key(mapping.object), mapping.relation


def integrate(ontologies: Sequence[Ontology], rows: Iterable[Row], *, with_individuals: bool = False) -> Integration:
    """Make a problem of the rows. Those that state one mapping count once, with the highest confidence among them."""
    kinds = Kinds(ontologies, with_individuals=with_individuals)
    distinct: dict[tuple[str, str, str], Mapping] = {}
    skipped = []
    for row in rows:
        reason = row.skipped or kinds.objection(row.mapping)
        if reason:
            skipped.append(Skipped(row.mapping, reason))
            continue
        key = mapping_key(row.mapping)
        if key not in distinct or distinct[key].confidence < row.mapping.confidence:
            distinct[key] = row.mapping
    mappings = tuple(distinct[key] for key in sorted(distinct))
    if with_individuals:
        mappings = tuple(sorted(mappings, key=lambda each: kinds.shared(each) == EntityKind.INDIVIDUAL))
    statements = tuple(
        each for i, m in enumerate(mappings) for each in statements_for(i, m, kinds.shared(m) or EntityKind.CLASS)
    )
    return Integration(Problem(tuple(ontologies), mappings, statements, with_individuals), tuple(skipped))


def statements_for(index: int, mapping: Mapping, kind: EntityKind) -> list[Statement]:
    subject, target, relation, _ = mapping
    if kind == EntityKind.INDIVIDUAL:
        return [Statement(SAYS_NOTHING, index, relation, _identity(mapping))]
    include = _INCLUSION[kind]
    if relation == "%":
        apart = include(subject, _BOTTOM[kind]) if subject == target else _DISJOINTNESS[kind](unordered(mapping[:2]))
        return [Statement(apart, index, "%")]
    forward = [Statement(include(subject, target), index, "<")] if relation != ">" else []
    return forward + ([Statement(include(target, subject), index, ">")] if relation != "<" else [])


def _identity(mapping: Mapping) -> ax.Assertion:
    """Return the fact that a mapping between two individuals states."""
    ends = unordered(map(str, mapping[:2]))
    if mapping.relation == "=":
        return ax.SameIndividual(ends)
    return ax.DifferentIndividuals(ends) if ends[1:] else ax.ClassAssertion(owl.NOTHING, ends[0])


def extended(problem: Problem, active: Set[int], added: Sequence[Mapping]) -> Problem:
    """Return the problem with only the active statements, and after them one for each added subsumption."""
    kinds = Kinds(problem.ontologies)
    statements = [problem.statements[statement] for statement in sorted(active)]
    for index, mapping in enumerate(added, len(problem.mappings)):
        statements += statements_for(index, mapping, kinds.shared(mapping) or EntityKind.CLASS)
    return replace(problem, mappings=problem.mappings + tuple(added), statements=tuple(statements))


def axiom_of(mapping: Mapping, kind: EntityKind) -> ax.Axiom:
    """Return the whole mapping as one axiom."""
    if mapping.relation != "=":
        return statements_for(0, mapping, kind)[0].axiom
    equivalence: ax.Axiom = _EQUIVALENCE[kind](unordered(mapping[:2]))
    return equivalence


def entities_of(mapping: Mapping) -> set[str]:
    """Return the classes and properties that a mapping names."""
    named = {end for end in (mapping.subject, mapping.object) if isinstance(end, str)}
    built = [end for end in (mapping.subject, mapping.object) if not isinstance(end, str)]
    return named.union(entities_in(built)) if built else named
