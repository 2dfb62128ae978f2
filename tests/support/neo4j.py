"""A real Neo4j for the tests. To use it in a folder, import these fixtures in its conftest.py:

    from tests.support.neo4j import neo4j_server, project

Each test works in a project of its own, so all share one server. It is a container where a Docker engine answers,
and otherwise the local server, in a temporary home. With GRAPHREPAIR_TEST_NEO4J=local, Docker is not asked.
GRAPHREPAIR_TEST_NEO4J_HOME names a home whose server is to be used and left running, which saves the start while
working on the tests.
"""

import os
import secrets
import shutil
import subprocess
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field

import pytest

from graphrepair.store.local.home import Home
from graphrepair.store.local.server import start_server, stop_server
from tests.support.programs import need

IMAGE = "neo4j:5.26-community"
_RUNNING = pytest.StashKey()


@dataclass
class Server:
    uri: str
    browser: str
    password: str = field(repr=False)
    local: bool = False

    @property
    def env(self):
        return {"NEO4J_USERNAME": "neo4j", "NEO4J_PASSWORD": self.password}

    def driver(self):
        import neo4j

        return neo4j.GraphDatabase.driver(self.uri, auth=("neo4j", self.password), notifications_min_severity="OFF")

    def query(self, text, **parameters):
        with self.driver() as driver:
            return driver.execute_query(text, parameters).records


def docker_answers():
    if os.environ.get("GRAPHREPAIR_TEST_NEO4J") == "local" or not shutil.which("docker"):
        return False
    try:
        return subprocess.run(["docker", "info"], capture_output=True, timeout=20).returncode == 0
    except subprocess.TimeoutExpired:
        return False


@contextmanager
def container_server():
    from testcontainers.neo4j import Neo4jContainer

    password = secrets.token_hex(16)
    container = Neo4jContainer(IMAGE, password=password).with_exposed_ports(7474)
    container.with_env("NEO4J_dbms_usage__report_enabled", "false").with_env("NEO4J_client_allow__telemetry", "false")
    with container:
        browser = f"http://{container.get_container_host_ip()}:{container.get_exposed_port(7474)}/browser/"
        yield Server(container.get_connection_url(), browser, password)


@contextmanager
def local_server(home, keep=False):
    need("java", "mvn")
    try:
        with pytest.MonkeyPatch.context() as patch:
            # Tests run many statements a few times each, so the optimising compiler costs more than it saves.
            patch.setenv("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1")
            status = start_server(home, bolt_port=0, http_port=0, heap="1g")
        yield Server(status.uri, status.browser, Home(home).password(), local=True)
    finally:
        if not keep:
            stop_server(home)


def _start(config, folders):
    stack = ExitStack()
    config.add_cleanup(stack.close)
    if kept := os.environ.get("GRAPHREPAIR_TEST_NEO4J_HOME"):
        return stack.enter_context(local_server(kept, keep=True))
    return stack.enter_context(container_server() if docker_answers() else local_server(folders.mktemp("neo4j")))


@pytest.fixture
def neo4j_server(pytestconfig, tmp_path_factory, tmp_path, monkeypatch):
    """The server, with its login in the environment. `local` names an empty home, never the user's."""
    # Kept on the config, because pytest would run a session fixture once for each folder that imports it.
    if _RUNNING not in pytestconfig.stash:
        pytestconfig.stash[_RUNNING] = _start(pytestconfig, tmp_path_factory)
    server = pytestconfig.stash[_RUNNING]
    for name, value in server.env.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setenv("GRAPHREPAIR_NEO4J_HOME", str(tmp_path / "no-server"))
    monkeypatch.delenv("NEO4J_DATABASE", raising=False)
    return server


@pytest.fixture
def project():
    """A project name that no other test has."""
    return f"test-{secrets.token_hex(6)}"
