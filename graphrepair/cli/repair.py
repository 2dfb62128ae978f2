"""`graphrepair repair`."""

from typing import Annotated

import typer

from graphrepair.cli import main_job, options
from graphrepair.cli.help import Section
from graphrepair.cli.output import print_lines
from graphrepair.strategies import DEFAULT_STRATEGY, STRATEGIES

_STRATEGY = (
    f"How to choose what goes: {', '.join(STRATEGIES)}. The default removes the mappings with the least similar names "
    "and the lowest confidence."
)
_PRINCIPLES = (
    "Only for the strategies principles and optimal. Remove first what is in the most conflicts (p1), has the fewest "
    "common closures (p2; see --restore), or has the lowest confidence (p3). Give any of them, in any order: a later "
    "one breaks ties. By default all three."
)
_WEAKEN = (
    "Only for the strategies principles and optimal. If one direction of an equivalence must go, keep the other. "
    "It shows as on, but does nothing for the default strategy and the rest, which take --keep-subsumptions. "
    "Under any strategy, --no-weaken also removes an equivalence of which --decisions rejects one direction."
)
_RESTORE = (
    "Only for the strategies principles and optimal. Add the common closures of what is removed: the subsumptions "
    "that two conflicting mappings agree on."
)
_DROP_BELOW = (
    "First remove the mappings to which audit gives a probability under P, such as 0.2. Some right ones go with them."
)
_MEND = (
    "This ontology, by name or file, must end coherent too, and its axioms may go in place of mappings. "
    "-a is then optional. Repeatable."
)
_REMOVED_AXIOMS = "Write the axioms that --mend removes, for 'robot unmerge'."
_OUTPUT = (
    "Write the repaired alignment, in the format of the extension. With several alignments, give one file for all, "
    "one for each, or a folder."
)
_DEMOTE = (
    "Keep each removed row in the SSSOM output under this predicate, such as skos:closeMatch, with the reason in its "
    "comment."
)
_REMOVED = "Write the removed mappings with their reasons, as SSSOM Not rows that --decisions can read."
_MERGED = (
    "Write the ontologies and the repaired mappings as one ontology, for Protégé or ROBOT. It is their plain union, "
    "unlike that of 'graphrepair merge'."
)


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
    strategy: Annotated[str, Section.REPAIR.option(metavar="NAME", help=_STRATEGY)] = DEFAULT_STRATEGY,
    keep_subsumptions: options.KeepSubsumptions = False,
    principles: Annotated[str | None, Section.REPAIR.option(metavar="p1,p2,p3", help=_PRINCIPLES)] = None,
    weaken: Annotated[bool, Section.REPAIR.option(help=_WEAKEN)] = True,
    restore: Annotated[bool, Section.REPAIR.option(help=_RESTORE)] = True,
    drop_below: Annotated[float | None, Section.REPAIR.option(metavar="P", help=_DROP_BELOW)] = None,
    mend: Annotated[list[str] | None, Section.REPAIR.option(metavar="ONTOLOGY", help=_MEND)] = None,
    verify: options.Verify = False,
    reasoner: options.Reasoner = "hermit",
    strict: options.Strict = False,
    neo4j: options.Neo4j = None,
    project: options.Project = None,
    output: Annotated[list[str] | None, Section.OUTPUT.option("--output", "-o", metavar="FILE", help=_OUTPUT)] = None,
    demote: Annotated[str | None, Section.OUTPUT.option(metavar="CURIE", help=_DEMOTE)] = None,
    removed: Annotated[str | None, Section.OUTPUT.option(metavar="FILE", help=_REMOVED)] = None,
    removed_axioms: Annotated[str | None, Section.OUTPUT.option(metavar="FILE", help=_REMOVED_AXIOMS)] = None,
    merged: Annotated[str | None, Section.OUTPUT.option(metavar="FILE", help=_MERGED)] = None,
    report: options.Reports = None,
    mipps: options.MippsFlag = False,
    everything: options.AllFlag = False,
    as_json: options.JsonFlag = False,
    timeout: options.Timeout = None,
    verbose: options.Verbose = False,
) -> None:
    """Remove as little as possible to make an alignment coherent.

    Mappings are removed until none makes a class or property unsatisfiable, and each removal is explained. With
    --mend, axioms of an ontology may go too. The input files always stay as they are.

    Examples, on the files in examples/conference:
      graphrepair repair submissions.ttl venue.ttl -a alignment.rdf -o repaired.rdf --report report.html
      graphrepair repair submissions.ttl venue.ttl -a alignment.rdf --strategy optimal -o repaired.sssom.tsv
    """
    with main_job.running(context.params) as sources:
        from graphrepair.pipeline import repair

        shared = main_job.library_options(context.params)
        result = repair(
            sources,
            alignments,
            output=output,
            strategy=strategy,
            principles=principles,
            weaken=weaken,
            restore=restore,
            keep_subsumptions=keep_subsumptions,
            mipps=mipps,
            report=report,
            removed=removed,
            merged=merged,
            demote=demote,
            drop_below=drop_below,
            mend=mend,
            removed_axioms=removed_axioms,
            **shared,
        )
    main_job.print_result(result, as_json=as_json, everything=everything)
    if not as_json:
        written = [path for path in (*(output or ()), removed, removed_axioms, merged, *(report or ())) if path]
        flag = "-o" if result.has_alignment else "--removed-axioms"
        print_lines([f"Wrote {', '.join(written)}" if written else f"No file was written; {flag} names one."])
    main_job.exit_for(result)
