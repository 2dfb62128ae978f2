"""The faults of the sources in users' terms: a conflict for each root, and the causes that they share."""

from collections.abc import Set
from dataclasses import replace
from typing import TypeVar

from graphrepair.derivation.chain import Chain
from graphrepair.explanation.derived import count_derived
from graphrepair.explanation.sketches import Sketch, inconsistency, sketch
from graphrepair.explanation.slip_words import cause_words, root_sentence
from graphrepair.graph.integrated import IntegratedGraph
from graphrepair.integration.task import Task
from graphrepair.model.results import Conflict, Findings, Grounds, SourceCause
from graphrepair.model.signature import is_fact
from graphrepair.model.vocabulary import THING
from graphrepair.reasoning.sources.faults import Group, Root, SourceFaults
from graphrepair.runtime.deadline import check_time
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.manchester.writer import axiom_text
from graphrepair.syntax.wording import listed

_Result = TypeVar("_Result", bound=Findings)
_AXIOMS_IN_MESSAGE = 12


def with_sources(result: _Result, faults: SourceFaults, graph: IntegratedGraph, labels: Labels) -> _Result:
    """Add the roots to a result, cause by cause: first those that leave no model, then those that take most down."""
    unsatisfiable = frozenset(result.unsatisfiable_in_sources)
    roots = [root for group in faults.groups for root in group.roots]
    counts = _tolls([*([each] for each in roots), *(group.roots for group in faults.groups)], graph, unsatisfiable)
    affected = dict(zip(roots, counts, strict=False))
    conflicts: list[Conflict] = []
    causes = []
    for group, toll in sorted(
        zip(faults.groups, counts[len(roots) :], strict=True),
        key=lambda each: (not each[0].roots[0].justification.is_inconsistency, -each[1], -len(each[0].roots)),
    ):
        first = len(conflicts)
        ranked = sorted(group.roots, key=lambda root: (-affected[root], len(root.justification.axioms)))
        conflicts += (_conflict(root, affected[root], labels) for root in ranked)
        causes.append(_cause(group, tuple(range(first, len(conflicts))), toll, labels))
    return replace(
        result,
        source_conflicts=tuple(conflicts),
        source_causes=tuple(causes),
        source_conflicts_truncated=faults.is_cut_short,
        entities=dict(labels),
    )


def inconsistency_message(task: Task, faults: SourceFaults | None) -> str:
    """Word the error of a repair whose ontologies have no model whatever it removes."""
    labels = Labels(task.inputs.ontologies)
    roots = (root for group in (faults.groups if faults else ()) for root in group.roots)
    root = next(each for each in roots if each.justification.is_inconsistency)
    conflict, axioms = _conflict(root, 0, labels), set(root.justification.axioms)
    homes = [each.name for each in task.inputs.ontologies if not axioms.isdisjoint(each.axioms + each.assertions)]
    subject = f"{listed(homes)} {'is' if len(homes) == 1 else 'are'} inconsistent without any mapping"
    return (
        f"{subject}, so no repair of the mappings can help. {conflict.summary} That follows from: "
        f"{'; '.join(conflict.axioms[:_AXIOMS_IN_MESSAGE])}{'; and more' * (len(axioms) > _AXIOMS_IN_MESSAGE)}. "
        f"Correct the ontology, or add --mend {homes[0]}. check --individuals lists further such conflicts."
    )


def _tolls(sets: list[list[Root]], graph: IntegratedGraph, unsatisfiable: Set[str]) -> list[int]:
    """Count the unsatisfiable entities at or below each set of roots. Where there is no model, that is all."""
    nodes = [frozenset(node for root in each for node in graph.nodes_of(root.justification.entity)) for each in sets]
    counts = count_derived(graph, nodes, unsatisfiable)
    return [
        len(unsatisfiable) * (not any(map(is_fact, first.axioms))) if first.is_inconsistency else count
        for first, count in zip((each[0].justification for each in sets), counts, strict=True)
    ]


def _conflict(root: Root, affected: int, labels: Labels) -> Conflict:
    check_time()
    entity, axioms, detector, is_inconsistency = root.justification
    axioms = tuple(sorted(axioms, key=lambda axiom: not is_fact(axiom)))
    if is_inconsistency:
        told = inconsistency(entity, axioms, labels, None)
    else:
        told = sketch([entity], axioms, labels) or Sketch(entity, "")
    remark = root_sentence(root.spotted, labels) if root.spotted else ""
    if root.derives_from:
        remark = f"It derives that from {labels.qualified(root.derives_from)}."
    grounds = Grounds(THING, axioms, individual=told.entity) if is_inconsistency else Grounds(entity, axioms)
    chain = Chain(grounds, labels)
    texts = tuple(axiom_text(axiom, labels.qualified) for axiom in axioms)
    labels.include([told.entity])
    return Conflict(
        (),
        told.entity,
        texts,
        lambda: " ".join(filter(None, [told.summary or chain.summary(), remark])),
        detector,
        affected,
        told.paths,
        inconsistent=is_inconsistency,
        facts=texts[: sum(map(is_fact, axioms))],
        affected_exact=True,
        grounds=grounds,
        steps=chain.steps,
    )


def _cause(group: Group, conflicts: tuple[int, ...], affected: int, labels: Labels) -> SourceCause:
    suspects = [axiom for root in group.roots if root.spotted for axiom in root.spotted.suspects] or group.shared
    likewise = (axiom for each in group.likewise for axiom in each.suspects)
    texts = tuple(axiom_text(axiom, labels.qualified) for axiom in dict.fromkeys([*suspects, *likewise]))
    return SourceCause(group.slip and group.slip.value, *cause_words(group, labels), texts, conflicts, affected)
