"""Which conflicts are new since a baseline, and which of the baseline's are mended.

Both lists may be samples, so neither is simply taken from the other. A conflict is old if those of its statements that
the baseline had are in conflict by themselves, and were so under the baseline's axioms.
"""

from collections.abc import Iterable, Iterator, Set
from enum import Enum, auto
from functools import cache, cached_property

from graphrepair.integration.fingerprints import axiom_digest, digest, directions_of, is_among, subsumption_digest
from graphrepair.integration.statements import entities_of
from graphrepair.model.axioms import AnyAxiom, Axiom
from graphrepair.model.baseline import Baseline, Judged
from graphrepair.model.logic import Logic, Reasoner
from graphrepair.model.results import Skipped
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.baseline.asking import Asker
from graphrepair.reasoning.baseline.hidden import HiddenSearch, Novelty
from graphrepair.reasoning.baseline.listed import Listed
from graphrepair.reasoning.baseline.mended import Mended, find_mended
from graphrepair.reasoning.baseline.past import past_of
from graphrepair.reasoning.baseline.relevance import Relevance
from graphrepair.reasoning.baseline.unchecked import UncheckedRows
from graphrepair.reasoning.conclusions import victims_of
from graphrepair.reasoning.hierarchy import Region, Subsumption
from graphrepair.reasoning.protocol import FACTS, ConflictSet, Detector
from graphrepair.reasoning.whole_mappings import ByMappings, WholeMappings
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import ran_out

_Statements = frozenset[int]


class Age(Enum):
    """Whether the baseline had a conflict."""

    OLD = auto()
    NEW = auto()
    UNKNOWN = auto()  # the baseline does not tell
    UNASKED = auto()  # the budget ran out first


class Comparer:
    """Compares one job with a baseline. Call `search` first, and again when the job has got a verifier.

    `is_truncated` says that the graph has not listed all its conflicts.
    """

    def __init__(self, baseline: Baseline, reasoning: Reasoning, active: Set[int], *, is_truncated: bool) -> None:
        self.baseline = baseline
        self.has_searched_all = True  # no new conflict can be hidden, but for those beside one that was found
        self.has_seen_new = False
        self._reasoning = reasoning
        self._detectors = reasoning.detectors
        self._problem = reasoning.detectors.problem
        self._whole = WholeMappings(reasoning.detectors, active)
        self._active = active
        self._is_truncated = is_truncated
        self._judged = judged = baseline.judged or Judged(frozenset(), frozenset(), frozenset())
        said = directions_of(self._problem, active)
        # Without a fingerprint, any statement may be old.
        self._old = frozenset(s for s in active if not baseline.judged or is_among(said[s], judged.mappings))
        listed = [each for each in baseline.conflicts if reasoning.merges or not each.merged]
        listed = [each for each in listed if reasoning.subsumptions or not each.new_superclass]
        self._listed = Listed(listed, said, (each for each in said if self._problem.statements[each].fact))
        self._had = cache(lambda axiom: axiom_digest(axiom) in judged.axioms)
        self._asker = Asker(reasoning)
        self._relevance = Relevance(self._problem, active, frozenset(), ())
        self._changed: Set[str] = frozenset()  # the victims that old statements lead to an axiom that is new to them
        self._ages: dict[frozenset[int], Age] = {}

    @property
    def knows_every_conflict(self) -> bool:
        """Whether the detectors have listed all that they can see, so that no conflict hides another."""
        return self._graph_lists_all and not self._relevance.regions

    @property
    def _graph_lists_all(self) -> bool:
        is_verifier_stronger = self._asker.verifier and not self._reasoning.paths.graph.says_everything
        return not (self._detectors.costly or self._is_truncated or is_verifier_stronger)

    def search(self, shown: Set[str] = frozenset(), verifier: Detector | None = None) -> None:
        """Look for new conflicts that others hide, and add them to those found. `shown` is as in `conclude`."""
        self._asker, self._ages, self.has_seen_new = Asker(self._reasoning, verifier), {}, False
        if self.baseline.coherent or not self._detectors.found:
            return
        victims = victims_of(self._detectors, self._active, shown)
        regions = self._reasoning.regions(self._active)
        relevance = self._relevance = Relevance(self._problem, self._active, victims, regions)
        novelty = self._novelty(relevance)
        entities: list[str] = []
        if not self._graph_lists_all:
            nearest = relevance.victims_above((p for p in relevance.needed if p in novelty.parts), relevance.needed)
            entities = [
                each for each in dict.fromkeys(nearest + sorted(novelty.entities)) if each not in relevance.derived
            ]
        self.has_searched_all = True
        if entities or novelty.regions:
            search = HiddenSearch(self._reasoning, self._active, self._asker, novelty, self._new_among)
            self.has_searched_all = search.run(relevance, entities) and not self._asker.left_open

    def ages(self, conflicts: ByMappings) -> dict[frozenset[int], Age]:
        """Tell of each conflict whether it is new. The budget ends the questions only once one of them is."""
        if self.baseline.coherent:
            return dict.fromkeys(conflicts, Age.NEW)
        has_new = any(self._ages.get(each) is Age.NEW for each in conflicts)
        most = self._asker.questions + self._detectors.budgets.baseline_questions
        for ages in self._find_ages({key: each for key, each in conflicts.items() if key not in self._ages}):
            self._ages |= ages
            has_new = has_new or Age.NEW in ages.values()
            if has_new and self._asker.questions > most:
                ran_out("baseline_questions", "further conflicts may be new")
                break
        self.has_seen_new |= has_new
        return {each: self._ages.get(each, Age.UNASKED) for each in conflicts}

    def new_mappings(self, conflicts: Iterable[frozenset[int]]) -> list[int]:
        """Return those mappings of the conflicts that are known to have a new direction."""
        statements = self._whole.statements_of(frozenset().union(*conflicts))
        return sorted(self._problem.mappings_in(statements - self._old))

    def mended(self, skipped: Iterable[Skipped], *, has_all_axioms: bool) -> Mended:
        """Find the baseline's conflicts that no longer hold. `has_all_axioms` is false where a file is missing."""
        rows = UncheckedRows(skipped)
        return find_mended(self.baseline.conflicts, self._listed, self._reasoning, self._asker, rows, has_all_axioms)

    def _novelty(self, relevance: Relevance) -> Novelty:
        baseline, parts = self.baseline, relevance.parts
        entities = frozenset(relevance.victims - baseline.unsatisfiable)
        if baseline.judged is None:  # elsewhere, nothing could be told of what the search finds
            everywhere = baseline.conflicts_exhaustive
            regions = list(relevance.regions) if everywhere else []
            return Novelty(frozenset(), frozenset(), frozenset(relevance.victims) if everywhere else entities, regions)
        new = self._active - self._old
        axioms = [part for part in parts if part.statement is None and not self._had(part.origin)]
        self._changed = entities.union(relevance.victims_above(axioms, (p for p in parts if p.statement not in new)))

        def is_new(region: Region) -> bool:
            is_old = self._had_merged(region.merged, region.axioms) and all(map(self._had_new, region.subsumptions))
            return not (is_old and new.isdisjoint(region.statements))

        return Novelty(
            mappings=self._problem.mappings_in(new & relevance.statements),
            parts=frozenset([*axioms, *(part for part in parts if part.statement in new)]),
            entities=frozenset(relevance.victims) if self._sees_more else entities,
            regions=list(filter(is_new, relevance.regions)),
        )

    def _new_among(self, conflicts: ByMappings) -> list[frozenset[int]]:
        return [mappings for mappings, age in self.ages(conflicts).items() if age is Age.NEW]

    def _find_ages(self, conflicts: ByMappings) -> Iterator[dict[frozenset[int], Age]]:
        """Yield the ages of the conflicts, some after each question."""
        holding: dict[frozenset[int], ConflictSet] = {}  # by mappings, a conflict among their old statements
        mixed: dict[_Statements, list[frozenset[int]]] = {}
        for mappings, conflict in conflicts.items():
            if conflict.statements <= self._old:
                holding[mappings] = conflict
            else:
                mixed.setdefault(self._old_part(mappings), []).append(mappings)
        yield from self._ages_of_old_statements(holding)
        for answers in self._asker.conflicts_in(mixed):
            yield {each: Age.NEW for part, found in answers.items() if not found for each in mixed[part]}
            yield from self._ages_of_old_statements(
                {each: found for part, found in answers.items() if found for each in mixed[part]}
            )

    def _ages_of_old_statements(self, conflicts: ByMappings) -> Iterator[dict[frozenset[int], Age]]:
        """Tell of conflicts among old statements whether they held before, since the axioms may have changed."""
        old = {mappings for mappings, conflict in conflicts.items() if self._is_plainly_old(mappings, conflict)}
        yield dict.fromkeys(old, Age.OLD)
        others: dict[_Statements, list[frozenset[int]]] = {}
        for mappings, conflict in conflicts.items():
            if mappings not in old and _needs_facts(conflict):
                yield {mappings: self._age_with_facts(conflict)}
            elif mappings not in old:
                others.setdefault(self._old_part(mappings), []).append(mappings)
        if others and self.baseline.judged:
            for answers in self._past.conflicts_in(others):
                self._asker.questions += 1
                yield {
                    each: Age.OLD if found else self._age_without_proof(each, conflicts[each])
                    for part, found in answers.items()
                    for each in others[part]
                }
        else:
            yield from (
                {each: self._age_by_lists(each, conflicts[each])} for group in others.values() for each in group
            )

    def _is_plainly_old(self, mappings: frozenset[int], conflict: ConflictSet) -> bool:
        """Tell whether the baseline lists the conflict, or had all that its proof needs."""
        check_time()
        if self._listed.has(self._old_part(mappings)):
            return True
        if self.baseline.judged is None or _needs_facts(conflict):
            return False
        if conflict.merged is not None:
            return self._had_merged((conflict.entity, conflict.merged), self._detectors.justify(conflict))
        if conflict.new_superclass is not None:
            had_it = self._had_new((conflict.entity, conflict.new_superclass))
            return had_it and all(map(self._had, self._detectors.justify(conflict)))
        if conflict.entity not in self.baseline.unsatisfiable or not self._could_find(conflict):
            return False
        return conflict.entity not in self._changed or all(map(self._had, self._detectors.justify(conflict)))

    def _age_with_facts(self, conflict: ConflictSet) -> Age:
        """Judge a conflict that the baseline does not list by its verdicts, as it does not say which facts it had."""
        if self.baseline.consistent is False or conflict.entity in self.baseline.unsatisfiable:
            return Age.UNKNOWN
        return Age.NEW

    def _age_without_proof(self, mappings: frozenset[int], conflict: ConflictSet) -> Age:
        """Judge a conflict that has no proof from the baseline's axioms. Those that are gone may have given one."""
        needs_verifier = conflict.detector in list(Reasoner) and self.baseline.verified
        is_known = len(self._kept_axioms) == len(self._judged.axioms) and not needs_verifier
        return Age.NEW if is_known else self._age_by_lists(mappings, conflict)

    def _age_by_lists(self, mappings: frozenset[int], conflict: ConflictSet) -> Age:
        """Judge a conflict by what the baseline lists: its conflicts, and what was unsatisfiable or merged."""
        baseline, statements = self.baseline, self._old_part(mappings)
        if self._listed.has(statements, weakened=True):
            return Age.OLD
        if self._listed.has_one_within(statements):
            return Age.UNKNOWN
        if baseline.conflicts_exhaustive:
            return Age.NEW
        if conflict.merged is not None:
            return Age.NEW if self._is_new_merge(conflict.entity, conflict.merged) else Age.UNKNOWN
        if conflict.new_superclass is not None:
            is_known = baseline.judged or not any(each.new_superclass for each in baseline.conflicts)
            return (
                Age.NEW if is_known and not self._had_new((conflict.entity, conflict.new_superclass)) else Age.UNKNOWN
            )
        if conflict.detector == self._reasoning.graph.name and not baseline.conflicts_truncated:
            return Age.NEW
        return Age.NEW if self._has_other_victims(mappings, conflict) else Age.UNKNOWN

    def _is_new_merge(self, *classes: str) -> bool:
        if self.baseline.judged:
            return not self._had_merged(classes, ())
        baseline = self.baseline
        if baseline.merges == 0 or baseline.conflicts_truncated:
            return baseline.merges == 0
        before = {iri for each in baseline.conflicts if each.merged for iri in (each.entity, each.merged)}
        cycle = frozenset().union(*(each.merged for each in self._relevance.regions if classes[0] in each.merged))
        # Each cycle had a listed merge, unless conflicts of the other kind took its place.
        return not before or (not baseline.unsatisfiable and before.isdisjoint(cycle or classes))

    def _has_other_victims(self, mappings: frozenset[int], conflict: ConflictSet) -> bool:
        """Tell whether the conflict harms nothing that was unsatisfiable, or harms a mapped entity that was not.

        Any other entity may be a class that has been put into the hierarchy since, below an old fault.
        """
        before = self.baseline.unsatisfiable
        statements = self._old_part(mappings)
        ends = set().union(*(entities_of(self._problem.mappings[each]) for each in mappings))
        spared = sorted(ends.intersection(self._relevance.victims) - before)
        # Without a fingerprint, a new direction of one of the mappings may be all that harms them.
        if self.baseline.judged and any(self._detectors.refute(each, statements) for each in spared):
            return True
        if conflict.entity in before:
            return False
        self._asker.questions += 1
        return before.isdisjoint(self._detectors.unsatisfiable(statements))

    def _old_part(self, mappings: Iterable[int]) -> _Statements:
        return self._whole.statements_of(mappings) & self._old

    def _had_merged(self, classes: Iterable[str], axioms: Iterable[AnyAxiom]) -> bool:
        return self._judged.merged.issuperset(map(digest, classes)) and all(map(self._had, axioms))

    def _had_new(self, subsumption: Subsumption) -> bool:
        return subsumption_digest(subsumption) in self._judged.subsumed

    def _could_find(self, conflict: ConflictSet) -> bool:
        """Tell whether the baseline was made with the detector of this conflict, or a stronger one."""
        is_owl = self.baseline.logic == Logic.OWL and (
            conflict.detector not in list(Reasoner) or self.baseline.complete
        )
        return conflict.detector == self._reasoning.graph.name or is_owl or self.baseline.verified

    @property
    def _sees_more(self) -> bool:
        """Whether today's detectors can find conflicts that the baseline's could not."""
        if self.baseline.verified or self.baseline.complete:
            return False
        return bool(self._asker.verifier or (self._detectors.costly and self.baseline.logic != Logic.OWL))

    @cached_property
    def _kept_axioms(self) -> frozenset[Axiom]:
        return frozenset(filter(self._had, self._problem.axioms))

    @cached_property
    def _past(self) -> Asker:
        logic = self._reasoning.logic if self.baseline.logic == Logic.OWL or self.baseline.verified else Logic.DL_LITE
        return Asker(past_of(self._reasoning, self._kept_axioms, self._old, self._judged, logic))


def _needs_facts(conflict: ConflictSet) -> bool:
    return conflict.is_inconsistency or conflict.detector == FACTS
