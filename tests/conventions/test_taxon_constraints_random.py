"""Random taxonomies and constraints, against HermiT on an expansion that shares no code with ours."""

import random

import pytest

import graphrepair
from graphrepair.model.alignment import Mapping
from graphrepair.model.axioms import EquivalentClasses, SubPropertyChainOf
from graphrepair.model.expressions import ObjectIntersectionOf, unordered
from graphrepair.model.signature import signature
from graphrepair.syntax.curies import OWN_NAMESPACE
from tests.support import hermit
from tests.support.taxa import (
    IN,
    NEVER,
    ONLY,
    PART_OF,
    PRESENT,
    SYNTAXES,
    disjoint_over_in_taxon,
    expanded,
    iri,
    some,
    write,
)

CHAIN = SubPropertyChainOf((iri(PART_OF), iri(IN)), iri(IN))


class Case:
    def __init__(self, seed, folder, *, hybrids=0, beyond_graph=True):
        rng = self._rng = random.Random(seed)
        self._taxa = taxa = [f"TX:{number}" for number in range(rng.randint(4, 12))]
        taxonomy = [(taxon, "is_a", rng.choice(taxa[:place])) for place, taxon in enumerate(taxa) if place]
        for number in range(hybrids):
            taxonomy += [(f"TX:9{number}", "is_a", parent) for parent in rng.sample(taxa, 2)]
        general, specific = ([f"{prefix}:{number}" for number in range(7)] for prefix in ("GEN", "SP"))
        parts = [
            (taxonomy, ()),
            (self._statements(general, [IN, ONLY, NEVER, NEVER, PRESENT], beyond_graph), general),
            (self._statements(specific, [IN, IN, PRESENT], beyond_graph), specific),
        ]
        self.paths = [write(folder / f"o{n}.{rng.choice(SYNTAXES)}", *part) for n, part in enumerate(parts)]
        self.sources = [axiom for part, _ in parts for axiom in expanded(part)] + disjoint_over_in_taxon(taxonomy)
        if beyond_graph:
            self.paths.append(folder / "relations.obo")
            self.paths[-1].write_text(f"[Typedef]\nid: {IN}\nholds_over_chain: {PART_OF} {IN}\n")
            self.sources.append(CHAIN)
        self.mappings = []
        for one, other in zip(rng.sample(specific, 4), rng.sample(general, 4), strict=True):
            bridge = ObjectIntersectionOf(unordered([iri(other), some(IN, iri(rng.choice(taxa)))]))
            self.mappings.append(Mapping(iri(one), bridge if beyond_graph and rng.random() < 0.5 else iri(other)))

    def _statements(self, classes, relations, with_parts):
        rng, links = self._rng, ["is_a", PART_OF] if with_parts else ["is_a"]
        found = [(classes[n], rng.choice(links), rng.choice(classes[:n])) for n in rng.sample(range(1, 7), 3)]
        return found + [(name, rng.choice(relations), rng.choice(self._taxa)) for name in rng.sample(classes, 4)]

    def unsatisfiable(self, mappings):
        axioms = self.sources + [EquivalentClasses(unordered(each[:2])) for each in mappings]
        return hermit.unsatisfiable(axioms, signature(axioms).classes)


def found_in(result):
    return {*result.unsatisfiable, *result.unsatisfiable_in_sources}


@pytest.mark.parametrize("seed", range(40))
def test_the_same_classes_are_unsatisfiable_as_after_the_pipeline(tmp_path, seed):
    case = Case(seed, tmp_path)
    result = graphrepair.repair(case.paths, case.mappings)
    assert result.complete
    assert set(result.unsatisfiable_in_sources) == case.unsatisfiable([])
    assert found_in(result) == case.unsatisfiable(case.mappings)
    assert all(conflict.entity in case.unsatisfiable(conflict.mappings) for conflict in result.conflicts)
    assert case.unsatisfiable(result.revised) == case.unsatisfiable([])


@pytest.mark.parametrize("seed", range(100, 125))
def test_hybrids_cause_no_conflict_that_is_not_real(tmp_path, seed):
    case = Case(seed, tmp_path, hybrids=2)
    found = found_in(graphrepair.check(case.paths, case.mappings))
    assert found <= case.unsatisfiable(case.mappings)
    assert not [each for each in found if each.startswith((iri("TX:"), OWN_NAMESPACE))]


@pytest.mark.parametrize("seed", range(200, 225))
def test_the_graph_alone_finds_all_where_constraints_pass_down_the_hierarchy(tmp_path, seed):
    case = Case(seed, tmp_path, beyond_graph=False)
    result = graphrepair.check(case.paths, case.mappings, logic="dl-lite")
    assert found_in(result) == case.unsatisfiable(case.mappings)
    assert all(conflict.paths for conflict in result.conflicts)


def test_the_random_cases_have_conflicts(tmp_path):
    cases = (Case(seed, tmp_path) for seed in range(10))
    assert sum(not graphrepair.check(case.paths, case.mappings).coherent_before for case in cases) >= 5
