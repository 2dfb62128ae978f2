"""The signals of a mapping between properties: whether their domains and ranges correspond."""

from collections.abc import Iterator, Set
from functools import partial

from graphrepair.auditing.claims import Claim, Claims
from graphrepair.auditing.signals import Observation, Signal
from graphrepair.auditing.structure import NOBODY, Structure
from graphrepair.model.ontology import EntityKind
from graphrepair.reasoning.budgets import Budgets
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.wording import listed

_PROPERTIES = (EntityKind.OBJECT_PROPERTY, EntityKind.DATA_PROPERTY)


class Properties:
    """Observes that a mapping is one of properties, and what these relate."""

    def __init__(self, structure: Structure, claims: Claims, budgets: Budgets) -> None:
        self._structure, self._claims, self._most = structure, claims, budgets.audited_relatives
        self._ends = ((Signal.DOMAINS, structure.domains), (Signal.RANGES, structure.ranges))

    def observe(self, claim: Claim) -> Iterator[Observation]:
        if claim.kind not in _PROPERTIES or claim.relation == "%":
            return
        is_equivalence = claim.relation == "="  # a subproperty may well have a narrower domain, which nothing maps
        if is_equivalence:
            yield Observation(Signal.PROPERTIES, 1.0, lambda _: "it maps properties, whose names often mislead")
        for signal, classes in self._ends:
            ours, theirs = classes.get(claim.one, NOBODY), classes.get(claim.other, NOBODY)
            if 0 < len(ours) * len(theirs) <= self._most:
                images = self._images(ours, claim.other), self._images(theirs, claim.one)
                if not (images[0].isdisjoint(theirs) and images[1].isdisjoint(ours)):
                    yield Observation(signal, 1.0, partial(_text, signal, ours, theirs, "correspond"))
                elif is_equivalence and not any(map(self._are_in_line, images, (theirs, ours))):
                    verdict = "are not mapped to each other"
                    yield Observation(signal, -1.0, partial(_text, signal, ours, theirs, verdict))

    def _images(self, classes: Set[str], partner: str) -> Set[str]:
        """Return the classes, with what they are mapped to in the partner's home."""
        partners = self._claims.partners[self._claims.homes[partner]]
        return classes | {image for each in classes for image, _ in partners.get(each, [])[: self._most]}

    def _are_in_line(self, ours: Set[str], theirs: Set[str]) -> bool:
        """Tell whether one of ours is above or below one of theirs."""
        ancestors = self._structure.ancestors
        pairs = ((ours, theirs), (theirs, ours))
        return any(not upper.isdisjoint(ancestors[each] or NOBODY) for lower, upper in pairs for each in lower)


def _text(signal: Signal, ours: Set[str], theirs: Set[str], verdict: str, labels: Labels) -> str:
    one, other = (listed([labels.qualified(each) for each in sorted(classes)], 3) for classes in (ours, theirs))
    return f"the {signal} {verdict}: {one} on one side, {other} on the other"
