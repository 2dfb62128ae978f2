"""Putting the detectors of a job together. This is the one place that names them."""

from collections.abc import Set
from typing import TYPE_CHECKING, NamedTuple

from graphrepair.integration.merge_guard import MergeGuard
from graphrepair.model.logic import Logic
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.cascade import Cascade
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.reasoning.graph.queries import GraphQueries
from graphrepair.reasoning.paths import PathFinder
from graphrepair.reasoning.protocol import Detector

if TYPE_CHECKING:
    from graphrepair.reasoning.individuals.detector import FactDetector
    from graphrepair.reasoning.merges.detector import MergeDetector
    from graphrepair.reasoning.merges.equivalents import Equivalents


class Reasoning(NamedTuple):
    """The detectors and the paths of one problem."""

    detectors: Cascade
    paths: PathFinder
    logic: Logic
    # The two that count MIPPs and merges, and that Neo4j stores a run with.
    graph: GraphDetector
    merges: "MergeDetector | None"
    equivalents: "Equivalents | None"
    facts: "FactDetector | None"  # where individuals take part


def assemble(
    queries: GraphQueries,
    active: Set[int],
    logic: Logic,
    budgets: Budgets,
    guard: MergeGuard | None = None,
    equivalents: "Equivalents | None" = None,
) -> Reasoning:
    """Make the detectors that the logic and the guard call for. `equivalents` are found here unless they are given."""
    problem = queries.problem
    tableau = _tableau(queries, budgets) if logic is Logic.OWL and not queries.graph.says_everything else None
    graph = GraphDetector(queries, budgets, stronger=tableau)
    merges = None
    if guard:
        from graphrepair.reasoning.merges.equivalents import merge_detector

        merges, equivalents = merge_detector(graph, guard, active, logic, budgets, equivalents)
    facts = None
    if problem.with_individuals:
        from graphrepair.reasoning.individuals.detector import FactDetector

        facts = FactDetector(problem, budgets)

    cheap: list[Detector | None] = [graph, merges]
    costly: list[Detector | None] = [tableau, facts]
    detectors = Cascade(
        problem, budgets, cheap=list(filter(None, cheap)), costly=list(filter(None, costly)), strongest=tableau or graph
    )
    paths = PathFinder(graph, merges, active)
    return Reasoning(detectors, paths, logic, graph, merges, equivalents, facts)


def _tableau(queries: GraphQueries, budgets: Budgets) -> Detector:
    from graphrepair.reasoning.tableau import TableauDetector

    cycles = queries.reachability.with_all.condensation.components  # none are known where the graph has no disjointness
    large = not cycles or max(map(len, cycles)) >= budgets.large_cycle
    return TableauDetector(queries.problem, budgets, large_cycles=large)
