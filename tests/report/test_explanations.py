"""Steps, conflicts with one cause, and what terms mean, in every report."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

import graphrepair
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping
from graphrepair.report.groups import groups_of
from graphrepair.report.markdown import render_markdown
from graphrepair.report.terminal import Account
from tests.report.cases import MARKUP, every_kind, farm, zoo
from tests.support.builders import ontology
from tests.support.random_owl import DL_LITE, random_problem

PETS = ["Cat", "Dog", "Fish", "Goat", "Hare"]
WRONG = Mapping(zoo("Animal"), farm("Crop"), "=", 0.4)


def pets(run=graphrepair.check, definition="A living thing that moves.", **options):
    """Five conflicts through one wrong mapping, and one beyond the graph."""
    first = [ax.SubClassOf(zoo(each), zoo("Animal")) for each in PETS]
    first += [ax.SubClassOf(zoo("Keeper"), ex.ObjectMinCardinality(2, zoo("keeps")))]
    second = [ax.SubClassOf(farm(each), farm("Stock")) for each in PETS]
    second += [ax.DisjointClasses((farm("Crop"), farm("Stock"))), ax.FunctionalObjectProperty(farm("owns"))]
    described = {"definitions": {zoo("Animal"): definition}, "synonyms": {zoo("Animal"): ("Beast", "Creature")}}
    mappings = [WRONG, *(Mapping(zoo(each), farm(each)) for each in PETS), Mapping(zoo("keeps"), farm("owns"))]
    return run([ontology("zoo", first, **described), ontology("farm", second)], mappings, **options)


def terminal(result, most=10):
    return "\n".join(line.text for line in Account(result, most).lines())


@pytest.mark.parametrize("run", [graphrepair.check, graphrepair.repair])
def test_one_change_settles_each_group(run):
    for problem in (random_problem(seed, DL_LITE, mappings=9) for seed in range(30)):
        result = run(list(problem.ontologies), list(problem.mappings))
        groups = groups_of(result)
        assert sorted(index for group in groups for index in group.conflicts) == list(range(len(result.conflicts)))
        assert [min(group.conflicts) for group in groups] == sorted(group.conflicts[0] for group in groups)
        for group in (each for each in groups if each.conflicts[1:]):
            members = [result.conflicts[index] for index in group.conflicts]
            assert all(group.mapping in each.mappings if group.mapping else each.passes_on for each in members)
            if group.mapping and run is graphrepair.repair:
                assert group.mapping in [each.mapping for each in result.removed]


def test_conflicts_that_pass_on_one_fault_are_one_group():
    domains = [ax.ObjectPropertyDomain(zoo("name"), zoo(each)) for each in ("Animal", "Cage")]
    named = [ax.SubClassOf(zoo(each), ex.ObjectSomeValuesFrom(zoo("name"), zoo("Text"))) for each in PETS]
    faulty = ontology("zoo", [*domains, *named, ax.DisjointClasses((zoo("Animal"), zoo("Cage")))])
    result = graphrepair.check(
        [faulty, ontology("farm", [], map(farm, PETS))], [Mapping(zoo(x), farm(x)) for x in PETS]
    )
    assert groups_of(result) == [((0, 1, 2, 3, 4), None, 0)]
    assert "These 5 conflicts pass on one fault of the ontologies." in terminal(result)
    assert "zoo:name has 2 domains" in terminal(result)


def test_a_new_conflict_is_not_hidden_in_a_known_group(tmp_path):
    def run(ontologies, mappings):
        graphrepair.check(ontologies, mappings[:3], report=tmp_path / "before.json")
        return graphrepair.check(ontologies, mappings[:6], baseline=tmp_path / "before.json")

    assert [group.conflicts for group in groups_of(pets(run))] == [(0, 1, 2), (3, 4)]


def test_json():
    document = graphrepair.to_json(pets())
    shared, single = document["conflict_groups"]
    assert (shared["conflicts"], shared["mapping"]["subject"]) == ([0, 1, 2, 3, 4], zoo("Animal"))
    assert single == {"conflicts": [5], "mapping": None, "source_cause": None}
    meaning = {"definition": "A living thing that moves.", "synonyms": ["Beast", "Creature"]}
    assert document["descriptions"] == [{"entity": zoo("Animal"), **meaning}]
    assert document["conflicts"][5]["steps"] == [
        {
            "text": "Every zoo:Keeper is linked by farm:owns to at least 2 things.",
            "conclusion": "zoo:Keeper SubClassOf farm:owns min 2 Thing",
            "uses": [],
            "axioms": [document["conflicts"][5]["axioms"].index("zoo:Keeper SubClassOf zoo:keeps min 2 Thing")],
            "mappings": [0],
            "because": [
                "every zoo:Keeper is linked by zoo:keeps to at least 2 things",
                "every zoo:keeps link is a farm:owns link (mapping)",
            ],
        },
        {
            "text": "There can be no zoo:Keeper.",
            "conclusion": "zoo:Keeper SubClassOf Nothing",
            "uses": [0],
            "axioms": [document["conflicts"][5]["axioms"].index("Functional: farm:owns")],
            "mappings": [],
            "because": ["step 1", "everything is linked by farm:owns to at most one thing"],
        },
    ]


def test_the_terminal():
    short, whole = terminal(pets()), terminal(pets(), None)
    assert [line for line in short.splitlines() if line.startswith("Conflict")] == [
        "Conflict 1 (drags down 2)",
        "Conflict 6 (drags down 1)",
    ]
    assert "These 5 conflicts share the mapping zoo:Animal ≡ farm:Crop." in short
    assert "likewise conflicts 4 and 5; --all opens them" in short
    assert short.count('zoo:Animal: A living thing that moves. Also called "Beast" and "Creature".') == 1
    assert "step 2   There can be no zoo:Keeper." in short
    assert whole.count("\nConflict ") == 6
    assert "A living thing" in terminal(pets(graphrepair.repair))


def test_markdown():
    text = render_markdown(pets(definition=MARKUP))
    assert "<details><summary>4 more conflicts with this cause</summary>" in text
    assert "2. There can be no `zoo:Keeper`. From: step 1; everything is linked by `farm:owns` to at most" in text
    assert "`@octocat`" in text
    assert 'Also called "Beast" and "Creature".' in text


def test_ends_that_are_called_alike_are_told_apart():
    text = terminal(every_kind(graphrepair.check, label="Same"))
    assert f"<{zoo('Sheep')}>" in text
    assert f"<{zoo('Plant')}>" in text


def test_a_group_opens_in_the_page(show):
    page = show(pets(definition=MARKUP))
    rows = page.get_by_role("option").and_(page.locator("#conflict-list > *"))
    expect(rows).to_have_count(2)
    expect(page.locator("#conflict-count")).to_have_text("6 root conflicts with 2 causes, worst first")
    expect(page.locator("#conflict .terms")).to_contain_text(f"{MARKUP} Also called Beast; Creature.")
    page.locator("#conflict-list").press("ArrowRight")
    expect(rows).to_have_count(6)
    page.keyboard.press("ArrowDown")
    expect(page.locator("#conflict .heading")).to_contain_text("Conflict 2")
    page.keyboard.press("ArrowLeft")
    expect(rows).to_have_count(2)
    expect(page.locator("#conflict .heading")).to_contain_text("Conflict 1")
    page.get_by_text("4 more with this cause").click()
    expect(rows).to_have_count(6)
    page.get_by_text("4 more with this cause").click()
    page.locator("#conflict-search").fill("Hare")
    expect(rows).to_have_count(1)
    page.goto(page.url.partition("#")[0] + "#conflict-4")
    expect(page.locator("[role=option][aria-selected=true] .number")).to_have_text("4")


def test_the_page_draws_the_chain(show):
    result = pets(graphrepair.repair)
    page = show(result, "#conflict-6")
    expect(page.locator("#conflict .step > p")).to_have_text([step.text for step in result.conflicts[5].steps])
    expect(page.locator("#conflict .step .pill.cut")).to_have_count(1)
    expect(page.locator("#conflict svg .arc")).to_have_count(1)


def test_a_run_of_the_first_release_has_no_steps_and_shows_its_axioms(show):
    result = pets()
    result = replace(result, conflicts=(replace(result.conflicts[5], steps=(), grounds=None),))
    assert "axiom    Functional: farm:owns" in terminal(result)
    assert "- `Functional: farm:owns`" in render_markdown(result)
    expect(show(result).locator(".given")).to_contain_text("Functional: farm:owns")
