"""Which subsumptions between two classes of one ontology are new, and which the sources have already."""

from collections.abc import Callable, Iterable, Mapping
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from graphrepair.integration.ownership import Ownership
from graphrepair.model.gaps import Gap
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.graph.queries import GraphQueries
from graphrepair.reasoning.hierarchy import Subsumption
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import ran_out


class Status(Enum):
    """How a subsumption stands to the sources."""

    OWN = auto()  # they entail it, or one of its classes is unsatisfiable in them
    NEW = auto()
    UNDECIDED = auto()  # it may be either, and so no statement is blamed for it


class Conservativity(NamedTuple):
    """What a hierarchy is held to. It speaks of IRIs, and so serves every problem that is made from the first."""

    ownership: Ownership
    judge: Callable[[Iterable[Subsumption]], Mapping[Subsumption, Status]]


class SourceHierarchy:
    """Judges subsumptions by the graph, and by the tableau where the graph leaves an axiom out.

    It does so under either logic, since a weaker one would here blame more and not less.
    """

    def __init__(self, queries: GraphQueries, budgets: Budgets) -> None:
        self._queries = queries
        self._budgets = budgets
        self._probes_left = budgets.subsumption_probes
        self._known: dict[Subsumption, Status] = {}

    def judge(self, subsumptions: Iterable[Subsumption]) -> Mapping[Subsumption, Status]:
        """Return the status of at least these subsumptions."""
        doubted = self._beyond_the_graph(sorted(set(subsumptions) - self._known.keys()))
        graph = self._queries.graph
        if graph.says_everything or graph.ignored.keys() <= {Gap.MAPPING}:
            self._known |= dict.fromkeys(doubted, Status.NEW)
            return self._known
        asked = doubted[: self._probes_left]
        self._probes_left -= len(asked)
        if len(asked) < len(doubted):
            ran_out("subsumption_probes", "no mapping is blamed for further subsumptions")
        self._known |= dict.fromkeys(doubted, Status.UNDECIDED)
        if asked:
            from graphrepair.reasoning.entailment import entailments

            entailed, undecided = entailments(self._queries.problem, asked, self._budgets)
            self._known |= {each: Status.OWN if each in entailed else Status.NEW for each in set(asked) - undecided}
        return self._known

    def _beyond_the_graph(self, subsumptions: list[Subsumption]) -> list[Subsumption]:
        """Note those that the graph shows to be the sources' own, and return the rest."""
        graph, rest = self._queries.graph, []
        empty = self._queries.unsatisfiable_nodes(frozenset()) if subsumptions else frozenset()
        ancestors = lru_cache(maxsize=1)(graph.ancestors)  # they come sorted by subclass
        for subsumption in subsumptions:
            check_time()
            sub, sup = (graph.index[each] for each in subsumption)
            if sub in empty or sup in empty or sup in ancestors(sub):
                self._known[subsumption] = Status.OWN
            else:
                rest.append(subsumption)
        return rest
