"""The blocks of the README, the guides and the worked method run in order, in a copy of the example that each names.

In a `console` block, a command must exit with 0 unless `echo $?` follows it. A `python` block prints the `text` block
that follows it. In what is shown, `...` stands for anything and the amount of white space does not count.
"""

import ast
import doctest
import os
import re
import shutil
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest
import yaml

import graphrepair
from tests.docs.pages import ROOT, code_blocks

OAEI, SSSOM, OBO, PYTHON = (ROOT / "docs" / "guides" / f"{name}.md" for name in ("oaei", "sssom", "obo", "python"))
README, METHOD = ROOT / "README.md", ROOT / "docs" / "internals" / "method.md"
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def copy_of_example(page, tmp_path):
    name = re.search(r"`(examples/\w+)`", page.read_text(encoding="utf-8"))[1]
    return shutil.copytree(ROOT / name, tmp_path / "example")


def run(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = os.environ | {"PATH": path, "PYTHONUTF8": "1"}
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, encoding="utf-8")


def shell(command, folder):
    return run(["bash", "-e", "-o", "pipefail", "-c", command], folder)


def assert_shows(shown, printed):
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    assert doctest.OutputChecker().check_output(shown, printed, flags), f"shown:\n{shown}\nprinted:\n{printed}"


def commands(page):
    """Each with its output and its exit code."""
    steps = [step for kind, text in code_blocks(page) if kind == "console" for step in COMMAND.findall(text)]
    for (command, shown), (following, its_output) in pairwise([*steps, ("", "")]):
        if command != "echo $?":
            yield command, shown, int(its_output) if following == "echo $?" else 0


def assert_commands_do_as_shown(page, tmp_path):
    folder = copy_of_example(page, tmp_path)
    for command, shown, exit_code in commands(page):
        done = shell(command, folder)
        assert done.returncode == exit_code, f"{command}\n{done.stderr}"
        assert_shows(shown, done.stdout)


@pytest.mark.parametrize(
    "page", [pytest.param(OAEI, marks=pytest.mark.needs("java")), SSSOM, OBO, METHOD], ids=lambda page: page.stem
)
def test_commands_do_what_the_guide_shows(page, tmp_path):
    assert {kind for kind, _ in code_blocks(page)} - {"yaml", "makefile"} == {"console"}, "a block would not be run"
    assert_commands_do_as_shown(page, tmp_path)


@pytest.mark.parametrize("name", ["ontologies", "individuals", "audit"])
def test_commands_do_what_the_reference_shows(name, tmp_path):
    assert_commands_do_as_shown(ROOT / "docs" / "reference" / f"{name}.md", tmp_path)


def test_readme_shows_the_whole_output_of_its_command(tmp_path):
    ((command, shown, _),) = commands(README)
    done = shell(command, copy_of_example(README, tmp_path))
    assert (done.returncode, done.stdout, done.stderr) == (0, shown, "")


def test_python_prints_what_the_guide_shows(tmp_path):
    kinds, texts = zip(*code_blocks(PYTHON), strict=True)
    assert kinds == ("python", "text") * (len(kinds) // 2)
    done = run([sys.executable, "-c", "print(end='\\f')\n".join(texts[::2])], copy_of_example(PYTHON, tmp_path))
    assert done.returncode == 0, done.stderr
    for shown, printed in zip(texts[1::2], done.stdout.split("\f"), strict=True):
        assert_shows(shown, printed)


def test_python_guide_imports_only_public_names():
    code = ast.parse("".join(text for kind, text in code_blocks(PYTHON) if kind == "python"))
    ours = [node for node in ast.walk(code) if isinstance(node, ast.ImportFrom) and "graphrepair" in node.module]
    assert {node.module for node in ours} == {"graphrepair"}
    assert {alias.name for node in ours for alias in node.names} <= set(graphrepair.__all__)


def test_workflow_fails_with_a_comment_until_the_mappings_are_repaired(tmp_path):
    (workflow,) = (yaml.safe_load(text) for kind, text in code_blocks(SSSOM) if kind == "yaml")
    steps = {step.get("name"): step.get("run") for step in workflow["jobs"]["check"]["steps"]}
    folder = copy_of_example(SSSOM, tmp_path)
    comment = folder / re.search(r"--body-file (\S+)", steps["Comment"])[1]

    assert shell(steps["Check the mappings"], folder).returncode == 1
    assert "brain ventricle" in comment.read_text(encoding="utf-8")

    mappings, repaired = folder / "mouse-animal.sssom.tsv", folder / "repaired.sssom.tsv"
    graphrepair.repair([folder / "mouse.obo", folder / "animal.obo"], mappings, output=repaired, forbid_merges=True)
    repaired.replace(mappings)
    assert shell(steps["Check the mappings"], folder).returncode == 0
    assert "brain ventricle" not in comment.read_text(encoding="utf-8")


@pytest.mark.needs("make")
def test_makefile_rule_fails_only_on_a_new_conflict(tmp_path):
    (rules,) = (text for kind, text in code_blocks(OBO) if kind == "makefile")
    folder = copy_of_example(OBO, tmp_path)
    shutil.copy(folder / "taxa.obo", folder / "ncbitaxon.owl")
    kit = "SRC = anatomy.obo\nMIRRORDIR = .\nMAPPINGDIR = .\nREPORTDIR = reports\n$(REPORTDIR):\n\tmkdir $@\n"
    (folder / "Makefile").write_text(kit + rules)

    assert shell("make test", folder).returncode != 0  # there is no baseline yet
    assert shell("make mapping_baseline test", folder).returncode == 0
    with (folder / "fish.sssom.tsv").open("a") as rows:
        rows.write("FISH:04\tgill\tsemapv:crossSpeciesExactMatch\tANATOMY:03\tlung\tsemapv:LexicalMatching\n")
    assert shell("make test", folder).returncode != 0
    assert "gill" in (folder / "reports" / "mappings.md").read_text(encoding="utf-8").partition("Known")[0]
