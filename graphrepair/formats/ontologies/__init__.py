"""Ontologies, read from any syntax of OWL and OBO, and written."""

from graphrepair.formats.ontologies.built_ins import is_suspect
from graphrepair.formats.ontologies.loading import (
    OntologySource,
    parse_ontology,
    parse_statements,
    read_ontologies,
    read_ontology,
)
from graphrepair.formats.ontologies.stated import AnnotationAssertion, Stated
from graphrepair.formats.ontologies.writing import check_ontology_path, render_ontology

__all__ = [
    "AnnotationAssertion",
    "OntologySource",
    "Stated",
    "check_ontology_path",
    "is_suspect",
    "parse_ontology",
    "parse_statements",
    "read_ontologies",
    "read_ontology",
    "render_ontology",
]
