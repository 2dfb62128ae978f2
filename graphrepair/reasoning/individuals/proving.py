"""Deciding a few facts exactly, in a tableau of their own with each individual as a nominal."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence, Set
from functools import cached_property
from typing import NamedTuple

from graphrepair.model.axioms import AnyAxiom, DifferentIndividuals
from graphrepair.model.expressions import sort_key
from graphrepair.model.gaps import Gap
from graphrepair.model.problem import Problem
from graphrepair.model.signature import entities_in, is_anonymous, is_fact, signature
from graphrepair.model.vocabulary import THING
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.individuals.abox import Stated
from graphrepair.reasoning.locality.modules import ModuleExtractor
from graphrepair.reasoning.locality.parts import split
from graphrepair.reasoning.tableau.justifications import necessary
from graphrepair.reasoning.tableau.node import BUDGET
from graphrepair.reasoning.tableau.prover import Prover
from graphrepair.reasoning.tableau.theory import TOP


class FactProof(NamedTuple):
    """Statements, and axioms and facts that always hold, which leave no model or leave `entity` no instance."""

    entity: str
    statements: frozenset[int]
    axioms: tuple[AnyAxiom, ...]
    is_inconsistency: bool


class Verdict(NamedTuple):
    """What is known of some facts. Without proofs and with nothing ignored, they have a model."""

    proofs: list[FactProof]
    ignored: Counter[str]


class _Premise(NamedTuple):
    said: AnyAxiom  # a list of different individuals is cut down to those at hand
    origin: AnyAxiom
    statement: int | None


class FactProver:
    """Puts facts to the tableau, with those axioms of a problem that can bear on them."""

    def __init__(self, problem: Problem, budgets: Budgets) -> None:
        self._problem = problem
        self._budgets = budgets

    def decide(self, facts: Sequence[Stated], active: Set[int], near: str, entities: Collection[str] = ()) -> Verdict:
        """Refute the facts, or else each of the entities that they leave no instance. Blame `near` if it can be."""
        if len(facts) > self._budgets.exact_facts:
            return Verdict([], Counter([Gap.SEARCH_BUDGET]))
        premises = self._premises(facts, active, entities)
        prover = Prover([each.said for each in premises], 0, self._budgets)
        found = prover.decide_all(sorted({atom for each in entities for atom in prover.atoms(each)}), frozenset())
        refuted = [each for each in sorted(entities) if not found.unsatisfiable.isdisjoint(prover.atoms(each))]
        proofs, reasons = [], set(found.incompleteness)
        for entity in [THING] if TOP in found.unsatisfiable else refuted[: self._budgets.fact_conflicts]:
            if (proof := prover.refute(entity, frozenset())) is None:
                reasons.add(BUDGET)
            else:
                proofs.append(self._minimal(entity, [premises[origin] for origin in sorted(proof.origins())], near))
        prover.close()
        reasons.update([BUDGET] * (len(refuted) > self._budgets.fact_conflicts))
        return Verdict(proofs, Counter(Gap.SEARCH_BUDGET if it == BUDGET else premises[it].said.tag for it in reasons))

    @cached_property
    def _extractor(self) -> ModuleExtractor:
        stated = [(axiom, None) for axiom in sorted(self._problem.axioms, key=sort_key)]
        switched = [(each.axiom, number) for number, each in enumerate(self._problem.statements)]
        return ModuleExtractor([part for each in (*switched, *stated) for part in split(*each)], full=False)

    def _premises(self, facts: Sequence[Stated], active: Set[int], entities: Iterable[str]) -> list[_Premise]:
        others = [each.fact for each in facts if not isinstance(each.fact, DifferentIndividuals)]
        parts = self._extractor.module(entities_in(others).union(entities))
        on = dict.fromkeys((p.origin, p.statement) for p in parts if p.statement is None or p.statement in active)
        premises = [_Premise(axiom, axiom, statement) for axiom, statement in on]
        at_hand = signature([*others, *(axiom for axiom, _ in on)]).individuals
        for fact, statement in facts:
            said = fact
            if (
                isinstance(fact, DifferentIndividuals)
                and len(fact.individuals) > self._budgets.pairwise_disjoint_classes
            ):
                said = DifferentIndividuals(tuple(filter(at_hand.__contains__, fact.individuals)))
            premises.append(_Premise(said, fact, statement))
        return premises

    def _minimal(self, entity: str, premises: Sequence[_Premise], near: str) -> FactProof:
        """Leave out what the proof can do without: first the statements, as they are to blame only where needed."""
        always = [each for each in premises if each.statement is None]
        switched = self._needed([each for each in premises if each.statement is not None], always, entity)
        always = self._needed(always, switched, entity)
        statements = frozenset(each.statement for each in switched if each.statement is not None)
        axioms = tuple(sorted((each.origin for each in always), key=lambda each: (not is_fact(each), sort_key(each))))
        if entity != THING:
            return FactProof(entity, statements, axioms, False)
        individuals = signature(each.said for each in (*always, *switched) if is_fact(each.said)).individuals
        blamed = min(individuals, key=lambda each: (is_anonymous(each), each != near, each), default=THING)
        return FactProof(blamed, statements, axioms, True)

    def _needed(self, some: Sequence[_Premise], others: Sequence[_Premise], entity: str) -> list[_Premise]:
        by_axiom = {each.said: each for each in some}
        kept = necessary(list(by_axiom), [each.said for each in others], entity, self._budgets) if some else []
        return [by_axiom[axiom] for axiom in kept]
