"""The ways in which a file may have typed the strings that annotate an axiom.

To our readers and to the OWL API, `"a"` is `"a"^^xsd:string`. But the OWL API compares axioms by their sorted lists of
annotations, and sorts those two apart. So the type matters where one property has several literals.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import compress, product

from graphrepair.formats import non_rdf, rdf
from graphrepair.formats.ontologies.normal import PLAIN_LITERAL, literal
from graphrepair.formats.ontologies.quotations import Annotation, Quotation, Quotations
from graphrepair.formats.source import Document
from graphrepair.model.expressions import Literal, unordered
from graphrepair.model.vocabulary import XSD_STRING

# In the other syntaxes, the OWL API types every string.
_SYNTAXES = (non_rdf.FUNCTIONAL, non_rdf.OWL_XML, non_rdf.MANCHESTER, rdf.RDF_XML)
_MOST_STRINGS = 6  # each doubles the variants
_TOO_MANY = "its many annotations may mix typed and untyped strings, which ROBOT tells apart"


def vary_string_types(quotations: Quotations, document: Document, syntax: str) -> None:
    """Replace each quotation by one for each order that the OWL API may have given its annotations."""
    crowded = [(key, each) for key, found in quotations.found.items() for each in found if _crowded(each.annotations)]
    if syntax not in _SYNTAXES or not crowded:
        return
    has_typed = any(re.search(r"[#:;]string\b", chunk) for chunk in document.text_chunks())
    for statement, quotation in crowded:
        count = len(_crowded(quotation.annotations))
        if not has_typed:
            choices = [(True,) * count] if mixes_types(quotation.annotations) else [(False,) * count]
        elif count <= _MOST_STRINGS:
            choices = list(product((False, True), repeat=count))
        else:
            choices = [(False,) * count, (True,) * count]
            quotations.doubts.setdefault(statement, _TOO_MANY)
        variants = {_order(each): each for each in (_variant(quotation, choice) for choice in reversed(choices))}
        quotations.found[statement].remove(quotation)
        quotations.found[statement].update(variants.values())


def mixes_types(annotations: Sequence[Annotation]) -> bool:
    """Tell whether one property has both a string and another kind of literal."""
    others = {each.property for each in annotations if type(each.value) is Literal and not _is_string(each)}
    return any(_is_string(each) and each.property in others for each in annotations)


def _is_string(annotation: Annotation) -> bool:
    return type(annotation.value) is Literal and annotation.value.datatype == XSD_STRING


def _crowded(annotations: Sequence[Annotation]) -> list[Annotation]:
    """Return the strings that share their property with another literal."""
    counts = Counter(each.property for each in annotations if type(each.value) is Literal)
    return [each for each in annotations if _is_string(each) and counts[each.property] > 1]


def _variant(quotation: Quotation, are_untyped: Sequence[bool]) -> Quotation:
    untyped = set(compress(_crowded(quotation.annotations), are_untyped))
    annotations = (
        each._replace(value=Literal(each.value[0] + "@", PLAIN_LITERAL)) if each in untyped else each
        for each in quotation.annotations
    )
    return quotation._replace(annotations=unordered(annotations))


def _order(quotation: Quotation) -> tuple[Literal, ...]:
    """Return the literals as readers take them, in the OWL API's order: by property, then by type, then by text."""
    keyed = []
    for name, value, _ in quotation.annotations:
        if type(value) is Literal:
            read = literal(*value[:3])
            keyed.append((name, PLAIN_LITERAL if value.language else value.datatype, read))
    return tuple(key[2] for key in sorted(keyed))
