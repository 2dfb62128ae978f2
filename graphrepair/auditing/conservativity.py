"""The principle of conservativity: a mapping should leave the hierarchy of each ontology as it is."""

from collections.abc import Iterator
from functools import partial
from math import log1p

from graphrepair.auditing.claims import Claim, Claims
from graphrepair.auditing.signals import Observation, Signal
from graphrepair.auditing.structure import NOBODY, Structure
from graphrepair.model.ontology import EntityKind
from graphrepair.reasoning.budgets import Budgets
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.wording import counted

# Numbers of subclasses that differ by less than this factor are no news.
_NOTABLE_RATIO = 3


class Conservativity:
    """Observes the subsumptions that a mapping brings, and whether its ends are equally general."""

    def __init__(self, structure: Structure, claims: Claims, budgets: Budgets) -> None:
        self._structure, self._claims, self._most = structure, claims, budgets.audited_relatives

    def observe(self, claim: Claim) -> Iterator[Observation]:
        if claim.kind is not EntityKind.INDIVIDUAL:
            for narrower, broader in claim.inclusions:
                yield from self._new_subsumptions(claim, narrower, broader)
        if claim.kind is EntityKind.CLASS and claim.relation != "%":
            yield from self._generality(claim)

    def _new_subsumptions(self, claim: Claim, narrower: str, broader: str) -> Iterator[Observation]:
        """Observe an ancestor of the broader end that is mapped back to something which the narrower is not under."""
        structure = self._structure
        own, above = structure.context[narrower], structure.ancestors[broader]
        if own is None or not above:
            return
        partners = self._claims.partners[self._claims.homes[narrower]]
        new, work = [], 0
        for ancestor in partners.keys() & above:
            images = partners[ancestor]
            if images[0][0] in own:  # as for most
                continue
            work += len(images)
            if work > self._most:
                return
            if own.isdisjoint(image for image, _ in images):
                new += [
                    (by.trust, -self._size(image), image, ancestor)
                    for image, by in images
                    if by.trust and image != narrower and (ancestor, image) in by.inclusions
                ]
        if new:
            trust, _, image, ancestor = max(new)
            sentence = partial(self._falling_text, claim.kind, narrower, image, ancestor)
            yield Observation(Signal.NEW_SUBSUMPTIONS, trust * log1p(1 + self._size(narrower)), sentence)

    def _falling_text(self, kind: EntityKind, narrower: str, image: str, ancestor: str, labels: Labels) -> str:
        """Say how many entities of the narrower end's home are newly under the image."""
        structure, homes = self._structure, self._claims.homes
        below = structure.descendants[narrower]
        ancestors = {each: structure.ancestors[each] for each in below or NOBODY if homes[each] == homes[narrower]}
        who = labels.qualified(narrower)
        if below is None or None in ancestors.values():
            who += " and all below it"
        elif more := sum(each != image and image not in (above or NOBODY) for each, above in ancestors.items()):
            what = "classes" if kind is EntityKind.CLASS else "properties"
            who = f"{more + 1:,} {min(labels[narrower].ontologies)} {what}"
        return f"makes {who} fall under {labels.qualified(image)}, by way of {labels.qualified(ancestor)}"

    def _generality(self, claim: Claim) -> Iterator[Observation]:
        """Observe how many subclasses each end has, unless one stands in no hierarchy at all."""
        if NOBODY in (self._structure.neighbours(claim.one), self._structure.neighbours(claim.other)):
            return
        (few, special), (many, general) = sorted([(self._size(end), end) for end in (claim.one, claim.other)])
        if not many and claim.relation == "=":
            yield Observation(Signal.BOTH_LEAVES, 1.0, lambda _: "neither end has a subclass")
        elif many + 1 >= _NOTABLE_RATIO * (few + 1) and (general, special) in claim.upward_sides:
            yield Observation(Signal.SIZE_GAP, log1p(many) - log1p(few), partial(self._sizes_text, general, special))

    def _sizes_text(self, general: str, special: str, labels: Labels) -> str:
        many, few = self._size(general), self._size(special)
        count = "over " * (many > self._most) + counted(min(many, self._most), "class", "classes")
        return f"{labels.qualified(general)} has {count} below it, and {labels.qualified(special)} has {few or 'none'}"

    def _size(self, entity: str) -> int:
        below = self._structure.descendants[entity]
        return self._most + 1 if below is None else len(below)
