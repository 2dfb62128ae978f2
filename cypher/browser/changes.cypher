// What changed
// The conflicts that only one of the last two runs has: new ones hang on the later run, vanished ones on the earlier.
// Those of the ontologies themselves count unless a run is from before they were stored. Needs $project.
MATCH (p:GRProject {project: $project})-[:HAS_RUN]->(run:GRRun)
WHERE run.number >= p.runs - 1
OPTIONAL MATCH (p)-[:HAS_RUN]->(rival:GRRun {number: 2 * p.runs - 1 - run.number})
WITH p, run, rival, COLLECT { MATCH (rival)-[:FOUND]->(other:GRConflict|GRSourceConflict) RETURN other.key } AS others
MATCH found = (run)-[:FOUND]->(conflict:GRConflict|GRSourceConflict)
WHERE NOT conflict.key IN others AND (conflict:GRConflict OR rival IS NULL OR rival.source_conflicts IS NOT NULL)
OPTIONAL MATCH affects = (conflict)-[:AFFECTS]->()
RETURN CASE run.number WHEN p.runs THEN 'new' ELSE 'vanished' END AS change, conflict.summary AS summary, found, affects
ORDER BY change, conflict:GRSourceConflict, conflict.number
