"""What a repair with `--mend` adds to its result: the conflicts that decided it, and the axioms that go."""

from collections.abc import Set
from dataclasses import replace

from graphrepair.explanation.conflicts import Narrator
from graphrepair.explanation.removals import Choice
from graphrepair.explanation.slip_words import root_sentence
from graphrepair.integration.task import Task
from graphrepair.model.results import RemovedAxiom, Repair
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.protocol import ConflictSet
from graphrepair.reasoning.sources.faults import SourceFaults
from graphrepair.reasoning.whole_mappings import ByMappings
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.manchester.writer import axiom_text
from graphrepair.syntax.wording import listed


def witnesses(reasoning: Reasoning, choice: Choice) -> dict[int, ConflictSet]:
    """Return, for each removed switch, a known conflict that shows best why it had to go.

    That is one in which no other removal has a part, with the fewest mappings.
    """
    problem, removed = reasoning.detectors.problem, choice.diagnosis.removed.keys()

    def gone(conflict: ConflictSet) -> Set[int]:
        return removed & choice.switches.breaking(conflict.statements)

    def rank(conflict: ConflictSet) -> tuple[int, int, int]:
        return len(gone(conflict)), len(problem.mappings_in(conflict.statements)), len(conflict.statements)

    found: dict[int, ConflictSet] = {}
    weighed = (
        each for each in reasoning.detectors.found.values() if each.statements <= choice.switches.switch_of.keys()
    )
    for conflict in sorted(weighed, key=rank):
        for switch in gone(conflict):
            found.setdefault(switch, conflict)
    return found


def deciding_conflicts(reasoning: Reasoning, choice: Choice) -> ByMappings:
    """Return the conflicts of mappings that still hold in the mended ontologies, or that an axiom went for."""
    problem = reasoning.detectors.problem
    axioms = {switch for switch in choice.diagnosis.removed if problem.mapping_of(switch) is None}
    holding = (each for each in reasoning.detectors.found.values() if axioms.isdisjoint(each.statements))
    found: ByMappings = {}
    for conflict in (*sorted(holding, key=lambda each: len(each.statements)), *witnesses(reasoning, choice).values()):
        found.setdefault(problem.mappings_in(conflict.statements), conflict)
    return {mappings: found[mappings] for mappings in sorted(found, key=len) if mappings}


def with_removed_axioms(
    task: Task, result: Repair, reasoning: Reasoning, choice: Choice, faults: SourceFaults | None, narrator: Narrator
) -> Repair:
    """Add the axioms that go, and say so if an ontology could not be made coherent."""
    assert task.mending is not None, "only a task with --mend has axioms that can go"
    problem, labels = task.problem, narrator.labels
    shown = witnesses(reasoning, choice)
    places = (each for group in (faults.groups if faults else ()) for each in (*group.mistaken, *group.likewise))
    slips = {axiom: place for place in places for axiom in place.suspects}
    removed = []
    for switch in sorted(switch for switch in choice.diagnosis.removed if problem.mapping_of(switch) is None):
        axiom = problem.statements[switch].said
        if axiom in slips:
            reason = root_sentence(slips[axiom], labels)
            reason += " State that union in place of any that stay." * (len(slips[axiom].suspects) > 1)
        else:
            harm = f"{_harm(task, shown[switch], labels)} " if switch in shown else ""
            reason = harm + choice.diagnosis.removed[switch]
        for ontology, _, is_imported in task.mending.sources[axiom]:
            text = axiom_text(axiom, labels.qualified)
            removed.append(RemovedAxiom(ontology.name, text, reason + " An import states it." * is_imported, axiom))
    result = replace(
        result,
        mended=tuple(problem.ontologies[place].name for place in task.mending.places),
        removed_axioms=tuple(removed),
        coherent_before=result.coherent_before and not removed,
        entities=dict(labels),
    )
    if left := _own_entities(task) & reasoning.detectors.unsatisfiable_in_sources:
        names = listed([labels.qualified(iri) for iri in sorted(left)])
        warning = f"--mend cannot help {names}: what makes that unsatisfiable is in another ontology, or is a macro."
        return replace(
            result, coherent_before=False, coherent_after=False, optimal=False, warnings=(*result.warnings, warning)
        )
    return result


def _harm(task: Task, conflict: ConflictSet, labels: Labels) -> str:
    problem = task.problem
    mappings = [labels.mapping_text(problem.mappings[index]) for index in sorted(problem.mappings_in(conflict[0]))]
    effect = labels.emptiness(conflict.entity)
    if conflict.is_inconsistency or conflict.merged:
        effect = f"merges with {labels.qualified(conflict.merged)}" if conflict.merged else "cannot be as it is stated"
    if conflict.new_superclass:
        effect = f"falls under {labels.qualified(conflict.new_superclass)}"
    return f"With {listed(['it', *mappings], 4)}, {labels.qualified(conflict.entity)} {effect}."


def _own_entities(task: Task) -> frozenset[str]:
    """Return the entities that a mended ontology has."""
    assert task.mending is not None
    mended = (task.problem.ontologies[place] for place in task.mending.places)
    return frozenset[str]().union(*(each.classes | each.object_properties | each.data_properties for each in mended))
