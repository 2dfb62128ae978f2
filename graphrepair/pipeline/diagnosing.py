"""The faults of the sources, which are looked for only where there are any, and as late as can be."""

from collections.abc import Iterable, Set
from functools import cached_property
from typing import TYPE_CHECKING

from graphrepair.model.axioms import AnyAxiom
from graphrepair.reasoning.assembly import Reasoning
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
        self._faults: SourceFaults | None = None

    @property
    def is_inconsistent(self) -> bool:
        """Whether individuals take part, and there is no model."""
        facts = self._reasoning.facts
        is_learnt = any(each.is_inconsistency for each in self._learnt)
        return facts is not None and (is_learnt or not facts.is_consistent(frozenset()))

    def faults(self) -> "SourceFaults | None":
        """Return the roots by their causes, or None if nothing is wrong."""
        if self._faults is None and (
            self._reasoning.detectors.unsatisfiable_in_sources or self._learnt or self.is_inconsistent
        ):
            from graphrepair.reasoning.sources.faults import source_faults

            self._faults = source_faults(self._reasoning, self._learnt)
        return self._faults

    def learn(self, verifier: Detector, entities: Set[str]) -> None:
        """Take the verifier's word that these entities are unsatisfiable too, and have it justify them."""
        from graphrepair.reasoning.sources.faults import roots_by

        self.shown |= entities
        self.add(roots_by(verifier, entities, self._reasoning))

    def add(self, roots: Iterable["Justification"]) -> None:
        self._learnt += roots
        self._faults = None

    def passes_on(self, conflict: ConflictSet, statements: frozenset[int], proof: Iterable[AnyAxiom]) -> bool:
        """Tell whether a conflict of these statements, with this proof, would be none if the sources were mended."""
        return self._passing_on is not None and self._passing_on(conflict, statements, proof)

    @cached_property
    def _passing_on(self) -> "PassingOn | None":
        if (faults := self.faults()) is None:
            return None
        from graphrepair.reasoning.sources.passing import PassingOn

        return PassingOn(self._reasoning.detectors, faults.own_axioms)
