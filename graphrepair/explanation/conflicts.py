"""Conflicts in users' terms: mappings, paths, axioms, steps and a sentence."""

from collections import abc
from functools import cache

from graphrepair.derivation.chain import Chain
from graphrepair.explanation.derived import count_derived, roots_of
from graphrepair.explanation.paths import Paths, PathTeller
from graphrepair.integration.ownership import Ownership
from graphrepair.integration.statements import entities_of
from graphrepair.integration.task import Task
from graphrepair.model.axioms import AnyAxiom
from graphrepair.model.problem import Problem
from graphrepair.model.results import Conflict, Grounds
from graphrepair.model.signature import is_fact
from graphrepair.model.vocabulary import THING
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.reasoning.graph.proofs import Proof
from graphrepair.reasoning.protocol import ConflictSet
from graphrepair.reasoning.tolls import Toll, tolls, without_model
from graphrepair.reasoning.whole_mappings import ByMappings, WholeMappings
from graphrepair.runtime.deadline import check_time
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.manchester.writer import axiom_text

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
        self._reasoning = reasoning
        self._is_mending = task.mending is not None
        self._passes_on = passes_on
        self._finder = reasoning.paths
        self._graph = reasoning.paths.graph
        self._axiom_text = cache(lambda axiom: axiom_text(axiom, labels.qualified))

    def conflicts(self, found: ByMappings, unsatisfiable: abc.Set[str], *, in_haste: bool = False) -> list[Conflict]:
        """Explain the conflicts in their order, and count what each makes unsatisfiable, or `in_haste` some of it."""
        whole = WholeMappings(self._reasoning.detectors, self.active)
        # Each with both directions of its equivalences, which is what the reader is shown.
        full = [each._replace(statements=whole.statements_of(mappings)) for mappings, each in found.items()]
        emptying = [each for each in full if each.makes_unsatisfiable and not (self._is_mending or in_haste)]
        no_model = without_model(self._reasoning, emptying, unsatisfiable)
        others = [each for each in emptying if each not in no_model]
        counted = dict(zip(others, tolls(self._reasoning, others, unsatisfiable) or (), strict=False))
        counted |= dict.fromkeys(no_model, Toll(len(unsatisfiable), True))
        uncounted = {each: own for each, own in zip(full, found.values(), strict=True) if each not in counted}
        counted |= self._below_roots(uncounted, unsatisfiable)
        mapped = (self._problem.mappings[index] for index in frozenset().union(*found))
        self.labels.include(set().union(*map(entities_of, mapped)))
        return [
            self._conflict(own, each.statements, counted[each], no_model.get(each))
            for each, own in zip(full, found.values(), strict=True)
        ]

    def _below_roots(
        self, conflicts: abc.Mapping[ConflictSet, ConflictSet], unsatisfiable: abc.Set[str]
    ) -> dict[ConflictSet, Toll]:
        """Count only what lies below the roots: where the axioms are statements too, or the graph is too large."""
        roots = []
        for full, conflict in conflicts.items():
            check_time()
            proof = self._proof(conflict)
            fork = [proof.pair.node] if proof and proof.pair.statements else []
            nodes = {*self._graph.nodes_of(conflict.entity), *fork}
            roots.append(roots_of(self._graph, nodes, full.statements) if conflict.makes_unsatisfiable else frozenset())
        stated = {number for number, each in enumerate(self._problem.statements) if each.mapping is None}
        counts = count_derived(self._graph, roots, unsatisfiable, stated) if roots else []
        return {
            each: Toll(count, not (each.makes_unsatisfiable and each.statements))
            for each, count in zip(conflicts, counts, strict=True)
        }

    def _proof(self, conflict: ConflictSet) -> Proof | None:
        return self._finder.proof(conflict.entity, conflict.statements) if conflict.makes_unsatisfiable else None

    def _conflict(
        self, conflict: ConflictSet, whole: frozenset[int], toll: Toll, no_model: abc.Sequence[AnyAxiom] | None
    ) -> Conflict:
        """Word a conflict. `whole` are all the statements of its mappings; `no_model`, if given, is its proof."""
        check_time()
        problem, proof = self._problem, self._proof(conflict) if no_model is None else None
        indexes = sorted(problem.mappings_in(conflict.statements))
        statements = [problem.statements[each] for each in sorted(conflict.statements if no_model is None else whole)]
        justify = self._reasoning.detectors.justify
        axioms = [*(proof.axioms if proof else justify(conflict) if no_model is None else no_model)]
        axioms += (each.said for each in statements if each.mapping is None)
        axioms.sort(key=lambda axiom: not is_fact(axiom))
        texts, entity = tuple(map(self._axiom_text, axioms)), conflict.entity
        mapped = tuple(each for each in statements if each.mapping is not None)
        paths, summary = self._drawn(conflict, proof)
        if conflict.is_inconsistency:
            from graphrepair.explanation.sketches import inconsistency

            entity, summary, paths = inconsistency(entity, axioms, self.labels, Problem((), problem.mappings, mapped))
        self.labels.include([entity])
        is_inconsistent = conflict.is_inconsistency or no_model is not None
        grounds = Grounds(
            THING if is_inconsistent else entity,
            tuple(axioms),
            tuple((indexes.index(each.mapping or 0), each.said) for each in mapped),
            conflict.other_class,
            is_merge=conflict.merged is not None,
            individual=entity if conflict.is_inconsistency else None,
        )
        chain = Chain(grounds, self.labels, self._reasoning.detectors.budgets)
        return Conflict(
            tuple(problem.mappings[index] for index in indexes),
            entity,
            texts,
            summary or chain.summary,
            GraphDetector.name if proof else conflict.detector,
            toll.entities,
            paths,
            conflict.merged,
            inconsistent=is_inconsistent,
            facts=texts[: sum(map(is_fact, axioms))],
            passes_on=self._passes_on(conflict, whole, axioms),
            new_superclass=conflict.new_superclass,
            affected_exact=toll.is_exact,
            grounds=grounds,
            steps=chain.steps,
        )

    def _drawn(self, conflict: ConflictSet, proof: Proof | None) -> tuple[Paths, str]:
        """Return the paths of a conflict in the graph and the sentence that sums them up, or else nothing."""
        if proof is not None and proof.pair.statements:
            return self.paths.clash(proof)
        if proof is not None:
            return self.paths.way_to_fault(proof, self._finder.source_unsatisfiable)
        if not conflict.other_class:
            return (), ""
        paths = tuple(self.paths.steps(path[0].tail, path) for path in self._finder.paths_between(conflict))
        one, other = (identified(iri, self.labels, self._ownership) for iri in (conflict.entity, conflict.other_class))
        if conflict.merged:
            return paths, f"{one} and {other} are different classes of one ontology, but would become equivalent."
        return paths, f"{one} would fall under {other}, which their ontology does not say."
