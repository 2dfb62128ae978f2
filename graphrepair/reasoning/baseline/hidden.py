"""The search for new conflicts that known ones hide.

A minimal conflict holds no other, so it lies in a maximal set of mappings that holds no known one. Such sets multiply
with every fault of an alignment. They are therefore taken in one region at a time: the module of one unsatisfiable
entity, one cycle of merged classes, or the detours of one class to its new superclasses. A SAT solver proposes them, as
in MARCO, until none is left.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Set
from functools import partial
from typing import NamedTuple, TypeAlias

from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.baseline.asking import Asker
from graphrepair.reasoning.baseline.family import Family
from graphrepair.reasoning.baseline.relevance import Relevance
from graphrepair.reasoning.hierarchy import Region
from graphrepair.reasoning.locality.parts import AxiomPart
from graphrepair.reasoning.locality.upwards import Upwards
from graphrepair.reasoning.protocol import ConflictSet
from graphrepair.reasoning.sat import solve_in_slices
from graphrepair.reasoning.whole_mappings import ByMappings, WholeMappings
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import log, ran_out
from graphrepair.syntax.wording import counted

# What a turn counts as at least, in the unit of `Budgets.baseline_work`, and the solver's dead ends in one.
_TURN, _DEAD_ENDS = 50, 100


class Novelty(NamedTuple):
    """What the baseline did not have. A conflict can only be new through one of these."""

    mappings: frozenset[int]  # with a new direction that some conflict may need
    parts: frozenset[AxiomPart]  # of statements and of axioms
    entities: frozenset[str]  # any of whose conflicts may be new
    regions: list[Region]  # of merges and new subsumptions


class _Answer(NamedTuple):
    conflicts: list[ConflictSet]
    frontier: Set[int]  # without a conflict: the mappings that are off, of which a new conflict needs one
    work: int


# Yields the work of each turn, and ends once its region has no conflict left to find.
_Turns: TypeAlias = Iterator[int]


class HiddenSearch:
    """Looks for a new conflict for each new mapping that is in none yet. `new_among` tells which are new."""

    def __init__(
        self,
        reasoning: Reasoning,
        active: Set[int],
        asker: Asker,
        novelty: Novelty,
        new_among: Callable[[ByMappings], Iterable[frozenset[int]]],
    ) -> None:
        self._reasoning = reasoning
        self._problem = reasoning.detectors.problem
        self._whole = WholeMappings(reasoning.detectors, active)
        self._active = active
        self._asker = asker
        self._novelty = novelty
        self._new_among = new_among
        self._known, self._new = Family(), Family()
        self._blamed: set[int] = set()  # the mappings of the new conflicts

    def run(self, relevance: Relevance, entities: Iterable[str]) -> bool:
        """Search the modules of these entities and the new regions. Return whether the budget was enough.

        Half the work goes to beginning further regions, and half to those begun, in turn. So neither a hard region nor
        a great number of them can keep the search from a conflict in the others.
        """
        detectors = self._reasoning.detectors
        self._learn(detectors.found.values())
        modules = Upwards(relevance.needed)
        waiting = deque(map(self._hierarchy_turns, self._novelty.regions))
        waiting.extend(self._entity_turns(modules, entity) for entity in entities)
        log.info("Searching %s for conflicts that the baseline's hide.", counted(len(waiting), "region"))
        begun: deque[_Turns] = deque()
        work, lead = detectors.budgets.baseline_work, 0  # `lead` is how much more the first turns have had
        while (waiting or begun) and work > 0:
            check_time()
            if self._novelty.mappings and self._novelty.mappings <= self._blamed:
                return True
            is_first = bool(waiting) and (lead <= 0 or not begun)
            region = (waiting if is_first else begun).popleft()
            if (spent := next(region, None)) is not None:
                begun.append(region)
                work -= _TURN + spent
                lead += spent if is_first else -spent
        if waiting or begun:
            ran_out("baseline_work", "a new conflict may be hidden behind those of the baseline")
        return not waiting and not begun

    def _entity_turns(self, modules: Upwards, entity: str) -> _Turns:
        def is_novel(parts: Iterable[AxiomPart]) -> bool:
            return entity in self._novelty.entities or not self._novelty.parts.isdisjoint(parts)

        def ask(mappings: Set[int]) -> _Answer:
            parts, frontier = modules.module([entity], self._whole.statements_of(mappings))
            statements = _statements_in(parts)
            conflict = self._asker.conflict_of(entity, statements) if statements and is_novel(parts) else None
            return _Answer([conflict] if conflict else [], self._problem.mappings_in(frontier), len(parts))

        whole = modules.module([entity], self._active).parts
        region = self._problem.mappings_in(_statements_in(whole)) if is_novel(whole) else frozenset()
        size = len(whole)
        del whole  # thousands of these searches may be waiting for their turn
        turns = self._turns(region, ask)
        yield size + next(turns, 0)
        yield from turns

    def _hierarchy_turns(self, part: Region) -> _Turns:
        region = self._problem.mappings_in(part.statements)
        detector = next(each for each in self._reasoning.detectors.cheap if each.name == part.detector)

        def ask(mappings: Set[int]) -> _Answer:
            switch_of = {each: self._problem.mapping_index(each) for each in self._whole.statements_of(mappings)}
            conflicts = self._reasoning.detectors.record(detector.conflicts(switch_of).conflicts)
            return _Answer(conflicts, region - mappings, (len(switch_of) + len(part.axioms)) * (1 + len(conflicts)))

        return self._turns(region, ask)

    def _turns(self, region: frozenset[int], ask: Callable[[Set[int]], _Answer]) -> _Turns:
        """Ask about one maximal set without a known conflict after another. Variable i + 1 is the i-th mapping."""
        if not region or self._is_settled(region):
            return
        from pysat.solvers import Solver

        fresh = region & self._novelty.mappings
        order = sorted(region, key=lambda each: (each not in fresh, -self._problem.mappings[each].confidence, each))
        variable = {mapping: number for number, mapping in enumerate(order, 1)}
        own, seen = Family(), 0
        with Solver(name="minisat22") as solver:
            solver.set_phases(list(variable.values()))
            solve = partial(solve_in_slices, solver, (), range(1), conflicts=_DEAD_ENDS)
            while not self._is_settled(region):
                before = len(own.sets)
                further = filter(region.issuperset, self._known.sets[seen:]) if seen else self._known.within(region)
                for conflict in further:
                    own.add(conflict)
                    solver.add_clause([-variable[each] for each in conflict])
                seen = len(self._known.sets)
                work = len(region) + len(own.sets) - before + len(own.sets) // _TURN
                if (is_satisfiable := solve()) is False:
                    return
                if is_satisfiable:
                    chosen = (order[number - 1] for number in solver.get_model() if number > 0)
                    answer = ask(own.grown(chosen, order))
                    self._learn(answer.conflicts)
                    if not answer.conflicts:
                        if not answer.frontier:
                            return
                        solver.add_clause([variable[each] for each in answer.frontier])
                    work += answer.work
                yield work

    def _is_settled(self, region: frozenset[int]) -> bool:
        """Tell whether the region's new mappings are all in new conflicts or, if it has none, it has a new conflict."""
        fresh = region & self._novelty.mappings
        return fresh <= self._blamed if fresh else any(self._new.within(region))

    def _learn(self, conflicts: Iterable[ConflictSet]) -> None:
        found = {self._whole.mappings_of(conflict): conflict for conflict in conflicts}
        for mappings in found:
            self._known.add(mappings)
        for mappings in self._new_among(found):
            self._new.add(mappings)
            self._blamed |= mappings


def _statements_in(parts: Iterable[AxiomPart]) -> frozenset[int]:
    return frozenset([part.statement for part in parts if part.statement is not None])
