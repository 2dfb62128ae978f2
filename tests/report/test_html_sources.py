"""The HTML report on faults of the ontologies, removed axioms and individuals."""

import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

import graphrepair
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping
from graphrepair.model.results import RemovedAxiom, SourceCause
from tests.report.cases import MARKUP, farm, many_conflicts, zoo
from tests.report.pages import boxes, choose, download, removed
from tests.support.builders import ontology

FAULTS = [
    ax.DisjointClasses((zoo("Animal"), zoo("Plant"))),
    ax.ObjectPropertyDomain(zoo("needs"), zoo("Animal")),
    ax.ObjectPropertyDomain(zoo("needs"), zoo("Plant")),
    ax.ObjectPropertyDomain(zoo("grows"), zoo("Animal")),
    ax.ObjectPropertyDomain(zoo("grows"), zoo("Plant")),
    ax.SubClassOf(zoo("Fern"), ex.ObjectSomeValuesFrom(zoo("needs"), zoo("Water"))),
    ax.SubClassOf(zoo("Triffid"), zoo("Animal")),
    ax.SubClassOf(zoo("Triffid"), zoo("Plant")),
]
FAULTY = ontology("zoo", FAULTS)
FARM = ontology("farm", [], map(farm, ["Weed", "Cotton"]))
MAPPINGS = [Mapping(zoo("Fern"), farm("Weed")), *(Mapping(zoo(each), farm("Cotton")) for each in ("Animal", "Plant"))]

PREFIXES = "Prefix(zoo:=<http://example.org/zoo#>) Prefix(farm:=<http://example.org/farm#>)"
ZOO_FACTS = """
DisjointClasses(zoo:Cat zoo:Tree) FunctionalDataProperty(zoo:born) HasKey(zoo:Cat () (zoo:chip))
ClassAssertion(zoo:Cat zoo:tom) DataPropertyAssertion(zoo:born zoo:tom "2019")
DataPropertyAssertion(zoo:chip zoo:tom "7") ClassAssertion(zoo:Tree zoo:oak)
"""
FARM_FACTS = """
ClassAssertion(farm:Mouser farm:felix) DataPropertyAssertion(farm:tag farm:felix "7")
ClassAssertion(farm:Kitten farm:oakley) DataPropertyAssertion(farm:year farm:tommy "2021")
"""
LINKS = [
    Mapping(zoo("Cat"), farm("Mouser")),
    Mapping(zoo("Cat"), farm("Kitten"), ">"),
    Mapping(zoo("born"), farm("year")),
    Mapping(zoo("chip"), farm("tag")),
    Mapping(zoo("oak"), farm("oakley"), "=", 0.5),
    Mapping(zoo("tom"), farm("tommy"), "=", 0.5),
    Mapping(zoo("tom"), farm("felix"), "%", 0.5),
]


@pytest.fixture
def with_facts(tmp_path):
    def written(more=""):
        for name, text in {"zoo": ZOO_FACTS + more, "farm": FARM_FACTS}.items():
            (tmp_path / f"{name}.ofn").write_text(f"{PREFIXES} Ontology(<http://example.org/{name}> {text})")
        return [tmp_path / "zoo.ofn", tmp_path / "farm.ofn"]

    return written


def tabs(page):
    return page.get_by_role("tab").all_text_contents()


def figures(page):
    return dict(zip(*(page.locator(f".figures {part}").all_text_contents() for part in ("dt", "dd")), strict=True))


def test_an_ontology_alone_opens_on_what_to_change(show):
    page = show(graphrepair.check([FAULTY]))
    assert tabs(page) == ["Ontology faults 2", "Unsatisfiable 4", "Inputs 1"]
    assert figures(page) == {"unsatisfiable": "4", "roots": "3", "causes": "2"}
    expect(page.locator("#cause .callout")).to_contain_text("state their union instead")
    expect(page.locator("#cause .callout")).to_be_in_viewport(ratio=1)
    expect(page.get_by_label("4 axioms to look at first").locator("li")).to_have_count(4)
    assert page.locator("#root .axioms li:has(.suspect)").all_text_contents() == [
        f"zoo:needs Domain zoo:{each} suspect" for each in ("Plant", "Animal")
    ]
    assert "mapping" not in page.locator("body").inner_text().lower()
    expect(page.locator("#download")).to_be_hidden()

    page.get_by_role("tab", name="Unsatisfiable").click()
    page.get_by_label("Which entities").select_option("Derived")
    assert page.locator("#unsatisfiable li p:first-child").all_text_contents() == ["zoo:Fern derived"]
    page.get_by_label("Which entities").select_option("Roots")
    page.get_by_role("link", name="Why Triffid").click()
    expect(page.locator("#root h2")).to_have_text("zoo:Triffid is unsatisfiable")
    expect(page.locator("#root h2")).to_be_in_viewport()
    expect(page.get_by_role("tab", name="Ontology faults")).to_be_focused()
    assert sorted(boxes(page)) == ["Animal", "Plant", "Triffid"]
    expect(page.locator("#root .arc")).to_have_count(4)


def test_faults_are_searched_and_walked_by_keyboard(show):
    page = show(graphrepair.check([FAULTY]))
    for key in ("/", "Tab", "Tab", "ArrowDown"):
        page.keyboard.press(key)
    expect(page.locator("#root h2")).to_have_text("zoo:grows is unsatisfiable")
    page.reload()
    expect(page.locator("#root h2")).to_have_text("zoo:grows is unsatisfiable")
    page.get_by_label("Search faults").fill("zoo:grows")
    expect(page.locator("#cause-count")).to_have_text("1 of 2 causes")
    expect(page.locator("#root-count")).to_have_text("1 of 2 roots with this cause")
    page.get_by_label("Search faults").fill("no such words")
    expect(page.locator("#cause")).to_have_text("No fault matches the search.")
    expect(page.locator("#root")).to_be_hidden()


def test_nothing_is_called_a_root_or_derived_without_grounds(show):
    page = show(graphrepair.explain([FAULTY], entity="Fern"))
    expect(page.locator("header")).to_contain_text("tells why Fern is unsatisfiable.")
    expect(page.locator("#root h2")).to_have_text("zoo:Fern is unsatisfiable")
    assert "Root" not in page.locator("#faults").inner_text()
    expect(page.locator("#unsatisfiable .tag")).to_have_count(0)
    page = show(replace(graphrepair.check([FAULTY]), source_conflicts_truncated=True))
    assert page.locator("#unsatisfiable .tag").all_text_contents() == ["root"] * 3


def test_a_coherent_ontology_has_no_tab_of_conflicts_or_faults(show):
    page = show(graphrepair.check([ontology("zoo", FAULTS[:1])]))
    assert (page.locator("h1").inner_text(), tabs(page)) == ("Coherent", ["Inputs 1"])
    expect(page.locator("#inputs")).to_be_visible()


def test_what_is_newly_unsatisfiable_stands_first(show, tmp_path):
    graphrepair.check([ontology("zoo", FAULTS[:-1])], report=tmp_path / "known.json")
    page = show(graphrepair.check([FAULTY], baseline=tmp_path / "known.json"), "#show-unsatisfiable")
    assert (figures(page)["new"], "mended" in figures(page)) == ("1", False)
    expect(page.locator("#unsatisfiable li").first).to_contain_text("zoo:Triffid new root")


def test_a_conflict_that_passes_on_a_fault_leads_to_its_cause(show):
    page = show(graphrepair.repair([FAULTY, FARM], [*MAPPINGS[1:], Mapping(zoo("Triffid"), farm("Weed"))]))
    page.get_by_label("Kind of conflict").select_option("The mappings' fault")
    expect(page.locator("#conflict h2")).not_to_contain_text("Weed")
    expect(page.locator("#conflicts .passing")).to_have_count(0)
    page.get_by_label("Kind of conflict").select_option("An ontology's fault")
    expect(page.locator("#conflict-list .title")).to_contain_text("farm:Weed ontology's fault")
    page.get_by_role("link", name="See what to change").click()
    expect(page.locator("#cause h2")).to_have_text("Disjoint superclasses")
    page.get_by_role("tab", name="Mappings").click()
    page.get_by_label("Which mappings").select_option("passing")
    expect(page.locator("#mappings .said")).to_contain_text("zoo:Triffid ≡ farm:Weed")


def test_removed_axioms_are_listed_by_reason_and_marked_in_the_proofs(show):
    result = graphrepair.repair([FAULTY], mend=["zoo"])
    page = show(result)
    expect(page.locator(".figures div").last).to_have_text(re.compile(f"^axioms? removed{len(result.removed_axioms)}$"))
    gone = {each.axiom for each in result.removed_axioms}
    marked = {
        text.removesuffix(" removed") for text in page.locator("#root .axioms li:has(.removed)").all_text_contents()
    }
    assert marked == gone.intersection(result.source_conflicts[0].axioms) != set()
    page.get_by_role("link", name="See the removed axioms").click()
    expect(page.locator("#removed-axioms")).to_be_visible()
    assert set(page.locator(".gone").all_text_contents()) == gone
    assert set(page.locator(".group .why").all_text_contents()) == {each.reason for each in result.removed_axioms}


def test_a_removed_axiom_is_what_the_repair_did_about_a_conflict(show):
    sound = ontology("zoo", FAULTS[:1])
    result = graphrepair.repair([sound, FARM], MAPPINGS[1:])
    gone = RemovedAxiom("zoo", result.conflicts[0].axioms[0], "It is cheap.", FAULTS[0])
    page = show(replace(result, removed=(), mended=("zoo",), removed_axioms=(gone,)))
    expect(page.locator("h3:text('What the repair did') + ul")).to_have_text(f"{gone.axiom} removed")
    expect(page.locator("h3:text('Could have gone instead') + ul li")).to_have_count(2)


def test_thousands_of_roots_and_removed_axioms_are_not_all_built(show):
    many = many_conflicts(1000)
    roots = tuple(replace(each, mappings=(), paths=()) for each in many.conflicts)
    axioms = tuple(f"axiom {number}x" for number in range(5000))
    page = show(
        replace(
            graphrepair.repair([FAULTY], mend=["zoo"]),
            entities=many.entities,
            unsatisfiable_in_sources=many.unsatisfiable,
            source_conflicts=roots,
            source_causes=(SourceCause(None, "All fail.", "Look.", axioms, tuple(range(1000)), 1000),),
            removed_axioms=tuple(RemovedAxiom("zoo", each, f"Why {n % 2}", FAULTS[0]) for n, each in enumerate(axioms)),
        )
    )
    assert page.locator("li, [role=option]").count() < 1000
    page.get_by_label("Search faults").fill("class 999x")
    expect(page.locator("#root h2")).to_have_text("zoo:Class 999x is unsatisfiable")
    page.get_by_role("tab", name="Removed axioms").click()
    page.get_by_label("Search removed axioms").fill("4999x")
    assert page.locator("#removed-axioms li").all_text_contents() == ["1 of 2,500 axioms from zooWhy 1", "axiom 4999x"]


def test_inconsistencies_show_their_facts_apart(show, with_facts):
    page = show(graphrepair.check(with_facts(), LINKS, individuals=True))
    page.get_by_label("Kind of conflict").select_option("Classes")
    expect(page.locator("#conflict-count")).to_have_text("0 of 3 root conflicts")
    page.get_by_label("Kind of conflict").select_option("Inconsistencies")
    page.get_by_label("Search conflicts").fill("oakley")
    expect(page.locator("#conflict h2")).to_contain_text("cannot all be true")
    assert sorted(page.locator(".box.individual > span").all_text_contents()) == ["oak", "oakley"]
    expect(page.locator("h3:text-is('The facts') + ul li")).to_have_count(2)
    page.get_by_label("Search conflicts").fill("HasKey")
    expect(page.locator("#conflict .heading")).to_contain_text("found in the facts")
    assert [each.locator("li").count() for each in page.locator("#conflict .axioms").all()] == [4, 1]
    expect(page.locator(".step li", has_text="are different").locator(".pill")).to_be_visible()
    assert "unsatisfiable" not in page.locator("body").inner_text()


def test_decisions_on_individuals_steer_the_next_run(show, with_facts, tmp_path):
    first = graphrepair.repair(with_facts(), LINKS, individuals=True)
    assert removed(first) != {"born year", "chip tag", "oak oakley"}
    page = show(first, "#show-mappings")
    choose(page, "tom same as tommy", "Keep")
    choose(page, "tom different from felix", "Keep")
    choose(page, "oak same as oakley", "Reject")
    choose(page, "Cat ≡ Mouser", "Keep")
    decisions = download(page, tmp_path / "decisions.sssom.tsv")
    second = graphrepair.repair(with_facts(), LINKS, individuals=True, decisions=decisions)
    assert removed(second) == {"born year", "chip tag", "oak oakley"}
    assert (len(second.kept), len(second.rejected)) == (3, 1)


def test_ignored_facts_point_to_the_flag(show, with_facts):
    page = show(replace(graphrepair.check(with_facts(), LINKS), ignored_axioms={"ClassAssertion": 4}))
    for tab in ("Skipped", "Inputs", "Notes"):
        page.get_by_role("tab", name=tab).click()
        expect(page.get_by_role("tabpanel")).to_contain_text("--individuals")


def test_inconsistent_sources_are_all_that_is_shown(show, with_facts):
    result = graphrepair.check(with_facts("ClassAssertion(zoo:Tree zoo:tom)"), LINKS, individuals=True)
    page = show(result)
    assert (tabs(page)[0], figures(page)) == ("Ontology faults 1", {"contradiction": "1"})
    expect(page.locator("#root h2")).to_have_text("What is said of zoo:tom cannot all be true")
    assert "Fact: zoo:tom Type zoo:Tree" in show(result, java_script_enabled=False).locator("main").inner_text()


def test_markup_in_faults_stays_text_and_fits_a_phone(show):
    odd = replace(FAULTY, labels={iri: MARKUP + "long" * 20 + iri[-3:] for iri in FAULTY.classes})
    result = graphrepair.repair([odd], mend=["zoo"])
    page = show(result, viewport={"width": 340, "height": 700})
    for part in [*page.locator("#cause-list > div").all(), *page.get_by_role("tab").all()]:
        part.click()
        assert page.evaluate("document.documentElement.scrollWidth") <= 340
    assert all(text.startswith(MARKUP) for text in boxes(page))
    assert (len(boxes(page)), page.locator("img").count(), page.locator("script").count()) == (3, 0, 2)

    plain = show(result, java_script_enabled=False)
    told = result.source_causes[1].advice, result.source_conflicts[0].summary, *result.removed_axioms[0][1:3]
    assert [text for text in told if text not in plain.locator("main").inner_text()] == []
    assert plain.locator("img").count() == 0


def test_what_implies_its_own_negation_is_not_called_disjoint(show):
    axiom = ax.SubClassOf(zoo("Liar"), ex.ObjectComplementOf(zoo("Liar")))
    clash = show(graphrepair.check([ontology("zoo", [axiom])])).locator(".clash")
    expect(clash).to_have_text("Contradictionnothing can be both zoo:Liar and zoo:not Liar")
