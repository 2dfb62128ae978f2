"""The IRIs of OBO identifiers, as the OWL API forms them."""

import re
from collections.abc import Mapping, Sequence
from sys import intern

from graphrepair.formats.ontologies.prefixed_names import STANDARD_PREFIXES
from graphrepair.model.vocabulary import OBO

# What Java's URLEncoder escapes, short of the letters beyond ASCII, which it would turn into question marks.
_UNSAFE = re.compile(r"(?![A-Za-z0-9.*_-])[\x00-\x7f]")
# One id and no list: a prefix, and something behind it.
_ID = re.compile(r"""([A-Za-z_][\w.+-]*):(?!.*[,;]\s*[A-Za-z]\w*:)(?!\d+[,;])([^\s\x00-\x1f"<>{}|\\]+)(?<![:,;])""")


class OboNames(dict[str, str]):
    """Maps an identifier to its IRI, working each out once."""

    def __init__(self, idspaces: Mapping[str, str]) -> None:
        self.idspaces = dict(idspaces)
        self.unprefixed = OBO + "TEMP#"

    def __missing__(self, identifier: str) -> str:
        iri = self[identifier] = intern(self.iri(identifier))
        return iri

    def iri(self, identifier: str) -> str:
        prefix, colon, local = identifier.partition(":")
        if not colon:
            return self.unprefixed + _escaped(identifier)
        if prefix in self.idspaces:
            return self.idspaces[prefix] + _escaped(local)
        if local.startswith("//") or prefix in ("urn", "mailto"):
            return identifier
        return STANDARD_PREFIXES.get(prefix, OBO + prefix + ("_#" if "_" in local else "_")) + _escaped(local)


def _escaped(local: str) -> str:
    return local if local.isalnum() else _UNSAFE.sub(lambda found: f"%{ord(found[0]):02X}", local)


def id_parts(text: str) -> tuple[str, str] | None:
    """Return the prefix and the rest of an xref's text, or None if it is no CURIE or IRI."""
    found = _ID.fullmatch(text)
    return (found[1], found[2]) if found else None


def spellings(prefix: str, local: str, namespace: str) -> list[str]:
    """Return the IRIs that ontologies make of a CURIE, the OWL API's first. They differ only for odd local ids."""
    if local.isalnum():
        return [namespace + local]
    undeclared = [OboNames({}).iri(f"{prefix}:{local}")] if namespace == f"{OBO}{prefix}_" else []
    return [*undeclared, namespace + _escaped(local), namespace + local]


def expansion(xrefs: Sequence[str]) -> str:
    """Return the xref that a relation's name is shorthand for: the first in RO, else in BFO, else the first."""
    return min(xrefs, key=lambda xref: (not xref.startswith("RO:"), not xref.startswith("BFO:")))


def ontology_iri(name: str) -> str:
    """Return the IRI of an ontology that is named by an IRI, by a file, or by its place in the OBO library."""
    return name if ":" in name or name.endswith((".obo", ".owl")) else f"{OBO}{name}.owl"
