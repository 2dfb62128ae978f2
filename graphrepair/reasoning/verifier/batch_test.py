"""The batch satisfiability test: deciding many entities with few questions."""

from collections.abc import Iterator, Sequence, Set
from functools import cached_property
from itertools import islice

from graphrepair.model.vocabulary import THING
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.locality.modules import ModuleExtractor, module_for
from graphrepair.reasoning.locality.parts import AxiomPart
from graphrepair.reasoning.verifier.client import ReasonerClient
from graphrepair.reasoning.verifier.implications import Implications
from graphrepair.runtime.log import ran_out


class BatchTest:
    """Decides all the entities, the most specific first, as one that is satisfiable clears all that it implies.

    The first round is over all the parts, which must be the ones loaded. What takes long there is put off to later
    rounds, which try each entity on its own module with ever more time.
    """

    def __init__(
        self, client: ReasonerClient, parts: Sequence[AxiomPart], entities: Set[str], budgets: Budgets
    ) -> None:
        self._budgets = budgets
        self._client = client
        self._parts = parts
        self._entities = entities
        self._implications = Implications(parts, client.punned)
        self._verdicts: dict[str, bool] = {}
        # An entity that nothing restricts is satisfiable if anything is.
        restricted = {name for part in parts for name in part.negative if name in entities}
        self._agenda = [*self._implications.specific_first(restricted), THING]

    @property
    def unsatisfiable(self) -> frozenset[str]:
        if self._verdicts.get(THING) is False:
            return frozenset(self._entities)
        return frozenset(name for name in self._entities if self._verdicts.get(name) is False)

    def roots_first(self) -> list[str]:
        """Return the unsatisfiable entities, those first that do not plainly owe it to another."""
        found = self.unsatisfiable
        return sorted(found, key=lambda name: (not found.isdisjoint(self._implications.told.get(name, ())), name))

    def steps(self) -> Iterator[None]:
        """Work until every entity is decided, pausing after the first round and after each later attempt."""
        self._ask_in_turn()
        yield
        seconds = self._budgets.first_try_seconds
        while any(self._undecided()):
            for entity in self._undecided():
                module = module_for(self._extractor.module([entity]), {entity})
                self._record(entity, self._client.attempt(module, entity, seconds))
                yield
            seconds = self._client.longer(seconds)

    def finish(self) -> frozenset[str]:
        """Decide every entity, and return the unsatisfiable ones."""
        for _ in self.steps():
            pass
        return self.unsatisfiable

    def _undecided(self) -> Iterator[str]:
        return (entity for entity in self._agenda if entity not in self._verdicts)

    def _ask_jointly(self) -> None:
        """Clear many entities with each model. Questions grow while they succeed; one that fails clears nothing."""
        budgets = self._budgets
        undecided, size, failures = self._undecided(), budgets.first_joint_question, 0
        while failures < budgets.failed_joint_questions:
            entities = list(islice(undecided, size))
            if not entities:
                return
            verdict = self._client.satisfiable_together(entities, budgets.joint_question_seconds)
            if verdict is None:
                ran_out("joint_question_seconds", "the reasoner is asked about one entity at a time")
                return
            if verdict:
                for entity in entities:
                    self._record(entity, verdict)
                size, failures = min(2 * size, budgets.largest_joint_question), 0
            else:
                size, failures = budgets.first_joint_question, failures + 1
        ran_out("failed_joint_questions", "the reasoner is asked about one entity at a time")

    def _ask_in_turn(self) -> None:
        """Give each open entity one short try in the loaded parts, until too many have proved hard."""
        budgets = self._budgets
        hard, slow, may_join = 0, 0, len(self._agenda) >= budgets.joint_questions_from
        for entity in self._undecided():
            verdict = self._client.satisfiable(entity, budgets.first_try_seconds)
            self._record(entity, verdict)
            slow = slow + 1 if self._client.last_seconds > budgets.slow_question_seconds else max(slow - 1, 0)
            if slow >= budgets.slow_questions and may_join:
                self._ask_jointly()
                may_join = False
            if verdict is None:
                hard += 1
                if hard >= budgets.hard_questions:
                    ran_out("hard_questions", "each remaining entity is asked about in its own module")
                    return
                self._client.change_tactic()
                self._client.load(self._parts)

    @cached_property
    def _extractor(self) -> ModuleExtractor:
        return ModuleExtractor(self._parts, full=False)

    def _record(self, entity: str, verdict: bool | None) -> None:
        """Note the verdict, for the entity and for all that it plainly settles."""
        if verdict is None:
            return
        follows = self._implications.forward if verdict else self._implications.backward
        pending = [entity, THING] if verdict else [entity]
        while pending:
            name = pending.pop()
            if name not in self._verdicts:
                self._verdicts[name] = verdict
                pending += follows.get(name, ())
