"""A new SSSOM mapping set: its records, its metadata, and its text as a table or as JSON."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from graphrepair.formats.alignments import slots
from graphrepair.formats.alignments.compressor import Compressor
from graphrepair.formats.alignments.context import expand, number
from graphrepair.formats.alignments.names import Format
from graphrepair.formats.alignments.relations import BUILT_IN_PREFIXES, predicate_for
from graphrepair.formats.alignments.sssom.metadata import dump
from graphrepair.formats.alignments.tables.delimited import joined
from graphrepair.formats.alignments.tables.writer import delimiter_for
from graphrepair.formats.alignments.target import Record, Target, as_cell
from graphrepair.model.alignment import RELATIONS
from graphrepair.model.skipping import LITERAL, NEGATED
from graphrepair.syntax.curies import OWN_NAMESPACE

NO_LICENCE = "https://w3id.org/sssom/license/unspecified"
REQUIRED = ("subject_id", "predicate_id", "object_id", "mapping_justification")

_SLOTS = OWN_NAMESPACE + "slot."


def predicate_of(record: Record) -> str | None:
    """The IRI for a record's relation. A word such as `?` has none."""
    relation = record.mapping.relation
    if record.predicate:
        return record.predicate
    return predicate_for(relation) if relation in RELATIONS else expand(relation, {})


def values_of(record: Record, compressor: Compressor, target: Target) -> dict[str, str]:
    """The cells that say the mapping itself, and the labels of its ends."""
    values = {"mapping_justification": "semapv:UnspecifiedMatching"}
    for side, end in (("subject", record.mapping.subject), ("object", record.mapping.object)):
        if record.skipped != LITERAL or "literal" not in record.fields.get(side + "_type", "").lower():
            values[side + "_id"] = compressor.curie(target.identifier(end))
            label = target.label(end)
            values[side + "_label"] = label if target.format == Format.SSSOM_JSON else as_cell(label)
    values["predicate_id"] = compressor.curie(predicate_of(record) or "")
    if record.skipped == NEGATED:
        values["predicate_modifier"] = "Not"
    if record.rated:
        confidence = float(record.mapping.confidence)
        values["confidence" if 0 <= confidence <= 1 else slots.WEIGHT] = repr(confidence)
    return values


def extension(name: str, compressor: Compressor) -> dict[str, str]:
    """The definition of a column that SSSOM does not have."""
    definition = {"slot_name": name, "property": f"{compressor.prefix(_SLOTS, 'graphrepair')}:{name}"}
    return definition | ({"type_hint": slots.TYPE_HINTS[name]} if name in slots.TYPE_HINTS else {})


def columns_of(rows: Sequence[Mapping[str, str]], always: Iterable[str] = REQUIRED) -> list[str]:
    used = dict.fromkeys([*always, *(name for row in rows for name, value in row.items() if value)])
    return [name for name in slots.COLUMNS if name in used] + [name for name in used if name not in slots.COLUMNS]


def completed(metadata: Mapping[str, Any], rows: Sequence[Mapping[str, str]], compressor: Compressor) -> dict[str, Any]:
    """The metadata with what SSSOM requires. The set's identifier follows from its rows, so reruns agree."""
    given = metadata.get("extension_definitions")
    definitions = [each for each in given if isinstance(each, dict)] if isinstance(given, list) else []
    defined = (*slots.COLUMNS, *(each.get("slot_name") for each in definitions))
    definitions += [extension(name, compressor) for name in columns_of(rows) if name not in defined]
    compressor.prefix(BUILT_IN_PREFIXES["semapv"])
    digest = hashlib.sha256(json.dumps([compressor.used, rows], sort_keys=True).encode()).hexdigest()[:16]
    return {
        "curie_map": dict(sorted(compressor.used.items())),
        "mapping_set_id": f"{OWN_NAMESPACE}set.{digest}",
        "license": NO_LICENCE,
        **{name: typed(name, value) if name in slots.NUMBERS else value for name, value in metadata.items()},
        **({"extension_definitions": definitions} if definitions else {}),
    }


def typed(name: str, value: Any) -> Any:
    """A cell as the JSON value that its slot has."""
    if not isinstance(value, str):
        return value
    if name in (*slots.NUMBERS, slots.WEIGHT, slots.PROBABILITY) and (amount := number(value)) is not None:
        return amount
    return [part.strip() for part in slots.split_values(value)] if name in slots.MULTIVALUED else value


def as_object(row: Mapping[str, str]) -> dict[str, Any]:
    return {name: typed(name, row[name]) for name in columns_of([row], ())}


def table_head(metadata: dict[str, Any], columns: list[str], delimiter: str) -> str:
    return "".join(line + "\n" for line in (*dump(metadata), joined(columns, delimiter)))


def table_row(row: Mapping[str, str], columns: list[str], delimiter: str) -> str:
    return joined([row.get(name, "") for name in columns], delimiter) + "\n"


def set_text(
    metadata: dict[str, Any], rows: Sequence[Mapping[str, str]], target: Target, always: Iterable[str] = REQUIRED
) -> str:
    if target.format == Format.SSSOM_JSON:
        document = {
            name: [value] if name in slots.FREE_TEXTS and isinstance(value, str) else typed(name, value)
            for name, value in metadata.items()
        }
        # sssom-py takes the prefixes from a JSON-LD context, and SSSOM-Java from the curie_map.
        document |= {"mappings": list(map(as_object, rows)), "@context": metadata["curie_map"]}
        return json.dumps(document, indent=2, ensure_ascii=False) + "\n"
    columns, delimiter = columns_of(rows, always), delimiter_for(target)
    return table_head(metadata, columns, delimiter) + "".join(table_row(row, columns, delimiter) for row in rows)
