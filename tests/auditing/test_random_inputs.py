"""On random inputs: the counts agree with brute force, and the way the input is written changes nothing."""

import os
import random
import re
import subprocess
import sys
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import pytest

from graphrepair.auditing.signals import Signal
from graphrepair.model.alignment import CONVERSE
from graphrepair.model.axioms import SubClassOf
from tests.auditing.cases import Audited
from tests.support import tasks
from tests.support.builders import ontology
from tests.support.random_owl import ALCHIQ, random_problem

WORDS = ["long", "bone", "bones", "tumor", "tumour", "of", "left", "rib"]


def random_case(seed, size=9):
    """Hierarchies, a few with cycles, whose classes have synonyms from few words. Their labels are their ids."""
    chance = random.Random(seed)

    def name():
        return " ".join(chance.sample(WORDS, chance.randint(1, 3)))

    ontologies = []
    for prefix in "ab":
        classes = [f"{prefix}:n{i}" for i in range(size)]
        links = [pair if chance.random() < 0.95 else pair[::-1] for pair in combinations(classes, 2)]
        axioms = [SubClassOf(*pair) for pair in links if chance.random() < 0.2]
        synonyms = {iri: tuple(sorted({name(), name()})) for iri in classes if seed % 2}
        ontologies.append(ontology(prefix, axioms, classes, synonyms=synonyms))
    pairs = chance.sample([(f"a:n{i}", f"b:n{j}") for i in range(size) for j in range(size)], 10)
    return ontologies, [(*pair, chance.choice("====<>%"), chance.randint(1, 3)) for pair in pairs]


def labelled(seed):
    ontologies, rows = random_case(seed)
    chance = random.Random(seed)
    names = [{iri: " ".join(chance.sample(WORDS, 2)) for iri in sorted(each.classes)} for each in ontologies]
    return [replace(each, labels=labels) for each, labels in zip(ontologies, names, strict=True)], rows


def closure(ontologies):
    return {(sub, sup) for sub, above in tasks.superclasses(ontologies, ()).items() for sup in above}


def inclusions(row):
    return [] if row[2] == "%" else tasks.inclusions(row)


@pytest.mark.parametrize("most", [300, 3])
def test_counts_agree_with_brute_force(most):
    falls = sizes = 0
    for seed in range(0, 120, 2):
        ontologies, rows = random_case(seed)
        found, own = Audited(ontologies, rows, audited_relatives=most), closure(ontologies)
        links = {pair for row in rows for pair in inclusions(row)}
        for place, row in enumerate(rows):
            text = "\n".join(found.signals(place))
            for who, image, way in re.findall(r"makes (.+) fall under (\S+), by way of (\S+)", text):
                ((narrower, broader),) = (pair for pair in inclusions(row) if pair[0][0] == image[0])
                assert (broader, way) in own
                assert (way, image) in links
                moved = {a for a, b in own if b == narrower and (a, image) not in own}
                assert narrower in moved
                count = f"{len(moved)} {image[0]} classes" if len(moved) > 1 else narrower
                assert who == count or (most < 300 and who == f"{narrower} and all below it")
                falls += 1
            for iri, over, count in re.findall(r"(\S+) has (over )?(\d+) class(?:es)? below it", text):
                below = sum(b == iri for _, b in own) - 1
                assert below > int(count) == most if over else below == int(count)
                sizes += 1
    assert falls > 50
    assert sizes > 20


def test_a_new_subsumption_through_one_other_mapping_is_never_missed():
    for seed in range(0, 60, 2):
        ontologies, rows = random_case(seed)
        found, own = Audited(ontologies, rows), closure(ontologies)
        links = {pair for row in rows for pair in inclusions(row)}
        paired = {pair for row in rows if row[2] != "%" for pair in (row[:2], row[1::-1])}
        for place, row in enumerate(rows):
            expected = any(
                way != broader
                and (broader, way) in own
                and image != narrower
                and not any(a == way and b != narrower and (narrower, b) in own for a, b in paired)
                for narrower, broader in inclusions(row)
                for way, image in links
            )
            assert (Signal.NEW_SUBSUMPTIONS in found.values(place)) == expected


def cases():
    yield from map(labelled, range(16))
    for seed in range(6):
        problem = random_problem(seed, ALCHIQ, mappings=10)
        yield list(problem.ontologies), [tuple(each) for each in problem.mappings]


def told(ontologies, rows, **budgets):
    found = Audited(ontologies, rows, conflicts=[(0, 1), (0, 2)], removed=[0], **budgets)
    return [(found.probabilities[place], found.signals(place), found.better(place)) for place in range(len(rows))]


@pytest.mark.parametrize("most", [300, 3])
def test_the_order_of_the_input_and_the_direction_of_the_rows_do_not_matter(most):
    for ontologies, rows in cases():
        expected = told(ontologies, rows, audited_relatives=most)
        assert all(0 < probability < 1 and signals for probability, signals, _ in expected)
        backwards = [replace(each, axioms=each.axioms[::-1]) for each in reversed(ontologies)]
        assert told(backwards, rows, audited_relatives=most) == expected
        turned = [(other, one, CONVERSE[relation], weight) for one, other, relation, weight in rows]
        assert [each[0] for each in told(backwards, turned, audited_relatives=most)] == [each[0] for each in expected]


def test_a_better_partner_replaces_one_end_and_is_named():
    count = 0
    for ontologies, rows in map(labelled, range(25)):
        labels = ontologies[0].labels | ontologies[1].labels
        for row, (_, signals, better) in zip(rows, told(ontologies, rows), strict=True):
            if better:
                (new,) = set(better[:2]) - set(row[:2])
                assert (better.subject[0], better.object[0], *better[2:]) == ("a", "b", *row[2:])
                assert any(f"{new[0]}:'{labels[new]}'" in each for each in signals)
                count += 1
    assert count > 20


def test_the_hash_seed_does_not_matter():
    code = "from tests.auditing.test_random_inputs import cases, told; print(ascii([told(*each) for each in cases()]))"
    environment = os.environ | {"PYTHONHASHSEED": "1", "PYTHONPATH": str(Path(__file__).parents[2])}
    other = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True, text=True, check=True)
    assert other.stdout.strip() == ascii([told(*each) for each in cases()])
