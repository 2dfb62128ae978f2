"""The detector's questions, in terms of entities and statements."""

from collections import Counter
from collections.abc import Iterable, Set
from functools import cached_property
from operator import attrgetter

from graphrepair.model.axioms import Axiom, SubClassOf
from graphrepair.model.expressions import ObjectSomeValuesFrom, sort_key
from graphrepair.model.gaps import Gap
from graphrepair.model.problem import Problem
from graphrepair.reasoning.budgets import DEFAULT_BUDGETS, Budgets
from graphrepair.reasoning.minimising import minimise
from graphrepair.reasoning.protocol import ConflictSet, Detector, Listing, SwitchOf
from graphrepair.reasoning.set_trie import SetTrie
from graphrepair.reasoning.tableau.batches import BatchTester
from graphrepair.reasoning.tableau.justifications import necessary
from graphrepair.reasoning.tableau.node import BUDGET
from graphrepair.reasoning.tableau.prover import Prover
from graphrepair.reasoning.tableau.theory import DLClause
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import ran_out


class TableauDetector(Detector):
    """The detector that asks the tableau. It is sound for OWL 2, and `ignored` says where it may be incomplete.

    `large_cycles` says that the statements may make very many classes equivalent, which changes the order of questions.
    """

    name = "sat"

    def __init__(self, problem: Problem, budgets: Budgets = DEFAULT_BUDGETS, *, large_cycles: bool = True) -> None:
        self._budgets = budgets
        self._problem = problem
        self._large_cycles = large_cycles
        self._proofs: dict[tuple[str, frozenset[int]], DLClause | None] = {}
        # The active statements with which something is unsatisfiable, but no conflict was found within the budgets.
        self._unexplained: set[frozenset[int]] = set()

    @cached_property
    def _axioms(self) -> list[Axiom]:
        """The statements and then the ontologies' axioms, so that a statement's index is its selector."""
        return [*(statement.axiom for statement in self._problem.statements), *in_order(self._problem.axioms)]

    @cached_property
    def _prover(self) -> Prover:
        return Prover(self._axioms, len(self._problem.statements), self._budgets, large_cycles=self._large_cycles)

    @cached_property
    def _batches(self) -> BatchTester:
        return BatchTester(self._prover, self._problem.entities, self._budgets)

    def unsatisfiable(self, active: Set[int], known: Set[str] = frozenset()) -> frozenset[str]:
        verdicts = self._batches.ask(frozenset(active), known) if active else self._batches.in_sources()
        return verdicts.unsatisfiable.union(known)

    def any_unsatisfiable_in_sources(self, entities: Set[str]) -> bool:
        """Tell whether one of these is unsatisfiable with every statement off, without finding all that are."""
        return self._batches.any_unsatisfiable_in_sources(entities)

    def conflicts(self, switch_of: SwitchOf) -> Listing:
        active = frozenset(switch_of)
        conflicts: list[ConflictSet] = []
        known = SetTrie()
        blamed = self._batches.ask(active).unsatisfiable
        causes = self._root_causes(blamed, active)
        if self.any_unsatisfiable_in_sources(set(causes)):
            blamed -= self._batches.in_sources().unsatisfiable
            causes = self._root_causes(blamed, active)
        for entity in causes:
            proof = self._prove(entity, active)
            if proof is not None and proof.selectors and not known.has_subset_of(proof.selectors):
                conflicts.append(self._minimise(entity, proof))
                known.add(conflicts[-1].statements)
                if self._is_full(conflicts, active):
                    break
        if blamed and not conflicts:
            self._unexplained.add(active)
        return Listing(conflicts)

    def refute(self, entity: str, active: Set[int]) -> ConflictSet | None:
        if self.any_unsatisfiable_in_sources({entity}):
            return None
        proof = self._prove(entity, frozenset(active))
        return None if proof is None or not proof.selectors else self._minimise(entity, proof)

    def clears(self, entity: str, active: Set[int]) -> bool:
        found = self._prover.decide_all(self._prover.atoms(entity), frozenset(active))
        return not found.unsatisfiable and not found.incompleteness

    def justify(self, conflict: ConflictSet) -> tuple[Axiom, ...]:
        proof = self._prove(conflict.entity, conflict.statements)
        if proof is None:
            return ()
        axioms, budgets, frugal = self._fixed_axioms_of(proof), self._budgets, self._is_frugal_with(proof)
        if len(axioms) > (budgets.frugal_minimised_axioms if frugal else budgets.minimised_axioms):
            ran_out("frugal_minimised_axioms" if frugal else "minimised_axioms", "a justification is not minimised")
            return tuple(axioms)
        statements = [self._axioms[statement] for statement in sorted(conflict.statements)]
        return tuple(necessary(axioms, statements, conflict.entity, budgets))

    def ignored(self, active: Set[int]) -> dict[str, int]:
        """Count, by kind, the axioms that make the models found with these statements inconclusive."""
        reasons = self._batches.incompleteness(frozenset(active))
        if frozenset(active) in self._unexplained:
            reasons |= {BUDGET}
        kinds = Counter(Gap.SEARCH_BUDGET if reason == BUDGET else self._axioms[reason].tag for reason in reasons)
        return dict(sorted(kinds.items()))

    def _is_full(self, conflicts: list[ConflictSet], active: Set[int]) -> bool:
        """Tell whether a listing has all the conflicts that its budget allows, and log it if so."""
        budgets = self._budgets
        if self.is_over_budget:
            budget, most = "frugal_conflicts", budgets.frugal_conflicts
        else:
            budget = "tableau_conflicts"
            most = budgets.tableau_conflicts + int(budgets.tableau_conflicts_per_statement * len(active))
        if len(conflicts) >= most:
            ran_out(budget, "further conflicts wait for the next round")
        return len(conflicts) >= most

    def _root_causes(self, entities: Set[str], active: frozenset[int]) -> list[str]:
        """Return the entities, without those that are simply below another of them."""
        names: dict[int, list[str]] = {}
        for entity in sorted(entities):
            for atom in self._prover.atoms(entity):
                names.setdefault(atom, []).append(entity)
        return [entity for atom in self._prover.roots(names, active) for entity in names[atom]]

    def _fixed_axioms_of(self, proof: DLClause) -> list[Axiom]:
        """Return the ontologies' axioms at the leaves of the proof, which leaves out the statements."""
        return [self._axioms[origin] for origin in sorted(proof.origins()) if origin >= len(self._problem.statements)]

    def _prove(self, entity: str, active: frozenset[int]) -> DLClause | None:
        """Find a proof that the entity is unsatisfiable with these statements, asking the tableau only once."""
        if (entity, active) in self._proofs:
            return self._proofs[entity, active]
        if self._batches.has_cleared(entity, active):
            return None
        check_time()
        proof = self._proofs[entity, active] = self._prover.refute(entity, active)
        if proof is not None:
            self._proofs[entity, proof.selectors] = proof
        return proof

    @property
    def work(self) -> int:
        return self._prover.work

    @property
    def is_over_budget(self) -> bool:
        return self._prover.is_over_budget

    def _is_frugal_with(self, proof: DLClause) -> bool:
        """Tell whether to be frugal in minimising this proof: it is long, or the tableau is over budget."""
        if len(proof.selectors) > self._budgets.long_conflict:
            ran_out("long_conflict", "a long conflict is minimal only for the axioms of its proof")
            return True
        return self.is_over_budget

    def _minimise(self, entity: str, proof: DLClause) -> ConflictSet:
        """Shrink the selectors of the proof to a conflict, by leaving each out and asking again."""
        if self._is_frugal_with(proof):
            return self._minimise_within(entity, proof)

        def prove(statements: frozenset[int]) -> DLClause | None:
            smaller = self._prove(entity, statements) if statements else None
            return smaller if smaller is not None and smaller.selectors else None

        return ConflictSet(minimise(proof, attrgetter("selectors"), prove).selectors, entity, self.name)

    def _minimise_within(self, entity: str, proof: DLClause) -> ConflictSet:
        """Drop the statements that the proof's own axioms can do without. That needs no model of the whole problem."""
        statements = {statement: self._axioms[statement] for statement in sorted(proof.selectors)}
        needed = set(necessary(list(statements.values()), self._fixed_axioms_of(proof), entity, self._budgets))
        kept = frozenset(statement for statement, axiom in statements.items() if axiom in needed) or proof.selectors
        self._proofs.setdefault((entity, kept), proof)
        return ConflictSet(kept, entity, self.name)


def in_order(axioms: Iterable[Axiom]) -> list[Axiom]:
    """Sort the axioms by their content alone. The two commonest shapes compare as they are, which is faster."""
    plain: list[Axiom] = []
    existential: list[Axiom] = []
    rest: list[Axiom] = []
    for axiom in axioms:
        shape = rest
        if type(axiom) is SubClassOf and type(axiom.sub) is str:
            sup = axiom.sup
            if type(sup) is str:
                shape = plain
            elif type(sup) is ObjectSomeValuesFrom and type(sup.property) is str and type(sup.filler) is str:
                shape = existential
        shape.append(axiom)
    return sorted(plain) + sorted(existential) + sorted(rest, key=sort_key)
