"""How check, repair, explain, audit and review start their job, and print its result."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NoReturn, cast

import typer

from graphrepair.cli.options import conventions
from graphrepair.cli.output import print_json, print_lines, print_warnings, progress
from graphrepair.report import exit_codes

if TYPE_CHECKING:
    from graphrepair.formats.ontologies import OntologySource
    from graphrepair.model.results import Findings
    from graphrepair.pipeline.options import AuditOptions, Options

# What most jobs come to need. They are loaded while another process is still reading.
LIKELY_IMPORTS = (
    "rapidfuzz.distance",
    "graphrepair.report.terminal",
    "graphrepair.reasoning.tableau",
    "graphrepair.strategies.maxsat",
)


@contextmanager
def running(given: dict[str, Any]) -> Iterator[Sequence["OntologySource"]]:
    """Show a job's progress, and yield its ontologies, of which other processes are reading the largest already.

    Import the pipeline inside the block, so that it loads while they read.
    """
    from graphrepair.formats.ontologies.ahead import reading_ahead
    from graphrepair.formats.ontologies.harvest import AXIOMS_ONLY, keep_for

    ontologies, alignments = given["ontologies"] or (), given["alignments"] or ()
    keep = keep_for(True, input_options(given)["predicates"]) if given["embedded"] or given["xref"] else AXIOMS_ONLY
    with progress(verbose=given["verbose"]), reading_ahead(ontologies, alignments, LIKELY_IMPORTS, keep) as sources:
        yield sources


def library_options(given: dict[str, Any]) -> "Options":
    """Return the library's options, from the parsed parameters of check, repair or explain."""
    verifying = {name: given[name] for name in ("verify", "reasoner")}
    return cast("Options", {**reading_options(given), **conflict_options(given), **verifying})


def reading_options(given: dict[str, Any]) -> "AuditOptions":
    """Return those of them that audit has too."""
    further = {name: given[name] for name in ("strict", "decisions", "neo4j", "project")}
    return cast("AuditOptions", input_options(given) | further)


def input_options(given: dict[str, Any]) -> dict[str, Any]:
    """Return those that every command has which reads an alignment and its ontologies."""
    from graphrepair.formats.alignments import parse_predicates

    plain = {name: given[name] for name in ("logic", "individuals", "timeout", "fetch_imports")}
    return {
        **plain,
        "predicates": parse_predicates(given["predicates"]) if given["predicates"] else None,
        **conventions(given),
    }


def conflict_options(given: dict[str, Any]) -> dict[str, Any]:
    """Return those that make a conflict of more than an unsatisfiable entity."""
    forbidden = given["forbid_merges"] or given["forbid_merges_in"] or False
    return {"forbid_merges": forbidden, "conservative": given["conservative"]}


def print_result(result: "Findings", *, as_json: bool, everything: bool) -> None:
    print_warnings(result.warnings)
    if as_json:
        from graphrepair.report.json_report import to_json

        print_json(to_json(result))
        return
    from graphrepair.report.terminal import SHOWN, Account

    print_lines(Account(result, None if everything else SHOWN).lines())


def exit_for(result: "Findings", *, is_check: bool = False) -> NoReturn:
    raise typer.Exit(exit_codes.of_result(result, is_check=is_check))
