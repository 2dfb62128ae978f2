// One conflict
// A conflict of the latest run, with the arcs that prove it. Needs $project and $conflict, its number.
MATCH (p:GRProject {project: $project})-[:HAS_RUN]->(run:GRRun {number: p.runs})
MATCH (run)-[:FOUND]->(conflict:GRConflict {number: $conflict})
OPTIONAL MATCH affects = (conflict)-[:AFFECTS]->()-[:INSTANCE_OF*0..1]->()
UNWIND range(0, size(conflict.tails)) AS i
OPTIONAL MATCH arc = (:GRNode {id: conflict.tails[i]})-->(:GRNode {id: conflict.heads[i]})
RETURN DISTINCT conflict, affects, arc
