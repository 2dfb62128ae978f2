"""Which of a baseline's conflicts no longer hold. Each is asked about, as it may only have left the sample."""

from collections.abc import Sequence
from typing import NamedTuple

from graphrepair.model.logic import Logic, Reasoner
from graphrepair.model.results import Conflict
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.baseline.asking import Asker
from graphrepair.reasoning.baseline.listed import Listed
from graphrepair.reasoning.protocol import ConflictSet
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import ran_out


class Mended(NamedTuple):
    conflicts: list[Conflict]
    is_cut_short: bool


class _Remainder(NamedTuple):
    """What is left of a listed conflict."""

    conflict: Conflict
    statements: frozenset[int]
    has_lost_a_mapping: bool


def find_mended(
    conflicts: Sequence[Conflict], listed: Listed, reasoning: Reasoning, asker: Asker, has_all_axioms: bool
) -> Mended:
    """Find the conflicts whose remaining statements harm neither their own entity nor any other.

    One that the detectors could miss counts only if it has lost a whole mapping. Past the budget, only those count.
    """
    remainders = []
    for conflict in conflicts:
        check_time()
        rows = listed.remainder(conflict)
        statements = frozenset(each for row in rows for each in row)
        can_tell = not all(rows) or (has_all_axioms and _would_see(conflict, reasoning, asker))
        if can_tell and not _still_harms(conflict, statements, reasoning):
            remainders.append(_Remainder(conflict, statements, not all(rows)))
    answers: dict[frozenset[int], ConflictSet | None] = {}
    most = asker.questions + reasoning.detectors.budgets.baseline_questions
    for more in asker.conflicts_in(each.statements for each in remainders):
        answers |= more
        if asker.questions > most:
            break
    is_cut_short = any(each.statements not in answers and not each.has_lost_a_mapping for each in remainders)
    if is_cut_short:
        ran_out("baseline_questions", "further conflicts may be mended")
    cleared = (
        each.conflict
        for each in remainders
        if (answers[each.statements] is None if each.statements in answers else each.has_lost_a_mapping)
    )
    return Mended(list(cleared), is_cut_short)


def _still_harms(conflict: Conflict, statements: frozenset[int], reasoning: Reasoning) -> bool:
    """Ask about the conflict's own entity, which is far cheaper than asking about all."""
    if not statements or conflict.merged is not None:
        return bool(statements and reasoning.merges and reasoning.merges.count(statements))
    return bool(
        reasoning.paths.proof(conflict.entity, statements) or reasoning.detectors.refute(conflict.entity, statements)
    )


def _would_see(conflict: Conflict, reasoning: Reasoning, asker: Asker) -> bool:
    """Tell whether today's detectors would find the conflict if it still held."""
    if conflict.merged is not None:
        is_gone = not reasoning.detectors.problem.classes >= {conflict.entity, conflict.merged}
        return reasoning.merges is not None and (is_gone or bool(reasoning.merges.guard.groups(conflict.entity)))
    if conflict.entity in reasoning.detectors.unsatisfiable_in_sources:
        return False  # it is no better off, though no mapping is blamed
    if asker.verifier or conflict.detector == reasoning.graph.name:
        return True
    is_owl = reasoning.logic is Logic.OWL and conflict.detector not in list(Reasoner)
    return is_owl or reasoning.paths.graph.says_everything
