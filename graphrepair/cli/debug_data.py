"""`graphrepair debug-data`."""

from typing import Annotated

import typer

from graphrepair.cli import options
from graphrepair.cli.help import Section
from graphrepair.cli.output import print_json, print_text, print_warnings, progress


def command(
    context: typer.Context,
    schemas: Annotated[list[str], typer.Argument(metavar="SCHEMA...", help="The ontologies that the data uses.")],
    source: Annotated[
        list[str],
        Section.INPUTS.option(
            "--source", metavar="[NAME=]FILE_OR_URL", help="The data: an RDF file or a SPARQL endpoint. Repeatable."
        ),
    ],
    alignment: Annotated[
        list[str] | None,
        Section.INPUTS.option("--alignment", "-a", metavar="FILE", help="Mappings between the schemas. Repeatable."),
    ] = None,
    embedded: options.Embedded = False,
    xref: options.Xrefs = None,
    assume_classes: options.AssumeClasses = False,
    unify_prefix: options.UnifiedPrefixes = None,
    taxon: options.Taxa = None,
    tolerance: Annotated[
        list[str] | None,
        Section.CONFLICTS.option(
            metavar="[PROPERTY=]AMOUNT",
            help="Let two numbers agree within a difference (0.05) or a share (1%). Repeatable.",
        ),
    ] = None,
    prefer: Annotated[
        list[str] | None,
        Section.REPAIR.option(metavar="NAME,...", help="Sources that win every clash with another, the best first."),
    ] = None,
    request_timeout: Annotated[
        float, Section.ENDPOINTS.option(metavar="SECONDS", help="The limit for one request.")
    ] = 60.0,
    retries: Annotated[
        int, Section.ENDPOINTS.option(metavar="N", help="How often to repeat a request that failed.")
    ] = 2,
    page_size: Annotated[int, Section.ENDPOINTS.option(metavar="N", help="How many rows to ask for at once.")] = 10_000,
    output: Annotated[
        str | None,
        Section.OUTPUT.option(
            "--output", "-o", metavar="FOLDER", help="Write the clashes, update scripts and cleaned copies here."
        ),
    ] = None,
    memory: Annotated[
        int, Section.GENERAL.option(metavar="MIB", help="Memory for the joins. The rest goes to disk.")
    ] = 2048,
    as_json: options.JsonFlag = False,
    timeout: options.Timeout = None,
    verbose: options.Verbose = False,
) -> None:
    """Find the data that clashes within and across RDF sources.

    A clash is one fact or two that the schema rules out, such as one thing in two disjoint classes. It proposes which
    facts to remove, and never changes a source.

    Example, on the files in examples/library:
      graphrepair debug-data schema.ttl --source catalogue.ttl --source archive.ttl --source slides.ttl -o plan
    """
    from graphrepair.federation import debug_data
    from graphrepair.federation.report import json_document
    from graphrepair.federation.sources import parse_sources
    from graphrepair.federation.summary import summary

    with progress(verbose=verbose):
        result = debug_data(
            schemas,
            parse_sources(source),
            alignment=alignment or None,
            output=output,
            prefer=prefer or (),
            tolerance=tolerance or (),
            timeout=timeout,
            request_timeout=request_timeout,
            retries=retries,
            page_size=page_size,
            memory=memory,
            on_warning=lambda warning: print_warnings([warning]),
            **options.conventions(context.params),
        )
    if as_json:
        print_json(json_document(result))
    else:
        print_text(summary(result))
