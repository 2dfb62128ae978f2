"""Each step follows from its own premises, at most five, and the last one is the conflict's claim."""

import random

import pytest

import graphrepair
from tests.derivation.confirming import assert_well_formed, confirm
from tests.support.dense_owl import FLAVOURS, dense_problem
from tests.support.random_facts import random_task
from tests.support.random_owl import OWL2, PROFILES, random_problem


def checked(problem, **options):
    return graphrepair.check(list(problem.ontologies), list(problem.mappings), **options)


def confirm_all(results, at_least):
    conflicts = [each for result in results for each in result.conflicts + result.source_conflicts]
    judged = sum(map(confirm, conflicts))
    assert judged >= max(at_least, 0.9 * sum(len(each.steps) for each in conflicts))
    return conflicts


@pytest.mark.parametrize("profile", PROFILES)
def test_random_ontologies(profile):
    conflicts = confirm_all((checked(random_problem(seed, profile, axioms=10)) for seed in range(25)), 50)
    for conflict in conflicts:
        assert {each for step in conflict.steps for each in step.mappings} == set(range(len(conflict.mappings)))


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_dense_ontologies(flavour):
    confirm_all((checked(dense_problem(seed, flavour)) for seed in range(20)), 10)


def test_facts():
    conflicts = confirm_all((graphrepair.check(*random_task(seed, OWL2), individuals=True) for seed in range(40)), 30)
    assert any(each.contradicts_facts for each in conflicts)


def test_merges_and_new_subsumptions():
    results = (checked(random_problem(seed, OWL2), conservative=True, forbid_merges=True) for seed in range(15))
    conflicts = confirm_all(results, 30)
    assert any(each.merged for each in conflicts)
    assert any(each.new_superclass for each in conflicts)


@pytest.mark.parametrize("spent", [["derivation_passes"], ["derivation_passes", "nested_cases", "traded_lemmas"]])
def test_where_the_rules_give_up_the_last_step_is_still_short(budgets, spent):
    budgets(**dict.fromkeys(spent, 0))
    conflicts = confirm_all((checked(dense_problem(seed, "counting")) for seed in range(25)), 30)
    leaps = [each for each in conflicts if "it cannot both hold that" in each.summary]
    assert any(len(each.axioms) + len(each.mappings) > 5 for each in leaps)


@pytest.mark.parametrize(
    ("ontologies", "alignment"),
    [
        (["diso/uco.owl.gz", "diso/stix.owl.gz"], "diso/logmap-uco-stix.rdf"),
        (["buildings/thinkhome.owl", "buildings/brick.owl.gz"], "buildings/reference.rdf"),
    ],
    ids=["uco-stix", "thinkhome-brick"],
)
def test_real_ontologies(data, ontologies, alignment):
    result = graphrepair.check([data / each for each in ontologies], data / alignment)
    conflicts = result.conflicts + result.source_conflicts
    for conflict in conflicts:
        assert_well_formed(conflict)
        assert "it cannot" not in conflict.summary
    sample = random.Random(0).sample(conflicts, 20)
    assert sum(map(confirm, sample)) == sum(len(each.steps) for each in sample)
