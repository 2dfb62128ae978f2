// The faults of the ontologies themselves. A cause CAUSES its conflicts, which are like those of mappings.
// A row is [properties, its conflicts], and a conflict is [the id of the node that it affects, properties].
MATCH (run:GRRun {project: $project, number: $run})
UNWIND $rows AS row
CREATE (run)-[:FOUND]->(cause:GraphRepair:GRCause {project: $project, run: $run})
SET cause += row[0]
WITH run, cause, row
UNWIND row[1] AS root
CREATE (run)-[:FOUND]->(conflict:GraphRepair:GRSourceConflict {project: $project, run: $run})<-[:CAUSES]-(cause)
SET conflict += root[1]
WITH conflict, root
MATCH (node:GRNode {id: root[0]})
CREATE (conflict)-[:AFFECTS]->(node)
