// The axioms that were removed
// A table of the axioms and facts that the latest repair took out of the ontologies with --mend. Needs $project.
MATCH (:GRProject {project: $project})-[:HAS_RUN]->(run:GRRun {command: 'repair'})
WITH run ORDER BY run.number DESC LIMIT 1
MATCH (run)-[:CHOSE]->(removal:GRRemoval)
WHERE removal.axiom IS NOT NULL
RETURN removal.ontology AS ontology, removal.axiom AS axiom, removal.reason AS reason
ORDER BY removal.number
