"""Ontologies that are held by owlready2, with the changes made to them in memory."""

import io
from typing import Any

from graphrepair.errors import InputError
from graphrepair.formats.ontologies.draft import Draft
from graphrepair.formats.ontologies.harvest import Keep
from graphrepair.formats.ontologies.rdf.document import read_rdf
from graphrepair.formats.ontologies.syntaxes import finish_draft
from graphrepair.formats.rdf import TURTLE
from graphrepair.formats.source import Document
from graphrepair.model.links import FileLinks


def read_owlready(ontology: Any, keep: Keep) -> Draft:
    """With its imports, as owlready2 has loaded them. One store numbers all their blank nodes, so none clash."""
    closure = [ontology]
    for member in closure:
        closure += [imported for imported in member.imported_ontologies if imported not in closure]
    iri = ontology.base_iri.rstrip("#")
    draft = read_rdf(Document(iri, b"".join(map(_triples, closure))), TURTLE, keep)
    if keep.links and len(closure) > 1:  # a header speaks for its own ontology, so the links are kept apart
        draft.links = tuple(each for member in closure for each in _links(member, keep))
    entities = draft.entities
    if not (ontology.loaded or entities.classes or entities.object_properties or entities.data_properties):
        raise InputError(f"The owlready2 ontology {iri} is empty. Call its load() first.")
    draft.iri, draft.imports = iri, []
    return draft


def _triples(ontology: Any) -> bytes:
    triples = io.BytesIO()
    ontology.save(triples, format="ntriples")
    return triples.getvalue()


def _links(ontology: Any, keep: Keep) -> tuple[FileLinks, ...]:
    draft = read_rdf(Document(ontology.base_iri.rstrip("#"), _triples(ontology)), TURTLE, keep)
    finish_draft(draft, [])
    return draft.links or ()
