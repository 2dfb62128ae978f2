"""The requests of a review's page, as a WSGI application. No request gets past the guard without the token."""

import hmac
import json
import threading
from collections.abc import Iterable
from http import HTTPStatus
from typing import Any, NamedTuple
from urllib.parse import parse_qs
from wsgiref.types import StartResponse, WSGIEnvironment

from graphrepair.errors import GraphRepairError
from graphrepair.report.json_format import Json
from graphrepair.reviewing.answers import Answer
from graphrepair.reviewing.page import Page
from graphrepair.reviewing.session import Session
from graphrepair.runtime.escape import printable

_HEADERS = [
    ("Cache-Control", "no-store"),
    ("Content-Security-Policy", "frame-ancestors 'none'"),  # the page has the rest of its policy in itself
    ("Cross-Origin-Opener-Policy", "same-origin"),
    ("Cross-Origin-Resource-Policy", "same-origin"),
    ("Referrer-Policy", "same-origin"),
    ("X-Content-Type-Options", "nosniff"),
]
_ANSWERS = [None, *Answer]


class _Response(NamedTuple):
    status: HTTPStatus
    text: str
    media_type: str = "text/plain"


class App:
    """Serves one session on one port of 127.0.0.1. `finished` is set once the page asks to stop.

    The token travels in each request's query and never in a cookie, which any other server on this host would get.
    """

    def __init__(self, session: Session, page: Page, port: int, token: str) -> None:
        self.finished = threading.Event()
        self._session = session
        self._page = page
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}
        self._token = token.encode()
        self._lock = threading.Lock()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        status, text, media_type = self._refusal(environ) or self._respond(environ)
        body = text.encode(errors="backslashreplace")
        own = [("Content-Type", f"{media_type}; charset=utf-8"), ("Content-Length", str(len(body)))]
        start_response(f"{status.value} {status.phrase}", own + _HEADERS)
        return [body]

    def wait(self) -> None:
        """Return once no request is changing the session."""
        with self._lock:
            return

    def _refusal(self, environ: WSGIEnvironment) -> _Response | None:
        host = environ.get("HTTP_HOST", "")
        given = parse_qs(environ.get("QUERY_STRING", "")).get("token", [""])[0]
        if host not in self._hosts:
            return _Response(HTTPStatus.FORBIDDEN, "This server answers only under the address in its link.\n")
        if environ.get("HTTP_ORIGIN", f"http://{host}") != f"http://{host}":
            return _Response(HTTPStatus.FORBIDDEN, "This server answers only its own page.\n")
        if not hmac.compare_digest(given.encode(errors="replace"), self._token):
            return _Response(HTTPStatus.FORBIDDEN, "Open the whole link that graphrepair review printed last.\n")
        return None

    def _respond(self, environ: WSGIEnvironment) -> _Response:
        method, path = environ["REQUEST_METHOD"], environ.get("PATH_INFO", "")
        if path not in ("/", "/state", "/answer", "/undo", "/finish"):
            return _Response(HTTPStatus.NOT_FOUND, "There is no such page.\n")
        if method != ("GET" if path == "/" else "POST"):
            return _Response(HTTPStatus.METHOD_NOT_ALLOWED, "That method is not allowed here.\n")
        if path == "/":
            return _Response(HTTPStatus.OK, self._page.html, "text/html")
        if (request := self._request(environ, path)) is None:
            return _Response(HTTPStatus.BAD_REQUEST, "The request is not one that the page makes.\n")
        with self._lock:
            return _Response(HTTPStatus.OK, json.dumps(self._act(path, request)), "application/json")

    def _request(self, environ: WSGIEnvironment, path: str) -> dict[str, Any] | None:
        """Return the body of a request, if it is well formed."""
        try:
            request = json.load(environ["wsgi.input"])
            is_sound = all(type(each) is int and each >= 0 for each in request["known"])
            is_sound &= type(request["version"]) is int and environ.get("CONTENT_TYPE") == "application/json"
            if path == "/answer":
                is_mapping = type(request["mapping"]) is int and self._page.index_of(request["mapping"]) is not None
                is_sound &= is_mapping and request["answer"] in _ANSWERS
        except (ValueError, LookupError, TypeError, RecursionError):
            return None
        return dict(request) if is_sound else None

    def _act(self, path: str, request: dict[str, Any]) -> Json:
        """Do what is asked, and return the state if the page's is out of date. `refusal` says why it was not done."""
        session, refusal = self._session, ""
        try:
            session.refresh()
            if path == "/answer":
                session.answer(
                    self._page.index_of(request["mapping"]) or 0, request["answer"] and Answer(request["answer"])
                )
            elif path == "/undo" and request["version"] != session.version:
                refusal = "The decisions have changed elsewhere, so nothing was undone. This is how they stand now."
            elif path == "/undo":
                session.undo()
        except GraphRepairError as error:
            refusal = ("Your answer was not saved. " if path == "/answer" else "") + printable(str(error))
        if path == "/finish":
            self.finished.set()
        is_current = request["version"] == session.version
        return {"refusal": refusal, "state": None if is_current else self._page.state(request["known"])}
