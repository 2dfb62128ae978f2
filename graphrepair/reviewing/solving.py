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
        self._rejected: frozenset[int] = frozenset()  # when that was chosen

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
        self._rejected = task.ruling.rejected
        return Solution(detection, self._last)

    def _choice(self, detection: Detection) -> Choice:
        """Choose afresh, unless the last repair was beyond the budgets and the decisions only agree with it."""
        search, last, (kept, rejected, _) = detection.search, self._last, detection.task.ruling
        if last is None or not kept <= last.left:
            if kept:
                search.find_conflicts_without(set(search.switches.removable))  # what it finds there is kept whole
        elif not last.diagnosis.optimal and self._rejected <= rejected and rejected.isdisjoint(last.left):
            gone = {each: why for each, why in last.diagnosis.removed.items() if each not in rejected}
            if search.switches.members.keys() >= gone.keys() and search.switches.statements_without(gone) == last.left:
                return last._replace(diagnosis=last.diagnosis._replace(removed=gone), switches=search.switches)
        return choose(self._job, detection, self._method)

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
