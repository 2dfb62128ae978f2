"""Alignments as the first release stored them: with its rows, and no account of what it left out."""

from dataclasses import replace

import pytest

from graphrepair.formats.alignments import render_alignments
from graphrepair.formats.alignments.earlier import MISREAD, with_account
from graphrepair.model.alignment import Alignment, Mapping, Revision, Row
from graphrepair.model.vocabulary import SKOS
from tests.support.mapping_files import SSSOM, A, B, mappings, parse

MATCH = f"AnnotationAssertion(<{SKOS}exactMatch> <{A}x> <{B}x>)"
AXIOMS = f"EquivalentClasses(<{A}y> <{B}y>) EquivalentClasses(<{A}z> <{B}z>)"
ROWS = (Row(Mapping(A + "y", B + "y")), Row(Mapping(A + "z", B + "z")))


def stored(text):
    return Alignment("old", ROWS, "old.ofn", "owl", text)


def test_one_that_reads_the_same_today_gains_its_account():
    assert with_account(replace(parse(SSSOM), left_out=None)) == parse(SSSOM)


@pytest.mark.parametrize(
    ("text", "cause"),
    [(f"Ontology({MATCH} {AXIOMS})", "read differently"), (f"Prefix(owl:=<{A}>) Ontology({AXIOMS})", "refused now")],
)
def test_one_that_was_misread_keeps_its_rows_and_is_told(text, cause):
    alignment = with_account(stored(text))
    assert (alignment.rows, alignment.unread) == (ROWS, {MISREAD: 1})
    assert cause in alignment.warnings[0]


@pytest.mark.parametrize(
    ("text", "unseen"),
    [(f"Ontology({MATCH} {AXIOMS})", [Mapping(A + "x", B + "x")]), (f"Prefix(owl:=<{A}>) Ontology({AXIOMS})", [])],
)
def test_a_stored_revision_changes_the_rows_that_it_meant(text, unseen):
    written = render_alignments([(stored(text), Revision(frozenset({0}), {1: "<"}))], "out.ofn", warn=[].append)
    assert mappings(parse(written.decode())) == [*unseen, Mapping(A + "z", B + "z", "<")]
