"""The paths of a graph as steps, and a proof by paths as a sentence."""

from collections import abc
from functools import cache

from graphrepair.graph.integrated import NO_STATEMENT
from graphrepair.graph.nodes import Node, NodeKind
from graphrepair.graph.paths import Path, PathPair
from graphrepair.model.problem import Problem
from graphrepair.model.results import Mipp, Step
from graphrepair.reasoning.graph.proofs import Proof
from graphrepair.syntax.labels import Labels

Paths = tuple[tuple[Step, ...], ...]


class PathTeller:
    """Words the paths among the nodes of one problem's graph."""

    def __init__(self, problem: Problem, nodes: abc.Sequence[Node], labels: Labels) -> None:
        self._problem = problem
        self._nodes = nodes
        self._labels = labels
        self._step = cache(self._make_step)
        self._name = cache(self._make_name)

    def clash(self, proof: Proof) -> tuple[Paths, str]:
        """Return the two paths of a proof, and the sentence that sums it up if that needs only classes."""
        start, lead, (fork, positive, negative) = proof
        entity = self._name(start)
        denied = next(arc.tail for arc in reversed(negative) if self._kind(arc.tail) != NodeKind.NONE_OF)
        ends = positive[-1].head if positive else fork, denied
        one, other = map(self._name, ends)
        paths = (self.steps(start, lead + positive), self.steps(start, lead + negative))
        if ends[0] == ends[1] or any(self._kind(each) != NodeKind.CLASS for each in ends):
            return paths, ""
        subject = f"{entity} would have to be"
        if any(arc.needs for arc in lead):
            is_own = self._kind(start) == NodeKind.PROPERTY and self._nodes[fork].entity == self._nodes[start].entity
            if is_own and self._kind(fork) != NodeKind.INVERSE:
                subject = f"Every {'value' if self._nodes[fork].is_of_inverse else 'subject'} of {subject}"
            elif self._kind(fork) == NodeKind.CLASS:
                subject = f"{entity} needs an instance of {self._name(fork)}, which would have to be"
            else:
                return paths, ""
        if entity in (one, other) and not lead:
            clash = other if entity == one else one
            return paths, f"{entity} would fall under {clash}, which is disjoint with it."
        return paths, f"{subject} both {one} and {other}, which are disjoint."

    def way_to_fault(self, proof: Proof, faults: abc.Set[int]) -> tuple[Paths, str]:
        """Do as `clash`, for a proof that ends in one of the nodes that are unsatisfiable anyway."""
        start, lead, _ = proof
        lead = lead[: next((i + 1 for i, arc in enumerate(lead) if arc.head in faults), None)]
        verb = "need an instance of" if any(arc.needs for arc in lead) else "fall under"
        node = self._nodes[last := lead[-1].head if lead else start]
        end = self._name(last)
        if node.entity and node.kind in (NodeKind.EXISTS, NodeKind.VALUES, NodeKind.INVERSE):
            verb, end = "depend on", self._labels.qualified(node.entity)  # which fails whenever these do
        return (self.steps(start, lead),), f"{self._name(start)} would {verb} {end}, which is unsatisfiable by itself."

    def pair_paths(self, pair: PathPair) -> Paths:
        return self.steps(pair.node, pair.positive), self.steps(pair.node, pair.negative)

    def mipps(self, pairs: abc.Iterable[PathPair]) -> tuple[Mipp, ...]:
        nodes = self._nodes

        def keys(start: int, path: Path) -> tuple[str, ...]:
            steps = [start, *(arc.head for arc in path)]
            for node in steps:
                self._step(node, NO_STATEMENT, False)  # so that the result has its labels
            return tuple(nodes[node].key for node in steps)

        return tuple(Mipp(nodes[start].key, keys(start, one), keys(start, other)) for start, one, other in pairs)

    def steps(self, start: int, path: Path) -> tuple[Step, ...]:
        nodes, step, hidden = self._nodes, self._step, NodeKind.NONE_OF
        shown = [step(head, statement, needs) for _, head, statement, needs, _ in path if nodes[head].kind != hidden]
        return step(start, NO_STATEMENT, False), *shown

    def _kind(self, node: int) -> str:
        return self._nodes[node].kind

    def _make_name(self, node: int) -> str:
        text = self._nodes[node].text(self._labels.qualified)
        return text if self._kind(node) in (NodeKind.CLASS, NodeKind.PROPERTY, NodeKind.DATATYPE) else f"({text})"

    def _make_step(self, node: int, statement: int, needs: bool) -> Step:
        found = self._nodes[node]
        mapping = None if statement == NO_STATEMENT else self._problem.mapping_of(statement)
        text = self._labels[found.key].label if found.key == found.entity else found.text(self._labels.plain)
        return Step(text, found.entity, mapping, needs)
