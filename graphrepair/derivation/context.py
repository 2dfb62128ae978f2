"""What is known of one individual that is assumed to be some concepts, and the rules that stay with it."""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any

from graphrepair.derivation.concepts import (
    DATA_EXISTENTIALS,
    EXISTENTIALS,
    Concept,
    Role,
    conjunction,
    conjuncts,
    loop,
    negation,
    subject_of,
)
from graphrepair.derivation.lemmas import Clash, ClashKind, Lemma, assumption, contradiction, derive
from graphrepair.derivation.rules import Rules
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import NOTHING, THING

_LINKS = frozenset([ex.ObjectHasSelf, *EXISTENTIALS, *DATA_EXISTENTIALS])


class Context:
    """The lemmas about one individual, by their concept. `clash` is set once they contradict each other.

    `edge` is the property by which another individual links to it, if it is a witness.
    """

    def __init__(self, rules: Rules, assumed: Iterable[Concept], edge: Role = None) -> None:
        self.rules = rules
        self.edge = edge
        self.known: dict[Concept, Lemma] = {}
        self.clash: Lemma | None = None
        self.witnesses: list[Any] = []
        self._pending = deque([*map(assumption, assumed), Lemma(THING)])

    def supposing(self, concept: Concept) -> "Context":
        """Return a copy with a further assumption, for a proof by cases."""
        case = Context(self.rules, [concept], self.edge)
        case.known = dict(self.known)
        return case

    def add(self, lemma: Lemma) -> None:
        if lemma.concept not in self.known:
            self._pending.append(lemma)

    @property
    def has_news(self) -> bool:
        return bool(self._pending)

    def of_kind(self, *kinds: type) -> list[Lemma]:
        return [lemma for concept, lemma in self.known.items() if type(concept) in kinds]

    def saturate(self) -> None:
        """Draw all conclusions that need no second individual. The nearest come first, which keeps proofs short."""
        while self._pending and not self.clash:
            lemma = self._pending.popleft()
            if lemma.concept == NOTHING:
                self.clash = lemma
            elif lemma.concept not in self.known:
                self.known[lemma.concept] = lemma
                self.clash = next(self._clashes(lemma), None)
                self._pending += self._consequences(lemma)
            if not self._pending:
                self._pending += (each for each in self._compounds() if each.concept not in self.known)

    def _clashes(self, lemma: Lemma) -> Iterator[Lemma]:
        concept, known = lemma.concept, self.known
        for other, part in self.rules.excluded.get(concept, ()):
            if other in known:
                yield contradiction(Clash(ClashKind.DISJOINT, (other, concept)), known[other], lemma, part)
        if (opposite := negation(concept)) in known:
            yield contradiction(Clash(ClashKind.OPPOSED, (opposite, concept)), known[opposite], lemma)
        if type(concept) in _LINKS:
            yield from self._objections(lemma)

    def _objections(self, link: Lemma) -> Iterator[Lemma]:
        """Yield how a link breaks an asymmetry or a disjointness: by itself, or with another to the same end."""
        concept, role = link.concept, link.concept.property
        is_loop = type(concept) is ex.ObjectHasSelf
        for other in self.of_kind(type(concept)) if is_loop or _has_one_end(concept) else [link]:
            if is_loop or other.concept.filler == concept.filler:
                ways = [other.concept.property, *[ex.inverse(other.concept.property)] * is_loop]
                for *inclusions, part in (each for way in ways for each in self.rules.objections(role, way)):
                    wider = [each.axiom.sup if each.axiom else role for each in inclusions]
                    clash = Clash(ClashKind.TWO_LINKS, (concept, *wider), part)
                    if is_loop or other is not link:
                        side = loop(wider[0]) if is_loop else conjunction([concept, other.concept])
                        clash = Clash(ClashKind.FORBIDDEN, (side,), part)
                    yield contradiction(clash, link, other, *inclusions, part)

    def _consequences(self, lemma: Lemma) -> Iterator[Lemma]:
        concept = lemma.concept
        for implied, part in self.rules.implied.get(concept, ()):
            if implied == NOTHING:
                yield contradiction(Clash(ClashKind.FORBIDDEN, (concept,), part), lemma, part)
            else:
                yield derive(implied, lemma, part, is_link=type(implied) in (str, ex.ObjectOneOf))
        if type(concept) is ex.ObjectIntersectionOf:
            yield from (derive(each, lemma, is_link=True) for each in concept.operands)

    def _compounds(self) -> Iterator[Lemma]:
        """Yield the wanted intersections and unions that hold, and what follows from a link to itself."""
        known = self.known
        for concept in self.rules.wanted:
            if concept in known:
                continue
            if type(concept) is ex.ObjectIntersectionOf and all(each in known for each in concept.operands):
                yield _conjoined([known[each] for each in concept.operands])
            elif type(concept) is ex.ObjectUnionOf:
                yield from (derive(concept, known[each], is_link=True) for each in concept.operands if each in known)
        for link in self.of_kind(ex.ObjectSomeValuesFrom):
            if type(link.concept.filler) is ex.ObjectOneOf and link.concept.filler in known:
                yield derive(loop(link.concept.property), link, known[link.concept.filler])
        for lemma in self.of_kind(ex.ObjectHasSelf):
            yield from self._of_loop(lemma)

    def _of_loop(self, lemma: Lemma) -> Iterator[Lemma]:
        role, known, include = lemma.concept.property, self.known, self.rules.loop_inclusion
        for concept in self.rules.wanted:
            if type(concept) is ex.ObjectHasSelf and (inclusion := include(role, concept.property)):
                yield derive(concept, lemma, inclusion, is_link=True)
            elif type(concept) is ex.ObjectSomeValuesFrom and (inclusion := include(role, concept.property)):
                yield from (
                    derive(concept, lemma, inclusion, known[each]) for each in [concept.filler] if each in known
                )
        for only in self.of_kind(ex.ObjectAllValuesFrom):
            if inclusion := include(role, only.concept.property):
                yield derive(only.concept.filler, lemma, inclusion, only)
        for chain, wider, part in self.rules.chains:
            loops = [known.get(loop(each)) for each in dict.fromkeys(chain)]
            if all(loops):
                yield derive(loop(wider), *filter(None, loops), part)
        yield from (derive(subject_of(way), lemma, is_link=True) for way in (role, ex.inverse(role)))


def _conjoined(lemmas: list[Lemma]) -> Lemma:
    """Return the lemma that all of these hold, built two at a time so that it can be cut into steps anywhere."""
    joint = lemmas[0]
    for each in lemmas[1:]:
        joint = derive(conjunction([*conjuncts(joint.concept), each.concept]), joint, each, is_link=True)
    return joint


def _has_one_end(link: Concept) -> bool:
    return isinstance(link.filler, ex.ObjectOneOf | ex.DataOneOf) and len(link.filler[0]) == 1
