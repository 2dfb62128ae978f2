"""`graphrepair neo4j`: the local server, and Browser."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from graphrepair.cli import options
from graphrepair.cli.help import HelpfulCommand, HelpfulGroup, Section
from graphrepair.cli.output import print_either, print_warnings, progress
from graphrepair.errors import ServiceError, UsageError
from graphrepair.runtime.escape import printable

if TYPE_CHECKING:
    from graphrepair.store.local.server import ServerStatus

_HELP = """Run a local Neo4j server, and open Neo4j Browser.

Neo4j is optional. It keeps each run, and draws the conflicts as a graph.

Example:
  graphrepair neo4j start
"""
app = typer.Typer(cls=HelpfulGroup, no_args_is_help=True, rich_markup_mode=None, help=_HELP)

_PORT = "<port number>"  # the pinned release counts the words of a metavar, and this one had two
HomeOption = Annotated[
    Path | None,
    Section.SERVER.option(
        "--home",
        metavar="FOLDER",
        help="Where its data and password are. By default GRAPHREPAIR_NEO4J_HOME, or else your data folder.",
    ),
]


@app.command(cls=HelpfulCommand)
def start(
    home: HomeOption = None,
    bolt_port: Annotated[
        int | None,
        Section.SERVER.option(
            metavar=_PORT, min=0, max=65535, help="The port for queries. At first 7687, if it is free."
        ),
    ] = None,
    http_port: Annotated[
        int | None,
        Section.SERVER.option(
            metavar=_PORT, min=0, max=65535, help="The port of Browser. At first 7474, if it is free."
        ),
    ] = None,
    heap: Annotated[str | None, Section.SERVER.option(metavar="SIZE", help="Java's largest heap. At first 2g.")] = None,
    as_json: options.JsonFlag = False,
) -> None:
    """Start the local server, which --neo4j local then uses.

    It needs Java 17 or 21. The first start downloads Neo4j, which also needs Maven. The ports and the heap are
    remembered for the next start.

    Example:
      graphrepair neo4j start --heap 4g
    """
    from graphrepair.store.local.server import server_status, start_server

    if (bolt_port or http_port or heap) and server_status(home).running:
        print_warnings(["The server is running already, so its ports and heap stay. Stop it first to change them."])
    with progress():
        started = start_server(home, bolt_port=bolt_port, http_port=http_port, heap=heap)
    _print_status(started, as_json)


@app.command(cls=HelpfulCommand)
def stop(home: HomeOption = None, as_json: options.JsonFlag = False) -> None:
    """Stop the local server. Its data stays.

    Example:
      graphrepair neo4j stop
    """
    from graphrepair.store.local.server import stop_server

    with progress():
        stopped = stop_server(home)
    _print_status(stopped, as_json)


@app.command(cls=HelpfulCommand)
def status(home: HomeOption = None, as_json: options.JsonFlag = False) -> None:
    """Say whether the local server is running, and where.

    The exit code is 3 if it is not.

    Example:
      graphrepair neo4j status --json
    """
    from graphrepair.store.local.server import server_status

    found = server_status(home)
    _print_status(found, as_json)
    if not found.running:
        raise typer.Exit(ServiceError.exit_code)


@app.command("open", cls=HelpfulCommand)
def open_browser(
    neo4j: options.Server = "local",
    project: Annotated[
        str | None, Section.NEO4J.option(metavar="NAME", help="The project. By default the one used last.")
    ] = None,
    browser: Annotated[
        str | None, Section.NEO4J.option(metavar="URL", help="Browser's address, if not port 7474 of the server.")
    ] = None,
    conflict: Annotated[
        int | None, Section.VIEWS.option(metavar="N", min=1, help="Show the conflict with this number.")
    ] = None,
    why: Annotated[
        str | None, Section.VIEWS.option(metavar="NAME", help="Show why this class is unsatisfiable.")
    ] = None,
    removed: Annotated[bool, Section.VIEWS.option("--removed", help="Show what the latest repair removed.")] = False,
    changes: Annotated[
        bool, Section.VIEWS.option("--changes", help="Show the new and the vanished conflicts.")
    ] = False,
    faults: Annotated[
        bool, Section.VIEWS.option("--faults", help="List the ontologies' own faults by cause, with what to change.")
    ] = False,
    removed_axioms: Annotated[
        bool, Section.VIEWS.option("--removed-axioms", help="List the axioms that the latest repair removed.")
    ] = False,
    inconsistencies: Annotated[
        bool,
        Section.VIEWS.option("--inconsistencies", help="List the conflicts that leave no model, with their facts."),
    ] = False,
    doubtful: Annotated[
        bool, Section.VIEWS.option("--doubtful", help="Show the mappings that the latest audit doubts most.")
    ] = False,
    save: Annotated[
        Path | None,
        Section.OUTPUT.option(
            metavar="FOLDER", help="In place of a link, write a style sheet and queries to drop on Browser."
        ),
    ] = None,
    launch: Annotated[bool, Section.OUTPUT.option(help="Open the link in your web browser.")] = True,
    as_json: options.JsonFlag = False,
) -> None:
    """Show the latest run's conflicts in Neo4j Browser.

    It prints a link that holds the query, and opens it.

    Examples:
      graphrepair neo4j open
      graphrepair neo4j open --project conference --why Reviewer
    """
    import webbrowser

    from graphrepair.store import report, views

    chosen = {"conflict": conflict, "why": why, "removed": removed, "changes": changes}
    chosen |= {"faults": faults, "removed_axioms": removed_axioms, "inconsistencies": inconsistencies}
    chosen |= {"doubtful": doubtful}
    view, *others = [name for name, value in chosen.items() if value] or ["conflicts"]
    if others:
        raise UsageError(
            "Give only one of --conflict, --why, --removed, --changes, --faults, --removed-axioms, "
            "--inconsistencies and --doubtful."
        )
    project = views.choose_project(neo4j, project)
    if save is not None:
        print_either(*report.saved_views(project, save, views.save_views(save, project)), as_json=as_json)
        return
    url = views.browser_link(neo4j, browser, view, project=project, conflict=conflict or 1, entity=why or "")
    print_either(*report.link(project, url), as_json=as_json)
    if not as_json:
        typer.echo(printable(views.login_hint(neo4j)), err=True)
        if launch:
            webbrowser.open(url)


def _print_status(server: "ServerStatus", as_json: bool) -> None:
    from graphrepair.store.local.report import json_document, terminal_lines

    print_either(json_document(server), terminal_lines(server), as_json=as_json)
