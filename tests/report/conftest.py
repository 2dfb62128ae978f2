import pytest
from playwright.sync_api import expect, sync_playwright

from graphrepair.report.html import render_html
from tests.support.programs import launch_chromium

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture
def show(browser, tmp_path):
    """Opens a result's report, and fails the test on any script error or request."""
    contexts, troubles = [], []

    def opened(result, address="", **options):
        path = tmp_path / f"report-{len(contexts)}.html"
        path.write_text(render_html(result), encoding="utf-8")
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("console", lambda message: troubles.append(message.text))
        page.on("request", lambda request: request.url.startswith(path.as_uri()) or troubles.append(request.url))
        page.goto(path.as_uri() + address)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert troubles == []
