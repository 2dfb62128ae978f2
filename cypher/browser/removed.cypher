// What was removed
// The arcs that the latest repair removed, each with its reason, and those that it restored. An axiom, and a mapping
// that has no arc, is a node beside the entities that it names. Needs $project.
CALL () {
  MATCH (tail:GRNode {project: $project})-[arc:REMOVED|RESTORED]->(head:GRNode)
  WHERE tail.kind IN ['class', 'property']
  RETURN tail, arc, head, arc.mapping AS mapping, null AS axiom, arc.reason AS reason
  UNION ALL
  MATCH (:GRProject {project: $project})-[:HAS_RUN]->(run:GRRun {command: 'repair'})
  WITH run ORDER BY run.number DESC LIMIT 1
  MATCH (run)-[:CHOSE]->(tail:GRRemoval)
  OPTIONAL MATCH (tail)-[arc:AFFECTS]->(head)
  RETURN tail, arc, head, tail.mapping AS mapping, tail.axiom AS axiom, tail.reason AS reason
}
RETURN tail, arc, head, mapping, axiom, reason
ORDER BY mapping, axiom
