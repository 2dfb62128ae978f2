import random

import pytest

from graphrepair.reasoning.locality.modules import ModuleExtractor
from graphrepair.reasoning.locality.parts import split
from graphrepair.reasoning.locality.upwards import Upwards, leading_to
from tests.support.random_owl import PROFILES, random_problem


def said(parts):
    return {(part.axiom, part.statement) for part in parts}


def cases(profile):
    for seed in range(40):
        problem, rng = random_problem(seed, profile), random.Random(seed)
        on = {each for each in problem.all_statements if rng.random() < 0.6}
        yield problem, Upwards.of(problem), on


@pytest.mark.parametrize("profile", PROFILES)
def test_a_module_holds_that_of_the_plain_extractor_and_changes_only_with_its_frontier(profile):
    for problem, index, on in cases(profile):
        parts = [part for axiom in problem.axioms for part in split(axiom)]
        parts += [part for each in on for part in split(problem.statements[each].axiom, each)]
        for entity in sorted(problem.classes | problem.object_properties):
            module = index.module([entity], on)
            assert said(module.parts) >= said(ModuleExtractor(parts, full=False).module([entity]))
            assert said(index.module([entity], problem.all_statements - module.frontier).parts) == said(module.parts)


@pytest.mark.parametrize("profile", PROFILES)
def test_every_entity_whose_module_has_a_part_leads_to_it(profile):
    for problem, index, on in cases(profile):
        parts = index.module(sorted(problem.classes), on).parts
        for entity in sorted(problem.classes):
            for goal in index.module([entity], on).parts:
                names = leading_to([goal], parts)
                assert names is None or entity in names
