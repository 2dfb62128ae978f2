// What a repair removed without marking an arc: an axiom, or a mapping that has none. An ontology's arcs always stay.
// A row is [the ids of the classes and properties that it names, properties].
MATCH (run:GRRun {project: $project, number: $run})
UNWIND $rows AS row
CREATE (run)-[:CHOSE]->(removal:GraphRepair:GRRemoval {project: $project, run: $run})
SET removal += row[1]
WITH removal, row
UNWIND row[0] AS id
MATCH (node:GRNode {id: id})
CREATE (removal)-[:AFFECTS]->(node)
