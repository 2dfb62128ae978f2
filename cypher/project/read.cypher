// The project's format version, state and mark, and the documents that were loaded last: their digests and conventions.
MATCH (project:GRProject {project: $project})
RETURN project.format_version AS format_version, project.state AS state, project.fingerprint AS fingerprint,
       coalesce(project.ontologies, []) AS ontologies, coalesce(project.alignments, []) AS alignments,
       project.mark AS mark, project.conventions AS conventions
