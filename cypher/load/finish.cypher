// Point the project to the documents that its graph was made from, and delete those that no run refers to either.
MATCH (project:GRProject {project: $project})
SET project.ontologies = $ontologies, project.alignments = $alignments, project.conventions = $conventions,
    project.fingerprint = $fingerprint, project.loaded_at = datetime()
WITH $ontologies + $alignments + COLLECT {
  MATCH (project)-[:HAS_RUN]->(run:GRRun)
  UNWIND run.ontologies + run.alignments AS digest
  RETURN DISTINCT digest
} AS used
MATCH (document:GRDocument {project: $project})
WHERE document.digest IS NOT NULL AND NOT document.digest IN used AND NOT EXISTS { (document)--() }
DELETE document
