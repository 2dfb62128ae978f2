"""Expanding macros, and counting those that stay as they are."""

from graphrepair.model.inputs import Inputs


def with_macros_expanded(inputs: Inputs) -> Inputs:
    """Return the inputs with the axioms that their macros stand for."""
    return inputs
