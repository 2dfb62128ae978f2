"""Roots, justifications and mended ontologies, on random input."""

import pytest

import graphrepair
from graphrepair.strategies import STRATEGIES
from tests.support import hermit
from tests.support.judging import each_without_one, premises, said_by, stated
from tests.support.random_owl import ALCHIQ, DL_LITE, OWL2, random_problem

PROFILES = [DL_LITE, ALCHIQ, OWL2]
SEEDS = range(12)


def entities_of(ontologies):
    return {iri for each in ontologies for iri in each.classes | each.object_properties | each.data_properties}


def assert_explained(seed, profile):
    ontologies = random_problem(seed, profile, axioms=14).ontologies[:1]
    result = graphrepair.check(ontologies)
    truth = hermit.unsatisfiable(stated(ontologies), entities_of(ontologies))
    assert set(result.unsatisfiable_in_sources) <= truth
    assert set(result.unsatisfiable_in_sources) == truth or not result.complete
    assert result.fails_check == bool(result.unsatisfiable_in_sources) == bool(result.source_conflicts)
    for conflict in result.source_conflicts:
        axioms = premises(conflict, ontologies)
        assert not conflict.mappings
        assert (
            not hermit.consistent(axioms) if conflict.inconsistent else hermit.unsatisfiable(axioms, [conflict.entity])
        )
        for fewer in each_without_one(axioms):  # minimal, and a root: no part makes anything unsatisfiable
            assert hermit.consistent(fewer) if conflict.inconsistent else not hermit.unsatisfiable(fewer)
    listed = sorted(index for cause in result.source_causes for index in cause.conflicts)
    assert listed == list(range(len(result.source_conflicts)))
    return len(result.source_conflicts)


@pytest.mark.parametrize("profile", PROFILES)
def test_each_root_has_a_minimal_justification(profile):
    assert sum(assert_explained(seed, profile) for seed in SEEDS) >= 5


def assert_mended(seed, profile, **options):
    problem = random_problem(seed, profile, axioms=12, mappings=5)
    ontologies, (first, second) = problem.ontologies, problem.ontologies
    result = graphrepair.repair(ontologies, problem.mappings, mend=first.name, **options)
    gone = [each.structure for each in result.removed_axioms]
    beyond_help = hermit.unsatisfiable(second.axioms, entities_of(ontologies))
    left = [axiom for axiom in stated(ontologies) if axiom not in gone] + said_by(result.revised, ontologies)

    def is_coherent(axioms):
        return hermit.unsatisfiable(axioms, entities_of(ontologies)) == beyond_help

    assert set(gone) <= set(first.axioms)
    assert result.coherent_after == beyond_help.isdisjoint(entities_of([first])) or not result.complete
    assert is_coherent(left) or not result.complete
    assert not any(is_coherent([*left, axiom]) for axiom in gone)
    return len(gone)


@pytest.mark.parametrize("profile", PROFILES)
def test_a_mended_ontology_is_coherent_and_no_axiom_can_be_put_back(profile):
    assert sum(assert_mended(seed, profile) for seed in range(25)) >= 5


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_every_strategy_mends(strategy):
    assert sum(assert_mended(seed, ALCHIQ, strategy=strategy) for seed in SEEDS[:5]) >= 2


@pytest.mark.parametrize(
    "name", ["source_roots", "source_rounds", "known_roots_in_a_row", "passing_questions", "weighed_slips"]
)
def test_a_budget_of_zero_leaves_the_repair_as_sound(name, budgets):
    budgets(**{name: 0})
    assert sum(assert_mended(seed, ALCHIQ) for seed in SEEDS[:4]) >= 2
