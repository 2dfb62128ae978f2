"""Reading an ontology's files again, for the way in which they state a few of its axioms."""

import os
from collections.abc import Set
from typing import Any

from graphrepair.errors import InputError, ServiceError
from graphrepair.formats.ontologies.draft import Entities
from graphrepair.formats.ontologies.harvest import Keep
from graphrepair.formats.ontologies.quotations import Quotations
from graphrepair.formats.ontologies.string_types import vary_string_types
from graphrepair.formats.ontologies.syntaxes import read_document
from graphrepair.formats.rdf import TURTLE
from graphrepair.formats.source import Document, is_url
from graphrepair.model.ontology import Ontology


def quote_own_file(ontology: Ontology, wanted: Set[Any]) -> Quotations | None:
    """Return how the ontology's own file states the wanted statements, or None if it cannot be read again."""
    # One from owlready2 has its IRI as its location, and nobody asked for a download from there.
    is_owlready = ontology.location == ontology.iri and [file.format for file in ontology.files] == [TURTLE]
    was_downloaded = is_url(ontology.location) and bool(ontology.files) and not is_owlready
    return _quote(ontology.location, ontology, wanted) if was_downloaded or _is_file(ontology.location) else None


def quote_imports(ontology: Ontology, wanted: Set[Any]) -> dict[str, Quotations | None]:
    """Return the same for each import, by its location. None is downloaded again."""
    locations = [file.location for file in ontology.files[1:]] if wanted else []
    return {each: _quote(each, ontology, wanted) if _is_file(each) else None for each in locations}


def _is_file(location: str) -> bool:
    """Tell whether this is a regular file. A pipe would be empty by now, or never open."""
    return os.path.isfile(location)  # noqa: PTH113 (never raises)


def _quote(location: str, ontology: Ontology, wanted: Set[Any]) -> Quotations | None:
    try:
        document = Document(location)
        draft = read_document(document, Keep(quoted=frozenset(wanted)))
        if draft.complete:
            draft.complete([Entities.copy_of(ontology)])  # which stands in for what the other files declared
            draft.complete = None
        if draft.quotations:
            vary_string_types(draft.quotations, document, draft.format)
    except (InputError, ServiceError):
        return None
    return draft.quotations
