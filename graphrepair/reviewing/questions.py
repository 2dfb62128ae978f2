"""What to ask the curator next."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from graphrepair.reasoning.set_trie import minimal_sets
from graphrepair.reviewing.answers import answers_in
from graphrepair.reviewing.solving import Solution


class Question(NamedTuple):
    mapping: int  # its index in the problem
    settles: int  # the open conflicts that it is in


class Agenda(NamedTuple):
    """The undecided mappings, the most useful to decide first."""

    questions: list[Question]
    open_conflicts: int  # those in which the repair still has a choice

    @property
    def is_settled(self) -> bool:
        """Whether no further answer can change what the repair removes, but for the mapping that it is about."""
        return not self.open_conflicts


def agenda_of(solution: Solution, probability: Callable[[int], float]) -> Agenda:
    """Put first the mappings that settle most conflicts, and then the others by the audit's `probability`.

    Among the first, a tie goes to one that the repair removes. Among the others, those that it must remove come last.
    A conflict with one undecided mapping leaves no choice, so neither it nor any other of that mapping is open. While
    the decisions keep a whole conflict, its mappings are the only questions.
    """
    task, search = solution.detection.task, solution.detection.search
    problem = task.problem
    if solution.choice is None:
        kept = problem.mappings_in(solution.kept_conflict.statements if solution.kept_conflict else ())
        return Agenda([Question(each, 1) for each in sorted(kept, key=lambda each: (probability(each), each))], 1)
    forced = {switch for conflict in search.conflicts if len(conflict) == 1 for switch in conflict}
    undecided = (each for switches, each in search.conflicts.items() if forced.isdisjoint(switches))
    by_mappings = {problem.mappings_in(each.statements): each for each in undecided}
    conflicts = [
        problem.mappings_in(search.switches.breaking(by_mappings[each].statements))
        for each in minimal_sets(by_mappings)
    ]
    counts = Counter(mapping for conflict in conflicts for mapping in conflict)
    removed, answered = problem.mappings_in(solution.choice.diagnosis.removed), answers_in(problem, task.ruling)
    first = sorted(counts, key=lambda each: (-counts[each], each not in removed, probability(each), each))
    others = problem.mappings_in(task.active).difference(counts, answered)
    rest = sorted(others, key=lambda each: (each in removed, probability(each), each))
    return Agenda([Question(each, counts[each]) for each in (*first, *rest)], len(conflicts))
