"""With any budget at 0 a repair is still coherent, and every conflict that it shows is real.

The budgets of the tableau and the verifier have tests of their own, beside those detectors.
"""

import logging
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest

import graphrepair
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping
from graphrepair.reasoning import tableau, verifier
from graphrepair.reasoning.budgets import Budgets
from graphrepair.strategies import STRATEGIES
from tests.reasoning.tableau.asking import budgets_read_by
from tests.support import hermit, tasks
from tests.support.builders import ontology, problem
from tests.support.random_owl import ALCHIQ, random_problem


def taxonomies():
    """The graph sees every conflict, and there are many."""
    return [tasks.random_taxonomies(seed, size=8, count=25) for seed in range(3)]


def beyond_the_graph():
    """Only the tableau sees that an A has no p-successor in a D, and each conflict hides the next."""
    count = 4
    first = [ax.SubClassOf("1:A", ex.ObjectSomeValuesFrom("1:p", "1:B")), tasks.disjoint("1:B", "1:A")]
    first += [ax.SubClassOf("1:B", f"1:B{number}") for number in range(count)]
    second = [ax.SubClassOf(f"2:C{number}", ex.ObjectAllValuesFrom("2:q", "2:E")) for number in range(count)]
    second += [tasks.disjoint("2:D", "2:E")]
    given = [Mapping("1:p", "2:q"), *(Mapping("1:A", f"2:C{number}", "<", 0.1) for number in range(count))]
    given += [Mapping(f"1:B{number}", "2:D", "<", 0.2) for number in range(count)]
    ones = [random_problem(seed, ALCHIQ, mappings=14) for seed in range(3)]
    return [([ontology("1", first), ontology("2", second)], given), *((p.ontologies, p.mappings) for p in ones)]


def defined_hierarchies():
    """The mappings bring new subsumptions, and a definition keeps the graph from telling that they are new."""
    first = [ax.EquivalentClasses(("1:D", ex.ObjectSomeValuesFrom("1:p", "1:B"))), tasks.disjoint("1:A", "1:B")]
    given = tasks.mappings(("1:A", "2:A"), ("1:B", "2:A"), ("1:D", "2:B"), ("1:B", "2:C"))
    return [([ontology("1", first), ontology("2", [ax.SubClassOf("2:B", "2:C")], ["2:A"])], given)]


def rivals():
    """Any two of the mappings are in a conflict that only the tableau sees, and it shows one of those at a time."""
    return [tasks.rival_mappings(8)]


class Fallback(NamedTuple):
    inputs: object
    logged: str | None = None  # the budget that the log must name
    also: tuple[str, ...] = ()  # those that must be 0 too, for the job to come to this one
    options: dict = {}  # noqa: RUF012
    is_complete: bool = True


SAMPLING = ("listing_steps", "listing_steps_per_node")
FRUGAL = ("rounds", "greedy_passes", "put_back_passes", "thorough_nodes", "thorough_nodes_per_atom")
MIPPS, MERGES = {"strategy": "principles", "mipps": True}, {"forbid_merges": True}
CONSERVATIVE = {"conservative": True}

FALLBACKS = {
    "listing_steps": Fallback(taxonomies, "listing_steps", SAMPLING),
    "listing_steps_per_node": Fallback(taxonomies),
    "sample_work": Fallback(taxonomies, "sample_work", (*SAMPLING, "sample_work_per_node")),
    "sample_work_per_node": Fallback(taxonomies, None, SAMPLING),
    "mipps": Fallback(taxonomies, "mipps", options=MIPPS),
    "steps_per_mipp": Fallback(taxonomies, "mipps", options=MIPPS),
    "forks_for_second_process": Fallback(beyond_the_graph),
    "merge_partners": Fallback(taxonomies, options=MERGES),
    "merge_pairs": Fallback(taxonomies, options=MERGES),
    "merge_probes": Fallback(beyond_the_graph, "merge_probes", options=MERGES),
    "subsumption_conflicts": Fallback(taxonomies, "subsumption_conflicts", options=CONSERVATIVE),
    "subsumption_probes": Fallback(defined_hierarchies, "subsumption_probes", options=CONSERVATIVE, is_complete=False),
    "large_cycle": Fallback(beyond_the_graph),
    "rounds": Fallback(beyond_the_graph, "rounds"),
    "truncated_rounds": Fallback(taxonomies, "truncated_rounds"),
    "rounds_before_analogies": Fallback(beyond_the_graph),
    "analogies": Fallback(beyond_the_graph, "analogies", ("rounds_before_analogies",)),
    "analogy_misses": Fallback(beyond_the_graph, None, ("rounds_before_analogies",)),
    "rechecked_entities": Fallback(beyond_the_graph, None, ("rounds", "greedy_passes")),
    "rechecked_conflicts": Fallback(beyond_the_graph, None, ("rounds", "greedy_passes")),
    "maxsat_work": Fallback(taxonomies, "maxsat_work", options={"strategy": "optimal"}),
    "greedy_passes": Fallback(beyond_the_graph, "greedy_passes", ("rounds",)),
    "put_back_passes": Fallback(beyond_the_graph, "put_back_passes", ("rounds", "greedy_passes")),
    "put_back_work": Fallback(rivals, "put_back_work", FRUGAL),
    "put_back_work_per_try": Fallback(rivals, None, FRUGAL),
    "accounting_work": Fallback(taxonomies, "accounting_work", (*SAMPLING, "sample_work", "sample_work_per_node")),
    "names_per_entity": Fallback(taxonomies),
    "name_length": Fallback(taxonomies),
    "shrunk_conflicts": Fallback(beyond_the_graph, "shrunk_conflicts"),
    "shrinking_work": Fallback(beyond_the_graph),
    "explained_conflicts": Fallback(taxonomies, "explained_conflicts"),
}


@cache
def unsatisfiable(inputs, index, mappings):
    return hermit.unsatisfiable_with(problem(inputs()[index][0], mappings))


def assert_sound(inputs, **options):
    for index, (ontologies, given) in enumerate(inputs()):
        result = graphrepair.repair(ontologies, given, **options)
        in_sources = unsatisfiable(inputs, index, ())
        assert result.coherent_after
        assert unsatisfiable(inputs, index, result.revised) == in_sources or not result.complete
        assert set(result.unsatisfiable) <= unsatisfiable(inputs, index, tuple(given)) - in_sources
        for conflict in result.conflicts[:5]:
            assert conflict.other_class or conflict.entity in unsatisfiable(inputs, index, conflict.mappings)
        yield result


@pytest.mark.parametrize("name", FALLBACKS)
def test_a_budget_of_zero(name, budgets, caplog):
    inputs, logged, also, options, is_complete = FALLBACKS[name]
    budgets(**dict.fromkeys([name, *also], 0))
    with caplog.at_level(logging.INFO, "graphrepair"):
        results = list(assert_sound(inputs, **options))
    assert all(result.complete == is_complete for result in results)
    assert any(result.removed or result.weakened for result in results)
    assert logged is None or logged in {getattr(record, "budget", None) for record in caplog.records}


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("inputs", [taxonomies, beyond_the_graph])
def test_all_budgets_at_zero(inputs, strategy, budgets):
    budgets(**dict.fromkeys(Budgets._fields, 0))
    results = list(assert_sound(inputs, strategy=strategy))
    assert not any(result.optimal and result.removed for result in results)


def test_the_frugal_repair_says_how_many_it_did_not_try(budgets):
    budgets(**dict.fromkeys([*FRUGAL, "put_back_work"], 0))
    warnings = [warning for result in assert_sound(rivals) for warning in result.warnings]
    assert any("were not tried for putting back" in warning for warning in warnings)


def test_every_budget_is_used_and_has_a_test_at_zero():
    source = "".join(path.read_text() for path in Path(graphrepair.__file__).parent.rglob("*.py"))
    names = set(Budgets._fields)
    # The tests beside these detectors check their own tables, and the last two are in tests/store/test_runs.py.
    elsewhere = budgets_read_by(tableau) | budgets_read_by(verifier) | {"stored_mipps", "cypher_steps_per_mipp"}
    elsewhere |= {"baseline_work", "baseline_questions"}  # of a check alone, and so in tests/baseline
    elsewhere |= {"counted_nodes", "counted_entities", "model_questions"}  # in tests/reasoning/test_tolls.py
    elsewhere |= {"derivation_passes", "nested_cases", "traded_lemmas"}  # in tests/derivation
    elsewhere |= {"subsumption_facts"}  # in tests/conservativity
    elsewhere |= {"audited_relatives"}  # in tests/auditing
    # These are in tests/sources, and the next in tests/individuals.
    elsewhere |= {"source_roots", "source_rounds", "known_roots_in_a_row", "passing_questions", "weighed_slips"}
    elsewhere |= {"doubts", "fact_conflicts", "thorough_facts", "traced_facts", "exact_facts", "agreement_rounds"}
    assert elsewhere.union(FALLBACKS) == names
    assert {name for name in names if not re.search(rf"\.{name}\b", source)} == set()
    assert set(re.findall(r'ran_out\(\s*"(\w+)"', source)) <= names
