"""Minimal justifications among a few axioms, each of which gets a selector in a tableau of their own."""

from collections.abc import Sequence
from typing import Generic, Self, TypeVar

from graphrepair.model.axioms import AnyAxiom
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.minimising import minimise
from graphrepair.reasoning.tableau.prover import Prover
from graphrepair.runtime.log import ran_out

_Axiom = TypeVar("_Axiom", bound=AnyAxiom)


class Justifier(Generic[_Axiom]):
    """Tells which of `axioms` it takes, beside the `fixed` ones, to make an entity unsatisfiable.

    Axioms are named by their place. Ask about owl:Thing to learn which of them leave no model.
    """

    def __init__(self, axioms: Sequence[_Axiom], fixed: Sequence[AnyAxiom], budgets: Budgets) -> None:
        self.everything = frozenset(range(len(axioms)))
        self._axioms = axioms
        self._budgets = budgets
        self._prover = Prover([*axioms, *fixed], len(axioms), budgets)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._prover.close()

    def proof(self, entity: str, places: frozenset[int]) -> frozenset[int] | None:
        """Return those of these axioms that some refutation of the entity uses, or None if none is found."""
        proof = self._prover.refute(entity, places)
        return proof.selectors if proof else None

    def minimal(self, entity: str, places: frozenset[int]) -> frozenset[int]:
        """Leave out the axioms that the entity is unsatisfiable without. Where no proof is found, all stay."""
        budgets, tried = self._budgets, 0

        def prove(some: frozenset[int]) -> frozenset[int] | None:
            nonlocal tried
            tried += 1
            return self.proof(entity, some)

        trials = budgets.minimising_trials
        kept = minimise(places, frozenset, prove, in_runs_above=budgets.axioms_left_out_singly, trials=trials)
        if tried == trials:
            ran_out("minimising_trials", "a proof may keep axioms that it does not need")
        return kept

    def chosen(self, places: frozenset[int]) -> list[_Axiom]:
        return [self._axioms[place] for place in sorted(places)]


def necessary(axioms: Sequence[_Axiom], fixed: Sequence[AnyAxiom], entity: str, budgets: Budgets) -> list[_Axiom]:
    """Return those of `axioms` that it takes, beside `fixed`, to make the entity unsatisfiable."""
    with Justifier(axioms, fixed, budgets) as justifier:
        return justifier.chosen(justifier.minimal(entity, justifier.everything))
