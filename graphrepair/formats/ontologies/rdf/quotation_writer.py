"""Writes quotations in the syntaxes of RDF, with an `owl:Axiom` for each annotated one."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any

from graphrepair.errors import OutputError
from graphrepair.formats.ontologies.built_ins import built_in
from graphrepair.formats.ontologies.contents import declarations
from graphrepair.formats.ontologies.quotations import Annotation, Excerpt, Quotation, parts
from graphrepair.formats.ontologies.rdf.quoting import absorbs_plain, breaks_when_annotated
from graphrepair.formats.ontologies.rdf.writer import Turtle, declared_type, in_syntax
from graphrepair.formats.ontologies.string_types import mixes_types
from graphrepair.formats.rdf import RDF_XML
from graphrepair.model import axioms as ax
from graphrepair.model.expressions import Literal
from graphrepair.model.ontology import Ontology
from graphrepair.model.vocabulary import RDFS

_CHAINED = (ax.EquivalentClasses, ax.EquivalentObjectProperties, ax.EquivalentDataProperties, ax.SameIndividual)
# Parsers need the declarations, but unmerge would remove them too. Annotated, they equal none of the ontology's.
_MARK = (Annotation(RDFS + "comment", Literal("Only for parsing this file.")),)


def render(excerpt: Excerpt, syntax: str, location: str) -> tuple[bytes, list[Quotation]]:
    """Leave out what RDF would write as other statements, since unmerge would remove those."""
    fitting = [each for each in excerpt.quotations if _has_triples(each.statement)]
    content = in_syntax(_QuotingTurtle(fitting, excerpt.prefixes), syntax, location)
    if syntax == RDF_XML and b"<oxprefix: " in content:  # as pyoxigraph writes an element that has no name
        raise OutputError(f"Cannot write {location} as {syntax}: a property has no XML name. Write it as .ofn instead.")
    left_out = [each for each in excerpt.quotations if not _has_triples(each.statement)]
    return content, [*left_out, *_misread(fitting, syntax)]


def _has_triples(statement: Any) -> bool:
    """Tell whether RDF can write a statement as it is, and not only others that say the same."""
    if type(statement) in _CHAINED:
        return len(statement[0]) == 2
    if type(statement) is ax.InverseObjectProperties:
        return str in (type(statement[0]), type(statement[1]))
    return type(statement) is not ax.ObjectPropertyAssertion or type(statement[0]) is str


def _misread(quotations: Sequence[Quotation], syntax: str) -> Iterator[Quotation]:
    """Yield those that are written rightly, and that the OWL API yet reads otherwise."""
    annotated = {each.statement for each in quotations if absorbs_plain(each)}
    for each in quotations:
        is_absorbed = not each.annotations and each.statement in annotated
        loses_types = syntax == RDF_XML and mixes_types(each.annotations)  # pyoxigraph leaves out xsd:string
        if is_absorbed or loses_types or (each.annotations and breaks_when_annotated(each.statement)):
            yield each


class _QuotingTurtle(Turtle):
    def __init__(self, quotations: Sequence[Quotation], prefixes: Mapping[str, str]) -> None:
        super().__init__(Ontology("", axioms=tuple(each.statement for each in quotations), prefixes=prefixes))
        self._quotations = quotations
        self._labels = (f"_:q{number}" for number in count())
        self._shared: list[str] | None = None  # while a statement is annotated, the triples of its blank nodes

    def paragraphs(self) -> list[str]:
        found = ["[] a owl:Ontology"]
        properties = {part.property for part in parts(tuple(self._quotations)) if type(part) is Annotation}
        annotating = [("AnnotationProperty", iri) for iri in sorted(properties) if not built_in(iri)]
        for kind, iri in (*annotating, *declarations(self._ontology)):
            found += self._reified(self.names[iri], "a", declared_type(kind), _MARK)
        for quotation in self._quotations:
            found += self._quoted(quotation)
        return found

    def _quoted(self, quotation: Quotation) -> list[str]:
        self._shared = [] if quotation.annotations else None
        ((subject, rest),) = self.statements(quotation.statement)
        if self._shared is None:
            return [f"{subject} {rest}"]
        if subject == "[]":
            return [*self._annotated(rest, quotation.annotations), *self._shared]
        predicate, _, value = rest.partition(" ")
        return [*self._reified(subject, predicate, value, quotation.annotations), *self._shared]

    def _reified(self, subject: str, predicate: str, value: str, annotations: Sequence[Annotation]) -> list[str]:
        about = _about("owl:Axiom", subject, "rdf:type" if predicate == "a" else predicate, value)
        return [f"{subject} {predicate} {value}", *self._annotated(about, annotations)]

    def _annotated(self, about: str, annotations: Sequence[Annotation]) -> Iterator[str]:
        """Yield a new blank node with the annotations, and a further one for each of them that has its own."""
        node = next(self._labels)
        pairs = [(self.names[each.property], self._node(each.value)) for each in annotations]
        yield " ;\n    ".join([f"{node} {about}", *map(" ".join, pairs)])
        for pair, annotation in zip(pairs, annotations, strict=True):
            if annotation.annotations:
                yield from self._annotated(_about("owl:Annotation", node, *pair), annotation.annotations)

    def _node(self, item: Any) -> str:
        """Give each blank node of an annotated statement a label, by which its `owl:Axiom` names it."""
        if self._shared is None or isinstance(item, str | Literal):
            return super()._node(item)
        if type(item) is not tuple:
            text = super()._node(item)[2:-2]
        elif item:
            text = f"rdf:first {self._node(item[0])} ; rdf:rest {super()._node(item[1:])}"
        else:
            return "rdf:nil"
        label = next(self._labels)
        self._shared.append(f"{label} {text}")
        return label


def _about(kind: str, subject: str, predicate: str, value: str) -> str:
    return f"a {kind} ; owl:annotatedSource {subject} ; owl:annotatedProperty {predicate} ; owl:annotatedTarget {value}"
