// Inconsistencies
// A table of the latest run's conflicts that leave no model, with their facts. Those of the ontologies themselves have
// no mappings, and stand first. Needs $project.
MATCH (p:GRProject {project: $project})-[:HAS_RUN]->(run:GRRun {number: p.runs})
MATCH (run)-[:FOUND]->(found:GRConflict|GRSourceConflict {inconsistent: true})
RETURN found.name AS conflict, found.summary AS summary, found.mappings AS mappings, found.facts AS facts,
       found.axioms[size(found.facts)..] AS axioms
ORDER BY found:GRConflict, found.number
