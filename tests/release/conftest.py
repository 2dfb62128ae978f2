import pytest

from tests.release import surface
from tests.support.neo4j import neo4j_server, project

__all__ = ["neo4j_server", "project"]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working directory: a copy of the inputs and the examples."""
    monkeypatch.chdir(surface.workspace(tmp_path / "work"))
    return (tmp_path / "work").resolve()
