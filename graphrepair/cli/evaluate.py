"""`graphrepair evaluate`."""

from typing import Annotated

import typer

from graphrepair.cli import options
from graphrepair.cli.help import Section
from graphrepair.cli.output import print_json, print_lines, print_warnings, progress
from graphrepair.errors import UsageError
from graphrepair.strategies import STRATEGIES


def command(
    context: typer.Context,
    alignments: Annotated[
        list[str], typer.Argument(metavar="ALIGNMENT...", help="The mappings to measure, in any format.")
    ],
    reference: Annotated[str, Section.INPUTS.option(metavar="FILE", help="The mappings that are known to be right.")],
    original: Annotated[
        str | None,
        Section.INPUTS.option(
            metavar="FILE", help="ALIGNMENT before its repair, to count the right and the wrong mappings that went."
        ),
    ] = None,
    predicate: options.Predicates = None,
    strategy: Annotated[
        list[str] | None,
        Section.STRATEGIES.option(
            metavar="NAME", help=f"Repair ALIGNMENT first, by {', '.join(STRATEGIES)} or all. Repeatable."
        ),
    ] = None,
    ontology: Annotated[
        list[str] | None,
        Section.STRATEGIES.option(metavar="FILE", help="An ontology that ALIGNMENT links. Repeatable."),
    ] = None,
    embedded: options.Embedded = False,
    xref: options.Xrefs = None,
    assume_classes: options.AssumeClasses = False,
    unify_prefix: options.UnifiedPrefixes = None,
    taxon: options.Taxa = None,
    as_json: options.JsonFlag = False,
    verbose: options.Verbose = False,
) -> None:
    """Measure precision, recall and F1 against a reference.

    Each alignment gets one row. Given the ontologies too, it repairs an alignment by several strategies and sets the
    results side by side.

    Examples, on files of your own:
      graphrepair evaluate repaired.rdf --reference reference.rdf --original alignment.rdf
      graphrepair evaluate alignment.rdf --reference reference.rdf --ontology a.owl --ontology b.owl --strategy all
    """
    from graphrepair.cli.evaluate_report import distinct_warnings, json_document, terminal_lines
    from graphrepair.evaluation import compare_strategies, evaluate_all
    from graphrepair.formats.alignments import parse_predicates

    predicates, conventions = parse_predicates(predicate or ()), options.conventions(context.params)
    if not ontology and (flags := [name.replace("_", "-") for name, value in conventions.items() if value]):
        raise UsageError(f"--{flags[0]} needs the ontologies. Give them with --ontology, and a --strategy.")
    with progress(verbose=verbose):
        if strategy or ontology:
            names = _strategies(strategy or [], ontology or [], original)
            results = [
                result
                for each in alignments
                for result in compare_strategies(
                    ontology or [], each, reference, names, predicates=predicates, **conventions
                )
            ]
        else:
            results = evaluate_all(alignments, reference, original=original, predicates=predicates)
    print_warnings(distinct_warnings(results))
    if as_json:
        print_json(json_document(results))
    else:
        print_lines(terminal_lines(results))


def _strategies(given: list[str], ontologies: list[str], original: str | None) -> list[str]:
    if not given or not ontologies:
        raise UsageError("--strategy and --ontology go together: a strategy repairs ALIGNMENT over those ontologies.")
    if original:
        raise UsageError("With --strategy, ALIGNMENT is the original. Leave --original out.")
    for name in given:
        if name not in (*STRATEGIES, "all"):
            raise UsageError(f"There is no strategy {name!r}. Choose from {', '.join(STRATEGIES)} or all.")
    return list(dict.fromkeys(each for name in given for each in (STRATEGIES if name == "all" else [name])))
