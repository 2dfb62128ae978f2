"""The layout of `--help`: a command's description, its examples, and its options in named groups."""

import re
from collections import defaultdict
from enum import StrEnum
from typing import TYPE_CHECKING, Any

import typer
from typer.core import TyperCommand, TyperGroup

if TYPE_CHECKING:
    from typer._click import Command, Context, HelpFormatter

# A longer flag has its text on the next line.
_WIDEST_FLAG = 26


class Section(StrEnum):
    """The headings of the help, in their order."""

    ARGUMENTS = "Arguments"
    INPUTS = "Inputs"
    OBO = "Conventions of OBO and SSSOM"
    CONFLICTS = "What counts as a conflict"
    REPAIR = "Choosing the repair"
    STRATEGIES = "Comparing strategies"
    MERGE = "Constraints and queries"
    LEARNING = "Learning rules"
    THRESHOLDS = "Which rules are kept"
    ENDPOINTS = "SPARQL endpoints"
    VERIFICATION = "Verification"
    NEO4J = "Neo4j"
    SERVER = "The server"
    ACTIONS = "In place of listing, one of"
    VIEWS = "In place of all conflicts, one of"
    OUTPUT = "Output"
    GENERAL = "General"

    def option(self, *flags: str, **settings: Any) -> Any:
        """Return a `typer.Option` that is listed under this heading."""
        return typer.Option(*flags, rich_help_panel=self.value, **settings)


class HelpfulCommand(TyperCommand):
    """A command whose docstring is a summary, a description, and a last paragraph of examples, one on each line."""

    def get_short_help_str(self, limit: int = 0) -> str:
        return _summary(self)

    def format_help_text(self, ctx: "Context", formatter: "HelpFormatter") -> None:
        _write_description(self, formatter)

    def format_options(self, ctx: "Context", formatter: "HelpFormatter") -> None:
        _write_options(self, ctx, formatter)


class HelpfulGroup(TyperGroup):
    """A group of commands, with a docstring like that of a `HelpfulCommand`."""

    def get_short_help_str(self, limit: int = 0) -> str:
        return _summary(self)

    def format_help_text(self, ctx: "Context", formatter: "HelpFormatter") -> None:
        _write_description(self, formatter)


def _summary(command: "Command") -> str:
    """Return the first line whole. A list of commands then wraps it where typer would cut it off."""
    return (command.help or "").partition("\n")[0]


def _write_description(command: "Command", formatter: "HelpFormatter") -> None:
    description, _, examples = (command.help or "").rpartition("\n\n")
    heading, *commands = examples.split("\n")
    formatter.write_paragraph()
    with formatter.indentation():
        formatter.write_text(description)
    with formatter.section(heading.removesuffix(":")):
        for each in commands:
            formatter.write(" \\\n".join(_folded(each.strip(), formatter.width)) + "\n")


def _folded(command: str, width: int) -> list[str]:
    """Break a command line before its flags, so that it fits and can still be pasted."""
    first, *options = re.split(r" (?=-)", command)
    lines = [f"  {first}"]
    for option in options:
        if len(f"{lines[-1]} {option} \\") <= width:
            lines[-1] += f" {option}"
        else:
            lines.append(f"      {option}")
    return lines


def _write_options(command: "Command", context: "Context", formatter: "HelpFormatter") -> None:
    sections = defaultdict(list)
    for parameter in command.get_params(context):
        if row := parameter.get_help_record(context):
            usual = Section.ARGUMENTS if parameter.param_type_name == "argument" else Section.GENERAL
            sections[getattr(parameter, "rich_help_panel", None) or usual].append(row)
    width = max(len(flag) for rows in sections.values() for flag, _ in rows if len(flag) <= _WIDEST_FLAG)
    for section in Section:
        if rows := sections.get(section):
            with formatter.section(section):
                formatter.write_dl([(flag.ljust(width), text) for flag, text in rows], col_max=width)
