"""All that is wrong with the sources of a job: their roots, grouped by what they have in common."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from graphrepair.model.axioms import AnyAxiom, Axiom
from graphrepair.model.expressions import sort_key
from graphrepair.model.signature import is_link
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.protocol import Detector
from graphrepair.reasoning.sources.roots import Justification, find_roots, justification_of, justified_by, root_within
from graphrepair.reasoning.sources.slips import UNION_SLIPS, Slip, SlipSpotter, Spotted


class Root(NamedTuple):
    """A root with its justification, and the slip that shows in that."""

    justification: Justification
    spotted: Spotted | None
    derives_from: str | None = None  # set where a derived entity stands in the place of its root


class Group(NamedTuple):
    """Roots that share a cause: a slip, or else some axioms."""

    slip: Slip | None
    roots: list[Root]
    likewise: Sequence[Spotted] = ()  # of a slip that recurs, the further places where it is in no root's justification

    @property
    def entities(self) -> list[str]:
        return [root.justification.entity for root in self.roots]

    @property
    def mistaken(self) -> list[Spotted]:
        """The places of the slip, if it is one that tells the wrong axioms from the others."""
        spotted = (root.spotted for root in self.roots if root.spotted and root.spotted.slip in UNION_SLIPS)
        return list(dict.fromkeys(spotted))

    @property
    def shared(self) -> list[AnyAxiom]:
        """The axioms that are in every justification."""
        first, *others = (root.justification.axioms for root in self.roots)
        return [axiom for axiom in first if all(axiom in each for each in others)]


class SourceFaults(NamedTuple):
    groups: list[Group]
    own_axioms: frozenset[Axiom]  # as in `Roots`
    is_cut_short: bool


def source_faults(reasoning: Reasoning, further: Sequence[Justification] = ()) -> SourceFaults:
    """Find and group the roots. `further` are those that a detector outside the cascade has found."""
    detectors, facts = reasoning.detectors, reasoning.facts
    by_facts = facts.unsatisfiable(frozenset()) if facts else frozenset()
    roots = find_roots(reasoning, detectors.unsatisfiable_in_sources - by_facts)
    found = {each.entity: each for each in roots.found}
    inconsistencies = []
    if facts:
        found = {each.entity: each for each in roots_by(facts, by_facts, reasoning)} | found
        proofs = (each for each in facts.inconsistencies_of_sources() if each.entity not in found)
        inconsistencies = [Justification(each.entity, each.axioms, facts.name, True) for each in proofs]
    spotter = _spotter(reasoning)
    every = [*inconsistencies, *(found[entity] for entity in sorted(found)), *further]
    groups = _grouped([Root(each, spotter.spot(each)) for each in every])
    return SourceFaults([_with_habit(group, spotter) for group in groups], *roots[1:])


def narrowed_to(entities: Iterable[str], faults: SourceFaults, reasoning: Reasoning) -> SourceFaults:
    """Return a justification of each of these entities, be it a root or derived, beside the inconsistencies."""
    roots = [root for group in faults.groups for root in group.roots]
    known = {root.justification.entity: root for root in roots if not root.justification.is_inconsistency}
    found = [root for root in roots if root.justification.is_inconsistency]
    spotter = _spotter(reasoning)
    for entity in entities:
        if entity in known:
            found.append(known[entity])
        elif own := justification_of(entity, reasoning):
            root = root_within(own, reasoning.detectors.budgets)
            if not root.is_inconsistency:
                found.append(Root(own, spotter.spot(root), None if root.entity == entity else root.entity))
    return SourceFaults(_grouped(found), faults.own_axioms, False)


def roots_by(detector: Detector, entities: Iterable[str], reasoning: Reasoning) -> list[Justification]:
    """Find roots among entities that only this detector shows to be unsatisfiable in the sources."""
    budgets = reasoning.detectors.budgets
    proofs = filter(None, (justified_by(detector, entity) for entity in sorted(entities)[: budgets.source_roots]))
    roots = {root.entity: root for root in (root_within(each, budgets) for each in proofs)}.values()
    sets = [frozenset(root.axioms) for root in roots]
    return [root for root, own in zip(roots, sets, strict=True) if not any(other < own for other in sets)]


def _spotter(reasoning: Reasoning) -> SlipSpotter:
    detectors = reasoning.detectors
    return SlipSpotter(detectors.problem.axioms, detectors.unsatisfiable_in_sources, detectors.budgets)


def _with_habit(group: Group, spotter: SlipSpotter) -> Group:
    """Add the slip's other places if it does harm in several, as it is then the authors' habit."""
    known = set(group.mistaken)
    if group.slip is None or len(known) < 2:
        return group
    return group._replace(likewise=[each for each in spotter.everywhere(group.slip) if each not in known])


def _grouped(roots: Sequence[Root]) -> list[Group]:
    """Put the roots of one slip together. Any other goes with those that share its commonest axiom but a link."""
    uses = Counter(axiom for root in roots if not root.spotted for axiom in root.justification.axioms)
    groups: dict[tuple[Slip | None, bool, Any], list[Root]] = defaultdict(list)
    for root in roots:
        justification, spotted, _ = root
        pivot: Any = None
        if spotted is None:
            pivot = min(justification.axioms, key=lambda axiom: (is_link(axiom), -uses[axiom], sort_key(axiom)))
        elif spotted.slip in (Slip.OVERRIDDEN_VALUE, Slip.CARDINALITIES):
            pivot = spotted.about
        elif spotted.slip not in (*UNION_SLIPS, Slip.STATED_EMPTY):
            pivot = spotted.suspects[0]
        groups[spotted.slip if spotted else None, justification.is_inconsistency, pivot].append(root)
    return [Group(slip, members) for (slip, _, _), members in groups.items()]
