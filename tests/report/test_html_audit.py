"""The page of an audit, in Chromium."""

from playwright.sync_api import expect

import graphrepair
from graphrepair.syntax.wording import percent
from tests.report.pages import choose, download, removed


def test_a_curator_reads_the_most_doubtful_first_and_rejects_one(show, examples, tmp_path):
    folder = examples / "conference"
    inputs = [folder / "submissions.ttl", folder / "venue.ttl"], folder / "alignment.rdf"
    result = graphrepair.audit(*inputs)
    page = show(result)
    rows = page.locator("#mappings .rows > li")
    expect(rows.first).to_be_visible()
    assert rows.locator(".chance b").all_text_contents() == [percent(each.probability) for each in result.mappings]
    assert rows.first.locator(".signals li").count() == len(result.mappings[0].signals)

    page.get_by_label("Which mappings").select_option("doubtful")
    expect(rows).to_have_count(sum(each.probability < 0.5 for each in result.mappings))
    page.get_by_label("Which mappings").select_option("")
    choose(page, "Chair ≡ PC-Chair", "Reject")
    assert "Chair PC-Chair" in removed(graphrepair.repair(*inputs, decisions=download(page, tmp_path / "d.sssom.tsv")))

    rows.first.get_by_role("button", name="in 1 conflict").click()
    expect(page.locator("#conflict .box").first).to_be_visible()
    assert percent(result.mappings[0].probability) in show(result, java_script_enabled=False).inner_text("main")
