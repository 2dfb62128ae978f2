"""The detector that asks HermiT or Pellet."""

from collections.abc import Iterable, Sequence, Set
from contextlib import suppress
from functools import cached_property
from itertools import chain
from typing import Self

from graphrepair.errors import ServiceError, UsageError
from graphrepair.model.axioms import AnyAxiom, Axiom
from graphrepair.model.expressions import sort_key
from graphrepair.model.logic import Reasoner
from graphrepair.model.problem import Problem
from graphrepair.reasoning.budgets import DEFAULT_BUDGETS, Budgets
from graphrepair.reasoning.locality.modules import ModuleExtractor, clashing, module_for
from graphrepair.reasoning.locality.parts import AxiomPart, split, with_only
from graphrepair.reasoning.minimising import minimal_sublist
from graphrepair.reasoning.protocol import ConflictSet, Detector, Listing, SwitchOf
from graphrepair.reasoning.verifier.batch_test import BatchTest
from graphrepair.reasoning.verifier.client import ReasonerClient, TooHard
from graphrepair.reasoning.verifier.consistency import ConsistencyTest, Inconsistency
from graphrepair.reasoning.verifier.refusals import Workarounds
from graphrepair.runtime.log import ran_out


class VerifierDetector(Detector):
    """The detector that asks a reasoner. It is complete for OWL 2 DL, but for what `ignored` counts.

    The protocol's questions are about classes and properties, without any fact. `inconsistency` is about the facts.
    Java starts at the first question and ends with `close`. Each call may take until the job's time limit or, where
    there is none, `Budgets.verifier_seconds`; then it raises TimeLimitError. It raises ServiceError where Java is
    missing or the reasoner refuses the input for good.
    """

    def __init__(
        self, problem: Problem, reasoner: Reasoner | str = Reasoner.HERMIT, budgets: Budgets = DEFAULT_BUDGETS
    ) -> None:
        if reasoner not in list(Reasoner):
            raise UsageError(f"There is no reasoner {reasoner!r}. Choose {' or '.join(Reasoner)}.")
        reasoner = Reasoner(reasoner)
        self.name = reasoner.value
        self._problem = problem
        self._budgets = budgets
        self._seconds = budgets.verifier_seconds
        self._entities = problem.entities
        self._client = ReasonerClient(problem, reasoner, budgets)
        self._workarounds = Workarounds(self._client)
        self._consistency = ConsistencyTest(problem, self._client, self._workarounds, budgets)
        # Pellet 2.3.1 calls a few satisfiable classes unsatisfiable, and no mapping may go for that.
        self._second_opinion = VerifierDetector(problem, budgets=budgets) if reasoner is Reasoner.PELLET else None
        self._in_sources: dict[str, bool] = {}
        self._proofs: dict[ConflictSet, list[AxiomPart]] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._client.jvm.close()
        if self._second_opinion:
            self._second_opinion.close()

    @property
    def warnings(self) -> list[str]:
        return self._workarounds.warnings

    def ignored(self, active: Set[int]) -> dict[str, int]:
        """Count, by kind, the axioms that some question so far had to do without."""
        return self._workarounds.ignored

    def unsatisfiable(self, active: Set[int], known: Set[str] = frozenset()) -> frozenset[str]:
        with self._client.jvm.limited(self._seconds):
            found = BatchTest(self._client, self._usable(active), self._entities - known, self._budgets).finish()
        self._confirm(found, active)
        return found | known

    def conflicts(self, switch_of: SwitchOf) -> Listing:
        with self._client.jvm.limited(self._seconds):
            conflicts = self._find_conflicts(self._usable(switch_of.keys()))
        for conflict in conflicts:
            self._confirm({conflict.entity}, conflict.statements)
        return Listing(conflicts)

    def refute(self, entity: str, active: Set[int]) -> ConflictSet | None:
        with self._client.jvm.limited(self._seconds):
            conflict = self._minimise(entity, self._workarounds.accepted(self._module(entity, active)))
        if conflict:
            self._confirm({entity}, conflict.statements)
        return conflict

    def inconsistency(self, active: Set[int]) -> Inconsistency | None:
        """Find a minimal reason why the facts have no model with these statements, if they have none."""
        with self._client.jvm.limited(self._seconds):
            found = self._consistency.inconsistency(active, self._weakness)
        if found and (other := self._second_opinion):
            with other._client.jvm.limited(self._seconds):
                if not other._consistency.confirms(found):
                    raise ServiceError(
                        "Pellet finds the facts inconsistent, and HermiT does not, so nothing is removed."
                    )
        return found

    def justify(self, conflict: ConflictSet) -> tuple[AnyAxiom, ...]:
        entity = conflict.entity
        with self._client.jvm.limited(self._seconds):
            proof = self._proofs.get(conflict) or self._workarounds.accepted(self._module(entity, conflict.statements))

            def suffice(axioms: Iterable[Axiom]) -> bool:
                chosen = set(axioms)
                parts = [each for each in proof if each.statement is not None or each.origin in chosen]
                return self._is_unsatisfiable(entity, parts)

            if suffice(()):
                return ()
            stated = list(dict.fromkeys(each.origin for each in proof if each.statement is None))
            return tuple(sorted(minimal_sublist(stated[::-1], suffice, in_runs_above=1), key=sort_key))

    @cached_property
    def _parts(self) -> list[AxiomPart]:
        """The parts that can lead to a clash while every statement is on, in an order that is not the input's."""
        stated = chain.from_iterable(map(split, self._problem.axioms))
        statements = (part for index, each in enumerate(self._problem.statements) for part in split(each.axiom, index))
        return sorted(clashing([*stated, *statements]), key=lambda each: sort_key((each.origin, each.statement)))

    @cached_property
    def _extractor(self) -> ModuleExtractor:
        return ModuleExtractor(self._parts, full=False)

    def _usable(self, active: Set[int]) -> list[AxiomPart]:
        """Load and return the parts that can lead to a clash with these statements and that the reasoner takes."""
        return self._workarounds.accepted(clashing(with_only(self._parts, active)))

    def _module(self, entity: str, active: Set[int]) -> list[AxiomPart]:
        """Return the parts that decide whether the entity is satisfiable with these statements."""
        return module_for(with_only(self._extractor.module([entity]), active), {entity})

    def _find_conflicts(self, usable: Sequence[AxiomPart]) -> list[ConflictSet]:
        """Test all entities and return conflicts, early if some are known and the hard entities take too long."""
        jvm = self._client.jvm
        left = jvm.seconds_left()
        impatient_at = left - min(self._budgets.patience_seconds, self._budgets.patience_share * left)
        test = BatchTest(self._client, usable, self._entities, self._budgets)
        for _ in test.steps():
            if jvm.seconds_left() < impatient_at and (conflicts := self._conflicts_among(test.roots_first(), usable)):
                ran_out("patience_seconds", "the conflicts known by now are repaired before hard entities are decided")
                return conflicts
        return self._conflicts_among(test.roots_first(), usable)

    def _conflicts_among(self, entities: Sequence[str], usable: Sequence[AxiomPart]) -> list[ConflictSet]:
        """Find conflicts of these entities. After each it goes on without the weakest statement, as a repair might."""
        conflicts: list[ConflictSet] = []
        allowed = set(usable)
        remaining = {each.statement for each in usable if each.statement is not None}
        with suppress(TooHard):
            for entity in entities:
                while not self._in_sources.get(entity):
                    module = [each for each in self._module(entity, remaining) if each in allowed]
                    conflict = self._minimise(entity, module, optional=bool(conflicts))
                    if conflict is None:
                        break
                    conflicts.append(conflict)
                    if len(conflicts) >= self._budgets.verifier_conflicts:
                        ran_out("verifier_conflicts", "further conflicts wait for the next round")
                        return conflicts
                    remaining.remove(max(conflict.statements, key=self._weakness))
        return conflicts

    def _confirm(self, entities: Set[str], active: Set[int]) -> None:
        """Raise ServiceError unless HermiT agrees with Pellet that these entities are unsatisfiable."""
        if self._second_opinion and entities:
            disputed = entities - self._second_opinion.unsatisfiable(active, self._entities - entities)
            if disputed:
                raise ServiceError(
                    f"Pellet finds {min(disputed)} unsatisfiable, and HermiT does not, so nothing is removed for it."
                )

    def _minimise(self, entity: str, module: Sequence[AxiomPart], *, optional: bool = False) -> ConflictSet | None:
        """Find a conflict of the entity within the module, if it has one. The weakest statements are left out first."""

        def suffice(statements: Iterable[int]) -> bool:
            return self._is_unsatisfiable(entity, with_only(module, set(statements)), optional=optional)

        candidates = sorted({each.statement for each in module if each.statement is not None}, key=self._weakness)
        if not candidates or not suffice(candidates) or self._is_unsatisfiable_in_sources(entity) or suffice(()):
            return None
        conflict = ConflictSet(
            frozenset(minimal_sublist(candidates[::-1], suffice, in_runs_above=1)), entity, self.name
        )
        self._proofs[conflict] = module_for(with_only(module, conflict.statements), {entity})
        return conflict

    def _weakness(self, statement: int) -> tuple[float, int]:
        return -self._problem.weight(statement), statement

    def _is_unsatisfiable_in_sources(self, entity: str) -> bool:
        """Ask with every statement off, and so with the axioms that were dropped for the statements' sake back in."""
        if entity not in self._in_sources:
            module = self._workarounds.accepted(self._module(entity, frozenset()))
            self._in_sources[entity] = self._is_unsatisfiable(entity, module)
        return self._in_sources[entity]

    def _is_unsatisfiable(self, entity: str, parts: Sequence[AxiomPart], *, optional: bool = False) -> bool:
        module = module_for(parts, {entity})
        return bool(module) and not self._client.decide(module, entity, optional=optional)
