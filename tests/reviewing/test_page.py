"""A curator at the live page, in Chromium."""

import pytest
from playwright.sync_api import expect

import graphrepair
from graphrepair.formats.alignments import read_alignment, read_decisions
from tests.report.cases import EXAMPLE, MARKUP
from tests.report.conftest import browser  # noqa: F401
from tests.report.pages import choose


@pytest.fixture
def visit(browser):  # noqa: F811
    """Opens a review's link, and fails the test on any script error or request to elsewhere."""
    context, troubles = browser.new_context(), []

    def opened(review):
        page, origin = context.new_page(), review.link.partition("/?")[0]
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("console", lambda message: "ERR_" in message.text or troubles.append(message.text))
        page.on("request", lambda request: request.url.startswith(origin + "/") or troubles.append(request.url))
        page.goto(review.link)
        expect(page.locator("#progress")).not_to_be_empty()
        return page

    yield opened
    context.close()
    assert troubles == []


def press(page, key):
    page.keyboard.press(key)
    expect(page.locator("body")).to_have_attribute("aria-busy", "false")


def rows(path):
    return [row.mapping for row in read_alignment(path).rows]


def test_decide_undo_kill_and_resume_by_keyboard(start, visit, decisions, tmp_path):
    review = start()
    page, output = visit(review), tmp_path / "repaired.tsv"
    question, advice, first = page.locator("#question h2"), page.locator("#advice"), rows(output)
    expect(page.locator("#progress")).to_contain_text("2 conflicts can still go either way")
    expect(question).to_contain_text("submissions:ProgramCommittee ≡ venue:PC-Chair")
    press(page, "s")
    expect(question).to_have_text("submissions:Reviewer ≡ venue:Review removed")
    expect(page.locator("#question-conflict .clash")).to_contain_text("Disjoint")

    press(page, "k")
    expect(advice).to_contain_text("The repair now takes out submissions:Reviewer ≡ venue:Reviewer.")
    assert rows(output) == list(graphrepair.repair(*EXAMPLE, decisions=decisions).revised) != first
    press(page, "u")
    expect(advice).to_contain_text("The repair brings back submissions:Reviewer ≡ venue:Reviewer.")
    assert (read_decisions(decisions), rows(output)) == ((), first)

    page.reload()
    expect(question).to_contain_text("submissions:ProgramCommittee ≡ venue:PC-Chair")
    press(page, "b")
    expect(advice).to_contain_text("Weakened submissions:ProgramCommittee ≡ venue:PC-Chair.")
    expect(page.locator("h1")).to_have_text("Repaired: 2 mappings removed and 1 weakened")
    review.kill()
    expect(advice).to_contain_text("The review has stopped. Every decision that this page shows is saved.")

    review = start()
    page = visit(review)
    expect(page.locator("#tally")).to_have_text("0 kept, 0 rejected, 1 weakened")
    expect(page.locator("#question h2")).to_contain_text("venue:Review ")
    page.get_by_role("group", name="Your answer").get_by_role("button", name="Reject").focus()
    press(page, "Enter")
    expect(page.locator("#progress")).to_contain_text("1 conflict can still go either way")
    press(page, "Enter")
    expect(page.locator("#progress")).to_contain_text("The repair is settled.")
    expect(page.locator(":focus")).to_have_attribute("data-key", "r")
    page.get_by_role("tab", name="Review", exact=True).press("ArrowRight")
    expect(page.locator("#conflict-list .state")).to_have_text(["settled", "settled"])
    press(page, "r")  # only the question takes it
    page.get_by_role("button", name="Finish").press("Enter")
    expect(page.locator("#advice")).to_contain_text("The review is finished.")
    assert review.end()[0] == 0
    assert len(read_decisions(decisions)) == 4
    assert rows(output) == list(graphrepair.repair(*EXAMPLE, decisions=decisions).revised)


def test_two_tabs_and_a_kept_conflict(start, visit, decisions):
    review = start()
    one, other = visit(review), visit(review)
    for page in (one, other):
        page.get_by_role("tab", name="Mappings to review").click()
    other.route("**/state?*", lambda route: route.fulfill(json={"refusal": "", "state": None}))  # it lags behind
    choose(one, "Reviewer ≡ Review", "Keep")
    expect(one.locator("#mappings li.removed")).to_have_count(2)
    expect(one.locator("#tally")).to_have_text("1 kept, 0 rejected")
    choose(other, "Reviewer ≡ Reviewer", "Keep")
    for page in (other, one):
        expect(page.locator("h1")).to_have_text("The mappings that you keep are in conflict")
        expect(page.locator("#advice")).to_contain_text("You keep every mapping of conflict 2.")
    one.get_by_role("tab", name="Review", exact=True).click()
    expect(one.locator("#question-conflict li.mapping")).to_have_count(2)
    press(one, "r")
    expect(one.locator("h1")).to_contain_text("Repaired")
    other.get_by_role("button", name="Undo").click()
    expect(other.locator("#advice")).to_contain_text("changed elsewhere, so nothing was undone")
    expect(other.locator("#tally")).to_have_text("1 kept, 1 rejected")
    assert sorted(each.keep for each in read_decisions(decisions)) == [False, True]


def test_terms_are_shown_as_text_and_a_later_conflict_joins_the_list(start, visit, tmp_path):
    head = "Prefix(:=<http://example.org/{}#>) Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>) Ontology("
    markup = MARKUP.replace("\\", "\\\\")
    limits = "".join(f"SubClassOf(:{each} ObjectMaxCardinality(1 :owns))" for each in ("Hand", "Help"))
    said = f'AnnotationAssertion(rdfs:label :keeps "{markup}")'
    said += ' AnnotationAssertion(rdfs:comment :keeps "Has 1 < 2 & more.")'
    (tmp_path / "zoo.ofn").write_text(
        head.format("zoo") + f"SubClassOf(:Keeper ObjectMinCardinality(2 :keeps)) {said})"
    )
    (tmp_path / "farm.ofn").write_text(head.format("farm") + limits + ")")
    pairs = [("Keeper", "Hand", 1), ("Keeper", "Help", 1), ("keeps", "owns", 0)]
    lines = [f"http://example.org/zoo#{a}\thttp://example.org/farm#{b}\t{c}\t<\n" for a, b, c in pairs]
    (tmp_path / "given.tsv").write_text("SrcEntity\tTgtEntity\tScore\tRelation\n" + "".join(lines))
    page = visit(start(inputs=[tmp_path / "zoo.ofn", tmp_path / "farm.ofn", "-a", tmp_path / "given.tsv"]))
    expect(page.locator("#question h2")).to_contain_text(MARKUP)
    expect(page.locator("#question .definition")).to_have_text("Has 1 < 2 & more.")
    expect(page.locator("#tab-conflicts .count")).to_have_text("1")
    press(page, "k")
    expect(page.locator("#tab-conflicts .count")).to_have_text("2")
    page.goto(page.url.partition("#")[0] + "#conflict-2")
    expect(page.locator("#conflict .step.last")).to_contain_text("There can be no zoo:Keeper.")
    assert page.locator("img").count() == 0
