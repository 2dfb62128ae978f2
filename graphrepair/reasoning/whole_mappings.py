"""From the conflicts that were found, which are sets of statements, to minimal sets of whole mappings.

An equivalence is in a conflict with both its directions, which may make another of the conflict's mappings needless.
"""

from collections.abc import Iterable, Set

from graphrepair.reasoning.cascade import Cascade
from graphrepair.reasoning.minimising import minimise
from graphrepair.reasoning.protocol import ConflictSet, one_by_one
from graphrepair.reasoning.set_trie import SetTrie, minimal_sets
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import ran_out

# Conflicts by the indexes of their mappings.
ByMappings = dict[frozenset[int], ConflictSet]


class WholeMappings:
    """Conflicts seen as sets of mappings, each mapping with all its active statements."""

    def __init__(self, detectors: Cascade, active: Set[int]) -> None:
        self._detectors = detectors
        self._problem = detectors.problem
        self._active = active

    def mappings_of(self, conflict: ConflictSet) -> frozenset[int]:
        return self._problem.mappings_in(conflict.statements)

    def statements_of(self, mappings: Iterable[int]) -> frozenset[int]:
        return frozenset([each for m in mappings for each in self._problem.statements_of[m] if each in self._active])

    def minimal(self, conflicts: Iterable[ConflictSet], nodes: int) -> ByMappings:
        """Return the conflicts that hold no other, smallest first, with smaller ones where such are found.

        `nodes` is the size of the graph, by which the cost of a question about all entities is judged.
        """
        budgets = self._detectors.budgets
        found: ByMappings = {}
        for conflict in conflicts:
            found.setdefault(self.mappings_of(conflict), conflict)
        ordered, known = minimal_sets(found), len(found)
        is_small, are_few = len(ordered) * nodes <= budgets.shrinking_work, len(ordered) <= budgets.shrunk_conflicts
        if self._detectors.costly and not are_few:
            ran_out("shrunk_conflicts", "some conflicts are minimal only as far as the graph can tell")
        cheap = {detector.name for detector in self._detectors.cheap}
        shrunk = SetTrie()
        for place, mappings in enumerate(ordered):
            check_time()
            conflict = found[mappings]
            if conflict.other_class:
                found.update({self.mappings_of(each): each for each in self._smaller_violations(conflict)})
                continue
            # Such a conflict is minimal for its own detector, so only a stronger one could shrink it.
            is_whole = conflict.detector in cheap and conflict.statements == self.statements_of(mappings)
            if is_whole and (place >= budgets.shrunk_conflicts or not self._detectors.costly):
                continue
            if not shrunk.has_subset_of(mappings) and not self._detectors.is_over_budget:
                smaller = self.shrink(conflict, any_entity=is_small or (are_few and not is_whole))
                if smaller is not conflict:
                    found.setdefault(self.mappings_of(smaller), smaller)
                    shrunk.add(self.mappings_of(smaller))
        return {mappings: found[mappings] for mappings in (minimal_sets(found) if len(found) > known else ordered)}

    def shrink(self, conflict: ConflictSet, *, any_entity: bool = False) -> ConflictSet:
        """Leave out the mappings that the conflict's entity, or with `any_entity` some entity, fails without."""
        strongest, judge, entity = self._detectors.strongest, self._detectors.judge_of(conflict), conflict.entity

        def prove(mappings: frozenset[int]) -> ConflictSet | None:
            nonlocal entity
            statements = self.statements_of(mappings)
            smaller = judge.refute(entity, statements) if mappings else None
            if smaller is None and mappings and any_entity and self._detectors.costly:
                smaller = next(iter(strongest.conflicts(one_by_one(statements)).conflicts), None)
            entity = smaller.entity if smaller else entity
            return smaller

        return minimise(conflict, self.mappings_of, prove)

    def _smaller_violations(self, conflict: ConflictSet) -> list[ConflictSet]:
        """Return the conflicts of the same kind that take only some of the mappings, with both their directions."""
        mappings = self.mappings_of(conflict)
        statements = self.statements_of(mappings)
        if statements == conflict.statements:
            return []
        switch_of = {statement: self._problem.mapping_index(statement) for statement in statements}
        found = self._detectors.finder_of(conflict).conflicts(switch_of).conflicts
        return [each for each in found if self.mappings_of(each) < mappings]
