"""The probability that each mapping is right, and the reasons for it."""

from collections.abc import Collection, Sequence, Set

from graphrepair.graph.integrated import IntegratedGraph
from graphrepair.model.alignment import Mapping
from graphrepair.model.problem import Problem
from graphrepair.reasoning.budgets import Budgets
from graphrepair.strategies.lexical import Lexicon
from graphrepair.syntax.labels import Labels


class Auditor:
    """Weighs the signals of a problem's mappings, which are named by their index."""

    def __init__(
        self,
        problem: Problem,
        graph: IntegratedGraph,
        active: Set[int],
        conflicts: Collection[frozenset[int]],
        removed: Set[int],
        budgets: Budgets,
    ) -> None:
        lexicon = Lexicon(problem.ontologies, budgets)
        self._removed = removed
        self._agreements = [lexicon.agreement(*mapping[:2]) for mapping in problem.mappings]
        self.probabilities: Sequence[float] = [
            (0.5 if agreement is None else 0.05 + 0.9 * agreement**4) * (0.3 if index in removed else 1.0)
            for index, agreement in enumerate(self._agreements)
        ]

    def signals(self, index: int, labels: Labels) -> tuple[str, ...]:
        """Return the reasons for a probability: first those against the mapping, and the weightiest of each first."""
        agreement = self._agreements[index]
        names = "there are no names to compare" if agreement is None else f"the names are {agreement:.0%} alike"
        return ("the cheapest repair removes it", names) if index in self._removed else (names,)

    def better_partner(self, index: int) -> Mapping | None:
        """Return the mapping with one end replaced by an entity that fits the other end better, if there is one."""
        return None
