"""The page on adding a format is followed in a copy of the package."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from graphrepair.formats.alignments import read_alignment
from tests.docs.pages import ROOT, code_blocks

PAGE = ROOT / "docs" / "internals" / "adding-a-format.md"
SAMPLE, MODULE, FORMAT_LINE, SYNTAX_LINE = (content for _, content in code_blocks(PAGE))
NEW_FILE, FORMATS, SYNTAXES = re.findall(r"`(graphrepair/\S+\.py)`", PAGE.read_text(encoding="utf-8"))

CONFERENCE = ROOT / "examples" / "conference"
ONTOLOGIES = [CONFERENCE / "submissions.ttl", CONFERENCE / "venue.ttl"]

TREE = r"""
from graphrepair.formats.ontologies.draft import Draft
from graphrepair.model.axioms import SubClassOf

def read(document, keep):
    draft = Draft(document, "Tree", keep)
    for line in document.text().splitlines()[1:]:
        draft.add(SubClassOf(*line.split()))
    draft.declare_used()
    return draft

def render(ontology, syntax, location):
    pairs = sorted(axiom[:2] for axiom in ontology.axioms if isinstance(axiom, SubClassOf))
    return "".join(["%tree\n", *(f"{sub} {sup}\n" for sub, sup in pairs)]).encode()
"""


def add_first(registry, name, line):
    start = f"\n{name} = (\n"
    text = registry.read_text(encoding="utf-8")
    assert text.count(start) == line.count("\n") == 1
    registry.write_text(text.replace(start, f"{start}    {line}"), encoding="utf-8")


@pytest.fixture(scope="module")
def extended(tmp_path_factory):
    """The folder that holds the copy."""
    copy = tmp_path_factory.mktemp("extended")
    shutil.copytree(ROOT / "graphrepair", copy / "graphrepair")
    (copy / NEW_FILE).write_text(MODULE)
    add_first(copy / FORMATS, "FORMATS", FORMAT_LINE)
    (copy / SYNTAXES).with_name("tree.py").write_text(TREE)
    add_first(copy / SYNTAXES, "SYNTAXES", SYNTAX_LINE)
    return copy


@pytest.fixture
def repair(extended, tmp_path):
    def run(*arguments, exit_code=0):
        command = [sys.executable, "-m", "graphrepair", "repair", *map(str, arguments)]
        env = os.environ | {"PYTHONPATH": str(extended)}
        done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
        assert done.returncode == exit_code, done.stderr
        return done

    return run


def arrows(path):
    mappings = (row.mapping for row in read_alignment(path).rows)
    return "%arrows\n" + "".join(f"{m.subject} {m.relation} {m.object} {m.confidence}\n" for m in mappings)


def test_a_repair_reads_and_writes_the_new_format(repair, tmp_path):
    given = arrows(CONFERENCE / "alignment.rdf")
    (tmp_path / "in.arrows").write_text(given)
    repair(*ONTOLOGIES, "-a", CONFERENCE / "alignment.rdf", "-o", "usual.rdf")
    result = json.loads(repair(*ONTOLOGIES, "-a", "in.arrows", "-o", "out.arrows", "--json").stdout)
    assert (tmp_path / "out.arrows").read_text() == arrows(tmp_path / "usual.rdf") != given
    assert "arrows" in [each["format"] for each in result["inputs"]]


def test_it_converts_to_and_from_the_others(repair, tmp_path):
    (tmp_path / "in.arrows").write_text(SAMPLE)
    repair(*ONTOLOGIES, "-a", "in.arrows", "-o", "between.sssom.tsv")
    repair(*ONTOLOGIES, "-a", "between.sssom.tsv", "-o", "out.arrows")
    assert (tmp_path / "out.arrows").read_text() == SAMPLE


def test_messages_know_the_new_format(repair, tmp_path):
    (tmp_path / "in.arrows").write_text(SAMPLE + "too short\n")
    assert "in.arrows, line 3" in repair(*ONTOLOGIES, "-a", "in.arrows", "-o", "out.rdf", exit_code=2).stderr
    assert "Use .arrows, .rdf" in repair(*ONTOLOGIES, "-a", "in.arrows", "-o", "out.xyz", exit_code=2).stderr


def test_a_repair_reads_and_writes_the_new_syntax(repair, tmp_path):
    (tmp_path / "a.tree").write_text("%tree\nurn:a:Cat urn:a:Pet\n")
    (tmp_path / "b.tree").write_text("%tree\nurn:b:Animal urn:b:Being\n")
    (tmp_path / "in.arrows").write_text("%arrows\nurn:a:Pet < urn:b:Animal 1\n")
    repair("a.tree", "b.tree", "-a", "in.arrows", "-o", "out.arrows", "--merged", "all.tree")
    expected = "%tree\nurn:a:Cat urn:a:Pet\nurn:a:Pet urn:b:Animal\nurn:b:Animal urn:b:Being\n"
    assert (tmp_path / "all.tree").read_text() == expected
