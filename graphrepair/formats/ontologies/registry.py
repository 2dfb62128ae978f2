"""The syntaxes of ontologies: how each is recognised, which extensions ask for it, and where its code is.

docs/internals/adding-a-format.md shows how to add one.
"""

import os
from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple, cast

from graphrepair.errors import InputError, UsageError
from graphrepair.formats import non_rdf, rdf
from graphrepair.formats.ontologies.protocol import OntologyReader, OntologyWriter, QuotationWriter
from graphrepair.formats.ontologies.sniffing import Sample
from graphrepair.formats.source import Document
from graphrepair.runtime.files import StrPath


class OntologySyntax(NamedTuple):
    """One syntax. Its functions are given as `module:name`, within this package, so that they load only when needed."""

    name: str
    reader_function: str
    writer_function: str = ""
    extensions: tuple[str, ...] = ()  # of the output files that get this syntax, in lower case; none without a writer
    recognises: Callable[[Sample], bool] | None = None  # None where `Sample.syntax` gives the name
    listed_as: str | None = None  # in the message about an unknown syntax, if not by its name
    quotation_function: str = ""  # writes removed axioms

    def fits(self, sample: Sample) -> bool:
        return self.recognises(sample) if self.recognises else sample.syntax == self.name

    def reader(self) -> OntologyReader:
        return cast(OntologyReader, _load(self.reader_function))

    def writer(self) -> OntologyWriter:
        return cast(OntologyWriter, _load(self.writer_function))

    def quotation_writer(self) -> QuotationWriter:
        if not self.quotation_function:
            raise UsageError(f"Removed axioms cannot be written as {self.name}. End the file's name in .ofn.")
        return cast(QuotationWriter, _load(self.quotation_function))


_RDF_READER = "rdf.document:read_any_rdf"


def _rdf_syntax(name: str, *extensions: str) -> OntologySyntax:
    return OntologySyntax(
        name, _RDF_READER, "rdf.writer:render", extensions, quotation_function="rdf.quotation_writer:render"
    )


# The first that fits a document reads it. A new syntax goes first.
SYNTAXES = (
    _rdf_syntax(rdf.RDF_XML, ".owl", ".rdf"),
    _rdf_syntax(rdf.TURTLE, ".ttl"),
    _rdf_syntax(rdf.N_TRIPLES, ".nt"),
    _rdf_syntax(rdf.JSON_LD, ".jsonld"),
    OntologySyntax(
        non_rdf.FUNCTIONAL,
        "structural.functional_syntax:read_functional",
        "structural.functional_writer:render",
        (".ofn",),
        listed_as="",  # together with Manchester syntax
        quotation_function="structural.functional_writer:render_quotations",
    ),
    OntologySyntax(
        non_rdf.OWL_XML,
        "structural.owl_xml:read_owl_xml",
        "structural.owl_xml_writer:render",
        (".owx",),
        quotation_function="structural.owl_xml_writer:render_quotations",
    ),
    OntologySyntax(
        non_rdf.MANCHESTER, "manchester.reader:read_manchester", listed_as="functional or Manchester syntax"
    ),
    OntologySyntax(non_rdf.OBO, "obo.axioms:read_obo"),
    OntologySyntax(non_rdf.OBO_GRAPHS, "obo.graphs:read_obo_graphs"),
)


def _load(function: str) -> object:
    module, _, name = function.partition(":")
    return getattr(import_module(f"{__package__}.{module}"), name)


def syntax_of(document: Document) -> OntologySyntax:
    """Return the syntax that a document's content has."""
    sample = Sample(document)
    for syntax in SYNTAXES:
        if syntax.fits(sample):
            return syntax
    *others, last = filter(None, (each.name if each.listed_as is None else each.listed_as for each in SYNTAXES))
    raise InputError(f"{document.location} is not an ontology. It should be in {', '.join(others)} or {last}.")


def output_syntax(path: StrPath) -> OntologySyntax:
    """Return the syntax that a file name asks for."""
    name = os.fspath(path).lower().removesuffix(".gz")
    for syntax in SYNTAXES:
        if name.endswith(syntax.extensions):
            return syntax
    extensions = ", ".join(extension for each in SYNTAXES for extension in each.extensions)
    raise UsageError(f"Cannot tell which syntax to write {os.fspath(path)} in. End its name in {extensions}.")
