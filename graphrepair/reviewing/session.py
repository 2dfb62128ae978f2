"""A review under way: each answer goes to the file, the repair is solved again, and its outputs follow."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from graphrepair.conventions.spelling import Spelling
from graphrepair.errors import GraphRepairError, OutputError, UsageError
from graphrepair.explanation.advice import unused_decisions
from graphrepair.explanation.conflicts import Narrator
from graphrepair.explanation.contradictions import contradiction
from graphrepair.explanation.coverage import with_coverage
from graphrepair.explanation.descriptions import descriptions_of
from graphrepair.explanation.removals import repair_of
from graphrepair.model.results import Findings, Repair
from graphrepair.pipeline.outputs import Outputs
from graphrepair.reasoning.set_trie import SetTrie, minimal_sets
from graphrepair.reviewing.answers import Answer, answers_in, decisions_for
from graphrepair.reviewing.decisions_file import DecisionsFile
from graphrepair.reviewing.opening import Opening
from graphrepair.reviewing.questions import Agenda, agenda_of
from graphrepair.reviewing.solving import Solution
from graphrepair.runtime.files import write_files


class Standing(NamedTuple):
    """Where a review stands. Mappings are named by their index in the problem."""

    solution: Solution
    answers: Mapping[int, Answer]
    agenda: Agenda
    repair: Repair | None  # None while the decisions keep a whole conflict
    trouble: str = ""  # why the outputs could not be written


class Change(NamedTuple):
    """What led to the present standing. Without a mapping, it was an edit of the file from elsewhere."""

    mapping: int | None
    is_undo: bool
    before: Repair | None  # the last repair that there was


class _Edit(NamedTuple):
    mapping: int
    answer_before: Answer | None
    content_before: bytes
    content_after: bytes


class Session:
    """`version` grows with each change. `findings` gains the conflicts that only a later repair meets.

    One thread at a time may use it.
    """

    def __init__(self, opening: Opening, file: DecisionsFile, outputs: Outputs) -> None:
        detection = opening.detection
        self.problem = detection.task.problem
        self.findings: Findings = opening.audit.findings
        self.file = file
        self.outputs = outputs
        self.version = 0
        self.change: Change | None = None
        self.last_repair: Repair | None = None
        self._solver = opening.solver
        self._narrator = Narrator(detection.task, detection.reasoning, detection.sources.passes_on)
        self._index = {mapping: index for index, mapping in enumerate(self.problem.mappings)}
        self._probability = {self._index[each.mapping]: each.probability for each in opening.audit.mappings}
        self._told = {frozenset(map(self._index.__getitem__, each.mappings)) for each in self.findings.conflicts}
        self._edits: list[_Edit] = []
        with file.locked():
            file.create()
        self._content = file.content()
        self.standing = self._solved()

    @property
    def can_undo(self) -> bool:
        return bool(self._edits)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of the inputs and of the present repair, and why the outputs could not be written."""
        _, _, _, repair, trouble = self.standing
        unused = unused_decisions(self.standing.solution.detection.task, self._narrator.labels)
        return (*(repair or self.findings).warnings, *unused, *filter(None, [trouble]))

    def result(self) -> Repair:
        """Return the present repair, or raise the error that says why there is none or why it is not written."""
        (detection, _, kept), _, _, repair, trouble = self.standing
        if kept:
            raise contradiction(self.problem, detection.task.ownership, kept)
        if trouble or not repair:
            raise OutputError(trouble)
        return with_coverage(detection.task, repair, strict=False)

    def refresh(self) -> None:
        """Follow the file, if another review or an editor has changed it. It raises InputError if it is broken."""
        if self.file.content() != self._content:
            self._follow(None)

    def answer(self, index: int, answer: Answer | None) -> None:
        """Record an answer, or with None take back whatever is decided on the mapping."""
        mapping = self.problem.mappings[index]
        if answer in (Answer.NARROWER, Answer.BROADER) and len(self.problem.statements_of[index]) < 2:
            raise UsageError("Only an equivalence of classes or properties can be weakened.")
        self.refresh()
        with self.file.locked():
            before = self.file.content()
            self.file.put(mapping, decisions_for(mapping, answer))
            edit = _Edit(index, self.standing.answers.get(index), before, self.file.content())
        if edit.content_after != edit.content_before:
            self._edits.append(edit)
            self._follow(index)

    def undo(self) -> None:
        """Take back the last answer. Unless the file has changed since, it gets back the very bytes that it had."""
        if not self._edits:
            raise UsageError("There is nothing to undo. To take back an earlier decision, press its button again.")
        index, answer, before, after = self._edits[-1]
        self.refresh()
        with self.file.locked():
            if self.file.content() == after and before:
                self.file.write(before)
            else:
                self.file.put(self.problem.mappings[index], decisions_for(self.problem.mappings[index], answer))
        self._edits.pop()
        self._follow(index, is_undo=True)

    def _follow(self, mapping: int | None, *, is_undo: bool = False) -> None:
        content, before = self.file.content(), self.last_repair
        self.standing = self._solved()
        self._content, self.change = content, Change(mapping, is_undo, before)
        self.version += 1

    def _solved(self) -> Standing:
        solution = self._solver.solve(self.file.read())
        task = solution.detection.task
        self._tell_new_conflicts(solution)
        standing = Standing(
            solution, answers_in(self.problem, task.ruling), agenda_of(solution, self._probability.__getitem__), None
        )
        if solution.choice is None:
            return standing
        kept = tuple(each.mapping for each in task.decisions if each.keep)
        repair = repair_of(
            task, replace(self.findings, kept=kept, rejected=task.rejected), solution.choice, self._narrator
        )
        meant, repair = repair.revisions, Spelling(task.inputs).repair(replace(repair, entities=self.findings.entities))
        self.last_repair = repair
        try:
            rendered = self.outputs.render_alignments(task, repair, meant)
            write_files(rendered.contents)
        except GraphRepairError as error:
            return standing._replace(repair=repair, trouble=str(error))
        return standing._replace(repair=replace(repair, warnings=(*repair.warnings, *rendered.warnings)))

    def _tell_new_conflicts(self, solution: Solution) -> None:
        """Explain the conflicts of this repair that are not listed yet, nor hold one that is."""
        task, search = solution.detection.task, solution.detection.search
        found = solution.conflicts()
        if self._told.issuperset(found) or (len(self._told) >= search.budgets.explained_conflicts and solution.choice):
            return
        weakened, listed = self.problem.mappings_in(task.ruling.rejected), SetTrie()
        for mappings in filter(weakened.isdisjoint, self._told):
            listed.add(mappings)
        new = [
            each for each in found if each not in self._told and (not solution.choice or not listed.has_subset_of(each))
        ]
        room = max(search.budgets.explained_conflicts - len(self._told), bool(solution.kept_conflict))
        if new := minimal_sets(new)[:room]:
            unsatisfiable = frozenset(self.findings.unsatisfiable)
            told = self._narrator.conflicts({each: found[each] for each in new}, unsatisfiable, in_haste=True)
            entities = {**self.findings.entities, **self._narrator.labels}
            self._told.update(new)
            self.findings = replace(
                self.findings,
                conflicts=(*self.findings.conflicts, *told),
                entities=entities,
                descriptions=descriptions_of(entities, task.inputs.ontologies),
            )
