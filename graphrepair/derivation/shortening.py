"""The last step where the rules find no derivation: its premises are traded for fewer lemmas that still suffice.

The tableau judges each trade, as in the lemmatisation of Horridge, Parsia and Sattler.
"""

from collections.abc import Iterable, Sequence

from graphrepair.derivation.concepts import Concept, as_written, conjunction, disjunction, negation
from graphrepair.derivation.folding import MOST_PREMISES
from graphrepair.derivation.lemmas import Lemma, Source, bottom_up
from graphrepair.model.axioms import DisjointClasses, SubClassOf
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.tableau.justifications import Justifier

_MOST_TRADED_PREMISES = 30  # a trade asks the tableau once for each premise
_PROBE = "urn:graphrepair:impossible"


def shortened(parts: Sequence[Lemma], lemmas: Iterable[Lemma], impossible: Concept, budgets: Budgets) -> list[Lemma]:
    """Return as few parts and lemmas as are found from which it follows that nothing is `impossible`.

    It must follow from the parts. Where the tableau cannot tell, as for a conflict of the verifier's, all of them stay.
    """
    sources = _sources_below([*parts, *(lemmas := list(lemmas))])
    distinct = {each.conclusion: each for each in reversed(lemmas) if len(sources[each]) > 1}
    offers = sorted(distinct.values(), key=lambda each: -len(sources[each]))[: budgets.traded_lemmas]
    pool = [*parts, *offers]
    probe = [SubClassOf(_PROBE, impossible)]
    with Justifier([as_written(each.conclusion) for each in pool], probe, budgets) as justifier:
        kept = justifier.minimal(_PROBE, frozenset(range(len(parts))))
        for offer in range(len(parts), len(pool)):
            if not MOST_PREMISES < _count(pool[each] for each in kept) <= _MOST_TRADED_PREMISES:
                break
            fewer = justifier.minimal(_PROBE, kept | {offer})
            kept = fewer if _count(pool[each] for each in fewer) < _count(pool[each] for each in kept) else kept
    return _gathered([pool[each] for each in sorted(kept)])


def _sources_below(lemmas: Iterable[Lemma]) -> dict[Lemma, frozenset[Source]]:
    found: dict[Lemma, frozenset[Source]] = {}
    for lemma in bottom_up(lemmas):
        found[lemma] = frozenset(filter(None, [lemma.source])).union(*map(found.__getitem__, lemma.premises))
    return found


def _count(premises: Iterable[Lemma]) -> int:
    return len({each.source or each for each in premises})


def _gathered(premises: list[Lemma]) -> list[Lemma]:
    """While the premises are too many, sum some up in a step of their own. Those about properties cannot be."""
    while (excess := _count(premises) - MOST_PREMISES) > 0:
        some = [each for each in premises if _as_concept(each) is not None][: min(excess + 1, MOST_PREMISES)]
        if len(some) < 2:
            break
        whole = Lemma(conjunction(map(_as_concept, some)), premises=some, is_recap=True)
        premises = [each for each in premises if each not in some] + [whole]
    return premises


def _as_concept(premise: Lemma) -> Concept:
    """Return what a premise says of everything, or None if no concept can say it."""
    match premise.conclusion:
        case SubClassOf(sub, sup):
            return disjunction([negation(sub), sup])
        case DisjointClasses(operands):
            return disjunction(map(negation, operands))
    return None
