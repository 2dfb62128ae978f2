// Conflicts of a run. Each AFFECTS the class or property that it makes unsatisfiable, merges or puts under another.
// Its lists `tails` and `heads` hold the ends of the arcs that prove it. A row is [the id of that node, properties].
MATCH (run:GRRun {project: $project, number: $run})
UNWIND $rows AS row
CREATE (run)-[:FOUND]->(conflict:GraphRepair:GRConflict {project: $project, run: $run})
SET conflict += row[1]
WITH conflict, row
MATCH (node:GRNode {id: row[0]})
CREATE (conflict)-[:AFFECTS]->(node)
