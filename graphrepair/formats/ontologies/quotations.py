"""Statements as a file has them, with their annotations. The OWL API tells axioms apart by both."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from typing import Any, NamedTuple

from graphrepair.formats.ontologies import normal
from graphrepair.formats.ontologies.normal import Several
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.expressions import Literal, unordered

CLASS_JUNCTIONS = (ex.ObjectIntersectionOf, ex.ObjectUnionOf)
JUNCTIONS = (*CLASS_JUNCTIONS, ex.DataIntersectionOf, ex.DataUnionOf)
OTHER_READING = "it is written in a form that ROBOT reads as another axiom"


class Annotation(NamedTuple):
    """An annotation of an axiom, or of another annotation."""

    property: str
    value: str | Literal
    annotations: tuple["Annotation", ...] = ()


class Quotation(NamedTuple):
    """A statement that may keep two forms which readers otherwise give up.

    They are an intersection or union of one operand, and the assertion of an inverse property.
    """

    statement: Any
    annotations: tuple[Annotation, ...] = ()


class Excerpt(NamedTuple):
    """What a file of removed axioms holds."""

    quotations: Sequence[Quotation]  # in the order of the file
    prefixes: Mapping[str, str]


class Approximate(NamedTuple):
    """Stands for an expression or statement that the OWL API reads as something else."""

    reading: Any


class Quotations:
    """Collects, while a document is read, each way in which it states the wanted axioms and assertions."""

    def __init__(self, wanted: Set[Any]) -> None:
        self._wanted = wanted
        self.found: defaultdict[Any, set[Quotation]] = defaultdict(set)
        self.doubts: dict[Any, str] = {}  # by statement, why the OWL API may not hold what was found
        self.obstacle = ""  # what keeps ROBOT from reading the whole document

    def take(self, written: Any, annotations: Iterable[Annotation] = (), doubt: str = "") -> None:
        """Keep what a statement was read as, if it is wanted."""
        if type(written) is Several:
            for each in written.statements:
                self.take(each, annotations, OTHER_READING)
        elif (statement := normalised(written)) in self._wanted:
            if any(type(part) is Approximate for part in parts(written)):
                written, doubt = statement, OTHER_READING
            self.found[statement].add(Quotation(written, unordered(annotations)))
            if doubt:
                self.doubts.setdefault(statement, doubt)


def normalised(item: Any) -> Any:
    """Return what readers make of a quoted statement or expression."""
    kind = type(item)
    if not isinstance(item, tuple) or kind is Literal:
        return item
    fields = tuple(map(normalised, item))
    if kind is Approximate:
        return fields[0]
    if kind in JUNCTIONS:
        return normal.junction(kind, fields[0])
    if kind is ax.ObjectPropertyAssertion:
        return normal.link(*fields[:3])
    if fields == item:  # as each chain is, so any tuple that has changed is a set
        return item
    return unordered(fields) if kind is tuple else kind(*fields)


def parts(item: Any) -> Iterator[Any]:
    """Yield an item and all that it holds, down to the IRIs and literals."""
    yield item
    if isinstance(item, tuple) and type(item) is not Literal:
        for part in item:
            yield from parts(part)
