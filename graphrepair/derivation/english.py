"""Concepts and axioms as English, for a reader who knows no description logic.

The name of a property may be a noun or a verb, in any language, so it never serves as the sentence's verb.
"""

from enum import Enum
from typing import Any

from graphrepair.derivation.concepts import Concept, Role, conjunction, conjuncts, count_of
from graphrepair.derivation.lemmas import Lemma
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import NOTHING, RDFS_LITERAL, THING, XSD, XSD_STRING
from graphrepair.syntax.manchester.writer import Namer, axiom_text, expression_text
from graphrepair.syntax.names import local_name
from graphrepair.syntax.wording import listed

_FACETS = {
    "minInclusive": "at least",
    "minExclusive": "above",
    "maxInclusive": "at most",
    "maxExclusive": "below",
    "length": "of length",
    "minLength": "of length at least",
    "maxLength": "of length at most",
    "pattern": "of the pattern",
    "langRange": "in the language",
}
_BARE_LITERALS = frozenset(XSD + name for name in ("integer", "decimal", "boolean"))
_LISTED = 3  # of a longer list of values or types
_NO_VALUE = ex.DataComplementOf(RDFS_LITERAL)


class Mood(Enum):
    """The forms of "be", "not be" and "have": in a statement, and after "would" or "can"."""

    PLAIN = ("is", "is not", "has")
    MODAL = ("be", "not be", "have")


class English:
    """Words concepts in the normal form. `name` gives an entity's name as it is shown."""

    def __init__(self, name: Namer) -> None:
        self.name = name

    def said(self, lemma: Lemma) -> str:
        """Return what a lemma concludes, as a clause."""
        return ", and ".join(map(self.said, lemma.premises)) if lemma.is_recap else self.clause(lemma.conclusion)

    def clause(self, axiom: Any) -> str:
        """Return what a part or a lemma says, without a capital or a full stop.

        >>> typed = ex.DataSomeValuesFrom("type", ex.DataOneOf((ex.Literal("tool"),)))
        >>> English(str).clause(ax.SubClassOf("Tool", typed))
        'every Tool has the type "tool"'
        """
        name = self.name
        match axiom:
            case ax.SubClassOf(sub, sup) if sup == NOTHING:
                return self._impossibility(sub)
            case ax.SubClassOf(sub, ex.DataAllValuesFrom(role, values)) if sub == THING and values != _NO_VALUE:
                return f"every value for {name(role)} is {self.values(values)}"
            case ax.SubClassOf(sub, sup):
                return f"{self.subject(sub)} {self.predicate(sup)}"
            case ax.EquivalentClasses((str(one), str(other))):
                return f"{name(one)} and {name(other)} have the same instances"
            case ax.DisjointClasses((ex.ObjectOneOf((one,)), ex.ObjectOneOf((other,)))):
                return f"{name(one)} and {name(other)} are different"
            case ax.DisjointClasses((ex.ObjectOneOf((one,)), other) | (other, ex.ObjectOneOf((one,)))):
                return f"{name(one)} cannot {self.predicate(other, Mood.MODAL)}"
            case ax.DisjointClasses(operands):
                return f"nothing {self.both(operands)}"
        return self._of_properties(axiom)

    def subject(self, concept: Concept) -> str:
        """Return "every X", or the like."""
        head, rest = _head_of(concept)
        if type(head) is ex.ObjectOneOf:
            return self.noun(head) + ("" if rest == THING else f", if it {self.predicate(rest)},")
        if head is None:
            return "everything" if rest == THING else f"whatever {self.predicate(rest)}"
        return f"every {self._kind(head)}" + self._that(rest)

    def noun(self, concept: Concept) -> str:
        """Return "an X", or the like."""
        if type(concept) is ex.ObjectUnionOf:
            return " or ".join(map(self.noun, concept.operands))
        head, rest = _head_of(concept)
        if type(head) is ex.ObjectOneOf:
            return self.name(head.individuals[0]) + ("" if rest == THING else f", which {self._inner(rest)}")
        return ("something" if head is None else with_article(self._kind(head))) + self._that(rest)

    def both(self, concepts: tuple[Concept, ...], mood: Mood = Mood.PLAIN) -> str:
        """Return that all of these hold, as a predicate."""
        if all(type(each) is str for each in concepts):
            return (
                f"{mood.value[0]} {'both ' * (len(concepts) == 2)}{listed([*map(self.noun, concepts)], len(concepts))}"
            )
        return " and also ".join(self._inner(each, mood) for each in sorted(concepts, key=lambda c: type(c) is not str))

    def predicate(self, concept: Concept, mood: Mood = Mood.PLAIN) -> str:
        """Return what the concept says of something, starting with the verb."""
        be, not_be, have = mood.value
        match concept:
            case str() | ex.ObjectOneOf():
                return f"{be} {'nothing' if concept == NOTHING else self.noun(concept)}"
            case ex.ObjectComplementOf(operand):
                return not_be + self.predicate(operand, mood).removeprefix(be)
            case ex.ObjectIntersectionOf(operands):
                return self.both(operands, mood)
            case ex.ObjectUnionOf(operands) if all(isinstance(each, str | ex.ObjectOneOf) for each in operands):
                return f"{be} {self.noun(concept)}"
            case ex.ObjectUnionOf(operands):
                return ", or ".join(self._inner(each, mood) for each in operands)
            case ex.ObjectHasSelf(role):
                return f"{be} {self._linked(role)} itself"
            case ex.ObjectSomeValuesFrom(ex.ObjectInverseOf(role), filler) if filler == THING:
                return f"{be} a target of {self.name(role)}"
        return f"{have} {self._had(concept)}" if concept.tag.startswith("Data") else f"{be} {self._links(concept)}"

    def values(self, values: Any) -> str:
        """Return a data range, to follow "is"."""
        match values:
            case str():
                return "anything" if values == RDFS_LITERAL else f"of the type {self.name(values)}"
            case ex.DataOneOf(literals):
                return _one_of([*map(self._literal, literals)], "values")
            case ex.DataUnionOf(operands) if all(type(each) is str for each in operands):
                names = [
                    self.name(str(each)) for each in sorted(operands, key=lambda each: not str(each).startswith(XSD))
                ]
                return f"of the type {_one_of(names, 'types')}"
            case ex.DataUnionOf(operands):
                return _one_of([*map(self.enclosed_values, operands)], "ranges")
            case ex.DataComplementOf(operand):
                return f"not {self.enclosed_values(operand)}"
            case ex.DatatypeRestriction(datatype, facets):
                limits = (f"{_FACETS.get(local_name(f), local_name(f))} {self._literal(v)}" for f, v in facets)
                return " and ".join([self.values(datatype), *limits])
        return " and ".join(map(self.enclosed_values, values[0]))

    def enclosed_values(self, values: Any) -> str:
        """Do as `values`, in brackets where the end would not show."""
        is_single = isinstance(values, str | ex.DataComplementOf) or (
            type(values) is ex.DataOneOf and not values[0][1:]
        )
        return self.values(values) if is_single else f"({self.values(values)})"

    def link(self, role: Role) -> str:
        """Return "r link", to follow an article."""
        return f"{self.name(_named(role))} link" + " in reverse" * (type(role) is not str)

    def _impossibility(self, concept: Concept) -> str:
        head, rest = _head_of(concept)
        if type(head) is ex.ObjectOneOf:
            return f"{self.noun(head)} cannot {'exist' if rest == THING else self.predicate(rest, Mood.MODAL)}"
        if head is None or _is_target(concept):
            return f"nothing {'at all can exist' if concept == THING else f'can {self.predicate(concept, Mood.MODAL)}'}"
        if rest == THING:
            return f"there can be no {self._kind(head)}"
        return f"no {self._kind(head)} can {self.predicate(rest, Mood.MODAL)}"

    def _links(self, concept: Concept) -> str:
        """Return an object restriction, to follow "is"."""
        linked, filler = self._linked(concept.property), concept.filler
        if type(concept) is ex.ObjectSomeValuesFrom:
            return f"{linked} {self.noun(filler)}"
        if type(concept) is ex.ObjectAllValuesFrom:
            match filler:
                case ex.ObjectComplementOf(str(kind)):
                    return f"{linked} no {self.name(kind)}"
                case str() if filler == NOTHING:
                    return f"{linked} nothing"
            start, _, way = linked.rpartition(" ")
            return f"{start} only {way} {self._instances(filler)}"
        bound = f"at {'least' if type(concept) is ex.ObjectMinCardinality else 'most'}"
        if concept.cardinality == 1:
            head, rest = _head_of(filler)
            kind = self._kind(head) + self._that(rest) if type(head) is str else "thing" + self._that(filler)
            return f"{linked} {bound} one {kind}"
        things = self._instances(filler) if type(filler) is str else f"things of which each {self._inner(filler)}"
        return f"{linked} {bound} {concept.cardinality:,} {things}"

    def _instances(self, concept: Concept) -> str:
        if type(concept) is str:
            return "things" if concept == THING else f"instances of {self.name(concept)}"
        return self.noun(concept) if type(concept) is ex.ObjectOneOf else f"what {self._inner(concept)}"

    def _had(self, concept: Concept) -> str:
        """Return a data restriction, to follow "has"."""
        role, values, count = self.name(concept.property), concept.filler, count_of(concept)
        match concept:
            case ex.DataSomeValuesFrom(_, ex.DataOneOf((literal,))):
                return f"the {role} {self._literal(literal)}"
            case ex.DataAllValuesFrom(_, ex.DataComplementOf(values)):
                amount = "no value"
            case ex.DataAllValuesFrom():
                return f"only values for {role} that are {self.values(values)}"
            case ex.DataSomeValuesFrom():
                amount = "a value"
            case _:
                bound = "least" if type(concept) is ex.DataMinCardinality else "most"
                amount = f"at {bound} {'one value' if count == 1 else f'{count:,} values'}"
        which = "" if values == RDFS_LITERAL else f" that {'is' if count == 1 else 'are'} {self.values(values)}"
        return f"{amount} for {role}{which}"

    def _of_properties(self, axiom: Any) -> str:
        name, link = self.name, self.link
        match axiom:
            case ax.SubObjectPropertyOf(ex.ObjectInverseOf(role), wider):
                return self._of_properties(ax.SubObjectPropertyOf(role, ex.inverse(wider)))
            case ax.SubObjectPropertyOf(role, wider):
                return f"every {link(role)} is {with_article(link(wider))}"
            case ax.SubDataPropertyOf(role, wider):
                return f"every value for {name(role)} is one for {name(wider)}"
            case ax.SubPropertyChainOf(chain, wider):
                *links, result = (with_article(link(each)) for each in (*chain, wider))
                return f"{' followed by '.join(links)} makes {result}"
            case ax.AsymmetricObjectProperty(role):
                return f"{name(_named(role))} never links both ways, nor anything to itself"
            case ax.DisjointObjectProperties((one, other)):
                return f"no {link(one)} is {with_article(link(other))}"
            case ax.DisjointDataProperties((one, other)):
                return f"nothing has the same value for {name(one)} and {name(other)}"
            case ax.HasKey(owner, roles, data_roles):
                keys = [name(_named(each)) for each in (*roles, *data_roles)]
                things = "things" if owner == THING else f"instances of {expression_text(owner, name)}"
                return f"named {things} that agree in {listed(keys, len(keys))} are the same"
            case ax.DatatypeDefinition(datatype, values):
                return f"the type {name(datatype)} means {self.values(values).removeprefix('of ')}"
        return axiom_text(axiom, name)

    def _kind(self, head: Concept) -> str:
        return self.name(head) if type(head) is str else f"target of {self.name(head.property.property)}"

    def _that(self, concept: Concept) -> str:
        return "" if concept == THING else f" that {self._inner(concept)}"

    def _inner(self, concept: Concept, mood: Mood = Mood.PLAIN) -> str:
        """Return a predicate within another, in brackets where its end would not show."""
        is_list = isinstance(concept, ex.ObjectIntersectionOf | ex.ObjectUnionOf)
        is_long = is_list and not all(isinstance(each, str | ex.ObjectOneOf) for each in concept.operands)
        return f"({self.predicate(concept, mood)})" if is_long else self.predicate(concept, mood)

    def _linked(self, role: Role) -> str:
        return f"linked by {self.name(_named(role))} {'to' if type(role) is str else 'from'}"

    def _literal(self, literal: ex.Literal) -> str:
        if literal.datatype == XSD_STRING or literal.language:
            return expression_text(literal)
        text = literal.lexical.strip() if literal.datatype in _BARE_LITERALS else ""
        return text or f"{expression_text(ex.Literal(literal.lexical))} ({self.name(literal.datatype)})"


def _one_of(items: list[str], noun: str) -> str:
    if len(items) > _LISTED + 1:
        items = [*items[:_LISTED], f"one of {len(items) - _LISTED:,} other {noun}"]
    return " or ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _head_of(concept: Concept) -> tuple[Concept, Concept]:
    """Split a concept into the conjunct that serves best as a noun, if any does, and the rest."""
    parts = conjuncts(concept)
    nouns = [
        *(each for each in parts if type(each) is ex.ObjectOneOf),
        *(each for each in parts if type(each) is str),
        *(each for each in parts if _is_target(each)),
    ]
    return (nouns[0], conjunction(each for each in parts if each != nouns[0])) if nouns else (None, concept)


def _is_target(concept: Concept) -> bool:
    return type(concept) is ex.ObjectSomeValuesFrom and concept.filler == THING and type(concept.property) is not str


def _named(role: Role) -> str:
    return role if isinstance(role, str) else str(role.property)


def with_article(noun: str) -> str:
    return f"{'an' if noun.lstrip(chr(39))[:1].lower() in tuple('aeio') else 'a'} {noun}"
