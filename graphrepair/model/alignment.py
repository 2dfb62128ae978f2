"""Mappings, the alignments that hold them, and what a repair changes in one."""

from collections import abc
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from graphrepair.model.expressions import ClassExpression, ObjectInverseOf
from graphrepair.model.links import Origin

End: TypeAlias = ClassExpression | ObjectInverseOf

RELATIONS = ("=", "<", ">", "%")
CONVERSE = {"=": "=", "<": ">", ">": "<", "%": "%"}


class Mapping(NamedTuple):
    """One correspondence, in the input's direction. `<` says that the subject is the narrower, `%` disjoint."""

    subject: End
    object: End
    relation: str = "="
    confidence: float = 1.0  # finite; 1 where the input has none


def has_expression(mapping: Mapping) -> bool:
    """Tell whether an end is an expression, which an inverse property is too."""
    return not (isinstance(mapping.subject, str) and isinstance(mapping.object, str))


class Row(NamedTuple):
    """A mapping as one record of a file gave it."""

    mapping: Mapping
    skipped: str | None = None  # why the format says that it is no axiom; the relation is then the input's own word
    line: int | None = None


@dataclass(frozen=True)
class Alignment:
    """An alignment as it was read: every record in order, and the text that a writer needs to keep the rest."""

    name: str
    rows: tuple[Row, ...]
    location: str = ""  # the path or URL as the user gave it
    format: str = ""  # empty for an alignment that was built in memory
    text: str = field(default="", repr=False)  # decoded and self-contained: reading it again gives the same rows
    prefixes: abc.Mapping[str, str] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    # By reason, the statements that are neither rows nor mere annotations. None where the first release stored it.
    left_out: abc.Mapping[str, int] | None = None
    unread: abc.Mapping[str, int] = field(default_factory=dict)  # by kind, those of them that may be logical
    imports: tuple[str, ...] = ()  # of a bridge file; they are not followed
    is_embedded: bool = False  # it is no file, but the mappings inside the ontologies
    origins: tuple[tuple[Origin, ...], ...] = ()  # for each row of that one as it is meant, the places that state it


class Demotion(NamedTuple):
    """How a removed row stays in SSSOM: under a predicate that is no axiom, with the reason in its comment."""

    predicate: str  # the CURIE or IRI that the user gave
    iri: str
    reason: str


@dataclass(frozen=True)
class Revision:
    """What a repair changes in one alignment. Rows are named by their index."""

    removed: frozenset[int] = frozenset()
    weakened: abc.Mapping[int, str] = field(default_factory=dict)  # to the new relation, or a bridge's predicate
    added: tuple[Mapping, ...] = ()
    demoted: abc.Mapping[int, Demotion] = field(default_factory=dict)  # those of `removed` that stay, as no axioms
    # For OWL, the axioms of the remaining rows that are such only by a convention, as a cross-species row is.
    bridges: abc.Mapping[int, Mapping] = field(default_factory=dict)

    def apply(self, alignment: Alignment) -> abc.Iterator[Row]:
        for index, row in enumerate(alignment.rows):
            if index in self.weakened:
                yield row._replace(mapping=row.mapping._replace(relation=self.weakened[index]))
            elif index in self.demoted:
                word = self.demoted[index].predicate
                yield Row(row.mapping._replace(relation=word), "it is demoted", row.line)
            elif index not in self.removed:
                yield row
        yield from map(Row, self.added)


class Decision(NamedTuple):
    """A curator's word on a mapping, whichever way round an alignment states it."""

    mapping: Mapping
    keep: bool
