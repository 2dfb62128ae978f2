"""OWL bridge files: an ontology whose equivalence, subsumption and disjointness axioms, and matches, are mappings."""

import re
from collections import Counter, abc
from typing import Any

from graphrepair.formats import rdf
from graphrepair.formats.alignments.context import Context, Parsed, abridged
from graphrepair.formats.alignments.names import Format
from graphrepair.formats.alignments.owl import statements
from graphrepair.formats.alignments.owl.rows import rows_of
from graphrepair.formats.alignments.owl.statements import BridgeFile, MappingStatement
from graphrepair.formats.alignments.relations import BUILT_IN_PREFIXES
from graphrepair.formats.non_rdf import FUNCTIONAL, OWL_XML
from graphrepair.formats.ontologies import parse_ontology
from graphrepair.formats.ontologies.accounts import FACT, MISSING_IMPORT
from graphrepair.formats.source import Document
from graphrepair.model.expressions import Literal
from graphrepair.model.signature import signature
from graphrepair.model.vocabulary import OWL
from graphrepair.syntax.curies import namespace_of
from graphrepair.syntax.wording import listed

FRAMES = "frames"
# Marks what we write, which is mappings even where few or none are left.
SIGNATURE = "Mappings written by graphrepair"

_OWL_XML = re.compile(r"(?s)(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>|\s)*+<(?:\w+:)?Ontology[\s/>]")


def syntax_of(text: str, location: str) -> str:
    """Return an RDF syntax, FUNCTIONAL, OWL_XML, or FRAMES for Manchester syntax, OBO and OBO Graphs."""
    start = rdf.significant_start(Document.of_text(text[:1_000_000], location))
    if re.match(r"(?:Prefix|Ontology)\s*\(", start):
        return FUNCTIONAL
    if _OWL_XML.match(start) and "rdf:about" not in start:
        return OWL_XML
    if re.match(r"[\w-]+:(?:\s|$)|\[(?:Term|Typedef)\]|!", start) or re.match(r'(?s)\{.{0,2000}"graphs"\s*:', start):
        return FRAMES
    return rdf.rdf_syntax(start, location)


def read_bridge_file(text: str, context: Context) -> BridgeFile:
    syntax = syntax_of(text, context.location)
    if syntax == FRAMES:
        from graphrepair.formats.alignments.owl.frames import read_frames

        return read_frames(text, context)
    if syntax in (FUNCTIONAL, OWL_XML):
        from graphrepair.formats.alignments.owl.axioms import AxiomText

        prefixes = parse_ontology(text, context.location).prefixes
        return AxiomText(text, syntax == OWL_XML, prefixes, context).bridge_file()
    from graphrepair.formats.alignments.owl.triples import Triples

    return Triples(text, syntax, context).bridge_file


def read(text: str, context: Context) -> Parsed:
    bridge_file = read_bridge_file(text, context)
    _check_prefixes(text, bridge_file.rest.prefixes, context)
    rows = rows_of(bridge_file, context)
    if SIGNATURE not in text:
        _refuse_ontology(bridge_file, context)
    _account_for_the_rest(bridge_file, context)
    return Parsed(Format.OWL, text, rows, {**context.borrowed, **bridge_file.rest.prefixes})


def _check_prefixes(text: str, prefixes: abc.Mapping[str, str], context: Context) -> None:
    """RDF lets a file bind `skos:` to anything, but then none of its matches is one."""
    for prefix in ("owl", "rdf", "rdfs", "skos"):
        usual = BUILT_IN_PREFIXES[prefix]
        if (given := prefixes.get(prefix, usual)) != usual and re.search(rf"\b{prefix}:[A-Za-z]", text):
            declared = re.search(rf"\b{prefix}\b.{{0,20}}{re.escape(given)}", text)
            line = text.count("\n", 0, declared.start()) + 1 if declared else None
            raise context.error(line, f"the prefix {prefix} is declared as {abridged(given)}. It is always {usual}.")


def _account_for_the_rest(bridge_file: BridgeFile, context: Context) -> None:
    rest = bridge_file.rest
    context.imports = rest.missing_imports
    context.unread += Counter(axiom.tag for axiom in rest.axioms) + Counter(rest.unread)
    others = {FACT: len(rest.assertions), MISSING_IMPORT: 0, "import, which is not followed": len(context.imports)}
    links = {f"annotation with {name}": count for name, count in bridge_file.links.items()}
    context.left_out += Counter({**rest.files[0].left_out, **context.unread, **others, **links})
    if context.unread:
        kinds = ", ".join(f"{count} {kind}" for kind, count in sorted(context.unread.items()))
        context.warn(f"axioms that are no mappings were not reasoned over ({kinds}).")
    if links:
        context.warn(
            f"annotations that link two IRIs with {listed(sorted(bridge_file.links), 3)} were not taken for mappings. "
            "If they are, say what they mean with --predicate."
        )
    context.warnings += rest.warnings


def _refuse_ontology(bridge_file: BridgeFile, context: Context) -> None:
    """An ontology given in the alignment's place would pass as coherent mappings. Its axioms stay in one namespace."""
    advice = "Give it as an ontology, and the mappings with -a. For its own xrefs and SKOS matches, add --embedded."
    if not bridge_file.statements and not bridge_file.is_bare_set:
        if bridge_file.links:
            advice = f"If {listed(sorted(bridge_file.links), 3)} should be one, say what it means with --predicate."
        problem = "this is an ontology with no mapping: no equivalence, subsumption, SKOS match or SSSOM record."
        raise context.error(None, f"{problem} {advice}")
    logical = [each for each in bridge_file.statements if each.predicate in statements.LOGICAL]
    equivalences = (statements.EQUIVALENT_CLASS, statements.EQUIVALENT_PROPERTY)
    bridging = sum(each.predicate in equivalences or _crosses(each) for each in logical)
    if 2 * bridging < len(logical):
        raise context.error(
            None, f"this is an ontology, not mappings: most of its axioms relate entities of one namespace. {advice}"
        )


def _crosses(statement: MappingStatement) -> bool:
    one, other = (
        {namespace_of(iri) for iri in ([end] if isinstance(end, str) else _entities(end)) if not iri.startswith(OWL)}
        for end in (statement.subject, statement.object)
    )
    return bool(one and other) and one != other


def _entities(expression: Any) -> frozenset[str]:
    used = signature([] if expression is None or isinstance(expression, Literal) else [expression])
    return used.classes or used.object_properties | used.data_properties
