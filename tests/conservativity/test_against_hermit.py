"""Beyond plain hierarchies: nothing that the ontologies entail is blamed, and what is kept is coherent."""

import random
from itertools import permutations

import pytest

import graphrepair
from graphrepair.model.alignment import Mapping
from graphrepair.model.axioms import EquivalentClasses, SubClassOf
from graphrepair.model.expressions import ObjectComplementOf
from tests.support import hermit, tasks
from tests.support.builders import ontology, problem
from tests.support.defined_owl import defined_problem
from tests.support.judging import premises, said_by, stated
from tests.support.random_owl import ALCHIQ, DL_LITE, OWL2, random_problem

SEEDS = range(4)


def subsumptions(axioms, pairs):
    """Those of the pairs that HermiT finds entailed, in one question."""
    probes = {f"urn:probe:{number}": pair for number, pair in enumerate(pairs)}
    below = [SubClassOf(probe, sub) for probe, (sub, _) in probes.items()]
    outside = [SubClassOf(probe, ObjectComplementOf(sup)) for probe, (_, sup) in probes.items()]
    return {probes[each] for each in hermit.unsatisfiable([*axioms, *below, *outside], probes)}


def with_instances_of_definitions(seed):
    """An ontology with two classes that each say what a definition does, and a few of its classes beside those."""
    rng, (defined,) = random.Random(seed), defined_problem(seed).ontologies
    definitions = [each for each in defined.axioms if isinstance(each, EquivalentClasses)]
    classes, axioms = rng.sample(sorted(defined.classes), 4), list(defined.axioms)
    for definition in definitions[:2]:
        name, meaning = sorted(definition.operands, key=lambda each: not isinstance(each, str))
        axioms += [SubClassOf(f"{name}Like", operand) for operand in meaning.operands]
        classes += [name, f"{name}Like"]
    return ontology("defined", axioms, defined.classes), sorted(set(classes))


def test_just_the_subsumptions_that_an_ontology_does_not_entail_are_blamed():
    hidden = 0
    for seed in SEEDS:
        defined, classes = with_instances_of_definitions(seed)
        pairs = list(permutations(classes, 2))
        # Two mappings through a class of its own bring each pair.
        via = ontology("via", [], [f"via:{number}" for number in range(len(pairs))])
        given = [
            Mapping(end, f"via:{n}", way) for n, pair in enumerate(pairs) for end, way in zip(pair, "<>", strict=True)
        ]
        entailed, empty = subsumptions(defined.axioms, pairs), hermit.unsatisfiable(defined.axioms, classes)
        detector = tasks.subsumption_detector(problem([defined, via], given))
        found = {(each.entity, each.new_superclass) for each in tasks.conflicts(detector, range(len(given)))}
        assert found.isdisjoint(entailed)
        assert {pair for pair in pairs if empty.isdisjoint(pair)} - entailed <= found
        graph = detector.graph
        hidden += sum(graph.index[b] not in graph.ancestors(graph.index[a]) for a, b in entailed if a not in empty)
    assert hidden


@pytest.mark.parametrize("profile", [DL_LITE, ALCHIQ, OWL2])
def test_each_new_subsumption_follows_from_its_conflict_and_not_from_the_sources(profile):
    count = 0
    for seed in SEEDS:
        whole = random_problem(seed, profile, classes=5)
        ontologies = list(whole.ontologies)
        result = graphrepair.repair(ontologies, whole.mappings, conservative=True, logic=["owl", "dl-lite"][seed % 2])
        own = [each for each in result.conflicts if each.new_superclass]
        assert not subsumptions(stated(ontologies), [(each.entity, each.new_superclass) for each in own])
        for conflict in own[:2]:
            proof = [*premises(conflict, ontologies), *said_by(conflict.mappings, ontologies)]
            assert hermit.entails(proof, SubClassOf(conflict.entity, conflict.new_superclass))
        if not any("New subsumptions are sought" in warning for warning in result.warnings):
            pairs = [pair for each in ontologies for pair in permutations(sorted(each.classes), 2)]
            after = subsumptions([*stated(ontologies), *said_by(result.revised, ontologies)], pairs)
            assert after == subsumptions(stated(ontologies), pairs)
        count += len(own)
    assert count


def test_the_kept_directions_are_coherent_and_no_further_one_is():
    weakened = 0
    for seed in SEEDS:
        whole = random_problem(seed, ALCHIQ, mappings=8)
        result = graphrepair.repair(whole.ontologies, whole.mappings, keep_subsumptions=True)
        in_sources = hermit.unsatisfiable_with(whole, ())
        assert hermit.unsatisfiable_with(problem(whole.ontologies, result.revised)) == in_sources
        for mapping, _, _, new_relation, _ in (*result.removed, *result.weakened):
            for relation in set(mapping.relation.replace("=", "<>")) - {new_relation}:
                more = problem(whole.ontologies, [*result.revised, mapping._replace(relation=relation)])
                assert hermit.unsatisfiable_with(more) != in_sources
        weakened += len(result.weakened)
    assert weakened
