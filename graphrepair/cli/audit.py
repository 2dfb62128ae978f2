"""`graphrepair audit`."""

from typing import Annotated

import typer

from graphrepair.cli import main_job, options
from graphrepair.cli.help import Section
from graphrepair.cli.output import print_json, print_lines, print_warnings

_TOP = "List this many mappings in the terminal and in Markdown. The other outputs have every one."
_OUTPUT = "Write the mappings as SSSOM, with their probabilities and reasons in further columns."


def command(
    context: typer.Context,
    ontologies: options.Ontologies = None,
    alignments: options.Alignments = None,
    predicates: options.Predicates = None,
    decisions: options.Decisions = None,
    fetch_imports: options.FetchImports = False,
    embedded: options.Embedded = False,
    xref: options.Xrefs = None,
    assume_classes: options.AssumeClasses = False,
    unify_prefix: options.UnifiedPrefixes = None,
    taxon: options.Taxa = None,
    logic: options.Logic = "owl",
    individuals: options.Individuals = False,
    strict: options.Strict = False,
    neo4j: options.Neo4j = None,
    project: options.Project = None,
    top: Annotated[int | None, Section.OUTPUT.option(metavar="N", min=1, help=_TOP)] = None,
    output: Annotated[str | None, Section.OUTPUT.option("--output", "-o", metavar="FILE", help=_OUTPUT)] = None,
    report: options.Reports = None,
    as_json: options.JsonFlag = False,
    timeout: options.Timeout = None,
    verbose: options.Verbose = False,
) -> None:
    """List the mappings that are most likely wrong, with the reasons.

    Most wrong mappings cause no conflict. This weighs each by its names, its neighbours, its rivals and the
    subsumptions that it brings about, and gives the probability that it is right. It changes nothing.

    Examples, on the files in examples/conference:
      graphrepair audit submissions.ttl venue.ttl -a alignment.rdf --top 3
      graphrepair audit submissions.ttl venue.ttl -a alignment.rdf -o audit.sssom.tsv --report audit.html
    """
    with main_job.running(context.params) as sources:
        from graphrepair.pipeline import audit

        shared = main_job.reading_options(context.params)
        result = audit(sources, alignments, top=top, output=output, report=report, **shared)
    print_warnings(result.warnings)
    if as_json:
        from graphrepair.report.json_report import to_json

        print_json(to_json(result))
    else:
        from graphrepair.report.audit import terminal_lines

        written = [path for path in (output, *(report or ())) if path]
        print_lines([*terminal_lines(result, top), *[f"Wrote {', '.join(written)}"] * bool(written)])
    main_job.exit_for(result.findings)
