"""What the detectors have established by the end of a job."""

from collections.abc import Mapping, Set
from typing import NamedTuple

from graphrepair.model.logic import Logic
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.cascade import Cascade
from graphrepair.reasoning.whole_mappings import ByMappings, WholeMappings


class Conclusions(NamedTuple):
    """The conflicts and unsatisfiable entities of a task, before they are put into words."""

    conflicts: ByMappings  # the minimal ones, smallest first
    unsatisfiable: frozenset[str]  # because of the statements
    unsatisfiable_in_sources: frozenset[str]
    ignored: Mapping[str, int]  # by kind, what might hide a conflict
    is_truncated: bool  # the graph has conflicts that its budget did not let it list
    is_exhaustive: bool  # no detector could find a further minimal conflict
    is_consistent: bool | None = None  # None unless individuals take part

    @property
    def is_coherent(self) -> bool:
        return not self.unsatisfiable and not self.conflicts and self.is_consistent is not False


def victims_of(detectors: Cascade, active: Set[int], shown: Set[str] = frozenset()) -> frozenset[str]:
    """Find the entities that the active statements make unsatisfiable. `shown` are those that a verifier found."""
    in_sources = detectors.unsatisfiable_in_sources
    blamed = (each.entity for each in detectors.found.values() if each.makes_unsatisfiable)
    return (detectors.unsatisfiable(active, in_sources) - in_sources).union(shown, blamed)


def conclude(
    reasoning: Reasoning, active: Set[int], *, judged: Set[int], is_truncated: bool, shown: Set[str] = frozenset()
) -> Conclusions:
    """Minimise the conflicts that were found, and find all that the active statements make unsatisfiable.

    `ignored` speaks of the `judged` statements. `shown` are further entities that a verifier found unsatisfiable.
    """
    detectors, graph = reasoning.detectors, reasoning.graph
    found = list(detectors.found.values())
    conflicts = WholeMappings(detectors, active).minimal(found, len(reasoning.paths.graph.nodes))
    unsatisfiable = victims_of(detectors, active, shown)
    graph_suffices = reasoning.paths.graph.says_everything
    if unsatisfiable or conflicts:  # only the graph lists all its conflicts; the others list those that a repair meets
        is_exhaustive = graph_suffices and not is_truncated and all(each.detector == graph.name for each in found)
        is_exhaustive = is_exhaustive and is_consistent(reasoning, active) is not False
    else:
        is_exhaustive = graph_suffices or not (reasoning.merges or reasoning.subsumptions)
    return Conclusions(
        conflicts=conflicts,
        unsatisfiable=unsatisfiable,
        unsatisfiable_in_sources=detectors.unsatisfiable_in_sources,
        ignored=ignored_by(reasoning, judged),
        is_truncated=is_truncated,
        is_exhaustive=is_exhaustive,
        is_consistent=is_consistent(reasoning, active),
    )


def is_consistent(reasoning: Reasoning, active: Set[int]) -> bool | None:
    """Tell whether no detector knows that the facts have no model. It is None unless individuals take part."""
    if reasoning.facts is None:
        return None
    known = (each for each in reasoning.detectors.found.values() if each.is_inconsistency)
    return not any(each.statements <= active for each in known) and reasoning.facts.is_consistent(active)


def ignored_by(reasoning: Reasoning, judged: Set[int]) -> Mapping[str, int]:
    """Count, by kind, what could hide a conflict among these statements from the detectors."""
    if reasoning.logic is Logic.OWL and reasoning.paths.graph.says_everything:
        return reasoning.facts.ignored(judged) if reasoning.facts else {}
    undecided = reasoning.subsumptions.ignored(judged) if reasoning.subsumptions else {}
    return {**reasoning.detectors.ignored(judged), **undecided}
