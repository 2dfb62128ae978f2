"""`--xref` for the xref rows of the alignments that were given as files."""

from collections.abc import Mapping
from dataclasses import replace

from graphrepair.conventions.link_ids import JobIds
from graphrepair.conventions.xref_meanings import Meaning, NoMeaning
from graphrepair.conventions.xref_qualifiers import qualified_meaning
from graphrepair.formats.alignments.context import expand
from graphrepair.formats.alignments.registry import BY_NAME
from graphrepair.formats.alignments.target import Detail, column_name
from graphrepair.formats.alignments.writing import opened
from graphrepair.formats.ontologies.stated import MAPPING_PREFIXES, XREF
from graphrepair.model.alignment import RELATIONS, Alignment, Row
from graphrepair.model.skipping import TEXT, Cause, cause_of, not_an_axiom
from graphrepair.syntax.names import local_name


class GivenXrefs:
    """Gives xref rows the meaning of their object's prefix."""

    def __init__(self, ids: JobIds, xrefs: Mapping[str, str]) -> None:
        self._ids, self._xrefs = ids, xrefs
        self.prefixes: set[str] = set()  # of all xref rows

    def applied(self, alignment: Alignment) -> tuple[Alignment, Alignment]:
        """Return the alignment as it is written and as it is meant. Even the first has ids for those xrefs' texts."""
        written, meant = list(alignment.rows), list(alignment.rows)
        unread, prefixes = dict(alignment.unread), dict(alignment.prefixes)
        for index, detail in self._xref_rows(alignment):
            row = alignment.rows[index]
            text = str(row.mapping.object).strip()
            prefix = self._prefix(text, alignment.prefixes)
            self.prefixes.add(prefix)
            if prefix not in self._xrefs:
                continue
            meaning = qualified_meaning(
                (column_name(name), each) for name, it in detail.fields.items() for each in it.split("|")
            )
            relation = meaning.relation if isinstance(meaning, Meaning) else None if meaning else self._xrefs[prefix]
            if isinstance(meaning, NoMeaning) and meaning.is_unread:
                unread[meaning.reason] = unread.get(meaning.reason, 0) + 1
            target = self._ids.iri(text, alignment.prefixes) if row.skipped == TEXT else text
            if relation is None:
                meant[index] = _as_loose(row, text) if row.skipped is None else row
            elif target is None:
                meant[index] = row._replace(mapping=row.mapping._replace(relation=relation))
            else:
                meant[index] = Row(row.mapping._replace(object=target, relation=relation), None, row.line)
                if row.skipped == TEXT:
                    written[index] = _as_loose(row, target)
                    prefixes.setdefault(prefix, self._ids.namespace(prefix, target))
        as_written = replace(alignment, rows=tuple(written), prefixes=prefixes)
        return as_written, replace(as_written, rows=tuple(meant), unread=unread)

    def _xref_rows(self, alignment: Alignment) -> list[tuple[int, Detail]]:
        """Return the rows that assert an xref. One that --predicate made an axiom shows that only in the text."""
        prefixes = {**MAPPING_PREFIXES, **alignment.prefixes}
        words = {row.mapping.relation for row in alignment.rows}.difference(RELATIONS)
        xrefs = {word for word in words if expand(word, prefixes) == XREF or word.lower() in ("xref", "hasdbxref")}
        text, context = opened(alignment)
        if not xrefs and not any(name.endswith(local_name(XREF)) for name in context.predicates):
            return []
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


def _as_loose(row: Row, target: str) -> Row:
    return Row(row.mapping._replace(object=target, relation=XREF), not_an_axiom(XREF), row.line)
