"""A class that only the mappings put under another class of its ontology: a path between the two in the graph."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Set
from functools import cache, partial

from graphrepair.graph.integrated import NO_STATEMENT, Arc, IntegratedGraph
from graphrepair.graph.nodes import NodeKind
from graphrepair.graph.paths import Path
from graphrepair.integration.ownership import Owner
from graphrepair.model.gaps import Gap
from graphrepair.model.macros import is_coined
from graphrepair.model.vocabulary import OWL
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.hierarchy import Admit, HierarchyDetector, Region, Subsumption, statements_by_switch
from graphrepair.reasoning.minimising import minimal_sublist
from graphrepair.reasoning.protocol import ConflictSet, Listed, Listing, SwitchOf
from graphrepair.reasoning.subsumptions.detours import DetourFinder, Detours
from graphrepair.reasoning.subsumptions.sources import Conservativity, Status
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import ran_out


class SubsumptionDetector(HierarchyDetector):
    """Finds the sets of statements that bring a new subsumption between two classes with one owner.

    Fewer statements bring no further one. So the detours are found and judged once, with all `active` statements on,
    and every later question is about those alone.
    """

    name = "subsumption"

    def __init__(
        self, graph: IntegratedGraph, active: Set[int], conservativity: Conservativity, budgets: Budgets
    ) -> None:
        self.graph = graph
        self.conservativity = conservativity
        self._budgets = budgets
        found = list(self._all_detours(active))
        self._status = conservativity.judge(self._pair(each.start, end) for each in found for end in each.ends)
        self._new = list(self._narrowed(found, Status.NEW))
        self._undecided = list(self._narrowed(found, Status.UNDECIDED))
        # Places in `_new`, by the statements that the detours begin with, and by all that they have.
        self._beginning = _places([lead[-1] for lead in each.leads] for each in self._new)
        self._having = _places(each.arcs() for each in self._new)

    def conflicts(self, switch_of: SwitchOf) -> Listing:
        """List the minimal sets of switches that bring a new subsumption, each with all its statements."""
        return self._listing(self._paths(switch_of.keys()), switch_of)

    def conflicts_with(self, statements: Collection[int], switch_of: SwitchOf) -> list[ConflictSet]:
        paths = (path for place in _among(self._having, statements) for path in self._new[place].paths(switch_of))
        return self._listing(paths, switch_of).conflicts

    def paths(self, conflict: ConflictSet) -> tuple[Path]:
        """Return the path from the conflict's entity to its new superclass."""
        pair = conflict.entity, conflict.new_superclass
        return (min((path for path in self._paths(conflict.statements) if self._ends(path) == pair), key=len),)

    def regions(self, active: Set[int]) -> list[Region]:
        """Return, for each class, all that its detours to new superclasses are made of."""
        return [
            Region(
                self.name,
                frozenset(arc.statement for arc in each.arcs() if arc.statement in active),
                frozenset(axiom for arc in each.arcs() for axiom in arc.axioms),
                subsumptions=subsumptions,
            )
            for each in self._new
            if (subsumptions := frozenset(map(self._ends, each.paths(active))))
        ]

    def admission(self, also: Admit | None = None) -> Admit:
        on: set[int] = set()
        reached: list[set[int]] = [set() for _ in self._new]  # so that each try costs only what it changes

        def admit(statements: Collection[int]) -> bool:
            on.update(statements)
            arcs = [arc for each in statements for arc in self.graph.mapping_arcs.get(each, ())]
            grown: dict[int, set[int]] = {}
            for place in _among(self._having, statements):
                if (nodes := self._new[place].further(reached[place], arcs, on)) is None:
                    break
                grown[place] = nodes
            else:
                if also is None or also(statements):
                    for place, nodes in grown.items():
                        reached[place] |= nodes
                    return True
            on.difference_update(statements)
            return False

        return admit

    def ignored(self, active: Set[int]) -> Mapping[str, int]:
        count = len(self.undecided(active))
        return {Gap.SUBSUMPTION: count} if count else {}

    def is_violated(self, active: Set[int]) -> bool:
        """Tell whether these statements bring a new subsumption."""
        return any(self._paths(active))

    def is_undecided(self, subsumption: Subsumption) -> bool:
        """Tell whether the statements bring this subsumption, and it is not known whether it is new."""
        return self._status.get(subsumption) is Status.UNDECIDED

    def undecided(self, active: Set[int]) -> set[Subsumption]:
        """Return the subsumptions that these statements bring, and that the sources may or may not entail."""
        return {self._ends(path) for each in self._undecided for path in each.paths(active)}

    def _all_detours(self, active: Set[int]) -> Iterator[Detours]:
        nodes, finder = self.graph.nodes, DetourFinder(self.graph, active)

        @cache
        def owners(node: int) -> frozenset[Owner]:
            key, kind, _, _ = nodes[node]
            is_own = kind == NodeKind.CLASS and not key.startswith(OWL) and not is_coined(key)
            return self.conservativity.ownership.owners(key) if is_own else frozenset()

        def belongs(owner: Owner, node: int) -> bool:
            return owner in owners(node)

        for node in range(len(nodes) if active else 0):
            check_time()
            for owner in sorted(owners(node), key=str):
                if detours := finder.detours(node, partial(belongs, owner)):
                    yield detours

    def _narrowed(self, found: Iterable[Detours], wanted: Status) -> Iterator[Detours]:
        for each in found:
            check_time()
            if ends := [end for end in each.ends if self._status[self._pair(each.start, end)] is wanted]:
                yield each.ending_in(ends)

    def _paths(self, on: Set[int]) -> Iterator[Path]:
        """Yield detours to new superclasses under these statements, and none only if there is none."""
        return (path for place in _among(self._beginning, on) for path in self._new[place].paths(on))

    def _listing(self, paths: Iterable[Path], switch_of: SwitchOf) -> Listing:
        statements_of = statements_by_switch(switch_of)
        is_violated = cache(self.is_violated)
        found: dict[frozenset[int], ConflictSet] = {}
        for path in paths:
            check_time()
            switches = sorted({switch_of[arc.statement] for arc in path if arc.statement != NO_STATEMENT})
            if (whole := statements_of(switches)) in found:
                continue
            needed = statements_of(minimal_sublist(switches, lambda some: is_violated(statements_of(some))))
            if needed in found:
                continue
            if len(found) > self._budgets.subsumption_conflicts:
                ran_out("subsumption_conflicts", "further conflicts wait for the next round")
                return Listing(list(found.values()), Listed.TRUNCATED)
            sub, sup = self._ends(path if needed == whole else next(self._paths(needed)))
            found[needed] = ConflictSet(needed, sub, self.name, new_superclass=sup)
        return Listing(list(found.values()))

    def _ends(self, path: Path) -> Subsumption:
        return self._pair(path[0].tail, path[-1].head)

    def _pair(self, sub: int, sup: int) -> Subsumption:
        return self.graph.nodes[sub].key, self.graph.nodes[sup].key


def _places(groups: Iterable[Iterable[Arc]]) -> dict[int, list[int]]:
    """Return, for each statement, the places of the groups that have an arc of it."""
    places = defaultdict(list)
    for place, arcs in enumerate(groups):
        for statement in {arc.statement for arc in arcs} - {NO_STATEMENT}:
            places[statement].append(place)
    return dict(places)


def _among(places: Mapping[int, list[int]], statements: Iterable[int]) -> list[int]:
    """Return the places of any of these statements, in order."""
    return sorted({place for statement in statements for place in places.get(statement, ())})
