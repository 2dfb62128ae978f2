"""Audits of small ontologies. An IRI such as `a:long_bone` has the readable name "long bone"."""

from graphrepair.auditing.auditor import Auditor
from graphrepair.graph.rules import construct
from graphrepair.integration.statements import integrate
from graphrepair.model.alignment import Mapping, Row
from graphrepair.model.axioms import SubClassOf
from graphrepair.reasoning.budgets import DEFAULT_BUDGETS
from graphrepair.syntax.labels import Labels
from tests.support.builders import ontology


def taxonomy(name, text, axioms=(), **rest):
    """An ontology from words such as `femur<bone`, and single classes."""
    chains = [[f"{name}:{each}" for each in word.split("<")] for word in text.split()]
    links = [SubClassOf(*chain[place : place + 2]) for chain in chains for place in range(len(chain) - 1)]
    return ontology(name, [*links, *axioms], [chain[0] for chain in chains], **rest)


class Audited:
    """Mappings are given as tuples, and named by their place among those given."""

    def __init__(self, ontologies, rows, *, conflicts=(), removed=(), rejected=(), individuals=False, **budgets):
        given = [Mapping(*row) for row in rows]
        self.problem, skipped = integrate(ontologies, map(Row, given), with_individuals=individuals)
        assert not skipped
        indexes = {mapping: index for index, mapping in enumerate(self.problem.mappings)}
        self._indexes = places = [indexes[mapping] for mapping in given]
        off = {statement for place in rejected for statement in self.problem.statements_of[places[place]]}
        self._auditor = Auditor(
            self.problem,
            construct(self.problem),
            self.problem.all_statements - off,
            [frozenset(places[place] for place in conflict) for conflict in conflicts],
            {places[place] for place in removed},
            DEFAULT_BUDGETS._replace(**budgets),
        )
        self._labels = Labels(ontologies)
        self.probabilities = [self._auditor.probability(index) for index in places]

    def values(self, place=0):
        return self._auditor.values(self._indexes[place])

    def signals(self, place=0):
        return self._auditor.signals(self._indexes[place], self._labels)

    def better(self, place=0):
        return self._auditor.better_partner(self._indexes[place])


def audited(first, second, *rows, **options):
    """Audit the rows, such as `femur=thigh_bone`, between two taxonomies."""
    split = [(row.partition(sign), sign) for row in rows for sign in "=<>%" if sign in row]
    mappings = [(f"a:{parts[0]}", f"b:{parts[2]}", sign) for parts, sign in split]
    return Audited([taxonomy("a", first), taxonomy("b", second)], mappings, **options)
