"""An ontology knows which of its statements an import has."""

import gzip
from dataclasses import replace

import pytest

from graphrepair.formats.ontologies import read_ontology
from graphrepair.model import axioms as ax
from graphrepair.model.renaming import renamed_ontology
from graphrepair.store.codec import decode, encode
from tests.formats.ontologies.constructs import NS, A, B, C, functional, i, j

IMPORTED = {ax.SubClassOf(A, B), ax.SubClassOf(B, C), ax.ClassAssertion(A, i)}


@pytest.fixture
def ontology(tmp_path):
    base = "SubClassOf(:A :B) SubClassOf(:B :C) ClassAssertion(:A :i)"
    (tmp_path / "base.ofn").write_text(f"Prefix(:=<{NS}>) Ontology(<http://e/base.ofn> {base})")
    own = "Import(<http://e/base.ofn>) SubClassOf(:B :C) SubClassOf(:A :C) SubClassOf(:C :A) ClassAssertion(:A :j)"
    (tmp_path / "o.ofn").write_text(functional(own))
    return read_ontology(tmp_path / "o.ofn")


def test_a_statement_that_the_importer_repeats_is_imported_too(ontology, tmp_path):
    assert ontology.imported_statements() == IMPORTED
    assert read_ontology(tmp_path / "base.ofn").imported_statements() == set()


def test_renaming_may_make_an_own_statement_an_imported_one(ontology):
    renamed = renamed_ontology(ontology, lambda iri: i if iri == j else iri)
    assert (renamed.imported_statements(), renamed.own_counts) == (IMPORTED, (2, 0))


def test_dropping_an_own_statement_leaves_the_imported_ones(ontology):
    fewer = ontology.rewritten(lambda each: None if each == ax.SubClassOf(A, C) else each)
    assert (fewer.imported_statements(), len(fewer.axioms)) == (IMPORTED, 3)


def test_a_project_keeps_it_and_an_older_one_opens(ontology):
    assert decode(encode(ontology).compress()).imported_statements() == IMPORTED
    older = encode(ontology).text.replace(',["own_counts",[2,1]]', "")
    assert decode(gzip.compress(older.encode())) == replace(ontology, own_counts=None)
