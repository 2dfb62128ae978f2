"""The graph in process is the oracle for the one on Neo4j."""

import random
from dataclasses import replace

import pytest

from graphrepair.model.alignment import Mapping
from graphrepair.model.axioms import DisjointClasses, SubClassOf
from graphrepair.model.expressions import ObjectSomeValuesFrom
from graphrepair.model.inputs import Inputs
from graphrepair.pipeline import check, explain, repair
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.reasoning.graph.queries import LocalQueries
from graphrepair.reasoning.paths import PathFinder
from graphrepair.store import open_project
from graphrepair.strategies import STRATEGIES
from tests.support.builders import ontology, problem
from tests.support.oaei import tasks
from tests.support.random_owl import ALCHIQ, DL_LITE, OWL2, random_problem
from tests.support.tasks import conflicts


def detectors(project, task):
    cypher = project.graph(task, Inputs(task.ontologies, ()))
    return GraphDetector(cypher), GraphDetector(LocalQueries(task, cypher.graph))


def assert_agreement(cypher, python, active):
    assert cypher.queries.unsatisfiable_nodes(active) == python.queries.unsatisfiable_nodes(active)
    assert conflicts(cypher, active) == conflicts(python, active)
    mipps = python.mipps(active)
    assert not mipps.truncated
    assert cypher.mipps(active) == mipps
    ours, theirs = (PathFinder(each, (), active).common_closures(mipps.pairs) for each in (cypher, python))
    assert ours == theirs
    return len(mipps.pairs)


@pytest.mark.parametrize("profile", [DL_LITE, ALCHIQ, OWL2], ids=["dl-lite", "alchiq", "owl2"])
def test_random_inputs_loaded_over_each_other(store, profile):
    seen = 0
    with open_project(**store) as opened:
        for seed in range(20):
            cypher, python = detectors(opened, random_problem(seed, profile, axioms=10, mappings=8))
            rng = random.Random(seed)
            for active in (
                python.problem.all_statements,
                {b for b in sorted(python.problem.all_statements) if rng.random() < 0.7},
                set(),
            ):
                seen += assert_agreement(cypher, python, active)
    assert seen > 20


def test_a_merge_through_an_expression_from_the_store_alone(store):
    grazing = ObjectSomeValuesFrom("farm:eats", "farm:Grass")
    ontologies = [
        ontology("pets", [], ["zoo:Grazer", "zoo:Sheep"]),
        ontology("farm", [], ["farm:Grass"], ["farm:eats"]),
    ]
    given = [Mapping("zoo:Grazer", grazing), Mapping("zoo:Sheep", grazing)]
    expected = repair(ontologies, given, forbid_merges="pets")
    assert len(expected.removed) == 1
    assert repair(ontologies, given, forbid_merges="pets", **store) == replace(expected, run=1)
    assert repair(forbid_merges="pets", **store) == replace(expected, run=2)


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_example_1_from_the_store_alone(store, conference, strategy):
    expected = repair(*conference, strategy=strategy, mipps=True)
    assert repair(*conference, strategy=strategy, mipps=True, **store) == replace(expected, run=1)
    assert repair(strategy=strategy, mipps=True, **store) == replace(expected, run=2)
    assert len(expected.mipps) == len(expected.unsatisfiable) == 8


def test_check_and_explain_from_the_store_alone(store, conference):
    assert check(*conference, **store) == replace(check(*conference), run=1)
    assert explain(entity="Review", **store) == explain(*conference, entity="Review")


def test_the_papers_ten(store, data):
    for task in tasks(data, "paper"):
        expected = repair(task.ontologies, task.alignment, strategy="principles", mipps=True)
        found = repair(task.ontologies, task.alignment, strategy="principles", mipps=True, **store)
        assert not expected.coherent_before
        assert replace(found, run=None) == expected, task.name


def test_a_deep_path_with_an_equivalence_beside_each_node(store):
    depth = 400
    chain = [SubClassOf(f"a:{i}", f"a:{i + 1}") for i in range(depth)]
    needs = [SubClassOf(f"a:n{i + 1}", ObjectSomeValuesFrom("a:r", f"a:n{i}")) for i in range(depth)]
    first = ontology("a", [*chain, *needs, SubClassOf("a:n0", "a:0"), DisjointClasses((f"a:{depth}", "a:other"))])
    second = ontology("b", [], classes=[f"b:{i}" for i in range(depth)])
    links = [(f"a:{i}", f"b:{i}") for i in range(depth)] + [("b:0", "a:other", "<")]
    with open_project(**store) as opened:
        cypher, python = detectors(opened, problem([first, second], links))
        assert assert_agreement(cypher, python, python.problem.all_statements) == 2
        assert f"a:n{depth}" in cypher.unsatisfiable(cypher.problem.all_statements)


def test_mipps_past_the_budget_are_cut_off(store):
    depth = 40
    first = ontology(
        "a", [*(SubClassOf(f"a:{i}", f"a:{i + 1}") for i in range(depth)), DisjointClasses(("a:40", "a:x"))]
    )
    second = ontology("b", [SubClassOf(f"b:{i}", f"b:{i + 1}") for i in range(depth)])
    ladder = [(f"a:{i}", f"b:{i}") for i in range(1, depth + 1)] + [("a:0", "a:x", "<")]
    # Cypher walks in the order of node ids, which hash the project's name. With some names the steps run out first.
    with open_project(store["neo4j"], "test-mipp-budget") as opened:
        cypher, _ = detectors(opened, problem([first, second], ladder))
        found = cypher.mipps(cypher.problem.all_statements, most=300)
        assert found.truncated
        assert 0 < len(set(found.pairs)) == len(found.pairs) <= 300
        assert all(len({arc.head for arc in pair.positive}) == len(pair.positive) for pair in found.pairs)
