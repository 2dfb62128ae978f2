// The faults of the ontologies
// A table of what the latest run found wrong without any mapping: a row for each cause, with what to change, its
// roots, and the axioms behind the first of those. Needs $project.
MATCH (p:GRProject {project: $project})-[:HAS_RUN]->(run:GRRun {number: p.runs})-[:FOUND]->(cause:GRCause)
WITH cause, COLLECT { MATCH (cause)-[:CAUSES]->(root) RETURN root ORDER BY root.number } AS roots
RETURN cause.number AS number, cause.summary AS cause, cause.advice AS advice, cause.affected AS unsatisfiable,
       roots[0].summary AS example, roots[0].axioms AS example_axioms, [root IN roots | root.entity_name] AS roots
ORDER BY number
