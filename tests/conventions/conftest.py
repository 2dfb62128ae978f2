from tests.support.neo4j import neo4j_server, project  # noqa: F401
