"""`--individuals` on small files: each kind of clash, the outputs, the baseline and the verifier."""

import json

import pytest

import graphrepair
from graphrepair.errors import InconsistencyError
from graphrepair.report.markdown import render_markdown
from graphrepair.report.terminal import Account
from graphrepair.report.verdict import verdict
from tests.support import hermit
from tests.support.writing import iri, mapping, owl_file, sssom_file

SHOP = ["ClassAssertion(:Shop :corner)", "ClassAssertion(:Premises :corner)"], ["DisjointClasses(:Firm :House)"]
SHOP_MAPPINGS = [mapping("a:Premises", "b:House", confidence=0.9), mapping("a:Shop", "b:Firm", confidence=0.6)]
KEY = "HasKey(:Book () (:isbn))"
BOOKS = [f'ClassAssertion(:Book :{x}) DataPropertyAssertion(:isbn :{x} "1")' for x in "xy"]
BORN = ["FunctionalDataProperty(:born)", 'DataPropertyAssertion(:born :x "1900"^^xsd:integer)']
MOTHERS = ["FunctionalObjectProperty(:mother)", *(f"ObjectPropertyAssertion(:mother :x :{m})" for m in "mn")]
# Two ontologies, and mappings of which the last should go.
CLASHES = {
    "disjoint classes": (*SHOP, SHOP_MAPPINGS),
    "same individual": (
        ["ClassAssertion(:Firm :x)"],
        ["DisjointClasses(:Firm :House)", "ClassAssertion(:House :y)"],
        [mapping("a:Firm", "b:Firm"), mapping("a:x", "b:y")],
    ),
    "two values": (
        BORN,
        ['DataPropertyAssertion(:born :y "1901"^^xsd:integer)'],
        [mapping("a:born", "b:born"), mapping("a:x", "b:y")],
    ),
    "key": (
        [*BOOKS, "DifferentIndividuals(:x :y)"],
        [KEY.replace(":Book", ":Work"), "Declaration(DataProperty(:isbn))"],
        [mapping("a:isbn", "b:isbn"), mapping("a:Book", "b:Work")],
    ),
    "different individuals": (
        [*MOTHERS, "SameIndividual(:n b:o)"],
        ["Declaration(NamedIndividual(:o))"],
        [mapping("a:m", "b:o", "%")],
    ),
    "range of a value": (
        ['DataPropertyAssertion(:size :x "large")'],
        ["DataPropertyRange(:width xsd:integer)"],
        [mapping("a:size", "b:width", "<")],
    ),
}


def sources(folder, first, second):
    return owl_file(folder, "a", *first), owl_file(folder, "b", *second)


@pytest.mark.parametrize("kind", CLASHES)
def test_a_clash_of_facts_is_a_conflict_with_its_facts(tmp_path, kind):
    first, second, given = CLASHES[kind]
    merged = tmp_path / "merged.ofn"
    result = graphrepair.repair(sources(tmp_path, first, second), given, individuals=True, merged=merged)
    (conflict,) = result.conflicts
    assert (set(conflict.mappings), conflict.inconsistent, conflict.detector) == (set(given), True, "facts")
    assert [each.mapping for each in result.removed] == given[-1:]
    assert (result.consistent_before, result.consistent_after, result.complete) == (False, True, True)
    assert conflict.facts
    assert all(f"- Fact: `{fact}`" in render_markdown(result) for fact in conflict.facts)
    assert hermit.consistent(files=[merged])


def test_without_the_flag_facts_are_left_out(tmp_path):
    result = graphrepair.repair(sources(tmp_path, *SHOP), SHOP_MAPPINGS)
    assert (result.removed, result.consistent_before, result.consistent_after) == ((), None, None)
    assert "2 facts about individuals went unchecked; --individuals" in render_markdown(result)


@pytest.mark.parametrize("axioms", [MOTHERS, [KEY, *BOOKS], [*BORN, BORN[1].replace("1900", "+1900")]])
def test_two_names_may_stand_for_one_thing(tmp_path, axioms):
    result = graphrepair.check([owl_file(tmp_path, "a", *axioms)], individuals=True)
    assert (result.consistent_before, result.complete, verdict(result).headline) == (
        True,
        True,
        "Coherent and consistent",
    )


def test_an_inconsistent_source_fails_check_and_stops_repair(tmp_path, cli):
    files = sources(tmp_path, [*MOTHERS, "DifferentIndividuals(:m :n)", "SubClassOf(:C :D)"], ["SubClassOf(:C :D)"])
    arguments = *files, "-a", sssom_file(tmp_path, "a:C skos:exactMatch b:C 1"), "--individuals"
    checked, repaired = cli("check", *arguments), cli("repair", *arguments, "-o", tmp_path / "out.sssom.tsv")
    assert (checked.returncode, repaired.returncode) == (1, 2)
    assert "Inconsistent without any mapping" in checked.stdout
    assert all("a:x a:mother a:m" in text for text in (checked.stdout, repaired.stderr))
    assert not (tmp_path / "out.sssom.tsv").exists()
    mended = json.loads(cli("repair", *arguments, "--mend", "a", "--json").stdout)
    assert (len(mended["removed_axioms"]), mended["removed"], mended["consistent_after"]) == (1, [], True)


def test_same_as_rows_are_mappings_and_keep_their_predicate(tmp_path):
    first, second, _ = CLASHES["same individual"]
    files, out = sources(tmp_path, first, [*second, "ClassAssertion(:Firm :z)"]), tmp_path / "out.sssom.tsv"
    rows = "a:Firm skos:exactMatch b:Firm 1", "a:x owl:sameAs b:y 0.5", "a:x owl:sameAs b:z 0.5"
    result = graphrepair.repair(files, sssom_file(tmp_path, *rows), individuals=True, output=out)
    assert (result.mappings, result.skipped, len(result.removed)) == (3, (), 1)
    assert [line.split("\t")[:3] for line in out.read_text().splitlines() if "sameAs" in line] == [
        ["a:x", "owl:sameAs", "b:z"]
    ]
    kept = sssom_file(tmp_path, rows[1], name="decisions")
    result = graphrepair.repair(files, sssom_file(tmp_path, *rows), individuals=True, decisions=kept)
    assert {each.mapping.object for each in result.removed} == {iri("b:Firm"), iri("b:z")}


def test_a_fact_and_a_nominal_can_leave_a_class_no_instance(tmp_path):
    first = ["SubClassOf(:Roman ObjectHasValue(:livesIn :rome))", "ClassAssertion(:City :rome)"]
    files = sources(tmp_path, first, ["ObjectPropertyRange(:livesIn :Land)", "DisjointClasses(:City :Land)"])
    given = [mapping("a:livesIn", "b:livesIn"), mapping("a:City", "b:City")]
    without, result = graphrepair.check(files, given), graphrepair.check(files, given, individuals=True)
    assert "--individuals takes the facts in" in "\n".join(line.text for line in Account(without).lines())
    assert (result.consistent_before, result.unsatisfiable, result.complete) == (True, (iri("a:Roman"),), True)


@pytest.mark.parametrize(
    ("statement", "kind"),
    [
        (':x :p "text" .', "value that does not suit its property"),
        ("[] a <http://www.w3.org/2003/11/swrl#Imp> .", "SWRL rule"),
    ],
)
def test_what_was_not_read_keeps_the_verdict_from_being_a_proof(tmp_path, statement, kind):
    source = tmp_path / "a.ttl"
    prefixes = "@prefix : <http://example.org/a#> . @prefix owl: <http://www.w3.org/2002/07/owl#> ."
    source.write_text(f"{prefixes} :A a owl:Class . :p a owl:ObjectProperty . :x a :A . {statement}")
    assert graphrepair.check([source]).complete
    assert graphrepair.check([source], individuals=True).ignored_axioms == {kind: 1}


def test_a_few_wrong_links_among_many_go_before_the_class_mapping_that_shows_them(tmp_path):
    first = [f"ClassAssertion(:Person :i{n})" for n in range(100)]
    second = [f"ClassAssertion(:{'City' if n < 8 else 'Person'} :i{n})" for n in range(100)]
    links = [mapping(f"a:i{n}", f"b:i{n}") for n in range(100)]
    files = sources(tmp_path, first, [*second, "DisjointClasses(:City :Person)"])
    result = graphrepair.repair(files, [mapping("a:Person", "b:Person"), *links], individuals=True)
    assert {each.mapping for each in result.removed} == set(links[:8])


def test_individuals_of_one_kind_share_one_label(tmp_path, caplog):
    facts = [f"ClassAssertion(:A :i{n}) ObjectPropertyAssertion(:p :i{n} :j{n})" for n in range(300)]
    source = owl_file(tmp_path, "a", "DisjointClasses(:A :B)", "ObjectPropertyRange(:p :B)", *facts)
    with caplog.at_level("INFO", "graphrepair"):
        assert graphrepair.check([source], individuals=True).consistent_before
    assert "600 individuals, with 2 distinct labels and 0 doubts" in caplog.text


@pytest.mark.parametrize(
    "name",
    [
        "doubts",
        "fact_conflicts",
        "thorough_facts",
        "traced_facts",
        "exact_facts",
        "agreement_rounds",
        "key_combinations",
    ],
)
@pytest.mark.parametrize("kind", CLASHES)
def test_a_budget_of_zero_never_passes_a_clash_as_complete(tmp_path, budgets, name, kind):
    budgets(**{name: 0})
    first, second, given = CLASHES[kind]
    result = graphrepair.check(sources(tmp_path, first, second), given, individuals=True)
    assert result.consistent_before is False or not result.complete


class TestBaseline:
    def compared(self, folder, before, now, **options):
        baseline = folder / "baseline.json"
        graphrepair.check(sources(folder, *before[:2]), before[2], individuals=True, report=baseline)
        return graphrepair.check(
            sources(folder, *now[:2]), now[2], baseline=baseline, **{"individuals": True} | options
        )

    @pytest.mark.parametrize("kind", CLASHES)
    def test_a_known_inconsistency_is_not_new(self, tmp_path, kind):
        first, second, given = CLASHES[kind]
        flipped = [
            each._replace(subject=each.object, object=each.subject) if each.relation == "=" else each for each in given
        ]
        result = self.compared(tmp_path, CLASHES[kind], (first, second, flipped))
        assert (result.fails_check, result.mended_conflicts, result.comparison.undecided) == (False, (), 0)
        assert not result.comparison.complete

    def test_a_new_fact_makes_a_new_conflict_of_old_mappings(self, tmp_path):
        before = [SHOP[0][0], "Declaration(Class(:Premises))"], SHOP[1], SHOP_MAPPINGS
        assert len(self.compared(tmp_path, before, CLASHES["disjoint classes"]).new_conflicts) == 1
        assert len(self.compared(tmp_path, CLASHES["disjoint classes"], before).mended_conflicts) == 1

    def test_leaving_the_flag_out_mends_nothing(self, tmp_path):
        clash = CLASHES["disjoint classes"]
        result = self.compared(tmp_path, clash, clash, individuals=False)
        assert result.mended_conflicts == ()
        assert any("could not be checked" in warning for warning in result.warnings)


@pytest.mark.needs("java")
class TestVerify:
    @pytest.fixture(autouse=True)
    def _our_detector_gives_up(self, budgets):
        budgets(doubts=0, consistency_seconds=0)

    @pytest.mark.parametrize("reasoner", ["hermit", "pellet"])
    def test_the_reasoner_finds_an_inconsistency(self, tmp_path, reasoner):
        first, second, given = CLASHES["two values"]
        files = sources(tmp_path, first, second)
        result = graphrepair.repair(files, given, individuals=True, verify=True, reasoner=reasoner)
        assert [(each.detector, len(each.facts), len(each.axioms)) for each in result.conflicts] == [(reasoner, 2, 3)]
        assert (result.consistent_before, result.consistent_after, result.verified) == (False, True, True)
        assert ([each.mapping for each in result.removed], result.complete) == (given[-1:], True)

    def test_and_one_of_a_source(self, tmp_path):
        files = sources(tmp_path, [KEY, *BOOKS, "DifferentIndividuals(:x :y)"], ["SubClassOf(:Book :Work)"])
        options = {"individuals": True, "verify": True}
        result = graphrepair.check(files, [mapping("a:Book", "b:Book")], **options)
        assert (result.has_inconsistent_sources, result.fails_check, result.conflicts) == (True, True, ())
        with pytest.raises(InconsistencyError, match="a is inconsistent without any mapping"):
            graphrepair.repair(files, [mapping("a:Book", "b:Book")], **options)

    def test_a_key_does_not_join_anonymous_individuals(self, tmp_path):
        facts = [BOOKS[0], BOOKS[1].replace(":y", "_:y"), "ClassAssertion(:A :x)", "ClassAssertion(:B _:y)"]
        source = owl_file(tmp_path, "a", KEY, "DisjointClasses(:A :B)", *facts)
        result = graphrepair.check([source], individuals=True, verify=True)
        assert (result.consistent_before, result.verified, result.complete) == (True, True, True)
