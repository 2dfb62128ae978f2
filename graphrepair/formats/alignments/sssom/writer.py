"""Writing SSSOM: an input revised in place, or a new set from any alignments."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from graphrepair.formats.alignments import slots
from graphrepair.formats.alignments.compressor import Compressor
from graphrepair.formats.alignments.context import Context, expand, is_missing
from graphrepair.formats.alignments.names import Format
from graphrepair.formats.alignments.relations import BUILT_IN_PREFIXES
from graphrepair.formats.alignments.sssom import json_reader, mapping_set
from graphrepair.formats.alignments.sssom.demoted_rows import demoted_cells
from graphrepair.formats.alignments.sssom.metadata import read_metadata
from graphrepair.formats.alignments.sssom.record_ids import RECORD_ID, new_ids
from graphrepair.formats.alignments.sssom.records import records, stated_confidence
from graphrepair.formats.alignments.sssom.revision import revise_json, revise_table
from graphrepair.formats.alignments.tables.layout import find_layout
from graphrepair.formats.alignments.target import Contents, Detail, Record, Target, column_name
from graphrepair.model.alignment import Alignment, Revision
from graphrepair.model.skipping import BEYOND_OWL

_OWN_TO_A_SET = ("mapping_set_id", "extension_definitions")


def opened(text: str, alignment: Alignment, context: Context) -> tuple[dict[str, Any], Iterable[dict[str, str]]]:
    """The metadata of a set that was read before, and its records."""
    if alignment.format == Format.SSSOM_JSON:
        document = json_reader.load(text, context)
        return json_reader.metadata_of(document), map(json_reader.values_of, json_reader.mappings_of(document))
    layout = find_layout(text, context)
    return read_metadata(layout, context), records(layout)


def details(text: str, alignment: Alignment, context: Context) -> tuple[list[Detail], dict[str, object]]:
    metadata, rows = opened(text, alignment, context)
    kinds = {name: metadata[name] for name in ("subject_type", "object_type") if "literal" in str(metadata.get(name))}
    return [
        Detail(
            {name: str(kind) for name, kind in kinds.items()}
            | {name: value for name, value in values.items() if name not in slots.CORE and value},
            expand(values["predicate_id"], alignment.prefixes) or "",
            not is_missing(stated_confidence(values)),
        )
        for values in rows
    ], {name: value for name, value in metadata.items() if name != "curie_map"}


def revise(text: str, alignment: Alignment, revision: Revision, context: Context, target: Target) -> bytes | None:
    if target.format != alignment.format:
        return None
    return (revise_table if target.format == Format.SSSOM else revise_json)(
        text, alignment, revision, context, target
    ).encode()


def render(contents: Sequence[Contents], target: Target) -> bytes:
    declared = {prefix: namespace for each in reversed(contents) for prefix, namespace in each.prefixes.items()}
    compressor = Compressor(declared | BUILT_IN_PREFIXES, target.prefixes)
    metadata = _shared_metadata(contents, compressor, target)
    rows = []
    for each in contents:
        inherited = {
            name: json_reader.as_text(value, name)
            for name, value in each.header.items()
            if name in slots.INHERITED and name not in metadata
        }
        for record in target.sayable([each], _can_say):
            carried = {_slot(name): value for name, value in record.fields.items() if value}
            rest = {name: _renamed(value, each.prefixes, compressor) for name, value in (inherited | carried).items()}
            row = mapping_set.values_of(record, compressor, target) | rest
            rows.append(row | demoted_cells(row, record.demotion, metadata, compressor) if record.demotion else row)
    for index, identifier in new_ids(rows, compressor).items():
        rows[index][RECORD_ID] = identifier
    return mapping_set.set_text(mapping_set.completed(metadata, rows, compressor), rows, target).encode()


def _can_say(record: Record) -> bool:
    return record.skipped != BEYOND_OWL and mapping_set.predicate_of(record) is not None


@lru_cache
def _slot(field: str) -> str:
    name = re.sub(r"[^A-Za-z0-9_]+", "_", slots.slot_name(column_name(field)))
    return name if name[:1].isalpha() and name not in slots.CORE else f"input_{name}"


def _renamed(value: Any, prefixes: Mapping[str, str], compressor: Compressor) -> Any:
    """The value with its CURIEs under the new set's prefixes, since two inputs may give one prefix two meanings."""
    if isinstance(value, list):
        return [_renamed(each, prefixes, compressor) for each in value]
    if isinstance(value, dict):
        return {name: _renamed(each, prefixes, compressor) for name, each in value.items()}
    if not isinstance(value, str) or ":" not in value or " " in value:
        return value
    parts = [part.partition(":") for part in value.split("|")]
    return "|".join(
        (compressor.prefix(prefixes[prefix], prefix) if colon and prefixes.get(prefix) else prefix) + colon + local
        for prefix, colon, local in parts
    )


def _shared_metadata(contents: Sequence[Contents], compressor: Compressor, target: Target) -> dict[str, Any]:
    """What all inputs agree on. Of the rest, rows take over what they can."""
    headers = [_renamed(dict(each.header), each.prefixes, compressor) for each in contents]
    shared = {
        name: value
        for name, value in (headers[0] if headers else {}).items()
        if str(name).isidentifier() and all(header.get(name) == value for header in headers)
    }
    if len(headers) > 1:
        shared = {name: value for name, value in shared.items() if name not in _OWN_TO_A_SET}
        if sources := [str(header["mapping_set_id"]) for header in headers if header.get("mapping_set_id")]:
            shared["mapping_set_source"] = list(dict.fromkeys(sources))
        lists = [header.get("extension_definitions") for header in headers]
        definitions = [each for given in lists if isinstance(given, list) for each in given if isinstance(each, dict)]
        if definitions:
            shared["extension_definitions"] = list({str(each.get("slot_name")): each for each in definitions}.values())
    if versions := [str(header["sssom_version"]) for header in headers if header.get("sssom_version")]:
        shared.setdefault("sssom_version", max(versions))  # rows keep the slots of the newest, such as record_id
    placed = (*shared, *slots.INHERITED, *_OWN_TO_A_SET)
    target.leave_out("header entries", (name for header in headers for name in header if name not in placed))
    return shared
