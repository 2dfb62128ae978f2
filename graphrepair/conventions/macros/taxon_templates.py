"""Whether a file's own definition of a taxon relation is the standard one.

A template is filled in with two made-up classes and read as an ontology, so its layout and its prefixes do not matter.
"""

import re
from collections.abc import Set
from functools import lru_cache

from graphrepair.errors import InputError
from graphrepair.formats.ontologies import parse_ontology
from graphrepair.model import expressions as ex
from graphrepair.model.axioms import Axiom, DisjointClasses, EquivalentClasses, SubClassOf
from graphrepair.model.macros import TaxonRelation, taxon_relation
from graphrepair.model.vocabulary import IN_TAXON, NOTHING, OBO, OWL
from graphrepair.syntax.curies import OWN_NAMESPACE

_CLASS, _TAXON, _WITNESS = (OWN_NAMESPACE + name for name in ("class", "taxon", "witness"))
_IN = ex.ObjectSomeValuesFrom(IN_TAXON, _TAXON)
_BOTH = ex.ObjectIntersectionOf(ex.unordered([_CLASS, _IN]))
_NEVER = {
    DisjointClasses(ex.unordered([_CLASS, _IN])),
    SubClassOf(_CLASS, ex.ObjectComplementOf(_IN)),
    SubClassOf(_CLASS, ex.ObjectAllValuesFrom(IN_TAXON, ex.ObjectComplementOf(_TAXON))),
    EquivalentClasses(ex.unordered([NOTHING, _BOTH])),
}
_ELSEWHERE = SubClassOf(_CLASS, ex.ObjectSomeValuesFrom(IN_TAXON, ex.ObjectComplementOf(_TAXON)))
_PRESENT = {SubClassOf(_WITNESS, _CLASS), SubClassOf(_WITNESS, _IN)}

_LONGEST = 5_000  # characters; the standard ones have a tenth of that
_QUERY = re.compile(
    r"(?P<prefixes>[^{}]*)\bCONSTRUCT\s*\{(?P<made>[^{}]*)\}\s*WHERE\s*\{"
    r"\s*\?(?P<subject>\w+)\s+(?P<property>\S+)\s+\?(?P<value>\w+)\b\s*+\.?(?P<rest>[^{}]*)\}\s*",
    re.IGNORECASE,
)
_WORD = re.compile(r"[^\s()<>]+")
_WORDS = {
    **{"?X": _CLASS, "?Y": _TAXON, "owl:Nothing": NOTHING, "Nothing": NOTHING, NOTHING: NOTHING},
    **dict.fromkeys(("RO_0002162", "RO:0002162", "obo:RO_0002162", "in_taxon", IN_TAXON), IN_TAXON),
}


@lru_cache(maxsize=16)
def is_standard(name: str, template: str) -> bool:
    """Tell whether a template in Manchester syntax or SPARQL says what the Relation Ontology says of this property."""
    relation = taxon_relation(name)
    if len(template) > _LONGEST:
        return False
    query = _QUERY.fullmatch(template)
    axioms = _constructed(name, query) if query else _asserted(template)
    if relation is TaxonRelation.NEVER_IN_TAXON:
        return not _NEVER.isdisjoint(axioms) and axioms <= {*_NEVER, _ELSEWHERE}
    if relation is TaxonRelation.PRESENT_IN_TAXON:
        return axioms == _PRESENT
    return axioms == {SubClassOf(_CLASS, _IN)}


def _asserted(template: str) -> Set[Axiom]:
    if "?X" not in template:  # the expansion of an expression
        template = f"?X SubClassOf: {template}"
    text = _WORD.sub(lambda word: f"<{_WORDS[word[0]]}>" if word[0] in _WORDS else word[0], template)
    text = text.replace("<<", "<").replace(">>", ">").strip()
    frame = text if text.startswith("Class:") else f"Class: {text}"
    return _axioms(f"Prefix: owl: <{OWL}>\nOntology:\nObjectProperty: <{IN_TAXON}>\n{frame}", "template.omn")


def _constructed(name: str, query: re.Match[str]) -> Set[Axiom]:
    """Return what a query makes of one assertion, and nothing if it has further conditions. It is never run."""
    prefixes = {"obo": OBO, **dict(re.findall(r"(?i)PREFIX\s+([\w-]*):\s*<([^<>]*)>", query["prefixes"]))}
    prefix, _, local = query["property"].partition(":")
    asked = prefixes[prefix] + local if prefix in prefixes else query["property"].strip("<>")
    rest, brackets = re.sub(r'"[^"]*"', "", query["rest"]), 1
    while brackets:
        rest, brackets = re.subn(r"\([^()]*\)", " ", rest)
    if taxon_relation(asked) is not taxon_relation(name) or set(rest.upper().split()) - {"BIND", "."}:
        return set()
    values = {query["subject"]: _CLASS, query["value"]: _TAXON}
    made = re.sub(r"\?(\w+)", lambda found: f"<{values.get(found[1], _WITNESS)}>", query["made"]).strip()
    return _axioms(f"{query['prefixes']}\n{made.removesuffix('.')} .", "template.ttl")


def _axioms(text: str, location: str) -> Set[Axiom]:
    try:
        ontology = parse_ontology(text, location)
    except InputError:
        return set()
    return set() if ontology.unread or ontology.assertions else set(ontology.axioms)
