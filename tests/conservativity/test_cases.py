"""`conservative` and `keep_subsumptions` on inputs that are made for one point each, and in every output."""

import json

import pytest

import graphrepair
from graphrepair.errors import ContradictionError, InputError, UsageError
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Decision, Mapping
from graphrepair.model.expressions import unordered
from graphrepair.model.vocabulary import NOTHING, THING, TOP_OBJECT_PROPERTY
from graphrepair.report.markdown import render_markdown
from graphrepair.report.terminal import Account
from tests.support import tasks
from tests.support.builders import ontology
from tests.support.writing import iri, owl_file, sssom_file

SECOND = ontology("2", [ax.SubClassOf("2:A", "2:B")])
GIVEN = tasks.mappings(("1:A", "2:A"), ("1:B", "2:B", "=", 0.5))
SOME = ex.ObjectSomeValuesFrom("1:r", "1:C")
DEFINITION = ax.EquivalentClasses(unordered(["1:B", ex.ObjectIntersectionOf(unordered(["1:G", SOME]))]))
ENTAILED = [DEFINITION, ax.SubClassOf("1:A", "1:G"), ax.SubClassOf("1:A", SOME)]
UNDECIDED = {"undecided subsumption": 1}


def inputs(*axioms, **rest):
    """The mappings put 1:A under 1:B."""
    return [ontology("1", axioms, ["1:A", "1:B"], **rest), SECOND], GIVEN


def found(result):
    return [(each.entity, each.new_superclass) for each in result.conflicts]


def terminal(result):
    return "\n".join(line.text for line in Account(result).lines())


def test_a_new_subsumption_is_a_conflict_only_on_request():
    assert graphrepair.check(*inputs()).coherent_before
    result = graphrepair.check(*inputs(), conservative=True)
    assert (result.coherent_before, result.unsatisfiable, result.merges) == (False, (), 0)
    assert found(result) == [("1:A", "1:B")]
    assert not any("are sought" in warning for warning in result.warnings)


def test_every_report_words_it_as_a_subsumption():
    result = graphrepair.check(*inputs(), conservative=True)
    (conflict,) = graphrepair.to_json(result)["conflicts"]
    assert (conflict["new_superclass"], conflict["detector"], "merged" in conflict) == ("1:B", "subsumption", False)
    for text in (terminal(result), render_markdown(result)):
        assert "Not conservative: at least 1 conflict" in text
        assert "would fall under" in text
        assert "unsatisfiable" not in text
        assert "merge" not in text
    assert "1:A => 2:A -> 2:B => 1:B" in terminal(result)


@pytest.mark.parametrize("logic", ["owl", "dl-lite"])
@pytest.mark.parametrize(
    "axioms",
    [
        ENTAILED,
        [ax.SubClassOf("1:A", "1:M"), ax.SubClassOf("1:M", "1:B")],
        [ax.SubClassOf(THING, "1:B")],
        [ax.SubClassOf("1:A", NOTHING)],
        [ax.SubClassOf("1:A", SOME), ax.SubClassOf("1:A", ex.ObjectAllValuesFrom("1:r", ex.ObjectComplementOf("1:C")))],
    ],
)
def test_what_the_ontology_entails_is_not_new(axioms, logic):
    result = graphrepair.check(*inputs(*axioms), conservative=True, logic=logic)
    assert not any(each.new_superclass for each in result.conflicts)
    assert "undecided subsumption" not in result.ignored_axioms


def test_facts_entail_a_subsumption_through_a_nominal_unless_they_are_inconsistent():
    nominal, fact = ax.SubClassOf("1:A", ex.ObjectOneOf(("1:a",))), ax.ClassAssertion("1:B", "1:a")
    for individuals in (False, True):
        entailing = inputs(nominal, assertions=(fact,))
        assert graphrepair.check(*entailing, conservative=True, individuals=individuals).coherent_before
        assert found(graphrepair.check(*inputs(nominal), conservative=True, individuals=individuals)) == [
            ("1:A", "1:B")
        ]
    inconsistent = inputs(nominal, assertions=(ax.ClassAssertion(NOTHING, "1:a"),))
    assert found(graphrepair.check(*inconsistent, conservative=True)) == [("1:A", "1:B")]


def test_past_the_budget_of_facts_nothing_that_they_might_entail_is_blamed(budgets):
    budgets(subsumption_facts=0)
    nominal = ax.SubClassOf("1:A", ex.ObjectOneOf(("1:a",)))
    linked, apart = (inputs(nominal, assertions=(ax.ClassAssertion("1:B", each),)) for each in ("1:a", "1:b"))
    result = graphrepair.repair(*linked, conservative=True)
    assert not result.removed
    assert result.ignored_axioms.items() >= UNDECIDED.items()
    assert graphrepair.repair(*apart, conservative=True).removed


def test_thing_is_no_new_superclass_and_a_path_may_run_through_it():
    ontologies, _ = inputs(ax.SubClassOf("1:A", THING))
    assert graphrepair.check(ontologies, [Mapping(THING, "2:B"), GIVEN[0]], conservative=True).coherent_before
    result = graphrepair.check(ontologies, [Mapping(THING, "2:A", "<")], conservative=True)
    assert found(result) == [("2:B", "2:A")]


def test_paths_run_through_properties_and_expressions():
    first = ontology("1", [ax.SubClassOf("1:A", SOME), ax.ObjectPropertyDomain("1:s", "1:B")])
    second = ontology("2", [], ["2:C"], ["2:r"])
    result = graphrepair.check([first, second], tasks.mappings(("1:r", "2:r"), ("1:s", "2:r")), conservative=True)
    assert found(result) == [("1:A", "1:B")]
    end = ex.ObjectSomeValuesFrom("2:r", "2:C")
    result = graphrepair.check([first, second], tasks.mappings(("1:A", end, "<"), ("1:B", end)), conservative=True)
    assert [step.entity for step in result.conflicts[0].paths[0]] == ["1:A", None, "1:B"]


def test_two_id_spaces_in_one_file_are_two_ontologies():
    cell, organ, tissue = (f"http://purl.obolibrary.org/obo/{name}" for name in ("CL_1", "UBERON_1", "UBERON_2"))
    ontologies = [ontology("1", [], [cell, organ, tissue]), SECOND]
    assert graphrepair.check(
        ontologies, tasks.mappings((cell, "2:A"), (organ, "2:B")), conservative=True
    ).coherent_before
    result = graphrepair.check(ontologies, tasks.mappings((tissue, "2:A"), (organ, "2:B")), conservative=True)
    assert found(result) == [(tissue, organ)]


def test_what_is_missed_beyond_the_graph_is_said():
    result = graphrepair.check(*inputs(DEFINITION), conservative=True)
    assert found(result) == [("1:A", "1:B")]
    assert any("New subsumptions are sought" in warning for warning in result.warnings)


def test_what_cannot_be_decided_is_not_blamed(budgets):
    unsupported = ax.SubClassOf("1:A", ex.ObjectAllValuesFrom(TOP_OBJECT_PROPERTY, "1:B"))
    results = [graphrepair.repair(*inputs(unsupported), conservative=True, strict=True)]
    budgets(subsumption_probes=0)
    results.append(graphrepair.repair(*inputs(DEFINITION), conservative=True, strict=True))
    for result in results:
        assert (result.removed, result.complete, result.strict_passed) == ((), False, False)
        assert result.ignored_axioms.items() >= UNDECIDED.items()
        assert any("no mapping is blamed for it: 1:A ⊑ 1:B" in warning for warning in result.warnings)


@pytest.mark.needs("java")
def test_verifying_confirms_the_kept_direction_and_leaves_a_doubt_open(budgets):
    budgets(subsumption_probes=0)
    ontologies, given = inputs(DEFINITION, tasks.disjoint("1:A", "1:D"))
    given = [*given, Mapping("1:D", "2:A", "=", 0.1)]
    result = graphrepair.repair(ontologies, given, conservative=True, keep_subsumptions=True, verify=True)
    assert (result.verified, result.complete) == (True, False)
    assert list(result.ignored_axioms) == list(UNDECIDED)
    assert tasks.pairs(result.removed + result.weakened) == [("1:D", "2:A")]


def test_explain_gives_the_unsatisfiability_beside_a_smaller_new_subsumption():
    ontologies = [
        inputs(tasks.disjoint("1:B", "1:D"))[0][0],
        ontology("2", [*SECOND.axioms, ax.SubClassOf("2:A", "2:D")]),
    ]
    result = graphrepair.explain(ontologies, [*GIVEN, Mapping("1:D", "2:D")], entity="1:A", conservative=True)
    assert {each.new_superclass for each in result.conflicts} == {None, "1:B", "1:D"}
    assert "only the mappings bring" in terminal(graphrepair.explain(*inputs(), entity="1:B", conservative=True))


def test_decisions_that_keep_a_new_subsumption_are_refused():
    with pytest.raises(ContradictionError, match=r"make 1:A .* a subclass of 1:B"):
        graphrepair.repair(*inputs(), conservative=True, decisions=[Decision(each, True) for each in GIVEN])


def test_a_baseline_with_other_options(tmp_path):
    plain, strict = tmp_path / "plain.json", tmp_path / "conservative.json"
    graphrepair.check(*inputs(), report=plain)
    graphrepair.check(*inputs(), conservative=True, report=strict)
    assert graphrepair.check(*inputs(), conservative=True, baseline=plain).fails_check
    assert not graphrepair.check(*inputs(), conservative=True, baseline=strict).fails_check
    assert not graphrepair.check(*inputs(), baseline=strict).mended_conflicts
    (mended,) = graphrepair.check(*inputs(*ENTAILED), conservative=True, baseline=strict).mended_conflicts
    assert mended.new_superclass == "1:B"


def test_keeping_subsumptions_needs_weakening_and_leaves_the_strategies_of_arcs_alone():
    with pytest.raises(UsageError, match="--no-weaken"):
        graphrepair.repair(*inputs(), keep_subsumptions=True, weaken=False)
    for strategy in ("principles", "optimal"):
        options = {"strategy": strategy, "conservative": True}
        assert graphrepair.repair(*inputs(), keep_subsumptions=True, **options) == graphrepair.repair(
            *inputs(), **options
        )


@pytest.fixture
def files(tmp_path):
    owl_file(tmp_path, "a", "Declaration(Class(:A))", "Declaration(Class(:B))")
    owl_file(tmp_path, "b", "SubClassOf(:A :B)")
    sssom_file(tmp_path, "a:A skos:exactMatch b:A 1", "a:B skos:exactMatch b:B 0.5")
    return tmp_path


def test_the_command_writes_the_kept_direction(cli, files):
    flags = "--conservative --keep-subsumptions -o out.sssom.tsv --removed gone.tsv --report r.json --report r.md"
    done = cli("repair", "a.ofn", "b.ofn", "-a", "m.sssom.tsv", *flags.split(), cwd=files)
    assert done.returncode == 0
    assert "Repaired: 1 mapping weakened." in done.stdout
    assert "a:B\tskos:broadMatch\tb:B" in (files / "out.sssom.tsv").read_text()
    assert "skos:narrowMatch\tNot" in (files / "gone.tsv").read_text()
    assert "weakened to ⊑" in (files / "r.md").read_text()
    (weakened,) = json.loads((files / "r.json").read_text())["weakened"]
    assert (weakened["subject"], weakened["new_relation"]) == (iri("a:B"), "<")
    assert weakened["reason"].endswith("As ⊑ it conflicts with nothing that is kept, so that direction stays.")


def test_both_are_keys_of_a_watched_job(files):
    job = '[[job]]\nname = "j"\nontologies = ["a.ofn", "b.ofn"]\nalignments = "m.sssom.tsv"\noutput = "out.sssom.tsv"\n'
    job += "conservative = true\nkeep_subsumptions = true\n"
    (files / "watch.toml").write_text(job)
    (rerun,) = graphrepair.watch(files / "watch.toml", once=True)
    assert rerun.exit_code == 0
    assert "skos:broadMatch" in (files / "out.sssom.tsv").read_text()
    (files / "watch.toml").write_text(job + "weaken = false\n")
    with pytest.raises(InputError, match="--no-weaken"):
        graphrepair.watch(files / "watch.toml", once=True)
