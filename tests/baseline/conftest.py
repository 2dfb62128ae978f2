import json

import pytest

import graphrepair
from tests.support.neo4j import neo4j_server, project

__all__ = ["neo4j_server", "project"]


@pytest.fixture
def baseline(tmp_path):
    """Writes the result of a check as a baseline, with some keys replaced, and gives its path."""

    def write(ontologies, mappings, changes=None, run=graphrepair.check, **options):
        path = tmp_path / "baseline.json"
        path.write_text(json.dumps(graphrepair.to_json(run(ontologies, mappings, **options)) | (changes or {})))
        return path

    return write
