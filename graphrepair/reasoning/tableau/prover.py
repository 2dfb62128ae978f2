"""Satisfiability under changing selectors: of many atoms in a batch, or of one entity with a proof."""

from collections.abc import Collection, Iterable, Sequence, Set
from dataclasses import dataclass, field

from graphrepair.model.axioms import AnyAxiom
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.tableau.data_rules import DataRules
from graphrepair.reasoning.tableau.encoding import Encoding
from graphrepair.reasoning.tableau.models import ModelSearch, Question
from graphrepair.reasoning.tableau.node import BUDGET
from graphrepair.reasoning.tableau.nominals import Nominals
from graphrepair.reasoning.tableau.questions import add_implying, roots, shared_questions
from graphrepair.reasoning.tableau.tableau import Tableau, with_descendants
from graphrepair.reasoning.tableau.theory import TOP, DLClause
from graphrepair.runtime.log import ran_out


@dataclass
class AtomVerdicts:
    """The answer to a batch test. The atoms that were asked about are satisfiable unless they are listed here."""

    unsatisfiable: set[int] = field(default_factory=set)
    inconclusive: set[int] = field(default_factory=set)
    incompleteness: set[int] = field(default_factory=set)  # the reasons: origins, and BUDGET


class Prover:
    """The tableau's front: it answers questions about fixed axioms, and keeps models and lemmas between them.

    The first `selector_count` axioms hold only while their numbers are active. `large_cycles` says that they may make
    so many classes equivalent that each of their models is huge.
    """

    def __init__(
        self, axioms: Sequence[AnyAxiom], selector_count: int, budgets: Budgets, *, large_cycles: bool = True
    ) -> None:
        self.selector_count = selector_count
        self._budgets = budgets
        self._large_cycles = large_cycles
        self._encoding = Encoding(axioms, selector_count, budgets)
        self._theory = self._encoding.theory
        self._data = DataRules(self._theory, budgets.listed_values)
        self._tableau = Tableau(self._theory, self._data, frozenset(), budgets)
        self._scratch = self._tableau
        self._single_expansions = 0
        self._single_nodes = 0  # built for questions about single atoms
        self._logged: set[str] = set()
        self._nominals = Nominals(self._encoding, self._data, budgets) if self._theory.nominals else None

    def atoms(self, entity: str) -> list[int]:
        """Return the atoms that are all satisfiable just if the entity is."""
        return self._encoding.atoms(entity)

    def roots(self, atoms: Collection[int], active: Set[int]) -> list[int]:
        """Return the atoms that do not simply imply another of them."""
        return roots(self._encoding, active, atoms)

    def affected(self, selectors: Set[int], active: Set[int], most: int) -> set[int] | None:
        """Return the atoms whose models these active selectors could change, or None if they are more than `most`."""
        return self._encoding.affected(selectors, active, most)

    def refute(self, entity: str, active: frozenset[int]) -> DLClause | None:
        """Find a proof that the entity is unsatisfiable. None may also mean that a budget ran out."""
        return next(filter(None, (self._refute_atom(atom, active) for atom in self._encoding.atoms(entity))), None)

    def _refute_atom(self, atom: int, active: frozenset[int]) -> DLClause | None:
        question = frozenset((TOP, atom))
        if len(active) > self._budgets.conflict_statements:
            self._keep_models_for(active)
        tableau = self._tableau_for(active)
        spent = tableau is not self._tableau and self._single_expansions_are_spent()
        self._single_expansions -= tableau.expansions
        nodes = tableau.built
        root = tableau.decide(question, briefly=spent)
        refutation = root.refutation
        self._single_nodes += tableau.built - nodes
        self._single_expansions += tableau.expansions
        if spent:
            self._set_scratch(self._tableau)  # it may hold nodes that were given up too early for anyone else
        elif refutation is None and self._nominals is not None:
            self._single_expansions -= self._nominals.work
            is_named = any(node.is_named for node in with_descendants([root]))  # else the two models lie side by side
            verdict = self._nominals.decide([question] if is_named else [], active)
            self._single_expansions += self._nominals.work
            return verdict if isinstance(verdict, DLClause) else None
        return refutation

    @property
    def work(self) -> int:
        """A measure of the work so far, which grows with every node that a question builds."""
        return self._tableau.built + self._single_nodes

    @property
    def is_over_budget(self) -> bool:
        """Whether questions about single entities have built more nodes than `Budgets.thorough_nodes` allows."""
        allowed = self._budgets.thorough_nodes + self._budgets.thorough_nodes_per_atom * self._theory.size
        is_over = self._single_nodes > allowed or not allowed
        if is_over:
            self._log_once("thorough_nodes", "conflicts are minimal only for the axioms of their proofs")
        return is_over

    def _single_expansions_are_spent(self) -> bool:
        allowed = self._budgets.single_expansions + self._budgets.single_expansions_per_atom * self._theory.size
        are_spent = self._single_expansions > allowed
        if are_spent:
            self._log_once("single_expansions", "each question about a single entity gets only a brief try")
        return are_spent

    def _log_once(self, budget: str, consequence: str) -> None:
        if budget not in self._logged:
            self._logged.add(budget)
            ran_out(budget, consequence)

    def _keep_models_for(self, active: frozenset[int]) -> None:
        """Move the lasting tableau to these selectors, unless too few of its models would be of use."""
        if len(active) >= self._budgets.kept_models_share * len(self._tableau.active):
            self._tableau.select(active, self._encoding.triggers)

    def _tableau_for(self, active: frozenset[int]) -> Tableau:
        """Return the lasting tableau if it has these selectors, and else a scratch one."""
        if active is self._tableau.active or active == self._tableau.active:
            return self._tableau
        if active != self._scratch.active:
            self._set_scratch(Tableau(self._theory, self._data, active, self._budgets))
        return self._scratch

    def _set_scratch(self, tableau: Tableau) -> None:
        if self._scratch is not self._tableau:
            self._scratch.clear()
        self._scratch = tableau

    def close(self) -> None:
        """Let the prover be freed without the garbage collector, which a job keeps off. It answers no more."""
        self._set_scratch(self._tableau)
        self._tableau.clear()
        if self._nominals is not None:
            self._nominals.clear()
        del self._theory.open

    def decide_all(self, atoms: Sequence[int], active: frozenset[int], known: Iterable[int] = ()) -> AtomVerdicts:
        """Test all the atoms for satisfiability in one batch. Those in `known` are unsatisfiable."""
        encoding, verdicts = self._encoding, AtomVerdicts()
        self._keep_models_for(active)
        add_implying(encoding, active, known, verdicts.unsatisfiable)
        doubted = encoding.screened([atom for atom in atoms if atom not in verdicts.unsatisfiable], active)
        questions = shared_questions(
            encoding, active, [TOP, *doubted], verdicts.unsatisfiable, self._budgets.shared_question_atoms
        )
        search = ModelSearch(self._tableau_for(active), encoding, questions, verdicts.unsatisfiable)
        search.run(is_mixed=self._large_cycles)
        inconclusive, verdicts.incompleteness = search.inconclusive, search.incompleteness
        if self._nominals is not None:
            asked = search.named
            refuted, open_questions = self._agree_on_nominals(self._nominals, asked, active, verdicts.incompleteness)
            add_implying(encoding, active, (a for q in refuted for a in questions[q]), verdicts.unsatisfiable)
            inconclusive += open_questions
        add_implying(
            encoding, active, (atom for each in inconclusive for atom in questions[each]), verdicts.inconclusive
        )
        unsupported = {each for each in self._theory.unsupported if each in active or each >= self.selector_count}
        verdicts.incompleteness |= unsupported
        if TOP in verdicts.unsatisfiable:
            verdicts.unsatisfiable.update(atoms)
        if TOP in verdicts.inconclusive or unsupported:
            verdicts.inconclusive.update(atoms)
        return verdicts

    def _agree_on_nominals(
        self, nominals: Nominals, questions: list[Question], active: frozenset[int], incompleteness: set[int]
    ) -> tuple[list[Question], list[Question]]:
        """Return the questions that the nominals refute, and those that they leave inconclusive.

        Questions share one model where they can, and are halved where they cannot.
        """
        anything = [frozenset((TOP,))]
        verdict = nominals.decide([], active)
        if isinstance(verdict, DLClause):
            return anything, []
        incompleteness |= verdict
        refuted: list[Question] = []
        inconclusive = anything if verdict else []
        limit = nominals.work + self._budgets.nominal_work
        batches = [questions] if questions else []
        while batches:
            batch = batches.pop()
            verdict = nominals.decide(batch, active) if nominals.work < limit else {BUDGET}
            if batch[1:] and nominals.work < limit and (isinstance(verdict, DLClause) or BUDGET in verdict):
                batches += batch[: len(batch) // 2], batch[len(batch) // 2 :]
            elif isinstance(verdict, DLClause) and not batch[1:]:
                refuted += batch
            elif verdict:
                incompleteness |= {BUDGET} if isinstance(verdict, DLClause) else verdict
                inconclusive += batch
        if inconclusive and nominals.work >= limit:
            ran_out("nominal_work", "the tableau gives up the remaining questions with nominals")
        return refuted, inconclusive
