"""The nodes and arcs of a stored graph with which Browser draws a conflict."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property

from graphrepair.graph.integrated import Arc
from graphrepair.integration.statements import entities_of, mapping_key
from graphrepair.model.alignment import Mapping
from graphrepair.model.results import Conflict
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.store.layout import Layout
from graphrepair.syntax.manchester.writer import axiom_text


class Drawing:
    """Finds the parts of a layout that a result speaks of, which names them only by IRIs and in words."""

    def __init__(self, layout: Layout, detector: GraphDetector, *, is_mended: bool) -> None:
        self._is_mended = is_mended  # the conflicts are then those of other ontologies than the detector has
        self._layout, self._graph, self._detector = layout, layout.graph, detector
        self._index = {mapping_key(mapping): index for index, mapping in enumerate(layout.problem.mappings)}
        self._text = cache(lambda axiom: axiom_text(axiom, layout.labels.qualified))

    def statements(self, mapping: Mapping) -> tuple[int, ...]:
        index = self._index.get(mapping_key(mapping))
        return () if index is None else self._layout.problem.statements_of[index]

    def ids_of(self, entities: Iterable[str]) -> list[str]:
        """Return the id of a node for each of the entities that has one."""
        return [self._layout.ids[node] for entity in entities for node in self._graph.nodes_of(entity)[:1]]

    def ends(self, conflict: Conflict) -> dict[str, list[str]]:
        """Return the ends of the conflict's arcs, and of the NEGATES relationships that close pairs of paths."""
        graph, ids = self._graph, self._layout.ids
        ends = {(arc.tail, arc.head) for arc in self._arcs(conflict)}
        ends |= {(head, graph.index[key]) for _, head in ends if (key := graph.nodes[head].negates) is not None}
        return {"tails": [ids[tail] for tail, _ in sorted(ends)], "heads": [ids[head] for _, head in sorted(ends)]}

    def types(self, conflict: Conflict) -> list[str]:
        """Return the ids of the nodes at which the paths of an inconsistency go from individuals into the graph."""
        found: set[int] = set()
        for path in conflict.paths:
            step = next((each for each in path if each.entity in self._about), None)
            if step and not any(each.needs for each in path[: path.index(step) + 1]):
                found.update(node for node in self._about[step.entity] if step.text in self._names(node))
        return [self._layout.ids[node] for node in sorted(found)]

    def _names(self, index: int) -> tuple[str, str]:
        node, labels = self._graph.nodes[index], self._layout.labels
        return node.text(labels.plain), node.text(lambda iri: labels[iri].label)

    def _arcs(self, conflict: Conflict) -> list[Arc]:
        statements = frozenset(statement for mapping in conflict.mappings for statement in self.statements(mapping))
        arcs = [arc for statement in statements for arc in self._graph.mapping_arcs.get(statement, ())]
        if self._is_mended or conflict.inconsistent or conflict.new_superclass or not conflict.mappings:
            return arcs + self._arcs_of_axioms(conflict)
        proof = self._detector.proof(conflict.entity, statements) if conflict.merged is None else None
        if proof is None:
            return arcs
        used = {frozenset(arc[:2]) for arc in proof.arcs}
        # Of a property's four arcs, show only the ones that count, and their way back.
        return [*proof.arcs, *(arc for arc in arcs if frozenset(arc[:2]) in used)]

    def _arcs_of_axioms(self, conflict: Conflict) -> list[Arc]:
        """Return the arcs that the conflict's own axioms give. A proof in the graph might rest on others."""
        graph, axioms = self._graph, frozenset(conflict.axioms)
        reached = {node for entity in _entities(conflict) for node in self._about.get(entity, ())}
        pending, arcs = list(reached), []
        while pending:
            for arc in graph.ontology_arcs[pending.pop()]:
                if arc.axioms and axioms.issuperset(map(self._text, arc.axioms)):
                    arcs.append(arc)
                    pending += [arc.head] * (arc.head not in reached)
                    reached.add(arc.head)
        # Of a list of disjoint classes, only the members that are reached.
        keys = {None, *(graph.nodes[node].key for node in reached)}
        return [arc for arc in arcs if graph.nodes[arc.head].negates in keys]

    @cached_property
    def _about(self) -> dict[str | None, list[int]]:
        """For each entity, its own node and those that are made from it, but for negations."""
        found: dict[str | None, list[int]] = defaultdict(list)
        for index, node in enumerate(self._graph.nodes):
            if node.entity and node.negates is None:
                found[node.entity].append(index)
        return dict(found)


def _entities(conflict: Conflict) -> Iterator[str | None]:
    yield conflict.entity
    yield from (step.entity for path in conflict.paths for step in path)
    yield from (entity for mapping in conflict.mappings for entity in entities_of(mapping))
