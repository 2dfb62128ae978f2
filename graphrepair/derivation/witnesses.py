"""The rules that pass between an individual and the witness of one of its existential restrictions."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from graphrepair.derivation.concepts import (
    EXISTENTIALS,
    Concept,
    Role,
    at_least,
    conjunction,
    conjuncts,
    count_of,
    disjunction,
    negation,
    subject_of,
    target_of,
)
from graphrepair.derivation.context import Context
from graphrepair.derivation.lemmas import EVIDENT, Clash, ClashKind, Lemma, assumption, contradiction, derive
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import NOTHING, THING

_MOST_NESTING = 2  # of universal restrictions that a chain is still unfolded into
# Returns the context of some assumptions, and of the edge that leads to it.
Explore = Callable[[Sequence[Concept], Role], Context]


class Witness:
    """What an individual must link to, by the lemma `need`. Its own `context` starts from all that is said of it."""

    def __init__(self, owner: Context, need: Lemma, explore: Explore) -> None:
        self.need = need
        self.role = role = need.concept.property
        # For each assumption about the witness, the further premises that show it.
        self.origins: dict[Concept, tuple[Lemma, ...]] = dict.fromkeys(conjuncts(need.concept.filler), ())
        for only in owner.of_kind(ex.ObjectAllValuesFrom):
            if inclusion := owner.rules.inclusion(role, only.concept.property):
                for each in conjuncts(only.concept.filler):
                    self.origins.setdefault(each, (inclusion, only))
        self.said = list(self.origins)
        if not self._is_asserted(owner):
            back = ex.inverse(role)
            self.origins.setdefault(target_of(role), ())
            for way, concept in owner.rules.handed_down:
                if concept in owner.known and owner.rules.inclusion(back, way):
                    self.origins.setdefault(ex.ObjectSomeValuesFrom(back, concept), (owner.known[concept],))
        self.context = explore(list(self.origins), role)

    def _is_asserted(self, owner: Context) -> bool:
        """Tell whether a fact states this link. The witness is then an individual that knows its neighbour anyway."""
        filler, stated = self.need.concept.filler, [each.source for each in self.need.premises]
        return type(filler) is ex.ObjectOneOf and any(
            part.source in stated and type(implied) is ex.ObjectSomeValuesFrom
            for implied, part in owner.rules.implied.get(filler, ())
        )

    def having(self, assumed: Iterable[Concept], *, universally: bool = False) -> Lemma:
        """Return the lemma that the witness, or `universally` any such, is all of these assumptions about it."""
        restricted = ex.ObjectAllValuesFrom if universally else partial(at_least, count_of(self.need.concept))
        wanted, lemma = set(assumed), self.need
        shown = [each for each in conjuncts(lemma.concept.filler) if each in wanted]
        for concept, premises in self.origins.items():
            if concept in wanted and premises:
                shown.append(concept)
                lemma = derive(restricted(self.role, conjunction(shown)), lemma, *premises)
        return lemma

    def yielding(self, concept: Concept, inner: Lemma, *further: Lemma, clash: Clash | None = None) -> Lemma:
        """Return the lemma about the owner that follows from one about the witness."""
        link = self.having(inner.assumed)
        if link.concept == concept:
            return link
        assumed = link.assumed.union(*[each.assumed for each in further])
        return Lemma(concept, assumed, (link, inner, *further), is_link=not inner.premises, clash=clash)


def needs_of(owner: Context, derived: set[Concept]) -> list[Lemma]:
    """Return the existential restrictions that deserve a witness: not the way back, nor those `derived` from one."""
    way_back = owner.edge and target_of(owner.edge)
    return [each for each in owner.of_kind(*EXISTENTIALS) if each.concept != way_back and each.concept not in derived]


def direct_links(owner: Context) -> Iterator[Lemma]:
    """Yield the wanted existential restrictions that only widen a known one, and so need no look at a witness."""
    needs = owner.of_kind(*EXISTENTIALS)
    for concept in owner.rules.wanted:
        if type(concept) in EXISTENTIALS and concept not in owner.known:
            for need in needs:
                inclusion = owner.rules.inclusion(need.concept.property, concept.property)
                is_said = set(conjuncts(concept.filler)) <= set(conjuncts(need.concept.filler))
                if inclusion and is_said and count_of(need.concept) >= count_of(concept):
                    yield derive(concept, need, inclusion, is_link=True)


def clashes(owner: Context, witness: Witness) -> Iterator[Lemma]:
    """Yield why the owner cannot have this witness: it is impossible, or it is one too many."""
    if inner := witness.context.clash:
        clash = Clash(ClashKind.WITNESS, (witness.need.concept,), inner)
        if NOTHING in inner.assumed:
            clash = Clash(ClashKind.OPPOSED, (witness.need.concept, ex.ObjectAllValuesFrom(witness.role, NOTHING)))
        yield witness.yielding(NOTHING, inner, clash=clash)
    for inner in witness.context.of_kind(ex.ObjectOneOf) if count_of(witness.need.concept) > 1 else ():
        yield witness.yielding(NOTHING, inner, clash=Clash(ClashKind.ONE_THING, (witness.need.concept, inner.concept)))
    for limit, counted in _limits(owner, witness):
        if count_of(counted.concept) > limit.concept.cardinality:
            yield contradiction(Clash(ClashKind.OPPOSED, (counted.concept, limit.concept)), counted, limit)


def wanted_links(owner: Context, witness: Witness) -> Iterator[Lemma]:
    """Yield the wanted existential restrictions that the witness fulfils."""
    for concept in owner.rules.wanted:
        if type(concept) in EXISTENTIALS and concept not in owner.known:
            inclusion = owner.rules.inclusion(witness.role, concept.property)
            inner = witness.context.known.get(concept.filler)
            if inclusion and inner and count_of(witness.need.concept) >= count_of(concept):
                yield witness.yielding(concept, inner, inclusion)


def wanted_universals(owner: Context, explore: Explore) -> Iterator[Lemma]:
    """Yield the wanted universal restrictions that hold, as any witness of a link by their property would show."""
    wanted = [each for each in owner.rules.wanted if type(each) is ex.ObjectAllValuesFrom and each not in owner.known]
    for role in dict.fromkeys(each.property for each in wanted):
        witness = Witness(owner, Lemma(subject_of(role)), explore)
        for concept in (each for each in wanted if each.property == role):
            if inner := witness.context.known.get(concept.filler) or witness.context.clash:
                said = witness.having(inner.assumed, universally=True)
                yield Lemma(concept, said.assumed, (said, inner))


def handed_up(owner: Context, witness: Witness) -> Iterator[Lemma]:
    """Yield what the witness demands of whatever links to it."""
    for only in witness.context.of_kind(ex.ObjectAllValuesFrom):
        if inclusion := owner.rules.inclusion(ex.inverse(witness.role), only.concept.property):
            yield witness.yielding(only.concept.filler, only, inclusion)


def of_the_only_one(owner: Context, witness: Witness) -> Iterator[Lemma]:
    """Yield, where the owner may have just one such link, that what is said of the witness holds for any."""
    for limit, _ in _limits(owner, witness):
        count, role, kind, _ = limit.concept
        if count > 1:
            continue
        inner, inclusion = witness.context.known[kind], owner.rules.inclusion(witness.role, role) or EVIDENT
        for concept in witness.said:
            # What this rule itself has said of a witness would be wrapped again and again.
            is_own = kind != THING and type(concept) is ex.ObjectUnionOf and witness.origins[concept]
            if concept != kind and not is_own:
                both = derive(conjunction([kind, concept]), inner, assumption(concept), is_link=True)
                link = witness.yielding(ex.ObjectSomeValuesFrom(witness.role, both.concept), both)
                only = ex.ObjectAllValuesFrom(role, disjunction([negation(kind), concept]))
                yield derive(only, link, inclusion, limit)


def along_chains(owner: Context) -> Iterator[Lemma]:
    """Yield the links that a chain of witnesses implies."""
    for chain, wider, part in owner.rules.chains:
        for lemma, end in _paths(owner, chain):
            yield derive(ex.ObjectSomeValuesFrom(wider, end), lemma, part)


def against_chains(owner: Context) -> Iterator[Lemma]:
    """Yield what a universal restriction says of the start of a chain. That also reaches paths which turn back."""
    for only in owner.of_kind(ex.ObjectAllValuesFrom):
        for chain, wider, part in owner.rules.chains:
            inclusion, concept = owner.rules.inclusion(wider, only.concept.property), only.concept.filler
            if inclusion and _nesting(concept) < _MOST_NESTING:
                for role in reversed(chain):
                    concept = ex.ObjectAllValuesFrom(role, concept)
                yield derive(concept, part, inclusion, only)


def _nesting(concept: Concept) -> int:
    return 1 + _nesting(concept.filler) if type(concept) is ex.ObjectAllValuesFrom else 0


def _paths(owner: Context, chain: Sequence[Role]) -> Iterator[tuple[Lemma, Concept]]:
    """Yield the lemmas that the owner starts a path along these properties, each with what is said of its end."""
    for witness in owner.witnesses:
        if inclusion := owner.rules.inclusion(witness.role, chain[0]):
            end = conjunction(witness.said)
            rests: Any = (
                _paths(witness.context, chain[1:]) if chain[1:] else [(Lemma(end, frozenset(witness.said)), end)]
            )
            for rest, end in rests:
                yield witness.yielding(ex.ObjectSomeValuesFrom(chain[0], rest.concept), rest, inclusion), end


def _limits(owner: Context, witness: Witness) -> Iterator[tuple[Lemma, Lemma]]:
    """Yield the upper bounds that count the witness, each with the lemma that says so."""
    for limit in owner.of_kind(ex.ObjectMaxCardinality):
        _, role, kind, _ = limit.concept
        if (inclusion := owner.rules.inclusion(witness.role, role)) and (inner := witness.context.known.get(kind)):
            yield limit, witness.yielding(at_least(count_of(witness.need.concept), role, kind), inner, inclusion)
