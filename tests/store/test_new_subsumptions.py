"""`--conservative` and `--keep-subsumptions` on Neo4j. The same job in process is the oracle."""

import json
from dataclasses import replace

from graphrepair import repair
from graphrepair.model.axioms import SubClassOf
from graphrepair.store.browser import saved_query
from graphrepair.store.runs import report_run
from tests.support import tasks
from tests.support.builders import ontology
from tests.support.writing import iri, mapping


def test_a_run_keeps_a_new_subsumption_and_browser_draws_its_path(store, neo4j_server, ask, tmp_path):
    first = ontology("a", [], [iri("a:Sheep"), iri("a:Pet")])
    second = ontology("b", [SubClassOf(iri("b:Ewe"), iri("b:Stock")), tasks.disjoint(iri("b:Stock"), iri("b:Barn"))])
    inputs = [first, second], [mapping("a:Sheep", "b:Ewe"), mapping("a:Pet", "b:Stock")]
    options = {"conservative": True, "keep_subsumptions": True}
    assert replace(repair(*inputs, **options, **store), run=None) == repair(*inputs, **options)
    assert ask("MATCH (c:GRConflict {project: $project}) RETURN c.new_superclass") == [iri("a:Pet")]
    assert ask("MATCH (:GRNode {project: $project})-[r:REMOVED]->() RETURN count(r)") == [1]
    rows = neo4j_server.query(saved_query("why", project=store["project"], entity="Sheep"))
    drawn = {tuple(node["name"] for node in row["arc"].nodes) for row in rows if row["arc"]}
    assert drawn >= {("Sheep", "Ewe"), ("Ewe", "Stock"), ("Stock", "Pet")}
    report_run(**store, report=tmp_path / "run.json")
    (stored,) = json.loads((tmp_path / "run.json").read_text())["conflicts"]
    assert (stored["new_superclass"], stored["steps"][-1]["text"]) == (iri("a:Pet"), "Every a:Sheep is an a:Pet.")
