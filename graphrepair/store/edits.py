"""Following the arcs that someone added to, or deleted from, the stored graph.

Cypher sees such an edit at once. The rest of a job must agree with it: explanations read the graph in Python, and
reasoning beyond the graph reads the axioms. So the edit is carried over to both.
"""

from dataclasses import replace

from graphrepair.errors import InputError
from graphrepair.graph.integrated import NO_STATEMENT, Arc, IntegratedGraph
from graphrepair.graph.nodes import NodeKind
from graphrepair.graph.rules import construct
from graphrepair.integration.statements import mapping_key
from graphrepair.model.alignment import Alignment
from graphrepair.model.axioms import Axiom, SubClassOf
from graphrepair.model.expressions import ObjectComplementOf
from graphrepair.model.inputs import Inputs
from graphrepair.model.ontology import Ontology
from graphrepair.model.problem import Problem
from graphrepair.store.layout import NEEDS, NEGATES, SUBSUMED_BY, ArcKey, Layout
from graphrepair.store.synchronising import Snapshot

_DELETED = "an arc of it was deleted from the graph in Neo4j"


class Edits:
    """The difference between the graph that was loaded and the one that the database has."""

    def __init__(self, loaded: Layout, found: Snapshot) -> None:
        expected = set(loaded.arc_keys)
        added = sorted(found.arcs.keys() - expected)
        if found.nodes.keys() - loaded.ids or any(key.type not in (SUBSUMED_BY, NEEDS) for key in added):
            raise InputError(
                f"The project {loaded.project!r} has a node, a mapping arc or a negation that was made by hand. Only "
                "SUBSUMED_BY and NEEDS arcs can be added that way. Delete it, or give the files again."
            )
        self._loaded = loaded
        self._deleted = expected - found.arcs.keys()
        self._added = [self._arc(key) for key in added]

    def _arc(self, key: ArcKey) -> Arc:
        graph = self._loaded.graph
        tail, head = self._loaded.node_of[key.tail], self._loaded.node_of[key.head]
        sub, sup = graph.nodes[tail], graph.nodes[head]
        named = graph.nodes[graph.index[sup.negates]] if sup.negates else sup
        axioms: tuple[Axiom, ...] = ()
        if key.type == SUBSUMED_BY and sub.kind == named.kind == NodeKind.CLASS:
            axioms = (SubClassOf(sub.key, ObjectComplementOf(named.key) if sup.negates else named.key),)
        return Arc(tail, head, NO_STATEMENT, key.type == NEEDS, axioms)

    def inputs(self, loaded: Inputs) -> Inputs:
        """The inputs without what gave a deleted arc, and with an axiom for each arc added between classes."""
        if not self._deleted and not self._added:
            return loaded
        first, *others = self._without_deleted_axioms(tuple(loaded.ontologies))
        warning = (
            f"The graph in Neo4j was edited (arcs added: {len(self._added)}, deleted: {len(self._deleted)}), and this "
            "result follows the edits. Give the files again to undo them."
        )
        axioms = (*first.axioms, *(axiom for arc in self._added for axiom in arc.axioms))
        first = replace(first, axioms=tuple(dict.fromkeys(axioms)), warnings=(*first.warnings, warning))
        problem = self._loaded.problem
        broken = {
            mapping_key(problem.mappings[problem.mapping_index(self._loaded.statement_of[key.statement])])
            for key in self._deleted
            if key.statement
        }
        alignments = [_skipping(alignment, broken) for alignment in loaded.alignments]
        return Inputs([first, *others], alignments, loaded.conventions, loaded.written and self.inputs(loaded.written))

    def _without_deleted_axioms(self, ontologies: tuple[Ontology, ...]) -> tuple[Ontology, ...]:
        layout = self._loaded
        # An arc names only one of its reasons, so look again until none is left.
        while gone := {a for arc in layout.graph.arcs if layout.key_of(arc) in self._deleted for a in arc.axioms}:
            ontologies = tuple(each.rewritten(lambda axiom: None if axiom in gone else axiom) for each in ontologies)
            problem = Problem(ontologies, (), ())
            layout = Layout(layout.project, problem, construct(problem))
        return ontologies

    def layout(self, problem: Problem) -> Layout:
        """The database's graph, for the problem of the edited inputs."""
        loaded = self._loaded
        if not self._deleted and not self._added:
            return Layout(loaded.project, problem, loaded.graph)
        statement_of = Layout(loaded.project, problem, loaded.graph).statement_of
        arcs = [
            arc._replace(statement=statement_of.get(key.statement, NO_STATEMENT))
            for arc in loaded.graph.arcs
            if (key := loaded.key_of(arc)) not in self._deleted and (not key.statement or key.statement in statement_of)
        ]
        loose = {loaded.node_of[key.tail] for key in self._deleted if key.type == NEGATES}
        nodes = [node._replace(negates=None) if i in loose else node for i, node in enumerate(loaded.graph.nodes)]
        arcs += [arc for arc in self._added if arc.tail != arc.head]
        return Layout(loaded.project, problem, IntegratedGraph(nodes, sorted(arcs), loaded.graph.ignored))


def _skipping(alignment: Alignment, keys: set[tuple[str, str, str]]) -> Alignment:
    rows = (row._replace(skipped=_DELETED) if mapping_key(row.mapping) in keys else row for row in alignment.rows)
    return replace(alignment, rows=tuple(rows))
