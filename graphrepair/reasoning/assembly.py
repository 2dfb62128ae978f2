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
    from graphrepair.reasoning.hierarchy import HierarchyDetector, Region
    from graphrepair.reasoning.individuals.detector import FactDetector
    from graphrepair.reasoning.merges.detector import MergeDetector
    from graphrepair.reasoning.merges.equivalents import Equivalents
    from graphrepair.reasoning.subsumptions.detector import SubsumptionDetector
    from graphrepair.reasoning.subsumptions.sources import Conservativity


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
    subsumptions: "SubsumptionDetector | None" = None  # where a new one is a conflict

    @property
    def conservativity(self) -> "Conservativity | None":
        """What the hierarchies are held to, for the detectors of a problem that is made from this one."""
        return self.subsumptions.conservativity if self.subsumptions else None

    def regions(self, active: Set[int]) -> "list[Region]":
        """Return the parts of the graph that hold the forbidden merges and the new subsumptions."""
        return [region for each in (self.merges, self.subsumptions) if each for region in each.regions(active)]


def assemble(
    queries: GraphQueries,
    active: Set[int],
    logic: Logic,
    budgets: Budgets,
    guard: MergeGuard | None = None,
    equivalents: "Equivalents | None" = None,
    conservativity: "Conservativity | None" = None,
) -> Reasoning:
    """Make the detectors that the logic, the guard and `conservativity` call for.

    `equivalents` are found here unless they are given.
    """
    problem = queries.problem
    tableau = _tableau(queries, budgets) if logic is Logic.OWL and not queries.graph.says_everything else None
    graph = GraphDetector(queries, budgets, stronger=tableau)
    merges = None
    if guard:
        from graphrepair.reasoning.merges.equivalents import merge_detector

        merges, equivalents = merge_detector(graph, guard, active, logic, budgets, equivalents)
    subsumptions = None
    if conservativity:
        from graphrepair.graph.expression_nodes import with_expressions
        from graphrepair.reasoning.subsumptions.detector import SubsumptionDetector

        extended = merges.graph if merges else with_expressions(problem, queries.graph)
        subsumptions = SubsumptionDetector(extended, active, conservativity, budgets)
    facts = None
    if problem.with_individuals:
        from graphrepair.reasoning.individuals.detector import FactDetector

        facts = FactDetector(problem, budgets)

    hierarchy: list[HierarchyDetector] = [each for each in (merges, subsumptions) if each]
    cheap: list[Detector | None] = [graph, *hierarchy]
    costly: list[Detector | None] = [tableau, facts]
    detectors = Cascade(
        problem, budgets, cheap=list(filter(None, cheap)), costly=list(filter(None, costly)), strongest=tableau or graph
    )
    paths = PathFinder(graph, hierarchy, active)
    return Reasoning(detectors, paths, logic, graph, merges, equivalents, facts, subsumptions)


def _tableau(queries: GraphQueries, budgets: Budgets) -> Detector:
    from graphrepair.reasoning.tableau import TableauDetector

    cycles = queries.reachability.with_all.condensation.components  # none are known where the graph has no disjointness
    large = not cycles or max(map(len, cycles)) >= budgets.large_cycle
    return TableauDetector(queries.problem, budgets, large_cycles=large)
