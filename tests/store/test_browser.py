import json
import re
from pathlib import Path

import yaml
from playwright.sync_api import expect, sync_playwright

from graphrepair.pipeline import repair
from graphrepair.store import schema
from graphrepair.store.browser import saved_query, style_command
from graphrepair.store.queries import FOLDER
from tests.support.programs import launch_chromium

ROOT = Path(__file__).parents[2]
# Nothing but the test's own server can be reached.
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
]


def test_the_link_shows_the_conflicts_in_chromium(cli, neo4j_server, store, flags, conference):
    repair(*conference, **store)
    link = cli("neo4j", "open", *flags, "--browser", neo4j_server.browser, "--no-launch").stdout.strip()
    assert neo4j_server.password not in link
    with sync_playwright() as playwright:
        page = launch_chromium(playwright, args=OFFLINE).new_page()
        page.set_default_timeout(120_000)
        failures = []
        page.on("requestfailed", lambda request: failures.append(request.failure))
        page.goto(link)
        page.get_by_test_id("password").fill(neo4j_server.password)
        page.get_by_test_id("connect").click()
        (page.get_by_test_id("styleResetButton") if neo4j_server.local else page.get_by_text(":play start")).wait_for()
        page.get_by_test_id("editor-Run").click()
        expect(page.locator("g.node")).to_have_count(15, timeout=120_000)
        if neo4j_server.local:  # only the local server applies the style sheet, and keeps Browser from calling out
            assert {"conflict 1", "not Person", "Document"} <= {
                " ".join(" ".join(node.locator("text").all_text_contents()).split())
                for node in page.locator("g.node").all()
            }
            assert page.locator('g.relationship [fill="#e0281b" i]').count() == 4
            assert not [failure for failure in failures if "NAME_NOT_RESOLVED" in failure]


def test_the_saved_queries(neo4j_server, store, conference, mappings):
    def rows(view, **parameters):
        return neo4j_server.query(saved_query(view, project=store["project"], **parameters))

    repair(*conference, **store)
    assert {row["conflict"]["number"] for row in rows("conflicts")} == {1, 2}
    names = {node["name"] for row in rows("conflict", conflict=2) if row["arc"] for node in row["arc"].nodes}
    assert names == {"Reviewer", "Review", "Document", "Person", "not Person"}
    assert {(row["start"]["name"], row["conflict"]["number"]) for row in rows("why", entity="review")} == {
        ("Review", 2)
    }
    assert [bool(row["reason"]) for row in rows("removed")] == [True] * 4
    assert [row["change"] for row in rows("changes")] == ["new", "new"]
    del mappings["Reviewer=Review"]
    repair(conference[0], list(mappings.values()), **store)
    assert [row["change"] for row in rows("changes")] == ["vanished"]


def test_saving_the_style_sheet_and_queries(cli, store, flags, conference, tmp_path):
    repair(*conference, **store)
    files = json.loads(cli("neo4j", "open", *flags, "--save", tmp_path, "--json").stdout)["files"]
    assert len(files) == 10
    assert store["project"] in (tmp_path / "removed.cypher").read_text()


def test_the_style_command_has_the_whole_sheet():
    rules = json.loads(style_command().removeprefix("style "))
    assert rules["node.GRConflict"]["caption"] == "{name}"
    assert sum(map(len, rules.values())) == (FOLDER / "browser" / "style.grass").read_text().count(";")


def test_every_statement_is_commented_and_used():
    source = "".join(path.read_text() for path in Path(schema.__file__).parent.glob("*.py"))
    files = {path.relative_to(FOLDER).with_suffix("").as_posix(): path for path in FOLDER.rglob("*.cypher")}
    assert all(path.read_text().startswith("// ") for path in files.values())
    named = set(re.findall(r'"((?:schema|project|load|detect|runs)/\w+)"', source))
    assert named == {name for name in files if not name.startswith(("browser/", "schema/graphrepair_"))}


def test_the_compose_file_keeps_to_loopback_and_holds_no_password():
    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    assert all(port.startswith("127.0.0.1:") for port in services["neo4j"]["ports"])
    assert services["neo4j"]["environment"]["NEO4J_AUTH"].startswith("neo4j/${NEO4J_PASSWORD:?")
    assert services["watch"]["depends_on"]["neo4j"]["condition"] == "service_healthy"
    assert services["watch"]["profiles"] == [services["watch"]["command"][0]]
