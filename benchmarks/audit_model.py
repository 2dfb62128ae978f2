"""Fits the weights of `audit`, and scores them on suites that they were not fitted on. Needs GRAPHREPAIR_DATA.

scripts/bench audit_model
scripts/bench audit_model --write
scripts/bench audit_model --costs
"""

import argparse
import re
import sys
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from statistics import fmean

from benchmarks.audit_costs import removals
from benchmarks.audit_fit import Suite, Weights, fit
from benchmarks.audit_samples import NAMELESS, Sample, other_tracks, samples_of
from benchmarks.markdown import print_header, print_row
from benchmarks.tasks import Task, oaei_folder, read_tasks
from graphrepair.auditing import weights
from graphrepair.auditing.weights import WITH_NAMES, WITHOUT_NAMES, Model

FITTED_ON = ("conference-2011", "anatomy-2011", "largebio")
# An alignment with this share of right mappings counts as a good one.
_GOOD = 0.75

Suites = Mapping[str, Suite]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--write", action="store_true", help="put the weights into graphrepair/auditing/weights.py")
    parser.add_argument("--costs", action="store_true", help="also try the probabilities as the costs of a repair")
    return parser.parse_args()


def auc(suite: Suite, score: Callable[[Sample], float]) -> float | None:
    """Return the chance that a right mapping scores above a wrong one, as a mean over the alignments that have both."""
    found = []
    for samples in suite:
        wrong = sorted(score(each) for each in samples if each.is_right is False)
        right = [score(each) for each in samples if each.is_right]
        if wrong and right:
            found.append(fmean(bisect_left(wrong, each) + bisect_right(wrong, each) for each in right) / 2 / len(wrong))
    return fmean(found) if found else None


def bins(suite: Suite, model: Model, count: int) -> dict[int, list[tuple[float, bool]]]:
    """Return the probability and verdict of each mapping, in bins of equal width."""
    found = defaultdict(list)
    for _, values, is_right in (each for samples in suite for each in samples):
        if is_right is not None:
            probability = model.probability(values)
            found[int(probability * count)].append((probability, is_right))
    return found


def calibration(suite: Suite, model: Model) -> float:
    """Return the mean gap between the probability and the share that is right, over ten bins."""
    groups = bins(suite, model, 10).values()
    return sum(abs(sum(chance - is_right for chance, is_right in group)) for group in groups) / sum(map(len, groups))


def fit_tables(named: Suites, nameless: Suites, suites: Iterable[str]) -> tuple[Weights, Weights]:
    return (
        fit([named[each] for each in suites], WITH_NAMES, with_names=True),
        fit([nameless[each] for each in suites], WITHOUT_NAMES, with_names=False),
    )


def with_weights(source: str, tables: Sequence[Weights]) -> str:
    """Return the text of weights.py with other numbers in its first tables."""
    numbers = iter(f"{signal.name}: {weight:.2f}," for table in tables for signal, weight in table.items())
    return re.sub(r"(?m)(?<=^    Signal\.)\w+: -?[\d.]+,", lambda found: next(numbers, found[0]), source)


def print_scores(suites: Suites, whole: Model, held_out: Mapping[str, Model]) -> None:
    print_header("suite", "confidence", "fitted on all", "held out", "good alignments", "calibration", "held out")
    for name, suite in suites.items():
        good = [samples for samples in suite if _precision(samples) >= _GOOD]
        figures = (
            auc(suite, lambda each: each.mapping.confidence),
            auc(suite, _scorer(whole)),
            auc(suite, _scorer(held_out[name])),
            auc(good, _scorer(held_out[name])),
            calibration(suite, whole),
            calibration(suite, held_out[name]),
        )
        print_row(name, *("" if each is None else f"{each:.3f}" for each in figures))
    print()


def print_bins(suites: Suites, held_out: Mapping[str, Model], count: int = 5) -> None:
    print_header("probability", *suites)
    found = [bins(suite, held_out[name], count) for name, suite in suites.items()]
    for place in range(count):
        verdicts = ([is_right for _, is_right in each[place]] for each in found)
        shares = (f"{fmean(each):.0%} of {len(each):,}" if each else "" for each in verdicts)
        print_row(f"{place / count:.1f} to {(place + 1) / count:.1f}", *shares)
    print()


def print_costs(tasks: Mapping[str, Sequence[Task]], suites: Suites, held_out: Mapping[str, Model]) -> None:
    print_header("suite", "costs", "lost", "wrong removed")
    for name, suite in suites.items():
        verdicts: dict[str, Counter[bool | None]] = defaultdict(Counter)
        for task, samples in zip(tasks[name], suite, strict=True):
            for costs, removed in removals(task, samples, held_out[name]).items():
                verdicts[costs].update(each.is_right for each in removed)
        for costs, counts in verdicts.items():
            print_row(name, costs, counts[True], counts[False])


def _scorer(model: Model) -> Callable[[Sample], float]:
    return lambda sample: model.probability(sample.values)


def _precision(samples: Sequence[Sample]) -> float:
    return fmean([each.is_right for each in samples if each.is_right is not None] or [0])


def main() -> None:
    arguments, folder = parse_arguments(), oaei_folder()
    tasks: dict[str, list[Task]] = defaultdict(list)
    for task in [*(each for each in read_tasks(folder) if each.suite in FITTED_ON), *other_tracks(folder.parent)]:
        tasks[task.suite].append(task)
    if missing := set(FITTED_ON) - tasks.keys():
        sys.exit(f"tasks.tsv lacks {', '.join(sorted(missing))}.")
    named, nameless = {}, {}
    for name, own in tasks.items():
        print(f"Auditing {name}.", file=sys.stderr)
        named[name], nameless[name] = [samples_of(each) for each in own], [samples_of(each, NAMELESS) for each in own]

    tables = fit_tables(named, nameless, FITTED_ON)
    held_out = dict.fromkeys(tasks, whole := Model(*tables))
    for name in FITTED_ON:
        held_out[name] = Model(*fit_tables(named, nameless, [each for each in FITTED_ON if each != name]))
    print_header("signal", "with names", "without")
    for signal, weight in tables[0].items():
        print_row(signal, weight, tables[1].get(signal, ""))
    print()
    print_scores(named, whole, held_out)
    print_bins(named, held_out)
    print("Without names:\n")
    print_scores(nameless, whole, held_out)
    if arguments.write:
        path = Path(weights.__file__)
        path.write_text(with_weights(path.read_text(encoding="utf-8"), tables), encoding="utf-8")
    elif tables != (WITH_NAMES, WITHOUT_NAMES):
        print("The weights in the source differ from these; --write replaces them.", file=sys.stderr)
    if arguments.costs:
        print_costs(tasks, named, held_out)


if __name__ == "__main__":
    main()
