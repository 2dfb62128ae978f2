"""Where the fixtures are, and the plain forms in which they hold results and Neo4j projects."""

import base64
import json
from datetime import datetime
from pathlib import Path

HERE = Path(__file__).parent
INPUTS, FIXTURES = HERE / "inputs", HERE / "fixtures"
ONTOLOGIES = ["shop.ttl", "depot.ttl"]
# Stands for the folder of the job in a watch state, which holds absolute paths.
FOLDER = "$FOLDER"

# Node ids are digests of the project's name, so a project can be restored under no other.
HISTORY, ODD_FILES = "release-history", "release-odd-files"
# The runs of HISTORY: the command, its alignment and its options.
RUNS = {
    1: ("check", "draft.rdf", {}),
    2: ("repair", "draft.rdf", {}),
    3: ("repair", "final.sssom.tsv", {}),
    4: ("repair", "final.sssom.tsv", {"strategy": "optimal"}),
}
# Run n of ODD_FILES repaired the nth of these, and its last run all of them together.
ODD = ["twice.ttl", "annotated.ofn", "annotated.omn", "probabilities.tsv", "piped.sssom.tsv"]
RUN_FIELDS = """number at command logic mappings coherent_before unsatisfiable conflicts conflicts_truncated mipps
    mipps_truncated strategy coherent_after removed weakened added"""


def read(name):
    return json.loads((FIXTURES / name).read_bytes())


def mappings(given):
    return sorted([each.subject, each.object, each.relation, each.confidence] for each in given)


def removals(given):
    return sorted([*mappings([each.mapping])[0], each.new_relation] for each in given)


def conflicts(given):
    return sorted([each.entity, mappings(each.mappings)] for each in given)


def plain_repair(result):
    return {
        "removed": removals(result.removed),
        "weakened": removals(result.weakened),
        "revised": mappings(result.revised),
    }


def plain_run(run):
    return {name: getattr(run, name) for name in RUN_FIELDS.split()} | {"at": run.at.isoformat()}


def plain_diff(diff):
    forms = [
        (mappings, "new_mappings vanished_mappings reweighted_mappings"),
        (conflicts, "new_conflicts vanished_conflicts"),
        (sorted, "newly_unsatisfiable no_longer_unsatisfiable"),
        (removals, "newly_removed no_longer_removed"),
    ]
    return {name: form(getattr(diff, name)) for form, names in forms for name in names.split()}


def plain_subgraph(subgraph):
    def name(node):
        return node["entity"] if node.has_label("GRConflict") else node["key"]

    return sorted([name(arc.start_node), type(arc).__name__, name(arc.end_node)] for arc in subgraph.relationships)


def _plain(value):
    if isinstance(value, bytes):
        return {"base64": base64.b64encode(value).decode()}
    return {"datetime": value.iso_format()} if hasattr(value, "iso_format") else value


def _stored(value):
    if not isinstance(value, dict):
        return value
    return base64.b64decode(value["base64"]) if "base64" in value else datetime.fromisoformat(value["datetime"])


def dump(server, project):
    """Every node and relationship of a project, and the indexes that came with it."""

    def plain(entity):
        return {key: _plain(value) for key, value in sorted(entity.items())}

    nodes = [row[0] for row in server.query("MATCH (n {project: $project}) RETURN n", project=project)]
    number = {node.element_id: index for index, node in enumerate(nodes)}
    arcs = [row[0] for row in server.query("MATCH ({project: $project})-[r]->() RETURN r", project=project)]
    schema = [
        *server.query("SHOW CONSTRAINTS YIELD name, createStatement"),
        *server.query("SHOW INDEXES YIELD * WHERE owningConstraint IS NULL RETURN name, createStatement"),
    ]
    return {
        "schema": [text.replace(" FOR ", " IF NOT EXISTS FOR ", 1) for name, text in schema if "graphrepair" in name],
        "nodes": [[sorted(node.labels), plain(node)] for node in nodes],
        "relationships": [
            [number[arc.start_node.element_id], arc.type, number[arc.end_node.element_id], plain(arc)] for arc in arcs
        ],
    }


def restore(server, dumped):
    def stored(properties):
        return {key: _stored(value) for key, value in properties.items()}

    with server.driver() as driver, driver.session() as session:
        for statement in dumped["schema"]:
            session.run(statement).consume()
        session.run("CALL db.awaitIndexes()").consume()
        with session.begin_transaction() as transaction:
            ids = []
            for labels, properties in dumped["nodes"]:
                create = f"CREATE (n:{':'.join(labels)} $properties) RETURN elementId(n)"
                ids.append(transaction.run(create, properties=stored(properties)).single()[0])
            for tail, kind, head, properties in dumped["relationships"]:
                ends = "MATCH (a) WHERE elementId(a) = $tail MATCH (b) WHERE elementId(b) = $head"
                create = f"{ends} CREATE (a)-[:{kind} $properties]->(b)"
                transaction.run(create, tail=ids[tail], head=ids[head], properties=stored(properties))


def delete(server, project):
    server.query("MATCH (n {project: $project}) DETACH DELETE n", project=project)
