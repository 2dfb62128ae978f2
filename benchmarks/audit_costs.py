"""What a repair would lose if the audit's probabilities were the costs of its hitting sets."""

from collections.abc import Callable, Sequence, Set

from benchmarks.audit_samples import Sample, on_detection
from benchmarks.tasks import Task
from graphrepair.auditing.signals import Signal
from graphrepair.auditing.weights import Model
from graphrepair.pipeline.detecting import Detection
from graphrepair.pipeline.job import Job
from graphrepair.strategies.evidence import cheapest_removal
from graphrepair.strategies.greedy import repair_greedily
from graphrepair.strategies.hitting import cheapest_hitting_set
from graphrepair.strategies.search import ConflictSearch

_PRECISION = 10**6


def _odds(probability: float) -> float:
    return probability / (1 - probability)


# What it costs to remove a mapping. The last does not know what the default repair has removed.
COSTS: dict[str, Callable[[Model, dict[Signal, float]], float]] = {
    "probability": Model.probability,
    "odds": lambda model, values: _odds(model.probability(values)),
    "odds, without the signal of removal": lambda model, values: _odds(model.probability(values | {Signal.REMOVED: 0})),
}


def removals(task: Task, samples: Sequence[Sample], model: Model) -> dict[str, list[Sample]]:
    """Return what `evidence` removes, and what goes under each of the other costs."""

    def repair(_: Job, detection: Detection) -> dict[str, list[Sample]]:
        search, problem = detection.search, detection.task.problem
        removed: dict[str, Set[int]] = {"evidence": cheapest_removal(search)}
        for name, cost in COSTS.items():
            prices = {
                each: cost(model, samples[problem.mapping_index(each)].values) for each in search.switches.members
            }
            removed[name] = _cheapest(search, {each: 1 + round(price * _PRECISION) for each, price in prices.items()})
        return {name: [samples[each] for each in problem.mappings_in(switches)] for name, switches in removed.items()}

    return on_detection(task, repair)


def _cheapest(search: ConflictSearch, costs: dict[int, int]) -> Set[int]:
    """Choose as `evidence` does: exactly, or greedily past the budget."""
    chosen: frozenset[int] = frozenset()

    def afresh() -> frozenset[int]:
        nonlocal chosen
        chosen = cheapest_hitting_set(search.conflicts, costs, search.budgets).chosen
        return chosen

    if search.settle(afresh):
        return chosen
    order = sorted(search.switches.removable, key=lambda switch: (switch in chosen, -costs[switch], -switch))
    return set(repair_greedily(search, order).removed)
