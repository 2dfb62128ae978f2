"""The conventions, in the order in which they apply."""

from graphrepair.conventions.embedded import with_embedded
from graphrepair.conventions.macros import with_macros_expanded
from graphrepair.model.inputs import Inputs


def interpret(written: Inputs) -> Inputs:
    """Return what the inputs mean under their conventions. Each row keeps its place in its alignment."""
    written, meant = with_embedded(written)
    meant = with_macros_expanded(meant)
    return meant._replace(written=written)
