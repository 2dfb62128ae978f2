"""What a conflict drags down is what its mappings alone make unsatisfiable."""

import pytest

import graphrepair
from graphrepair.model import axioms as ax
from graphrepair.model.alignment import Mapping
from graphrepair.model.vocabulary import THING
from graphrepair.report.terminal import Account
from tests.support import hermit
from tests.support.builders import ontology
from tests.support.random_owl import DL_LITE, OWL2, PROFILES, random_problem
from tests.support.tasks import disjoint


def statements_in(problem, conflict):
    return [each for mapping in conflict.mappings for each in problem.statements_of[problem.mappings.index(mapping)]]


def checked(problem, **options):
    return graphrepair.check(list(problem.ontologies), list(problem.mappings), **options)


@pytest.mark.parametrize("profile", PROFILES)
def test_hermit_finds_as_many(profile):
    judged = 0
    for problem in (random_problem(seed, profile, axioms=10) for seed in range(20)):
        result = checked(problem)
        for conflict in result.conflicts[:3] if result.complete else ():
            statements = statements_in(problem, conflict)
            victims = hermit.unsatisfiable_with(problem, statements) - set(result.unsatisfiable_in_sources)
            assert (conflict.affected, conflict.affected_exact) == (len(victims), True)
            said = [problem.statements[each].axiom for each in statements]
            assert conflict.inconsistent != hermit.consistent([*problem.axioms, *said])
            judged += 1
    assert judged >= 10


def test_the_graph_counts_as_many_as_a_check_of_those_mappings_alone():
    for problem in (random_problem(seed, DL_LITE, classes=10, axioms=14, mappings=9) for seed in range(40)):
        for conflict in checked(problem, logic="dl-lite").conflicts[:4]:
            alone = graphrepair.check(list(problem.ontologies), list(conflict.mappings), logic="dl-lite")
            assert conflict.affected == len(alone.unsatisfiable)


@pytest.mark.parametrize("budget", ["counted_nodes", "counted_entities"])
def test_past_a_budget_the_count_is_a_lower_bound_and_says_so(budgets, budget):
    problems = [random_problem(seed, OWL2, axioms=10) for seed in range(25)]
    exact = [{each.mappings: each.affected for each in checked(problem).conflicts} for problem in problems]
    budgets(**{budget: 0})
    results = list(map(checked, problems))
    for result, counts in zip(results, exact, strict=True):
        for each in result.conflicts:
            assert (
                each.affected == counts[each.mappings]
                if each.affected_exact
                else each.affected <= counts[each.mappings]
            )
    assert any("drags down at least" in line.text for result in results for line in Account(result).lines())


@pytest.mark.parametrize(
    ("first", "second", "culprit"),
    [
        (ax.ReflexiveObjectProperty("1:part"), ax.AsymmetricObjectProperty("2:part"), Mapping("1:part", "2:part")),
        (ax.SubClassOf(THING, "1:Z"), disjoint("2:Y", "2:Z"), Mapping("1:Z", "2:Y", "<")),
    ],
    ids=["beyond the graph", "in the graph"],
)
def test_a_conflict_that_leaves_no_model_says_so_and_comes_first(first, second, culprit):
    wide = [ax.SubClassOf(f"1:A{number}", "1:A") for number in range(5)]
    ontologies = [
        ontology("1", [first, *wide]),
        ontology("2", [second, disjoint("2:A", "2:B"), ax.SubClassOf(THING, "2:Z")]),
    ]
    result = graphrepair.check(ontologies, [Mapping("1:A", "2:A"), Mapping("1:A", "2:B"), culprit])
    worst, other = result.conflicts
    assert (worst.mappings, worst.inconsistent, worst.affected) == ((culprit,), True, len(result.unsatisfiable))
    assert (other.inconsistent, other.affected) == (False, 8)
    assert worst.entity in result.unsatisfiable
    assert worst.summary.startswith("Nothing at all can exist: everything would")
    assert worst.steps[-1].text == "Nothing at all can exist."
    assert result.consistent_before is None
    assert "leave the ontologies no model" in list(Account(result).lines())[2].text


def test_without_questions_for_models_the_conflict_is_still_counted(budgets):
    budgets(model_questions=0)
    ontologies = [
        ontology("1", [ax.ReflexiveObjectProperty("1:r")]),
        ontology("2", [ax.IrreflexiveObjectProperty("2:r")]),
    ]
    (conflict,) = graphrepair.check(ontologies, [Mapping("1:r", "2:r")]).conflicts
    assert (conflict.inconsistent, conflict.affected) == (False, 2)


def test_a_baseline_sees_that_such_a_conflict_is_mended(tmp_path):
    ontologies = [
        ontology("1", [ax.ReflexiveObjectProperty("1:r")]),
        ontology("2", [ax.IrreflexiveObjectProperty("2:r")]),
    ]
    graphrepair.check(ontologies, [Mapping("1:r", "2:r")], report=tmp_path / "before.json")
    result = graphrepair.check(ontologies, [Mapping("1:r", "2:r", ">")], baseline=tmp_path / "before.json")
    assert [each.inconsistent for each in result.mended_conflicts] == [True]


def test_brick_and_smartenv_have_three_such_conflicts(data):
    ontologies = [data / "buildings/brick.owl.gz", data / "diso/smartenv.owl.gz"]
    result = graphrepair.check(ontologies, data / "diso/reference-brick-smartenv.rdf")
    tolls = [(each.inconsistent, each.affected) for each in result.conflicts[:4]]
    assert tolls == [*[(True, len(result.unsatisfiable))] * 3, (False, 132)]
