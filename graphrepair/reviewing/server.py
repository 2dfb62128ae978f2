"""Serving a review on the loopback address, with Waitress."""

import logging
import socket
from typing import Any

from waitress import wasyncore
from waitress.server import create_server

from graphrepair.errors import UsageError
from graphrepair.reviewing.app import App

HOST = "127.0.0.1"
_MOST_PORT = 65_535
_MOST_BODY_BYTES = 4_096
_POLL_SECONDS = 0.2
_LAST_POLLS = 10


def listen(port: int) -> socket.socket:
    """Take the port, or with 0 any free one. That comes before the work, so that none is wasted."""
    if type(port) is not int or not 0 <= port <= _MOST_PORT:
        raise UsageError(f"--port takes a number from 0 to {_MOST_PORT}, and not {port!r}.")
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        advice = "Choose another, or leave --port out."
        raise UsageError(
            f"Cannot listen on port {port}: {error.strerror.partition(' (')[0] if error.strerror else error}. {advice}"
        ) from error


def serve(app: App, listener: socket.socket) -> None:
    """Answer requests until the page finishes or Ctrl-C. An answer that is under way is completed."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # requests wait their turn by design
    channels: dict[int, Any] = {}
    server: Any = create_server(app, channels, sockets=[listener], max_request_body_size=_MOST_BODY_BYTES, ident="")
    try:
        while not app.finished.is_set():
            wasyncore.loop(_POLL_SECONDS, map=channels, count=1)
        wasyncore.loop(_POLL_SECONDS / _LAST_POLLS, map=channels, count=_LAST_POLLS)  # so that the page hears it
    except KeyboardInterrupt:
        pass
    finally:
        app.wait()
        server.task_dispatcher.shutdown()
        wasyncore.close_all(channels)
