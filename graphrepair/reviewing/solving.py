"""Choosing the repair again under other decisions, with the detectors that found the first one."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from graphrepair.explanation.removals import Choice
from graphrepair.integration.decisions import ruling_on
from graphrepair.integration.task import Task
from graphrepair.model.alignment import Decision
from graphrepair.pipeline.choosing import choose
from graphrepair.pipeline.detecting import Detection
from graphrepair.pipeline.job import Job
from graphrepair.pipeline.options import Method
from graphrepair.reasoning.protocol import ConflictSet, Listed, Listing
from graphrepair.reasoning.switches import Switches
from graphrepair.reasoning.whole_mappings import ByMappings
from graphrepair.strategies.search import ConflictSearch


class Solution(NamedTuple):
    """The repair under some decisions or, if they keep a whole conflict, that conflict."""

    detection: Detection  # its task has the decisions
    choice: Choice | None
    kept_conflict: ConflictSet | None = None

    def conflicts(self) -> ByMappings:
        """Return the conflicts that are known to hold under the decisions: the kept one alone, if there is one."""
        found = [self.kept_conflict] if self.kept_conflict else self.detection.search.conflicts.values()
        return {self.detection.task.problem.mappings_in(each.statements): each for each in found}


class _KeptError(Exception):
    """Ends a search that has met a conflict among kept statements alone."""

    def __init__(self, conflict: ConflictSet) -> None:
        self.conflict = conflict


class Solver:
    """`detection` is that of the alignment without any decision. Each conflict found since then is used again."""

    def __init__(self, job: Job, detection: Detection, method: Method) -> None:
        self._job = job
        self._detection = detection
        self._method = method
        self._last: Choice | None = None
        # By the kept and the rejected statements, those that their repair removed, unless it was the cheapest.
        self._gone: dict[tuple[frozenset[int], frozenset[int]], frozenset[int] | None] = {}

    def solve(self, decisions: Sequence[Decision]) -> Solution:
        """It raises ContradictionError only if the decisions both keep and reject one mapping."""
        given = self._detection
        task = replace(
            given.task, decisions=tuple(decisions), ruling=ruling_on(given.task.problem, decisions, weaken=True)
        )
        detection = given._replace(task=task)
        try:
            detection = detection._replace(search=self._search(task))
            self._last = self._choice(detection)
        except _KeptError as error:
            return Solution(detection, None, error.conflict)
        return Solution(detection, self._last)

    def _choice(self, detection: Detection) -> Choice:
        """Choose afresh or, once a repair was past the budgets, stay near the last one, which is far quicker.

        Decisions that were met before get their repair back, so that an undo leaves no trace.
        """
        search, last, task = detection.search, self._last, detection.task
        kept, rejected, _ = task.ruling
        if kept and not (last and kept <= last.left):
            search.find_conflicts_without(set(search.switches.removable))  # what it finds there is kept whole
        if last and not last.diagnosis.optimal:
            gone = self._gone.get((kept, rejected), task.active - last.left)
            search.earlier_removal = None if gone is None else search.switches.breaking(gone)
        choice = choose(self._job, detection, self._method)
        self._gone[kept, rejected] = None if choice.diagnosis.optimal else task.active - choice.left
        return choice

    def _search(self, task: Task) -> ConflictSearch:
        """Open a search on the known conflicts that the decisions leave.

        The first listings were of whole mappings. Once a decision cuts an equivalence in two, they are no longer
        complete, and a conflict that names both directions may need only the one that is kept.
        """
        reasoning, (kept, rejected, _) = self._detection.reasoning, task.ruling
        decided, siblings = kept | rejected, task.problem.siblings
        is_cut = any(not each.issuperset(siblings(statement)) for each in (kept, rejected) for statement in each)
        unusable = rejected.union(each for statement in kept for each in siblings(statement) if each not in decided)
        known = [each for each in reasoning.detectors.found.values() if unusable.isdisjoint(each.statements)]
        listings = {name: Listing([], Listed.ALL) for name in (() if is_cut else self._detection.search.exhausted)}
        listings["known"] = Listing(known, Listed.OVERWHELMED if self._detection.search.is_overwhelmed else Listed.SOME)
        switches = Switches(task.problem, task.active, kept, whole=True)
        search = ConflictSearch(reasoning.detectors, reasoning.paths.among(task.active), switches, listings, _KeptError)
        search.lexicon = self._detection.search.lexicon
        return search
