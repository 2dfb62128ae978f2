"""Statements with their annotations and lines, for a file that is read as mappings."""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from graphrepair.formats.ontologies.annotations import OBO_IN_OWL
from graphrepair.model.axioms import Assertion, Axiom
from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import SEMAPV, SKOS, SSSOM

XREF = OBO_IN_OWL + "hasDbXref"
# The prefixes that OBO and OBO Graphs files of mappings use without declaring them.
MAPPING_PREFIXES = {
    "skos": SKOS,
    "sssom": SSSOM,
    "semapv": SEMAPV,
    "oboInOwl": OBO_IN_OWL,
}

Notes: TypeAlias = Iterable[tuple[str, str | Literal]]


class AnnotationAssertion(NamedTuple):
    property: str
    subject: str
    value: str | Literal


class Stated(NamedTuple):
    statement: Axiom | Assertion | AnnotationAssertion
    annotations: tuple[tuple[str, str], ...]  # property and value
    line: int | None
