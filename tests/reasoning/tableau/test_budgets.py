"""Each budget of the tableau at 0: the answers stay sound, and a miss is reported."""

import logging
from functools import cache

import pytest

from graphrepair.model import axioms as ax
from graphrepair.model.axioms import SubClassOf as Sub
from graphrepair.model.expressions import ObjectAllValuesFrom as Only
from graphrepair.model.expressions import ObjectComplementOf as Not
from graphrepair.model.expressions import ObjectSomeValuesFrom as Some
from graphrepair.reasoning import tableau
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.tableau import TableauDetector
from tests.reasoning.tableau.asking import budgets_read_by, conflicts_of, spent_budgets
from tests.reasoning.tableau.problems import CLASHES, mapped, pigeons
from tests.support import hermit
from tests.support.builders import ontology, problem
from tests.support.dense_owl import dense_problem
from tests.support.random_owl import ALCHIQ, random_problem

PROBLEMS = {
    **{name: mapped(*case) for name, case in CLASHES.items()},
    "pigeons": pigeons(3),
    "nested chains": mapped(
        Some("u", Some("v", Some("s", "A"))),
        Only("t", Not("A")),
        ax.SubPropertyChainOf(("u", "v"), "r"),
        ax.SubPropertyChainOf(("r", "s"), "t"),
    ),
    "two mappings": problem(
        [ontology("o", [Sub("X", Some("r", "A")), Sub("Y", Only("r", "B")), Sub("Z", Only("r", Not("B")))])],
        [("X", "Y", "<"), ("X", "Z", "<")],
    ),
}
RANDOM = {
    **{f"structured {seed}": random_problem(seed, ALCHIQ, mappings=9) for seed in range(3)},
    **{f"{each} {seed}": dense_problem(seed, each) for each in ("counting", "nominals", "data") for seed in range(3)},
}
FRUGAL = "thorough_nodes thorough_nodes_per_atom"
SINGLE = "single_expansions single_expansions_per_atom"

# The budgets that are 0, the problem, the budget that the log names, and whether the conflict is still found.
FALLBACKS = [
    ("unfolding_depth", "chain", "unfolding_depth", False),
    ("unfolded_atoms unfolded_atoms_per_universal", "nested chains", "unfolded_atoms", False),
    ("listed_values", "too few values", "listed_values", False),
    ("dead_ends", "pigeons", "dead_ends", True),
    ("dead_ends sat_slices", "pigeons", "sat_slices", False),
    ("dead_ends sat_dead_ends_per_slice", "pigeons", "sat_slices", False),
    ("dead_ends sat_propagations_per_slice", "pigeons", "sat_slices", False),
    ("counting_cases", "functionality", "counting_cases", False),
    ("expansions_per_question expansions_per_atom", "some and only", "expansions_per_question", False),
    ("expansions_per_selection expansions_per_atom", "some and only", "expansions_per_selection", False),
    (SINGLE, "two mappings", "single_expansions", True),
    (f"{SINGLE} single_expansions_when_spent", "two mappings", "single_expansions_when_spent", True),
    ("nominal_rounds", "a nominal far apart", "nominal_rounds", False),
    ("nominal_work", "a nominal far apart", "nominal_work", False),
    (FRUGAL, "two mappings", "thorough_nodes", True),
    ("long_conflict", "two mappings", "long_conflict", True),
    ("tableau_conflicts tableau_conflicts_per_statement", "two mappings", "tableau_conflicts", True),
    (f"{FRUGAL} frugal_conflicts", "two mappings", "frugal_conflicts", True),
    ("minimised_axioms", "two mappings", "minimised_axioms", True),
    (f"{FRUGAL} frugal_minimised_axioms", "two mappings", "frugal_minimised_axioms", True),
    ("minimising_trials", "two mappings", "minimising_trials", True),
]
# These only choose between ways to one answer.
HARMLESS = [
    "pairwise_disjoint_classes",
    "axioms_left_out_singly",
    "shared_question_atoms",
    "unordered_questions",
    "conflict_statements",
    "kept_models_share",
    "remembered_batches",
    "few_statements",
    "new_statements_share",
    "reached_atoms_per_candidate",
    "few_candidates",
    "few_candidates_per_entity",
    "large_type",
    "kept_nodes",
    "screened_definitions",
    "screened_definitions_per_disjunction",
    "screened_clauses_per_class",
    "screen_marks",
    "screen_steps_per_clause",
]
ALL = budgets_read_by(tableau)


def zero(names):
    return Budgets(**dict.fromkeys(names, 0))


@cache
def expected(name, active):
    return hermit.unsatisfiable_with((PROBLEMS | RANDOM)[name], active)


@cache
def is_proof(axioms, entity):
    return bool(hermit.unsatisfiable(axioms, [entity]))


def check_repair(name, budgets):
    """Repair with HermiT judging each step. Return the number of conflicts, and whether anything was missed."""
    given = (PROBLEMS | RANDOM)[name]
    detector, active, missed = TableauDetector(given, budgets, large_cycles=False), given.all_statements, False
    while True:
        conflicts = conflicts_of(detector, active)
        found = detector.unsatisfiable(active)
        assert found <= expected(name, active)
        missed |= found != expected(name, active)
        assert found == expected(name, active) or detector.ignored(active)
        if not conflicts:
            assert expected(name, active) == expected(name, frozenset()) or detector.ignored(active)
            return len(given.statements) - len(active), missed
        statements = [given.statements[index].axiom for index in sorted(conflicts[0].statements)]
        assert conflicts[0].statements <= active
        assert is_proof((*detector.justify(conflicts[0]), *statements), conflicts[0].entity)
        active -= {min(conflicts[0].statements)}


def test_the_tables_have_every_budget():
    in_tests_of_individuals = {"key_combinations"}
    assert {name for names, *_ in FALLBACKS for name in names.split()}.union(HARMLESS, in_tests_of_individuals) == ALL


@pytest.mark.parametrize(("names", "name", "logged", "is_found"), FALLBACKS)
def test_a_spent_budget_is_logged_and_its_fallback_is_sound(caplog, names, name, logged, is_found):
    caplog.set_level(logging.INFO, "graphrepair")
    assert check_repair(name, Budgets()) == (1, False)
    assert spent_budgets(caplog) == []
    assert check_repair(name, zero(names.split())) == (is_found, not is_found)
    assert logged in spent_budgets(caplog)


@pytest.mark.parametrize("names", [*(names for names, *_ in FALLBACKS), pytest.param(" ".join(ALL), id="all")])
def test_random_problems_get_sound_answers(names):
    for name in RANDOM:
        check_repair(name, zero(names.split()))


@pytest.mark.parametrize("names", [*HARMLESS, pytest.param(" ".join(HARMLESS), id="all")])
def test_a_choice_of_way_misses_nothing(names):
    outcomes = [check_repair(name, zero(names.split())) for name in (*RANDOM, "many disjoint classes")]
    assert not any(missed for _, missed in outcomes)
    assert sum(conflicts for conflicts, _ in outcomes) >= 5


def test_without_thorough_nodes_the_tableau_is_over_budget_at_once_and_says_so_once(caplog):
    caplog.set_level(logging.INFO, "graphrepair")
    detector = TableauDetector(PROBLEMS["two mappings"], zero(FRUGAL.split()))
    assert detector.is_over_budget
    assert [conflict.statements for conflict in conflicts_of(detector, {0, 1})] == [{0, 1}]
    assert spent_budgets(caplog) == ["thorough_nodes"]
