"""The search for a derivation by rules: without cases first, and then with ever more deeply nested ones."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain

from graphrepair.derivation import witnesses
from graphrepair.derivation.concepts import Concept, Role, disjunction, negation
from graphrepair.derivation.context import Context
from graphrepair.derivation.lemmas import Clash, ClashKind, Lemma
from graphrepair.derivation.rules import Rules
from graphrepair.derivation.values import about_values
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import NOTHING
from graphrepair.reasoning.budgets import Budgets
from graphrepair.runtime.deadline import check_time

_MOST_DEPTH = 60  # of witnesses and cases together, each of which is a few Python frames


class Search:
    """Saturates contexts under one conflict's rules. `lemmas` has all that it has derived outside any case."""

    def __init__(self, rules: Rules, budgets: Budgets) -> None:
        self.rules = rules
        self._budgets = budgets
        self._contexts: dict[tuple[frozenset[Concept], Role, int, bool], Context] = {}
        self._passes = 0
        self._depth = 0
        self._has_skipped_cases = False
        self._may_cut = False

    @property
    def lemmas(self) -> list[Lemma]:
        return [
            lemma for context in self._contexts.values() for lemma in context.known.values()
        ] + self.rules.inclusions

    def refutation(self, candidates: Sequence[Sequence[Concept]]) -> Lemma | None:
        """Return the lemma that one of these sets of assumptions is contradictory, with as few cases as can be."""
        for self._may_cut in (False, True):  # cuts multiply the cases, and are seldom needed
            for cases in range(self._may_cut, self._budgets.nested_cases + 1):
                self._has_skipped_cases = False
                for assumed in candidates:
                    if found := self.explore(assumed, None, cases).clash:
                        return found
                if not self._has_skipped_cases:
                    break
        return None

    def explore(self, assumed: Sequence[Concept], edge: Role = None, cases: int = 0) -> Context:
        """Return the context of these assumptions. One that is met again within itself is taken as far as it is."""
        key = frozenset(assumed), edge, cases, bool(cases and self._may_cut)
        if key not in self._contexts:
            self._contexts[key] = Context(self.rules, assumed, edge)
            self._complete(self._contexts[key], cases)
        return self._contexts[key]

    def _complete(self, context: Context, cases: int) -> Context:
        """Apply the rules until a clash, the simplest first."""
        check_time()
        self._depth += 1
        derived: set[Concept] = set()
        context.saturate()
        while not context.clash and self._passes < self._budgets.derivation_passes and self._depth < _MOST_DEPTH:
            self._passes += 1
            stages = (
                chain(about_values(context), witnesses.direct_links(context)),
                self._through_witnesses(context, cases, derived),
                witnesses.against_chains(context) if cases else (),
                self._by_cases(context, cases),
            )
            if not any(_take(context, stage) for stage in stages):
                break
            context.saturate()
        self._depth -= 1
        return context

    def _through_witnesses(self, context: Context, cases: int, derived: set[Concept]) -> Iterator[Lemma]:
        explore = partial(self.explore, cases=cases)
        context.witnesses = [witnesses.Witness(context, need, explore) for need in witnesses.needs_of(context, derived)]
        for witness in context.witnesses:
            yield from witnesses.clashes(context, witness)
        for witness in context.witnesses:
            yield from witnesses.handed_up(context, witness)
            yield from witnesses.of_the_only_one(context, witness)
            for lemma in witnesses.wanted_links(context, witness):
                derived.add(lemma.concept)
                yield lemma
        yield from witnesses.wanted_universals(context, explore)
        yield from witnesses.along_chains(context)

    def _by_cases(self, context: Context, cases: int) -> Iterator[Lemma]:
        """Yield what is left of the first union that loses a member, or else a cut that can only go one way."""
        known = context.known
        unions = [each for each in context.of_kind(ex.ObjectUnionOf) if known.keys().isdisjoint(each.concept.operands)]
        cuts = [each for each in self.rules.cuts if self._may_cut and each not in known and negation(each) not in known]
        if not cases:
            self._has_skipped_cases |= bool(unions or cuts or self.rules.chains)
            return
        for union in unions:
            left = union
            for member in union.concept.operands:
                if refuted := self._complete(context.supposing(member), cases - 1).clash:
                    left = _without(left, member, refuted, union.concept)
                if left.concept == NOTHING:
                    break
            if left.concept not in known:
                yield left
                return
        for supposed in (way for each in cuts for way in (negation(each), each)):
            if refuted := self._complete(context.supposing(supposed), cases - 1).clash:
                opposite = Lemma(negation(supposed), refuted.assumed - {supposed}, (refuted,))
                yield opposite if supposed in refuted.assumed else refuted
                return


def _take(context: Context, lemmas: Iterable[Lemma]) -> bool:
    """Add the lemmas, up to a contradiction, and tell whether any is new."""
    for lemma in lemmas:
        if lemma.concept == NOTHING:
            context.clash = lemma
            return True
        context.add(lemma)
    return context.has_news


def _without(union: Lemma, member: Concept, refuted: Lemma, whole: Concept) -> Lemma:
    """Return what is left of a union once a member is refuted."""
    if member not in refuted.assumed:
        return refuted
    operands = union.concept.operands if type(union.concept) is ex.ObjectUnionOf else ()
    rest = disjunction(each for each in operands if each != member)
    clash = Clash(ClashKind.CASES, whole.operands, refuted) if rest == NOTHING else None
    assumed = union.assumed | (refuted.assumed - {member})
    return Lemma(rest, assumed, (union, refuted), is_link=True, clash=clash)
