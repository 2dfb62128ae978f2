"""`graphrepair load`."""

from typing import Annotated

import typer

from graphrepair.cli import options
from graphrepair.cli.help import Section
from graphrepair.cli.output import print_either, print_warnings, progress


def command(
    context: typer.Context,
    neo4j: options.Server,
    project: Annotated[str, Section.NEO4J.option(metavar="NAME", help="The name to store the graph under.")],
    ontologies: options.Ontologies = None,
    alignments: options.Alignments = None,
    predicates: options.Predicates = None,
    fetch_imports: options.FetchImports = False,
    individuals: Annotated[
        bool,
        Section.INPUTS.option(
            "--individuals", help="Count mappings between individuals as usable. They are stored in any case."
        ),
    ] = False,
    embedded: options.Embedded = False,
    xref: options.Xrefs = None,
    assume_classes: options.AssumeClasses = False,
    unify_prefix: options.UnifiedPrefixes = None,
    taxon: options.Taxa = None,
    as_json: options.JsonFlag = False,
    timeout: options.Timeout = None,
    verbose: options.Verbose = False,
) -> None:
    """Store ontologies and alignments as a graph in Neo4j.

    After that, check, repair and explain need only the server and the project. Loading again writes only what differs.

    Example, on the files in examples/conference:
      graphrepair load submissions.ttl venue.ttl -a alignment.rdf --neo4j local --project conference
    """
    from graphrepair.formats.alignments import parse_predicates
    from graphrepair.store import report
    from graphrepair.store.load import load

    meanings = parse_predicates(predicates) if predicates else None
    with progress(verbose=verbose):
        result = load(
            ontologies,
            alignments,
            neo4j=neo4j,
            project=project,
            predicates=meanings,
            fetch_imports=fetch_imports,
            individuals=individuals,
            timeout=timeout,
            **options.conventions(context.params),
        )
    print_warnings(result.warnings)
    print_either(*report.loaded(result), as_json=as_json)
