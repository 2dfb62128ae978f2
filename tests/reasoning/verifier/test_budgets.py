"""Each budget of the verifier at 0: it gives the same answers by another way, or raises TimeLimitError."""

import logging
from functools import cache

import pytest

from graphrepair.errors import TimeLimitError
from graphrepair.model import axioms as ax
from graphrepair.model.vocabulary import NOTHING
from graphrepair.reasoning import verifier
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.verifier import VerifierDetector
from graphrepair.reasoning.verifier.jvm import Jvm
from tests.reasoning.tableau.asking import budgets_read_by, conflicts_of, spent_budgets
from tests.support import hermit
from tests.support.builders import ontology, problem

pytestmark = pytest.mark.needs("java")

# Two conflicts, among classes of which none clears another.
AXIOMS = [ax.DisjointClasses((f"A{i}", f"B{i}")) for i in range(8)] + [ax.SubClassOf("Empty", NOTHING)]
GIVEN = problem([ontology("o", AXIOMS)], [("A0", "B0", "<"), ("A1", "B1", "<"), ("A2", "B3", "<")])
JOINT = "joint_questions_from slow_question_seconds slow_questions"

# The budgets that are 0, and the one that the log names.
FALLBACKS = [
    ("verifier_conflicts", "verifier_conflicts"),
    ("patience_seconds", "patience_seconds"),
    ("patience_share", "patience_seconds"),
    ("first_try_seconds", "hard_questions"),
    ("first_try_seconds retry_growth", "first_try_seconds"),
    ("first_try_seconds hard_questions", "hard_questions"),
    (JOINT, None),
    (f"{JOINT} first_joint_question", None),
    (f"{JOINT} largest_joint_question", None),
    (f"{JOINT} joint_question_seconds", "joint_question_seconds"),
    (f"{JOINT} failed_joint_questions", "failed_joint_questions"),
]


@pytest.fixture(autouse=True)
def _no_answer_in_no_time(monkeypatch, caplog):
    """Java answers an easy question before it looks at the clock. Here, one that is given no time is always hard."""
    request = Jvm.request
    monkeypatch.setattr(Jvm, "request", lambda jvm, line: "hard 0" if line[:6] == b"ask 0 " else request(jvm, line))
    caplog.set_level(logging.INFO, "graphrepair")


@cache
def expected(active):
    return hermit.unsatisfiable_with(GIVEN, active)


def test_the_table_has_every_budget():
    elsewhere = {"verifier_seconds", "consistency_seconds"}  # the second is in tests/individuals
    assert {name for names, _ in FALLBACKS for name in names.split()} | elsewhere == budgets_read_by(verifier)


@pytest.mark.parametrize(("names", "logged"), FALLBACKS)
def test_a_spent_budget_is_logged_and_the_repair_is_the_same(detector_for, caplog, names, logged):
    detector, active = detector_for(GIVEN, Budgets(**dict.fromkeys(names.split(), 0))), GIVEN.all_statements
    assert detector.unsatisfiable(active) == expected(active)
    while conflicts := conflicts_of(detector, active):
        for conflict in conflicts:
            assert conflict.entity in expected(conflict.statements) - expected(frozenset())
            active -= conflict.statements
    assert active == {2}
    assert expected(active) == expected(frozenset())
    assert logged is None or logged in spent_budgets(caplog)


def test_without_any_time_there_is_no_answer(caplog):
    with VerifierDetector(GIVEN, budgets=Budgets(verifier_seconds=0)) as detector, pytest.raises(TimeLimitError):
        conflicts_of(detector, GIVEN.all_statements)
    assert spent_budgets(caplog) == ["verifier_seconds"]
