"""Tiny repair tasks. Names are IRIs in themselves: "1:A" is the class A of the first ontology."""

import random
from itertools import combinations

from graphrepair.graph.rules import construct
from graphrepair.integration.ownership import Ownership
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping
from graphrepair.model.expressions import unordered
from graphrepair.model.logic import Logic
from graphrepair.reasoning.assembly import assemble
from graphrepair.reasoning.budgets import DEFAULT_BUDGETS
from graphrepair.reasoning.graph.detector import GraphDetector
from graphrepair.reasoning.graph.queries import LocalQueries
from graphrepair.reasoning.paths import PathFinder
from graphrepair.reasoning.protocol import one_by_one
from graphrepair.reasoning.subsumptions.detector import SubsumptionDetector
from graphrepair.reasoning.subsumptions.sources import Conservativity, SourceHierarchy
from graphrepair.reasoning.switches import Switches
from graphrepair.strategies.search import ConflictSearch
from tests.support.builders import ontology


def disjoint(*classes):
    return ax.DisjointClasses(unordered(classes))


def graph_detector(problem):
    return GraphDetector(LocalQueries(problem, construct(problem)))


def subsumption_detector(problem):
    queries = LocalQueries(problem, construct(problem))
    conservativity = Conservativity(Ownership(problem.ontologies), SourceHierarchy(queries, DEFAULT_BUDGETS).judge)
    return SubsumptionDetector(queries.graph, problem.all_statements, conservativity, DEFAULT_BUDGETS)


def conflicts(detector, active):
    """What a detector lists when each statement has a switch of its own."""
    return detector.conflicts(one_by_one(active)).conflicts


def closures(detector):
    """The common closures of all the graph's MIPPs."""
    paths = PathFinder(detector, (), detector.problem.all_statements)
    return paths.common_closures(paths.mipps().pairs)


def search_on(problem, logic=Logic.OWL, *, whole=True):
    """What a strategy is given, without the pipeline."""
    reasoning = assemble(LocalQueries(problem, construct(problem)), problem.all_statements, logic, DEFAULT_BUDGETS)
    switches = Switches(problem, problem.all_statements, whole=whole)
    listings = reasoning.detectors.cheap_listings(switches.switch_of)
    return ConflictSearch(reasoning.detectors, reasoning.paths, switches, listings, AssertionError)


def mappings(*rows):
    return [Mapping(*row) for row in rows]


def pairs(removals):
    return [each.mapping[:2] for each in removals]


def subsets(items):
    """Smallest first."""
    return (frozenset(chosen) for size in range(len(items) + 1) for chosen in combinations(items, size))


def random_taxonomies(seed, size=6, count=7, confidences=(0.4, 0.6, 0.8, 0.9, 1.0)):
    """Two coherent hierarchies of named classes with some disjointness, and mappings between them."""
    rng = random.Random(seed)
    ontologies = []
    for name in "12":
        classes = [f"{name}:{letter}" for letter in "ABCDEFGHIJKL"[:size]]
        axioms = [disjoint(*classes[:2])]
        for index in range(2, size):
            same_side = classes[index % 2 : index : 2]
            axioms += [ax.SubClassOf(classes[index], each) for each in rng.choices(same_side, k=rng.randint(0, 2))]
        ontologies.append(ontology(name, axioms, classes))
    first, second = (sorted(each.classes) for each in ontologies)
    ends = rng.sample([(a, b) for a in first for b in second], count)
    return ontologies, [Mapping(a, b, rng.choice("===<>"), rng.choice(confidences)) for a, b in ends]


def inclusions(mapping):
    subject, target, relation, _ = mapping
    return [(subject, target)] * (relation != ">") + [(target, subject)] * (relation != "<")


def superclasses(ontologies, more):
    """By naive closure, for named classes only: an oracle that shares no code with the detectors."""
    stated = [axiom[:2] for each in ontologies for axiom in each.axioms if isinstance(axiom, ax.SubClassOf)]
    above = {iri: {iri} for each in ontologies for iri in each.classes}
    for _ in above:
        for sub, sup in stated + list(more):
            above[sub] |= above[sup]
    return above


def is_coherent(ontologies, more):
    apart = [set(a.operands) for each in ontologies for a in each.axioms if isinstance(a, ax.DisjointClasses)]
    return not any(pair <= above for above in superclasses(ontologies, more).values() for pair in apart)


def new_subsumptions(ontologies, more):
    """The pairs of classes of one ontology between which only these further inclusions make a subsumption."""
    before, after = superclasses(ontologies, ()), superclasses(ontologies, more)
    return {(a, b) for each in ontologies for a in each.classes for b in (after[a] - before[a]) & each.classes}


def holds(ontologies, kept):
    return is_coherent(ontologies, [arc for mapping in kept for arc in inclusions(mapping)])


def minimal_conflicts(ontologies, given):
    found = []
    for chosen in subsets(given):
        if not any(smaller <= chosen for smaller in found) and not holds(ontologies, chosen):
            found.append(chosen)
    return set(found)


def rival_mappings(count):
    """Each mapping puts the p-successor of an A in another of `count` disjoint classes. The first is the surest."""
    first = [ax.SubClassOf("1:A", ex.ObjectSomeValuesFrom("1:p", "1:B"))]
    second = [ax.SubClassOf(f"2:C{n}", ex.ObjectAllValuesFrom("1:p", f"2:E{n}")) for n in range(count)]
    second.append(ax.DisjointClasses(ex.unordered(f"2:E{n}" for n in range(count))))
    given = [Mapping("1:A", f"2:C{n}", "<", 1 - n / count) for n in range(count)]
    return [ontology("1", first), ontology("2", second)], given
