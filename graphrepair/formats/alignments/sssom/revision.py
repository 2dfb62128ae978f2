"""Revising an SSSOM file in place. A valid one changes only in the rows of the revision and the prefixes they need."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from graphrepair.errors import InputError
from graphrepair.formats.alignments import slots
from graphrepair.formats.alignments.compressor import Compressor
from graphrepair.formats.alignments.context import Context, expand, is_missing, number
from graphrepair.formats.alignments.relations import BUILT_IN_PREFIXES, predicate_for
from graphrepair.formats.alignments.sssom import json_reader, mapping_set, metadata
from graphrepair.formats.alignments.sssom.demoted_rows import demoted_cells
from graphrepair.formats.alignments.sssom.record_ids import RECORD_ID, new_ids
from graphrepair.formats.alignments.sssom.records import column_names, declared_prefixes, records
from graphrepair.formats.alignments.tables.layout import TableLayout, cell_at, find_layout
from graphrepair.formats.alignments.tables.sheet import Sheet
from graphrepair.formats.alignments.tables.writer import delimiter_for
from graphrepair.formats.alignments.target import Record, Target
from graphrepair.model.alignment import Alignment, Decision, Demotion, Mapping, Revision
from graphrepair.model.skipping import NEGATED


class _NewCells:
    """The cells that a revision needs, in the input's own prefixes."""

    def __init__(self, alignment: Alignment, target: Target) -> None:
        self._alignment = alignment
        self._target = target
        self._compressor = Compressor(alignment.prefixes, target.prefixes)

    def predicate(self, old: str, relation: str) -> str:
        return self._compressor.curie(predicate_for(relation, expand(old, self._alignment.prefixes) or ""))

    def demoted(self, old: dict[str, str], demotion: Demotion, metadata: dict[str, Any]) -> dict[str, str]:
        return demoted_cells(old, demotion, metadata, self._compressor)

    def added(self, mapping: Mapping) -> dict[str, str]:
        values = mapping_set.values_of(Record(mapping), self._compressor, self._target)
        return values | {"mapping_justification": "semapv:LogicalReasoning"}

    def decided(self, decision: Decision) -> dict[str, str]:
        record = Record(decision.mapping, None if decision.keep else NEGATED, rated=False)
        values = mapping_set.values_of(record, self._compressor, self._target)
        return values | {"mapping_justification": "semapv:ManualMappingCuration"}

    def record_ids(self, old: list[dict[str, str]], revision: Revision, added: list[dict[str, str]]) -> dict[int, str]:
        """Give the added rows their identifiers. Returns, by index, those that rows of the input were lacking."""
        deleted = _deleted(revision)
        kept = [index for index in range(len(old)) if index not in deleted]
        retired = (old[index].get(RECORD_ID, "") for index in deleted)
        found = new_ids([old[index] for index in kept] + added, self._compressor, retired)
        for place, values in enumerate(added, len(kept)):
            values |= {RECORD_ID: found[place]} if place in found else {}
        return {index: found[place] for place, index in enumerate(kept) if place in found}

    def metadata(self, old: dict[str, Any], weighted: bool, context: Context) -> dict[str, Any]:
        """With the prefixes that the set now needs, and the definition of the column for confidences out of range."""
        new = dict(old)
        given = old.get("extension_definitions")
        definitions = given if isinstance(given, list) else []
        if weighted and slots.WEIGHT not in str(definitions):
            new["extension_definitions"] = [*definitions, mapping_set.extension(slots.WEIGHT, self._compressor)]
        declared = declared_prefixes(old, context)
        needed = dict(self._alignment.prefixes) | self._compressor.used
        missing = {name: iri for name, iri in needed.items() if name not in declared and name not in BUILT_IN_PREFIXES}
        return new | ({"curie_map": declared | missing} if missing else {})


def _deleted(revision: Revision) -> frozenset[int]:
    return revision.removed.difference(revision.demoted)


def revise_table(
    text: str,
    alignment: Alignment,
    revision: Revision,
    context: Context,
    target: Target,
    decided: Sequence[Decision] = (),
) -> str:
    """Return the table with the revision made, and with a further row for each of the `decided`."""
    layout = find_layout(text, context)
    sheet, changes = Sheet(layout, delimiter_for(target, layout.delimiter)), _NewCells(alignment, target)
    columns = {name: index for index, name in enumerate(column_names(layout))}
    _standardise(sheet, layout, columns)
    for index, relation in revision.weakened.items():
        old = cell_at(layout.rows[index], columns["predicate_id"])
        sheet.set(index, columns["predicate_id"], changes.predicate(old, relation))
        if "predicate_label" in columns:
            sheet.set(index, columns["predicate_label"], "")
    old_metadata = metadata.read_metadata(layout, context)
    old_rows = list(records(layout)) if revision.demoted or RECORD_ID in columns else []
    for index, demotion in revision.demoted.items():
        for name, value in changes.demoted(old_rows[index], demotion, old_metadata).items():
            if name not in columns:
                columns[name] = sheet.add_column(name, "")
            sheet.set(index, columns[name], value)
    for index in _deleted(revision):
        sheet.remove(index)
    added = [*map(changes.added, revision.added), *map(changes.decided, decided)]
    if RECORD_ID in columns:
        for index, identifier in changes.record_ids(old_rows, revision, added).items():
            sheet.set(index, columns[RECORD_ID], identifier)
    for values in added:
        for name in slots.CORE:
            if name not in columns and values.get(name, "1.0") != "1.0":
                columns[name] = sheet.add_column(name, "")
        sheet.add_row({index: values.get(name, "") for name, index in columns.items()})
    new_metadata = changes.metadata(old_metadata, any(slots.WEIGHT in values for values in added), context)
    head = _head(layout, old_metadata, new_metadata, bool(context.metadata))
    newline = layout.above[0].end if layout.above else sheet.newline
    return "".join(line + newline for line in head) + sheet.text()


def _standardise(sheet: Sheet, layout: TableLayout, columns: dict[str, int]) -> None:
    """Undo what a spreadsheet did, where other SSSOM tools would stumble on it."""
    assert sheet.header and layout.header
    for name, index in columns.items():
        if name != layout.header.cells[index]:
            sheet.header[index] = name
    if "confidence" in columns and sheet.delimiter != ";":
        for index, line in enumerate(layout.rows):
            written = cell_at(line, columns["confidence"])
            if written and ("," in written or "%" in written or is_missing(written)):
                sheet.set(index, columns["confidence"], "" if is_missing(written) else repr(number(written)))


def _head(layout: TableLayout, old: dict[str, Any], new: dict[str, Any], external: bool) -> list[str]:
    block = metadata.block(layout)
    titles = [line for line in layout.above if line.number not in block and any(line.cells)]
    texts = [" ".join(layout.delimiter.join(line.written).rstrip(layout.delimiter).split()) for line in titles]
    comments = [text if re.match(r"#\s*(#|$)", text) else "# # " + text.lstrip("# ") for text in texts]
    lines = list(block.values())
    if new == old and not external:
        return comments + lines
    return comments + (_with_new_prefixes(lines, old, new) or metadata.dump(new))


def _with_new_prefixes(lines: list[str], old: dict[str, Any], new: dict[str, Any]) -> list[str] | None:
    """The metadata as it was typed, if a few more lines under `curie_map` make it the new one."""
    at = next((i + 1 for i, line in enumerate(lines[:-1]) if re.fullmatch(r"#\s*curie_map:\s*", line)), 0)
    indent = re.match(r"#( +)[\w\"']", lines[at]) if at and old.get("curie_map") else None
    if not indent:
        return None
    missing = {prefix: iri for prefix, iri in new["curie_map"].items() if prefix not in old["curie_map"]}
    extended = lines[:at] + [f"#{indent[1]}{line[1:]}" for line in metadata.dump(missing)] + lines[at:]
    with suppress(InputError):
        if metadata.load_text("\n".join(line[1:] for line in extended), "") == new:
            return extended
    return None


def revise_json(
    text: str,
    alignment: Alignment,
    revision: Revision,
    context: Context,
    target: Target,
    decided: Sequence[Decision] = (),
) -> str:
    """Do the same for JSON."""
    if not (revision.removed or revision.weakened or revision.added or decided):
        return text
    document, changes = json_reader.load(text, context), _NewCells(alignment, target)
    entries = json_reader.mappings_of(document)
    for index, relation in revision.weakened.items():
        old = json_reader.values_of(entries[index])["predicate_id"]
        _update(entries[index], {"predicate_id": changes.predicate(old, relation), "predicate_label": ""})
    old_metadata = json_reader.metadata_of(document)
    for index, demotion in revision.demoted.items():
        _update(entries[index], changes.demoted(json_reader.values_of(entries[index]), demotion, old_metadata))
    added = [*map(changes.added, revision.added), *map(changes.decided, decided)]
    if RECORD_ID in map(slots.slot_name, {name for entry in entries for name in entry}):
        for index, identifier in changes.record_ids(list(map(json_reader.values_of, entries)), revision, added).items():
            entries[index][RECORD_ID] = identifier
    deleted = _deleted(revision)
    entries = [entry for index, entry in enumerate(entries) if index not in deleted]
    entries += map(mapping_set.as_object, added)
    new_metadata = changes.metadata(old_metadata, any(slots.WEIGHT in entry for entry in added), context)
    changed = {name: value for name, value in new_metadata.items() if value != old_metadata.get(name)}
    if isinstance(document, list):
        document = changed | {"mappings": entries} if changed else entries
    else:
        if "curie_map" in changed and isinstance(document.get("@context"), dict):
            document["@context"] = changed["curie_map"] | document["@context"]
            if "curie_map" not in document:
                del changed["curie_map"]
        document |= changed | {"mappings": entries}
    indent = re.search(r"\n([ \t]+)", text)
    return json.dumps(document, indent=indent[1] if indent else None, ensure_ascii=False) + "\n"


def _update(entry: dict[str, Any], cells: dict[str, str]) -> None:
    """Set slots under the keys that the entry has for them. An empty cell takes its key away."""
    keys = {slots.slot_name(key): key for key in entry}
    for name, value in cells.items():
        if value:
            entry[keys.get(name, name)] = value
        else:
            entry.pop(keys.get(name, name), None)
