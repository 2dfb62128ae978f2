"""The commands as one program. Each is the function `command`, or the group `app`, of the module with its name."""

import importlib
from collections.abc import Sequence
from typing import Annotated

import typer

from graphrepair import __version__

COMMANDS = ("check", "repair", "explain", "evaluate", "load", "runs", "watch", "neo4j", "debug-data", "merge", "learn")


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"graphrepair {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Find, explain and repair the conflicts in ontology alignments."""


def build(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(_root)
    # Start-up is most of a small repair, so only the command that was asked for is imported.
    for name in arguments[:1] if arguments and arguments[0] in COMMANDS else COMMANDS:
        module = importlib.import_module(f"{__package__}.{name.replace('-', '_')}")
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        else:
            app.command(name)(module.command)
    return app


def run(arguments: Sequence[str]) -> None:
    build(arguments)(args=list(map(_spelled_out, arguments)), prog_name="graphrepair")


def _spelled_out(argument: str) -> str:
    """A flag of typer's cannot have an optional value, so --forbid-merges=NAME is an option of its own."""
    return argument.replace("=", "-in=", 1) if argument.startswith("--forbid-merges=") else argument
