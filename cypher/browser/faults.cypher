// The faults of the ontologies
// A table of what the latest run found wrong without any mapping: each cause, what to change, one example with its
// axioms, and the further roots. Browser wraps no cell, so each sentence has a row. Needs $project.
MATCH (p:GRProject {project: $project})-[:HAS_RUN]->(run:GRRun {number: p.runs})-[:FOUND]->(cause:GRCause)
WITH cause, COLLECT { MATCH (cause)-[:CAUSES]->(root) RETURN root ORDER BY root.number } AS roots
WITH cause,
  [text IN split(replace(cause.summary, '. ', '.\n'), '\n') | ['cause', text]] +
  [text IN split(replace(cause.advice, '. ', '.\n'), '\n') | ['advice', text]] +
  [text IN [toString(cause.affected)] WHERE cause.affected > 0 | ['unsatisfiable', text]] +
  [['example', roots[0].summary]] +
  [text IN roots[0].axioms | [CASE WHEN text IN roots[0].facts THEN 'fact' ELSE 'axiom' END, text]] +
  [root IN roots[1..] | ['likewise', root.entity_name]] AS lines
UNWIND range(0, size(lines) - 1) AS i
RETURN cause.number AS number, lines[i][0] AS part, lines[i][1] AS text
ORDER BY number, i
