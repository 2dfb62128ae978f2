"""A conflict that leaves no model, on Neo4j. The same job in process is the oracle."""

import json
from dataclasses import replace

from graphrepair import check, to_json
from graphrepair.model.axioms import AsymmetricObjectProperty, ReflexiveObjectProperty
from graphrepair.store.browser import saved_query
from graphrepair.store.runs import report_run
from tests.support.builders import ontology
from tests.support.writing import iri, mapping


def test_a_stored_run_has_its_steps_and_definitions_again(store, neo4j_server, ask, tmp_path):
    first = ontology("a", [ReflexiveObjectProperty(iri("a:part"))], definitions={iri("a:part"): "Has as a part."})
    inputs = [first, ontology("b", [AsymmetricObjectProperty(iri("b:part"))])], [mapping("a:part", "b:part")]
    result = check(*inputs)
    assert replace(check(*inputs, **store), run=None) == result
    assert ask("MATCH (c:GRConflict {project: $project}) RETURN [c.inconsistent, c.affected]") == [[True, 2]]
    rows = neo4j_server.query(saved_query("inconsistencies", project=store["project"]))
    assert rows[0]["text"] == result.conflicts[0].summary
    report_run(**store, report=tmp_path / "run.json")
    stored, fresh = json.loads((tmp_path / "run.json").read_text()), to_json(result)
    assert stored["conflicts"] == fresh["conflicts"]
    assert stored["descriptions"] == [{"entity": iri("a:part"), "definition": "Has as a part.", "synonyms": []}]
