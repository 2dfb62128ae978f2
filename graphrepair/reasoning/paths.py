"""What the graph can tell beyond the detector protocol: the paths behind conflicts, and their common closures."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence, Set
from functools import cache, cached_property
from typing import TYPE_CHECKING

from graphrepair.graph.integrated import NO_STATEMENT
from graphrepair.graph.paths import Closures, Mipps, Path, PathPair
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.reasoning.graph.mipps import common_closures
from graphrepair.reasoning.graph.proofs import Proof, Subgraph
from graphrepair.reasoning.protocol import Admitted, ConflictSet, PathOracle
from graphrepair.reasoning.switches import Switches
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import log, ran_out

if TYPE_CHECKING:
    from graphrepair.reasoning.hierarchy import HierarchyDetector


class PathFinder(PathOracle):
    """The paths among a job's active statements. Strategies see its `PathOracle`, and explanations all of it."""

    def __init__(self, detector: GraphDetector, hierarchy: "Sequence[HierarchyDetector]", active: Set[int]) -> None:
        self.graph = detector.graph
        # A path between two classes may also run through the nodes of class expressions, which come after the graph's.
        self.nodes = (hierarchy[0].graph if hierarchy else self.graph).nodes
        self._detector = detector
        self._hierarchy = {each.name: each for each in hierarchy}
        self._active = active
        self._weight = detector.problem.weight
        self._ancestors = cache(self.graph.ancestors)
        self.listed_mipps: Mipps | None = None

    def among(self, active: Set[int]) -> "PathFinder":
        """Return the paths among fewer statements."""
        return PathFinder(self._detector, list(self._hierarchy.values()), active)

    def mipps(self) -> Mipps:
        if self.listed_mipps is None:
            self.listed_mipps = self._detector.mipps(self._active)
            log.info("Listed %s MIPPs.", f"{len(self.listed_mipps.pairs):,}")
            if self.listed_mipps.truncated:
                ran_out("mipps", "only some MIPPs are listed")
        return self.listed_mipps

    def shortest_pairs(self, conflicts: Iterable[ConflictSet]) -> list[PathPair]:
        own = (conflict for conflict in conflicts if conflict.detector == self._detector.name)
        proofs = filter(None, (self.proof(conflict.entity, conflict.statements) for conflict in own))
        return [proof.pair for proof in proofs if proof.pair.statements == proof.statements]

    def blames_its_statements(self, pair: PathPair) -> bool:
        return self.source_unsatisfiable.isdisjoint(arc.head for arc in pair.positive + pair.negative)

    def common_closures(self, pairs: Sequence[PathPair]) -> Closures:
        heads = (arc.head for pair in pairs for arc in pair.positive + pair.negative if arc.statement != NO_STATEMENT)
        return common_closures(self.graph, pairs, self._weight, self._detector.queries.ancestors(heads))

    def closures_of(self, conflicts: Iterable[ConflictSet]) -> Closures:
        # This is asked once for each tie, which is too often to go to a database.
        return common_closures(self.graph, self.shortest_pairs(conflicts), self._weight, self._ancestors)

    def nearest_first(self, conflict: ConflictSet) -> Iterator[int]:
        subgraph = Subgraph(self.graph, conflict.statements)
        queue = self.graph.nodes_of(conflict.entity)
        seen = set(queue)
        for node in queue:
            for arc in subgraph.arcs(node):
                if arc.statement != NO_STATEMENT:
                    yield arc.statement
                if arc.head not in seen:
                    seen.add(arc.head)
                    queue.append(arc.head)

    def admission(self) -> Callable[[Collection[int]], Admitted]:
        from graphrepair.reasoning.graph.admission import Admission

        also = None
        for each in self._hierarchy.values():
            also = each.admission(also)
        return Admission(self._detector, also).admit

    def conflicts_behind(
        self, refusals: Mapping[int, str | None], switches: Switches, left: Set[int]
    ) -> Iterator[ConflictSet]:
        subgraph = Subgraph(self.graph, left)
        for switch, entity in refusals.items():
            check_time()
            members = switches.members[switch]
            if entity is not None:
                yield from filter(None, [self._detector.refute_in(entity, subgraph.plus(members))])
            elif self._hierarchy:
                switch_of = {each: switches.switch_of[each] for each in frozenset(left).union(members)}
                for detector in self._hierarchy.values():
                    yield from detector.conflicts_with(members, switch_of)

    @cached_property
    def source_unsatisfiable(self) -> frozenset[int]:
        """The nodes that are unsatisfiable with every statement off."""
        return self._detector.source_unsatisfiable

    def proof(self, entity: str, statements: frozenset[int]) -> Proof | None:
        """Find the shortest paths by which these statements make the entity unsatisfiable, if the graph has any."""
        return self._detector.proof(entity, statements)

    def paths_between(self, conflict: ConflictSet) -> tuple[Path, ...]:
        """Return the path from a conflict's entity to its other class and, of a merge, the one back."""
        return self._hierarchy[conflict.detector].paths(conflict)
