"""The help is whole, and its examples work."""

import re
import shlex
import shutil
from functools import cache

import pytest
import typer
from typer.testing import CliRunner

from graphrepair.cli.app import COMMANDS, build

PAGES = ["", *COMMANDS, *(f"neo4j {name}" for name in ("start", "stop", "status", "open"))]
NEED_A_SERVER = ("load", "runs", "neo4j")


@cache
def help_of(page, width=78):
    """As in a terminal of 80 columns, of which two stay free."""
    done = CliRunner().invoke(build([]), [*page.split(), "--help"], prog_name="graphrepair", terminal_width=width)
    assert done.exit_code == 0
    return done.output


def examples_of(page):
    """The heading of a page's examples, and the arguments of each."""
    heading, block = re.search(r"^(Examples?\b.*):\n((?:  .*\n)+)", help_of(page), re.MULTILINE).groups()
    commands = [shlex.split(line) for line in block.replace("\\\n", "").splitlines()]
    assert {words[0] for words in commands} == {"graphrepair"}
    return heading, [words[1:] for words in commands]


def find(words):
    """The command that these words begin with, and the rest of them."""
    command, rest = typer.main.get_command(build([])), list(words)
    while rest and hasattr(command, "commands"):
        command = command.commands[rest.pop(0)]
    return command, rest


@pytest.mark.parametrize("page", PAGES)
def test_every_example_parses(page):
    for words in examples_of(page)[1]:
        assert " ".join(words).startswith(page)
        command, rest = find(words)
        command.make_context("graphrepair", rest)


@pytest.mark.parametrize("page", [page for page in PAGES if not page.startswith((*NEED_A_SERVER, "review"))])
def test_the_examples_run_on_the_files_that_they_name(page, cli, examples, tmp_path):
    heading, commands = examples_of(page)
    name = "conference" if page == "evaluate" else heading.partition("examples/")[2]
    folder = shutil.copytree(examples / name, tmp_path / name, ignore=shutil.ignore_patterns("out", ".*"))
    if page == "evaluate":  # no example has a reference, so these stand in for the user's files
        own = {"repaired.rdf": "alignment.rdf", "reference.rdf": "alignment.rdf"}
        for copy, original in (own | {"a.owl": "submissions.ttl", "b.owl": "venue.ttl"}).items():
            shutil.copy(folder / original, folder / copy)
    for words in commands:
        done = cli(*words, cwd=folder)
        assert (done.returncode, bool(done.stdout)) == (1 if words[0] == "check" else 0, True), done.stderr


@pytest.mark.parametrize("page", PAGES)
def test_a_page_fits_and_describes_every_option(page):
    text = help_of(page)
    assert max(map(len, text.splitlines())) <= 80
    assert not re.search(r"<\w+>", text), "an option has no metavar"
    for parameter in find(page.split())[0].params:
        assert parameter.help
        if parameter.param_type_name == "option":
            assert re.search(rf"^  (-\w, )?{max(parameter.opts, key=len)}( |$)", text, re.MULTILINE)


@pytest.mark.parametrize("width", [78, 50])
@pytest.mark.parametrize("page", ["", "neo4j"])
def test_no_summary_is_cut_off(page, width):
    listing = " ".join(help_of(page, width).partition("\nCommands:\n")[2].split())
    for name, command in find(page.split())[0].commands.items():
        summary = command.help.splitlines()[0]
        assert summary.endswith(".")
        assert f"{name} {summary}" in listing


def test_options_stand_under_headings():
    sections = dict(re.findall(r"^(\S.*):\n((?:  .*\n)+)", help_of("repair"), re.MULTILINE))
    homes = {
        "-a, --alignment": "Inputs",
        "--forbid-merges": "What counts as a conflict",
        "--strategy": "Choosing the repair",
        "--project": "Neo4j",
        "--merged": "Output",
    }
    assert [flag for flag, heading in homes.items() if f"\n  {flag} " not in "\n" + sections[heading]] == []


@pytest.mark.parametrize("name", ["principles", "weaken", "restore"])
def test_an_option_of_two_strategies_names_them(name):
    (option,) = (each for each in find(["repair"])[0].params if each.name == name)
    assert option.help.startswith("Only for the strategies principles and optimal.")
