"""Expanding macros, and counting those that stay as they are."""

from graphrepair.conventions.macros.restrictions import mappings_of
from graphrepair.conventions.macros.taxa import with_taxon_axioms
from graphrepair.conventions.macros.taxon_constraints import constraints_of
from graphrepair.conventions.macros.unexpanded import with_unexpanded_counted
from graphrepair.model.inputs import Inputs


def with_macros_expanded(inputs: Inputs) -> Inputs:
    """Return the inputs with the axioms that their macros stand for."""
    constraints, mappings = constraints_of(inputs.ontologies), mappings_of(inputs.alignments)
    ontologies = with_unexpanded_counted(inputs.ontologies, constraints, mappings)
    return inputs._replace(ontologies=with_taxon_axioms(ontologies, constraints, mappings))
