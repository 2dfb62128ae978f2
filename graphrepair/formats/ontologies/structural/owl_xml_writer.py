"""Writes OWL/XML."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from graphrepair.formats.ontologies import normal
from graphrepair.formats.ontologies.contents import annotations, declarations, without_controls
from graphrepair.formats.ontologies.quotations import CLASS_JUNCTIONS, Annotation, Excerpt, Quotation, parts
from graphrepair.formats.ontologies.structural.terms import SHAPES
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.ontology import Ontology
from graphrepair.model.vocabulary import OWL
from graphrepair.syntax.functional import iri_text

_ELEMENTS = {"C": "Class", "R": "ObjectProperty", "P": "DataProperty", "D": "Datatype", "I": "NamedIndividual"}


def render(ontology: Ontology, syntax: str, location: str) -> bytes:
    lines = [f'<Declaration><{kind} IRI="{_iri(iri)}"/></Declaration>' for kind, iri in declarations(ontology)]
    for subject, predicate, value in annotations(ontology):
        content = f'<AnnotationProperty IRI="{_iri(predicate)}"/><IRI>{_iri(subject)}</IRI>{_value(value)}'
        lines.append(f"<AnnotationAssertion>{content}</AnnotationAssertion>")
    lines += sorted(map(_element, ontology.axioms)) + sorted(map(_element, ontology.assertions))
    return _document(ontology.iri, lines)


def render_quotations(excerpt: Excerpt, syntax: str, location: str) -> tuple[bytes, list[Quotation]]:
    lines = [_annotated(_element(each.statement), each.annotations) for each in excerpt.quotations]
    return _document(None, lines), [each for each in excerpt.quotations if any(map(_collapses, parts(each)))]


def _collapses(part: Any) -> bool:
    """Tell whether this is an intersection or union of one class, which the OWL API reads here as that class."""
    return type(part) in CLASS_JUNCTIONS and len(part.operands) == 1


def _annotated(element: str, notes: Sequence[Annotation]) -> str:
    """Return the element with the annotations as its first children."""
    children = ""
    for name, value, inner in notes:
        content = f'<AnnotationProperty IRI="{_iri(name)}"/>{_value(value)}'
        children += _annotated(f"<Annotation>{content}</Annotation>", inner)
    return element.replace(">", ">" + children, 1)


def _value(value: str | ex.Literal) -> str:
    is_iri = isinstance(value, str) and not value.startswith("_:")
    return f"<IRI>{_iri(str(value))}</IRI>" if is_iri else _element(value)


def _document(iri: str | None, lines: list[str]) -> bytes:
    name = f' ontologyIRI="{_iri(iri)}"' if iri else ""
    body = "".join(f"  {line}\n" for line in lines)
    text = f'<?xml version="1.0" encoding="UTF-8"?>\n<Ontology xmlns="{OWL}"{name}>\n{body}</Ontology>\n'
    return without_controls(text).encode(errors="replace")


def _iri(iri: str) -> str:
    return escape(iri_text(iri)[1:-1])


def _text(text: str) -> str:
    return escape(text, quote=False).replace("\r", "&#13;")


def _all(items: Iterable[Any], sort: str) -> str:
    return "".join(_element(item, sort) for item in items)


def _element(item: Any, sort: str = "") -> str:
    """`sort` is the letter of the field that holds the item, which tells what kind of entity an IRI is."""
    if isinstance(item, str):
        if item.startswith("_:"):
            return f'<AnonymousIndividual nodeID="{iri_text(item)[2:]}"/>'
        return f'<{_ELEMENTS[sort.upper()]} IRI="{_iri(item)}"/>'
    if type(item) is tuple:
        return _all(item, sort)
    match item:
        case ex.Literal(lexical, normal.PLAIN_LITERAL):  # the OWL API would take the final @ for a part of the text
            return f"<Literal>{_text(lexical.removesuffix('@'))}</Literal>"
        case ex.Literal(lexical, datatype, language):
            attribute = f'xml:lang="{escape(language)}"' if language else f'datatypeIRI="{_iri(datatype)}"'
            return f"<Literal {attribute}>{_text(lexical)}</Literal>"
        case ex.DatatypeRestriction(datatype, facets):
            limits = (
                f'<FacetRestriction facet="{_iri(name)}">{_element(to)}</FacetRestriction>' for name, to in facets
            )
            return f"<DatatypeRestriction>{_element(datatype, 'D')}{''.join(limits)}</DatatypeRestriction>"
        case ax.SubPropertyChainOf(chain, sup):
            roles = f"<ObjectPropertyChain>{_all(chain, 'R')}</ObjectPropertyChain>"
            return f"<SubObjectPropertyOf>{roles}{_element(sup, 'R')}</SubObjectPropertyOf>"
        case ax.HasKey(owner, object_properties, data_properties):
            return f"<HasKey>{_element(owner, 'C')}{_all(object_properties, 'R')}{_all(data_properties, 'P')}</HasKey>"
    fields = [(field, shape[0]) for field, shape in zip(item[:-1], SHAPES[item.tag].split(), strict=True)]
    count = f' cardinality="{fields.pop(0)[0]}"' if fields[0][1] == "N" else ""
    return f"<{item.tag}{count}>{''.join(_element(*field) for field in fields)}</{item.tag}>"
