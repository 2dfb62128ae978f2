"""A change that every convention makes to the inputs."""

from collections.abc import Iterable
from dataclasses import replace

from graphrepair.model.inputs import Inputs


def with_warnings(inputs: Inputs, warnings: Iterable[str]) -> Inputs:
    """Return the inputs with further warnings, which the last alignment carries for all."""
    if not (added := tuple(warnings)):
        return inputs
    *others, last = inputs.alignments
    return inputs._replace(alignments=[*others, replace(last, warnings=last.warnings + added)])
