"""`graphrepair check`."""

from typing import Annotated

import typer

from graphrepair.cli import main_job, options
from graphrepair.cli.help import Section

Baseline = Annotated[
    str | None,
    Section.CONFLICTS.option(
        metavar="FILE.json",
        help="Exit with 1 only for conflicts that this earlier JSON result of check or repair does not have.",
    ),
]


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
    forbid_merges: options.ForbidMerges = False,
    forbid_merges_in: options.ForbidMergesIn = None,
    conservative: options.Conservative = False,
    baseline: Baseline = None,
    verify: options.Verify = False,
    reasoner: options.Reasoner = "hermit",
    strict: options.Strict = False,
    neo4j: options.Neo4j = None,
    project: options.Project = None,
    report: options.Reports = None,
    mipps: options.MippsFlag = False,
    everything: options.AllFlag = False,
    as_json: options.JsonFlag = False,
    timeout: options.Timeout = None,
    verbose: options.Verbose = False,
) -> None:
    """Find the conflicts in an alignment, or in ontologies by themselves.

    A conflict is a minimal set of mappings that makes a class or property unsatisfiable: unable to have any instance.
    The exit code is 1 if there is one, and 0 if the alignment is coherent. With --baseline, only a new one counts.
    Without -a, the ontologies are checked alone, and the exit code is 1 if anything in them is unsatisfiable.

    Examples, on the files in examples/conference:
      graphrepair check submissions.ttl venue.ttl -a alignment.rdf
      graphrepair check submissions.ttl venue.ttl -a alignment.rdf --forbid-merges --report report.html
    """
    with main_job.running(context.params) as sources:
        from graphrepair.pipeline import check

        shared = main_job.library_options(context.params)
        result = check(sources, alignments, mipps=mipps, baseline=baseline, report=report, **shared)
    main_job.print_result(result, as_json=as_json, everything=everything)
    main_job.exit_for(result, is_check=True)
