"""Writing a run back: its conflicts, causes and MIPPs as nodes, and its repair as marks on the arcs."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from graphrepair.derivation.chain import with_steps
from graphrepair.graph.paths import Mipps, PathPair
from graphrepair.integration.statements import entities_of, mapping_key
from graphrepair.model.alignment import Mapping
from graphrepair.model.results import Conflict, Findings, Removal, RemovedAxiom, Repair, SourceCause
from graphrepair.model.signature import entities_in
from graphrepair.model.vocabulary import THING
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.store.codec import encode
from graphrepair.store.database import Transaction
from graphrepair.store.drawing import Drawing
from graphrepair.store.layout import Layout, digest, storable
from graphrepair.store.synchronising import batches


def conflict_key(conflict: Conflict) -> str:
    """What makes a conflict the same in two runs: its mappings, whatever their confidences.

    One of the sources has none, and goes by its facts or else by its root.
    """
    if not conflict.mappings:
        return digest(sorted(conflict.facts) or conflict.entity)
    return digest(sorted(map(mapping_key, conflict.mappings)))


class WriteBack:
    """The rows of one run. All are worked out first, so that the one transaction does nothing but write."""

    def __init__(self, layout: Layout, detector: GraphDetector, result: Findings, mipps: Mipps) -> None:
        self._layout = layout
        self._drawing = Drawing(layout, detector, is_mended=isinstance(result, Repair) and bool(result.mended))
        self._run = _run_properties(result, mipps)
        unsatisfiable = detector.queries.unsatisfiable_nodes(layout.problem.all_statements).union(
            *map(layout.graph.nodes_of, result.unsatisfiable + result.unsatisfiable_in_sources)
        )
        self._unsatisfiable = [layout.ids[node] for node in sorted(unsatisfiable)]
        self._is_repair = isinstance(result, Repair)
        roots = [self._conflict(*each) for each in enumerate(result.source_conflicts, 1)]
        self._rows: dict[str, list[Any]] = {
            "runs/add_conflicts": [self._conflict(*each) for each in enumerate(result.conflicts, 1)],
            "runs/add_causes": [_cause(*each, roots) for each in enumerate(result.source_causes, 1)],
            "runs/add_individuals": list(self._individuals(result)),
            "runs/add_mipps": [self._mipp(*each) for each in enumerate(mipps.pairs, 1)],
        }
        if isinstance(result, Repair):
            rejected = [Removal(mapping, "rejected in the decisions file") for mapping in result.rejected]
            removals = {mapping_key(each.mapping): each for each in (*rejected, *result.removed, *result.weakened)}
            marks = {each: list(self._removed(each)) for each in removals.values()}
            self._rows["runs/mark_removed"] = [row for rows in marks.values() for row in rows]
            self._rows["runs/add_restored"] = [row for each in result.added for row in self._restored(each)]
            self._rows["runs/add_removals"] = [
                *(self._unmarked(each) for each in (*result.removed, *result.weakened) if not marks.get(each)),
                *(self._removed_axiom(*each) for each in enumerate(result.removed_axioms, 1)),
            ]

    def write(self, transaction: Transaction) -> int:
        project = self._layout.project
        run: int = transaction.run("runs/add_run", project=project, properties=self._run)[0]["number"]
        transaction.run("runs/mark_unsatisfiable", project=project, nodes=self._unsatisfiable)
        if self._is_repair:
            transaction.run("runs/clear_repair", project=project)
        for name, every in self._rows.items():
            for rows in batches(every):
                transaction.run(name, project=project, run=run, rows=rows)
        return run

    def _conflict(self, number: int, conflict: Conflict) -> list[Any]:
        layout = self._layout
        properties = {
            "number": number,
            "name": _name(number, conflict),
            "key": conflict_key(conflict),
            "entity": storable(conflict.entity),
            "entity_name": storable(layout.labels.qualified(conflict.entity)),
            "summary": storable(conflict.summary),
            "mappings": [layout.mapping_text(mapping) for mapping in conflict.mappings],
            "axioms": list(map(storable, conflict.axioms)),
            "facts": list(map(storable, conflict.facts)),
            "inconsistent": conflict.inconsistent,
            "passes_on": conflict.passes_on,
            "new_superclass": conflict.new_superclass and storable(conflict.new_superclass),
            "detector": conflict.detector,
            "affected": conflict.affected,
            **self._drawing.ends(conflict),
        }
        entities = [] if _is_of_individual(conflict) else [conflict.entity]
        return [next(iter(self._drawing.ids_of(entities)), None), properties]

    def _individuals(self, result: Findings) -> Iterator[list[Any]]:
        for number, conflict in (*enumerate(result.conflicts, 1), *enumerate(result.source_conflicts, 1)):
            if _is_of_individual(conflict):
                label, homes, _ = self._layout.labels[conflict.entity]
                texts = {"entity": conflict.entity, "name": label, "ontology": next(iter(homes), "")}
                properties = {name: storable(text) for name, text in texts.items() if text}
                yield [_name(number, conflict), properties, self._drawing.types(conflict)]

    def _mipp(self, number: int, pair: PathPair) -> list[Any]:
        nodes = self._layout.graph.nodes
        paths = {
            side: [storable(nodes[node].key) for node in (pair.node, *(arc.head for arc in path))]
            for side, path in (("positive", pair.positive), ("negative", pair.negative))
        }
        return [self._layout.ids[pair.node], {"number": number, "name": f"MIPP {number}", **paths}]

    def _removed(self, removal: Removal) -> Iterator[list[str]]:
        layout = self._layout
        for statement in self._drawing.statements(removal.mapping):
            if layout.problem.statements[statement].relation != removal.new_relation:
                for key in map(layout.key_of, layout.graph.mapping_arcs.get(statement, ())):
                    yield [key.tail, key.head, key.statement, storable(removal.reason)]

    def _unmarked(self, removal: Removal) -> list[Any]:
        """Return the row of a removal that has no arc to mark, as that of a mapping between individuals."""
        text = self._layout.mapping_text(removal.mapping)
        properties = {"name": text, "mapping": text, "new_relation": removal.new_relation}
        ids = self._drawing.ids_of(sorted(entities_of(removal.mapping)))
        return [ids, properties | {"reason": storable(removal.reason)}]

    def _removed_axiom(self, number: int, removed: RemovedAxiom) -> list[Any]:
        texts = {"name": removed.axiom, "axiom": removed.axiom, "ontology": removed.ontology, "reason": removed.reason}
        ids = self._drawing.ids_of(sorted(entities_in([removed.structure])))
        return [ids, {"number": number, **{name: storable(text) for name, text in texts.items()}}]

    def _restored(self, mapping: Mapping) -> Iterator[list[Any]]:
        ends = self._drawing.ids_of(map(str, mapping[:2]))
        for relation, (tail, head) in (("<", ends), (">", ends[::-1])) if len(ends) == 2 else ():
            if mapping.relation in (relation, "="):
                yield [tail, head, self._layout.mapping_text(mapping), float(mapping.confidence)]


def _name(number: int, conflict: Conflict) -> str:
    return f"conflict {number}" if conflict.mappings else f"source conflict {number}"


def _is_of_individual(conflict: Conflict) -> bool:
    return conflict.contradicts_facts and conflict.entity != THING


def _cause(number: int, cause: SourceCause, roots: list[list[Any]]) -> list[Any]:
    properties = {
        "number": number,
        "name": cause.slip or f"cause {number}",
        "slip": cause.slip,
        "summary": storable(cause.summary),
        "advice": storable(cause.advice),
        "axioms": list(map(storable, cause.axioms)),
        "affected": cause.affected,
    }
    return [properties, [roots[index] for index in cause.conflicts]]


def _run_properties(result: Findings, mipps: Mipps) -> dict[str, Any]:
    properties = {
        "command": "check",
        "logic": result.logic,
        "mappings": result.mappings,
        "coherent_before": result.coherent_before,
        "consistent_before": result.consistent_before,
        "unsatisfiable": len(result.unsatisfiable),
        "conflicts": len(result.conflicts),
        "conflicts_truncated": result.conflicts_truncated,
        "source_conflicts": len(result.source_conflicts),
        "source_conflicts_truncated": result.source_conflicts_truncated,
        "mipps": len(mipps.pairs),
        "mipps_truncated": mipps.truncated,
    }
    # What is left out is in the run's MIPP nodes and documents already.
    stored = with_steps(replace(result, mipps=None), lambda _: ())  # they are derived again when the run is read
    revisions = []
    if isinstance(stored, Repair):
        properties |= {"command": "repair", "strategy": stored.strategy, "coherent_after": stored.coherent_after}
        properties |= {name: len(getattr(stored, name)) for name in ("removed", "weakened", "added")}
        properties["consistent_after"] = stored.consistent_after
        if stored.mended:
            properties |= {"mended": list(map(storable, stored.mended)), "removed_axioms": len(stored.removed_axioms)}
        revisions = [revision for _, revision in stored.revisions]
        stored = replace(stored, revisions=(), revised=())
    return {**properties, "result": encode((stored, revisions)).compress()}
