"""Revising a bridge file that the first release stored, whose rows today's reader may give differently."""

from dataclasses import replace

from graphrepair.errors import InputError
from graphrepair.formats.alignments.context import Context
from graphrepair.formats.alignments.owl.reader import read_bridge_file
from graphrepair.formats.alignments.owl.rows import rows_of
from graphrepair.model.alignment import Alignment, Revision, Row


def for_writing(alignment: Alignment, revision: Revision, text: str, context: Context) -> tuple[Alignment, Revision]:
    """Return the same revision over today's rows, by which the writer of a bridge file counts."""
    try:
        rows = rows_of(read_bridge_file(text, context), context)
    except InputError:
        return replace(alignment, format=""), revision  # written anew, from the stored rows
    exact = {_claim(row): index for index, row in enumerate(alignment.rows)}
    by_ends = {row.mapping[:2]: index for index, row in enumerate(alignment.rows)}
    # A row that has been found to be no axiom follows the one that it was taken for. A row that was not seen stays.
    origins = [exact.get(_claim(row), by_ends.get(row.mapping[:2]) if row.skipped else None) for row in rows]
    removed = frozenset(index for index, origin in enumerate(origins) if origin in revision.removed)
    weakened = {
        index: revision.weakened[origin]
        for index, origin in enumerate(origins)
        if origin is not None and origin in revision.weakened and not rows[index].skipped
    }
    demoted = {
        index: revision.demoted[origin]
        for index, origin in enumerate(origins)
        if origin is not None and origin in revision.demoted and not rows[index].skipped
    }
    return replace(alignment, rows=tuple(rows)), Revision(removed, weakened, revision.added, demoted)


def _claim(row: Row) -> tuple[object, bool]:
    return row.mapping[:3], bool(row.skipped)
