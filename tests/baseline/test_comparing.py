import copy
import logging
import pickle
import random
from dataclasses import asdict, replace

import pytest

import graphrepair
from graphrepair import Decision, Mapping, check
from graphrepair.formats.alignments import read_alignment
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import NOTHING
from graphrepair.report.exit_codes import of_result
from tests.baseline.cases import APART, DIETS, GRAZING, KNOWN, PLANTS, SAMPLES, fault, kingdoms, sets
from tests.support.tasks import disjoint

STONES = Mapping("1:Stone", "2:Rock")
NO_FINGERPRINT = {"fingerprint": None}


def code(result):
    return of_result(result, is_check=True)


@pytest.fixture
def samples(budgets):
    budgets(**SAMPLES)


def test_without_a_baseline_the_keys_are_null():
    document = graphrepair.to_json(check(kingdoms(), KNOWN))
    assert [document[key] for key in ("new_conflicts", "mended_conflicts", "comparison_complete")] == [None] * 3


@pytest.mark.parametrize("run", [check, graphrepair.repair, graphrepair.explain])
def test_one_fault_comes_and_one_goes(baseline, run):
    result = check(kingdoms(), [*KNOWN[:-1], fault(7)], baseline=baseline(kingdoms(), KNOWN, run=run))
    assert (code(result), sets(result.new_conflicts)) == (1, [{PLANTS, fault(7)}])
    assert sets(result.mended_conflicts) == [{PLANTS, fault(5)}]
    assert result.comparison.newly_unsatisfiable == ("1:A7",)
    document = graphrepair.to_json(result)
    assert document["new_conflicts"] == document["conflicts"][:1]
    assert document["mended_conflicts"][0].keys() == document["conflicts"][0].keys()


def test_a_conflict_that_leaves_the_sample_is_not_mended_and_one_that_joins_it_not_new(baseline, budgets):
    whole = baseline(kingdoms(), KNOWN)
    budgets(**SAMPLES)
    sample = check(kingdoms(), KNOWN, baseline=whole, strict=True)
    assert (len(sample.conflicts), sample.mended_conflicts, code(sample)) == (1, (), 0)
    path = baseline(kingdoms(), KNOWN)
    budgets(listing_steps=1000, explained_conflicts=100)
    result = check(kingdoms(), KNOWN, baseline=path, strict=True)
    assert (len(result.conflicts), result.new_conflicts, code(result)) == (6, (), 0)


def test_a_new_way_to_harm_a_class_that_was_unsatisfiable_already(baseline, samples):
    rows = [*KNOWN, fault(5, 7)]
    assert {PLANTS, fault(5, 7)} not in sets(check(kingdoms(), rows).conflicts)
    result = check(kingdoms(), rows, baseline=baseline(kingdoms(), KNOWN))
    assert (sets(result.new_conflicts), result.comparison.newly_unsatisfiable) == ([{PLANTS, fault(5, 7)}], ())


def hidden_beyond_the_graph():
    """The new conflict needs PLANTS, which every repair of the old ones removes first."""
    diets = [DIETS[0], ax.SubClassOf("2:Grazer", ex.ObjectAllValuesFrom("1:eats", "2:Plant"))]
    return kingdoms(*diets), [*KNOWN, GRAZING._replace(confidence=1.0)]


def test_a_conflict_beyond_the_graph_that_old_ones_hide(baseline):
    ontologies, rows = hidden_beyond_the_graph()
    assert {PLANTS, rows[-1]} not in sets(check(ontologies, rows).conflicts)
    result = check(ontologies, rows, baseline=baseline(ontologies, KNOWN))
    assert (sets(result.new_conflicts), result.conflicts[0].detector) == ([{PLANTS, rows[-1]}], "sat")


def test_a_search_that_is_cut_short_says_so_and_is_not_strict(baseline, budgets, caplog):
    ontologies, rows = hidden_beyond_the_graph()
    path = baseline(ontologies, KNOWN)
    budgets(baseline_work=0)
    with caplog.at_level(logging.INFO, "graphrepair"):
        result = check(ontologies, rows, baseline=path, strict=True)
    assert (code(result), result.complete, graphrepair.to_json(result)["comparison_complete"]) == (4, True, False)
    assert "A new conflict may be hidden" in result.warnings[-1]
    assert "baseline_work" in {getattr(record, "budget", None) for record in caplog.records}
    assert code(check(ontologies, rows, baseline=path)) == 0
    assert code(check(ontologies, [*KNOWN, STONES], baseline=path, strict=True)) == 0


def test_without_questions_to_spare_a_new_conflict_still_fails(baseline, budgets):
    rows = [Mapping("1:Plant", f"2:P{n}", ">") for n in range(30)]
    path = baseline(kingdoms(size=30), [*rows, fault(0)])
    budgets(baseline_questions=0)
    result = check(kingdoms(size=30), [*rows, *map(fault, range(30))], baseline=path)
    assert code(result) == 1
    assert result.comparison.new + result.comparison.undecided == 29
    assert not result.comparison.complete
    assert "further conflicts may be new" in result.warnings[-1]


def test_without_questions_to_spare_some_mended_conflicts_are_not_named(baseline, budgets):
    path = baseline(kingdoms(size=30), rows := [PLANTS, *map(fault, range(30))])
    budgets(baseline_questions=0)
    assert len(check(kingdoms(size=30), rows[1:], baseline=path).mended_conflicts) == 30
    result = check(kingdoms(size=30, without=[APART]), rows, baseline=path, strict=True)
    assert (code(result), 0 < len(result.mended_conflicts) < 30) == (0, True)
    assert "may be mended" in result.warnings[-1]


def test_a_failing_check_lists_a_new_conflict_whatever_the_limit(baseline, budgets):
    path = baseline(kingdoms(), KNOWN)
    budgets(explained_conflicts=0)
    assert sets(check(kingdoms(), [*KNOWN, fault(7)], baseline=path).conflicts) == [{PLANTS, fault(7)}]


def test_a_mapping_that_only_falls_under_an_old_fault_passes_with_a_note(baseline):
    result = check(kingdoms(), [*KNOWN, Mapping("2:Rock", "1:A0", "<")], baseline=baseline(kingdoms(), KNOWN))
    assert (code(result), result.comparison.newly_unsatisfiable) == (0, ("2:Rock",))


def with_a_new_term(*axioms):
    first, second = kingdoms(*DIETS, *axioms)
    return [replace(first, classes=first.classes | {"1:New"}), second]


@pytest.mark.parametrize("end", ["2:Plant", "2:P0", "1:A0"])
@pytest.mark.parametrize("relation", "=<>")
def test_a_mapping_to_a_bare_new_term_needs_no_search(baseline, budgets, end, relation):
    path = baseline(kingdoms(*DIETS), KNOWN)
    budgets(baseline_work=0)
    assert code(check(with_a_new_term(), [*KNOWN, Mapping("1:New", end, relation)], baseline=path, strict=True)) == 0


def test_a_new_leaf_term_passes_its_superclass_on(baseline, samples):
    rows = [*KNOWN, Mapping("1:A0", "2:Rock", "<", 0.01)]
    path, new = baseline(kingdoms(*DIETS), rows), Mapping("1:New", "2:Rock")
    result = check(with_a_new_term(ax.SubClassOf("1:New", "1:Plant")), [*rows, new], baseline=path)
    assert sets(result.new_conflicts) == [{rows[-1], new}]


def test_a_bare_new_term_can_have_a_conflict_of_its_own(baseline, samples):
    new = Mapping("1:New", ex.ObjectIntersectionOf(("1:A7", "2:P7")))
    result = check(with_a_new_term(), [*KNOWN, new], baseline=baseline(kingdoms(*DIETS), KNOWN))
    assert sets(result.new_conflicts) == [{PLANTS, new}]
    emptied, new = ax.SubClassOf("2:Rock", NOTHING), Mapping("1:New", "2:Rock")
    result = check(with_a_new_term(emptied), [*KNOWN, new], baseline=baseline(kingdoms(*DIETS, emptied), KNOWN))
    assert sets(result.new_conflicts) == [{new}]


def test_a_new_disjointness_under_unchanged_mappings(baseline, samples):
    rows = [*KNOWN, Mapping("1:A5", "2:Rock", "<"), STONES]
    result = check(kingdoms(disjoint("1:Stone", "1:Animal")), rows, baseline=baseline(kingdoms(), rows))
    assert (sets(result.new_conflicts), result.comparison.newly_unsatisfiable) == ([set(rows[-2:])], ())


def test_a_shorter_proof_of_an_old_fault_is_not_new(baseline, samples):
    shortcuts = [disjoint(f"1:A{n}", "1:Plant") for n in range(6)]
    path = baseline(kingdoms(), KNOWN, {"conflicts": []})
    assert code(check(kingdoms(*shortcuts), KNOWN, baseline=path, strict=True)) == 0


def test_a_class_put_between_others_leaves_a_listed_fault_old_and_an_unlisted_one_undecided(baseline, budgets):
    parents = [ax.SubClassOf(f"1:A{n}", "1:Animal") for n in range(6)]
    between = [ax.SubClassOf("1:Beast", "1:Animal"), *(each._replace(sup="1:Beast") for each in parents)]
    changed = kingdoms(*between, without=parents)
    assert code(check(changed, KNOWN, baseline=baseline(kingdoms(), KNOWN), strict=True)) == 0
    budgets(explained_conflicts=2)
    path = baseline(kingdoms(), KNOWN)
    budgets(explained_conflicts=100)
    result = check(changed, KNOWN, baseline=path, strict=True)
    assert (code(result), result.comparison.undecided, result.mended_conflicts) == (4, 4, ())
    assert "cannot be told whether 4 conflicts are new" in result.warnings[-1]


def test_an_ontology_mends_conflicts(baseline):
    result = check(kingdoms(without=[APART]), KNOWN, baseline=baseline(kingdoms(), KNOWN))
    assert (code(result), len(result.mended_conflicts)) == (0, 6)


def test_what_a_weaker_check_cannot_see_is_not_mended(baseline):
    ontologies, merge = kingdoms(*DIETS), [STONES, Mapping("1:A7", "2:Rock")]
    path = baseline(ontologies, [GRAZING, *merge], forbid_merges=True)
    assert check(ontologies, [GRAZING, *merge], baseline=path, logic="dl-lite").mended_conflicts == ()
    assert len(check(ontologies, [STONES], baseline=path, logic="dl-lite").mended_conflicts) == 2
    emptied = kingdoms(*DIETS, ax.SubClassOf("1:A0", NOTHING))
    assert check(emptied, [GRAZING, *merge], baseline=path).mended_conflicts == ()
    first, second = kingdoms()
    unread = [replace(first, missing_imports=("http://example.org/diets",), classes=ontologies[0].classes), second]
    assert check(unread, [GRAZING, *merge], baseline=path).mended_conflicts == ()


def test_what_a_weaker_baseline_could_not_see_is_new(baseline):
    ontologies, rows = hidden_beyond_the_graph()
    result = check(ontologies, rows, baseline=baseline(ontologies, rows, logic="dl-lite"))
    assert sets(result.new_conflicts) == [{PLANTS, rows[-1]}]


@pytest.mark.parametrize("changes", [None, NO_FINGERPRINT])
def test_merges_that_are_newly_forbidden(baseline, changes):
    in_first, in_second = [STONES, Mapping("1:A7", "2:Rock")], [Mapping("1:A6", "2:P6"), Mapping("1:A6", "2:P7")]
    rows = in_first + in_second

    def new(before):
        path = baseline(kingdoms(), rows, changes, forbid_merges=before)
        return sorted(sets(check(kingdoms(), rows, baseline=path, forbid_merges=True).new_conflicts), key=min)

    assert [new(False), new(["1"]), new(True)] == [[set(in_second), set(in_first)], [set(in_second)], []]


def test_decisions(baseline):
    rejected = [Decision(fault(0), keep=False)]
    result = check(kingdoms(), KNOWN, baseline=baseline(kingdoms(), KNOWN), decisions=rejected)
    assert (code(result), sets(result.mended_conflicts)) == (0, [{PLANTS, fault(0)}])
    result = check(kingdoms(), KNOWN, baseline=baseline(kingdoms(), KNOWN, decisions=rejected))
    assert sets(result.new_conflicts) == [{PLANTS, fault(0)}]


def test_complex_and_disjointness_mappings(baseline):
    either = ex.ObjectUnionOf(("2:P0", "2:P1"))
    rows = [PLANTS, Mapping("1:A6", either, "<"), Mapping("1:Animal", "2:Rock", "%"), Mapping("1:A7", "2:Rock", "<")]
    turned = [PLANTS, Mapping(either, "1:A6", ">"), Mapping("2:Rock", "1:Animal", "%"), rows[3]]
    assert code(check(kingdoms(), turned, baseline=baseline(kingdoms(), rows, {"conflicts": []}), strict=True)) == 0
    result = check(kingdoms(), [PLANTS, Mapping("1:A5", either, "<"), *rows[2:]], baseline=baseline(kingdoms(), rows))
    assert [each.entity for each in result.new_conflicts + result.mended_conflicts] == ["1:A5", "1:A6"]


@pytest.mark.needs("java")
def test_conflicts_that_only_the_verifier_sees(baseline):
    ontologies, rows = hidden_beyond_the_graph()
    options = {"logic": "dl-lite", "verify": True}
    result = check(ontologies, rows, baseline=baseline(ontologies, KNOWN, **options), **options)
    assert (code(result), result.verified, sets(result.new_conflicts)) == (1, True, [{PLANTS, rows[-1]}])
    assert result.conflicts[0].detector == "hermit"
    path = baseline(kingdoms(*DIETS), [*KNOWN[2:], GRAZING], {"conflicts": []}, **options)
    assert code(check(kingdoms(*DIETS), [*KNOWN[2:], GRAZING], baseline=path, strict=True, **options)) == 0


def test_a_verification_that_fails_exits_with_3(baseline, budgets):
    path = baseline(kingdoms(), KNOWN)
    budgets(verifier_seconds=0)
    result = check(kingdoms(), KNOWN, baseline=path, verify=True)
    assert (code(result), result.new_conflicts) == (3, ())


def test_a_baseline_without_a_fingerprint_is_exact_if_it_lists_all(baseline):
    path = baseline(kingdoms(), KNOWN, NO_FINGERPRINT)
    assert check(kingdoms(), KNOWN, baseline=path, strict=True).strict_passed
    assert sets(check(kingdoms(), [*KNOWN, fault(5, 7)], baseline=path).new_conflicts) == [{PLANTS, fault(5, 7)}]


@pytest.mark.parametrize("changes", [NO_FINGERPRINT, {"fingerprint": {"version": 2}}])
def test_a_sample_without_a_fingerprint_passes_with_a_warning(baseline, samples, changes):
    path = baseline(kingdoms(), KNOWN, changes)
    result = check(kingdoms(), KNOWN, baseline=path, strict=True)
    assert (code(result), "Write it anew" in result.warnings[-1]) == (4, True)
    assert sets(check(kingdoms(), [*KNOWN, fault(7)], baseline=path).new_conflicts) == [{PLANTS, fault(7)}]


def test_the_fingerprint_of_this_version_never_changes():
    """Users keep these in their repositories. If this fails, raise `fingerprints.VERSION` and keep reading this one."""
    rows = [
        PLANTS,
        GRAZING,
        STONES,
        Mapping("1:A7", "2:Rock"),
        Mapping("1:A1", ex.ObjectUnionOf(("2:P0", "2:P1")), "%"),
    ]
    assert dict(check(kingdoms(*DIETS), rows, forbid_merges=True).fingerprint) == {
        "version": 1,
        "mappings": "Iya5j/c4WhBXnlKNWl9iympHbaXk3afR2+xgcS7H",
        "axioms": "HmJ4VitBXcT+PloyafQN1dfJahJWOLnW",
        "merged": "MCwDYZAYtZcealDF",
    }


def test_the_fingerprint_is_plain_data_once_it_is_copied():
    result = check(kingdoms(), KNOWN)
    copies = [
        asdict(result)["fingerprint"],
        pickle.loads(pickle.dumps(result)).fingerprint,
        copy.copy(result.fingerprint),
    ]
    assert [(type(each), each) for each in copies] == [(dict, graphrepair.to_json(result)["fingerprint"])] * 3


def test_a_real_alignment(baseline, data):
    ontologies = [data / "oaei/ontologies" / name for name in ("confof.owl", "edas.owl")]
    rows = [row.mapping for row in read_alignment(data / "oaei/paper/gmap-confof-edas.rdf").rows]
    random.Random(0).shuffle(rows)
    guilty = check(ontologies, rows).conflicts[-1].mappings[0]
    others = [each for each in rows if each != guilty]
    result = check(ontologies, rows, baseline=baseline(ontologies, others))
    assert result.new_conflicts == tuple(each for each in result.conflicts if guilty in each.mappings) != ()
    result = check(ontologies, others[::-1], baseline=baseline(ontologies, rows), strict=True)
    assert (code(result), bool(result.mended_conflicts)) == (0, True)
    assert all(guilty in each.mappings for each in result.mended_conflicts)


def test_a_taxon_that_is_newly_given(baseline, examples):
    folder = examples / "obo"
    inputs = [folder / name for name in ("anatomy.obo", "fish.obo", "taxa.obo")], folder / "fish.sssom.tsv"
    taxon, unlisted = {"FISH": "NCBITaxon:7955"}, {"conflicts": []}
    result = check(*inputs, baseline=baseline(*inputs, predicates={"semapv:crossSpeciesExactMatch": "="}), taxon=taxon)
    assert (code(result), len(result.new_conflicts)) == (1, 2)
    assert code(check(*inputs, baseline=baseline(*inputs, unlisted, taxon=taxon), taxon=taxon, strict=True)) == 0
