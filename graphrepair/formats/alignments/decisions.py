"""A curator's decisions as SSSOM: a row keeps a mapping, and a `Not` row rejects it. Removals are written likewise."""

import os
import re
from collections import abc
from typing import TYPE_CHECKING, NamedTuple

from graphrepair.errors import ContradictionError
from graphrepair.formats.alignments.context import Context
from graphrepair.formats.alignments.names import SSSOM_FORMATS, Format
from graphrepair.formats.alignments.reading import read_alignment
from graphrepair.formats.alignments.registry import check_removed_path, output_file
from graphrepair.formats.alignments.target import (
    Record,
    Target,
    Warn,
    as_cell,
    named,
    warn_in_python,
)
from graphrepair.formats.alignments.writing import compressed, opened
from graphrepair.model.alignment import CONVERSE, Alignment, Decision, End, Mapping
from graphrepair.model.input_file import InputFile
from graphrepair.model.skipping import NEGATED
from graphrepair.runtime.files import StrPath

if TYPE_CHECKING:
    from graphrepair.model.results import Removal

FORMAT_VERSION = 1

# `other` is SSSOM's own place for key=value pairs, so the version survives a trip through other tools.
_VERSION_KEY = "graphrepair_format_version"
_VERSION = {"other": f"{_VERSION_KEY}={FORMAT_VERSION}"}
DECIDED_SET = {"mapping_set_description": "Mappings to keep, and to reject (Not)."} | _VERSION
COLUMNS = (
    *("subject_id", "subject_label", "predicate_id", "predicate_modifier", "object_id", "object_label"),
    *("mapping_justification", "comment"),
)
_DIRECTIONS = {"=": "<>", "<": "<", ">": ">", "%": "%"}


class DecisionRows(NamedTuple):
    """A decisions file in parts: `header`, followed by any of the rows. Each part ends with a line break."""

    header: str
    keep: list[str]
    reject: list[str]


def render_removed(
    removals: abc.Sequence["Removal"],
    path: StrPath,
    *,
    labels: abc.Mapping[str, str] | None = None,
    prefixes: abc.Mapping[str, str] | None = None,
) -> bytes:
    """Negative SSSOM rows, each with its reason. A weakened equivalence gives the direction that it lost."""
    from graphrepair.formats.alignments.compressor import Compressor
    from graphrepair.formats.alignments.sssom import mapping_set

    check_removed_path(path)
    target = Target(output_file(path), labels, prefixes, warn=lambda _: None)
    compressor = Compressor({}, target.prefixes)
    rows = []
    for removal in removals:
        lost = CONVERSE[removal.new_relation] if removal.new_relation else removal.mapping.relation
        # A confidence on a negative row would be that of the negation, which is not what the matcher gave.
        record = Record(removal.mapping._replace(relation=lost), NEGATED, rated=False)
        reason = removal.reason if target.format == Format.SSSOM_JSON else as_cell(removal.reason)
        grounds = {"mapping_justification": "semapv:LogicalReasoning", "comment": reason}
        rows.append(mapping_set.values_of(record, compressor, target) | grounds)
    metadata = {"mapping_set_description": "Mappings that graphrepair removed, with the reasons."} | _VERSION
    text = mapping_set.set_text(mapping_set.completed(metadata, rows, compressor), rows, target, COLUMNS)
    return compressed(text.encode(), target)


def decision_rows(
    mappings: abc.Sequence[Mapping],
    *,
    labels: abc.Mapping[str, str] | None = None,
    prefixes: abc.Mapping[str, str] | None = None,
) -> DecisionRows:
    """For each mapping, the row that keeps it and the row that rejects it, for a report to put together."""
    from graphrepair.formats.alignments.compressor import Compressor
    from graphrepair.formats.alignments.sssom import mapping_set

    target = Target(output_file("decisions.sssom.tsv"), labels, prefixes, warn=lambda _: None)
    compressor, columns = Compressor({}, target.prefixes), list(COLUMNS)
    by_hand = {"mapping_justification": "semapv:ManualMappingCuration"}
    rows = [mapping_set.values_of(Record(each, rated=False), compressor, target) | by_hand for each in mappings]
    return DecisionRows(
        mapping_set.table_head(mapping_set.completed(DECIDED_SET, rows, compressor), columns, "\t"),
        [mapping_set.table_row(row, columns, "\t") for row in rows],
        [mapping_set.table_row(row | {"predicate_modifier": "Not"}, columns, "\t") for row in rows],
    )


def read_decisions(
    location: StrPath,
    *,
    predicates: abc.Mapping[str, str] | None = None,
    prefixes: abc.Mapping[str, str] | None = None,
    warn: Warn | None = None,
) -> tuple[Decision, ...]:
    """The decisions of an SSSOM file. Rows that decide nothing are told to `warn`, by default as a Python warning."""
    return read_decisions_file(location, predicates, prefixes, warn or warn_in_python)[0]


def read_decisions_file(
    location: StrPath,
    predicates: abc.Mapping[str, str] | None,
    prefixes: abc.Mapping[str, str] | None,
    warn: Warn,
    interpret: abc.Callable[[Alignment], Alignment] = lambda rows: rows,
) -> tuple[tuple[Decision, ...], InputFile]:
    """The decisions, and an account of the file's rows. `interpret` applies the job's conventions to them."""
    context = Context(os.fspath(location), predicates, prefixes)
    given = interpret(read_alignment(location, predicates=predicates, prefixes=prefixes))
    if given.format not in SSSOM_FORMATS:
        raise context.error(
            None, "decisions are SSSOM, with subject_id, predicate_id, predicate_modifier and object_id."
        )
    _check_version(given)
    lines: dict[Decision, int | None] = {}
    idle = []
    for (mapping, _, line), decision in zip(given.rows, decisions_by_row(given, context), strict=True):
        if decision:
            lines.setdefault(decision, line)
        else:
            idle.append(mapping.relation)
    _check_agreement(lines, context)
    if idle:
        context.warn(f"{len(idle)} of its rows are no axioms and decide nothing ({named(idle)}). See --predicate.")
    for warning in (*given.warnings, *context.warnings):
        warn(warning)
    left_out = {"it is no axiom, and decides nothing": len(idle)} if idle else {}
    return tuple(lines), InputFile(context.location, given.format, len(given.rows) - len(idle), left_out)


def decisions_by_row(given: Alignment, context: Context) -> list[Decision | None]:
    """Return what each row decides. One that is no axiom decides nothing."""
    decisions: list[Decision | None] = []
    for mapping, skipped, _ in given.rows:
        relation = context.relation(mapping.relation, given.prefixes) if skipped == NEGATED else mapping.relation
        is_axiom = relation and skipped in (None, NEGATED)
        decisions.append(Decision(mapping._replace(relation=str(relation)), keep=not skipped) if is_axiom else None)
    return decisions


def _check_version(given: Alignment) -> None:
    from graphrepair.formats.alignments.sssom import writer as sssom_writer

    text, context = opened(given)
    metadata = sssom_writer.opened(text, given, context)[0]
    found = re.search(rf"{_VERSION_KEY}\s*=\s*([^|\s']*)", str(metadata.get("other")))
    version = found[1] if found else str(metadata.get(_VERSION_KEY, FORMAT_VERSION))
    if version != str(FORMAT_VERSION):
        raise context.error(
            None,
            f"these decisions have format version {version[:20]}, and this graphrepair reads version {FORMAT_VERSION}. "
            "Upgrade graphrepair.",
        )


def _claims(mapping: Mapping) -> list[tuple[End, str, End]]:
    return [(mapping.subject, direction, mapping.object) for direction in _DIRECTIONS[mapping.relation]]


def _check_agreement(lines: dict[Decision, int | None], context: Context) -> None:
    kept = {}
    for decision, line in lines.items():
        for subject, direction, target in _claims(decision.mapping) if decision.keep else ():
            kept[subject, direction, target] = kept[target, CONVERSE[direction], subject] = line
    for decision, line in lines.items():
        claims = _claims(decision.mapping)
        if not decision.keep and all(claim in kept for claim in claims):
            problem = f"this row rejects what line {kept[claims[0]]} keeps. Delete one of the two."
            raise context.error(line, problem, ContradictionError)
