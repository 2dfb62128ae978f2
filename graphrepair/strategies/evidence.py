"""The default strategy: remove the set of whole mappings that has the least evidence in its favour."""

from collections.abc import Mapping, Set
from typing import NamedTuple

from graphrepair.model.axioms import DisjointClasses, SubClassOf
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import ran_out
from graphrepair.strategies.axiom_costs import RECURRING_SLIP
from graphrepair.strategies.greedy import budget_warning, repair_greedily
from graphrepair.strategies.hitting import HittingSet, cheapest_hitting_set, conflicts_by_member, irredundant
from graphrepair.strategies.protocol import Diagnosis
from graphrepair.strategies.search import ConflictSearch
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.manchester.writer import axiom_text

# What an entity with no name is taken to agree by: between a guess and a match, so that confidence decides.
_UNKNOWN_AGREEMENT = 0.75
# Unrelated words are up to so much alike. Where facts take part, confidence decides among such mappings.
_CHANCE_AGREEMENT = 0.4
# The mappings between individuals together weigh at most as much as so many between classes. Otherwise the few wrong
# ones among thousands would outweigh the right class mapping that shows them up.
_ALL_IDENTITIES = 10
_PRECISION = 10**6
# Room in an integer cost for P1 to count removals among sets of one cost.
_MOST_REMOVALS = 2**20
# One obsolete end less makes a mapping dearer by this factor, which is more than any set of mappings adds up to.
_TIER = 2**64

Conflicts = Mapping[int, Set[frozenset[int]]]


def cost(agreement: float, confidence: float, *, of_classes: bool) -> float:
    """Return what it costs to remove a mapping, from how well its names agree and its relative confidence.

    Only names that nearly match say much. Those of properties say less, as they leave domain and range open.

    >>> round(cost(1.0, 1.0, of_classes=True), 2), round(cost(0.5, 1.0, of_classes=True), 2)
    (1.02, 0.08)
    """
    return (0.02 + agreement**4) * (0.5 + 0.5 * confidence) * (1.0 if of_classes else 0.5)


class _Costs(dict[int, int]):
    """What it costs to remove each switch. Only those in a conflict are ever priced."""

    def __init__(self, search: ConflictSearch) -> None:
        self._problem = search.problem
        self._obsolescence = search.obsolescence
        self._lowest_tier = search.obsolescence.greatest
        self._lexicon = search.lexicon
        self._strongest = max((mapping.confidence for mapping in search.problem.mappings), default=0.0)
        self._least_agreement = _CHANCE_AGREEMENT if search.problem.facts else 0.0
        identities = sum(bool(each.fact) and each.mapping is not None for each in search.problem.statements)
        self._share_of_identity = _ALL_IDENTITIES / max(identities, _ALL_IDENTITIES)
        self.agreement: dict[int, float | None] = {}

    def __missing__(self, switch: int) -> int:
        statement, mapping = self._problem.statements[switch], self._problem.mapping_of(switch)
        agreement = self.agreement[switch] = self._lexicon.agreement(*mapping[:2]) if mapping else None
        price = cost(
            _UNKNOWN_AGREEMENT if agreement is None else max(agreement, self._least_agreement),
            max(mapping.confidence, 0.0) / self._strongest if mapping and self._strongest > 0 else 1.0,
            of_classes=bool(statement.fact) or isinstance(statement.axiom, SubClassOf | DisjointClasses),
        )
        price = statement.cost if mapping is None else price * self._share_of_identity if statement.fact else price
        tier = self._lowest_tier - self._obsolescence[switch]
        self[switch] = (round(price * _PRECISION) * _MOST_REMOVALS + 1) * _TIER**tier
        return self[switch]

    def facts(self, switch: int) -> str:
        if self._problem.mapping_of(switch) is None:
            return f"cost {self._problem.statements[switch].cost:.3g}"
        agreement = self.agreement[switch]
        names = "no names to compare" if agreement is None else f"names {agreement:.0%} alike"
        return f"{names}, confidence {self._problem.weight(switch):g}"


class _Removed(NamedTuple):
    switches: frozenset[int]
    optimal: bool
    warning: str  # for one that is not optimal


def by_evidence(search: ConflictSearch) -> Diagnosis:
    """Remove a cheapest hitting set of the conflicts, and name for each removal the mapping that was next in line."""
    costs = _Costs(search)
    removed, optimal, warning = _cheapest(search, costs)
    own = conflicts_by_member(search.conflicts)
    labels = Labels(search.problem.ontologies)
    kept = (
        "the mappings that were" if all(each.mapping is not None for each in search.problem.statements) else "what was"
    )
    why = "It is part of the cheapest repair" if optimal else f"It conflicts with {kept} kept"
    reasons = {}
    for switch in sorted(removed, key=lambda switch: (-len(own[switch]), costs[switch], switch)):
        reasons[switch] = search.obsolescence.explain(switch, f"{why} ({costs.facts(switch)}).")
        if rivals := _stand_ins(switch, removed, own):
            rival = min(rivals, key=lambda other: (costs[other], other))
            mapping, axiom = search.problem.mapping_of(rival), search.problem.statements[rival].said
            text = labels.mapping_text(mapping) if mapping else axiom_text(axiom, labels.qualified)
            tie = "; the principles settled the tie" if costs[rival] == costs[switch] else ""
            reasons[switch] += f" Next in line was {text} ({costs.facts(rival)}){tie}."
    return Diagnosis(reasons, optimal, warnings=(warning,) if warning and not optimal else ())


def cheapest_removal(search: ConflictSearch) -> frozenset[int]:
    """Return the switches that `by_evidence` removes, without the reasons."""
    return _cheapest(search, _Costs(search)).switches


def _cheapest(search: ConflictSearch, costs: _Costs) -> _Removed:
    if (earlier := search.earlier_removal) is not None:
        greedy = repair_greedily(search, sorted(search.switches.removable, key=lambda s: (s in earlier, -costs[s], -s)))
        return _Removed(frozenset(greedy.removed), False, budget_warning(greedy.untried))
    solved: dict[frozenset[frozenset[int]], HittingSet] = {}
    best, slips = HittingSet(frozenset(), True), _countless_slips(search)

    def afresh() -> frozenset[int]:
        nonlocal best
        best = cheapest_hitting_set(filter(slips.isdisjoint, search.conflicts), costs, search.budgets, solved)
        best = best if slips else best._replace(chosen=_settle_ties(search, costs, best.chosen))
        return best.chosen | slips

    if (is_settled := search.settle(afresh)) and not slips:
        return _Removed(best.chosen, best.optimal, budget_warning())
    order = sorted(search.switches.removable, key=lambda s: (s in slips, s in best.chosen, -costs[s], -s))
    greedy = repair_greedily(search, order, best.chosen | slips if slips else None)
    is_as_planned = is_settled and best.optimal and not greedy.untried
    return _Removed(frozenset(greedy.removed), False, "" if is_as_planned else budget_warning(greedy.untried))


def _countless_slips(search: ConflictSearch) -> frozenset[int]:
    """Return the axioms of the recurring slips if they are too many to weigh, as any two of them may be a conflict.

    The rest is then chosen as if they were gone, and they come back as far as they can.
    """
    slips = frozenset(s for s in search.switches.removable if search.problem.statements[s].cost <= RECURRING_SLIP)
    if len(slips) <= search.budgets.weighed_slips:
        return frozenset()
    ran_out("weighed_slips", "a recurring slip goes before anything else")
    return slips


def _stand_ins(switch: int, removed: Set[int], own: Conflicts) -> frozenset[int]:
    """Return the others that are in every known conflict which this switch alone breaks."""
    alone = [conflict for conflict in own[switch] if len(conflict.intersection(removed)) == 1]
    return frozenset.intersection(*alone) - {switch} if alone else frozenset()


def _settle_ties(search: ConflictSearch, costs: _Costs, chosen: frozenset[int]) -> frozenset[int]:
    """Among stand-ins of one cost, take the one in most conflicts, with fewest common closures, of lowest weight."""
    own = conflicts_by_member(search.conflicts)

    def closures(switch: int) -> int:
        found = search.paths.closures_of(search.conflicts[conflict] for conflict in own[switch])
        return len(set().union(*(found.get(statement, ()) for statement in search.switches.members[switch])))

    removed = set(chosen)
    for switch in sorted(chosen):
        check_time()
        tied = [switch, *(other for other in _stand_ins(switch, removed, own) if costs[other] == costs[switch])]
        for principle in (lambda each: -len(own[each]), closures, search.weight):
            if len(tied) > 1:
                scores = dict(zip(tied, map(principle, tied), strict=True))
                tied = [each for each in tied if scores[each] == min(scores.values())]
        removed.remove(switch)
        removed.add(min(tied))
    order = search.obsolescence.worst_first(removed)
    return frozenset(irredundant(order, search.conflicts)) if removed != chosen else chosen
