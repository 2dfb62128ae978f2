"""As much of the baseline's problem as today's still has, so that the detectors can be asked about it."""

from collections.abc import Hashable, Iterable, Set
from dataclasses import replace

from graphrepair.graph.rules import construct
from graphrepair.integration.fingerprints import digest, subsumption_digest
from graphrepair.integration.merge_guard import MergeGuard
from graphrepair.model.axioms import Axiom
from graphrepair.model.baseline import Judged
from graphrepair.model.logic import Logic
from graphrepair.reasoning.assembly import Reasoning, assemble
from graphrepair.reasoning.graph.queries import LocalQueries
from graphrepair.reasoning.hierarchy import Subsumption
from graphrepair.reasoning.subsumptions.sources import Status


def past_of(now: Reasoning, axioms: Set[Axiom], statements: Set[int], judged: Judged, logic: Logic) -> Reasoning:
    """Assemble detectors that have only these axioms, and see only the merges and subsumptions that were `judged`.

    The statements keep their numbers. A conflict that these detectors find among old statements held in the baseline.
    """
    problem = now.detectors.problem
    ontologies = (replace(each, axioms=tuple(filter(axioms.__contains__, each.axioms))) for each in problem.ontologies)
    past = replace(problem, ontologies=tuple(ontologies), with_individuals=False)  # no fingerprint has the facts
    guard = _narrowed(now.merges.guard, judged.merged) if now.merges and judged.merged else None

    def judge(subsumptions: Iterable[Subsumption]) -> dict[Subsumption, Status]:
        return {
            each: Status.NEW if subsumption_digest(each) in judged.subsumed else Status.OWN for each in subsumptions
        }

    conservativity = now.conservativity._replace(judge=judge) if now.conservativity and judged.subsumed else None
    queries = LocalQueries(past, construct(past))
    return assemble(queries, statements, logic, now.detectors.budgets, guard, now.equivalents, conservativity)


def _narrowed(guard: MergeGuard, merged: Set[bytes]) -> MergeGuard:
    class Narrowed(MergeGuard):
        def groups(self, iri: str) -> frozenset[Hashable]:
            return guard.groups(iri) if digest(iri) in merged else frozenset()

    return Narrowed(*guard)
