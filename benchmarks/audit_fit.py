"""The fit of the audit's weights: a logistic regression by Newton's method, in plain Python."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from math import copysign, tanh

from benchmarks.audit_samples import Sample
from graphrepair.auditing.signals import Signal

Suite = Sequence[Sequence[Sample]]
Weights = dict[Signal, float]
# The values by column and the verdict, each with its share of the loss.
Rows = Mapping[tuple[tuple[tuple[int, float], ...], bool], float]

# The penalty on the squares of the weights, where the loss is a mean.
_RIDGE = 3e-4
# A signal that the others make redundant keeps this weight, so that it still counts in the direction that it means.
_LEAST = 0.1
# A smaller alignment counts as if it had so many mappings, as a handful says little.
_SMALL = 10
_STEPS, _TOLERANCE = 30, 1e-3


def fit(suites: Iterable[Suite], present: Weights, *, with_names: bool) -> Weights:
    """Fit the signals of a table. Of its present weights only the signs are used.

    Each suite counts alike, and so does each alignment in it. Only equivalences count, since a reference that does not
    list a subsumption need not deny it.
    """
    signals = list(present)
    rows = _rows(list(suites), signals, with_names)
    observed = {column for values, _ in rows for column, _ in values}
    weights, free = [0.0] * len(signals), sorted(observed)
    while True:
        _descend(rows, weights, free)
        margins = {column: weights[column] * copysign(1, present[signals[column]]) for column in free}
        weak = [column for column in free if margins[column] < _LEAST and signals[column] is not Signal.BASE]
        if not weak:
            return {signal: round(weight, 2) for signal, weight in zip(signals, weights, strict=True)}
        weakest = min(weak, key=margins.__getitem__)
        weights[weakest] = copysign(_LEAST, present[signals[weakest]])
        free.remove(weakest)


def _rows(suites: Sequence[Suite], signals: Sequence[Signal], with_names: bool) -> Rows:
    rows: Counter = Counter()
    for suite in suites:
        alignments = [[each for each in samples if _counts(each, with_names)] for samples in suite]
        total = len(suites) * sum(min(len(samples) / _SMALL, 1) for samples in alignments)
        for samples in alignments:
            for _, values, is_right in samples:
                row = tuple((column, values[signal]) for column, signal in enumerate(signals) if values.get(signal))
                rows[row, is_right] += 1 / max(len(samples), _SMALL) / total
    return rows


def _counts(sample: Sample, with_names: bool) -> bool:
    has_names = Signal.SILENT_NAMES not in sample.values
    return sample.is_right is not None and sample.mapping.relation == "=" and has_names == with_names


def _descend(rows: Rows, weights: list[float], free: Sequence[int]) -> None:
    """Move the free weights to the least loss."""
    size = len(weights)
    for _ in range(_STEPS):
        gradient = [_RIDGE * weight for weight in weights]
        hessian = [[_RIDGE * (row == column) for column in range(size)] for row in range(size)]
        for (values, is_right), share in rows.items():
            chance = 0.5 + 0.5 * tanh(sum([weights[column] * value for column, value in values]) / 2)
            error, spread = share * (chance - is_right), share * chance * (1 - chance)
            for place, (row, value) in enumerate(values):
                gradient[row] += error * value
                cells, factor = hessian[row], spread * value
                for column, other in values[place:]:
                    cells[column] += factor * other
        system = [[*(hessian[min(row, column)][max(row, column)] for column in free), gradient[row]] for row in free]
        steps = _solve(system)
        for column, step in zip(free, steps, strict=True):
            weights[column] -= step
        if max(map(abs, steps), default=0) < _TOLERANCE:
            return
    raise ArithmeticError("The fit does not converge.")


def _solve(system: list[list[float]]) -> list[float]:
    """Solve by Gauss–Jordan elimination. A positive definite matrix needs no pivoting."""
    for place in range(len(system)):
        pivot = [cell / system[place][place] for cell in system[place]]
        system = [[cell - row[place] * by for cell, by in zip(row, pivot, strict=True)] for row in system]
        system[place] = pivot
    return [row[-1] for row in system]
