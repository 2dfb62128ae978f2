import json
import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

import graphrepair
from graphrepair.formats.alignments import read_decisions
from graphrepair.model.alignment import Decision, Mapping
from graphrepair.model.axioms import SubClassOf
from graphrepair.model.expressions import ObjectSomeValuesFrom
from tests.baseline.cases import KNOWN, fault, kingdoms
from tests.report.cases import EXAMPLE, MARKUP, every_kind, farm, many_conflicts, zoo
from tests.report.pages import boxes, choose, download, removed
from tests.support.builders import ontology


def test_it_opens_on_the_verdict_and_the_worst_conflict(show):
    page = show(every_kind())
    expect(page.locator("h1")).to_have_text("Repaired: 4 mappings removed, but 1 mapping went unchecked")
    assert page.locator(".toll").all_text_contents() == ["takes down 3", "takes down 2", "takes down 1"]
    assert boxes(page) == ["Cotton", "Plant", "Sheep", "Animal"]
    expect(page.locator(".clash")).to_contain_text("nothing can be both zoo:Plant and zoo:Animal")
    expect(page.locator(".arc.mapped")).to_have_count(2)
    expect(page.locator(".arc.cut")).to_have_css("stroke-dasharray", "5px, 4px")
    expect(page.locator("h3:text('Could have gone instead') + ul")).to_contain_text("zoo:Plant ≡ farm:Cotton")
    page.get_by_role("button", name="4 more steps").click()
    assert boxes(page)[2:] == ["Sheep", "Bovid", "Ungulate", "Mammal", "Vertebrate", "Animal"]


def test_every_kind_of_conflict_is_drawn(show):
    page = show(every_kind(), "#conflict-2")
    expect(page.locator(".step.last > p")).to_have_text(re.compile("There can be no (farm:Fox|zoo:Grazer)"))
    expect(page.locator(".step li", has_text="nothing is both an zoo:Animal and a zoo:Plant")).to_have_count(1)
    assert len({each.get_attribute("data-arc") for each in page.locator(".step .pill").all()}) == 3
    page.locator("#row-3").click()
    expect(page.locator(".clash")).to_have_text("zoo:Unicorn is unsatisfiable even without mappings")
    page.get_by_label("Kind of conflict").select_option("Merges")
    assert sorted(boxes(page)) == ["Barn", "Building", "Shed"]
    expect(page.locator(".arc:not(.fatal)")).to_have_count(3)


def test_a_merge_is_drawn_through_its_expression(show):
    grazing = ObjectSomeValuesFrom(farm("eats"), farm("Grass"))
    ontologies = [
        ontology("zoo", [], map(zoo, ["Grazer", "Sheep"])),
        ontology("farm", [], [farm("Grass")], [farm("eats")]),
    ]
    given = [Mapping(zoo("Grazer"), grazing), Mapping(zoo("Sheep"), grazing)]
    page = show(graphrepair.repair(ontologies, given, forbid_merges=True))
    assert set(boxes(page)) == {"Grazer", "Sheep", "eats some Grass"}
    expect(page.locator(".arc:not(.fatal)")).to_have_count(4)


def test_a_new_subsumption_is_drawn_as_one_path(show):
    ontologies = [
        ontology("zoo", [], map(zoo, ["Sheep", "Pet"])),
        ontology("farm", [SubClassOf(farm("Ewe"), farm("Stock"))]),
    ]
    given = [Mapping(zoo("Sheep"), farm("Ewe")), Mapping(zoo("Pet"), farm("Stock"))]
    page = show(graphrepair.repair(ontologies, given, conservative=True, keep_subsumptions=True))
    page.get_by_label("Kind of conflict").select_option("New subsumptions")
    assert boxes(page) == ["Sheep", "Ewe", "Stock", "Pet"]
    expect(page.locator("#conflict h2")).to_have_text("zoo:Sheep falls under zoo:Pet")
    expect(page.locator(".clash")).to_contain_text("New subsumption")
    expect(page.locator(".arc.cut")).to_have_count(1)
    page.get_by_label("Kind of conflict").select_option("Classes")
    expect(page.locator("#conflict")).to_contain_text("No conflict matches")


def test_downloaded_decisions_steer_the_next_run_and_stay_in_its_report(show, tmp_path):
    first = graphrepair.repair(*EXAMPLE)
    assert "Reviewer Review" in removed(first)
    page = show(first, "#show-mappings")
    choose(page, "Reviewer ≡ Review", "Keep")
    choose(page, "Chair ≡ ConferenceChair", "Reject")
    page.reload()
    expect(page.locator("#tally")).to_have_text("1 kept, 1 rejected")
    decisions = download(page, tmp_path / "first.sssom.tsv")
    expect(page.locator("#advice")).to_contain_text("--decisions decisions.sssom.tsv")

    second = graphrepair.repair(*EXAMPLE, decisions=decisions)
    assert removed(second) == {"Reviewer Reviewer", "Chair ConferenceChair"}
    page = show(second)
    choose(page, "Reviewer ≡ Reviewer", "Reject")
    later = read_decisions(download(page, tmp_path / "second.sssom.tsv"))
    assert len(later) == 3
    assert set(later) > set(read_decisions(decisions))


def test_a_decision_replaces_one_in_force_that_it_contradicts(show, tmp_path):
    half = Mapping(farm("Cotton"), zoo("Plant"), "<")
    complex_one = Mapping(farm("Fox"), ObjectSomeValuesFrom(zoo("eats"), zoo("Animal")), "<")
    page = show(replace(every_kind(), rejected=(half, complex_one)))
    choose(page, "Plant ≡ Cotton", "Keep")
    assert set(read_decisions(download(page, tmp_path / "new.sssom.tsv"))) == {
        Decision(Mapping(zoo("Plant"), farm("Cotton")), keep=True),
        Decision(complex_one, keep=False),
    }


def test_keeping_a_whole_conflict_is_pointed_out_and_can_be_undone(show):
    page = show(every_kind(graphrepair.check))
    choose(page, "Plant ≡ Cotton", "Keep")
    choose(page, "Sheep ≡ Cotton", "Keep")
    expect(page.locator("#advice")).to_contain_text("You keep every mapping of conflict 1")
    choose(page, "Sheep ≡ Cotton", "Reject")
    expect(page.locator("#advice")).to_be_hidden()
    expect(page.locator("#row-1")).to_contain_text("settled")
    page.get_by_label("Your decisions").select_option("Undecided")
    expect(page.locator("#conflict-count")).to_have_text("3 of 4 root conflicts")
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Undo all").click()
    expect(page.locator("#tally")).to_have_text("No decisions yet")


@pytest.mark.parametrize(("relation", "cuts"), [("<", ["✕ weakened to ⊑0.5"]), (">", [])])
def test_a_weakened_mapping_is_cut_only_in_the_direction_that_it_lost(show, relation, cuts):
    result = every_kind()
    weakened = tuple(removal._replace(new_relation=relation) for removal in result.removed)
    assert show(replace(result, removed=(), weakened=weakened)).locator(".pill.cut").all_text_contents() == cuts


def test_markup_stays_text(show, tmp_path):
    page = show(every_kind(label=MARKUP))
    assert set(boxes(page)) == {MARKUP}
    for part in [*page.locator("#conflict-list > div").all(), *page.get_by_role("tab").all()]:
        part.click()
    expect(page.locator("#notes li").first).to_have_text(MARKUP)
    assert (page.locator("img").count(), page.locator("script").count()) == (0, 2)
    page.get_by_role("tab", name="Mappings").click()
    page.get_by_role("button", name="Reject").first.click()
    assert len(read_decisions(download(page, tmp_path / "odd.sssom.tsv"))) == 1


def test_the_keyboard_is_enough(show):
    page = show(every_kind())
    page.keyboard.press("/")
    page.keyboard.type("zoo:animal")
    expect(page.locator("#conflict-count")).to_have_text("2 of 4 root conflicts")
    for key in ("Tab", "Tab", "Tab", "ArrowDown", "Tab", "Tab", "Space"):
        page.keyboard.press(key)
    expect(page.locator("#conflict h2")).to_have_text("farm:Fox is unsatisfiable")
    expect(page.locator("#tally")).to_have_text("1 kept, 0 rejected")
    page.get_by_role("tab", name="Conflicts").press("ArrowLeft")
    expect(page.locator("#notes")).to_be_visible()


def test_thousands_of_conflicts_are_searched_without_building_their_rows(show):
    page = show(many_conflicts(3000))
    assert page.locator("#conflict-list > div").count() <= 200
    page.get_by_label("Search conflicts").fill("class 2999x")
    expect(page.locator("#conflict-list > div")).to_have_count(1)
    page.get_by_label("Search conflicts").fill("no such words")
    expect(page.locator("#conflict")).to_contain_text("No conflict matches")
    page.get_by_label("Search conflicts").fill("")
    page.locator("#row-100").scroll_into_view_if_needed()
    expect(page.locator("#row-101")).to_be_attached()


def test_a_mapping_leads_to_its_conflicts(show):
    page = show(every_kind(), "#show-mappings")
    page.get_by_label("Search mappings").fill("unicorn")
    page.get_by_role("button", name="in 1 conflict").click()
    expect(page.locator("#conflict h2")).to_have_text("farm:Horse is unsatisfiable")
    expect(page.locator("#conflict-count")).to_have_text("1 of 4 root conflicts")


def test_what_was_left_out_is_shown(show):
    result = every_kind(graphrepair.check, logic="dl-lite", mipps=True)
    page = show(replace(result, conflicts_truncated=True))
    expect(page.locator("h1")).to_have_text(
        "Incoherent: at least 3 conflicts, 4 classes unsatisfiable; 1 mapping went unchecked"
    )
    for tab, text in {
        "Skipped": "no ontology has http://example.org/zoo#Yeti",
        "Notes": f"× {next(iter(result.ignored_axioms))}",
        "Unsatisfiable": "zoo:Unicorn even without mappings",
        "MIPPs": "farm:Cotton → zoo:Plant",
    }.items():
        page.get_by_role("tab", name=tab).click()
        expect(page.get_by_role("tabpanel")).to_contain_text(text)


def test_a_coherent_alignment_has_a_report_too(show):
    page = show(graphrepair.check(EXAMPLE[0], graphrepair.repair(*EXAMPLE).revised))
    expect(page.locator("h1")).to_have_text("Coherent")
    expect(page.locator("#conflict")).to_have_text("There is no conflict to show.")


def test_dark_mode_on_a_phone(show):
    page = show(every_kind(label="Averylongname" * 9), color_scheme="dark", viewport={"width": 340, "height": 700})
    expect(page.locator("body")).to_have_css("background-color", "rgb(15, 19, 26)")
    for part in [*page.locator("#conflict-list > div").all(), *page.get_by_role("tab").all()]:
        part.click()
        assert page.evaluate("document.documentElement.scrollWidth") <= 340


def test_without_javascript_the_conflicts_are_still_told(show):
    assert "would have to be both" in show(every_kind(), java_script_enabled=False).locator("main").inner_text()


@pytest.mark.parametrize("name", ["report.html", "report.md"])
def test_the_same_input_gives_the_same_bytes(cli, tmp_path, name):
    for seed in "12":
        arguments = *EXAMPLE[0], "-a", EXAMPLE[1], "--report", tmp_path / f"{seed}{name}"
        assert cli("check", *arguments, env={"PYTHONHASHSEED": seed}).returncode == 1
    assert (tmp_path / f"1{name}").read_bytes() == (tmp_path / f"2{name}").read_bytes()


def test_with_a_baseline_it_opens_on_the_new_conflict(show, tmp_path):
    document = graphrepair.to_json(graphrepair.check(kingdoms(), KNOWN[:2]))
    document["conflicts"][0]["summary"] = MARKUP
    (tmp_path / "known.json").write_text(
        json.dumps(document | {"fingerprint": dict(graphrepair.check(kingdoms(), KNOWN).fingerprint)})
    )
    page = show(graphrepair.check(kingdoms(), [KNOWN[0], *KNOWN[2:], fault(7)], baseline=tmp_path / "known.json"))
    expect(page.locator("h1")).to_have_text("1 new conflict since the baseline, 1 mended")
    expect(page.locator("#conflict .heading")).to_contain_text("new since the baseline")
    expect(page.locator("#row-1 .tag.new")).to_be_visible()
    expect(page.locator("#conflict .said:has(.tag.new)")).to_contain_text("A7")
    page.get_by_label("Kind of conflict").select_option("new")
    expect(page.locator("#conflict-count")).to_have_text("1 of 6 root conflicts")
    page.get_by_role("tab", name="Mended").click()
    expect(page.locator("#mended li p").first).to_have_text(MARKUP)
