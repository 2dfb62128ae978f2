"""Statements that OBO pipelines expand into axioms before they reason."""

from typing import NamedTuple


class Macros(NamedTuple):
    """What an ontology says with macros. A Neo4j project stores it, so fields are only ever appended."""

    defined: frozenset[str] = frozenset()  # the properties that have an expansion


NO_MACROS = Macros()
