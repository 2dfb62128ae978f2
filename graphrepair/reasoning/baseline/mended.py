"""Which of a baseline's conflicts no longer hold. Each is asked about, as it may only have left the sample."""

from collections.abc import Sequence
from typing import NamedTuple

from graphrepair.integration.fingerprints import directions
from graphrepair.model.logic import Logic, Reasoner
from graphrepair.model.results import Conflict
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.baseline.asking import Asker
from graphrepair.reasoning.baseline.family import Family
from graphrepair.reasoning.baseline.listed import Listed
from graphrepair.reasoning.baseline.unchecked import UncheckedRows
from graphrepair.reasoning.protocol import FACTS, ConflictSet
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import ran_out


class Mended(NamedTuple):
    conflicts: list[Conflict]
    unchecked: int  # so many others were not found again, but could not have been
    is_cut_short: bool


class _Remainder(NamedTuple):
    """What is left of a listed conflict."""

    conflict: Conflict
    statements: frozenset[int]
    has_lost_a_mapping: bool


def find_mended(
    conflicts: Sequence[Conflict],
    listed: Listed,
    reasoning: Reasoning,
    asker: Asker,
    skipped: UncheckedRows,
    has_all_axioms: bool,
) -> Mended:
    """Find the conflicts whose remaining statements harm neither their own entity nor any other.

    One that the detectors could miss counts only if it has lost a whole mapping. Past the budget, only those count.
    A mapping that is now a `skipped` row is not lost, and the detectors miss every conflict that needs it.
    """
    remainders, unchecked = [], 0
    found = Family(filter(None, reasoning.detectors.found))
    for conflict in conflicts:
        check_time()
        rows = listed.remainder(conflict)
        statements = frozenset(each for row in rows for each in row)
        if any(found.within(statements)) or _still_harms(conflict, statements, reasoning):
            continue
        pairs = zip(conflict.mappings, rows, strict=True)
        reduced = [(row, mapping in skipped) for mapping, row in pairs if len(row) < len(directions(mapping))]
        has_lost_a_mapping = any(not row and not is_skipped for row, is_skipped in reduced)
        has_all = has_all_axioms and not any(is_skipped for _, is_skipped in reduced)
        if has_lost_a_mapping or (has_all and _would_see(conflict, reasoning, asker)):
            remainders.append(_Remainder(conflict, statements, has_lost_a_mapping))
        else:
            unchecked += 1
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
    return Mended(list(cleared), unchecked, is_cut_short)


def _still_harms(conflict: Conflict, statements: frozenset[int], reasoning: Reasoning) -> bool:
    """Ask about the conflict's own entity, which is far cheaper than asking about all."""
    if conflict.new_superclass is not None:
        return bool(reasoning.subsumptions and reasoning.subsumptions.is_violated(statements))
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
    if conflict.new_superclass is not None:
        detector, subsumption = reasoning.subsumptions, (conflict.entity, conflict.new_superclass)
        return detector is not None and not detector.is_undecided(subsumption)
    if conflict.contradicts_facts or conflict.facts or conflict.detector == FACTS:
        facts = reasoning.facts
        return facts is not None and conflict.detector == FACTS and facts.is_consistent(frozenset())
    if conflict.entity in reasoning.detectors.unsatisfiable_in_sources:
        return False  # it is no better off, though no mapping is blamed
    if asker.verifier or conflict.detector == reasoning.graph.name:
        return True
    is_owl = reasoning.logic is Logic.OWL and conflict.detector not in list(Reasoner)
    return is_owl or reasoning.paths.graph.says_everything
