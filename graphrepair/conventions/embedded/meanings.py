"""What an xref can mean, and the predicate under which SSSOM says each."""

from enum import Enum, auto
from typing import NamedTuple

from graphrepair.formats.alignments.relations import predicate_for
from graphrepair.model.alignment import Mapping
from graphrepair.model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom, unordered


class Shape(Enum):
    """How a term A and its xref B stand in the axiom."""

    PLAIN = auto()
    GENUS = auto()  # A ≡ B and role some filler
    REVERSE_GENUS = auto()  # A and role some filler ≡ B
    RELATIONSHIP = auto()  # A ⊑ role some B


class Meaning(NamedTuple):
    """The meaning of a link. Without a relation, it is what its predicate means in any SSSOM set."""

    predicate: str
    relation: str | None = None
    basis: str = ""  # the qualifier, header or option that says so, as it is written
    shape: Shape = Shape.PLAIN
    role: str = ""
    filler: str = ""

    def mapping(self, term: str, xref: str, confidence: float) -> Mapping:
        """Return the axiom, with the term on the subject's side."""
        assert self.relation
        match self.shape:
            case Shape.GENUS:
                return Mapping(term, self._narrowed(xref), self.relation, confidence)
            case Shape.REVERSE_GENUS:
                return Mapping(self._narrowed(term), xref, self.relation, confidence)
            case Shape.RELATIONSHIP:
                return Mapping(term, ObjectSomeValuesFrom(self.role, xref), self.relation, confidence)
        return Mapping(term, xref, self.relation, confidence)

    def _narrowed(self, genus: str) -> ObjectIntersectionOf:
        return ObjectIntersectionOf(unordered([genus, ObjectSomeValuesFrom(self.role, self.filler)]))


class NoMeaning(NamedTuple):
    """Why a link is no mapping."""

    reason: str
    is_unread: bool = False  # it may have been meant as an axiom


def plainly(relation: str, basis: str) -> Meaning:
    """Return the meaning that relates the term and the xref themselves."""
    return Meaning(predicate_for(relation), relation, basis)
