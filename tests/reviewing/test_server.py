"""The command, and what its server refuses. Every request goes to the review that the test has started."""

import json
import os
import shutil
import signal
import socket
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
import pytest

import graphrepair
from graphrepair.errors import UsageError
from graphrepair.formats.alignments import read_decisions
from tests.report.cases import EXAMPLE


def request(link, path="/state", body=None, *, method="POST", query=None, **headers):
    address = urlsplit(link)
    content = body if isinstance(body, bytes) else json.dumps({"version": -1, "known": [], **(body or {})})
    connection = HTTPConnection(address.hostname, address.port, timeout=60)
    target = f"{path}?{address.query if query is None else query}"
    connection.request(
        method, target, content if method == "POST" else None, {"Content-Type": "application/json"} | headers
    )
    with connection.getresponse() as response:
        answer = response.status, response.read().decode(), response.headers
    connection.close()
    return answer


def test_only_its_own_page_with_the_token_gets_in(start, decisions):
    review = start()
    link, port, before = review.link, urlsplit(review.link).port, decisions.read_bytes()
    listening = [each.laddr for each in psutil.Process(review.process.pid).net_connections() if each.status == "LISTEN"]
    assert listening == [("127.0.0.1", port)]
    reject = {"mapping": 0, "answer": "reject"}
    strangers = [{"query": ""}, {"query": "token="}, {"query": "token=%ff"}, {"query": urlsplit(link).query[:-1]}]
    strangers += [{"Host": each} for each in ("example.org", f"example.org:{port}", "127.0.0.1")]
    strangers += [{"Origin": each} for each in ("null", "http://example.org", "http://127.0.0.1:1")]
    for options in strangers:
        for method, path in (("GET", "/"), ("GET", "/nowhere"), ("POST", "/answer"), ("POST", "/finish")):
            status, text, _ = request(link, path, reject, method=method, **options)
            assert (status, "submissions" in text) == (403, False), options
    assert request(link, "/answer", method="GET")[0] == 405
    assert request(link, "/../decisions.sssom.tsv", method="GET")[0] == 404
    assert request(link, "/answer", reject, **{"Content-Type": "text/plain"})[0] == 400
    odd = [{"mapping": 99}, {"mapping": -1}, {"mapping": True}, {"answer": "maybe"}, {"answer": []}, {"known": [-1]}]
    for body in [*(reject | each for each in odd), b"", b"[]", b"\xff", b"[" * 4000]:
        assert request(link, "/answer", body)[0] == 400
    assert request(link, "/answer", b"", **{"Content-Length": "5000"})[0] == 413
    assert decisions.read_bytes() == before

    status, text, headers = request(link, "/", method="GET", Host=f"localhost:{port}")
    assert (status, headers["Set-Cookie"], headers["Cache-Control"]) == (200, None, "no-store")
    assert "default-src &#39;none&#39;" in text
    assert request(link, "/answer", reject, Origin=f"http://127.0.0.1:{port}")[0] == 200
    assert len(read_decisions(decisions)) == 1


def test_answers_that_come_at_once_to_two_reviews_are_all_saved(start, decisions):
    links = [start().link, start().link]
    assert urlsplit(links[0]).query != urlsplit(links[1]).query
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda n: request(links[n % 2], "/answer", {"mapping": n, "answer": "reject"}), range(6)))
    assert len(read_decisions(decisions)) == 6
    assert [len(json.loads(request(link)[1])["state"]["answers"]) for link in links] == [6, 6]


def as_in_a_terminal():
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # a shell has it ignored in what it runs in the background


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_it_opens_its_link_and_ends_with_a_summary(start, tmp_path, number):
    opened, browser = tmp_path / "opened", tmp_path / "browser"
    browser.write_text(f"#!{sys.executable}\nimport os, sys\nos.symlink(sys.argv[1], {str(opened)!r})\n")
    browser.chmod(0o755)
    review = start(launch=True, env=os.environ | {"BROWSER": str(browser)}, preexec_fn=as_in_a_terminal)
    request(review.link, "/answer", {"mapping": 0, "answer": "reject"})
    for _ in range(600):
        time.sleep(0.05 * (not opened.is_symlink()))
    assert os.readlink(opened) == review.link  # noqa: PTH115 (a Path would join the slashes)
    review.process.send_signal(number)
    code, text = review.end()
    assert (code, "Repaired: 2 mappings removed.\n1 mapping is decided in" in text) == (0, True)


def test_the_library_returns_the_repair(decisions):
    def curate(link):
        request(link, "/answer", {"mapping": 0, "answer": "keep"})
        request(link, "/finish")

    result = graphrepair.review(
        *EXAMPLE,
        decisions=decisions,
        launch=False,
        on_ready=lambda link: threading.Thread(target=curate, args=[link]).start(),
    )
    assert len(result.kept) == 1
    assert result.revised == graphrepair.repair(*EXAMPLE, decisions=decisions).revised
    assert graphrepair.to_json(result)["coherent_after"]


def test_what_is_wrong_is_said_before_any_link(tmp_path, examples, decisions):
    folder = shutil.copytree(examples / "anatomy", tmp_path / "anatomy")
    ontologies, alignment = [folder / "mouse.obo", folder / "animal.obo"], folder / "mouse-animal.sssom.tsv"
    (broken := tmp_path / "broken.tsv").write_text("no\tdecisions\n")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        wrong = {
            "Cannot listen on port": {"port": taken.getsockname()[1]},
            "--port takes a number": {"port": 70_000},
            "is an input": {"decisions": alignment},
            "is an input|two outputs": {"output": decisions},
            "must be a file that ends in": {"decisions": tmp_path / "decisions.rdf"},
            "broken.tsv": {"decisions": broken},
        }
        for message, options in wrong.items():
            with pytest.raises(graphrepair.GraphRepairError, match=message):
                graphrepair.review(ontologies, alignment, **{"decisions": decisions, **options}, on_ready=pytest.fail)
    with pytest.raises(UsageError, match="must be a path"):
        graphrepair.review(ontologies, alignment, decisions=[])
    assert (decisions.exists(), broken.read_text()) == (False, "no\tdecisions\n")
