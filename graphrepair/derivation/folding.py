"""From lemmas to steps: a lemma that only links two others is folded into the step that uses it, where it fits."""

from collections import Counter
from typing import NamedTuple

from graphrepair.derivation.lemmas import Lemma, bottom_up

MOST_PREMISES = 5


class Folded(NamedTuple):
    """A step. Each of its premises is a part, or the lemma of an earlier step."""

    lemma: Lemma
    premises: tuple[Lemma, ...]


def fold(goal: Lemma) -> list[Folded]:
    """Return the steps up to the goal, each after those that it uses. Lemmas that say the same are one step."""
    lemmas = list(bottom_up([goal]))
    uses = Counter(premise for lemma in lemmas for premise in lemma.premises)
    premises: dict[Lemma, tuple[Lemma, ...]] = {}
    first: dict[object, Lemma] = {}

    def as_step(lemma: Lemma) -> Lemma:
        return first.setdefault(lemma.conclusion, lemma)

    for lemma in lemmas:
        if lemma.source:
            premises[lemma] = (lemma,)
            continue
        # One that merely repeats an axiom is never a step.
        longer = [each for each in lemma.premises if _size(premises[each]) > 1]
        steps = {each for each in longer if not each.is_link or uses[each] > 1 or _is_side(each, lemma)}
        if [each for each in lemma.premises if premises[each]] == longer[:1]:  # the two would say much the same
            steps = {each for each in steps if uses[each] > 1}
        while True:
            own = (part for each in lemma.premises for part in ((as_step(each),) if each in steps else premises[each]))
            premises[lemma] = tuple(dict.fromkeys(own))
            folded = [each for each in longer if each not in steps]
            if _size(premises[lemma]) <= MOST_PREMISES or not folded:
                break
            steps.add(max(folded, key=lambda each: _size(premises[each])))
    return _in_order(goal, premises)


def _size(premises: tuple[Lemma, ...]) -> int:
    return len({each.source or each for each in premises})


def _is_side(premise: Lemma, lemma: Lemma) -> bool:
    """Tell whether a premise is one of the things that clash, which the reader should see stated."""
    return lemma.clash is not None and premise.concept is not None


def _in_order(goal: Lemma, premises: dict[Lemma, tuple[Lemma, ...]]) -> list[Folded]:
    def earlier(lemma: Lemma) -> list[Lemma]:
        return [each for each in premises[lemma] if not each.source]

    return [Folded(each, premises[each]) for each in bottom_up([goal], earlier)]
