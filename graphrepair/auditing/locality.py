"""The principle of locality: the surroundings of two entities that correspond should correspond too."""

from collections import defaultdict
from collections.abc import Iterator, Set
from functools import partial
from itertools import islice, product
from math import fsum, sqrt

from graphrepair.auditing.claims import Claim, Claims
from graphrepair.auditing.names import Names
from graphrepair.auditing.signals import Observation, Signal
from graphrepair.auditing.structure import NOBODY, Structure
from graphrepair.model.ontology import EntityKind
from graphrepair.reasoning.budgets import Budgets
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.wording import counted

# Neighbourhoods whose words overlap by so much speak neither for a mapping nor against it.
_NEUTRAL_OVERLAP = 0.25

# The trust in a mapping, and its two ends.
_Pair = tuple[float, str, str]


class Locality:
    """Observes the neighbours and siblings of a mapping's ends."""

    def __init__(self, names: Names, structure: Structure, claims: Claims, budgets: Budgets) -> None:
        self._names, self._structure, self._claims = names, structure, claims
        self._most = budgets.audited_relatives
        self._vocabularies: dict[str, tuple[Set[str], float]] = {}
        self._families: dict[tuple[str, str], list[tuple[str, str, float]]] = defaultdict(list)
        for claim in claims.active:
            for one, other in self._pairs_of_parents(claim) if claim.trust else ():
                self._families[one, other].append((claim.one, claim.other, claim.trust))
                self._families[other, one].append((claim.other, claim.one, claim.trust))

    def observe(self, claim: Claim) -> Iterator[Observation]:
        if claim.relation != "%":
            yield from self._neighbours(claim)
            yield from self._siblings(claim)
            yield from self._words(claim)

    def _neighbours(self, claim: Claim) -> Iterator[Observation]:
        """Observe whether the neighbours of each end are mapped near the other. A broader end's need not be."""
        near: list[_Pair] = []
        far: list[_Pair] = []
        are_near, work = self._structure.are_near, 0
        for end, partner in claim.upward_sides:
            if (neighbours := self._structure.neighbours(end)) is None:
                return
            partners = self._claims.partners[self._claims.homes[partner]]
            for neighbour in partners.keys() & neighbours:
                work += len(partners[neighbour])
                if work > 2 * self._most:
                    return
                # One that shares the partner is a rival, and says nothing of the surroundings.
                images = [(by.trust, neighbour, image) for image, by in partners[neighbour] if image != partner]
                for each in images:
                    if are_near(each[2], partner):
                        near.append(each)
                        break
                else:
                    far += images[:1]
        support, doubt = fsum([each[0] for each in near]), fsum([each[0] for each in far])
        if lead := (support - doubt) / (support + doubt + 1):
            yield Observation(Signal.NEIGHBOURS, lead, partial(_neighbours_text, near, far, lead > 0))

    def _siblings(self, claim: Claim) -> Iterator[Observation]:
        """Observe the most trusted mapping between a sibling of one end and a sibling of the other."""
        found, ends = [], (claim.one, claim.other)
        for parents in self._pairs_of_parents(claim):
            for one, other, trust in islice(self._families.get(parents, ()), self._most):
                if one not in ends and other not in ends:
                    found.append((trust, one, other))
                    break
        if found:
            trust, one, other = max(found)
            yield Observation(Signal.SIBLINGS, trust, partial(_siblings_text, one, other))

    def _pairs_of_parents(self, claim: Claim) -> Iterator[tuple[str, str]]:
        ours, theirs = self._structure.parents.get(claim.one, NOBODY), self._structure.parents.get(claim.other, NOBODY)
        return product(ours, theirs) if len(ours) * len(theirs) <= self._most else iter(())

    def _words(self, claim: Claim) -> Iterator[Observation]:
        """Observe the cosine of the words around the two ends, which needs no other mapping."""
        (ours, our_mass), (theirs, their_mass) = self._vocabulary(claim.one), self._vocabulary(claim.other)
        if ours and theirs:
            shared = ours & theirs
            lead = self._names.mass(shared) / sqrt(our_mass * their_mass) - _NEUTRAL_OVERLAP
            if claim.relation == "=" or lead > 0:
                yield Observation(Signal.NEIGHBOURS_WORDS, lead, partial(self._words_text, claim, shared, lead > 0))

    def _words_text(self, claim: Claim, shared: Set[str], is_for: bool, _: Labels) -> str:
        what = "their values and neighbours" if claim.kind is EntityKind.INDIVIDUAL else "their neighbours' names"
        if not is_for:
            return f"{what} share {'few words' if shared else 'no word'}"
        rarest = self._names.written(max(zip(map(self._names.rarity, shared), shared, strict=True))[1])
        words = f"{len(shared):,} words, such as '{rarest}'" if len(shared) > 1 else f"the word '{rarest}'"
        return f"{what} share {words}"

    def _vocabulary(self, entity: str) -> tuple[Set[str], float]:
        """Return the words of an entity's neighbours and values, and their mass."""
        if entity not in self._vocabularies:
            words = self._names.vocabulary(self._structure.neighbours(entity) or NOBODY)
            words.update(*map(self._names.words, self._structure.values.get(entity, ())))
            self._vocabularies[entity] = words, self._names.mass(words)
        return self._vocabularies[entity]


def _neighbours_text(near: list[_Pair], far: list[_Pair], is_for: bool, labels: Labels) -> str:
    _, neighbour, image = max(near if is_for else far)
    example = f"{labels.qualified(neighbour)} is mapped to {labels.qualified(image)}"
    if not near:
        return f"none of its neighbours is mapped nearby: {example}"
    share = f"{len(near):,} of its {counted(len(near) + len(far), 'mapped neighbour')}"
    verb = "is" if len(near) == 1 else "are"
    return f"{share} {verb} mapped nearby: {example}" if is_for else f"only {share} {verb} mapped nearby, and {example}"


def _siblings_text(one: str, other: str, labels: Labels) -> str:
    return f"their siblings {labels.qualified(one)} and {labels.qualified(other)} are mapped to each other"
