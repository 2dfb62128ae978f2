"""The signals that come from a mapping's place among the others: its rivals, its confidence and its conflicts."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator, Set
from functools import partial
from math import log1p

from graphrepair.auditing.claims import Claim, Claims, Home
from graphrepair.auditing.signals import Observation, Signal
from graphrepair.model.problem import Problem
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.wording import counted, listed

# The share of same names that is taken to be usual, and the mappings that it counts as, so that a few say little.
_USUAL_SHARE, _USUAL_MAPPINGS = 0.6, 10


class Rivalry:
    """Observes a mapping beside the others between the same two homes, so that a network has no more rivals."""

    def __init__(self, problem: Problem, claims: Claims) -> None:
        self._mappings, self._homes = problem.mappings, claims.homes
        self._rivals: dict[tuple[str, Home], dict[str, Claim]] = defaultdict(dict)
        self._confidences: dict[frozenset[Home], list[float]] = defaultdict(list)
        named: dict[frozenset[Home], list[bool]] = defaultdict(list)
        for claim in claims.active:
            homes = self._homes_of(claim)
            self._confidences[homes].append(self._mappings[claim.mapping].confidence)
            if claim.relation == "=":
                for end, partner in claim.sides:
                    self._rivals[end, self._homes[partner]].setdefault(partner, claim)
                if claim.names:
                    named[homes].append(claim.names.likeness == 1)
        for confidences in self._confidences.values():
            confidences.sort()
        self._shares = {
            homes: (sum(same) - _USUAL_SHARE * len(same)) / (len(same) + _USUAL_MAPPINGS)
            for homes, same in named.items()
        }

    def observe(self, claim: Claim) -> Iterator[Observation]:
        homes = self._homes_of(claim)
        if homes in self._shares:
            yield Observation(Signal.SHARE_OF_SAME_NAMES, self._shares[homes], None)
        if claim.relation != "%" and (confidences := self._confidences.get(homes)):
            confidence = self._mappings[claim.mapping].confidence
            below, above = (
                bisect_left(confidences, confidence),
                len(confidences) - bisect_right(confidences, confidence),
            )
            if below != above:
                sentence = partial(_confidence_text, confidence, below, above)
                yield Observation(Signal.CONFIDENCE, (below - above) / len(confidences), sentence)
        if claim.relation == "=":
            for end, partner in claim.sides:
                yield from self._rivals_of(claim, end, partner)

    def _rivals_of(self, claim: Claim, end: str, partner: str) -> Iterator[Observation]:
        """Observe the other equivalences of an end. The most trusted comes first."""
        partners = self._rivals.get((end, self._homes[partner]), {})
        if count := len(partners) - (partner in partners):
            rival, by = next(each for each in partners.items() if each[0] != partner)
            is_better = bool(by.trust and claim.names and by.fit > claim.fit)
            sentence = partial(_rivals_text, end, rival, count, is_better)
            yield Observation(Signal.RIVALS, log1p(count), sentence, (partner, rival) if is_better else None)

    def _homes_of(self, claim: Claim) -> frozenset[Home]:
        return frozenset((self._homes[claim.one], self._homes[claim.other]))


class Conflicts:
    """Observes the conflicts of a mapping, whatever its ends are."""

    def __init__(self, problem: Problem, conflicts: Collection[frozenset[int]], removed: Set[int]) -> None:
        self._mappings, self._removed = problem.mappings, removed
        self._own: dict[int, list[frozenset[int]]] = defaultdict(list)
        for conflict in set(conflicts):
            for member in conflict:
                self._own[member].append(conflict)

    def observe(self, index: int) -> Iterator[Observation]:
        if index in self._removed:
            yield Observation(Signal.REMOVED, 1.0, lambda _: "the default repair removes it")
        if own := self._own.get(index):
            yield Observation(Signal.CONFLICT, 1 / min(map(len, own)), partial(self._text, index))

    def _text(self, index: int, labels: Labels) -> str:
        own = self._own[index]
        size = min(map(len, own))
        smallest = min(sorted(conflict - {index}) for conflict in own if len(conflict) == size)
        if not smallest:
            return "it is a conflict all by itself"
        others = listed([labels.mapping_text(self._mappings[each]) for each in smallest], 2)
        which = "a conflict" if len(own) == 1 else f"{len(own):,} known conflicts, one of them"
        return f"it is in {which} with {others}"


def _confidence_text(confidence: float, below: int, above: int, _: Labels) -> str:
    count, word = (below, "lower") if below > above else (above, "higher")
    verb = "has" if count == 1 else "have"
    return f"its confidence is {confidence:g}, and {counted(count, 'mapping')} {verb} a {word} one"


def _rivals_text(end: str, rival: str, count: int, is_better: bool, labels: Labels) -> str:
    better, more = ", whose name fits better" * is_better, f", and to {count - 1:,} more" * (count > 1)
    return f"{labels.qualified(end)} is also mapped to {labels.qualified(rival)}{better}{more}"
