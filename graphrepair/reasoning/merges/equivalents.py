"""Which merged pairs of classes the ontologies make equivalent by themselves, as far as the tableau can prove."""

from collections.abc import Sequence, Set
from itertools import islice
from typing import NamedTuple

from graphrepair.integration.merge_guard import MergeGuard
from graphrepair.model.gaps import Gap
from graphrepair.model.logic import Logic
from graphrepair.model.problem import Problem
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.reasoning.merges.detector import MergeDetector
from graphrepair.runtime.log import ran_out


class Equivalents(NamedTuple):
    """Pairs of classes that are equivalent in the sources."""

    pairs: Sequence[tuple[str, str]] = ()
    is_cut_short: bool = False  # some pairs were not asked about


def merge_detector(
    base: GraphDetector, guard: MergeGuard, active: Set[int], logic: Logic, budgets: Budgets, known: Equivalents | None
) -> tuple[MergeDetector, Equivalents | None]:
    """Make the detector for merges. It is told what was equivalent already: `known` or, under OWL, what is found."""
    merges = MergeDetector(base, guard, budgets)
    if logic is not Logic.OWL and known is None:
        return merges, None
    known = known or _equivalent_in_sources(base.problem, merges, active, budgets)
    return merges.variant(guard, known.pairs), known


def _equivalent_in_sources(problem: Problem, merges: MergeDetector, active: Set[int], budgets: Budgets) -> Equivalents:
    """Find the pairs that seem merged, but were equivalent already.

    Fewer statements merge no further pair, so one question serves the whole repair.
    """
    if merges.graph.ignored.keys() <= {Gap.MAPPING}:  # the graph has all that the ontologies say
        return Equivalents()
    pairs = list(islice(merges.merged_pairs(active), budgets.merge_probes + 1))
    asked = pairs[: budgets.merge_probes]
    if len(asked) < len(pairs):
        ran_out("merge_probes", "only the hierarchy says whether further pairs were equivalent already")
    return Equivalents(_proved(problem, asked, budgets) if asked else (), len(asked) < len(pairs))


def _proved(problem: Problem, pairs: Sequence[tuple[str, str]], budgets: Budgets) -> list[tuple[str, str]]:
    """Return the pairs of which the ontologies entail both subsumptions."""
    from graphrepair.reasoning.entailment import entailments

    entailed = entailments(problem, (each for pair in pairs for each in (pair, pair[::-1])), budgets).entailed
    return [pair for pair in pairs if pair in entailed and pair[::-1] in entailed]
