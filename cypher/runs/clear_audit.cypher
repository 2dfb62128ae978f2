// Take the previous audit's figures off the arcs, and note which inputs the next one is of.
MATCH (p:GRProject {project: $project})
SET p.audited = p.ontologies + p.alignments
WITH p
MATCH (:GRNode {project: $project})-[arc:MAPPED_TO|REMOVED]->()
WHERE arc.probability IS NOT NULL
REMOVE arc.probability, arc.signals
