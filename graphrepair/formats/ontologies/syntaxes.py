"""Reading one document, in whichever syntax it has."""

from collections.abc import Sequence

from graphrepair.formats.ontologies.draft import Draft, Entities
from graphrepair.formats.ontologies.harvest import AXIOMS_ONLY, HEADER_PROPERTY, Keep, unapplied_headers
from graphrepair.formats.ontologies.macros import macros_in
from graphrepair.formats.ontologies.registry import syntax_of
from graphrepair.formats.ontologies.vetting import vet
from graphrepair.formats.source import Document


def read_document(document: Document, keep: Keep = AXIOMS_ONLY) -> Draft:
    """Read a document. `keep.statements` fills `Draft.stated`, in every syntax but those of RDF."""
    draft = syntax_of(document).reader()(document, keep)
    if document.encoding_was_guessed:
        draft.warnings.append(
            f"{document.location} is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8."
        )
    return draft


def finish_draft(draft: Draft, others: Sequence[Entities]) -> None:
    """Complete and vet a draft, now that what the other documents declare is known, and choose its texts."""
    if draft.complete:
        draft.complete(others)
        draft.complete = None  # which frees its triples or clauses
    vet(draft)
    draft.labels, draft.synonyms = draft.annotations.names()
    draft.definitions.finish(draft.annotations, draft.entities.object_properties)
    draft.macros = macros_in(draft.annotations, draft.prefixes)
    finish_links(draft)
    draft.annotations.keep_deprecation()


def finish_links(draft: Draft) -> None:
    """Turn the harvest into the draft's links. Without one, tell of the headers that go unapplied."""
    for name in [name for name in draft.annotations.values if name.startswith(HEADER_PROPERTY)]:
        for value in dict.fromkeys(value for _, value in draft.annotations.pairs(name)):
            draft.note_header(name, "" if type(value) is int else value)
    headers = sorted(set(draft.xref_headers), key=lambda header: (header.line or 0, header[:2]))
    if harvest := draft.harvest:
        own = draft.entities
        terms = own.classes | own.object_properties | own.data_properties
        no_terms = {draft.iri, *own.annotation_properties} - terms
        harvest.class_level |= own.annotation_properties - terms
        if draft.links is None:
            links = harvest.finished(draft.location, headers, draft.prefixes, terms, no_terms)
            draft.links = (links._replace(own_terms=frozenset(draft.labels if headers and draft.imports else ())),)
        draft.harvest = None
    elif headers:
        draft.left_out["treat-xrefs-as line"] += len(headers)
        draft.warnings.append(unapplied_headers(draft.location))
