"""Which conflicts only pass on a fault of the sources."""

from collections.abc import Iterable, Set
from functools import cached_property

from graphrepair.model.axioms import AnyAxiom, Axiom
from graphrepair.model.expressions import sort_key
from graphrepair.model.signature import entities_in
from graphrepair.reasoning.cascade import Cascade
from graphrepair.reasoning.locality.modules import axioms_for
from graphrepair.reasoning.protocol import ConflictSet
from graphrepair.reasoning.tableau.prover import Prover
from graphrepair.runtime.log import ran_out


class PassingOn:
    """Asks again about conflicts, with the `own_axioms` of the sources' roots left out, as if those were mended."""

    def __init__(self, detectors: Cascade, own_axioms: Set[Axiom]) -> None:
        self._detectors = detectors
        self._own_axioms = own_axioms
        self._questions_left = detectors.budgets.passing_questions

    def __call__(self, conflict: ConflictSet, statements: frozenset[int], proof: Iterable[AnyAxiom]) -> bool:
        """Tell whether the proof runs through a faulty entity, and the statements do no harm once that is mended."""
        said = [self._detectors.problem.statements[each].axiom for each in conflict.statements]
        if conflict.other_class or self._detectors.unsatisfiable_in_sources.isdisjoint(entities_in([*proof, *said])):
            return False
        self._questions_left -= 1
        if self._questions_left == -1:
            ran_out("passing_questions", "further conflicts may only pass on a fault of the sources")
        if self._questions_left < 0:
            return False
        if conflict.detector not in self._detectors.names or conflict.is_inconsistency:  # the tableau cannot see it
            return not self._own_axioms.isdisjoint(proof)
        return self._prover.refute(conflict.entity, statements) is None

    @cached_property
    def _prover(self) -> Prover:
        problem = self._detectors.problem
        said = [statement.axiom for statement in problem.statements]
        sound = [axiom for axiom in problem.axioms if axiom not in self._own_axioms]
        blamed = self._detectors.unsatisfiable(problem.all_statements) - self._detectors.unsatisfiable_in_sources
        module = sorted(set(axioms_for([*sound, *said], blamed)).intersection(sound), key=sort_key)
        return Prover([*said, *module], len(said), self._detectors.budgets)
