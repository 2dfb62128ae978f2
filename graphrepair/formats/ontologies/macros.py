"""The macros of a document, from its annotations."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping

from graphrepair.formats.ontologies.annotations import OBO_IN_OWL, Annotations, is_wanted
from graphrepair.formats.ontologies.obo.names import OboNames
from graphrepair.model.expressions import Literal
from graphrepair.model.macros import Macros, taxon_relation
from graphrepair.model.vocabulary import OBO, OWL, RDFS, SKOS

# By tag of an OBO file, the annotation property that it is in OWL.
EXPANSIONS = {"expand_expression_to": OBO + "IAO_0000424", "expand_assertion_to": OBO + "IAO_0000425"}
_DEFINED_BY_CONSTRUCT = OBO + "OMO_0002000"
# The bulk of all annotations. They are counted only in a document that makes a macro of one.
_DESCRIPTIVE = (OWL, RDFS, SKOS, OBO_IN_OWL, OBO + "IAO_0000115", "http://purl.org/dc/")
_IDENTIFIER = re.compile(r"[A-Za-z][\w.-]*:[^\s<>\"]+")


def macros_in(annotations: Annotations, prefixes: Mapping[str, str]) -> Macros:
    """Return the macros of one document."""
    definitions = {
        (subject, value.lexical if type(value) is Literal else "")
        for name in (*EXPANSIONS.values(), _DEFINED_BY_CONSTRUCT)
        for subject, value in annotations.pairs(name)
        if type(subject) is str
    }
    defined = frozenset(subject for subject, _ in definitions)
    names, constraints, uses = OboNames(prefixes), [], {}
    for name in annotations.values:
        if taxon_relation(name):
            pairs = {(subject, _iri(value, names) or value) for subject, value in annotations.pairs(name)}
            constraints += [(_named(subject), name, _named(value)) for subject, value in pairs]
        elif name in defined or not (name.startswith(_DESCRIPTIVE) or is_wanted(name)):
            uses[name] = len(set(annotations.pairs(name)))
    return Macros(
        defined=defined,
        templates=tuple(sorted(each for each in definitions if taxon_relation(each[0]))),
        constraints=tuple(sorted(constraints)),
        annotations=tuple(sorted(uses.items())),
    )


def _iri(value: object, names: OboNames) -> str | None:
    """Return the IRI that a text spells, in full or as a CURIE. OBO Graphs JSON has no other way to give one."""
    text = value.lexical.strip() if type(value) is Literal else ""
    return names.iri(text) if _IDENTIFIER.fullmatch(text) else None


def _named(node: object) -> str:
    return node if type(node) is str and not node.startswith("_:") else ""


def joined_macros(documents: Iterable[Macros]) -> Macros:
    """Return the macros of an ontology and its imports."""
    parts = list(documents)
    uses = sum((Counter(dict(each.annotations)) for each in parts), Counter[str]())
    return Macros(
        defined=frozenset().union(*(each.defined for each in parts)),
        templates=tuple(sorted({template for each in parts for template in each.templates})),
        constraints=tuple(sorted(constraint for each in parts for constraint in each.constraints)),
        annotations=tuple(sorted(uses.items())),
    )
