"""Each slip in words: what it is in one root, what it is in all that share it, and what to change."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from graphrepair.model import expressions as ex
from graphrepair.reasoning.sources.faults import Group
from graphrepair.reasoning.sources.slips import Slip, Spotted
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.manchester.writer import axiom_text, expression_text
from graphrepair.syntax.wording import counted, listed


class _Words(NamedTuple):
    """Templates. {about} is the property or expression, {axiom} the first suspect, and {count} how many there are."""

    root: str
    cause: str
    advice: str


_NAMED = 6
_AS_ALL = 'OWL reads that as "all of these", not "any of these"'
_UNITE = "If any one of them will do, state their union instead, as in: {example}"
_WORDS = {
    Slip.SEVERAL_DOMAINS: _Words(
        "{about} has {count} domains, which were probably meant as a union.",
        f"{{properties}} several domains: {{names}}. {_AS_ALL}, so a subject must be in every domain at once.",
        _UNITE,
    ),
    Slip.SEVERAL_RANGES: _Words(
        "{about} has {count} ranges, which were probably meant as a union.",
        f"{{properties}} several ranges: {{names}}. {_AS_ALL}, so a value must be in every range at once.",
        _UNITE,
    ),
    Slip.SEVERAL_ONLY: _Words(
        'One class has {count} "only" restrictions on {about}, which were probably meant as a union.',
        f'A class has several "only" restrictions on {{names}}. {_AS_ALL}, so no value is left.',
        _UNITE,
    ),
    Slip.AND_FOR_OR: _Words(
        'Nothing can be {about}; "or" was probably meant.',
        '"and" joins classes that share no instance, as in {about}. It asks for one thing that is all of them.',
        'Write "or" if any of them will do, or one restriction for each if there is to be one of each.',
    ),
    Slip.OVERRIDDEN_VALUE: _Words(
        "It has a value of its own for {about}, and inherits another.",
        "A class has its own value for {about} and inherits another, but may have only one. In OWL a subclass "
        "cannot override what it inherits.",
        "Take the value off the superclass, or let it allow those of its subclasses, or remove the subclass link.",
    ),
    Slip.CARDINALITIES: _Words(
        "It needs more values of {about} than are allowed.",
        "More values of {about} are needed than are allowed. A subclass keeps the limits of its superclasses.",
        "Raise the maximum, or lower the minimum.",
    ),
    Slip.OUTSIDE_DOMAIN: _Words(
        "It uses {about} outside its domain.",
        "{about} is used by a class outside its domain. A domain is no check: whatever uses it falls under it.",
        "Widen {axiom}, or use another property there.",
    ),
    Slip.OUTSIDE_RANGE: _Words(
        "It uses {about} with a value outside its range.",
        "{about} is used with a value outside its range.",
        "Widen {axiom}, or correct the value.",
    ),
    Slip.RELATED_PROPERTY: _Words(
        "It gets a second domain or range from a related property.",
        "A property also has the domain and range of its superproperties and, swapped, those of its inverse. "
        "Here one of those clashes with its own.",
        "Widen one of the two, or remove {axiom}.",
    ),
    Slip.DISJOINT_WITH_ANCESTOR: _Words(
        "",
        "A class is disjoint with one of its own superclasses.",
        "Remove a subclass link between the two, or correct {axiom}.",
    ),
    Slip.DISJOINT_PARENTS: _Words(
        "",
        "A class lies below two that are disjoint.",
        "Remove the subclass link that is wrong or, if the two can overlap, correct {axiom}.",
    ),
    Slip.STATED_EMPTY: _Words(
        "It lies below owl:Nothing.",
        "A class is stated to lie below owl:Nothing.",
        "If that marks it as obsolete, deprecate it instead. Otherwise remove the axiom.",
    ),
}


def root_sentence(spotted: Spotted, labels: Labels) -> str:
    """Name the slip in one root's justification, unless its paths say as much."""
    return _WORDS[spotted.slip].root.format(**_fields(spotted, labels))


def cause_words(group: Group, labels: Labels) -> tuple[str, str]:
    """Say what the roots of a group have in common, and what to change."""
    spotted = [root.spotted for root in group.roots if root.spotted]
    if not spotted:
        return _without_slip(group, labels)
    words, example = _WORDS[spotted[0].slip], min(spotted, key=lambda each: len(each.suspects))
    names = _properties(group.mistaken, labels)
    properties = counted(len(names), "property has", "properties have")
    fields = _fields(example, labels) | {"properties": properties, "names": listed(names, _NAMED)}
    advice = words.advice.format(**fields)
    if others := _properties(group.likewise, labels):
        advice += f". The same may be meant for {listed(others, _NAMED)}."
    return words.cause.format(**fields), advice


def _properties(places: Iterable[Spotted], labels: Labels) -> list[str]:
    """Name what these places of a slip are about, those with most axioms first."""
    ranked = sorted(places, key=lambda each: -len(each.suspects))
    return list(dict.fromkeys(expression_text(each.about, labels.qualified) for each in ranked))


def _without_slip(group: Group, labels: Labels) -> tuple[str, str]:
    first = group.roots[0].justification
    if first.is_inconsistency:
        return "These statements contradict each other, so reasoners reject the whole ontology.", "Correct one of them."
    if len(group.roots) == 1:
        name = labels.qualified(first.entity)
        if len(first.axioms) == 1:
            return f"One axiom by itself makes {name} unsatisfiable.", "Correct that axiom."
        return f"{len(first.axioms):,} axioms together make {name} unsatisfiable.", "Correct one of them."
    shared = listed([axiom_text(axiom, labels.qualified) for axiom in group.shared], 3)
    return f"These all fail through {shared}.", "Look there first, as one correction could end all these conflicts."


def _fields(spotted: Spotted, labels: Labels) -> dict[str, str]:
    name = labels.qualified
    return {
        "about": "" if spotted.about is None else expression_text(spotted.about, name),
        "axiom": axiom_text(spotted.suspects[0], name),
        "count": f"{len(spotted.suspects):,}",
        "example": axiom_text(_united(spotted), name),
    }


def _united(spotted: Spotted) -> Any:
    """Return the one axiom that says "any of these", where the suspects say "all of these"."""
    first = spotted.suspects[0]
    if spotted.slip is Slip.SEVERAL_ONLY:
        return first._replace(sup=first.sup._replace(filler=_union(each.sup.filler for each in spotted.suspects)))
    if spotted.slip in (Slip.SEVERAL_DOMAINS, Slip.SEVERAL_RANGES):
        return type(first)(first.property, _union(each[1] for each in spotted.suspects))
    return first


def _union(operands: Any) -> ex.ObjectUnionOf:
    return ex.ObjectUnionOf(ex.unordered(operands))
