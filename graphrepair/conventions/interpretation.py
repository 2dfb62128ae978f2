"""The conventions, in the order in which they apply."""

from collections.abc import Mapping

from graphrepair.conventions.assumptions import with_assumed_classes
from graphrepair.conventions.bridges import with_bridges
from graphrepair.conventions.embedded.alignment import with_embedded
from graphrepair.conventions.macros.expansion import with_macros_expanded
from graphrepair.conventions.prefixes import with_prefixes_unified
from graphrepair.model.inputs import Inputs


def interpret(written: Inputs, predicates: Mapping[str, str] | None = None) -> Inputs:
    """Return what the inputs mean under their conventions. Each row keeps its place in its alignment."""
    written, meant = with_embedded(written, predicates)
    meant = with_prefixes_unified(meant)
    meant = with_bridges(meant)
    meant = with_assumed_classes(meant, written.alignments)
    meant = with_macros_expanded(meant)
    return meant._replace(written=written)
