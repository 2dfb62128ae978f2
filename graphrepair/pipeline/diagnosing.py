"""The faults of the sources, which are looked for only where there are any, and as late as can be."""

from collections.abc import Iterable, Set
from functools import cached_property
from typing import TYPE_CHECKING

from graphrepair.model.axioms import AnyAxiom
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.cascade import Cascade
from graphrepair.reasoning.protocol import ConflictSet, Detector

if TYPE_CHECKING:
    from graphrepair.reasoning.sources.faults import SourceFaults
    from graphrepair.reasoning.sources.passing import PassingOn
    from graphrepair.reasoning.sources.roots import Justification


class SourceDiagnosis:
    """What is wrong with a job's ontologies while every statement is off."""

    def __init__(self, reasoning: Reasoning) -> None:
        self._reasoning = reasoning
        self.shown: frozenset[str] = frozenset()  # further unsatisfiable entities, which only the verifier has found
        self._learnt: list[Justification] = []
        self._is_cut_short = False
        self._faults: SourceFaults | None = None

    @property
    def is_inconsistent(self) -> bool:
        """Whether individuals take part, and there is no model."""
        facts = self._reasoning.facts
        is_learnt = any(each.is_inconsistency for each in self._learnt)
        return facts is not None and (is_learnt or not facts.is_consistent(frozenset()))

    @property
    def has_learnt(self) -> bool:
        """Whether the verifier has added a fault."""
        return bool(self.shown or self._learnt)

    def faults(self) -> "SourceFaults | None":
        """Return the roots by their causes, or None if nothing is wrong."""
        if self._faults is None and (
            self._reasoning.detectors.unsatisfiable_in_sources or self._learnt or self.is_inconsistent
        ):
            from graphrepair.reasoning.sources.faults import source_faults

            found = source_faults(self._reasoning, self._learnt)
            self._faults = found._replace(is_cut_short=found.is_cut_short or self._is_cut_short)
        return self._faults

    def learn(self, verifier: Detector, entities: Set[str]) -> None:
        """Take the verifier's word that these entities are unsatisfiable too, and have it justify them."""
        from graphrepair.reasoning.sources.faults import roots_by

        self.shown |= entities
        most = self._reasoning.detectors.budgets.verifier_conflicts
        self._is_cut_short |= len(entities) > most
        self._add(roots_by(verifier, sorted(entities)[: max(most, 1)], self._reasoning))

    def learn_inconsistency(self, individual: str, axioms: tuple[AnyAxiom, ...], detector: str) -> None:
        """Take the verifier's word that these axioms and facts have no model."""
        from graphrepair.reasoning.sources.roots import Justification

        self._add([Justification(individual, axioms, detector, True)])

    def learn_from(self, opened: Cascade) -> None:
        """Take over the verifier's conflicts among axioms alone, from the problem in which those are statements."""
        from graphrepair.reasoning.sources.roots import Justification

        problem = opened.problem
        for conflict in opened.found.values():
            if conflict.detector in opened.names or problem.mappings_in(conflict.statements):
                continue
            known = self.shown | self._reasoning.detectors.unsatisfiable_in_sources
            if not (self.is_inconsistent if conflict.is_inconsistency else conflict.entity in known):
                axioms = (*opened.justify(conflict), *(problem.statements[each].said for each in conflict.statements))
                self.shown |= frozenset() if conflict.is_inconsistency else {conflict.entity}
                self._add([Justification(conflict.entity, axioms, conflict.detector, conflict.is_inconsistency)])

    def passes_on(self, conflict: ConflictSet, statements: frozenset[int], proof: Iterable[AnyAxiom]) -> bool:
        """Tell whether a conflict of these statements, with this proof, would be none if the sources were mended."""
        return self._passing_on is not None and self._passing_on(conflict, statements, proof)

    def _add(self, roots: Iterable["Justification"]) -> None:
        self._learnt += roots
        self._faults = None

    @cached_property
    def _passing_on(self) -> "PassingOn | None":
        if (faults := self.faults()) is None:
            return None
        from graphrepair.reasoning.sources.passing import PassingOn

        return PassingOn(self._reasoning.detectors, faults.own_axioms)
