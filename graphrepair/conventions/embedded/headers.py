"""The `treat-xrefs-as-...` headers, after section 4.4 of "OBO Flat File Format 1.4 Syntax and Semantics"."""

from collections.abc import Callable

from graphrepair.conventions.embedded.ids import FileIds
from graphrepair.conventions.embedded.meanings import Meaning, Shape, plainly
from graphrepair.formats.ontologies.harvest import XREF_HEADER
from graphrepair.formats.ontologies.obo.tags import is_obo_id
from graphrepair.model.links import XrefHeader
from graphrepair.model.vocabulary import SEMAPV

# Every OBO document has these without writing them.
IMPLICIT = {prefix: plainly("=", f"the implicit {XREF_HEADER}-equivalent: {prefix}") for prefix in ("BFO", "RO")}

_RELATIONS = {"equivalent": "=", "is_a": "<", "has-subclass": ">"}
_GENERA = {"genus-differentia": Shape.GENUS, "reverse-genus-differentia": Shape.REVERSE_GENUS}
_ARGUMENTS = {
    **dict.fromkeys(_RELATIONS, "PREFIX"),
    **dict.fromkeys(_GENERA, "PREFIX RELATION CLASS"),
    "relationship": "PREFIX RELATION",
}


class _UnusableError(Exception):
    pass


def header_meanings(ids: FileIds, refuse: Callable[[XrefHeader, str], None]) -> dict[str, Meaning]:
    """Return, by prefix, what a file's headers say. One that cannot be applied goes to `refuse`, with the cause."""
    found: dict[str, Meaning] = {}
    contested = set()
    for header in ids.file.headers:
        try:
            prefix, meaning = _read(header, ids)
        except _UnusableError as error:
            refuse(header, str(error))
            continue
        if found.setdefault(prefix, meaning)._replace(basis="") != meaning._replace(basis=""):
            refuse(header, f"contradicts {found[prefix].basis}")
            contested.add(prefix)
    return {prefix: meaning for prefix, meaning in found.items() if prefix not in contested}


def _read(header: XrefHeader, ids: FileIds) -> tuple[str, Meaning]:
    kind, words = header.name.removeprefix(XREF_HEADER + "-"), header.value.split()
    if kind not in _ARGUMENTS:
        raise _UnusableError(f"is no header of OBO, which has {XREF_HEADER}-{', -'.join(_ARGUMENTS)}")
    if len(words) != len(_ARGUMENTS[kind].split()) or not all(map(is_obo_id, words)) or ":" in words[0]:
        raise _UnusableError(f"should have the value {_ARGUMENTS[kind]}")
    prefix, basis = words[0], f"{header.name}: {' '.join(words)}"
    if kind in _RELATIONS:
        return prefix, plainly(_RELATIONS[kind], basis)
    if not (role := ids.relation(words[1])):
        raise _UnusableError(f"names {words[1]}, which is no relation of these ontologies")
    if kind not in _GENERA:
        return prefix, Meaning(role, None, basis) if ids.annotates(role) else Meaning(
            role, "<", basis, Shape.RELATIONSHIP, role
        )
    if ids.annotates(role):
        raise _UnusableError(f"names {words[1]}, which relates classes and not their members")
    if not (filler := ids.iri(words[2])):
        raise _UnusableError(f"names {words[2]}, which is no id with a prefix")
    return prefix, Meaning(SEMAPV + "crossSpeciesExactMatch", "=", basis, _GENERA[kind], role, filler)
