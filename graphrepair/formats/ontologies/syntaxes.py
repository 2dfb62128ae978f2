"""Reading one document, in whichever syntax it has."""

from collections.abc import Sequence

from graphrepair.formats.ontologies.draft import Draft, Entities
from graphrepair.formats.ontologies.macros import macros_in
from graphrepair.formats.ontologies.registry import syntax_of
from graphrepair.formats.ontologies.vetting import vet
from graphrepair.formats.source import Document


def read_document(document: Document, *, as_mappings: bool = False) -> Draft:
    """Read a document. `as_mappings` fills `Draft.stated`, in every syntax but those of RDF."""
    draft = syntax_of(document).reader()(document, as_mappings)
    if document.encoding_was_guessed:
        draft.warnings.append(
            f"{document.location} is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8."
        )
    return draft


def finish_draft(draft: Draft, others: Sequence[Entities]) -> None:
    """Complete and vet a draft, now that what the other documents declare is known, and choose its labels."""
    if draft.complete:
        draft.complete(others)
        draft.complete = None  # which frees its triples or clauses
    vet(draft)
    draft.labels, draft.synonyms = draft.annotations.names()
    draft.macros = macros_in(draft.annotations, draft.prefixes)
    draft.annotations.keep_deprecation()
