"""The nodes of a derivation: parts of axioms at its leaves, and what follows from them above."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum, auto
from operator import attrgetter
from typing import Any, NamedTuple

from graphrepair.derivation.concepts import Concept, conjunction
from graphrepair.model.axioms import SubClassOf
from graphrepair.model.results import PremiseKind
from graphrepair.model.vocabulary import NOTHING

_NO_ASSUMPTION: frozenset[Concept] = frozenset()


class Source(NamedTuple):
    """One of a conflict's axioms or mappings, by its index there."""

    kind: PremiseKind
    number: int


class ClashKind(Enum):
    """Why nothing can be what a lemma assumes."""

    DISJOINT = auto()  # it would be in two disjoint classes
    OPPOSED = auto()  # two things are said of it, of which each denies the other
    ONE_VALUE = auto()  # it would have two values, and may have one
    NO_VALUE = auto()  # it needs data values from ranges that share too few
    ONE_THING = auto()  # it needs several links, and all would lead to one individual
    TWO_LINKS = auto()  # one of its links would be by two properties that are kept apart
    FORBIDDEN = auto()  # an axiom rules out what is said of it
    WITNESS = auto()  # it needs a link to something that is impossible
    CASES = auto()  # it would be in a union, and can be in none of the members
    UNNAMED = auto()  # only the tableau sees why


class Clash(NamedTuple):
    kind: ClashKind
    sides: tuple[Concept, ...] = ()
    cause: "Lemma | None" = None  # the axiom that forbids, or the clash of the witness or of the last case


class Lemma:
    """Whatever is all of `assumed` is a `concept`, or else `axiom` holds. Lemmas compare by identity.

    One with a `source` is part of what the conflict states. One with neither that nor premises is a tautology.
    `is_link` marks a lemma that only widens or renames another, and so is worth no step of its own, and
    `is_recap` one that only says its premises together.
    """

    __slots__ = ("assumed", "axiom", "clash", "concept", "is_link", "is_recap", "premises", "source")

    def __init__(
        self,
        concept: Concept = None,
        assumed: frozenset[Concept] = _NO_ASSUMPTION,
        premises: Iterable["Lemma"] = (),
        *,
        axiom: Any = None,
        source: Source | None = None,
        is_link: bool = False,
        is_recap: bool = False,
        clash: Clash | None = None,
    ) -> None:
        self.concept = concept
        self.assumed = assumed
        self.premises = tuple(premises)
        self.axiom = axiom
        self.source = source
        self.is_link = is_link
        self.is_recap = is_recap
        self.clash = clash

    @property
    def conclusion(self) -> Any:
        return self.axiom or SubClassOf(conjunction(self.assumed), self.concept)

    def concluding(self, axiom: Any) -> "Lemma":
        """Return the lemma with a conclusion that follows from its own."""
        premises = (self,) if self.source else self.premises
        return Lemma(self.concept, self.assumed, premises, axiom=axiom, clash=self.clash)


# The lemma that a property is included in itself, which needs no premise.
EVIDENT = Lemma()


def assumption(concept: Concept) -> Lemma:
    return Lemma(concept, frozenset([concept]))


def derive(concept: Concept, *premises: Lemma, is_link: bool = False) -> Lemma:
    """Return the lemma that follows from premises about the same individual, and from axioms."""
    said = [each for each in premises if each is not EVIDENT]
    if len(said) == 1 and said[0].concept == concept:
        return said[0]
    return Lemma(concept, _NO_ASSUMPTION.union(*[each.assumed for each in said]), said, is_link=is_link)


def contradiction(clash: Clash, *premises: Lemma) -> Lemma:
    return Lemma(NOTHING, _NO_ASSUMPTION.union(*[each.assumed for each in premises]), premises, clash=clash)


def bottom_up(
    lemmas: Iterable[Lemma], below: Callable[[Lemma], Sequence[Lemma]] = attrgetter("premises")
) -> Iterator[Lemma]:
    """Yield these lemmas and all below them, each once and after its premises. Hierarchies are too deep to recurse."""
    seen: set[Lemma] = set()
    pending = [(each, False) for each in reversed(list(lemmas))]
    while pending:
        lemma, is_ready = pending.pop()
        if is_ready:
            yield lemma
        elif lemma not in seen:
            seen.add(lemma)
            pending.append((lemma, True))
            pending += [(each, False) for each in reversed(below(lemma))]
