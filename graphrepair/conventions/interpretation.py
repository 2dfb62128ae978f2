"""The conventions, in the order in which they apply. Most jobs need none, so each is imported only where it does."""

from collections.abc import Mapping

from graphrepair.conventions.bridges import with_bridges
from graphrepair.conventions.prefixes import with_prefixes_unified
from graphrepair.model.alignment import has_expression
from graphrepair.model.inputs import Inputs
from graphrepair.model.macros import taxon_relation


def interpret(written: Inputs, predicates: Mapping[str, str] | None = None) -> Inputs:
    """Return what the inputs mean under their conventions. Each row keeps its place in its alignment."""
    meant = with_conventions(written, predicates)
    if not _may_use_macros(meant):
        return meant
    from graphrepair.conventions.macros.expansion import with_macros_expanded

    return with_macros_expanded(meant)


def with_conventions(written: Inputs, predicates: Mapping[str, str] | None = None) -> Inputs:
    """Do as `interpret`, but only what the options ask for. Macros stay as they are."""
    meant = written
    if written.conventions.embedded or any(each.links for each in written.ontologies):
        from graphrepair.conventions.embedded.alignment import with_embedded

        written, meant = with_embedded(written, predicates)
    meant = with_bridges(with_prefixes_unified(meant))
    if meant.conventions.assume_classes:
        from graphrepair.conventions.assumptions import with_assumed_classes

        meant = with_assumed_classes(meant, written.alignments)
    return meant._replace(written=written)


def _may_use_macros(inputs: Inputs) -> bool:
    """Tell whether an ontology has a macro or a taxon relation, or a mapping an expression, which could hold one."""
    mappings = (row.mapping for alignment in inputs.alignments for row in alignment.rows)
    return any(
        each.macros.defined or each.macros.constraints or any(map(taxon_relation, each.object_properties))
        for each in inputs.ontologies
    ) or any(map(has_expression, mappings))
