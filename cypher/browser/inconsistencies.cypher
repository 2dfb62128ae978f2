// Inconsistencies
// A table of the latest run's conflicts that leave no model, with a row for each mapping, fact and axiom. Those of the
// ontologies themselves have no mappings, and stand first. Needs $project.
MATCH (p:GRProject {project: $project})-[:HAS_RUN]->(run:GRRun {number: p.runs})
MATCH (run)-[:FOUND]->(found:GRConflict|GRSourceConflict {inconsistent: true})
WITH found,
  [['summary', found.summary]] + [text IN found.mappings | ['mapping', text]] + [text IN found.facts | ['fact', text]] +
  [text IN found.axioms[size(found.facts)..] | ['axiom', text]] AS lines
UNWIND range(0, size(lines) - 1) AS i
RETURN found.name AS conflict, lines[i][0] AS part, lines[i][1] AS text
ORDER BY found:GRConflict, found.number, i
