"""Ontologies as files that Protégé, ROBOT and the OWL API open. The same ontology gives the same bytes."""

import os

from graphrepair.formats.ontologies.registry import output_syntax
from graphrepair.model.ontology import Ontology
from graphrepair.runtime.files import StrPath


def check_ontology_path(path: StrPath) -> None:
    """Refuse an extension that names no syntax. Call it before the work, so that none is wasted."""
    output_syntax(path)


def render_ontology(ontology: Ontology, path: StrPath) -> bytes:
    """Return the file, in the syntax that the path's extension names, and gzipped if it ends in `.gz`."""
    syntax = output_syntax(path)
    return packed(syntax.writer()(ontology, syntax.name, os.fspath(path)), path)


def packed(content: bytes, path: StrPath) -> bytes:
    """Return the content, gzipped if the path ends in `.gz`."""
    if os.fspath(path).lower().endswith(".gz"):
        import gzip

        return gzip.compress(content, compresslevel=6, mtime=0)
    return content
