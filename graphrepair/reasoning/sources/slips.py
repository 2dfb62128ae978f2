"""The common modelling mistakes, each known by its shape in a justification."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from enum import StrEnum
from typing import Any, NamedTuple

from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.signature import is_link, subjects_of
from graphrepair.model.vocabulary import NOTHING
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.sources.roots import Justification
from graphrepair.reasoning.tableau.justifications import Justifier

_DOMAINS = (ax.ObjectPropertyDomain, ax.DataPropertyDomain)
_RANGES = (ax.ObjectPropertyRange, ax.DataPropertyRange)
_FUNCTIONAL = (ax.FunctionalObjectProperty, ax.FunctionalDataProperty)
_PROPERTY_LINKS = (
    ax.SubObjectPropertyOf,
    ax.SubDataPropertyOf,
    ax.EquivalentObjectProperties,
    ax.EquivalentDataProperties,
    ax.InverseObjectProperties,
)
_PROBE = " probe"  # no IRI has a blank


class Slip(StrEnum):
    """A kind of mistake. The values are part of the JSON."""

    SEVERAL_DOMAINS = "several domains"
    SEVERAL_RANGES = "several ranges"
    SEVERAL_ONLY = "several only restrictions"
    AND_FOR_OR = "and for or"
    OVERRIDDEN_VALUE = "overridden value"
    CARDINALITIES = "minimum above maximum"
    OUTSIDE_DOMAIN = "outside the domain"
    OUTSIDE_RANGE = "outside the range"
    RELATED_PROPERTY = "bounds of a related property"
    DISJOINT_WITH_ANCESTOR = "disjoint with an ancestor"
    DISJOINT_PARENTS = "disjoint superclasses"
    STATED_EMPTY = "stated to be empty"


# These say "all of them" where "any of them" was meant. The axioms themselves are wrong, and nothing around them.
UNION_SLIPS = frozenset({Slip.SEVERAL_DOMAINS, Slip.SEVERAL_RANGES, Slip.SEVERAL_ONLY, Slip.AND_FOR_OR})


class Spotted(NamedTuple):
    """A slip in one justification."""

    slip: Slip
    suspects: tuple[Any, ...]  # the axioms that show it
    about: Any = None  # the property or the class expression that it turns on


class SlipSpotter:
    """Finds the slip in each justification from some ontologies' axioms."""

    def __init__(self, axioms: Iterable[ax.Axiom], unsatisfiable: Set[str], budgets: Budgets) -> None:
        self._budgets = budgets
        self._unsatisfiable = unsatisfiable
        self._several = {
            slot: Spotted(slot[0], tuple(sorted(alike, key=ex.sort_key)), slot[-1])
            for slot, alike in _by_slot(axioms).items()
            if len(alike) > 1
        }

    def everywhere(self, slip: Slip) -> list[Spotted]:
        """Return every place in the ontologies that has several domains, say, whether or not it does any harm."""
        return sorted(
            (each for each in self._several.values() if each.slip is slip), key=lambda each: ex.sort_key(each.suspects)
        )

    def spot(self, root: Justification) -> Spotted | None:
        """Return the likeliest slip behind a root, if it has the shape of one."""
        rules: tuple[Callable[[Justification], Iterator[Spotted]], ...] = (
            self._two_of_several,
            self._and_for_or,
            self._one_of_several,
            _overridden_value,
            _cardinalities,
            _outside,
            _related_property,
            _hierarchy,
        )
        return next((each for rule in rules for each in rule(root)), None)

    def _two_of_several(self, root: Justification) -> Iterator[Spotted]:
        """Two domains, two ranges or two `only` restrictions of one property. All its others are suspects too."""
        slots = sorted(_by_slot(root.axioms).items(), key=lambda each: root.entity not in each[0])
        for slot, axioms in slots:
            if len(axioms) > 1:
                yield self._several[slot]

    def _one_of_several(self, root: Justification) -> Iterator[Spotted]:
        """One domain or range of a property that others show to be a slip.

        They do if the property is unsatisfiable, or if the root is one of them and is thus put below the rest.
        """
        for slot, (axiom, *_) in _by_slot(root.axioms).items():
            if slot in self._several and slot[0] is not Slip.SEVERAL_ONLY:
                others = [each[1] for each in self._several[slot].suspects if each != axiom]
                if slot[-1] in self._unsatisfiable or root.entity in others:
                    yield self._several[slot]

    def _and_for_or(self, root: Justification) -> Iterator[Spotted]:
        """A filler, a domain or a range that is an intersection of classes which share no instance."""
        for axiom in root.axioms:
            stated = [axiom[1]] if isinstance(axiom, _DOMAINS + _RANGES) else []
            for part in [*stated, *(getattr(each, "filler", None) for each in _restrictions([axiom]))]:
                is_plain = isinstance(part, ex.ObjectIntersectionOf) and all(type(it) is str for it in part.operands)
                if is_plain and self._is_empty(part, [each for each in root.axioms if each != axiom]):
                    yield Spotted(Slip.AND_FOR_OR, (axiom,), part)

    def _is_empty(self, expression: Any, axioms: Sequence[ax.AnyAxiom]) -> bool:
        with Justifier[ax.Axiom]((), [ax.SubClassOf(_PROBE, expression), *axioms], self._budgets) as justifier:
            return justifier.proof(_PROBE, frozenset()) is not None


def _by_slot(axioms: Iterable[Any]) -> dict[tuple[Any, ...], list[Any]]:
    """Group the axioms of which OWL takes the intersection, where one might expect the union."""
    found: dict[tuple[Any, ...], list[Any]] = defaultdict(list)
    for axiom in axioms:
        if type(axiom) is ax.SubClassOf:
            if isinstance(axiom.sup, ex.ObjectAllValuesFrom | ex.DataAllValuesFrom):
                found[Slip.SEVERAL_ONLY, axiom.sub, axiom.sup.property].append(axiom)
        elif isinstance(axiom, _DOMAINS + _RANGES):
            found[Slip.SEVERAL_DOMAINS if isinstance(axiom, _DOMAINS) else Slip.SEVERAL_RANGES, axiom[0]].append(axiom)
    return found


def _overridden_value(root: Justification) -> Iterator[Spotted]:
    """A class with a value of its own for a property, and another that it inherits."""
    valued = [(each, it) for each in root.axioms for it in _restrictions([each]) if it.tag.endswith("HasValue")]
    for own, value in valued if not any(isinstance(each, _DOMAINS + _RANGES) for each in root.axioms) else ():
        others = [each for each, it in valued if it.property == value.property and it != value and each != own]
        if others and root.entity in subjects_of(own):
            yield Spotted(Slip.OVERRIDDEN_VALUE, (own, *others), value.property)


def _cardinalities(root: Justification) -> Iterator[Spotted]:
    """More values of a property than another axiom allows."""
    stated = [(each, it) for each in root.axioms for it in _restrictions([each])]
    most = [(each, it.property, it.cardinality) for each, it in stated if "Max" in it.tag or "Exact" in it.tag]
    most += [(each, each.property, 1) for each in root.axioms if isinstance(each, _FUNCTIONAL)]
    for axiom, restriction in stated:
        for other, role, limit in most:
            if role == restriction.property and _least(restriction) > limit:
                yield Spotted(Slip.CARDINALITIES, tuple(dict.fromkeys((axiom, other))), role)


def _outside(root: Justification) -> Iterator[Spotted]:
    """A restriction that needs a value of a property, against the one domain or range that the proof uses."""
    bounds = [each for each in root.axioms if isinstance(each, _DOMAINS + _RANGES)]
    for axiom in root.axioms if len(bounds) == 1 else ():
        if any(_least(each) and each.property == bounds[0].property for each in _restrictions([axiom])):
            slip = Slip.OUTSIDE_DOMAIN if isinstance(bounds[0], _DOMAINS) else Slip.OUTSIDE_RANGE
            yield Spotted(slip, (bounds[0], axiom), bounds[0].property)


def _related_property(root: Justification) -> Iterator[Spotted]:
    """A property's own domain or range, and one that it gets from a superproperty, an equivalent or its inverse."""
    bounds = [each for each in root.axioms if isinstance(each, _DOMAINS + _RANGES)]
    ties = [each for each in root.axioms if isinstance(each, _PROPERTY_LINKS)]
    if ties and len(bounds) == 2 and any(each.property == root.entity for each in bounds):
        yield Spotted(Slip.RELATED_PROPERTY, (*ties, *bounds), root.entity)


def _hierarchy(root: Justification) -> Iterator[Spotted]:
    """Links between named classes, and one axiom that denies something."""
    others = [axiom for axiom in root.axioms if not is_link(axiom)]
    match others:
        case [ax.SubClassOf(str(), sup)] if sup == NOTHING:
            yield Spotted(Slip.STATED_EMPTY, tuple(others))
        case [ax.DisjointClasses(apart) | ax.DisjointUnion(_, apart)] if all(type(each) is str for each in apart):
            yield Spotted(Slip.DISJOINT_WITH_ANCESTOR if root.entity in apart else Slip.DISJOINT_PARENTS, tuple(others))
        case [ax.SubClassOf(str() as sub, ex.ObjectComplementOf(str() as other))]:
            is_own = root.entity in (sub, other)
            yield Spotted(Slip.DISJOINT_WITH_ANCESTOR if is_own else Slip.DISJOINT_PARENTS, tuple(others))


def _restrictions(axioms: Iterable[ax.AnyAxiom]) -> Iterator[Any]:
    """Yield the restrictions that the axioms put on a class, outright or as part of an intersection."""
    for axiom in axioms:
        parts: list[Any] = []
        if isinstance(axiom, ax.SubClassOf | ax.EquivalentClasses):
            parts += [axiom.sup] if isinstance(axiom, ax.SubClassOf) else axiom.operands
        for part in parts:
            if isinstance(part, ex.ObjectIntersectionOf):
                parts += part.operands
            elif hasattr(part, "property"):
                yield part


def _least(restriction: Any) -> int:
    """Return how many values a restriction needs."""
    if "Min" in restriction.tag or "Exact" in restriction.tag:
        return int(restriction.cardinality)
    return int(restriction.tag.endswith(("SomeValuesFrom", "HasValue")))
