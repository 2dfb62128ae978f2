"""The two questions that a comparison puts to the detectors, and to the reasoner of `--verify` if there is one."""

from collections.abc import Iterable, Iterator, Set
from itertools import chain, islice

from graphrepair.model.logic import Logic
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.baseline.family import Family
from graphrepair.reasoning.protocol import ConflictSet, Detector, one_by_one
from graphrepair.runtime.deadline import check_time

_FIRST_GROUP = 8


class Asker:
    """Asks through the protocol. Every conflict that turns up joins those that the job's detectors have found."""

    def __init__(self, reasoning: Reasoning, verifier: Detector | None = None) -> None:
        self.verifier = verifier
        self.questions = 0  # about all entities at once
        self.left_open = False  # some question about one entity got neither a model nor a conflict
        self._detectors = reasoning.detectors
        self._is_owl = reasoning.logic is Logic.OWL or reasoning.paths.graph.says_everything
        self._known = Family()

    def conflict_of(self, entity: str, statements: frozenset[int]) -> ConflictSet | None:
        """Find a conflict of this entity among the statements."""
        is_clear = self._detectors.clears(entity, statements)
        if not is_clear and (conflict := self._detectors.refute(entity, statements)):
            return self._detectors.record([conflict])[0]
        if self.verifier and not (is_clear and self._is_owl):
            return next(
                iter(self._learnt(self.verifier, filter(None, [self.verifier.refute(entity, statements)]))), None
            )
        self.left_open |= not is_clear
        return None

    def conflicts_in(self, sets: Iterable[frozenset[int]]) -> Iterator[dict[frozenset[int], ConflictSet | None]]:
        """Find a conflict of any entity in each set of statements, or None. Yield the answers after each question.

        The sets may be thousands. So one question is about the union of several that make no known conflict together:
        of twice as many after a union without a conflict, and of half as many after one that had any.
        """
        pending = list(dict.fromkeys(sets))
        most, seen = _FIRST_GROUP, -1
        while pending:
            check_time()
            answers: dict[frozenset[int], ConflictSet | None] = {}
            found = self._detectors.found
            if seen < len(found):
                seen = len(found)
                for statements in islice(found, len(self._known.sets), None):
                    self._known.add(statements)
                inside = ((each, next(iter(self._known.within(each)), None)) for each in pending)
                answers = {each: found[statements] for each, statements in inside if statements}
            if not answers:
                free = self._known.grown((), chain.from_iterable(map(sorted, pending)))
                group = list(islice((each for each in pending if each <= free), most))
                if conflicts := self._conflicts_among(frozenset().union(*group)):
                    most = max(len(group) // 2, 1)
                    answers = {} if group[1:] else {group[0]: conflicts[0]}
                else:
                    most, answers = 2 * most, dict.fromkeys(group)
            pending = [each for each in pending if each not in answers]
            yield answers

    def _conflicts_among(self, statements: Set[int]) -> list[ConflictSet]:
        if not statements:
            return []
        self.questions += 1
        conflicts = self._detectors.conflicts(one_by_one(statements)).conflicts
        if conflicts or not self.verifier or (self._is_owl and not self._is_in_doubt(statements)):
            return conflicts
        return self._learnt(self.verifier, self.verifier.conflicts(one_by_one(statements)).conflicts)

    def _is_in_doubt(self, statements: Set[int]) -> bool:
        return bool(self._detectors.costly and self._detectors.ignored(statements))

    def _learnt(self, verifier: Detector, conflicts: Iterable[ConflictSet]) -> list[ConflictSet]:
        conflicts = list(conflicts)
        for conflict in conflicts:
            self._detectors.learn(conflict, verifier.justify(conflict))
        return conflicts
