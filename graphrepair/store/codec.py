"""The model's objects as compressed JSON, so that a project needs none of the files that it was loaded from.

A named tuple is `{"SubClassOf": [fields]}` and a dataclass `{"Ontology": [[name, value], ...]}`. Sets and
dictionaries are `{"set": [...]}` and `{"dict": [[key, value], ...]}`. A plain list is a tuple. Only the classes of the
model can be named, so reading runs no code that a document chooses.
"""

import dataclasses
import gzip
import hashlib
import json
import zlib
from collections.abc import Mapping
from typing import Any, NamedTuple

from graphrepair.errors import InputError
from graphrepair.model import alignment, axioms, conventions, expressions, links, macros, ontology, results

FORMAT_VERSION = 1

_CLASSES: dict[str, Any] = {
    name: value
    for module in (expressions, axioms, ontology, alignment, results, conventions, links, macros)
    for name, value in vars(module).items()
    if isinstance(value, type) and (hasattr(value, "_fields") or dataclasses.is_dataclass(value))
}
_TAGGED = frozenset(kind for kind in _CLASSES.values() if getattr(kind, "_fields", ())[-1:] == ("tag",))


class Encoded(NamedTuple):
    text: str

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()

    def compress(self) -> bytes:
        return gzip.compress(self.text.encode(), compresslevel=3, mtime=0)


def encode(value: object) -> Encoded:
    """Turn a value of the model into text. Equal values give the same text, whatever the hash seed."""
    return Encoded(json.dumps([FORMAT_VERSION, _plain(value)], separators=(",", ":"), check_circular=False))


def decode(content: bytes) -> Any:
    try:
        text = gzip.decompress(content).decode()
        if int(text[1 : text.index(",")]) > FORMAT_VERSION:
            raise InputError("This Neo4j project was stored by a newer graphrepair. Upgrade this one.")
        return _tuples(json.loads(text, object_hook=_build)[1])
    except (OSError, EOFError, zlib.error, ValueError, LookupError, TypeError, RecursionError) as error:
        raise InputError("A document stored in this Neo4j project is damaged. Drop it and load it again.") from error


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int | float):
        return value
    kind = type(value)
    if isinstance(value, tuple | list):
        items = [item if type(item) is str else _plain(item) for item in (value[:-1] if kind in _TAGGED else value)]
        return items if kind in (tuple, list) else {kind.__name__: items}
    if isinstance(value, frozenset | set):
        return {"set": sorted(value)}
    if isinstance(value, Mapping):
        return {"dict": [[key, _plain(item)] for key, item in value.items()]}
    return {kind.__name__: [[field.name, _plain(getattr(value, field.name))] for field in dataclasses.fields(value)]}


def _tuples(value: Any) -> Any:
    return tuple([_tuples(item) if type(item) is list else item for item in value]) if type(value) is list else value


def _build(entry: dict[str, list[Any]]) -> Any:
    ((name, listed),) = entry.items()
    items = _tuples(listed)
    if name == "set":
        return frozenset(items)
    if name == "dict":
        return dict(items)
    kind = _CLASSES[name]
    return kind(*items) if issubclass(kind, tuple) else kind(**dict(items))
