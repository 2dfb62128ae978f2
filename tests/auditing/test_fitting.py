"""The script that fits the weights and scores them."""

from math import log
from pathlib import Path

import pytest

from benchmarks.audit_costs import COSTS, removals
from benchmarks.audit_fit import fit
from benchmarks.audit_model import auc, calibration, with_weights
from benchmarks.audit_samples import NAMELESS, Sample, samples_of
from benchmarks.tasks import Task
from graphrepair.auditing import weights
from graphrepair.auditing.signals import Signal
from graphrepair.auditing.weights import MODEL, WITH_NAMES, WITHOUT_NAMES, Model
from graphrepair.model.alignment import Mapping


def samples(right, wrong, relation="=", **values):
    values = {Signal.BASE: 1.0} | {Signal(name): value for name, value in values.items()}
    return [Sample(Mapping("a", "b", relation), values, each < right) for each in range(right + wrong)]


def test_the_fit_finds_the_log_odds_of_the_equivalences():
    suite = [samples(10, 10) + samples(15, 5, siblings=1) + samples(0, 50, "<", siblings=1)]
    found = fit([suite], {Signal.BASE: 9, Signal.SIBLINGS: 9}, with_names=True)
    assert found == pytest.approx({Signal.BASE: 0, Signal.SIBLINGS: log(3)}, abs=0.02)


def test_a_large_suite_counts_no_more_than_a_small_one():
    suites = [[samples(900, 100)] * 3, [samples(1, 9)]]
    assert fit(suites, {Signal.BASE: 1}, with_names=True) == {Signal.BASE: 0}


def test_a_signal_keeps_its_direction_and_one_never_seen_has_no_weight():
    present = {Signal.BASE: 1, Signal.CONFLICT: -1, Signal.DOMAINS: 1}
    found = fit([[samples(10, 10) + samples(15, 5, conflict=1)]], present, with_names=True)
    assert (found[Signal.CONFLICT], found[Signal.DOMAINS]) == (-0.1, 0)


def test_the_scores():
    suite = [samples(1, 2) + samples(1, 0, siblings=1), samples(4, 0)]
    assert auc(suite, lambda each: len(each.values)) == 0.75
    assert calibration(suite, Model({Signal.BASE: 0, Signal.SIBLINGS: 0}, {})) == 0.25


def test_writing_changes_the_fitted_numbers_and_nothing_else():
    source = Path(weights.__file__).read_text(encoding="utf-8")
    assert with_weights(source, [WITH_NAMES, WITHOUT_NAMES]) == source
    changed = with_weights(source, [WITH_NAMES, WITHOUT_NAMES | {Signal.REMOVED: -77}])
    assert set(changed.splitlines()) - set(source.splitlines()) == {"    Signal.REMOVED: -77.00,"}


def test_samples_and_repairs_of_the_example(examples, tmp_path):
    folder, reference = examples / "conference", tmp_path / "reference.txt"
    reference.write_text("http://example.org/venue#Reviewer|http://example.org/submissions#Reviewer|=|1.0\n")
    task = Task("", "", folder / "submissions.ttl", folder / "venue.ttl", folder / "alignment.rdf", reference)
    found = samples_of(task)
    assert sorted(each.is_right for each in found) == [False] * 5 + [True]
    assert all(Signal.SILENT_NAMES in each.values for each in samples_of(task, NAMELESS))
    removed = removals(task, found, MODEL)
    assert list(removed) == ["evidence", *COSTS]
    assert all(gone and all(Signal.CONFLICT in each.values for each in gone) for gone in removed.values())
