"""Completing the facts to a model, by rules that give each element what its neighbours, nominals and keys ask for."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from typing import Any

from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.individuals.abox import ABox
from graphrepair.reasoning.individuals.candidate import Candidate, Element
from graphrepair.reasoning.individuals.neighbours import at_most_rule, forall_rule, nominal_rule, value_rule, value_type
from graphrepair.reasoning.individuals.vocabulary import Key, Vocabulary
from graphrepair.reasoning.tableau.local_models import Atoms, Copy, LocalModel
from graphrepair.reasoning.tableau.theory import loop
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import ran_out


class Completion:
    """One try at a model of some individuals, under the `active` statements. It succeeds if none is doubted."""

    def __init__(
        self,
        vocabulary: Vocabulary,
        abox: ABox,
        active: frozenset[int],
        names: Iterable[str],
        probes: Mapping[str, Atoms],
    ) -> None:
        self._models = vocabulary.models
        self._keys = vocabulary.keys
        self._active = active
        self._known: dict[tuple[int, int], None] = {}  # the atoms that the copies of each nominal are told to have
        self._models.select(active)
        self.candidate = Candidate(vocabulary, abox, names, probes)

    def run(self, budgets: Budgets) -> None:
        """Apply the rules until nothing changes."""
        for _ in range(budgets.agreement_rounds + 1):
            self._settle()
            if not (unsettled := self._agree_on_nominals()):
                return
        ran_out("agreement_rounds", "the individuals near a nominal are left to the tableau")
        for element in unsettled:
            self.candidate.doubt(element)
        self._settle()

    def incompleteness(self) -> set[int]:
        """Return the reasons why the elements that are not doubted may have no model after all."""
        theory = self._models.theory
        reasons = {each for each in theory.unsupported if each in self._active or each >= theory.selector_count}
        for element in self.candidate:
            assert element.model is not None, "an element without a model is doubted"
            reasons |= element.model.incompleteness
            for value, atoms in element.values.items():
                found = value_type(self.candidate, element.model, value, atoms)
                reasons.update(found.incompleteness if found else ())
        return reasons

    def _settle(self) -> None:
        candidate = self.candidate
        while True:
            for element in candidate.turns():
                check_time()
                self._turn(element)
            if not any([self._key_rule(key) for key in self._keys]):  # noqa: C419 (each key gets its turn)
                return

    def _turn(self, element: Element) -> None:
        candidate = self.candidate
        model = candidate.model_of(element)
        if model is None:
            candidate.doubt(element)
            return
        if model is not element.model:
            element.model = model
            for other in element.edges:
                if other.model is not None and other.model.bounds:
                    candidate.enqueue(other)
        if all(rule(candidate, element, model) for rule in (nominal_rule, forall_rule, at_most_rule)):
            value_rule(candidate, element, model, has_key=any(key.owner in model.atoms for key in self._keys))

    def _key_rule(self, key: Key) -> bool:
        """Merge the named elements that share a value of each of the key's properties. Tell if anything changed."""
        candidate = self.candidate
        owners = [each for each in candidate if each.is_named and each.model and key.owner in each.model.atoms]
        first: dict[tuple[Any, ...], Element] = {}
        pairs = [
            (one, other, shared)
            for one in owners
            for shared in product(*self._key_values(key, one))
            if (other := first.setdefault(shared, one)) is not one
        ]
        for one, other, shared in pairs:
            because = [each.name for each in (one, other, *shared) if isinstance(each, Element)]
            one, other = one.current, other.current
            if not candidate.merge(one, other, because) and not any(candidate.deny(e, key.owner) for e in (one, other)):
                candidate.doubt(one)
        return bool(pairs)

    def _key_values(self, key: Key, element: Element) -> Iterator[list[Any]]:
        assert element.model is not None, "only an element with a model has the key's atom"
        for role in key.roles:
            others = [other for other, roles in element.edges.items() if role in roles and other.is_named]
            yield others + [element] * (loop(role) in element.model.atoms)
        for role in key.data_roles:
            yield [value for value, atoms in element.values.items() if role in self._models.roles_to(atoms)]

    def _agree_on_nominals(self) -> list[Element]:
        """Bring each copy of a nominal and its element nearer to one type. Return the elements that still change."""
        candidate = self.candidate
        holders: dict[int, list[Element]] = defaultdict(list)
        models: dict[int, LocalModel] = {}
        for element in candidate:
            if element.model is not None and element.model.copies:
                holders[id(element.model)].append(element)
                models[id(element.model)] = element.model
        labels = {copy.nominal: candidate.of_nominal(copy.nominal).label for m in models.values() for copy in m.copies}
        known = len(self._known)
        unsettled = [
            element
            for key, model in models.items()
            if not all([self._agree(copy, labels[copy.nominal], holders[key]) for copy in model.copies])  # noqa: C419
            for element in holders[key]
        ]
        if len(self._known) > known:
            self._models.select(self._active, self._known)
            for element in candidate:
                candidate.enqueue(element)
        return unsettled

    def _agree(self, copy: Copy, label: Atoms, holders: list[Element]) -> bool:
        """Take one step for a copy, whose element had this label as the round began. Tell whether none was needed."""
        candidate = self.candidate
        named = candidate.of_nominal(copy.nominal)
        if named in candidate.doubted or named.model is None:
            return True
        if not label <= copy.atoms:
            self._known.update(dict.fromkeys((copy.nominal, atom) for atom in sorted(label - {copy.nominal})))
            for holder in holders:
                candidate.rest_on(holder, named)
            return False
        atoms = copy.atoms | self._models.own_atoms(named.model.atoms)
        is_settled = named.label == atoms == copy.atoms
        if not candidate.give(named, atoms, holders[0]):
            if named.label is label:  # else it may yield to what another copy has just brought
                candidate.doubt(holders[0], named)
            return False
        for holder in holders if copy.roles else ():
            if not (copy.roles <= holder.edges.get(named, frozenset()) or self._loops(holder, named, copy)):
                is_settled = False
                if not candidate.link(holder, copy.roles, named):
                    candidate.doubt(holder, named)
        return is_settled

    def _loops(self, holder: Element, named: Element, copy: Copy) -> bool:
        return holder is named and holder.label.issuperset(map(loop, copy.roles))
