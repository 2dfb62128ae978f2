// One conflict of any run, with those of its arcs that the graph still has.
MATCH (:GRRun {project: $project, number: $run})-[:FOUND]->(conflict:GRConflict {number: $conflict})
RETURN conflict, COLLECT {
  MATCH path = (conflict)-[:AFFECTS]->(:GraphRepair)-[:INSTANCE_OF*0..1]->(:GraphRepair)
  RETURN path
} + COLLECT {
  UNWIND range(0, size(conflict.tails) - 1) AS i
  MATCH path = (:GRNode {id: conflict.tails[i]})-[:SUBSUMED_BY|NEEDS|NEGATES|MAPPED_TO|REMOVED]->
               (:GRNode {id: conflict.heads[i]})
  RETURN path
} AS paths
