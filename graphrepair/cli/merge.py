"""`graphrepair merge`."""

from typing import Annotated

import typer

from graphrepair.cli import options
from graphrepair.cli.help import Section
from graphrepair.cli.output import print_json, print_lines, print_warnings, progress


def command(
    context: typer.Context,
    ontologies: Annotated[list[str], typer.Argument(metavar="ONTOLOGY...", help="The files or URLs to merge.")],
    alignment: Annotated[
        list[str] | None,
        Section.INPUTS.option(
            "--alignment", "-a", metavar="FILE", help="Mappings that say which terms are the same. Repeatable."
        ),
    ] = None,
    predicate: options.Predicates = None,
    fetch_imports: options.FetchImports = False,
    embedded: options.Embedded = False,
    xref: options.Xrefs = None,
    assume_classes: options.AssumeClasses = False,
    unify_prefix: options.UnifiedPrefixes = None,
    taxon: options.Taxa = None,
    must_entail: Annotated[
        str | None, Section.MERGE.option(metavar="FILE", help="Class and property axioms that the merge must entail.")
    ] = None,
    must_allow: Annotated[
        str | None,
        Section.MERGE.option(metavar="FILE", help="Facts about individuals that the merge must be consistent with."),
    ] = None,
    ask: Annotated[
        list[str] | None,
        Section.MERGE.option(
            metavar="AXIOM", help="Ask whether the merge entails this axiom, in Manchester syntax. Repeatable."
        ),
    ] = None,
    output: Annotated[
        str | None,
        Section.OUTPUT.option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write the merge as a coherent ontology, in the syntax of the extension.",
        ),
    ] = None,
    qdimacs: Annotated[
        str | None,
        Section.OUTPUT.option(
            metavar="FILE", help="Write a quantified Boolean formula that is true if the one --ask is entailed."
        ),
    ] = None,
    as_json: options.JsonFlag = False,
    timeout: options.Timeout = None,
    verbose: options.Verbose = False,
) -> None:
    """Merge ontologies that disagree, and query the result.

    Where they contradict each other, their axioms give way, and no ontology is favoured. The mappings are trusted. To
    trust the ontologies and remove mappings, use 'graphrepair repair --merged'.

    Examples, on the files in examples/birds:
      graphrepair merge guide.ttl zoo.ttl -a same.sssom.tsv --must-entail certain.ttl -o merged.ttl
      graphrepair merge guide.ttl zoo.ttl -a same.sssom.tsv --ask "Penguin SubClassOf Bird"
    """
    from graphrepair.formats.alignments import parse_predicates
    from graphrepair.merging import merge
    from graphrepair.merging.report import json_document, terminal_lines

    with progress(verbose=verbose):
        result = merge(
            ontologies,
            alignment or None,
            must_entail=must_entail,
            must_allow=must_allow,
            ask=ask or (),
            output=output,
            qdimacs=qdimacs,
            predicates=parse_predicates(predicate or []),
            fetch_imports=fetch_imports,
            timeout=timeout,
            **options.conventions(context.params),
        )
    print_warnings(result.warnings)
    if as_json:
        print_json(json_document(result))
    else:
        print_lines([*terminal_lines(result), *(f"Wrote {path}." for path in (output, qdimacs) if path)])
