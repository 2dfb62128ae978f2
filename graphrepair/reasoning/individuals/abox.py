"""The facts that are switched on, filed by individual."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from graphrepair.graph.union_find import UnionFind
from graphrepair.model import axioms as ax
from graphrepair.reasoning.individuals.vocabulary import Vocabulary
from graphrepair.reasoning.tableau.local_models import DataValue
from graphrepair.reasoning.tableau.theory import TOP, has, loop


class Stated(NamedTuple):
    """A fact, with its statement if it can be switched off."""

    fact: ax.Assertion
    statement: int | None = None


class ABox:
    """What the facts say of each individual. One that can lead to no clash, or that says nothing new, is left out.

    An edge whose ends can tell each other nothing only gives each an atom, so that it links nothing.
    """

    def __init__(self, vocabulary: Vocabulary, facts: Iterable[Stated]) -> None:
        self._vocabulary = vocabulary
        # Each atom, role and value stands with the first fact that gave it.
        self.types: dict[str, dict[int, Stated]] = defaultdict(dict)
        self.edges: dict[str, dict[str, dict[int, Stated]]] = defaultdict(dict)
        self.values: dict[str, dict[DataValue, dict[int, Stated]]] = defaultdict(dict)
        self.identities: dict[str, list[Stated]] = defaultdict(list)
        self.differences: dict[str, list[Stated]] = defaultdict(list)
        for stated in facts:
            self._file(stated)
        self.individuals = list(dict.fromkeys([*self.types, *self.identities, *self.differences, *vocabulary.nominals]))

    def _file(self, stated: Stated) -> None:
        vocabulary, fact = self._vocabulary, stated.fact
        if type(fact) is ax.ObjectPropertyAssertion:
            if (role := vocabulary.role(fact.property)) is not None:
                self._file_edge(stated, fact.subject, role, fact.object)
                self._file_edge(stated, fact.object, role ^ 1, fact.subject)
        elif type(fact) is ax.DataPropertyAssertion:
            if (role := vocabulary.role(fact.property, is_data=True)) is not None:
                self.types[fact.subject].setdefault(has(role), stated)
                self.values[fact.subject].setdefault(vocabulary.value(fact.literal), {}).setdefault(role, stated)
        elif isinstance(fact, ax.SameIndividual | ax.DifferentIndividuals):
            for individual in fact.individuals:
                (self.identities if type(fact) is ax.SameIndividual else self.differences)[individual].append(stated)
        else:
            for individual, atom in vocabulary.types(fact):
                self.types[individual].setdefault(atom, stated)

    def _file_edge(self, stated: Stated, subject: str, role: int, other: str) -> None:
        self.types[subject].setdefault(loop(role) if subject == other else has(role), stated)
        if subject != other and role in self._vocabulary.busy_roles:
            self.edges[subject].setdefault(other, {}).setdefault(role, stated)

    def facts_among(self, individuals: Collection[str]) -> list[Stated]:
        """Return the facts that give these individuals their types and values, and those that relate two of them."""
        found: dict[int, Stated] = {}  # by identity, as a long list of different individuals is slow to hash
        for individual in sorted(individuals):
            edges = self.edges.get(individual, {})
            near = [each for each in (edges if len(edges) < len(individuals) else individuals) if each in edges]
            for some in (
                self.types.get(individual, {}).values(),
                *(edges[other].values() for other in sorted(near) if other in individuals),
                *(each.values() for each in self.values.get(individual, {}).values()),
                self.identities.get(individual, ()),
                self.differences.get(individual, ()),
            ):
                found.update((id(stated), stated) for stated in some)
        return list(found.values())

    def piece_of(self, individual: str) -> Sequence[str]:
        """Return the individuals that it could meet in a model. Pieces are consistent together if each is."""
        return self._pieces.get(self._links.find(individual), ())

    @cached_property
    def entangled(self) -> list[str]:
        """The individuals that may come to meet a nominal or a key."""
        atoms, nominals = self._vocabulary.entangling, self._vocabulary.nominals
        return [
            each
            for each in self.individuals
            if each in nominals
            or TOP in atoms
            or not atoms.isdisjoint(self.types.get(each, ()))
            or not all(map(atoms.isdisjoint, self.edges.get(each, {}).values()))
        ]

    @cached_property
    def _links(self) -> UnionFind[str]:
        pairs = [(one, other) for one, edges in self.edges.items() for other in edges]
        pairs += ((one, each.fact[0][0]) for one, own in self.identities.items() for each in own)  # type: ignore[misc]
        return UnionFind([*pairs, *((self.entangled[0], each) for each in self.entangled)])

    @cached_property
    def _pieces(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for individual in self.individuals:
            found[self._links.find(individual)].append(individual)
        return found
