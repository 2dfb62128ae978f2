"""Seeded facts, keys and mappings between individuals, on top of the random ontologies."""

import random
from dataclasses import replace

from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping
from graphrepair.model.expressions import unordered
from graphrepair.model.vocabulary import THING, XSD
from tests.support.random_owl import random_problem

LITERALS = [ex.Literal(text, XSD + "integer") for text in ("1", "2", "3")] + [ex.Literal("a"), ex.Literal("b")]


def random_task(seed, profile, *, facts=5, individuals=4, keys=True, **sizes):
    """Two ontologies with facts, and mappings of which some join individuals."""
    rng = random.Random(f"facts {profile} {seed}")
    problem = random_problem(seed, profile, **{"axioms": 6, "mappings": 3, **sizes})
    ontologies = [_with_facts(rng, each, facts, individuals, keys) for each in problem.ontologies]
    ends = [sorted(each.individuals) for each in ontologies]
    pairs = {(rng.choice(ends[0]), rng.choice(ends[1])): rng.choice("=====%") for _ in range(rng.randint(0, 3))}
    identities = [Mapping(*pair, relation, rng.randint(1, 29) / 100) for pair, relation in pairs.items()]
    return ontologies, [*problem.mappings, *identities]


def _with_facts(rng, ontology, count, individuals, keys):
    names = [f"http://example.org/{ontology.name}#i{number}" for number in range(individuals)]
    classes, values = sorted(ontology.classes), sorted(ontology.data_properties)
    roles = sorted(ontology.object_properties)
    simple = [each for each in roles if not each.endswith("#t")]

    def two():
        return unordered(rng.sample(names, 2))

    def edge():
        return rng.choice(roles), rng.choice(names), rng.choice(names)

    def value():
        return rng.choice(values), rng.choice(names), rng.choice(LITERALS)

    makers = [
        (5, lambda: ax.ClassAssertion(rng.choice(classes), rng.choice(names))),
        (0.7, lambda: ax.ClassAssertion(ex.ObjectComplementOf(rng.choice(classes)), rng.choice(names))),
        (0.5, lambda: ax.ClassAssertion(ex.ObjectMaxCardinality(rng.randint(1, 2), rng.choice(simple)), names[0])),
        (6, lambda: ax.ObjectPropertyAssertion(*edge())),
        (0.7, lambda: ax.NegativeObjectPropertyAssertion(rng.choice(simple), *edge()[1:])),
        (0.5, lambda: ax.SameIndividual(two())),
        (2, lambda: ax.DifferentIndividuals(two())),
        (4 * bool(values), lambda: ax.DataPropertyAssertion(*value())),
        (0.5 * bool(values), lambda: ax.NegativeDataPropertyAssertion(*value())),
    ]
    weights, makers = zip(*makers, strict=True)
    facts = [maker() for maker in rng.choices(makers, weights, k=count)]
    more = [ax.FunctionalObjectProperty(rng.choice(simple))] * (rng.random() < 0.3)
    if values and rng.random() < 0.3:
        more.append(ax.FunctionalDataProperty(rng.choice(values)))
    if keys and rng.random() < 0.4:
        properties = rng.choice(
            [((rng.choice(simple),), ()), ((), tuple(values[:1])), (tuple(simple[:1]), tuple(values[:1]))]
        )
        more += [ax.HasKey(rng.choice([THING, *classes[:2]]), *properties)] * any(properties)
    return replace(
        ontology,
        axioms=tuple(dict.fromkeys([*ontology.axioms, *more])),
        assertions=tuple(dict.fromkeys(facts)),
        individuals=frozenset(names),
    )
