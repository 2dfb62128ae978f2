"""Statements with their annotations and lines, for a file that is read as mappings."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from graphrepair.formats.ontologies.annotations import OBO_IN_OWL
from graphrepair.formats.spelling import near_miss
from graphrepair.model.axioms import Assertion, Axiom
from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import SEMAPV, SKOS, SSSOM
from graphrepair.syntax.names import local_name

XREF = OBO_IN_OWL + "hasDbXref"
# The prefixes that OBO and OBO Graphs files of mappings use without declaring them.
MAPPING_PREFIXES = {
    "skos": SKOS,
    "sssom": SSSOM,
    "semapv": SEMAPV,
    "oboInOwl": OBO_IN_OWL,
}
_SKOS_MATCHES = ("exactMatch", "broadMatch", "narrowMatch", "closeMatch", "relatedMatch", "mappingRelation")

Notes: TypeAlias = Sequence[tuple[str, str | Literal]]


class AnnotationAssertion(NamedTuple):
    property: str
    subject: str
    value: str | Literal


class Stated(NamedTuple):
    statement: Axiom | Assertion | AnnotationAssertion
    annotations: tuple[tuple[str, str], ...]  # property and value
    line: int | None


def resembles_match(predicate: str) -> bool:
    """Tell whether a property is a match of SKOS or SEMAPV, in whatever namespace, or a misspelling of one."""
    name = local_name(predicate)
    return name.endswith("Match") or name in _SKOS_MATCHES or near_miss(name, _SKOS_MATCHES) is not None
