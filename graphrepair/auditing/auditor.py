"""The probability that each mapping is right, and the reasons for it."""

from collections.abc import Collection, Set

from graphrepair.auditing.claims import Claims, with_partner
from graphrepair.auditing.competition import Conflicts, Rivalry
from graphrepair.auditing.conservativity import Conservativity
from graphrepair.auditing.locality import Locality
from graphrepair.auditing.names import Names
from graphrepair.auditing.naming import Naming, silence
from graphrepair.auditing.properties import Properties
from graphrepair.auditing.signals import Observation, Signal
from graphrepair.auditing.structure import Structure
from graphrepair.auditing.weights import MODEL
from graphrepair.graph.integrated import IntegratedGraph
from graphrepair.model.alignment import Mapping
from graphrepair.model.problem import Problem
from graphrepair.reasoning.budgets import Budgets
from graphrepair.runtime.deadline import check_time
from graphrepair.syntax.labels import Labels

# A signal that moves the log-odds by less is not worth a curator's reading.
_NOTABLE = 0.1
# These are told whatever they weigh: the names, so that there is always a reason, and what a mapping does.
_ALWAYS_TOLD = frozenset({Signal.ALIKE_NAMES, Signal.SILENT_NAMES, Signal.NEW_SUBSUMPTIONS, Signal.CONFLICT})
_BASE = Observation(Signal.BASE, 1.0, None)


class Auditor:
    """Weighs the signals of a problem's mappings, which are named by their index.

    `active` are the statements that are on. `conflicts` are the known ones, as sets of mappings, and `removed` are the
    mappings that the default repair removes.
    """

    def __init__(
        self,
        problem: Problem,
        graph: IntegratedGraph,
        active: Set[int],
        conflicts: Collection[frozenset[int]],
        removed: Set[int],
        budgets: Budgets,
    ) -> None:
        self._mappings = problem.mappings
        names, structure = Names(problem, budgets), Structure(problem, graph, budgets)
        self._claims = claims = Claims(problem, names, active, removed)
        self._observers = (
            Naming(problem, names, structure, claims).observe,
            Locality(names, structure, claims, budgets).observe,
            Conservativity(structure, claims, budgets).observe,
            Properties(structure, claims, budgets).observe,
            Rivalry(problem, claims).observe,
        )
        self._conflicts = Conflicts(problem, conflicts, removed)
        self._observations: dict[int, list[Observation]] = {}

    def probability(self, index: int) -> float:
        """Return the probability that the mapping is right, strictly between 0 and 1."""
        return MODEL.probability(self.values(index))

    def values(self, index: int) -> dict[Signal, float]:
        """Return the value of each signal that was observed. Those of the two ends add up."""
        values: dict[Signal, float] = {}
        for signal, value, _, _ in self._observed(index):
            values[signal] = values.get(signal, 0.0) + value
        return values

    def signals(self, index: int, labels: Labels) -> tuple[str, ...]:
        """Return the reasons for a probability: first those against the mapping, and the weightiest of each first."""
        told, weights = [], MODEL.weights_for([each.signal for each in self._observed(index)])
        for signal, value, sentence, better in self._observed(index):
            effect = weights[signal] * value
            if sentence and (abs(effect) >= _NOTABLE or better or signal in _ALWAYS_TOLD):
                told.append((signal is Signal.SILENT_NAMES, effect > 0, -abs(effect), sentence(labels)))
        return tuple([each[-1] for each in sorted(told)])

    def better_partner(self, index: int) -> Mapping | None:
        """Return the mapping with one end replaced by an entity that fits the other end better, if there is one."""
        found = [(MODEL.weights[each.signal], each.better) for each in self._observed(index) if each.better]
        return with_partner(self._mappings[index], *min(found)[1]) if found else None

    def _observed(self, index: int) -> list[Observation]:
        """Observe a mapping only when it is first asked about, so that two processes can share the work."""
        if index in self._observations:
            return self._observations[index]
        check_time()
        found = [_BASE, *self._conflicts.observe(index)]
        if claim := self._claims.of.get(index):
            for observe in self._observers:
                found += observe(claim)
        elif self._mappings[index].subject == self._mappings[index].object:
            found.append(silence("both ends are one and the same"))
        else:
            found.append(silence("it pairs no two named entities, so only conflicts can speak against it"))
        self._observations[index] = found
        return found
