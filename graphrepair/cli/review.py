"""`graphrepair review`."""

import signal
from typing import Annotated, cast

import typer

from graphrepair.cli import main_job, options
from graphrepair.cli.help import Section
from graphrepair.cli.output import print_lines, print_text, print_warnings
from graphrepair.report.lines import Line, Style

_DECISIONS = "Write each decision here, as SSSOM. What the file holds already stays, and the review goes on from it."
_OUTPUT = "Write the repaired alignment after each decision, as 'repair' does."
_PORT = "Listen on this port of 127.0.0.1. By default any free one."
_LAUNCH = "Open the link in a browser."


def command(
    context: typer.Context,
    decisions: Annotated[str, Section.INPUTS.option(metavar="FILE", help=_DECISIONS)],
    ontologies: options.Ontologies = None,
    alignments: options.Alignments = None,
    predicates: options.Predicates = None,
    fetch_imports: options.FetchImports = False,
    embedded: options.Embedded = False,
    xref: options.Xrefs = None,
    assume_classes: options.AssumeClasses = False,
    unify_prefix: options.UnifiedPrefixes = None,
    taxon: options.Taxa = None,
    logic: options.Logic = "owl",
    individuals: options.Individuals = False,
    forbid_merges: options.ForbidMerges = False,
    forbid_merges_in: options.ForbidMergesIn = None,
    conservative: options.Conservative = False,
    keep_subsumptions: options.KeepSubsumptions = False,
    port: Annotated[int, Section.SERVER.option(metavar="N", help=_PORT, show_default=False)] = 0,
    launch: Annotated[bool, Section.SERVER.option(help=_LAUNCH)] = True,
    output: Annotated[list[str] | None, Section.OUTPUT.option("--output", "-o", metavar="FILE", help=_OUTPUT)] = None,
    timeout: options.Timeout = None,
    verbose: options.Verbose = False,
) -> None:
    """Settle the conflicts one by one, on a live page.

    It prints a link and opens it. Keep, reject or weaken a mapping there, and the repair is solved again. The page
    asks the most useful question next, and says when no further answer can change the repair. Ctrl-C ends it.

    Examples, on the files in examples/conference:
      graphrepair review submissions.ttl venue.ttl -a alignment.rdf --decisions decisions.sssom.tsv -o repaired.rdf
    """
    from graphrepair.report.verdict import verdict
    from graphrepair.reviewing.job import ReviewOptions, hold, prepare
    from graphrepair.reviewing.server import listen
    from graphrepair.syntax.wording import counted

    def tell(link: str) -> None:
        print_text(link)
        print_warnings(session.warnings)
        print_lines([Line(f"Each decision is saved in {decisions} at once. Ctrl-C ends the review.", Style.FAINT)])

    with listen(port) as listener:
        with main_job.running(context.params) as sources:
            shared = cast(
                ReviewOptions, main_job.input_options(context.params) | main_job.conflict_options(context.params)
            )
            session, page = prepare(sources, alignments, decisions, output, keep_subsumptions, shared)
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        result = hold(session, page, listener, tell, launch=launch, verbose=verbose)
    decided = counted(len(session.standing.answers), "mapping is", "mappings are")
    written = f"Wrote {', '.join(output)}" if output else f"To apply them, run repair with --decisions {decisions}."
    print_lines(["", f"{verdict(result).headline}.", f"{decided} decided in {decisions}.", written])
    main_job.exit_for(result)
