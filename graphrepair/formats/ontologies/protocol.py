"""The functions that a syntax of ontologies provides. The writers are optional."""

from typing import Protocol

from graphrepair.formats.ontologies.draft import Draft
from graphrepair.formats.ontologies.harvest import Keep
from graphrepair.formats.ontologies.quotations import Excerpt, Quotation
from graphrepair.formats.source import Document
from graphrepair.model.ontology import Ontology


class OntologyReader(Protocol):
    def __call__(self, document: Document, keep: Keep) -> Draft:
        """Return what one document says, without its imports. Raise InputError for what cannot be read.

        `keep` is for the constructor of `Draft`, and says what `Draft.record` keeps of the statements.
        """


class OntologyWriter(Protocol):
    def __call__(self, ontology: Ontology, syntax: str, location: str) -> bytes:
        """Return the file, which is the same for the same ontology.

        `syntax` is the name of the registry's entry, as one writer may serve several. `location` is for errors.
        """


class QuotationWriter(Protocol):
    def __call__(self, excerpt: Excerpt, syntax: str, location: str) -> tuple[bytes, list[Quotation]]:
        """Return the file, and the quotations that the OWL API will not find in it, for a limit of the syntax.

        The file has no further axiom that an ontology could have too, not even a declaration.
        """
