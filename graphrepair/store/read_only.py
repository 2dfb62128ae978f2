"""A Neo4j project as the source of a job that may not write.

Such a job cannot take the lock, so others may change the graph under it. It therefore reads the project once, and
searches that copy in process.
"""

from graphrepair.graph.paths import Mipps
from graphrepair.graph.rules import construct
from graphrepair.model.audit import Audit
from graphrepair.model.inputs import Inputs
from graphrepair.model.problem import Problem
from graphrepair.model.results import Findings
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.reasoning.graph.queries import LocalQueries
from graphrepair.runtime.progress import announce
from graphrepair.store.database import Database
from graphrepair.store.edits import Edits
from graphrepair.store.failures import ForbiddenError, TransientError
from graphrepair.store.retrying import retrying
from graphrepair.store.schema import READY, ProjectState, read_project, require_project
from graphrepair.store.stored import is_loaded, read_stored
from graphrepair.store.synchronising import Snapshot, read_snapshot


class ReadOnlyProject:
    """The `GraphStore` on a Neo4j that has refused a write."""

    keeps_runs = False

    def __init__(self, database: Database, name: str, refusal: ForbiddenError) -> None:
        self.warnings: tuple[str, ...] = (
            f"Nothing was stored in the project {name!r}, neither a run nor any input. {refusal}",
        )
        self._database = database
        self._name = name
        self._edits: Edits | None = None

    def stored(self) -> Inputs:
        announce("Reading the project from Neo4j")
        state, snapshot = retrying(self._read_graph)
        inputs, layout = read_stored(self._database, self._name, state)
        if snapshot is None or not is_loaded(layout, state):  # the inputs of the last whole load count as they are
            return inputs
        self._edits = Edits(layout, snapshot)
        return self._edits.inputs(inputs)

    def graph(self, problem: Problem, fresh: Inputs | None) -> LocalQueries:
        if fresh is not None or self._edits is None:
            return LocalQueries(problem, construct(problem))
        return LocalQueries(problem, self._edits.layout(problem).graph)

    def record(self, detector: GraphDetector, result: Findings, mipps: Mipps) -> None:
        return None

    def record_audit(self, detector: GraphDetector, result: Audit) -> None:
        return None

    def _read_graph(self) -> tuple[ProjectState, Snapshot | None]:
        state = require_project(self._database, self._name)
        if state.state != READY:
            return state, None
        snapshot = read_snapshot(self._database, self._name)
        if read_project(self._database, self._name) != state:
            raise TransientError(f"Other jobs keep changing the project {self._name!r}. Try again later.")
        return state, snapshot
