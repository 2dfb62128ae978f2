// Why this class
// The way from an unsatisfiable class or property to the nearest conflict of the latest run, and that conflict's arcs.
// An ontology's own conflict comes first, if it is reached without a mapping. The start may be an individual too.
// It may also be a class that gets a new superclass. Such a conflict comes last, as it makes nothing unsatisfiable.
// Needs $project and $entity: a label, a local name or an IRI.
MATCH (p:GRProject {project: $project})-[:HAS_RUN]->(run:GRRun {number: p.runs})
CALL (run) {
  MATCH (start:GRUnsatisfiable {project: $project})
  WHERE start.kind IN ['class', 'property']
  RETURN start
  UNION
  MATCH (run)-[:FOUND]->()-[:AFFECTS]->(start:GRIndividual)
  RETURN start
  UNION
  MATCH (run)-[:FOUND]->(:GRConflict {detector: 'subsumption'})-[:AFFECTS]->(start)
  RETURN start
}
WITH run, start
WHERE toLower(start.name) = toLower($entity) OR start.entity = $entity
  OR start.entity ENDS WITH '#' + $entity OR start.entity ENDS WITH '/' + $entity
CALL (start, run) {
  CALL (start, run) {
    MATCH (run)-[:FOUND]->(conflict:GRSourceConflict)-[affects:AFFECTS]->(root:GRNode|GRIndividual),
      way = shortestPath((start)-[:SUBSUMED_BY|NEEDS*0..]->(root))
    RETURN conflict, affects, way, 1 AS rank
    UNION ALL
    OPTIONAL MATCH (run)-[:FOUND]->(conflict:GRConflict)-[affects:AFFECTS]->(root:GRNode|GRIndividual),
      way = shortestPath((start)-[:SUBSUMED_BY|NEEDS|MAPPED_TO|REMOVED*0..]->(root))
    RETURN conflict, affects, way, CASE conflict.detector WHEN 'subsumption' THEN 3 ELSE 2 END AS rank
  }
  RETURN conflict, affects, way ORDER BY rank, length(way), conflict.number LIMIT 1
}
OPTIONAL MATCH cause = (:GRCause)-[:CAUSES]->(conflict)
OPTIONAL MATCH instance = (start)-[:INSTANCE_OF]->()
UNWIND range(0, coalesce(size(conflict.tails), 0)) AS i
OPTIONAL MATCH arc = (:GRNode {id: conflict.tails[i]})-->(:GRNode {id: conflict.heads[i]})
RETURN DISTINCT start, way, conflict, affects, arc, cause, instance
