"""The structure of OWL 2, which functional syntax and OWL/XML spell with the same names."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import Any, NamedTuple, get_args

from graphrepair.formats.ontologies import annotations, normal
from graphrepair.formats.ontologies.draft import Draft
from graphrepair.formats.ontologies.normal import MalformedError, Several, Unreadable
from graphrepair.formats.ontologies.quotations import Annotation
from graphrepair.formats.ontologies.stated import AnnotationAssertion
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.expressions import Literal, unordered

# What each field holds: a Class expression, a Role, a data Property, a Data range, an Individual, a Literal, a Number.
# In lower case it is a named one. `+` makes the field a tuple, and `?` lets it be left out.
SHAPES: dict[str, str] = {
    name: shape
    for shape, names in {
        "r": "ObjectInverseOf",
        "D+": "DataIntersectionOf DataUnionOf",
        "D": "DataComplementOf",
        "L+": "DataOneOf",
        "C+": "ObjectIntersectionOf ObjectUnionOf EquivalentClasses DisjointClasses",
        "C": "ObjectComplementOf",
        "I+": "ObjectOneOf SameIndividual DifferentIndividuals",
        "R C": "ObjectSomeValuesFrom ObjectAllValuesFrom ObjectPropertyDomain ObjectPropertyRange",
        "R I": "ObjectHasValue",
        "N R C?": "ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality",
        "P D": "DataSomeValuesFrom DataAllValuesFrom DataPropertyRange",
        "P L": "DataHasValue",
        "N P D?": "DataMinCardinality DataMaxCardinality DataExactCardinality",
        "C C": "SubClassOf",
        "c C+": "DisjointUnion",
        "R R": "SubObjectPropertyOf InverseObjectProperties",
        "R+": "EquivalentObjectProperties DisjointObjectProperties",
        "R": """ObjectHasSelf FunctionalObjectProperty InverseFunctionalObjectProperty ReflexiveObjectProperty
            IrreflexiveObjectProperty SymmetricObjectProperty AsymmetricObjectProperty TransitiveObjectProperty""",
        "P P": "SubDataPropertyOf",
        "P+": "EquivalentDataProperties DisjointDataProperties",
        "P C": "DataPropertyDomain",
        "P": "FunctionalDataProperty",
        "d D": "DatatypeDefinition",
        "C I": "ClassAssertion",
        "R I I": "ObjectPropertyAssertion NegativeObjectPropertyAssertion",
        "P I L": "DataPropertyAssertion NegativeDataPropertyAssertion",
    }.items()
    for name in names.split()
}
ENTITY_SETS = {
    "Class": "classes",
    "ObjectProperty": "object_properties",
    "DataProperty": "data_properties",
    "AnnotationProperty": "annotation_properties",
    "Datatype": "datatypes",
    "NamedIndividual": "individuals",
}
RULES = ("DLSafeRule", "DescriptionGraphRule")


class EntityTerm(NamedTuple):
    kind: str
    iri: str


class Chain(NamedTuple):
    roles: tuple[Any, ...]


# A letter for each type of argument, so that a pattern can check a term's arguments in one step.
_LETTERS: dict[type, str] = {
    **dict.fromkeys(get_args(ex.ClassExpression), "C"),
    **dict.fromkeys(get_args(ex.DataRange), "D"),
    **{str: "i", int: "N", Literal: "L", ex.ObjectInverseOf: "R", EntityTerm: "E", Chain: "H", list: "G"},
}
_ACCEPTS = {"C": "[iC]", "R": "[iR]", "D": "[iD]", "N": "N", "L": "L"}


def _pattern(shape: str) -> str:
    return "".join(_ACCEPTS.get(field[0], "i") + field[1:] for field in shape.split())


def _constructor(name: str) -> Callable[..., Any]:
    kind = getattr(ex, name, None) or getattr(ax, name)
    if SHAPES[name] != "c C+" and SHAPES[name].endswith("+"):
        build = normal.enumeration if "OneOf" in name else normal.junction if name.endswith("Of") else normal.among
        return lambda *operands: build(kind, operands)
    return kind  # type: ignore[no-any-return]


def _sub_property(sub: Any, sup: Any) -> Any:
    return normal.chain(sub.roles, sup) if type(sub) is Chain else ax.SubObjectPropertyOf(sub, sup)


def _quantifier(kind: Any, *arguments: Any) -> Any:
    return kind(*arguments) if len(arguments) == 2 else Unreadable("restriction on several data properties")


def _restriction(datatype: str, *facets: Any) -> ex.DatatypeRestriction:
    return ex.DatatypeRestriction(datatype, unordered(zip(facets[::2], facets[1::2], strict=True)))


def _key(owner: Any, roles: list[Any], data: list[Any]) -> ax.HasKey:
    if not (_fits("[iR]*", _letters(roles)) and _fits("i*", _letters(data))):
        raise MalformedError("HasKey takes only properties")
    return ax.HasKey(owner, unordered(roles), unordered(data))


_TERMS: dict[str, tuple[str, Callable[..., Any]]] = {
    **{name: (_pattern(shape), _constructor(name)) for name, shape in SHAPES.items()},
    **{kind: ("i", partial(EntityTerm, kind)) for kind in ENTITY_SETS},
    "ObjectInverseOf": ("[iR]", ex.inverse),
    "ObjectPropertyChain": ("[iR]+", lambda *roles: Chain(roles)),
    "SubObjectPropertyOf": ("[iRH][iR]", _sub_property),
    "InverseObjectProperties": ("[iR][iR]", normal.inverses),
    "DisjointUnion": ("i[iC]+", lambda union, *operands: normal.disjoint_union(union, operands)),
    "DataSomeValuesFrom": ("i+[iD]", partial(_quantifier, ex.DataSomeValuesFrom)),
    "DataAllValuesFrom": ("i+[iD]", partial(_quantifier, ex.DataAllValuesFrom)),
    "DatatypeRestriction": ("i(iL)+", _restriction),
    "HasKey": ("[iC]GG", _key),
    "ObjectPropertyAssertion": ("[iR]ii", normal.link),
    "AnnotationPropertyDomain": ("ii", lambda *_: None),
    "AnnotationPropertyRange": ("ii", lambda *_: None),
}
_STATEMENTS = frozenset([*get_args(ax.Axiom), *get_args(ax.Assertion), Several, Unreadable])


def _letters(arguments: list[Any]) -> str:
    return "".join([_LETTERS.get(type(argument), "?") for argument in arguments])


@lru_cache(maxsize=1024)
def _fits(pattern: str, letters: str) -> bool:
    return re.fullmatch(pattern, letters) is not None


class Terms:
    """Builds each term from its arguments, innermost first, so that no reader recurses."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._terms: dict[str, tuple[str, Callable[..., Any]]] = _TERMS | {
            "Declaration": ("E", lambda entity: getattr(draft.entities, ENTITY_SETS[entity.kind]).add(entity.iri)),
            "Import": ("i", draft.imports.append),
            "Annotation": ("i[iL]", draft.note_header),
            "AnnotationAssertion": ("ii[iL]", draft.annotations.add),
            "SubAnnotationPropertyOf": ("ii", lambda *pair: draft.annotations.parents.append(pair)),
        }
        self._notes: list[tuple[str, Any]] = []  # of the statement that is being read
        if draft.is_recording:
            self._terms["Annotation"] = ("i[iL]", lambda *note: self._notes.append(note))
            self._terms["AnnotationAssertion"] = ("ii[iL]", AnnotationAssertion)

    def build(self, name: str, arguments: list[Any], depth: int = 0) -> Any:
        """None for what is no argument of the enclosing term, such as an annotation. `depth` counts the open terms."""
        if name not in self._terms:
            raise MalformedError(f"{name[:60]!r} is not a construct of OWL 2")
        pattern, construct = self._terms[name]
        if _fits(pattern, _letters(arguments)):
            return construct(*arguments)
        for argument in arguments:
            if type(argument) is Unreadable:
                return argument
        raise MalformedError(f"{name} has the wrong number or kind of arguments")

    def state(self, term: Any, notes: Sequence[Annotation] = (), line: int | None = None) -> None:
        """Take a term that stands directly in the ontology."""
        if self._draft.is_recording:
            for note in self._notes if term is None else ():
                self._draft.note_header(*note, line)
            self._draft.record(term, [*self._notes, *(note[:2] for note in notes)], line)
            self._notes.clear()
        if type(term) in _STATEMENTS:
            self._draft.add(term)
            if type(term) is ax.SubClassOf and term.sup == annotations.OBSOLETE_CLASS:
                self._draft.annotations.deprecate(term.sub)
        elif type(term) is AnnotationAssertion:
            self._draft.annotations.add(*term)
        elif term is not None:
            raise MalformedError("an expression stands where an axiom should")
