"""What it costs to remove an ontology's axiom, on the scale of `evidence.cost`.

There a mapping of like names costs 1, or 0.5 between properties, and one whose names have little in common under 0.2.
So any axiom or slip costs more than a doubtful mapping, and less than three good ones.
"""

from collections.abc import Collection, Iterable

from graphrepair.model import axioms as ax
from graphrepair.model.signature import is_fact, is_link, subjects_of

# The domains of one property, say, are one mistake. So this is what it costs to remove all of them but one.
RECURRING_SLIP = 0.3
SLIP = 0.7
# All the places of a recurring slip together cost no more than this, so that it goes before any other axiom.
HABIT = 1.0
FACT = 1.1
OTHER = 1.15
LINK = 1.3
# Without it a conflict is only out of sight, and so are the next ones.
DISJOINTNESS = 1.45
# Of two axioms of a kind, that about the root itself goes, as less else depends on it.
ABOUT_A_ROOT = -0.05
# The user can rarely change it.
IMPORTED = 1.0


class AxiomCosts:
    """Prices axioms by their kind, and by what they have to do with the roots of the sources.

    Each of `causes` is some roots, with the axioms of each place of the slip that they share.
    """

    def __init__(self, causes: Iterable[tuple[Collection[str], Collection[Collection[ax.AnyAxiom]]]]) -> None:
        self._roots: set[str] = set()
        self._slips: dict[ax.AnyAxiom, float] = {}
        for roots, places in causes:
            self._roots.update(roots)
            for axioms in places:
                cost = min(RECURRING_SLIP, HABIT / len(places)) if len(places) > 1 else SLIP
                self._slips |= dict.fromkeys(axioms, cost / max(len(axioms) - 1, 1))

    def __call__(self, axiom: ax.AnyAxiom, *, is_imported: bool) -> float:
        return self._slips.get(axiom, self._by_kind(axiom)) + IMPORTED * is_imported

    def _by_kind(self, axiom: ax.AnyAxiom) -> float:
        if is_fact(axiom):
            return FACT
        cost = LINK if is_link(axiom) else DISJOINTNESS if axiom.tag.startswith("Disjoint") else OTHER
        return cost + ABOUT_A_ROOT * (not self._roots.isdisjoint(subjects_of(axiom)))
