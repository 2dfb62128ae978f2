// The graph has no individuals, so each inconsistency gets a node of its own for the one that it AFFECTS.
// A row is [the conflict's name, properties, the ids of the nodes that it would have to be an instance of].
MATCH (run:GRRun {project: $project, number: $run})
UNWIND $rows AS row
MATCH (run)-[:FOUND]->(conflict:GRConflict|GRSourceConflict {name: row[0]})
CREATE (conflict)-[:AFFECTS]->(individual:GraphRepair:GRIndividual {project: $project, run: $run})
SET individual += row[1]
WITH individual, row
UNWIND row[2] AS id
MATCH (node:GRNode {id: id})
CREATE (individual)-[:INSTANCE_OF]->(node)
