"""Consistency on random facts, keys and mappings between individuals."""

import pytest

import graphrepair
from graphrepair.errors import InconsistencyError
from tests.support import hermit
from tests.support.judging import each_without_one, premises, said_by, stated
from tests.support.random_facts import random_task
from tests.support.random_owl import ALCHIQ, DL_LITE, OWL2

PROFILES = [DL_LITE, ALCHIQ, OWL2]
SEEDS = range(25)


def assert_checked(seed, profile, **options):
    ontologies, mappings = random_task(seed, profile)
    result = graphrepair.check(ontologies, mappings, individuals=True, **options)
    is_consistent = hermit.consistent(stated(ontologies) + said_by(mappings, ontologies))
    assert result.consistent_before == is_consistent or (result.consistent_before and not result.complete)
    assert not result.has_inconsistent_sources or not hermit.consistent(stated(ontologies))
    assert result.fails_check or result.consistent_before
    for conflict in (each for each in result.conflicts + result.source_conflicts if each.inconsistent):
        axioms, mapped = premises(conflict, ontologies), said_by(conflict.mappings, ontologies)
        assert not hermit.consistent(axioms + mapped)
        if not conflict.mappings:
            assert all(map(hermit.consistent, each_without_one(axioms)))
    return result.consistent_before


@pytest.mark.parametrize("profile", PROFILES)
def test_the_verdict_on_consistency_is_hermits(profile):
    assert {assert_checked(seed, profile) for seed in SEEDS} == {True, False}


def assert_repaired(seed, profile, **options):
    ontologies, mappings = random_task(seed, profile)
    try:
        result = graphrepair.repair(ontologies, mappings, individuals=True, **options)
    except InconsistencyError:
        assert not hermit.consistent(stated(ontologies[1:] if "mend" in options else ontologies))
        return 0
    gone = [each.structure for each in result.removed_axioms]
    kept = [axiom for axiom in stated(ontologies) if axiom not in gone]
    left = kept + said_by(result.revised, ontologies)
    assert result.consistent_after
    assert hermit.consistent(left) or not result.complete
    assert not gone or "mend" in options
    needed = [said_by([each.mapping], ontologies) for each in result.removed] + [[axiom] for axiom in gone]
    for more in needed:
        assert not hermit.consistent(left + more) or hermit.unsatisfiable(left + more)
    return len(needed)


@pytest.mark.parametrize("profile", PROFILES)
def test_a_repair_ends_consistent_and_removes_nothing_in_vain(profile):
    assert sum(assert_repaired(seed, profile) for seed in SEEDS) >= 5


@pytest.mark.parametrize("profile", PROFILES)
def test_so_does_one_that_may_remove_facts(profile):
    assert sum(assert_repaired(seed, profile, mend="one") for seed in SEEDS) >= 5
