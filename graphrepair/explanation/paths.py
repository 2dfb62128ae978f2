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
        """Return the two paths of a proof, and the sentence that sums it up."""
        start, lead, (fork, positive, negative) = proof
        entity = self._name(start)
        one = self._name(positive[-1].head if positive else fork)
        other = self._name(next(arc.tail for arc in reversed(negative) if self._kind(arc.tail) != NodeKind.NONE_OF))
        subject = f"{entity} would have to be"
        if any(arc.needs for arc in lead):
            subject = f"{entity} needs an instance of {self._name(fork)}, which would have to be"
            if self._kind(start) == NodeKind.PROPERTY and self._nodes[fork].entity == self._nodes[start].entity:
                end = "value" if self._nodes[fork].is_of_inverse else "subject"
                subject = (
                    f"Every {end} of {entity} would have to be" if self._kind(fork) != NodeKind.INVERSE else subject
                )
        paths = (self.steps(start, lead + positive), self.steps(start, lead + negative))
        if one == other:
            return paths, f"{subject} both {one} and its opposite."
        if entity in (one, other) and not lead:
            clash = other if entity == one else one
            return paths, f"{entity} would fall under {clash}, which is disjoint with it."
        return paths, f"{subject} both {one} and {other}, which are disjoint."

    def way_to_fault(self, proof: Proof, faults: abc.Set[int]) -> tuple[Paths, str]:
        """Do as `clash`, for a proof that ends in one of the nodes that are unsatisfiable anyway."""
        start, lead, _ = proof
        lead = lead[: next((i + 1 for i, arc in enumerate(lead) if arc.head in faults), None)]
        verb = "need an instance of" if any(arc.needs for arc in lead) else "fall under"
        end = self._name(lead[-1].head if lead else start)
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
