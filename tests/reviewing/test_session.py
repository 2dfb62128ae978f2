"""Answers, the repair that follows them, the questions, and the decisions file."""

import gzip
import random
from itertools import combinations

import pytest

import graphrepair
from graphrepair.errors import ContradictionError, InputError, OutputError, UsageError
from graphrepair.formats.alignments import read_decisions
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Decision, Mapping
from graphrepair.reviewing.answers import Answer, decisions_for
from tests.report.cases import EXAMPLE, farm, zoo
from tests.report.pages import removed
from tests.report.test_explanations import WRONG, pets
from tests.reviewing.serving import index_of, say, session_on
from tests.support.builders import ontology
from tests.support.random_owl import DL_LITE, OWL2, random_problem

BY_HAND = """\
#curie_map:
#  s: http://example.org/submissions#
#  v: http://example.org/venue#
#mapping_set_id: http://example.org/ours
#comment: Agreed in March.
subject_id\tpredicate_id\tobject_id\tmapping_justification\tauthor_label\tcomment
v:Reviewer\tskos:exactMatch\ts:Reviewer\tsemapv:ManualMappingCuration\tAda\tChecked twice.
s:Chair\tskos:closeMatch\tv:Person\tsemapv:ManualMappingCuration\tBen\t
s:Paper\tskos:exactMatch\tv:Article\tsemapv:ManualMappingCuration\tBen\tOf another alignment.
"""


def random_answers(session, rng, count):
    for _ in range(count):
        index = rng.choice([each.mapping for each in session.standing.agenda.questions[:4]] or [0])
        answers = list(Answer) if session.problem.mappings[index].relation == "=" else [Answer.KEEP, Answer.REJECT]
        if session.can_undo and rng.random() < 0.2:
            session.undo()
        else:
            session.answer(index, rng.choice([*answers, Answer.KEEP]))
        yield session.standing


@pytest.mark.parametrize(
    ("profile", "options"), [(DL_LITE, {}), (OWL2, {}), (DL_LITE, {"forbid_merges": True, "conservative": True})]
)
def test_the_repair_is_that_of_a_fresh_run_on_the_file(profile, options, tmp_path):
    outcomes = set()
    for seed in range(12):
        problem, path = random_problem(seed, profile, mappings=8), tmp_path / f"{seed}.tsv"
        inputs = list(problem.ontologies), list(problem.mappings)
        session = session_on(*inputs, path, **options)
        for standing in random_answers(session, random.Random(seed), 5):
            outcomes.add(standing.repair is None)
            if standing.repair is None:
                with pytest.raises(ContradictionError):
                    graphrepair.repair(*inputs, decisions=path, **options)
                kept = problem.mappings_in(standing.solution.kept_conflict.statements)
                assert {problem.mappings[each] for each in kept} in [
                    set(c.mappings) for c in session.findings.conflicts
                ]
            else:
                assert standing.repair.revised == graphrepair.repair(*inputs, decisions=path, **options).revised
    assert outcomes == {True, False}


def test_past_the_budgets_each_repair_is_still_coherent_and_follows_the_answers(budgets, tmp_path):
    budgets(rounds=0, listing_steps=0, listing_steps_per_node=0)
    for seed in range(10):
        problem = random_problem(seed, OWL2, mappings=8)
        session = session_on(list(problem.ontologies), list(problem.mappings), tmp_path / f"{seed}.tsv")
        first = session.standing.repair.revised
        for standing in (each for each in random_answers(session, random.Random(seed), 5) if each.repair):
            revised = list(standing.repair.revised)
            assert not revised or graphrepair.check(list(problem.ontologies), revised).coherent_before
            for index, answer in standing.answers.items():
                assert (problem.mappings[index] in revised) == (answer is Answer.KEEP)
        while session.can_undo:
            session.undo()
        assert session.standing.repair.revised == first


def test_once_it_is_settled_no_further_answers_change_the_repair(tmp_path):
    asked = 0
    for seed in range(16):
        problem, rng = random_problem(seed, DL_LITE, axioms=5, mappings=7), random.Random(seed)
        inputs = list(problem.ontologies), list(problem.mappings)
        session = session_on(*inputs, tmp_path / f"{seed}.tsv")
        while not session.standing.agenda.is_settled:
            session.answer(session.standing.agenda.questions[0].mapping, rng.choice([Answer.KEEP, Answer.REJECT]))
            asked += 1
        left, given = set(session.standing.repair.revised), session.file.read()
        for rejected in combinations(sorted(left - {problem.mappings[each] for each in session.standing.answers}), 2):
            more = [Decision(each, keep=each not in rejected) for each in left]
            assert set(graphrepair.repair(*inputs, decisions=[*given, *more]).revised) == left.difference(rejected)
    assert asked >= 5


def test_the_questions_start_with_what_settles_most_and_go_on_as_the_audit_does(decisions):
    session = pets(lambda *inputs: session_on(*inputs, decisions))
    first = session.standing.agenda.questions[0]
    assert (session.problem.mappings[first.mapping], first.settles) == (WRONG, 5)
    assert not session.standing.agenda.is_settled
    session.answer(first.mapping, Answer.REJECT)
    agenda, audited = session.standing.agenda, [each.mapping for each in pets(graphrepair.audit).mappings]
    must_go = Mapping(zoo("keeps"), farm("owns"))
    assert agenda.is_settled
    assert [session.problem.mappings[each.mapping] for each in agenda.questions] == [
        *(each for each in audited if each not in (WRONG, must_go)),
        must_go,
    ]


def test_what_the_file_held_stays_and_undo_gives_its_bytes_back(decisions):
    decisions.write_text(BY_HAND)
    session = session_on(*EXAMPLE, decisions)
    assert session.standing.answers == {index_of(session, "Reviewer", "Reviewer"): Answer.KEEP}
    assert any("that no alignment has" in each for each in session.warnings)
    say(session, "Reviewer", "Reviewer", "keep")
    assert (decisions.read_text(), session.can_undo) == (BY_HAND, False)
    say(session, "Chair", "PC-Chair", "reject")
    lines = decisions.read_text().splitlines()
    assert [line.removesuffix("\tpredicate_modifier").rstrip("\t") for line in lines[:-1]] == [
        line.rstrip("\t") for line in BY_HAND.splitlines()
    ]
    assert lines[-1] == "s:Chair\tskos:exactMatch\tv:PC-Chair\tsemapv:ManualMappingCuration\t\t\tNot"
    say(session, "Reviewer", "Reviewer", "reject")
    assert "Checked twice" not in decisions.read_text()
    assert removed(session.standing.repair) == {"Chair PC-Chair", "Reviewer Reviewer"}
    session.undo()
    session.undo()
    assert decisions.read_text() == BY_HAND
    with pytest.raises(UsageError, match="nothing to undo"):
        session.undo()


@pytest.mark.parametrize("name", ["d.sssom.tsv", "d.tsv", "d.csv", "d.json", "d.sssom.tsv.gz"])
@pytest.mark.parametrize("answer", list(Answer))
def test_each_answer_is_read_back_from_each_kind_of_file(name, answer, tmp_path):
    session = session_on(*EXAMPLE, path := tmp_path / "new" / name)
    assert read_decisions(path) == ()
    index = index_of(session, "Reviewer", "Review")
    session.answer(index, answer)
    assert read_decisions(path) == tuple(decisions_for(session.problem.mappings[index]._replace(confidence=1), answer))
    assert session_on(*EXAMPLE, path).standing.answers == {index: answer}
    content = path.read_bytes()
    assert b"graphrepair_format_version=1" in (gzip.decompress(content) if name.endswith(".gz") else content)
    session.answer(index, None)
    assert read_decisions(path) == ()
    assert [each.name for each in path.parent.iterdir()] == [name]


@pytest.mark.parametrize("keep", [True, False])
def test_a_row_about_an_equivalence_still_holds_for_its_other_half(decisions, keep):
    ontologies = [ontology("zoo", [], [zoo("Cat")]), ontology("farm", [], [farm("Cat")])]
    session_on(ontologies, [Mapping(zoo("Cat"), farm("Cat"))], decisions).answer(
        0, Answer("keep" if keep else "reject")
    )
    session = session_on(ontologies, [Mapping(zoo("Cat"), farm("Cat"), each) for each in "<>"], decisions)
    session.answer(0, Answer("reject" if keep else "keep"))
    assert list(session.standing.answers.values()) == (["reject", "keep"] if keep else ["keep", "reject"])
    with pytest.raises(UsageError, match="Only an equivalence"):
        session.answer(0, Answer.NARROWER)


def test_two_reviews_of_one_file_lose_no_decision(decisions):
    one, other = session_on(*EXAMPLE, decisions), session_on(*EXAMPLE, decisions)
    say(one, "Reviewer", "Review", "reject")
    say(other, "Chair", "PC-Chair", "keep")
    say(one, "Reviewer", "Reviewer", "keep")
    other.undo()
    one.refresh()
    assert one.standing.answers == other.standing.answers
    assert sorted(one.standing.answers.values()) == ["keep", "reject"]


def test_a_file_that_was_broken_meanwhile_is_not_written_over(decisions):
    session = session_on(*EXAMPLE, decisions)
    decisions.write_text("<<<<<<< ours\n")
    with pytest.raises(InputError, match=r"decisions\.sssom\.tsv"):
        say(session, "Reviewer", "Review", "reject")
    assert decisions.read_text() == "<<<<<<< ours\n"
    decisions.write_text(BY_HAND)
    say(session, "Reviewer", "Review", "reject")
    assert len(session.standing.answers) == 2


def test_a_kept_conflict_is_saved_and_the_output_waits(decisions, tmp_path):
    session = session_on(*EXAMPLE, decisions, output := tmp_path / "repaired.tsv")
    say(session, "Reviewer", "Review", "keep")
    before = output.read_text()
    say(session, "Reviewer", "Reviewer", "keep")
    for each in (session, session_on(*EXAMPLE, decisions, output)):
        assert {question.mapping for question in each.standing.agenda.questions} == each.standing.answers.keys()
        assert (each.standing.repair, output.read_text()) == (None, before)
    with pytest.raises(ContradictionError, match="Reviewer"):
        session.result()


def test_an_output_that_cannot_be_written_costs_no_decision(decisions, tmp_path):
    session = session_on(*EXAMPLE, decisions, output := tmp_path / "out" / "repaired.tsv")
    output.unlink()
    output.parent.rmdir()
    output.parent.touch()
    say(session, "Reviewer", "Review", "reject")
    assert len(read_decisions(decisions)) == 1
    with pytest.raises(OutputError, match="Cannot write"):
        session.result()


def test_the_conventions_of_obo_apply_to_the_answers(examples, decisions):
    ontologies = [examples / "obo" / f"{name}.obo" for name in ("anatomy", "fish", "taxa")]
    inputs, options = (ontologies, examples / "obo/fish.sssom.tsv"), {"taxon": ["FISH=NCBITaxon:7955"]}
    session = session_on(*inputs, decisions, **options)
    assert session.findings.conflicts
    for index in range(len(session.problem.mappings)):
        session.answer(index, Answer.REJECT)
    assert len(graphrepair.repair(*inputs, decisions=decisions, **options).removed) == len(session.problem.mappings)


def test_a_conflict_that_only_a_later_repair_meets_is_explained(decisions):
    def limited(name):
        return ax.SubClassOf(farm(name), ex.ObjectMaxCardinality(1, farm("owns")))

    keeper = ax.SubClassOf(zoo("Keeper"), ex.ObjectMinCardinality(2, zoo("keeps")))
    ontologies = [ontology("zoo", [keeper]), ontology("farm", [limited("Hand"), limited("Help")])]
    mappings = [Mapping(zoo("Keeper"), farm(each), "<", 1) for each in ("Hand", "Help")]
    session = session_on(ontologies, [*mappings, Mapping(zoo("keeps"), farm("owns"), "<", 0)], decisions)
    before = len(session.findings.conflicts)
    say(session, "keeps", "owns", "keep")
    assert (before, len(session.findings.conflicts)) == (1, 2)
    assert all(each.conflicts for each in session.standing.repair.removed)
    assert session.findings.conflicts[1].steps[-1].text == "There can be no zoo:Keeper."
