"""Mapping files: every format read by its content and written by its extension.

`registry` lists the formats, and `protocol` says what each provides.
"""

from graphrepair.formats.alignments.decisions import decision_rows, read_decisions, read_decisions_file, render_removed
from graphrepair.formats.alignments.reading import AlignmentSource, parse_alignment, read_alignment
from graphrepair.formats.alignments.refusals import refuse_ontologies, refuse_unusable
from graphrepair.formats.alignments.registry import check_alignment_path, check_removed_path
from graphrepair.formats.alignments.relations import parse_predicates
from graphrepair.formats.alignments.writing import render_alignments

__all__ = [
    "AlignmentSource",
    "check_alignment_path",
    "check_removed_path",
    "decision_rows",
    "parse_alignment",
    "parse_predicates",
    "read_alignment",
    "read_decisions",
    "read_decisions_file",
    "refuse_ontologies",
    "refuse_unusable",
    "render_alignments",
    "render_removed",
]
