"""What a curator can say of a mapping, and the decisions that say it."""

from enum import StrEnum

from graphrepair.integration.decisions import Ruling
from graphrepair.model.alignment import CONVERSE, Decision, Mapping
from graphrepair.model.problem import Problem


class Answer(StrEnum):
    """The last two weaken an equivalence to that relation."""

    KEEP = "keep"
    REJECT = "reject"
    NARROWER = "<"
    BROADER = ">"


def decisions_for(mapping: Mapping, answer: Answer | None) -> list[Decision]:
    """Return the decisions that give this answer. To weaken keeps one direction and rejects the other."""
    if answer in (Answer.NARROWER, Answer.BROADER):
        kept, lost = (mapping._replace(relation=each) for each in (answer.value, CONVERSE[answer.value]))
        return [Decision(kept, keep=True), Decision(lost, keep=False)]
    return [Decision(mapping, keep=answer is Answer.KEEP)] if answer else []


def answers_in(problem: Problem, ruling: Ruling) -> dict[int, Answer]:
    """Return, by the index of its mapping, each answer that the decisions amount to."""
    answers = {}
    for index in sorted(problem.mappings_in(ruling.kept | ruling.rejected)):
        statements = problem.statements_of[index]
        left = [each for each in statements if each not in ruling.rejected]
        if len(left) < len(statements):
            answers[index] = Answer(problem.statements[left[0]].relation) if left else Answer.REJECT
        elif ruling.kept.issuperset(statements):
            answers[index] = Answer.KEEP
    return answers
