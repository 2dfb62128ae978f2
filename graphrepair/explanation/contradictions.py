"""The error for decisions that keep a whole conflict."""

from graphrepair.errors import ContradictionError
from graphrepair.explanation.conflicts import identified
from graphrepair.integration.ownership import Ownership
from graphrepair.model.problem import Problem
from graphrepair.reasoning.protocol import ConflictSet
from graphrepair.syntax.labels import Labels


def contradiction(problem: Problem, ownership: Ownership, conflict: ConflictSet) -> ContradictionError:
    """Word the error that names the kept mappings of a conflict, and what they do."""
    labels = Labels(problem.ontologies)
    indexes = sorted(problem.mappings_in(conflict.statements))
    mappings = "; ".join(labels.mapping_text(problem.mappings[index]) for index in indexes)
    effect = f"{labels.qualified(conflict.entity)} unsatisfiable"
    if conflict.is_inconsistency:
        effect = f"the facts about {labels.qualified(conflict.entity)} inconsistent"
    if conflict.other_class:
        relation = " equivalent to " if conflict.merged else " a subclass of "
        effect = relation.join(identified(iri, labels, ownership) for iri in (conflict.entity, conflict.other_class))
    return ContradictionError(
        f"The decisions keep mappings that make {effect}: {mappings}. "
        "Reject one of them, or take it out of the decisions file."
    )
