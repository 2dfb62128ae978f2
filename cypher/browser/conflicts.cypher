// All conflicts
// Those of the latest run, with the arcs that prove them: the 25 that take most down. For the ontologies' own faults,
// the first 5 causes, each with one of its conflicts. Needs $project.
MATCH (p:GRProject {project: $project})-[:HAS_RUN]->(run:GRRun {number: p.runs})
CALL (run) {
  MATCH (run)-[:FOUND]->(conflict:GRConflict)
  WHERE conflict.number <= 25
  RETURN conflict, null AS cause
  UNION ALL
  MATCH (run)-[:FOUND]->(first:GRCause), cause = (first)-[:CAUSES]->(conflict)
  WHERE first.number <= 5 AND NOT EXISTS { (first)-[:CAUSES]->(other) WHERE other.number < conflict.number }
  RETURN conflict, cause
}
OPTIONAL MATCH affects = (conflict)-[:AFFECTS]->()-[:INSTANCE_OF*0..1]->()
UNWIND range(0, size(conflict.tails)) AS i
OPTIONAL MATCH arc = (:GRNode {id: conflict.tails[i]})-->(:GRNode {id: conflict.heads[i]})
RETURN DISTINCT conflict, affects, arc, cause
