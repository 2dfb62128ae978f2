"""What the ontologies say around each entity, without any mapping."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Set
from typing import Any

from graphrepair.graph.integrated import NO_STATEMENT, IntegratedGraph
from graphrepair.graph.nodes import NodeKind
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.problem import Problem
from graphrepair.model.signature import signature
from graphrepair.model.vocabulary import OWL
from graphrepair.reasoning.budgets import Budgets
from graphrepair.runtime.deadline import check_time

Relation = dict[str, set[str]]
NOBODY: Set[str] = frozenset()


class _Closure(dict[str, Set[str] | None]):
    """By entity, the others that it reaches, or None where those are too many."""

    def __init__(self, steps: Mapping[str, Set[str]], most: int) -> None:
        self._steps, self._most = steps, most

    def __missing__(self, start: str) -> Set[str] | None:
        self[start] = found = self._walk(start) if start in self._steps else NOBODY
        return found

    def _walk(self, start: str) -> Set[str] | None:
        steps, most = self._steps, self._most + 1
        found, pending = {start}, [start]
        for entity in pending:
            if entity in self:  # an earlier walk has been beyond it
                if (beyond := self[entity]) is None:
                    return None
                found |= beyond
            elif ahead := steps.get(entity):
                if len(ahead) > most:
                    return None
                pending += ahead - found
                found |= ahead
            if len(found) > most:
                return None
        found.remove(start)
        return found


class Structure:
    """The hierarchy of the integrated graph, and the other links that axioms and facts make between entities.

    The neighbours of an entity are its parents and children, and those with which a restriction, a domain, a range or
    a fact links it. The types of an individual are its parents.
    """

    def __init__(self, problem: Problem, graph: IntegratedGraph, budgets: Budgets) -> None:
        self._most = budgets.audited_relatives
        self.parents, implied = _superentities(graph, self._most)
        self.domains: Relation = defaultdict(set)
        self.ranges: Relation = defaultdict(set)
        self.values: dict[str, list[str]] = defaultdict(list)  # the literals that facts give an individual
        self._fillers: Relation = defaultdict(set)
        self._links: Relation = defaultdict(set)
        self._read_axioms(problem.axioms)
        children = _converse(self.parents)
        self._read_facts(problem.facts)
        check_time()
        self._neighbours = _union(self.parents, children, self._fillers, _converse(self._fillers), self._links)
        self.ancestors = _Closure(_union(self.parents, implied), self._most)
        self.descendants = _Closure(_union(children, _converse(implied)), self._most)
        # With the wholes of which it is a part, and the like: one ontology's is-a is often another's part-of.
        self.context = _Closure(_union(self.parents, implied, self._fillers), self._most)

    def neighbours(self, entity: str) -> Set[str] | None:
        """Return the entity's neighbours, or None for a hub, which has too many to say anything."""
        found = self._neighbours.get(entity, NOBODY)
        return found if len(found) <= self._most else None

    def are_near(self, one: str, other: str) -> bool:
        """Tell whether two entities are neighbours, share one, or lie one above the other."""
        ours, theirs = self._neighbours.get(one, NOBODY), self._neighbours.get(other, NOBODY)
        if other in ours or (min(len(ours), len(theirs)) <= self._most and not ours.isdisjoint(theirs)):
            return True
        return one in (self.context[other] or NOBODY) or other in (self.context[one] or NOBODY)

    def _read_axioms(self, axioms: Iterable[ax.Axiom]) -> None:
        inverses = []
        for axiom in axioms:
            if type(axiom) is ax.SubClassOf:
                if type(axiom.sup) is not str and type(axiom.sub) is str:
                    self._describe(axiom.sub, axiom.sup)
            elif type(axiom) is ax.EquivalentClasses:
                for defined in _named(axiom.operands):
                    for definition in axiom.operands:
                        self._describe(defined, definition)
            elif isinstance(axiom, ax.ObjectPropertyDomain | ax.DataPropertyDomain) and type(axiom.property) is str:
                self.domains[axiom.property].update(_alternatives(axiom.domain))
            elif type(axiom) is ax.ObjectPropertyRange and type(axiom.property) is str:
                self.ranges[axiom.property].update(_alternatives(axiom.range))
            elif type(axiom) is ax.InverseObjectProperties and len(pair := _named(axiom[:2])) == 2:
                inverses += [pair, pair[::-1]]
        turned = [
            (ends, one, set(opposite[other]))
            for one, other in inverses
            for ends, opposite in ((self.domains, self.ranges), (self.ranges, self.domains))
            if not ends[one]
        ]
        for ends, one, classes in turned:
            ends[one] |= classes
        for one, other in inverses:
            self._link(one, other)
        for role in self.domains.keys() | self.ranges.keys():
            domains, ranges = self.domains[role], self.ranges[role]
            for end in domains | ranges:
                self._link(role, end)
            if len(domains) * len(ranges) <= self._most:
                for domain in domains:
                    for range_ in ranges:
                        self._link(domain, range_)

    def _describe(self, entity: str, expression: Any) -> None:
        """Note the fillers of the restrictions that a class is under."""
        if type(expression) is ex.ObjectIntersectionOf:
            for operand in expression.operands:
                self._describe(entity, operand)
        elif type(expression) is not str and expression.tag.startswith("Object") and hasattr(expression, "filler"):
            filler = expression.filler
            for each in (filler,) if type(filler) is str else signature([filler]).classes:
                if each != entity and not each.startswith(OWL):
                    self._fillers[entity].add(each)

    def _read_facts(self, facts: Iterable[ax.Assertion]) -> None:
        for fact in facts:
            if type(fact) is ax.ClassAssertion:
                self.parents[fact.individual].update(_named([fact.type]))
            elif type(fact) is ax.ObjectPropertyAssertion:
                self._link(fact.subject, fact.object)
            elif type(fact) is ax.DataPropertyAssertion:
                self.values[fact.subject].append(fact.literal.lexical)

    def _link(self, one: str, other: str) -> None:
        if one != other:
            self._links[one].add(other)
            self._links[other].add(one)


def _superentities(graph: IntegratedGraph, most: int) -> tuple[Relation, Relation]:
    """Return the named parents of each class and property, and the domains that a class's restrictions put it in."""
    nodes = graph.nodes
    entities = list(map(graph.entity_of, range(len(nodes))))
    parents: Relation = defaultdict(set)
    restrictions: Relation = defaultdict(set)  # by class, the keys of its nodes ∃P
    above: Relation = defaultdict(set)  # by key of such a node, those of the nodes that subsume it
    exists = {place for place, node in enumerate(nodes) if node.kind is NodeKind.EXISTS}
    for tail, head, statement, needs, _ in graph.arcs:
        if statement != NO_STATEMENT or needs:
            continue
        child, parent = entities[tail], entities[head]
        if child and parent:
            parents[child].add(parent)
        elif child and head in exists:
            restrictions[child].add(nodes[head].key)
        elif tail in exists and (parent or head in exists):
            above[nodes[tail].key].add(nodes[head].key)
    closure, unnamed = _Closure(above, most), {nodes[place].key for place in exists}
    domains = {key: found - unnamed for key in set[str]().union(*restrictions.values()) if (found := closure[key])}
    implied = {
        child: set[str]().union(*[domains[key] for key in keys if key in domains])
        for child, keys in restrictions.items()
        if not domains.keys().isdisjoint(keys)
    }
    return parents, implied


def _named(operands: Iterable[Any]) -> list[str]:
    return [each for each in operands if type(each) is str and not each.startswith(OWL)]


def _alternatives(expression: ex.ClassExpression) -> list[str]:
    """Return the class of a domain or range, or the classes of its union."""
    return _named(expression.operands if type(expression) is ex.ObjectUnionOf else [expression])


def _converse(relation: Relation) -> Relation:
    converse: Relation = defaultdict(set)
    for one, others in relation.items():
        for other in others:
            converse[other].add(one)
    return converse


def _union(first: Relation, *relations: Relation) -> Relation:
    """Return the union of relations. It shares the sets that need no change."""
    union = dict(first)
    for relation in relations:
        for one, others in relation.items():
            union[one] = union[one] | others if one in union else others
    return union
