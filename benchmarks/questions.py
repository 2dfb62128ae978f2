"""How many of review's questions it takes to lose no right mapping: scripts/bench questions [SUITE...]

The reference answers them. Each other order of asking solves the repair again after every answer, just as review does.
"""

import argparse
from collections.abc import Callable, Sequence
from typing import NamedTuple

from benchmarks.markdown import print_header, print_row
from benchmarks.tasks import Task, oaei_folder, read_tasks
from graphrepair.formats.alignments import read_alignment
from graphrepair.formats.given import sources_of
from graphrepair.integration.decisions import claim
from graphrepair.model.alignment import Decision, Mapping
from graphrepair.pipeline.job import run_job
from graphrepair.pipeline.options import method_of, settings_of
from graphrepair.pipeline.reading import read
from graphrepair.reviewing.opening import Opening, opening_of
from graphrepair.reviewing.questions import Agenda, agenda_of
from graphrepair.reviewing.solving import Solver

# Picks the next of the undecided mappings, by its index. The set has those that are in any conflict.
Order = Callable[[Agenda, Sequence[Mapping], set[Mapping]], int]


def _least_confident(indexes: Sequence[int], mappings: Sequence[Mapping]) -> int:
    return min(indexes, key=lambda index: (mappings[index].confidence, index))


ORDERS: dict[str, Order] = {
    "review's": lambda agenda, *_: agenda.questions[0].mapping,
    "by confidence": lambda agenda, mappings, _: _least_confident([q.mapping for q in agenda.questions], mappings),
    "by confidence, among the mappings in a conflict": lambda agenda, mappings, conflicting: _least_confident(
        [q.mapping for q in agenda.questions if q.settles or mappings[q.mapping] in conflicting], mappings
    ),
    "by confidence, among those in a conflict that is still open": lambda agenda, mappings, _: _least_confident(
        [q.mapping for q in agenda.questions if q.settles], mappings
    ),
}


class Outcome(NamedTuple):
    until_right: int  # questions until the repair loses no right mapping that it could keep
    until_settled: int
    unavoidable: int  # right mappings that are in conflict with other right ones, or by themselves


def opened(task: Task) -> Opening:
    sources, method = sources_of([task.source, task.target], task.alignment), method_of("evidence", None)
    return run_job(
        lambda job, given: opening_of(job, read(job, given), method), sources, settings_of({}), must_write=False
    )


def answer_all(opening: Opening, right: set[Mapping], order: Order) -> Outcome:
    """Answer until the repair is settled. An answer that would keep a whole conflict is changed to a rejection."""
    problem, solver = opening.detection.task.problem, Solver(opening.job, opening.detection, opening.method)
    probability = {each.mapping: each.probability for each in opening.audit.mappings}
    conflicting = {mapping for conflict in opening.audit.findings.conflicts for mapping in conflict.mappings}
    decisions: list[Decision] = []
    lost = []
    solution = solver.solve(decisions)
    while True:
        assert solution.choice
        kept = {problem.mappings[index] for index in problem.mappings_in(solution.choice.left)}
        lost.append(len(right - kept))
        agenda = agenda_of(solution, lambda index: probability[problem.mappings[index]])
        if agenda.is_settled:
            # What is lost at the end is lost whatever is answered. The count is of the answers after which it stays so.
            needed = max((asked + 1 for asked, count in enumerate(lost) if count > lost[-1]), default=0)
            return Outcome(needed, len(decisions), lost[-1])
        mapping = problem.mappings[order(agenda, problem.mappings, conflicting)]
        if (solution := solver.solve([*decisions, Decision(mapping, mapping in right)])).choice:
            decisions.append(Decision(mapping, mapping in right))
        else:
            decisions.append(Decision(mapping, keep=False))
            solution = solver.solve(decisions)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", default=["conference-2011"])
    for suite in parser.parse_args().suites:
        outcomes: dict[str, list[Outcome]] = {name: [] for name in ORDERS}
        for task in (each for each in read_tasks(oaei_folder()) if each.suite == suite):
            opening = opened(task)
            reference = {claim(row.mapping) for row in read_alignment(task.reference).rows if not row.skipped}
            right = {each for each in opening.detection.task.problem.mappings if claim(each) in reference}
            for name, order in ORDERS.items():
                outcomes[name].append(answer_all(opening, right, order))
        print_header(f"order, on {suite}", "until no right mapping is lost", "until it is settled", "lost anyway")
        for name, found in outcomes.items():
            print_row(name, *(f"{sum(each):,}" for each in zip(*found, strict=True)))


if __name__ == "__main__":
    main()
