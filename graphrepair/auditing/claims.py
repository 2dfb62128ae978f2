"""Mappings as claims about two named entities, and who is mapped to whom."""

from collections import defaultdict
from collections.abc import Set
from typing import NamedTuple

from graphrepair.auditing.names import Comparison, Names
from graphrepair.model.alignment import End, Mapping
from graphrepair.model.axioms import DisjointClasses, SubClassOf
from graphrepair.model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom, unordered
from graphrepair.model.ontology import EntityKind
from graphrepair.model.problem import Problem
from graphrepair.model.vocabulary import IN_TAXON, OWL
from graphrepair.runtime.deadline import check_time
from graphrepair.syntax.id_spaces import IdSpaces, plain_namespace

# An ID space, or else the places of the ontologies that have an entity, with a namespace where they need one.
Home = tuple[frozenset[int], str]

# How far a mapping whose names cannot be compared is trusted as evidence about others.
_NAMELESS_TRUST = 0.6


class Homes(dict[str, Home]):
    """By entity, the vocabulary in which its rivals and namesakes are looked for.

    `Ownership` is finer, but knows only classes, and takes longer than all the signals.
    """

    def __init__(self, problem: Problem) -> None:
        self._entities = [
            (place, entities)
            for place, each in enumerate(problem.ontologies)
            for entities in (each.classes, each.object_properties, each.data_properties, each.individuals)
            if entities
        ]
        self._spaces = IdSpaces(each.prefixes for each in problem.ontologies)
        self._holders: dict[str, frozenset[int]] = {}
        # Where both ends of a mapping are in one file, only their namespaces tell the vocabularies apart.
        ends = ((_anchor(mapping.subject), _anchor(mapping.object)) for mapping in problem.mappings)
        pairs = ((self._holders_of(one), self._holders_of(other)) for one, other in ends)
        self._mixed = {ours for ours, theirs in pairs if ours == theirs and len(ours) == 1}

    def __missing__(self, iri: str) -> Home:
        if space := self._spaces.id_space(iri):
            self[iri] = frozenset(), space
        else:
            holders = self._holders_of(iri)
            self[iri] = holders, plain_namespace(iri) if holders in self._mixed else ""
        return self[iri]

    def _holders_of(self, iri: str) -> frozenset[int]:
        if iri not in self._holders:
            self._holders[iri] = frozenset([place for place, entities in self._entities if iri in entities])
        return self._holders[iri]


class Claim(NamedTuple):
    """What a mapping says of two named entities."""

    mapping: int
    one: str
    other: str
    relation: str
    kind: EntityKind
    names: Comparison | None
    trust: float  # from 0 to 1, as evidence about other mappings
    inclusions: tuple[tuple[str, str], ...]  # (narrower, broader), for each direction that is on and holds outright

    @property
    def sides(self) -> tuple[tuple[str, str], tuple[str, str]]:
        """Each end with its partner."""
        return (self.one, self.other), (self.other, self.one)

    @property
    def fit(self) -> float:
        """How well the names fit. The same main name goes before the same synonym."""
        return self.names.likeness + self.names.is_same_main_name if self.names else 0.0

    @property
    def upward_sides(self) -> tuple[tuple[str, str], ...]:
        """Each end that is claimed to lie under its partner, with that partner."""
        forward, backward = self.sides
        return {"=": (forward, backward), "<": (forward,), ">": (backward,), "%": ()}[self.relation]


class Claims:
    """The claim of each mapping that has one, and the partners of each entity by the mappings that are on."""

    def __init__(self, problem: Problem, names: Names, active: Set[int], removed: Set[int]) -> None:
        self.homes = homes = Homes(problem)
        self.of: dict[int, Claim] = {}
        self.active: list[Claim] = []  # but for those of disjointness, which pair nothing
        self.partners: dict[Home, dict[str, list[tuple[str, Claim]]]] = defaultdict(lambda: defaultdict(list))
        for index in range(len(problem.mappings)):
            check_time()
            if claim := _claim(problem, index, names, active, is_removed=index in removed):
                self.of[index] = claim
                if claim.relation != "%" and not active.isdisjoint(problem.statements_of[index]):
                    self.active.append(claim)
        self.active.sort(key=lambda claim: (-claim.trust, -claim.fit, *sorted((claim.one, claim.other))))
        for claim in self.active:  # so the most trusted partner comes first
            for end, partner in claim.sides:
                self.partners[homes[partner]][end].append((partner, claim))


def with_partner(mapping: Mapping, old: str, new: str) -> Mapping:
    """Return the mapping with another entity in place of one that its claim is about."""

    def replaced(end: End) -> End:
        if type(end) is ObjectIntersectionOf and _anchor(end) == old:
            return ObjectIntersectionOf(unordered(new if each == old else each for each in end.operands))
        return new if end == old else end

    return mapping._replace(subject=replaced(mapping.subject), object=replaced(mapping.object))


def _claim(problem: Problem, index: int, names: Names, active: Set[int], *, is_removed: bool) -> Claim | None:
    """Return a mapping's claim. `A ≡ B and R some C` claims that A is under B, but a bridge that the two correspond."""
    subject, target, relation, _ = problem.mappings[index]
    one, other = _anchor(subject), _anchor(target)
    if not one or not other or one == other or not (type(subject) is str or type(target) is str):
        return None
    directions = {problem.statements[each].relation for each in problem.statements_of[index] if each in active}
    for end, implied in ((subject, ">"), (target, "<")):
        if isinstance(end, ObjectIntersectionOf):
            directions &= {implied}
            if not _is_bridge(end):
                if relation not in ("=", implied):
                    return None
                relation = implied
    inclusions = tuple(pair for sign, pair in (("<", (one, other)), (">", (other, one))) if sign in directions)
    comparison = names.compare(one, other)
    trust = comparison.likeness**2 if comparison else _NAMELESS_TRUST
    trust = trust if relation == "=" else max(trust, _NAMELESS_TRUST)
    kind = _kind(problem, index)
    return Claim(index, one, other, relation, kind, comparison, 0.0 if is_removed else trust, inclusions)


def _kind(problem: Problem, index: int) -> EntityKind:
    """Return the kind of entity that a mapping relates."""
    statement = problem.statements[problem.statements_of[index][0]]
    if statement.fact:
        return EntityKind.INDIVIDUAL
    if isinstance(statement.axiom, SubClassOf | DisjointClasses):
        return EntityKind.CLASS
    return EntityKind.DATA_PROPERTY if "Data" in statement.axiom.tag else EntityKind.OBJECT_PROPERTY


def _anchor(end: End) -> str:
    """Return the entity that an end is, or the one named class of its intersection. Other ends have none."""
    if type(end) is str:
        return "" if end.startswith(OWL) else end
    named = [each for each in end.operands if type(each) is str] if type(end) is ObjectIntersectionOf else []
    return _anchor(named[0]) if len(named) == 1 else ""


def _is_bridge(end: ObjectIntersectionOf) -> bool:
    restrictions = (each for each in end.operands if type(each) is not str)
    return all(type(each) is ObjectSomeValuesFrom and each.property == IN_TAXON for each in restrictions)
