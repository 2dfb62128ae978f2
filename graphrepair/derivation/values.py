"""The rules for data properties. Whether some data ranges share enough values is left to the tableau."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any, NamedTuple

from graphrepair.derivation.concepts import DATA_EXISTENTIALS, at_least, common_values, count_of, other_values
from graphrepair.derivation.context import Context
from graphrepair.derivation.datatypes import unfolded
from graphrepair.derivation.lemmas import EVIDENT, Clash, ClashKind, Lemma, contradiction, derive
from graphrepair.model import expressions as ex
from graphrepair.model.axioms import SubClassOf
from graphrepair.model.vocabulary import RDFS_LITERAL
from graphrepair.reasoning.budgets import DEFAULT_BUDGETS
from graphrepair.reasoning.minimising import minimal_sublist

_CLASS, _PROPERTY = "urn:graphrepair:owner", "urn:graphrepair:value"


def about_values(owner: Context) -> Iterator[Lemma]:
    """Yield the clashes among an individual's data values, and then the wanted restrictions that they fulfil."""
    if owner.of_kind(*DATA_EXISTENTIALS):
        for widely in (True, False) if owner.rules.definitions else (False,):
            yield from _Values(owner, widely=widely).lemmas()


class _Bound(NamedTuple):
    """A need for values, and a universal restriction on the same property that bears on it."""

    need: Lemma
    only: Lemma


class _Values:
    def __init__(self, owner: Context, *, widely: bool) -> None:
        self._owner = owner
        self._inclusion = owner.rules.inclusion
        self._needs, self._onlys = (
            [unfolded(each, owner.rules.definitions, widely=widely) for each in owner.of_kind(*kinds)]
            for kinds in (DATA_EXISTENTIALS, [ex.DataAllValuesFrom])
        )

    def lemmas(self) -> Iterator[Lemma]:
        for need in self._needs:
            yield from self._impossible(need)
        for limit in self._owner.of_kind(ex.DataMaxCardinality):
            yield from self._too_many(limit)
        for concept in self._owner.rules.wanted:
            if type(concept) in DATA_EXISTENTIALS and concept not in self._owner.known:
                fulfilling = filter(
                    None, (self._within(need, concept.property, concept.filler) for need in self._needs)
                )
                yield from (derive(concept, each) for each in fulfilling if count_of(each.concept) >= count_of(concept))

    def _impossible(self, need: Lemma) -> Iterator[Lemma]:
        bounds = self._deciding([need], count=count_of(need.concept))
        if bounds is not None:
            last = 2 if need.concept.filler == RDFS_LITERAL else 1  # so that two ranges are left to clash
            sides = [_narrowed(need, bounds[:-last]), *(each.only for each in bounds[-last:])]
            yield contradiction(Clash(ClashKind.NO_VALUE, tuple(each.concept for each in sides)), *sides)

    def _too_many(self, limit: Lemma) -> Iterator[Lemma]:
        most, role, values, _ = limit.concept
        counted = [(need, found) for need in self._needs if (found := self._within(need, role, values))]
        for _, found in counted:
            if count_of(found.concept) > most:
                yield contradiction(Clash(ClashKind.OPPOSED, (found.concept, limit.concept)), found, limit)
        for pair in combinations(counted, 2) if most == 1 else ():
            if (bounds := self._deciding([need for need, _ in pair])) is not None:
                sides = [self._counted(need, bounds, limit) for need, _ in pair]
                yield contradiction(Clash(ClashKind.ONE_VALUE, tuple(each.concept for each in sides)), *sides, limit)

    def _counted(self, need: Lemma, bounds: Sequence[_Bound], limit: Lemma) -> Lemma:
        """Return a need under the wider property of a limit, narrowed as the clash and the limit's range call for."""
        _, role, values, _ = limit.concept
        own = [each for each in bounds if each.need is need]
        own += (self._deciding([need], other_values(values)) or []) if values != RDFS_LITERAL else []
        need, inclusion = _narrowed(need, own), self._inclusion(need.concept.property, role) or EVIDENT
        return derive(ex.DataSomeValuesFrom(role, need.concept.filler), need, inclusion, is_link=True)

    def _within(self, need: Lemma, role: str, values: Any) -> Lemma | None:
        """Return the lemma that the needed values are values of this property and in this range, if they are."""
        if (inclusion := self._inclusion(need.concept.property, role)) is None:
            return None
        if (bounds := [] if values == RDFS_LITERAL else self._deciding([need], other_values(values))) is None:
            return None
        wider = at_least(count_of(need.concept), role, values, is_data=True)
        return derive(wider, _narrowed(need, bounds), inclusion, is_link=True)

    def _deciding(self, needs: Sequence[Lemma], *further: Any, count: int = 1) -> list[_Bound] | None:
        """Return the fewest bounds under which the needs and `further` ranges share less than `count` values."""
        bounds = [
            _Bound(need, derive(only.concept._replace(property=need.concept.property), inclusion, only, is_link=True))
            for need in needs
            for only in self._onlys
            if (inclusion := self._inclusion(need.concept.property, only.concept.property))
        ]

        def leave_too_few(some: list[_Bound]) -> bool:
            lemmas = [*needs, *(each.only for each in some)]
            return _has_fewer(common_values([*further, *(each.concept.filler for each in lemmas)]), count)

        return minimal_sublist(bounds, leave_too_few) if leave_too_few(bounds) else None


def _narrowed(need: Lemma, bounds: Sequence[_Bound]) -> Lemma:
    for _, only in bounds:
        need = derive(
            need.concept._replace(filler=common_values([need.concept.filler, only.concept.filler])), need, only
        )
    return need


@lru_cache(maxsize=1024)
def _has_fewer(values: ex.DataRange, count: int) -> bool:
    if values == RDFS_LITERAL:
        return False
    from graphrepair.reasoning.tableau.justifications import Justifier

    demand = SubClassOf(_CLASS, at_least(count, _PROPERTY, values, is_data=True))
    with Justifier([demand], [], DEFAULT_BUDGETS) as justifier:
        return justifier.proof(_CLASS, justifier.everything) is not None
