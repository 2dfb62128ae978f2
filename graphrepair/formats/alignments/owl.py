"""OWL bridge files: the equivalence, subsumption and disjointness axioms of an ontology are its mappings."""

import re
from collections import Counter
from dataclasses import replace
from typing import Any

from graphrepair.formats import rdf
from graphrepair.formats.alignments import owl_statements as statements
from graphrepair.formats.alignments.context import Context, Parsed
from graphrepair.formats.alignments.curies import namespace_of
from graphrepair.formats.alignments.owl_statements import Bridge, Statement
from graphrepair.formats.alignments.relations import PREDICATES, SSSOM
from graphrepair.formats.ontologies import parse_ontology
from graphrepair.formats.source import Document
from graphrepair.model.alignment import Mapping, Row
from graphrepair.model.expressions import ObjectInverseOf, inverse, sort_key
from graphrepair.model.signature import signature
from graphrepair.model.skipping import BEYOND_OWL, NEGATED, NO_TERM
from graphrepair.model.vocabulary import OWL

FUNCTIONAL, OWL_XML, FRAMES = "functional", "OWL/XML", "frames"
# Marks what we write, which is mappings even where few or none are left.
SIGNATURE = "Mappings written by graphrepair"

_NOT_OWL = "(not OWL 2)"
_OWL_XML = re.compile(r"(?s)(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>|\s)*+<(?:\w+:)?Ontology[\s/>]")


def syntax_of(text: str, location: str) -> str:
    """One of the RDF syntaxes, or of the three above. Manchester syntax and OBO are frames."""
    start = rdf.significant_start(Document.of_text(text[:1_000_000], location))
    if re.match(r"(?:Prefix|Ontology)\s*\(", start):
        return FUNCTIONAL
    if _OWL_XML.match(start) and "rdf:about" not in start:
        return OWL_XML
    if re.match(r"[\w-]+:(?:\s|$)|\[(?:Term|Typedef)\]|!", start) or re.match(r'(?s)\{.{0,2000}"graphs"\s*:', start):
        return FRAMES
    return rdf.rdf_syntax(start, location)


def read_bridge(text: str, context: Context) -> Bridge:
    syntax = syntax_of(text, context.location)
    if syntax == FRAMES:
        return _from_frames(text, context)
    if syntax in (FUNCTIONAL, OWL_XML):
        from graphrepair.formats.alignments.owl_axioms import AxiomText

        whole = parse_ontology(text, context.location)  # first, as it reports what is malformed
        return AxiomText(text, syntax == OWL_XML, context).bridge(whole, context)
    from graphrepair.formats.alignments.owl_triples import Triples

    return Triples(text, syntax, context).bridge


def read(text: str, context: Context) -> Parsed:
    found, rest, _ = read_bridge(text, context)
    rows = [_row(statement, context) for statement in found]
    if SIGNATURE not in text:
        _refuse_ontology(found, bool(rest.classes or rest.object_properties or rest.data_properties), context)
    if others := Counter(axiom.tag for axiom in rest.axioms) + Counter(rest.unread):
        kinds = ", ".join(f"{count} {kind}" for kind, count in sorted(others.items()))
        context.warn(f"axioms that are no mappings were not reasoned over ({kinds}).")
    context.warnings += rest.warnings
    return Parsed("owl", text, rows, rest.prefixes)


def _row(statement: Statement, context: Context) -> Row:
    subject, predicate, target, annotations, line = statement
    given = next((value for name, value in annotations.items() if statements.is_confidence(name)), "")
    confidence = context.confidence(given.strip(), line)
    if predicate == statements.INVERSE_OF and isinstance(target, str | ObjectInverseOf):
        predicate, target = statements.EQUIVALENT_PROPERTY, inverse(target)
    if subject is None or target is None:
        ends = subject or _NOT_OWL, target or _NOT_OWL
        return Row(Mapping(*ends, PREDICATES.get(predicate, predicate), confidence), BEYOND_OWL, line)
    if SSSOM + "NoTermFound" in (subject, target):
        return Row(Mapping(subject, target, predicate, confidence), NO_TERM, line)
    if annotations.get(SSSOM + "predicate_modifier", "").lower().endswith(("not", "negatedpredicate")):
        return Row(Mapping(subject, target, predicate, confidence), NEGATED, line)
    return context.row((subject, target), predicate, confidence, line, {})


def _refuse_ontology(found: list[Statement], has_entities: bool, context: Context) -> None:
    """An ontology given in the alignment's place would pass as coherent mappings. Its axioms stay in one namespace."""
    advice = "Give it as an ontology, and the mappings with -a."
    if not found and has_entities:
        raise context.error(None, f"this is an ontology with no equivalence or subsumption axioms. {advice}")
    logical = [each for each in found if each.predicate in statements.LOGICAL]
    equivalences = (statements.EQUIVALENT_CLASS, statements.EQUIVALENT_PROPERTY)
    bridging = sum(each.predicate in equivalences or _crosses(each) for each in logical)
    if 2 * bridging < len(logical):
        raise context.error(
            None, f"this is an ontology, not mappings: most of its axioms relate entities of one namespace. {advice}"
        )


def _crosses(statement: Statement) -> bool:
    one, other = (
        {namespace_of(iri) for iri in ([end] if isinstance(end, str) else _entities(end)) if not iri.startswith(OWL)}
        for end in (statement.subject, statement.object)
    )
    return bool(one and other) and one != other


def _entities(expression: Any) -> frozenset[str]:
    used = signature([expression] if expression else [])
    return used.classes or used.object_properties | used.data_properties


def _from_frames(text: str, context: Context) -> Bridge:
    ontology = parse_ontology(text, context.location)
    found, others = [], []
    for axiom in sorted(ontology.axioms, key=sort_key):
        symmetric = getattr(axiom, "operands", None)
        operands: Any = sorted(symmetric, key=lambda end: not isinstance(end, str)) if symmetric else axiom[:2]
        pairs = statements.pairs(axiom.tag, len(operands)) if axiom.tag in statements.AXIOMS else []
        found += [Statement(operands[i], statements.AXIOMS[axiom.tag], operands[j]) for i, j in pairs]
        others += [] if pairs else [axiom]
    return Bridge(found, replace(ontology, axioms=tuple(others)))
