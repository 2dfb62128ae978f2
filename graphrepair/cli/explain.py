"""`graphrepair explain`."""

from typing import Annotated

import typer

from graphrepair.cli import main_job, options
from graphrepair.cli.help import Section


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
    entity: Annotated[
        str | None,
        Section.INPUTS.option(
            metavar="NAME", help="The class or property to explain: its label, local name, CURIE or IRI."
        ),
    ] = None,
    logic: options.Logic = "owl",
    individuals: options.Individuals = False,
    forbid_merges: options.ForbidMerges = False,
    forbid_merges_in: options.ForbidMergesIn = None,
    conservative: options.Conservative = False,
    verify: options.Verify = False,
    reasoner: options.Reasoner = "hermit",
    strict: options.Strict = False,
    neo4j: options.Neo4j = None,
    project: options.Project = None,
    report: options.Reports = None,
    as_json: options.JsonFlag = False,
    timeout: options.Timeout = None,
    verbose: options.Verbose = False,
) -> None:
    """Say why a class or property is unsatisfiable.

    It shows the mappings and axioms that leave the entity unable to have any instance. Without --entity, it explains
    every conflict. Without -a, it explains the ontologies alone, and exits with 1 as check would.

    Example, on the files in examples/conference:
      graphrepair explain submissions.ttl venue.ttl -a alignment.rdf --entity Reviewer
    """
    with main_job.running(context.params) as sources:
        from graphrepair.pipeline import explain

        shared = main_job.library_options(context.params)
        result = explain(sources, alignments, entity=entity, report=report, **shared)
    main_job.print_result(result, as_json=as_json, everything=True)
    main_job.exit_for(result, is_check=not result.has_alignment)
