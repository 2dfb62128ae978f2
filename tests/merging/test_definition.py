"""The operator against Definition 1, by enumeration, by depqbf and by HermiT."""

import subprocess

import pytest

from graphrepair.errors import ContradictionError
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import NOTHING
from tests.merging.definition import obeys, satisfies
from tests.merging.random_merges import case
from tests.support import hermit

SEEDS = range(200)
QBF_VERDICTS = {10: True, 20: False}


def feasible(seeds):
    return [each for each in map(case, seeds) if each.types is not None]


def described(kind, enumeration):
    """The class whose only type is this one."""
    basic = {name: name for name in enumeration.classes}
    basic |= {(n, role): ex.ObjectMinCardinality(n, role) for n in enumeration.numbers for role in enumeration.roles}
    return ex.ObjectIntersectionOf(tuple(c if key in kind else ex.ObjectComplementOf(c) for key, c in basic.items()))


def check_answers(problem):
    for query, answer in zip(problem.queries, problem.run(problem.queries).answers, strict=True):
        breaking = [kind for kind in problem.types if not obeys(kind, query)]
        assert answer.entailed == (not breaking), answer.query
        if breaking:
            shown = answer.counterexample.concepts
            fitting = [kind for kind in breaking if all(satisfies(kind, concept) for concept in shown)]
            absent = set(problem.enumeration.classes) - set(shown)
            assert any(absent.isdisjoint(kind) for kind in fitting), answer


def check_types(problem):
    every = problem.enumeration.types
    answers = problem.run([ax.SubClassOf(described(kind, problem.enumeration), NOTHING) for kind in every]).answers
    assert {kind for kind, answer in zip(every, answers, strict=True) if not answer.entailed} == problem.types


def check_output(problem):
    result = problem.run()
    written = problem.enumeration.type_models(result.ontology.axioms)
    assert problem.types <= written
    stated = {axiom for source in problem.sources for axiom in source}
    lost = {axiom for axiom in stated if not all(obeys(kind, axiom) for kind in problem.types)}
    assert {change.axiom for change in result.changes} == lost
    assert set(result.ontology.axioms) >= (stated - lost) | set(problem.entailed)
    if peaceful := set.intersection(*map(problem.enumeration.type_models, (*problem.sources, problem.entailed))):
        uncontested = frozenset().union(*peaceful)
        assert problem.allowed or not any(kind <= uncontested for kind in written - peaceful)
    return written == problem.types


def check_formula(problem, query, path):
    problem.run([query], qdimacs=path)
    verdict = subprocess.run(["depqbf", path], capture_output=True).returncode
    assert QBF_VERDICTS[verdict] == all(obeys(kind, query) for kind in problem.types)
    return QBF_VERDICTS[verdict]


def test_answers_and_counterexamples_equal_the_enumeration():
    for problem in feasible(SEEDS):
        check_answers(problem)


def test_the_merge_has_exactly_the_enumerated_types():
    for problem in feasible(SEEDS[:40]):
        check_types(problem)


def test_the_random_cases_have_conflicts_and_constraints():
    conflicting = [each for each in feasible(SEEDS) if each.run().changes]
    assert len(conflicting) > len(SEEDS) / 3
    assert sum(bool(each.entailed and each.allowed and each.enumeration.roles) for each in conflicting) >= 5


def test_constraints_that_leave_an_individual_no_type_are_refused():
    impossible = [each for each in map(case, SEEDS) if each.types is None]
    assert impossible
    for problem in impossible:
        with pytest.raises(ContradictionError):
            problem.run()


@pytest.mark.needs("depqbf")
def test_depqbf_agrees_on_the_exported_formulas(tmp_path):
    path = tmp_path / "query.qdimacs"
    verdicts = [check_formula(each, query, path) for each in feasible(SEEDS[:50]) for query in each.queries[::4]]
    assert min(verdicts.count(True), verdicts.count(False)) > 30


def test_the_output_keeps_what_is_entailed_and_says_nothing_more():
    exact = [check_output(problem) for problem in feasible(SEEDS)]
    assert sum(exact) > len(exact) * 0.7


def test_hermit_finds_the_output_coherent_and_consistent_with_the_assertions():
    for problem in feasible(SEEDS[:80]):
        merged = problem.run().ontology
        assert not hermit.unsatisfiable(merged.axioms, merged.classes | merged.object_properties)
        assert hermit.consistent([*merged.axioms, *problem.allowed])


def test_sources_without_conflict_merge_to_their_union():
    unions = 0
    for problem in feasible(SEEDS):
        union = {axiom for source in (*problem.sources, problem.entailed) for axiom in source}
        if problem.enumeration.merge([], union, problem.allowed) is not None:
            unions += 1
            assert set(problem.run().ontology.axioms) == union
    assert unions > 20


def test_the_order_of_sources_and_axioms_changes_nothing():
    for problem in feasible(SEEDS[:80]):
        assert problem.run(problem.queries).answers == problem.run(problem.queries, reverse=True).answers
        one, other = problem.run(), problem.run(reverse=True)
        assert (one.ontology, one.changes) == (other.ontology, other.changes)
