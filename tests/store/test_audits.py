"""An audit's figures on the arcs of a project."""

from graphrepair import Mapping, audit, check, list_runs, repair
from graphrepair.store.browser import saved_query


def test_the_saved_query_has_the_audit_until_the_next_one(neo4j_server, project, store, examples):
    folder = examples / "conference"
    ontologies, alignment = [folder / "submissions.ttl", folder / "venue.ttl"], folder / "alignment.rdf"

    def shown():
        rows = neo4j_server.query(saved_query("doubtful", project=project))
        return [(row["probability"], tuple(row["signals"]), row["current"]) for row in rows]

    def expected(result):
        return sorted((each.probability, each.signals, True) for each in result.mappings)

    result = audit(ontologies, alignment, **store)
    assert result.mappings == audit(ontologies, alignment).mappings == audit(**store).mappings
    assert (sorted(shown()), list(list_runs(**store))) == (expected(result), [])
    repair(**store)
    assert sorted(shown()) == expected(result)

    fewer = [Mapping(*each.mapping) for each in result.mappings[2:]]
    check(ontologies, fewer, **store)
    assert [current for *_, current in shown()] == [False] * 4
    result = audit(**store)
    assert sorted(shown()) == expected(result)
