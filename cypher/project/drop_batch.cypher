// Delete some of the project's nodes, and its GRProject node once $last is set. A node that someone else's
// relationship ends in cannot go without that relationship, so it stays, with the label GRFormer alone.
MATCH (member:GraphRepair {project: $project})
WHERE $last OR NOT member:GRProject
WITH member LIMIT $size
CALL (member) {
  MATCH (member)-[own:SUBSUMED_BY|NEEDS|NEGATES|MAPPED_TO|REMOVED|RESTORED|HAS_RUN|FOUND|AFFECTS|STARTS_AT
                     |CAUSES|CHOSE|INSTANCE_OF]-(:GraphRepair {project: $project})
  DELETE own
}
WITH collect(member) AS members
FOREACH (member IN [each IN members WHERE EXISTS { (each)--() }] |
  REMOVE member:GraphRepair:GRProject:GRDocument:GRRun:GRConflict:GRMipp:GRNode:GRUnsatisfiable:GRNegation
  REMOVE member:GROntology1:GROntology2:GROntology3:GROntology4:GRCause:GRSourceConflict:GRIndividual:GRRemoval
  SET member:GRFormer
)
FOREACH (member IN [each IN members WHERE each:GraphRepair] | DELETE member)
RETURN size(members) AS dropped
