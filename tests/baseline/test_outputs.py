"""What a check with a baseline shows and exits with: on the command line, in reports, in `watch` and on Neo4j."""

import json
import shutil
from dataclasses import replace

import pytest

import graphrepair
from graphrepair import Mapping, check
from graphrepair.model import expressions as ex
from graphrepair.report.caveats import caveats
from graphrepair.report.markdown import render_markdown
from graphrepair.report.markup import MOST_BYTES
from graphrepair.report.terminal import Account
from graphrepair.report.verdict import Tone, verdict
from graphrepair.reruns.report import terminal_lines
from graphrepair.store.database import connect
from graphrepair.store.runs import read_run
from tests.baseline.cases import KNOWN, PLANTS, SAMPLES, fault, kingdoms, sets
from tests.report.cases import MARKUP
from tests.report.test_markdown import outline

CHANGED = [*KNOWN[:-1], fault(7)]


@pytest.fixture
def folder(examples, tmp_path):
    """The conference example. In fewer.tsv, one of its two conflicts is mended."""
    folder = shutil.copytree(examples / "conference", tmp_path / "work", ignore=shutil.ignore_patterns(".*", "out"))
    result = graphrepair.repair([folder / "submissions.ttl", folder / "venue.ttl"], folder / "alignment.rdf")
    for name, rows in {"fewer.tsv": result.removed[:1], "all.tsv": result.removed}.items():
        mappings = [*result.revised, *(each.mapping for each in rows)]
        (folder / name).write_text("".join("\t".join(map(str, each)) + "\n" for each in mappings))
    return folder


def test_the_command(cli, folder):
    def run(*arguments):
        return cli("check", "submissions.ttl", "venue.ttl", "-a", *arguments, cwd=folder)

    (folder / "known.json").write_text(run("fewer.tsv", "--json").stdout)
    same, worse = (run(name, "--baseline", "known.json") for name in ("fewer.tsv", "alignment.rdf"))
    assert (same.returncode, same.stdout.splitlines()[1]) == (0, "No new conflict since the baseline.")
    assert (worse.returncode, worse.stdout.splitlines()[1]) == (1, "1 new conflict since the baseline.")
    refused = run("fewer.tsv", "--baseline", "venue.ttl")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "The baseline venue.ttl is not JSON" in refused.stderr


@pytest.mark.parametrize(
    ("rows", "tone", "headline"),
    [
        (KNOWN, Tone.GOOD, "No new conflict since the baseline"),
        (KNOWN[:-1], Tone.GOOD, "No new conflict since the baseline, 1 mended"),
        (KNOWN[1:], Tone.GOOD, "Coherent; 6 conflicts mended"),
        (CHANGED, Tone.BAD, "1 new conflict since the baseline, 1 mended"),
        (
            [*KNOWN, Mapping("1:A0", "2:Yeti")],
            Tone.UNSURE,
            "No new conflict found since the baseline, but 1 mapping went unchecked",
        ),
    ],
)
def test_the_verdict_agrees_with_the_exit_code(baseline, rows, tone, headline):
    result = check(kingdoms(), rows, baseline=baseline(kingdoms(), KNOWN))
    assert verdict(result)[:2] == (tone, headline)
    assert result.fails_check == (tone is Tone.BAD)


def test_strict_names_the_comparison(baseline, budgets):
    budgets(**SAMPLES)
    result = check(kingdoms(), KNOWN, baseline=baseline(kingdoms(), KNOWN, {"fingerprint": None}), strict=True)
    assert verdict(result).tone is Tone.UNSURE
    assert "--strict fails, because the comparison with the baseline is not complete." in caveats(result)


def test_unsatisfiable_entities_fail_where_no_conflict_could_be_found(baseline):
    result = check(kingdoms(), KNOWN, baseline=baseline(kingdoms(), [PLANTS]))
    result = replace(result, conflicts=(), comparison=replace(result.comparison, new=0))
    assert (result.fails_check, verdict(result).headline) == (True, "New unsatisfiable entities since the baseline")


@pytest.mark.parametrize("most", [10, None])
def test_the_terminal_leads_with_the_new_and_the_mended(baseline, most):
    result = check(kingdoms(), CHANGED, baseline=baseline(kingdoms(), KNOWN))
    lines = [line.text for line in Account(result, most).lines()]
    order = ["New conflict 1 (drags down 1)", "Mended since the baseline", "Known conflicts"]
    assert [line for line in lines if line in order] == order
    assert [line for line in lines if line.endswith("  new")] == ["    mapping  1:A7 ⊑ 2:P7  (1)  new"]
    assert "    mapping  1:A5 ⊑ 2:P5" in lines[lines.index(order[1]) : lines.index(order[2])]


def test_the_comment_leads_with_them_and_keeps_them_within_its_size(baseline):
    def inputs(numbers):
        labelled = [replace(o, labels={iri: "🐑" * 300 + iri for iri in o.classes}) for o in kingdoms(size=300)]
        return labelled, [PLANTS, *map(fault, numbers)]

    text = render_markdown(check(*inputs(range(100, 300)), baseline=baseline(*inputs(range(200)))))
    assert len(text.encode()) <= MOST_BYTES
    assert text.startswith("## ❌ 100 new conflicts since the baseline, 100 mended\n")
    marks = [
        "### New conflicts",
        "**Conflict 1**",
        "(1) **new**",
        "### Mended conflicts",
        "more mended",
        "Known conflicts: 100",
    ]
    assert sorted(marks, key=text.index) == marks


def test_the_baselines_text_stays_text(baseline):
    def comment(text):
        path = baseline(kingdoms(), KNOWN)
        document = json.loads(path.read_text())
        document["conflicts"][0] |= {"summary": text, "entity": text}
        document["conflicts"][0]["mappings"][0]["subject"] = text
        path.write_text(json.dumps(document))
        return render_markdown(check(kingdoms(), KNOWN, baseline=path))

    hostile = comment(MARKUP + "\n# x \x1b[2J \ud800")
    markup, text = outline(hostile)
    assert markup == outline(comment("x"))[0]
    assert not any(sign in text for sign in "@#<")
    assert b"\x1b" not in hostile.encode()


def test_a_mended_complex_mapping_is_shown_with_labels(baseline):
    rows = [PLANTS, Mapping("1:A6", ex.ObjectUnionOf(("2:P0", "2:P1")), "<")]
    ontologies = [replace(each, labels={"1:A6": "Ewe", "2:P0": "Oak", "2:P1": "Elm"}) for each in kingdoms()]
    assert "`1:Ewe ⊑ 2:Oak or 2:Elm`" in render_markdown(
        check(ontologies, [PLANTS], baseline=baseline(ontologies, rows))
    )


def test_watch(folder):
    ontologies = [folder / "submissions.ttl", folder / "venue.ttl"]
    job = '[[job]]\nname = "ci"\ncommand = "check"\nontologies = ["submissions.ttl", "venue.ttl"]\n'
    (folder / "watch.toml").write_text(job + 'alignments = "all.tsv"\nbaseline = "known.json"\n')

    def turns(known):
        check(ontologies, folder / known, report=folder / "known.json")
        return [turn for _ in range(2) for turn in graphrepair.watch(folder / "watch.toml", once=True)]

    passing, failing = turns("all.tsv"), turns("fewer.tsv")
    outcomes = [(each.status, each.exit_code) for each in passing + failing]
    assert outcomes == [("ran", 0), ("unchanged", 0), ("ran", 1), ("unchanged", 1)]
    assert "1 new and 0 mended since the baseline" in next(terminal_lines(failing[0]))


def test_on_neo4j(baseline, budgets, neo4j_server, project):
    budgets(**SAMPLES)
    store = {"neo4j": neo4j_server.uri, "project": project}
    path = baseline(kingdoms(), KNOWN, **store)
    assert json.loads(path.read_text())["fingerprint"] == check(kingdoms(), KNOWN).fingerprint
    assert check(baseline=path, strict=True, **store).new_conflicts == ()
    rows = [PLANTS, *KNOWN[2:], fault(5, 7)]
    result = check(None, rows, baseline=path, **store)
    assert (sets(result.new_conflicts), sets(result.mended_conflicts)) == (
        [{PLANTS, fault(5, 7)}],
        [{PLANTS, fault(0)}],
    )
    with connect(neo4j_server.uri) as database:
        stored = read_run(database, project, result.run)[1].result
    assert (stored.comparison, stored.fingerprint) == (result.comparison, dict(result.fingerprint))
