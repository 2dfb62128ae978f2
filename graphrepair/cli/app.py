"""The commands as one program. Each is the function `command`, or the group `app`, of the module with its name."""

import importlib
from collections.abc import Sequence
from typing import Annotated

import typer

from graphrepair import __version__
from graphrepair.cli.help import HelpfulCommand, HelpfulGroup

COMMANDS = (
    "check",
    "repair",
    "explain",
    "audit",
    "review",
    "evaluate",
    "load",
    "runs",
    "watch",
    "neo4j",
    "debug-data",
    "merge",
    "learn",
)


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"graphrepair {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Find, explain and repair the conflicts in ontology alignments.

    A few wrong mappings between two ontologies can make classes unsatisfiable. Start with check, repair and explain.
    Add --help to a command to see its options.

    Examples, on the files in examples/conference:
      graphrepair check submissions.ttl venue.ttl -a alignment.rdf
      graphrepair repair submissions.ttl venue.ttl -a alignment.rdf -o repaired.rdf
    """


def build(arguments: Sequence[str]) -> typer.Typer:
    """Return the program. Start-up is most of a small repair, so it has only the command that was asked for, if any."""
    asked = [name for name in arguments[:1] if name in COMMANDS]
    app = typer.Typer(
        cls=HelpfulGroup,
        add_completion=not asked,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_root)
    for name in asked or COMMANDS:
        module = importlib.import_module(f"{__package__}.{name.replace('-', '_')}")
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        else:
            app.command(name, cls=HelpfulCommand)(module.command)
    return app


def run(arguments: Sequence[str]) -> None:
    build(arguments)(args=list(map(_spelled_out, arguments)), prog_name="graphrepair")


def _spelled_out(argument: str) -> str:
    """Rewrite --forbid-merges=NAME as --forbid-merges-in=NAME, since a flag of typer's takes no optional value."""
    return argument.replace("=", "-in=", 1) if argument.startswith("--forbid-merges=") else argument
