"""SSSOM: what its records mean, in a table or in JSON."""

from collections import Counter, abc
from typing import Any

from graphrepair.formats.alignments.context import Context, Parsed, abridged, expand, is_missing
from graphrepair.formats.alignments.layout import Layout
from graphrepair.formats.alignments.metadata import read_metadata
from graphrepair.formats.alignments.relations import SSSOM
from graphrepair.formats.alignments.slots import WEIGHT, slot_name
from graphrepair.formats.alignments.tables import borrow
from graphrepair.model.alignment import Row
from graphrepair.model.skipping import LITERAL, NEGATED, NO_TERM

Values = abc.Mapping[str, str]

_NO_TERM_FOUND = SSSOM + "NoTermFound"


def read_table(text: str, layout: Layout, context: Context) -> Parsed:
    assert layout.header
    counts = Counter(column_names(layout))
    if "predicate_id" not in counts:
        raise context.error(layout.header.number, "SSSOM needs a predicate_id column. Add one.")
    if twice := [name for name in ("subject_id", "predicate_id", "object_id", "confidence") if counts[name] > 1]:
        raise context.error(layout.header.number, f"there are two columns {twice[0]}. Delete or rename one.")
    reader = RecordReader(read_metadata(layout, context), context)
    rows = [reader.row(values, line.number) for line, values in zip(layout.rows, records(layout), strict=True)]
    return Parsed("sssom", text, rows, reader.prefixes)


def column_names(layout: Layout) -> list[str]:
    return [slot_name(cell) for cell in layout.header.cells] if layout.header else []


def records(layout: Layout) -> abc.Iterator[dict[str, str]]:
    names = column_names(layout)
    return (dict(zip(names, line.cells, strict=False)) for line in layout.rows)


def declared_prefixes(metadata: abc.Mapping[str, Any], context: Context) -> dict[str, str]:
    declared = metadata.get("curie_map") or {}
    if not isinstance(declared, dict) or not all(isinstance(namespace, str) for namespace in declared.values()):
        raise context.error(
            None, "the curie_map must give one IRI for each prefix, as in 'MA: http://example.org/MA_'."
        )
    return dict(declared)


def stated_confidence(values: Values) -> str:
    given = values.get("confidence", "")
    return values.get(WEIGHT, "") if is_missing(given) else given


class RecordReader:
    def __init__(self, metadata: abc.Mapping[str, Any], context: Context) -> None:
        self._metadata = metadata
        self._context = context
        # A set that declares prefixes is held to them. One that declares none is a plain table in that respect.
        self._declared = declared_prefixes(metadata, context)
        self.prefixes = self._declared or context.borrowed

    def row(self, values: Values, line: int | None) -> Row:
        context = self._context
        literals = [self._is_literal(values, side) for side in ("subject", "object")]
        subject, target = (
            values.get(side + "_label", "") if literal else self._iri(values, side + "_id", line)
            for side, literal in zip(("subject", "object"), literals, strict=True)
        )
        self._iri(values, "predicate_id", line)
        word, modifier = values["predicate_id"], values.get("predicate_modifier", "")
        row = context.row(
            (subject, target), word, context.confidence(stated_confidence(values), line), line, self.prefixes
        )
        if modifier.lower() != "not" and not is_missing(modifier):
            raise context.error(line, f"the predicate_modifier is {abridged(modifier)}. It is either Not or empty.")
        if any(literals):
            reason = LITERAL
        elif _NO_TERM_FOUND in (subject, target):
            reason = NO_TERM
        elif modifier.lower() == "not":
            reason = NEGATED
        else:
            return row
        return Row(row.mapping._replace(relation=word), reason, line)

    def _is_literal(self, values: Values, side: str) -> bool:
        kind = values.get(side + "_type") or self._metadata.get(side + "_type")
        return isinstance(kind, str) and kind.lower() in ("rdfs literal", "rdfs:literal")

    def _iri(self, values: Values, column: str, line: int | None) -> str:
        curie = values.get(column, "")
        if iri := expand(curie, self.prefixes):
            return iri
        prefix, colon, _ = curie.partition(":")
        if not colon:
            problem = f"{abridged(curie)} is no CURIE. Write it as PREFIX:ID." if curie else "is empty. Fill it in."
            raise self._context.error(line, f"the {column} {problem}")
        if not self._declared:
            return borrow(curie, line, self._context)
        raise self._context.error(
            line,
            f"the prefix {abridged(prefix)} of the {column} {abridged(curie)} is unknown. Add it to the curie_map.",
        )
