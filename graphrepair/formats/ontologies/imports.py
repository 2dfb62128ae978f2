"""Finds what an ontology imports: among the files given, through a catalog, beside it, and on request on the web."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from graphrepair.errors import InputError, LimitError, ServiceError
from graphrepair.formats.ontologies.catalog import Catalog, location_of
from graphrepair.formats.ontologies.draft import Draft
from graphrepair.formats.ontologies.harvest import Keep
from graphrepair.formats.ontologies.syntaxes import read_document
from graphrepair.formats.source import Document, is_url
from graphrepair.model.ontology import Ontology
from graphrepair.model.vocabulary import OWL, RDF, RDFS, XSD

MAX_IMPORTS = 1_000

_BUILT_IN = frozenset(namespace.rstrip("#") for namespace in (OWL, RDF, RDFS, XSD))


class Closure(NamedTuple):
    drafts: list[Draft]  # the importer first
    files: list[str]
    missing: list[str]
    warnings: list[str]


def _plain(iri: str) -> str:
    """The form in which two names of one ontology are equal. OBO files share the IRI of their OWL form."""
    return re.sub(r"\.obo$", ".owl", iri.rstrip("#/").replace("https://", "http://", 1))


def _identity(location: str) -> str:
    return location if is_url(location) else os.path.realpath(location)


def _names(draft: Draft) -> set[str]:
    return {_plain(iri) for iri in (draft.iri, draft.version_iri) if iri}


def imports_not_given(iris: Sequence[str], ontologies: Sequence[Ontology]) -> list[str]:
    """Those of the imported IRIs that name none of the ontologies."""
    given = {_plain(iri) for ontology in ontologies for iri in (ontology.iri, *ontology.other_iris) if iri} | _BUILT_IN
    return [iri for iri in iris if _plain(iri) not in given]


class Imports:
    """An import that is among the ontologies given is left to that ontology, so that the two stay apart."""

    def __init__(self, given: Sequence[Draft], other_iris: Sequence[str], keep: Keep, *, fetch: bool) -> None:
        self._given = set(given)
        self._given_iris = set(map(_plain, other_iris)).union(*map(_names, given), _BUILT_IN)
        self._keep, self._fetch = keep, fetch
        self._read = {_identity(draft.location): draft for draft in given}
        self._catalogs: dict[Path, Catalog] = {}

    def closure(self, root: Draft) -> Closure:
        found = Closure([root], [], [], [])
        failures: dict[str, str] = {}
        for draft in found.drafts:
            for iri in draft.imports:
                if _plain(iri) in self._given_iris or iri in failures:
                    continue
                imported = self._find(iri, draft, root, found)
                if isinstance(imported, str):
                    failures[iri] = imported
                elif imported not in self._given and imported not in found.drafts:
                    found.drafts.append(imported)
            if len(found.drafts) > MAX_IMPORTS:
                raise LimitError(f"{root.location} imports more than {MAX_IMPORTS:,} files, which is the limit.")
        found.files.extend(draft.location for draft in found.drafts[1:])
        reached = set().union(*map(_names, found.drafts))
        found.missing.extend(sorted(iri for iri in failures if _plain(iri) not in reached))
        found.warnings.extend(failures[iri] for iri in found.missing if failures[iri])
        if found.missing:
            found.warnings.append(self._advice(root, found.missing))
        return found

    def _advice(self, root: Draft, missing: list[str]) -> str:
        listed = ", ".join(missing[:3]) + (f" and {len(missing) - 3} more" if len(missing) > 3 else "")
        fetching = "" if self._fetch else ", or allow downloads with --fetch-imports"
        return (
            f"{root.location} is read without imports that were not found: {listed}. "
            f"Give their files too, or list them in a catalog-v001.xml beside it{fetching}."
        )

    def _find(self, iri: str, importer: Draft, root: Draft, closure: Closure) -> Draft | str:
        """The imported document, or what went wrong; nothing where there was nothing to try."""
        failure = ""
        for location, is_guess in self._candidates(iri, importer, root, closure):
            if is_url(location) and not self._fetch:
                continue
            if not is_url(location) and not os.path.isfile(location):  # noqa: PTH113 (never raises)
                failure = failure if is_guess else f"The import {iri} should be at {location}, which does not exist."
                continue
            try:
                if _identity(location) not in self._read:
                    self._read[_identity(location)] = read_document(Document(location), self._keep)
            except (InputError, ServiceError) as error:
                failure = failure if is_guess else f"The import {iri} cannot be read. {error}"
                continue
            if not is_guess or _plain(iri) in _names(self._read[_identity(location)]):
                return self._read[_identity(location)]
        return failure

    def _candidates(self, iri: str, importer: Draft, root: Draft, closure: Closure) -> Iterator[tuple[str, bool]]:
        """Locations to try. A guess counts only if the file says that it is the ontology asked for."""
        folders = dict.fromkeys(Path(draft.location).parent for draft in (root, importer) if not is_url(draft.location))
        for folder in folders:
            if folder not in self._catalogs:
                self._catalogs[folder] = Catalog(folder)
            catalog = self._catalogs[folder]
            closure.files.extend(path for path in catalog.files if path not in closure.files)
            closure.warnings.extend(text for text in catalog.warnings if text not in closure.warnings)
            if location := catalog.resolve(iri):
                yield location, False
        if ":" not in iri and not is_url(importer.location):  # a relative path
            yield str(Path(importer.location).parent / iri), False
        name = unquote(iri.rstrip("#/")).replace("\\", "/").rpartition("/")[2]
        yield from ((str(folder / name), True) for folder in folders)
        location = location_of(iri)
        if location and (is_url(location) or not is_url(importer.location)):  # the web may not name local files
            yield location, False
