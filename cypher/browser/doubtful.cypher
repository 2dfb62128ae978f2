// The most doubtful mappings
// The hundred mappings that the latest audit found least likely to be right, with its reasons. `current` is false once
// other inputs have been loaded. Needs $project.
MATCH (p:GRProject {project: $project})
MATCH (tail:GRNode {project: $project})-[arc:MAPPED_TO|REMOVED]->(head:GRNode)
WHERE arc.probability IS NOT NULL
WITH p, tail, arc, head ORDER BY tail.kind IN ['class', 'property'] DESC, tail.id
WITH p, arc.mapping AS mapping, arc.probability AS probability, head(collect([tail, arc, head])) AS drawn
RETURN probability, mapping, drawn[1].signals AS signals, p.audited = p.ontologies + p.alignments AS current,
  drawn[0] AS tail, drawn[1] AS arc, drawn[2] AS head
ORDER BY probability, mapping
LIMIT 100
