"""What detectors and strategies work on: axioms that always hold, and statements that can be switched off."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from graphrepair.model.alignment import Mapping
from graphrepair.model.axioms import AnyAxiom, Assertion, Axiom, EquivalentClasses
from graphrepair.model.ontology import Ontology

# What a fact says of classes and properties alone. Detectors that see no individuals need no special case for it.
SAYS_NOTHING = EquivalentClasses(())


class Statement(NamedTuple):
    """An axiom that can be switched off. Elsewhere it is named by its index in `Problem.statements`.

    A mapping gives one statement for each direction, so an equivalence gives two. Any other axiom can be one too.
    """

    axiom: Axiom
    mapping: int | None = None  # the index in `Problem.mappings` of the mapping that it is a direction of
    relation: str = ""  # of a direction: "<", ">" or "%", from the mapping's subject to its object
    fact: Assertion | None = None  # what it says, if that is about individuals; `axiom` is then SAYS_NOTHING
    cost: float = 1.0  # of removing it, if it is an ontology's; a mapping that is beyond doubt costs about 1

    @property
    def said(self) -> AnyAxiom:
        return self.fact or self.axiom


@dataclass(frozen=True)
class Problem:
    """Ontologies, whose axioms always hold, and statements about their entities.

    Mappings are distinct and sorted, and so are statements, so that no index depends on the order of the input. Those
    that an option adds come after the others, which so keep the numbers that a stored graph knows them by.
    """

    ontologies: tuple[Ontology, ...]
    mappings: tuple[Mapping, ...]
    statements: tuple[Statement, ...]
    with_individuals: bool = False  # the facts count too

    @cached_property
    def axioms(self) -> tuple[Axiom, ...]:
        """The class and property axioms of all ontologies. Coherence is judged without assertions, as in OAEI."""
        return tuple(dict.fromkeys(axiom for ontology in self.ontologies for axiom in ontology.axioms))

    @cached_property
    def facts(self) -> tuple[Assertion, ...]:
        """The assertions of all ontologies, where individuals take part."""
        stated = (fact for ontology in self.ontologies for fact in ontology.assertions)
        return tuple(dict.fromkeys(stated)) if self.with_individuals else ()

    @cached_property
    def classes(self) -> frozenset[str]:
        return frozenset().union(*(ontology.classes for ontology in self.ontologies))

    @cached_property
    def object_properties(self) -> frozenset[str]:
        return frozenset().union(*(ontology.object_properties for ontology in self.ontologies))

    @cached_property
    def data_properties(self) -> frozenset[str]:
        return frozenset().union(*(ontology.data_properties for ontology in self.ontologies))

    @cached_property
    def entities(self) -> frozenset[str]:
        return self.classes | self.object_properties | self.data_properties

    @cached_property
    def all_statements(self) -> frozenset[int]:
        return frozenset(range(len(self.statements)))

    @cached_property
    def statements_of(self) -> tuple[tuple[int, ...], ...]:
        """For each mapping, its statements."""
        found: list[list[int]] = [[] for _ in self.mappings]
        for index, statement in enumerate(self.statements):
            if statement.mapping is not None:
                found[statement.mapping].append(index)
        return tuple(map(tuple, found))

    def siblings(self, statement: int) -> tuple[int, ...]:
        """The statement, with the other direction of its mapping if there is one."""
        mapping = self.statements[statement].mapping
        return (statement,) if mapping is None else self.statements_of[mapping]

    def mappings_in(self, statements: Iterable[int]) -> frozenset[int]:
        """The indexes of the mappings that these statements are directions of."""
        return frozenset([index for each in statements if (index := self.statements[each].mapping) is not None])

    def mapping_index(self, statement: int) -> int:
        """The index of the statement's mapping, for callers that know that it has one."""
        (index,) = self.mappings_in([statement])
        return index

    def mapping_of(self, statement: int) -> Mapping | None:
        index = self.statements[statement].mapping
        return None if index is None else self.mappings[index]

    def weight(self, statement: int) -> float:
        """The confidence of the statement's mapping, and for any other statement its cost, up to 1."""
        mapping = self.mapping_of(statement)
        return min(self.statements[statement].cost, 1.0) if mapping is None else mapping.confidence
