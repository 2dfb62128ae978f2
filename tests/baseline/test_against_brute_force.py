"""A check with a baseline fails just if some minimal conflict is new, however few conflicts the two results list."""

import json
import random
from dataclasses import replace
from functools import cache
from itertools import combinations

import pytest

import graphrepair
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import CONVERSE, Mapping
from graphrepair.reasoning.tableau import TableauDetector
from tests.baseline.cases import SAMPLES
from tests.support import tasks
from tests.support.builders import problem
from tests.support.random_owl import ALCHIQ, random_problem

SEEDS = range(30)


def arcs(mappings):
    return frozenset(arc for mapping in mappings for arc in tasks.inclusions(mapping))


def by_closure(ontologies, _):
    return cache(lambda some: not tasks.is_coherent(ontologies, some))


def by_closure_with_merges(ontologies, _):
    def pairs(some):
        above = tasks.superclasses(ontologies, some)
        own = (pair for each in ontologies for pair in combinations(sorted(each.classes), 2))
        return {(one, other) for one, other in own if one in above[other] and other in above[one]}

    return cache(lambda some: not tasks.is_coherent(ontologies, some) or pairs(some) != pairs(()))


def by_closure_with_subsumptions(ontologies, _):
    return cache(lambda some: not tasks.is_coherent(ontologies, some) or bool(tasks.new_subsumptions(ontologies, some)))


def by_tableau(ontologies, mappings):
    """A tableau of its own tests all entities, with no graph, modules or known conflicts."""
    whole = problem(ontologies, [(*arc, "<") for arc in arcs(mappings)])
    number, tableau = {each[:2]: index for index, each in enumerate(whole.mappings)}, TableauDetector(whole)
    return cache(lambda some: tableau.unsatisfiable({number[arc] for arc in some}) != tableau.unsatisfiable(set()))


def taxonomies(seed):
    return tasks.random_taxonomies(seed, size=7, count=10)


def sparse_taxonomies(seed):
    return tasks.random_taxonomies(seed, size=6, count=5)


def expressive(seed):
    whole = random_problem(seed, ALCHIQ, mappings=8, classes=5)
    return list(whole.ontologies), list(whole.mappings)


KINDS = {
    "graph": (taxonomies, by_closure, {}),
    "dl-lite": (taxonomies, by_closure, {"logic": "dl-lite"}),
    "merges": (taxonomies, by_closure_with_merges, {"forbid_merges": True}),
    "subsumptions": (sparse_taxonomies, by_closure_with_subsumptions, {"conservative": True}),
    "tableau": (expressive, by_tableau, {}),
}


def restated(rng, mappings):
    """The same directions or fewer, in other rows."""
    rows = []
    for subject, target, relation, _ in mappings:
        relations = rng.choice(["=", "=", "=", "=", "=", "=", "<>", "<", ">"]) if relation == "=" else relation
        for each in relations:
            row = (subject, target, each) if rng.random() < 0.5 else (target, subject, CONVERSE[each])
            rows.append(Mapping(*row, rng.choice([0.3, 0.7, 1.0])))
    return rng.sample(rows, len(rows))


def edited(rng, mappings):
    """Return the rows before and after a commit that adds, drops and strengthens a few."""
    first, second, third, *rest = rng.sample(mappings, len(mappings))
    before, after = [*rest, second], [*rest, third]
    before += [third._replace(relation=rng.choice("<>"))] if rng.random() < 0.5 else [third]
    return before, restated(rng, after + [first] * (rng.random() < 0.7) + [second] * (rng.random() < 0.6))


def minimal_conflicts(conflicts, mappings):
    found = []
    for chosen in tasks.subsets(mappings):
        if not any(smaller <= chosen for smaller in found) and conflicts(arcs(chosen)):
            found.append(chosen)
    return found


def compared(path, before, after, **options):
    graphrepair.check(*before, report=path, **options)
    return graphrepair.check(*after, baseline=path, **options)


def assert_exact(path, oracle, before, after, options):
    """Return whether the check fails."""
    result = compared(path, before, after, **options)
    then, now, old = oracle(*before), oracle(*after), arcs(before[1])

    def is_new(mappings):
        return not (now(arcs(mappings) & old) and then(arcs(mappings) & old))

    assert result.comparison.complete
    assert result.fails_check == any(map(is_new, minimal_conflicts(now, after[1])))
    assert result.new_conflicts == tuple(each for each in result.conflicts if is_new(each.mappings))
    assert all(now(arcs(each.mappings)) for each in result.conflicts)
    listed = [[Mapping(**row) for row in each["mappings"]] for each in json.loads(path.read_text())["conflicts"]]
    mended = [each for each in listed if not now(arcs(each) & arcs(after[1]))]
    assert [list(each.mappings) for each in result.mended_conflicts] == mended
    return result.fails_check


@pytest.mark.parametrize("is_sampled", [True, False])
@pytest.mark.parametrize("kind", KINDS)
def test_the_mappings_change(kind, is_sampled, budgets, tmp_path):
    make, oracle, options = KINDS[kind]
    budgets(**SAMPLES if is_sampled else {})
    verdicts = set()
    for seed in SEEDS:
        ontologies, mappings = make(seed)
        before, after = edited(random.Random(seed), mappings)
        verdicts.add(assert_exact(tmp_path / "b.json", oracle, (ontologies, before), (ontologies, after), options))
    assert verdicts == {True, False}


def with_a_new_term(rng, ontologies, mappings, *, is_expressive):
    """Add a class and map it. It may have a superclass, a subclass or a second mapping, and more often has none."""
    first, second = ontologies
    own, others = sorted(first.classes), sorted(second.classes)
    mapped = [each.object for each in mappings if each.object in second.classes] or others
    end = rng.choice(mapped)
    if is_expressive and rng.random() < 0.4:
        end = ex.ObjectIntersectionOf(ex.unordered(rng.sample(others, 2)))
    rows = [Mapping("1:New", end, rng.choice("====<>"))]
    extra = rng.choice(["", "", "", "superclass", "superclass", "subclass", "mapping"])
    rows += [Mapping("1:New", rng.choice(others), rng.choice("=<>"))] * (extra == "mapping")
    axioms = [ax.SubClassOf("1:New", rng.choice(own))] * (extra == "superclass")
    axioms += [ax.SubClassOf(rng.choice(own), "1:New")] * (extra == "subclass")
    return [replace(first, classes=first.classes | {"1:New"}, axioms=(*first.axioms, *axioms)), second], mappings + rows


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_term_is_mapped(kind, budgets, tmp_path):
    make, oracle, options = KINDS[kind]
    budgets(**SAMPLES)
    verdicts = set()
    for seed in SEEDS:
        ontologies, mappings = make(seed)
        after = with_a_new_term(random.Random(seed), ontologies, mappings[:7], is_expressive=kind == "tableau")
        before = (ontologies, mappings[:7])
        verdicts.add(assert_exact(tmp_path / "b.json", oracle, before, after, options))
    assert verdicts == {True, False}


def with_another_axiom(rng, ontologies):
    """Add an axiom that makes nothing unsatisfiable or equivalent by itself."""
    first, second = ontologies
    for _ in range(50):
        pair = rng.sample(sorted(first.classes), 2)
        axiom = tasks.disjoint(*pair) if rng.random() < 0.5 else ax.SubClassOf(*sorted(pair, reverse=True))
        changed = [replace(first, axioms=tuple(dict.fromkeys((*first.axioms, axiom)))), second]
        in_sources = [TableauDetector(problem(each, [])).unsatisfiable(frozenset()) for each in (ontologies, changed)]
        if in_sources[0] == in_sources[1]:
            return changed
    return ontologies


@pytest.mark.parametrize("kind", KINDS)
def test_an_ontology_gains_an_axiom(kind, budgets, tmp_path):
    make, oracle, options = KINDS[kind]
    budgets(**SAMPLES)
    verdicts = set()
    for seed in SEEDS:
        rng, (ontologies, mappings) = random.Random(seed), make(seed)
        before, after = edited(rng, mappings) if seed % 2 else (mappings, mappings)
        changed = with_another_axiom(rng, ontologies)
        verdicts.add(assert_exact(tmp_path / "b.json", oracle, (ontologies, before), (changed, after), options))
    assert verdicts == {True, False}


@pytest.mark.parametrize("kind", KINDS)
def test_an_ontology_trades_one_axiom_for_another(kind, budgets, tmp_path):
    """What the lost axiom once proved cannot always be told. But nothing old is called new, and no pass is silent."""
    make, oracle, options = KINDS[kind]
    budgets(**SAMPLES)
    verdicts = set()
    for seed in SEEDS:
        rng, (ontologies, mappings) = random.Random(seed), make(seed)
        before, after = with_another_axiom(rng, ontologies), with_another_axiom(rng, ontologies)
        result = compared(tmp_path / "b.json", (before, mappings), (after, mappings), **options)
        then, now = oracle(before, mappings), oracle(after, mappings)
        assert not any(then(arcs(each.mappings)) for each in result.new_conflicts)
        if not all(then(arcs(each)) for each in minimal_conflicts(now, mappings)):
            assert result.fails_check or not result.comparison.complete
        verdicts.add(result.fails_check)
    assert verdicts == {True, False}


@pytest.mark.parametrize("is_sampled", [True, False])
@pytest.mark.parametrize("kind", KINDS)
def test_a_baseline_without_a_fingerprint(kind, is_sampled, budgets, tmp_path):
    make, oracle, options = KINDS[kind]
    budgets(**SAMPLES if is_sampled else {})
    path, verdicts = tmp_path / "b.json", set()
    for seed in SEEDS:
        rng, (ontologies, mappings) = random.Random(seed), make(seed)
        before, after = edited(rng, mappings)
        document = graphrepair.to_json(graphrepair.check(ontologies, before, **options))
        path.write_text(json.dumps(document | {"fingerprint": None}))
        assert not graphrepair.check(ontologies, restated(rng, before), baseline=path, **options).fails_check
        result, conflicts = graphrepair.check(ontologies, after, baseline=path, **options), oracle(ontologies, after)
        assert not any(conflicts(arcs(each.mappings) & arcs(before)) for each in result.new_conflicts)
        if not all(conflicts(arcs(each) & arcs(before)) for each in minimal_conflicts(conflicts, after)):
            assert result.fails_check or not result.comparison.complete
        verdicts.add(result.fails_check)
    assert verdicts == {True, False}
