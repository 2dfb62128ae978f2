"""Two classes of one ontology that the mappings make equivalent: a cycle through both in the integrated graph.

Such a merge violates the conservativity principle.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence, Set
from itertools import combinations, islice
from math import comb

from graphrepair.graph.expression_nodes import with_expressions
from graphrepair.graph.integrated import NO_STATEMENT, IntegratedGraph
from graphrepair.graph.nodes import NodeKind
from graphrepair.graph.paths import Path
from graphrepair.graph.traversal import condense
from graphrepair.integration.merge_guard import MergeGuard
from graphrepair.reasoning.budgets import DEFAULT_BUDGETS, Budgets
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.reasoning.graph.proofs import Subgraph
from graphrepair.reasoning.hierarchy import Admit, HierarchyDetector, Region, statements_by_switch
from graphrepair.reasoning.merges.synonyms import Synonyms
from graphrepair.reasoning.minimising import minimal_sublist
from graphrepair.reasoning.protocol import ConflictSet, Listing, SwitchOf
from graphrepair.runtime.deadline import check_time


class MergeDetector(HierarchyDetector):
    """Finds the sets of statements that merge two classes which the guard keeps apart.

    `equivalent` are pairs of classes that the ontologies make so, though the graph does not show it.
    """

    name = "merge"

    def __init__(
        self,
        base: GraphDetector,
        guard: MergeGuard,
        budgets: Budgets = DEFAULT_BUDGETS,
        equivalent: Sequence[tuple[str, str]] = (),
        graph: IntegratedGraph | None = None,
    ) -> None:
        self.graph = graph or with_expressions(base.problem, base.graph)
        self.guard = guard
        self.equivalent = equivalent
        self._base = base
        self._budgets = budgets
        self._synonym_of = Synonyms(self.graph, base.source_unsatisfiable, equivalent)

    def variant(self, guard: MergeGuard, equivalent: Sequence[tuple[str, str]]) -> "MergeDetector":
        """Return a detector with another guard or other known equivalents, on the same graph."""
        return MergeDetector(self._base, guard, self._budgets, equivalent, self.graph)

    def conflicts(self, switch_of: SwitchOf) -> Listing:
        """List some minimal sets of switches that merge two classes, each with all its statements."""
        statements_of = statements_by_switch(switch_of)
        subgraph = Subgraph(self.graph, switch_of)
        found: dict[frozenset[int], ConflictSet] = {}
        for group in self._groups(switch_of.keys()):
            for cycle in islice(self._cycles(group, subgraph), 1 + self._budgets.merge_pairs):
                check_time()
                switches = sorted({switch_of[arc.statement] for arc in cycle if arc.statement != NO_STATEMENT})
                if statements_of(switches) not in found:
                    needed = statements_of(
                        minimal_sublist(switches, lambda some: bool(self._groups(statements_of(some))))
                    )
                    found[needed] = self._conflict(needed)
        return Listing(list(found.values()))

    def paths(self, conflict: ConflictSet) -> tuple[Path, Path]:
        """Return the path from the conflict's entity to the class that it is merged with, and the one back."""
        subgraph = Subgraph(self.graph, conflict.statements)
        one, other = self.graph.index[conflict.entity], self.graph.index[str(conflict.merged)]
        return subgraph.path(one, {other}) or (), subgraph.path(other, {one}) or ()

    def merged_pairs(self, active: Set[int]) -> Iterator[tuple[str, str]]:
        """Yield the pairs of classes that become equivalent, smallest group first, one for all known synonyms."""
        for group in sorted(self._groups(active), key=len):
            yield from combinations(self._distinct(group), 2)

    def own_equivalents(self) -> list[tuple[str, str]]:
        """Return enough pairs to link all classes that the ontologies make equivalent, be they satisfiable or not."""
        synonym_of, first = Synonyms(self.graph, frozenset(), self.equivalent), dict[Hashable, str]()
        classes = [(number, node.key) for number, node in enumerate(self.graph.nodes) if node.kind == NodeKind.CLASS]
        return [(one, key) for number, key in classes if (one := first.setdefault(synonym_of[number], key)) != key]

    def regions(self, active: Set[int]) -> list[Region]:
        """Return the strongly connected components that hold a merge."""
        merged = {node for group in self._groups(active) for node in group}
        subgraph = Subgraph(self.graph, active)
        found = []
        for nodes in map(set, condense(sorted(merged), subgraph.parents).components):
            if not merged.isdisjoint(nodes):
                arcs = [arc for node in nodes for arc in subgraph.arcs(node) if arc.head in nodes and not arc.needs]
                classes = frozenset(self.graph.nodes[node].key for node in nodes & merged)
                statements = frozenset(arc.statement for arc in arcs) - {NO_STATEMENT}
                axioms = frozenset(axiom for arc in arcs for axiom in arc.axioms)
                found.append(Region(self.name, statements, axioms, merged=classes))
        return found

    def count(self, active: Set[int]) -> int:
        """Count the pairs of classes that become equivalent."""
        total = 0
        shared: set[tuple[int, int]] = set()  # pairs of classes with several owners, which may be in several groups
        for group in self._groups(active):
            several = [node for node in group if len(self._guards(node)) > 1]
            shared.update(pair for pair in combinations(several, 2) if not self._same(*pair))
            total += self._new_pairs(group) - self._new_pairs(several)
        return total + len(shared)

    def admission(self, also: Admit | None = None) -> Admit:
        parents: list[list[int]] = [[] for _ in self.graph.nodes]
        for arc in self.graph.arcs:
            if arc.statement == NO_STATEMENT and not arc.needs:
                parents[arc.tail].append(arc.head)

        def admit(statements: Collection[int]) -> bool:
            arcs = [arc for each in statements for arc in self.graph.mapping_arcs.get(each, ()) if not arc.needs]
            for arc in arcs:
                parents[arc.tail].append(arc.head)
            merges = any(self._merged([arc.tail for arc in arcs], parents.__getitem__))
            if not merges and (also is None or also(statements)):
                return True
            for arc in arcs:
                parents[arc.tail].pop()
            return False

        return admit

    def _conflict(self, statements: frozenset[int]) -> ConflictSet:
        first, *others = self._groups(statements)[0]
        second = next(node for node in others if not self._same(first, node))
        return ConflictSet(statements, self.graph.nodes[first].key, self.name, self.graph.nodes[second].key)

    def _groups(self, active: Set[int]) -> list[list[int]]:
        tails = [arc.tail for statement in sorted(active) for arc in self.graph.mapping_arcs.get(statement, ())]
        has_all = len(active) == len(self._base.problem.statements)
        parents = self.graph.parents.__getitem__ if has_all else Subgraph(self.graph, active).parents
        return sorted(map(list, set(map(tuple, self._merged(tails, parents)))))

    def _merged(self, roots: Iterable[int], parents: Callable[[int], Sequence[int]]) -> Iterator[list[int]]:
        """Yield, above the roots, each group of one owner's classes that are equivalent now and were not all before."""
        for cycle in condense(roots, parents).components:
            if len(cycle) > 1:
                groups = defaultdict(list)
                for node in cycle:
                    for group in self._guards(node):
                        groups[group].append(node)
                yield from (sorted(each) for each in groups.values() if len(each) > 1 and self._distinct(each)[1:])

    def _cycles(self, group: list[int], subgraph: Subgraph) -> Iterator[Path]:
        for node in group:
            partners = {other for other in group if not self._same(node, other)}
            for _ in range(min(1 + self._budgets.merge_partners, len(partners))):
                there = subgraph.path(node, partners) or ()
                partners.discard(there[-1].head)
                yield there + (subgraph.path(there[-1].head, {node}) or ())

    def _guards(self, node: int) -> frozenset[Hashable]:
        key, kind, _, _ = self.graph.nodes[node]
        return self.guard.groups(key) if kind == NodeKind.CLASS else frozenset()

    def _distinct(self, group: list[int]) -> list[str]:
        """Return one class for each set of synonyms."""
        return list({self._synonym_of[node]: self.graph.nodes[node].key for node in group}.values())

    def _new_pairs(self, nodes: list[int]) -> int:
        before = Counter(self._synonym_of[node] for node in nodes)
        return comb(len(nodes), 2) - sum(comb(size, 2) for size in before.values())

    def _same(self, one: int, other: int) -> bool:
        return self._synonym_of[one] == self._synonym_of[other]
