"""The result of a check, which is also the first half of a repair's."""

from collections import defaultdict
from collections.abc import Set
from dataclasses import replace
from typing import TypeVar

from graphrepair.explanation.advice import warnings_of
from graphrepair.explanation.conflicts import Narrator
from graphrepair.explanation.coverage import ignored_axioms
from graphrepair.explanation.fingerprint import Fingerprint
from graphrepair.graph.paths import Mipps
from graphrepair.integration.statements import entities_of
from graphrepair.integration.task import Task
from graphrepair.model.alignment import Mapping
from graphrepair.model.results import Findings
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.conclusions import Conclusions
from graphrepair.reasoning.whole_mappings import ByMappings
from graphrepair.runtime.log import ran_out

_Result = TypeVar("_Result", bound=Findings)


def findings_of(
    task: Task,
    reasoning: Reasoning,
    conclusions: Conclusions,
    narrator: Narrator,
    *,
    first: Set[int] = frozenset(),
    new: Set[frozenset[int]] = frozenset(),
) -> Findings:
    """Put the conclusions into words. Where conflicts are too many to explain, each mapping of `first` keeps one.

    The `new` conflicts stand first, and are the last to be left out.
    """
    problem, labels, graph = task.problem, narrator.labels, reasoning.paths.graph
    unsatisfiable, in_sources = conclusions.unsatisfiable, conclusions.unsatisfiable_in_sources
    explained = _within_limit(conclusions.conflicts, first, new, reasoning.detectors.budgets.explained_conflicts)
    is_cut = len(explained) < len(conclusions.conflicts)
    told = zip(explained, narrator.conflicts(explained, unsatisfiable), strict=True)
    ranked = sorted(told, key=lambda each: (each[0] not in new, not each[1].inconsistent, -each[1].affected))
    ignored = ignored_axioms(task, graph, in_sources, conclusions.ignored)
    warnings = tuple(dict.fromkeys(warnings_of(task, reasoning, in_sources, labels)))
    mentioned = [*(each.mapping for each in task.skipped), *(each.mapping for each in task.decisions)]
    labels.include(unsatisfiable.union(in_sources, *map(entities_of, mentioned)))
    return Findings(
        ontologies=tuple(ontology.name for ontology in problem.ontologies),
        mappings=len(problem.mappings),
        logic=reasoning.logic.value,
        coherent_before=conclusions.is_coherent and (task.has_alignment or not in_sources),
        consistent_before=conclusions.is_consistent,
        has_alignment=task.has_alignment,
        complete=not ignored,
        unsatisfiable=tuple(sorted(unsatisfiable)),
        unsatisfiable_in_sources=tuple(sorted(in_sources)),
        conflicts=tuple(conflict for _, conflict in ranked),
        conflicts_truncated=conclusions.is_truncated or is_cut,
        conflicts_exhaustive=conclusions.is_exhaustive and not is_cut,
        skipped=task.skipped,
        ignored_axioms=ignored,
        warnings=warnings,
        entities=dict(labels),
        kept=tuple(each.mapping for each in task.decisions if each.keep),
        rejected=task.rejected,
        fingerprint=Fingerprint(reasoning, task.active, unsatisfiable),
    )


def with_mipps(result: _Result, mipps: Mipps, narrator: Narrator) -> _Result:
    """Add the MIPPs to a result, with the labels of their nodes."""
    listed = narrator.paths.mipps(mipps.pairs)
    return replace(
        result, mipps=listed, mipps_truncated=mipps.truncated, entities={**result.entities, **narrator.labels}
    )


def conflicts_by_mapping(findings: Findings) -> defaultdict[Mapping, list[int]]:
    """Return the conflicts that each mapping is in, as indexes into those of the findings."""
    found = defaultdict(list)
    for index, conflict in enumerate(findings.conflicts):
        for mapping in conflict.mappings:
            found[mapping].append(index)
    return found


def _within_limit(conflicts: ByMappings, first: Set[int], new: Set[frozenset[int]], most: int) -> ByMappings:
    most = max(most, 1) if new else most  # a check that fails shows why
    if len(conflicts) <= most:
        return conflicts
    ran_out("explained_conflicts", "the result lists only some of the conflicts")
    unexplained = set(first)
    needed = set(new)
    for mappings in conflicts:
        if not unexplained.isdisjoint(mappings):
            unexplained -= mappings
            needed.add(mappings)
    return {mappings: conflicts[mappings] for mappings in sorted(conflicts, key=lambda m: m not in needed)[:most]}
