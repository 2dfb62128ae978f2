"""Changing a decisions file in place. Its other rows, its further columns, its comments and its metadata stay."""

from collections import abc

from graphrepair.errors import UsageError
from graphrepair.formats.alignments.compressor import Compressor
from graphrepair.formats.alignments.decisions import COLUMNS, DECIDED_SET
from graphrepair.formats.alignments.names import SSSOM_FORMATS, Format
from graphrepair.formats.alignments.registry import output_file
from graphrepair.formats.alignments.sssom import mapping_set
from graphrepair.formats.alignments.sssom.revision import revise_json, revise_table
from graphrepair.formats.alignments.target import Target
from graphrepair.formats.alignments.writing import compressed, opened
from graphrepair.model.alignment import Alignment, Decision, Revision
from graphrepair.runtime.files import StrPath


def check_decisions_path(path: StrPath) -> None:
    """Refuse a name under which decisions cannot be kept."""
    name = str(path).lower().removesuffix(".gz")
    if "://" in name or not name.endswith((".tsv", ".csv", ".json", ".sssom")):
        raise UsageError(f"Decisions are written as SSSOM, so {path} must be a file that ends in .tsv, .csv or .json.")


def no_decisions(path: StrPath) -> bytes:
    """Return a decisions file without any row."""
    file = output_file(path)
    target = Target(file if file.format in SSSOM_FORMATS else file._replace(format=Format.SSSOM))
    metadata = mapping_set.completed(DECIDED_SET, [], Compressor({}, {}))
    return compressed(mapping_set.set_text(metadata, [], target, COLUMNS).encode(), target)


def edited_decisions(
    given: Alignment,
    removed: abc.Set[int],
    added: abc.Sequence[Decision],
    *,
    labels: abc.Mapping[str, str],
    prefixes: abc.Mapping[str, str],
) -> bytes:
    """Return the file that `given` was read from, without the rows of these indexes and with further decisions."""
    target = Target(output_file(given.location)._replace(format=given.format), labels, prefixes, warn=lambda _: None)
    text, context = opened(given)
    revise = revise_json if given.format == Format.SSSOM_JSON else revise_table
    return compressed(revise(text, given, Revision(frozenset(removed)), context, target, added).encode(), target)
