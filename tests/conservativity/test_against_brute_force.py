"""`conservative` and `keep_subsumptions` on random hierarchies, against a naive transitive closure."""

import random
from dataclasses import replace
from itertools import combinations, product

import pytest

import graphrepair
from graphrepair.errors import ContradictionError
from graphrepair.model.alignment import Decision, Mapping
from graphrepair.model.axioms import SubClassOf
from graphrepair.strategies import STRATEGIES
from tests.support import tasks
from tests.support.builders import ontology
from tests.support.judging import each_without_one

SEEDS = range(12)
WHOLE = [name for name, each in STRATEGIES.items() if not each.ranks_arcs]


def hierarchies(seed):
    """Two or three ontologies, some with cycles and some with disjointness, and mappings between them."""
    if seed % 3 == 0:
        return tasks.random_taxonomies(seed)
    rng = random.Random(seed)
    groups = [[f"{name}:{letter}" for letter in "ABCDE"] for name in "123"[: 1 + seed % 3]]
    ontologies = [
        ontology(classes[0][0], [SubClassOf(*rng.sample(classes, 2)) for _ in range(rng.randint(2, 6))], classes)
        for classes in groups
    ]
    ends = rng.sample([pair for two in combinations(groups, 2) for pair in product(*two)], rng.randint(2, 8))
    return ontologies, [Mapping(*each, rng.choice("===<>"), rng.choice([0.4, 0.7, 1.0])) for each in ends]


def arcs(mappings):
    return [arc for mapping in mappings for arc in tasks.inclusions(mapping)]


def holds(ontologies, mappings, conservative=True):
    return tasks.holds(ontologies, mappings) and not (
        conservative and tasks.new_subsumptions(ontologies, arcs(mappings))
    )


def assert_real_and_minimal(ontologies, conflicts):
    for conflict in conflicts:
        assert not holds(ontologies, conflict.mappings)
        assert all(holds(ontologies, fewer) for fewer in each_without_one(conflict.mappings))
        if conflict.new_superclass:
            ends = conflict.entity, conflict.new_superclass
            assert ends in tasks.new_subsumptions(ontologies, arcs(conflict.mappings))
            (path,) = conflict.paths
            assert (path[0].entity, path[-1].entity) == ends
            assert {step.mapping for step in path} - {None} == set(conflict.mappings)
            assert (conflict.merged, conflict.affected) == (None, 0)


def test_the_verdict_and_the_conflicts():
    verdicts = set()
    for seed in range(4 * len(SEEDS)):
        ontologies, given = hierarchies(seed)
        result = graphrepair.check(ontologies, given, conservative=True, forbid_merges=seed % 2 == 0)
        assert result.complete
        assert result.coherent_before == holds(ontologies, given) == (not result.conflicts)
        assert result.unsatisfiable == graphrepair.check(ontologies, given).unsatisfiable
        assert_real_and_minimal(ontologies, result.conflicts)
        verdicts.add(result.coherent_before)
    assert verdicts == {True, False}


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_repair_is_conservative_and_removes_nothing_needlessly(strategy):
    for seed in SEEDS:
        ontologies, given = hierarchies(seed)
        result = graphrepair.repair(
            ontologies, given, strategy=strategy, conservative=True, forbid_merges=seed % 2 == 0
        )
        assert result.coherent_after
        assert holds(ontologies, result.revised)
        assert_real_and_minimal(ontologies, result.conflicts)
        left = [each for each in result.revised if each not in result.added]
        for removal in (*result.removed, *result.weakened):
            assert removal.conflicts
            assert strategy == "principles" or not holds(ontologies, [*left, removal.mapping])


def test_the_greedy_repair_is_maximal_too(budgets):
    budgets(rounds=0, subsumption_conflicts=0)
    for seed in SEEDS:
        ontologies, given = hierarchies(seed)
        result = graphrepair.repair(ontologies, given, conservative=True, forbid_merges=seed % 2 == 0)
        assert holds(ontologies, result.revised)
        assert not any(holds(ontologies, [*result.revised, each.mapping]) for each in result.removed)
        assert not any(holds(ontologies, each.mappings) for each in result.conflicts)


def test_optimal_removes_the_fewest_mappings():
    for seed in SEEDS:
        ontologies, given = hierarchies(seed)
        result = graphrepair.repair(ontologies, given, strategy="optimal", weaken=False, conservative=True)
        fewest = next(gone for gone in tasks.subsets(given) if holds(ontologies, set(given) - gone))
        assert (len(result.removed), result.optimal) == (len(fewest), True)


@pytest.mark.parametrize("conservative", [False, True])
@pytest.mark.parametrize("strategy", WHOLE)
def test_every_harmless_direction_is_kept(strategy, conservative):
    weakened = 0
    for seed in SEEDS:
        ontologies, given = hierarchies(seed) if conservative else tasks.random_taxonomies(seed, size=8, count=12)
        plain = graphrepair.repair(ontologies, given, strategy=strategy, conservative=conservative)
        result = graphrepair.repair(
            ontologies, given, strategy=strategy, conservative=conservative, keep_subsumptions=True
        )
        assert result.coherent_after
        assert holds(ontologies, result.revised, conservative)
        assert not plain.weakened
        assert result.optimal == plain.optimal
        changes = (*result.removed, *result.weakened)
        assert {each.mapping for each in changes} == {each.mapping for each in plain.removed}
        for mapping, _, _, new_relation, _ in changes:
            for relation in set(mapping.relation.replace("=", "<>")) - {new_relation}:
                assert not holds(ontologies, [*result.revised, mapping._replace(relation=relation)], conservative)
        weakened += len(result.weakened)
    assert weakened


def test_decisions_hold_under_both():
    refused = 0
    for seed in range(2 * len(SEEDS)):
        rng, (ontologies, given) = random.Random(seed), hierarchies(seed)
        *kept, other = rng.sample(given, min(3, len(given)))
        rejected = other._replace(relation=rng.choice(other.relation.replace("=", "=<>")))
        options = {"decisions": [*(Decision(each, True) for each in kept), Decision(rejected, False)]}
        options |= {"conservative": True, "keep_subsumptions": True}
        if holds(ontologies, kept):
            revised = graphrepair.repair(ontologies, given, **options).revised
            assert holds(ontologies, revised)
            assert set(kept) <= set(revised)
            assert set(arcs(revised)).isdisjoint(tasks.inclusions(rejected))
        else:
            with pytest.raises(ContradictionError):
                graphrepair.repair(ontologies, given, **options)
            refused += 1
    assert refused


def test_mending_never_takes_an_ontologys_own_subsumption_for_new():
    removed_axioms = 0
    for seed in SEEDS:
        (first, second), given = tasks.random_taxonomies(seed)
        if seed % 2:  # a fault of its own, so that an axiom has to go
            faulty = SubClassOf("1:Z", "1:E"), SubClassOf("1:Z", "1:C"), tasks.disjoint("1:Z", "1:C")
            first = ontology("1", [*first.axioms, *faulty], first.classes)
        ontologies = [first, second]
        result = graphrepair.repair(ontologies, given, mend=["1", "2"], conservative=True, keep_subsumptions=True)
        gone = {each.structure for each in result.removed_axioms}
        mended = [replace(each, axioms=tuple(set(each.axioms) - gone)) for each in ontologies]
        own = tasks.superclasses(ontologies, ())

        def is_sound(mappings, mended=mended, own=own):
            new = tasks.new_subsumptions(mended, arcs(mappings))
            return tasks.holds(mended, mappings) and all(sup in own[sub] for sub, sup in new)

        assert result.coherent_after
        assert is_sound(result.revised)
        assert not any(is_sound([*result.revised, each.mapping]) for each in (*result.removed, *result.weakened))
        removed_axioms += len(gone)
    assert removed_axioms
