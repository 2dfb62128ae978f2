import csv
import json

import pytest

from graphrepair import check, repair, watch
from graphrepair.errors import InputError, UsageError
from graphrepair.formats.alignments import read_alignment
from graphrepair.model.alignment import Decision, Mapping
from graphrepair.pipeline import flows
from graphrepair.strategies import STRATEGIES

CLOSE = "skos:closeMatch"
S, V = "http://example.org/submissions#", "http://example.org/venue#"
RIGHT, WRONG = "s:Reviewer skos:exactMatch v:Reviewer", "s:Reviewer skos:exactMatch v:Review"
REVIEW = Mapping(S + "Reviewer", V + "Review")


@pytest.fixture
def ontologies(examples):
    return [examples / "conference" / name for name in ("submissions.ttl", "venue.ttl")]


@pytest.fixture
def alignment(examples):
    return examples / "conference" / "alignment.rdf"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.sssom.tsv"


@pytest.fixture
def mapping_set(tmp_path):
    def write(*rows, name="given.sssom.tsv", **prefixes):
        head = "".join(f"#   {prefix}: {iri}\n" for prefix, iri in ({"s": S, "v": V} | prefixes).items())
        lines = ("subject_id predicate_id object_id predicate_modifier", *rows)
        (tmp_path / name).write_text(
            f"# curie_map:\n{head}" + "".join(line.replace(" ", "\t") + "\n" for line in lines)
        )
        return tmp_path / name

    return write


@pytest.fixture
def no_work(monkeypatch):
    monkeypatch.setattr(flows, "build_graph", lambda *_: pytest.fail("the refusal came too late"))


def rows_of(path):
    lines = [line for line in path.read_text().splitlines() if not line.startswith("#")]
    return list(csv.DictReader(lines, delimiter="\t"))


def predicates_of(path):
    return [row["predicate_id"] for row in rows_of(path)]


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_the_output_is_what_the_result_says_and_needs_no_second_repair(ontologies, alignment, out, tmp_path, strategy):
    plain = repair(ontologies, alignment, strategy=strategy)
    result = repair(ontologies, alignment, strategy=strategy, demote=CLOSE, output=out)
    assert (result.removed, result.weakened, result.added) == (plain.removed, plain.weakened, plain.added)
    assert result.revised == tuple(row.mapping for row in read_alignment(out).rows)
    assert tuple(each for each in result.revised if each.relation != CLOSE) == plain.revised
    assert len(result.revised) == len(plain.revised) + len(plain.removed)
    comments = {mapping[:2]: row.get("comment") for mapping, row in zip(result.revised, rows_of(out), strict=True)}
    assert all(comments[each.mapping[:2]].endswith(each.reason) for each in result.removed)
    again = repair(ontologies, out, strategy=strategy, demote=CLOSE, output=tmp_path / "again.sssom.tsv", strict=True)
    assert again.coherent_before
    assert again.strict_passed
    assert (tmp_path / "again.sssom.tsv").read_bytes() == out.read_bytes()


def test_the_command(cli, ontologies, alignment, out, tmp_path):
    others = ["--removed", tmp_path / "removed.tsv", "--merged", tmp_path / "merged.ofn"]
    done = cli("repair", *ontologies, "-a", alignment, "--demote", CLOSE, "-o", out, *others)
    assert done.returncode == 0
    assert "The repaired alignment, with 6 rows, 2 of them demoted, is coherent." in done.stdout
    assert rows_of(out)[0]["comment"].startswith(
        "Demoted by graphrepair from skos:exactMatch. It conflicts with submissions:Reviewer ≡ venue:Reviewer: "
        "submissions:Reviewer would have to be both"
    )
    assert predicates_of(tmp_path / "removed.tsv") == ["skos:exactMatch"] * 2
    assert (tmp_path / "merged.ofn").read_text().count("EquivalentClasses") == 4
    as_json = json.loads(cli("repair", *ontologies, "-a", alignment, "--demote", CLOSE, "-o", out, "--json").stdout)
    assert len(as_json["removed"]) == 2


def test_each_duplicate_is_demoted_in_each_file_of_a_folder(ontologies, mapping_set, tmp_path):
    first = mapping_set(WRONG, RIGHT, WRONG.replace("skos:exactMatch", "owl:equivalentClass"), name="first.tsv")
    second = mapping_set(RIGHT, WRONG.replace("exact", "close"), WRONG, name="second.sssom.tsv")
    repair(ontologies, [first, second], demote=CLOSE, output=f"{tmp_path}/out/")
    assert predicates_of(tmp_path / "out" / first.name) == [CLOSE, "skos:exactMatch", CLOSE]
    assert "from owl:equivalentClass." in rows_of(tmp_path / "out" / first.name)[2]["comment"]
    assert [bool(row["comment"]) for row in rows_of(tmp_path / "out" / second.name)] == [False, False, True]


def test_a_rejected_row_is_demoted_and_a_weakened_one_is_not(ontologies, mapping_set, out):
    decisions = [Decision(REVIEW, keep=False), Decision(Mapping(S + "Reviewer", V + "Reviewer", ">"), keep=False)]
    repair(ontologies, mapping_set(WRONG, RIGHT), decisions=decisions, demote=CLOSE, output=out)
    assert [(row["predicate_id"], row["comment"]) for row in rows_of(out)] == [
        (CLOSE, "Demoted by graphrepair from skos:exactMatch. It is rejected in the decisions file."),
        ("skos:broadMatch", ""),
    ]


@pytest.mark.parametrize("others", [[], ["s:Nobody skos:exactMatch v:Review"]])
def test_a_set_whose_axioms_are_all_demoted_can_be_checked(ontologies, mapping_set, out, others):
    repair(ontologies, mapping_set(WRONG, *others), decisions=[Decision(REVIEW, False)], demote=CLOSE, output=out)
    found = check(ontologies, out)
    assert (found.coherent_before, found.mappings, found.unchecked) == (True, 0, len(others))


def test_a_demoted_row_does_not_excuse_the_wrong_ontologies(ontologies, alignment, out):
    repair(ontologies, alignment, demote=CLOSE, output=out)
    with pytest.raises(InputError, match="none can be reasoned over"):
        check(ontologies[0], out)


def test_a_row_is_not_demoted_to_what_another_denies(ontologies, mapping_set, out):
    result = repair(ontologies, mapping_set(WRONG, RIGHT, f"v:Review {CLOSE} s:Reviewer Not"), demote=CLOSE, output=out)
    assert [row["object_id"] for row in rows_of(out)] == ["v:Reviewer", "s:Reviewer"]
    assert any("--demote leaves out 1 removed row: a Not row denies" in each for each in result.warnings)


def test_a_rejected_row_that_was_no_axiom_goes(ontologies, mapping_set, out):
    decisions = [Decision(REVIEW._replace(relation=CLOSE), keep=False)]
    given = mapping_set(WRONG.replace("exact", "close"), RIGHT)
    result = repair(ontologies, given, decisions=decisions, demote=CLOSE, output=out)
    assert predicates_of(out) == ["skos:exactMatch"]
    assert any("--demote leaves out 1 removed row" in each for each in result.warnings)


def test_without_an_output_the_result_has_the_rows_and_a_warning(ontologies, alignment):
    result = repair(ontologies, alignment, demote=CLOSE)
    assert [each.relation for each in result.revised].count(CLOSE) == 2
    assert any("--demote" in each and "-o" in each for each in result.warnings)


@pytest.mark.parametrize(
    ("name", "options", "written"),
    [
        ("skos:relatedMatch", {}, "skos:relatedMatch"),
        ("http://www.w3.org/2004/02/skos/core#closeMatch", {}, CLOSE),
        ("oboInOwl:hasDbXref", {}, "oboInOwl:hasDbXref"),
        ("semapv:crossSpeciesExactMatch", {}, "semapv:crossSpeciesExactMatch"),
        ("semapv:crossSpeciesCloseMatch", {"taxon": "v=NCBITaxon:1"}, "semapv:crossSpeciesCloseMatch"),
        ("mine:near", {}, "mine:near"),
        ("skos:broadMatch", {"predicates": {"skos:broadMatch": "none"}}, "skos:broadMatch"),
    ],
)
def test_any_predicate_that_is_no_axiom_serves(ontologies, mapping_set, out, name, options, written):
    repair(ontologies, mapping_set(WRONG, RIGHT, mine="http://example.org/mine#"), demote=name, output=out, **options)
    assert predicates_of(out) == [written, "skos:exactMatch"]
    assert check(ontologies, out, strict=True, **options).strict_passed


def test_the_prefix_may_be_an_ontologys(ontologies, mapping_set, out, tmp_path):
    (tmp_path / "more.ttl").write_text("@prefix m: <http://m.example/> . m:C a <http://www.w3.org/2002/07/owl#Class> .")
    repair([*ontologies, tmp_path / "more.ttl"], mapping_set(WRONG, RIGHT), demote="m:near", output=out)
    assert (predicates_of(out)[0], read_alignment(out).prefixes["m"]) == ("m:near", "http://m.example/")


@pytest.mark.usefixtures("no_work")
@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("skos:exactMatch", {}, "it is read as an axiom"),
        ("http://www.w3.org/2004/02/skos/core#broadMatch", {}, "it is read as an axiom"),
        ("k:narrowMatch", {}, "it is read as an axiom"),
        (CLOSE, {"predicates": {CLOSE: "<"}}, "--predicate makes it an axiom"),
        (CLOSE, {"predicates": {"k:closeMatch": "="}}, "--predicate makes it an axiom"),
        ("s:near", {"predicates": {S + "near": "="}}, "--predicate makes it an axiom"),
        ("semapv:crossSpeciesBroadMatch", {"taxon": "v=NCBITaxon:1"}, "--taxon makes it an axiom"),
        ("oboInOwl:hasDbXref", {"xref": "v=="}, "--xref makes it an axiom"),
        ("skos:closematch", {}, "misspelt"),
        ("s:exactMach", {}, "misspelt"),
        ("owl:sameAs", {}, "looks like an axiom"),
        ("skso:closeMatch", {}, "the prefix skso, which no input declares"),
        *(
            (name, {}, "is not a CURIE or IRI")
            for name in ("", "closeMatch", "skos:", "s:a b", "s:a|s:b", "=s:a", True)
        ),
    ],
)
def test_a_predicate_is_refused_before_the_work(ontologies, mapping_set, out, name, options, cause):
    given = mapping_set(WRONG, RIGHT, k="http://www.w3.org/2004/02/skos/core#")
    with pytest.raises(UsageError, match=f"--demote .*{cause}"):
        repair(ontologies, given, demote=name, output=out, **options)
    assert not out.exists()


@pytest.mark.usefixtures("no_work")
def test_a_prefix_with_two_expansions_is_refused(ontologies, mapping_set, out):
    given = [mapping_set(RIGHT, name=f"{name}.tsv", mine=f"http://{name}.example/") for name in "ab"]
    with pytest.raises(UsageError, match=r"ambiguous.*a\.example.*b\.example"):
        repair(ontologies, given, demote="mine:near", output=out)


@pytest.mark.usefixtures("no_work")
@pytest.mark.parametrize("name", ["out.rdf", "out.ttl.gz", "out.txt", "out.tsv", "folder/"])
def test_an_output_that_is_not_sssom_is_refused(ontologies, alignment, tmp_path, name):
    with pytest.raises(UsageError, match=r"--demote keeps removed rows in SSSOM.*\.sssom\.tsv"):
        repair(ontologies, alignment, demote=CLOSE, output=f"{tmp_path}/{name}")


@pytest.mark.parametrize(("name", "output"), [("skos:exactMatch", "out.sssom.tsv"), (CLOSE, "out.rdf")])
def test_what_the_options_alone_show_is_refused_before_reading(tmp_path, name, output):
    with pytest.raises(UsageError, match="--demote"):
        repair(tmp_path / "absent.owl", tmp_path / "absent.tsv", demote=name, output=tmp_path / output)


def test_watch(ontologies, alignment, out, tmp_path):
    job = {"name": "a", "ontologies": list(map(str, ontologies)), "alignments": str(alignment), "output": out.name}
    config = tmp_path / "watch.toml"
    text = "[[job]]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in job.items())
    for name in (CLOSE, "skos:relatedMatch"):  # a change of the key alone runs the job again
        config.write_text(f'{text}demote = "{name}"')
        watch(config, once=True)
        assert predicates_of(out).count(name) == 2
    config.write_text(f'{text}demote = "skos:exactMatch"')
    with pytest.raises((InputError, UsageError), match="read as an axiom"):
        watch(config, once=True)
