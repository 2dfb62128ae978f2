"""`--xref` for the xref rows of the alignments that were given as files."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from graphrepair.conventions.embedded.ids import JobIds
from graphrepair.conventions.embedded.meanings import Meaning, NoMeaning, plainly
from graphrepair.conventions.embedded.qualifiers import qualified_meaning
from graphrepair.formats.alignments.context import expand
from graphrepair.formats.alignments.registry import BY_NAME
from graphrepair.formats.alignments.slots import split_values
from graphrepair.formats.alignments.target import Detail, column_name
from graphrepair.formats.alignments.writing import opened
from graphrepair.formats.ontologies.stated import MAPPING_PREFIXES, XREF
from graphrepair.model.alignment import RELATIONS, Alignment, Row
from graphrepair.model.skipping import TEXT, Cause, cause_of, not_an_axiom


class GivenXrefs:
    """Gives xref rows the meaning of their object's prefix."""

    def __init__(self, ids: JobIds, xrefs: Mapping[str, str]) -> None:
        self._ids, self._xrefs = ids, xrefs
        self.prefixes: set[str] = set()  # of all xref rows

    def applied(self, alignment: Alignment) -> tuple[Alignment, Alignment]:
        """Return the alignment as it is written and as it is meant.

        As under --predicate, a row whose text keeps its predicate is an axiom in both, so that a repair edits in place.
        """
        written, meant = list(alignment.rows), list(alignment.rows)
        unread, prefixes = Counter(alignment.unread), dict(alignment.prefixes)
        for index, detail in self._xref_rows(alignment):
            row = alignment.rows[index]
            prefix = self._prefix(str(row.mapping.object).strip(), alignment.prefixes)
            self.prefixes.add(prefix)
            if prefix not in self._xrefs:
                continue
            notes = [(column_name(name), each) for name, cell in detail.fields.items() for each in split_values(cell)]
            meaning = qualified_meaning(notes) or plainly(self._xrefs[prefix], "")
            if isinstance(meaning, NoMeaning) and meaning.is_unread:
                unread[meaning.reason] += 1
            meant[index] = self._row(row, meaning.relation if isinstance(meaning, Meaning) else None, prefixes)
            if detail.predicate == XREF:
                written[index] = meant[index]
            if row.skipped == TEXT and not meant[index].skipped:
                prefixes.setdefault(prefix, self._ids.namespace(prefix, str(meant[index].mapping.object)))
        as_written = replace(alignment, rows=tuple(written), prefixes=prefixes)
        return as_written, replace(as_written, rows=tuple(meant), unread=dict(unread))

    def _row(self, row: Row, relation: str | None, prefixes: Mapping[str, str]) -> Row:
        mapping = row.mapping._replace(relation=relation or XREF)
        if relation is None:
            return row if row.skipped else Row(mapping, not_an_axiom(XREF), row.line)
        target = self._ids.iri(str(mapping.object).strip(), prefixes) if row.skipped == TEXT else mapping.object
        return Row(mapping._replace(object=target), None, row.line) if target else row._replace(mapping=mapping)

    def _xref_rows(self, alignment: Alignment) -> list[tuple[int, Detail]]:
        """Return the rows that assert an xref. One that is an axiom already shows that only in the text."""
        prefixes = {**MAPPING_PREFIXES, **alignment.prefixes}
        words = {row.mapping.relation for row in alignment.rows}.difference(RELATIONS)
        xrefs = {word for word in words if expand(word, prefixes) == XREF or word.lower() in ("xref", "hasdbxref")}
        if not xrefs and "xref" not in alignment.text.lower():
            return []
        text, context = opened(alignment)
        editor = BY_NAME[alignment.format].editor() if alignment.format and alignment.left_out is not None else None
        details = editor.details(text, alignment, context)[0] if editor else [Detail()] * len(alignment.rows)
        return [
            (index, detail)
            for index, (row, detail) in enumerate(zip(alignment.rows, details, strict=True))
            if (detail.predicate == XREF or row.mapping.relation in xrefs) and isinstance(row.mapping.object, str)
            if row.skipped is None or cause_of(row.skipped) in (Cause.TEXT, Cause.LOOSE_RELATION)
        ]

    def _prefix(self, text: str, declared: Mapping[str, str]) -> str:
        """Return the prefix under which the file itself, or else an ontology, writes an id."""
        fitting = [
            (len(it), prefix in self._xrefs, prefix) for prefix, it in declared.items() if it and text.startswith(it)
        ]
        options = [*(each[2] for each in sorted(fitting)[-1:]), self._ids.prefix(text) or ""]
        return next((prefix for prefix in options if prefix in self._xrefs), options[0])
