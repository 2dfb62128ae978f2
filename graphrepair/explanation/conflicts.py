"""Conflicts in users' terms: mappings, paths, axioms and a sentence."""

from collections import abc
from functools import cache

from graphrepair.explanation.derived import count_derived, roots_of
from graphrepair.explanation.paths import Paths, PathTeller
from graphrepair.integration.ownership import Ownership
from graphrepair.integration.statements import entities_of
from graphrepair.integration.task import Task
from graphrepair.model.axioms import AnyAxiom
from graphrepair.model.problem import Problem
from graphrepair.model.results import Conflict
from graphrepair.model.signature import is_fact
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.reasoning.graph.proofs import Proof
from graphrepair.reasoning.protocol import ConflictSet
from graphrepair.reasoning.whole_mappings import ByMappings
from graphrepair.runtime.deadline import check_time
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.manchester.writer import axiom_text
from graphrepair.syntax.wording import counted

PassesOn = abc.Callable[[ConflictSet, frozenset[int], abc.Iterable[AnyAxiom]], bool]


def identified(iri: str, labels: Labels, ownership: Ownership) -> str:
    """Return a class's label with its id, since classes that get merged are often called alike."""
    return f"{labels.qualified(iri)} ({ownership.spaces.identifier(iri)})"


class Narrator:
    """Words the conflicts and paths of one result. `labels` collects the entities that it has named.

    `passes_on` tells of a conflict, its statements and its proof whether they only pass on a fault of the sources.
    """

    def __init__(self, task: Task, reasoning: Reasoning, passes_on: PassesOn = lambda *_: False) -> None:
        self.labels = labels = Labels(task.inputs.ontologies)
        self.active = task.active
        self.paths = PathTeller(task.problem, reasoning.paths.nodes, labels)
        self._problem = task.problem
        self._ownership = task.ownership
        self._justify = reasoning.detectors.justify
        self._passes_on = passes_on
        self._finder = reasoning.paths
        self._graph = reasoning.paths.graph
        self._axiom_text = cache(lambda axiom: axiom_text(axiom, labels.qualified))

    def conflicts(self, found: ByMappings, unsatisfiable: abc.Set[str]) -> list[Conflict]:
        """Explain the conflicts in their order, and count the unsatisfiable entities that derive from each."""
        proofs, roots = [], []
        for mappings, conflict in found.items():
            check_time()
            has_roots = conflict.makes_unsatisfiable
            proof = self._finder.proof(conflict.entity, conflict.statements) if has_roots else None
            fork = [proof.pair.node] if proof and proof.pair.statements else []
            nodes = {*self._graph.nodes_of(conflict.entity), *fork}
            proofs.append(proof)
            roots.append(roots_of(self._graph, nodes, self._statements_of(mappings)) if has_roots else frozenset())
        mapped = (self._problem.mappings[index] for index in frozenset().union(*found))
        self.labels.include(set().union(*map(entities_of, mapped)))
        stated = {number for number, each in enumerate(self._problem.statements) if each.mapping is None}
        counts = count_derived(self._graph, roots, unsatisfiable, stated)
        return [self._conflict(*each) for each in zip(found, found.values(), proofs, counts, strict=True)]

    def _statements_of(self, mappings: abc.Iterable[int]) -> frozenset[int]:
        return frozenset([each for m in mappings for each in self._problem.statements_of[m] if each in self.active])

    def _conflict(self, indexes: frozenset[int], conflict: ConflictSet, proof: Proof | None, affected: int) -> Conflict:
        check_time()
        mappings = tuple(self._problem.mappings[index] for index in sorted(indexes))
        statements = [self._problem.statements[each] for each in sorted(conflict.statements)]
        axioms = [*(proof.axioms if proof else self._justify(conflict))]
        axioms += (each.said for each in statements if each.mapping is None)
        axioms.sort(key=lambda axiom: not is_fact(axiom))
        texts, entity = tuple(map(self._axiom_text, axioms)), conflict.entity
        paths: Paths = ()
        if proof is not None and proof.pair.statements:
            paths, summary = self.paths.clash(proof)
        elif proof is not None:
            paths, summary = self.paths.way_to_fault(proof, self._finder.source_unsatisfiable)
        elif conflict.other_class:
            paths = tuple(self.paths.steps(path[0].tail, path) for path in self._finder.paths_between(conflict))
            one, other = (identified(iri, self.labels, self._ownership) for iri in (entity, conflict.other_class))
            summary = f"{one} would fall under {other}, which their ontology does not say."
            if conflict.merged:
                summary = f"{one} and {other} are different classes of one ontology, but would become equivalent."
        elif conflict.is_inconsistency:
            from graphrepair.explanation.sketches import inconsistency

            mapped = Problem((), self._problem.mappings, tuple(each for each in statements if each.mapping is not None))
            entity, summary, paths = inconsistency(entity, axioms, self.labels, mapped)
            self.labels.include([entity])
        else:
            these = "this mapping" if len(mappings) == 1 else f"these {len(mappings)} mappings"
            effect = f"{self.labels.qualified(entity)} {self.labels.emptiness(entity)}"
            summary = f"{effect} under {these} and {counted(len(axioms), 'axiom')} of the ontologies."
        return Conflict(
            mappings,
            entity,
            texts,
            summary,
            GraphDetector.name if proof else conflict.detector,
            affected,
            paths,
            conflict.merged,
            inconsistent=conflict.is_inconsistency,
            facts=texts[: sum(map(is_fact, axioms))],
            passes_on=self._passes_on(conflict, self._statements_of(indexes), axioms),
            new_superclass=conflict.new_superclass,
        )
