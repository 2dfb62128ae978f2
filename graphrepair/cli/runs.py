"""`graphrepair runs`."""

from typing import Annotated

from graphrepair.cli import options
from graphrepair.cli.help import Section
from graphrepair.cli.output import print_either, print_warnings, progress
from graphrepair.errors import UsageError


def command(
    neo4j: options.Server,
    project: Annotated[
        str | None, Section.NEO4J.option(metavar="NAME", help="The project. Without it, all projects are listed.")
    ] = None,
    diff: Annotated[
        tuple[int, int] | None,
        Section.ACTIONS.option(metavar="N N", help="Show what changed between the runs with these numbers."),
    ] = None,
    changes: Annotated[
        bool, Section.ACTIONS.option("--changes", help="Show what changed between the last two runs.")
    ] = False,
    export: Annotated[
        str | None, Section.ACTIONS.option("--export", "-o", metavar="FILE", help="Write the alignment of a run.")
    ] = None,
    reports: Annotated[
        list[str] | None,
        Section.ACTIONS.option("--report", metavar="FILE", help="Write the report of a run: .html, .md or .json."),
    ] = None,
    drop: Annotated[
        bool,
        Section.ACTIONS.option(
            "--drop",
            help="Delete the whole project from Neo4j: its graph, its stored inputs and all its runs. It does not ask "
            "first, and cannot be undone.",
        ),
    ] = False,
    run: Annotated[
        int | None, Section.OUTPUT.option(metavar="N", help="The run for --export or --report. By default the latest.")
    ] = None,
    as_json: options.JsonFlag = False,
) -> None:
    """List, compare or export runs in Neo4j, or delete a project.

    Each check or repair on Neo4j is stored in its project as a numbered run.

    Examples:
      graphrepair runs --neo4j local --project conference
      graphrepair runs --neo4j local --project conference --diff 1 2
      graphrepair runs --neo4j local --project conference --export first.rdf --run 1
      graphrepair runs --neo4j local --project conference --report latest.html
    """
    from graphrepair.store import report, runs

    asked = sum((diff is not None, changes, export is not None, bool(reports), drop))
    if asked > 1:
        raise UsageError("Give only one of --diff, --changes, --export, --report and --drop.")
    if run is not None and export is None and not reports:
        raise UsageError("--run names the run to write, so it needs --export FILE or --report FILE.")
    if asked and project is None:
        raise UsageError("Name the project with --project.")
    with progress():
        if project is None:
            answer = report.projects(runs.list_projects(neo4j))
        elif diff is not None or changes:
            answer = report.difference(project, runs.diff_runs(neo4j, project, *diff or ()))
        elif export is not None:
            warnings = runs.export_run(neo4j, project, export, run)
            print_warnings(warnings)
            answer = report.exported(project, export, warnings)
        elif reports:
            runs.report_run(neo4j, project, reports, run)
            answer = report.reported(project, reports)
        elif drop:
            answer = report.dropped(project, runs.drop_project(neo4j, project))
        else:
            answer = report.history(project, runs.list_runs(neo4j, project))
    print_either(*answer, as_json=as_json)
