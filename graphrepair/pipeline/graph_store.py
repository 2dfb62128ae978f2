"""Where a job's graph lives: in this process, or in a Neo4j project."""

from contextlib import AbstractContextManager, nullcontext
from typing import Protocol

from graphrepair.graph.paths import Mipps
from graphrepair.graph.rules import construct
from graphrepair.model.audit import Audit
from graphrepair.model.inputs import NO_INPUTS, Inputs
from graphrepair.model.problem import Problem
from graphrepair.model.results import Findings
from graphrepair.pipeline.options import Settings
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.reasoning.graph.queries import GraphQueries, LocalQueries


class GraphStore(Protocol):
    """A job calls `stored` unless it was given all its files, then `graph`, and a check or repair then `record`."""

    keeps_runs: bool
    warnings: tuple[str, ...]  # for the job's result

    def stored(self) -> Inputs:
        """Return what was loaded last, or raise an error that says what to do if nothing was."""

    def graph(self, problem: Problem, fresh: Inputs | None) -> GraphQueries:
        """Return the problem's graph. `fresh` inputs, which the problem was made from, are loaded first.

        Statements are numbered anew whenever an alignment changes, so a store must not keep those numbers.
        """

    def record(self, detector: GraphDetector, result: Findings, mipps: Mipps) -> int | None:
        """Write the run back, and return its number. It is called only where `keeps_runs` is set."""

    def record_audit(self, detector: GraphDetector, result: Audit) -> None:
        """Put an audit's figures on the arcs. It too is called only where `keeps_runs` is set."""


class InProcess:
    """The `GraphStore` that keeps nothing."""

    keeps_runs = False
    warnings: tuple[str, ...] = ()

    def stored(self) -> Inputs:
        return NO_INPUTS

    def graph(self, problem: Problem, fresh: Inputs | None) -> GraphQueries:
        return LocalQueries(problem, construct(problem))

    def record(self, detector: GraphDetector, result: Findings, mipps: Mipps) -> None:
        return None

    def record_audit(self, detector: GraphDetector, result: Audit) -> None:
        return None


def open_store(settings: Settings, *, must_write: bool) -> AbstractContextManager[GraphStore]:
    """Open the store that the settings name. A Neo4j project is locked until the block ends, if it may be written."""
    if settings.neo4j is None:
        return nullcontext(InProcess())
    from graphrepair.store import open_or_read_project, open_project

    return (open_project if must_write else open_or_read_project)(settings.neo4j, settings.project, settings.timeout)
