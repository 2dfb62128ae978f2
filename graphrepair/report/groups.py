"""Conflicts that have one cause, which every report shows as one entry. One change would settle them all."""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple

from graphrepair.model.alignment import Mapping
from graphrepair.model.results import Conflict, Findings, Repair


class Group(NamedTuple):
    """The indexes of conflicts that share a mapping or pass on one fault of the ontologies, or of a single one."""

    conflicts: tuple[int, ...]
    mapping: Mapping | None = None
    source_cause: int | None = None  # as an index into `Findings.source_causes`


def groups_of(result: Findings) -> list[Group]:
    """Put each conflict into one group, and the groups in the order of their first conflicts.

    New conflicts share no group with those of the baseline.
    """
    changed = {each.mapping for each in result.removed + result.weakened} if isinstance(result, Repair) else set()
    new = len(result.new_conflicts or ())
    causes = _Causes(result)
    groups: list[Group] = []
    for indexes in (range(new), range(new, len(result.conflicts))):
        by_cause: defaultdict[int | None, list[int]] = defaultdict(list)
        for index in indexes:
            by_cause[causes.behind(result.conflicts[index])].append(index)
        groups += _by_mapping(result.conflicts, by_cause.pop(None, []), changed)
        groups += (Group(tuple(own), source_cause=cause) for cause, own in by_cause.items())
    return sorted(each if each.conflicts[1:] else Group(each.conflicts) for each in groups)


def cause_text(group: Group, result: Findings, mapping_text: str) -> str:
    """Return what a group of several conflicts has in common. `mapping_text` is its mapping as the report shows it."""
    count = f"{len(group.conflicts):,} conflicts"
    if group.source_cause is None:
        return f"These {count} share the mapping {mapping_text}."
    return f"These {count} pass on one fault of the ontologies. {result.source_causes[group.source_cause].summary}"


class _Causes:
    """Finds the fault of the ontologies that a conflict passes on."""

    def __init__(self, result: Findings) -> None:
        self._of_axiom: defaultdict[str, list[int]] = defaultdict(list)
        self._of_root: dict[str | None, int] = {}
        for number, cause in enumerate(result.source_causes):
            for axiom in cause.axioms:
                self._of_axiom[axiom].append(number)
            self._of_root |= {result.source_conflicts[each].entity: number for each in cause.conflicts}

    def behind(self, conflict: Conflict) -> int | None:
        """Return the cause that has most of the conflict's axioms, or else the root at which its path ends."""
        if not conflict.passes_on:
            return None
        shared = [number for axiom in conflict.axioms for number in self._of_axiom.get(axiom, ())]
        end = conflict.paths[0][-1].entity if len(conflict.paths) == 1 else None
        return max(sorted(set(shared)), key=shared.count, default=self._of_root.get(end))


def _by_mapping(conflicts: Sequence[Conflict], indexes: Sequence[int], changed: Set[Mapping]) -> Iterator[Group]:
    """Take the mapping in most conflicts, and the least confident of equals, again and again.

    A conflict in which a repair has changed a mapping goes with such a one.
    """
    own = defaultdict(list)
    for index in indexes:
        mappings = conflicts[index].mappings
        for mapping in [each for each in mappings if each in changed] or mappings:
            own[mapping].append(index)
    left, listed = set(indexes), list(own)
    queue = sorted((-len(own[mapping]), mapping.confidence, place) for place, mapping in enumerate(listed))
    while queue:
        count, confidence, place = heapq.heappop(queue)
        shared = own[listed[place]] = [index for index in own[listed[place]] if index in left]
        if len(shared) == -count:
            left.difference_update(shared)
            yield Group(tuple(shared), listed[place])
        elif shared:
            heapq.heappush(queue, (-len(shared), confidence, place))
    yield from (Group((index,)) for index in sorted(left))
