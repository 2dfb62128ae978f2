"""The conflicts behind one entity, told from that entity."""

from collections.abc import Sequence, Set
from dataclasses import replace

from graphrepair.explanation.conflicts import Narrator
from graphrepair.model.results import Findings
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.conclusions import Conclusions
from graphrepair.reasoning.protocol import ConflictSet
from graphrepair.reasoning.set_trie import minimal_sets
from graphrepair.reasoning.whole_mappings import ByMappings, WholeMappings
from graphrepair.runtime.deadline import check_time


def narrowed_to(
    entities: Sequence[str], result: Findings, reasoning: Reasoning, conclusions: Conclusions, narrator: Narrator
) -> Findings:
    """Replace the conflicts of a result by those that make these entities unsatisfiable, or have them as an end."""
    narrator.labels.include(entities)
    conflicts = []
    for entity in entities:
        own = _conflicts_of(entity, reasoning, conclusions, narrator.active)
        conflicts += narrator.conflicts(own, conclusions.unsatisfiable)
    return replace(
        result,
        conflicts=tuple(conflicts),
        conflicts_exhaustive=result.conflicts_exhaustive and result.coherent_before,
        explained=tuple(entities),
        entities=dict(narrator.labels),
    )


def _conflicts_of(entity: str, reasoning: Reasoning, conclusions: Conclusions, active: Set[int]) -> ByMappings:
    """Return the known conflicts that suffice for the entity or, as it may take further mappings, a new one."""
    detectors, whole = reasoning.detectors, WholeMappings(reasoning.detectors, active)
    is_unsatisfiable = entity in conclusions.unsatisfiable
    found = {}
    for mappings, conflict in conclusions.conflicts.items():
        check_time()
        statements = whole.statements_of(mappings)
        if entity in (conflict.entity, conflict.other_class):
            found[mappings] = conflict
        elif is_unsatisfiable and reasoning.paths.proof(entity, statements) is not None:
            found[mappings] = ConflictSet(statements, entity, reasoning.graph.name)
    if is_unsatisfiable and all(conflict.other_class for conflict in found.values()):
        own = (each for each in detectors.found.values() if each.entity == entity and not each.other_class)
        if (first := detectors.refute(entity, active) or next(own, None)) is not None:
            first = whole.shrink(first)
            found[whole.mappings_of(first)] = first
    # A new subsumption among some of a conflict's mappings does not say why the entity is unsatisfiable.
    reasons = minimal_sets([mappings for mappings, conflict in found.items() if not conflict.new_superclass])
    return {mappings: found[mappings] for mappings in (*reasons, *minimal_sets(found))}
