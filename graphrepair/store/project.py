"""A Neo4j project as the place where a job's graph lives."""

from graphrepair.graph.paths import Mipps
from graphrepair.graph.rules import construct
from graphrepair.model.audit import Audit
from graphrepair.model.inputs import Inputs
from graphrepair.model.problem import Problem
from graphrepair.model.results import Findings
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.runtime.progress import announce
from graphrepair.store.audits import audit_writer
from graphrepair.store.edits import Edits
from graphrepair.store.graph_queries import CypherQueries
from graphrepair.store.layout import Layout
from graphrepair.store.lock import Lock
from graphrepair.store.schema import require_project
from graphrepair.store.stored import is_loaded, read_stored
from graphrepair.store.synchronising import Changes, read_snapshot, synchronise
from graphrepair.store.writeback import WriteBack


class Project:
    """The `GraphStore` on Neo4j. It is made by `open_project`, which holds the lock."""

    keeps_runs = True
    warnings: tuple[str, ...] = ()

    def __init__(self, lock: Lock) -> None:
        self._lock = lock
        self._name = lock.project
        self._edits: Edits | None = None

    def stored(self) -> Inputs:
        announce("Reading the project from Neo4j")
        state = require_project(self._lock, self._name)
        inputs, layout = read_stored(self._lock, self._name, state)
        if not is_loaded(layout, state):
            announce("Restoring the graph of the last whole load")
            synchronise(self._lock, layout, inputs)
        self._edits = Edits(layout, read_snapshot(self._lock, self._name))
        return self._edits.inputs(inputs)

    def load(self, problem: Problem, inputs: Inputs) -> tuple[Layout, Changes, Changes]:
        """Store the graph, and return it with the changes to its nodes and to its arcs."""
        layout = Layout(self._name, problem, construct(problem))
        announce("Loading the graph into Neo4j")
        return layout, *synchronise(self._lock, layout, inputs)

    def graph(self, problem: Problem, fresh: Inputs | None) -> CypherQueries:
        if fresh is not None:
            return CypherQueries(self._lock, self.load(problem, fresh)[0])
        assert self._edits is not None, "a job without files calls stored() first"
        return CypherQueries(self._lock, self._edits.layout(problem))

    def record(self, detector: GraphDetector, result: Findings, mipps: Mipps) -> int:
        assert isinstance(detector.queries, CypherQueries), "a job records the graph that it was given"
        return self._lock.write(WriteBack(detector.queries.layout, detector, result, mipps).write)

    def record_audit(self, detector: GraphDetector, result: Audit) -> None:
        assert isinstance(detector.queries, CypherQueries), "a job records the graph that it was given"
        self._lock.write(audit_writer(detector.queries.layout, result))
