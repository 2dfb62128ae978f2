"""The third stage: find the first conflicts, and open the search in which a strategy finds the rest."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from graphrepair.explanation.contradictions import contradiction
from graphrepair.integration.merge_guard import MergeGuard
from graphrepair.integration.task import Task
from graphrepair.pipeline.diagnosing import SourceDiagnosis
from graphrepair.pipeline.job import Job
from graphrepair.reasoning.assembly import Reasoning, assemble
from graphrepair.reasoning.graph.queries import GraphQueries
from graphrepair.reasoning.protocol import Listed, Listing, SwitchOf
from graphrepair.reasoning.switches import Switches
from graphrepair.runtime.log import log
from graphrepair.runtime.meanwhile import meanwhile
from graphrepair.runtime.progress import announce
from graphrepair.strategies.evidence import cheapest_removal
from graphrepair.strategies.search import ConflictSearch
from graphrepair.syntax.wording import counted

if TYPE_CHECKING:
    from graphrepair.reasoning.baseline.comparer import Comparer
    from graphrepair.reasoning.merges.equivalents import Equivalents
    from graphrepair.reasoning.subsumptions.sources import Conservativity


class Detection(NamedTuple):
    """A task with its detectors at work. `search` and `reasoning` go on learning conflicts as they are asked."""

    task: Task
    reasoning: Reasoning
    search: ConflictSearch
    is_truncated: bool  # the first listing of the graph was cut short
    sources: SourceDiagnosis
    comparer: "Comparer | None" = None  # of a check with a baseline
    before: "Detection | None" = None  # where axioms are switches too, the detection in which they are not
    dropped: Mapping[int, str] = {}  # the mappings that `search` lacks because of `--drop-below`, with the reasons

    @property
    def as_given(self) -> "Detection":
        """The detection on the inputs as they are, which a result's first half and a stored run speak of."""
        return self.before or self


class Measures(NamedTuple):
    """How far an alignment is from coherent."""

    inconsistency_degree: float | None = None
    merges: int | None = None


def detect(
    job: Job, task: Task, graph: GraphQueries, *, by_direction: bool = False, before: Detection | None = None
) -> Detection:
    """Assemble the detectors and list the cheap conflicts. With `by_direction`, each direction is a switch of its own.

    It raises ContradictionError if the mappings that the decisions keep are in conflict with each other.
    """
    with job.timings.phase("detect", "Looking for unsatisfiable classes"):
        equivalents = _own_equivalents(before.reasoning) if before else None
        conservativity = before.reasoning.conservativity if before else _conservativity(job, task, graph)
        logic, budgets = job.settings.logic, job.settings.budgets
        reasoning = assemble(graph, task.active, logic, budgets, task.guard, equivalents, conservativity)
        if reasoning.facts and not before:  # first, so that of two conflicts of the same mappings this one is shown
            reasoning.detectors.record(reasoning.facts.inconsistencies(task.active))
        switches = Switches(task.problem, task.active, task.ruling.kept, whole=True)
        listings = first_listings(reasoning, switches.switch_of)
        search = open_search(task, reasoning, switches, listings)
        if switches.kept:
            search.find_conflicts_without(set(switches.removable))  # what it finds there is a contradiction
        if by_direction:
            switches = Switches(task.problem, task.active, task.ruling.kept, whole=False)
            search = open_search(task, reasoning, switches, reasoning.detectors.cheap_listings(switches.switch_of))
    is_truncated = any(listing.is_cut_short for listing in listings.values())
    return Detection(task, reasoning, search, is_truncated, SourceDiagnosis(reasoning), before=before)


def _own_equivalents(reasoning: Reasoning) -> "Equivalents | None":
    """Return what the ontologies make equivalent, which is no merge even once their axioms are statements."""
    if reasoning.merges is None:
        return None
    from graphrepair.reasoning.merges.equivalents import Equivalents

    return (reasoning.equivalents or Equivalents())._replace(pairs=reasoning.merges.own_equivalents())


def _conservativity(job: Job, task: Task, graph: GraphQueries) -> "Conservativity | None":
    """Return the hierarchies of the ontologies as they are given, which hold even once their axioms are statements."""
    if not task.is_conservative:
        return None
    from graphrepair.reasoning.subsumptions.sources import Conservativity, SourceHierarchy

    return Conservativity(task.ownership, SourceHierarchy(graph, job.settings.budgets).judge)


def measure(job: Job, detection: Detection) -> Measures:
    """Uncover the conflicts that others hide, and measure the alignment by them.

    Only the graph lists all its conflicts. Another detector shows further ones once a hitting set of those known is
    off. The hitting sets are those of the default strategy, so that a check lists the conflicts that a repair meets.
    """
    from graphrepair.reasoning.merges.detector import MergeDetector
    from graphrepair.strategies.strata import inconsistency_degree

    task, reasoning, search = detection.task, detection.reasoning, detection.search
    with job.timings.phase("detect", "Looking for conflicts that others hide"):
        if not search.knows_every_conflict:
            cheapest_removal(search)
        degree = inconsistency_degree(search)
        everywhere = MergeGuard(task.ownership)
        merges = reasoning.merges or MergeDetector(reasoning.graph, everywhere)
        return Measures(degree, merges.variant(everywhere, merges.equivalent).count(task.active))


def open_search(
    task: Task, reasoning: Reasoning, switches: Switches, listings: Mapping[str, Listing]
) -> ConflictSearch:
    """Open a search on the first listings of the cheap detectors."""
    for name, listing in listings.items():
        more = "" if listing.listed is Listed.ALL else ", and may have more"
        log.info("The %s detector lists %s%s.", name, counted(len(listing.conflicts), "conflict"), more)
    refusal = partial(contradiction, reasoning.detectors.problem, task.ownership)
    return ConflictSearch(reasoning.detectors, reasoning.paths, switches, listings, refusal)


def first_listings(reasoning: Reasoning, switch_of: SwitchOf) -> dict[str, Listing]:
    """Have the costly detectors test every entity with all statements on, and the cheap ones list their conflicts.

    The models found in that test answer most later questions, among them those that the graph's listing asks.
    """
    detectors, graph = reasoning.detectors, reasoning.graph
    if not detectors.costly:
        return detectors.cheap_listings(switch_of)
    is_long = len(graph.queries.reachability.with_all.forks) >= detectors.budgets.forks_for_second_process
    with meanwhile(graph.enumeration(switch_of), is_worthwhile=is_long) as enumerated:
        found = detectors.unsatisfiable(detectors.problem.all_statements)
        log.info("With every mapping on, %s unsatisfiable.", counted(len(found), "entity is", "entities are"))
        announce("Looking for conflicts")
        listing = graph.conflicts(switch_of, enumerated)
    detectors.record(listing.conflicts)
    return {graph.name: listing} | detectors.cheap_listings(switch_of, but=[graph.name])
