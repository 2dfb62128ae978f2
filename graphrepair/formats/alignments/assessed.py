"""Alignments as SSSOM, with the figures of an audit in extension columns."""

import os
from collections import abc

from graphrepair.errors import UsageError
from graphrepair.formats.alignments import slots
from graphrepair.formats.alignments.names import SSSOM_FORMATS, Format
from graphrepair.formats.alignments.registry import BY_NAME, output_file
from graphrepair.formats.alignments.target import Contents, OutputFile, Record, Target, Warn, as_cell
from graphrepair.formats.alignments.writing import as_read_today, compressed, contents_of
from graphrepair.model.alignment import Alignment, Revision
from graphrepair.model.audit import Assessment
from graphrepair.model.ontology import Ontology
from graphrepair.runtime.files import StrPath

_COLUMNS = (slots.PROBABILITY, slots.SIGNALS, slots.BETTER_PARTNER)
# For each row of an alignment, its assessment if it was reasoned over.
_Assessed = abc.Sequence[Assessment | None]


def assessed_file(path: StrPath) -> OutputFile:
    """Return what the name asks for, or raise UsageError unless SSSOM can be written to it."""
    file = output_file(path)
    if file.format not in (*SSSOM_FORMATS, Format.TABLE) or os.path.isdir(path):  # noqa: PTH112
        raise UsageError(f"An audit is written as one SSSOM file, so {file.path} must end in .tsv, .csv or .json.")
    return file._replace(format=Format.SSSOM) if file.format == Format.TABLE else file


def render_assessed(
    alignments: abc.Sequence[tuple[Alignment, _Assessed]],
    path: StrPath,
    *,
    labels: abc.Mapping[str, str],
    prefixes: abc.Mapping[str, str],
    ontologies: abc.Sequence[Ontology],
    warn: Warn,
) -> bytes:
    """Return one set with all rows and their own columns. Of each alignment, the most doubtful come first."""
    target = Target(assessed_file(path), labels, prefixes, ontologies, warn)
    given = [each for each in alignments if each[0].rows or not each[0].is_embedded] or alignments
    contents = [_with_figures(alignment, assessed, target) for alignment, assessed in given]
    return compressed(BY_NAME[target.format].writer().render(contents, target), target)


def _with_figures(alignment: Alignment, assessed: _Assessed, target: Target) -> Contents:
    contents = contents_of(*as_read_today(alignment, Revision()), target)
    by_mapping = {row.mapping: each for row, each in zip(alignment.rows, assessed, strict=True) if each}
    stated = {(row.mapping, row.skipped) for row, each in zip(alignment.rows, assessed, strict=True) if each}
    pairs = [(each, by_mapping[each.mapping] if each[:2] in stated else None) for each in contents.records]
    pairs.sort(key=lambda pair: (not pair[1], pair[1].probability if pair[1] else 0))
    return contents._replace(records=[_record(*pair, target) for pair in pairs])


def _record(record: Record, assessment: Assessment | None, target: Target) -> Record:
    """Put the figures in the place of any that an earlier audit left."""
    fields = {name: value for name, value in record.fields.items() if name not in _COLUMNS}
    if assessment:
        signals = "; ".join(assessment.signals)
        figures = f"{assessment.probability:.4f}", signals, assessment.better_partner or ""
        fields |= dict(
            zip(_COLUMNS, figures if target.format == Format.SSSOM_JSON else map(as_cell, figures), strict=True)
        )
    return record._replace(fields=fields)
