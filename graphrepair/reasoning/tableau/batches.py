"""Batch satisfiability tests: which entities are unsatisfiable, asking only what earlier answers leave open.

A model stays one when statements are switched off, or when those switched on are out of its reach. So the question
about the sources alone is put off for as long as it can be: after a repair, its answer is all but known.
"""

from collections.abc import Iterable, Set
from functools import cached_property
from typing import NamedTuple

from graphrepair.model.vocabulary import THING
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.tableau.node import BUDGET
from graphrepair.reasoning.tableau.prover import Prover

_NONE: frozenset[int] = frozenset()


class EntityVerdicts(NamedTuple):
    """The answer to a batch test under the `active` statements. Entities that it does not list are satisfiable."""

    active: frozenset[int]
    unsatisfiable: frozenset[str]
    refutable: frozenset[str]  # those, and any that a larger budget might add
    unproved: frozenset[str]  # those, and any whose model is inconclusive
    incompleteness: frozenset[int] | None  # None if some reasons are inherited, and might not hold here


class BatchTester:
    """Tests all the entities of a problem under one set of statements after another, and remembers the answers."""

    def __init__(self, prover: Prover, entities: frozenset[str], budgets: Budgets) -> None:
        self._budgets = budgets
        self._prover = prover
        self._entities = entities
        self._earlier: list[EntityVerdicts] = []
        self._sources: EntityVerdicts | None = None
        self._cleared: set[str] = set()  # found satisfiable in the sources, ahead of `in_sources`

    def in_sources(self) -> EntityVerdicts:
        """Return the verdicts with every statement off."""
        if self._sources is None:
            self._ask_with_all()
            self._sources = self.ask(_NONE)
        return self._sources

    def _ask_with_all(self) -> None:
        """Test all entities with every statement on. The models found also clear most entities of the sources."""
        if not any(len(each.active) == self._prover.selector_count for each in self._earlier):
            self.ask(frozenset(range(self._prover.selector_count)))

    def any_unsatisfiable_in_sources(self, entities: Set[str]) -> bool:
        """Tell whether one of the entities is unsatisfiable with every statement off."""
        if self._sources is None:
            self._ask_with_all()
            asked = {entity for entity in entities - self._cleared if not self.has_cleared(entity, _NONE)}
            # Whoever asks about one entity goes on to ask about many.
            most = max(self._budgets.few_candidates, self._budgets.few_candidates_per_entity * len(asked))
            few = asked and len(entities) > 1 and len(self._bounds(_NONE)[0]) > most
            if not asked or (few and self._have_models(asked)):
                self._cleared.update(entities)
                return False
        return not self.in_sources().unsatisfiable.isdisjoint(entities)

    def _have_models(self, entities: Set[str]) -> bool:
        """Tell whether a test of these entities alone clears them all in the sources."""
        atoms = {atom for entity in entities for atom in self._prover.atoms(entity)}
        found = self._prover.decide_all(sorted(atoms), _NONE)
        return not found.unsatisfiable and BUDGET not in found.incompleteness

    def ask(self, active: frozenset[int], known: Set[str] = frozenset()) -> EntityVerdicts:
        """Return the verdicts under these statements. The entities in `known` are unsatisfiable."""
        for earlier in reversed(self._earlier):
            if earlier.active == active and earlier.unproved.intersection(known) <= earlier.unsatisfiable:
                return earlier
        return self._test(active, known, *self._bounds(active))

    def incompleteness(self, active: frozenset[int]) -> frozenset[int]:
        """Return the reasons why the models under these statements are inconclusive: origins, and BUDGET."""
        found = self.ask(active)
        if found.incompleteness is None:
            found = self._test(active, found.unsatisfiable, found.unproved, found.unproved)
        return found.incompleteness or frozenset()

    def has_cleared(self, entity: str, active: frozenset[int]) -> bool:
        """Tell whether an earlier test shows that the entity has no refutation under these statements."""
        if entity == THING:
            return any(len(each.refutable) < len(self._entities) and active <= each.active for each in self._earlier)
        return any(entity not in each.refutable and active <= each.active for each in self._earlier)

    def _bounds(self, active: frozenset[int]) -> tuple[frozenset[str], frozenset[str]]:
        """Return the entities that earlier tests leave refutable with these statements, and those left unproved."""
        wider = [each for each in self._earlier if active <= each.active]
        refutable = [self._entities, *(each.refutable for each in wider)]
        unproved = [self._entities, *(each.unproved for each in wider)]
        most = min(map(len, refutable))
        if wider and most and (nearest := self._nearest(active, most)):
            most_atoms = self._budgets.reached_atoms_per_candidate * most
            affected = self._prover.affected(active - nearest.active, active, most_atoms)
            if affected is not None:
                reached = [entity for atom in affected for entity in self._names.get(atom, ())]
                refutable.append(nearest.refutable.union(reached))
                unproved.append(nearest.unproved.union(reached))
        return _common(refutable), _common(unproved)

    def _nearest(self, active: frozenset[int], candidates: int) -> EntityVerdicts | None:
        """Find an earlier answer that lacks few of these statements: that of the sources, or of the last round."""
        if 0 < len(active) <= self._budgets.few_statements < self._prover.selector_count:
            return self.in_sources()
        last = self._earlier[-1]
        if candidates <= self._budgets.few_candidates:
            return None
        return last if 0 < len(active - last.active) < self._budgets.new_statements_share * len(active) else None

    @cached_property
    def _names(self) -> dict[int, list[str]]:
        names: dict[int, list[str]] = {}
        for entity in self._entities:
            for atom in self._prover.atoms(entity):
                names.setdefault(atom, []).append(entity)
        return names

    def _test(
        self, active: frozenset[int], known: Set[str], candidates: frozenset[str], unproved: frozenset[str]
    ) -> EntityVerdicts:
        """Test the candidates, and remember the answer. The other entities of `unproved` stay so."""
        atoms = {entity: self._prover.atoms(entity) for entity in candidates.difference(known)}
        # Of a punned name, it is not known which reading is the unsatisfiable one.
        given = sorted(each[0] for each in map(self._prover.atoms, known) if len(each) == 1)
        found = self._prover.decide_all(sorted({atom for each in atoms.values() for atom in each}), active, given)
        unsatisfiable = _having(found.unsatisfiable, atoms).union(known)
        inconclusive = _united(unsatisfiable, _having(found.inconclusive, atoms))
        inherited = unproved.difference(candidates, known)
        verdicts = EntityVerdicts(
            active,
            unsatisfiable,
            inconclusive if BUDGET in found.incompleteness else unsatisfiable,
            _united(inconclusive, inherited),
            None if inherited else frozenset(found.incompleteness),
        )
        self._earlier.append(verdicts)
        if len(self._earlier) > max(self._budgets.remembered_batches, 1):
            # Those with the most statements answer the most questions.
            self._earlier.remove(min(self._earlier[:-1], key=lambda each: len(each.active)))
        return verdicts


def _united(entities: frozenset[str], more: frozenset[str]) -> frozenset[str]:
    """Return the union, without a copy where nothing is added."""
    return entities if more <= entities else entities | more


def _common(sets: Iterable[frozenset[str]]) -> frozenset[str]:
    return frozenset.intersection(*sorted(sets, key=len))


def _having(atoms: Set[int], entities: dict[str, list[int]]) -> frozenset[str]:
    return frozenset(entity for entity, own in entities.items() if not atoms.isdisjoint(own)) if atoms else frozenset()
