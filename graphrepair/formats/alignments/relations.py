"""What the words and predicates of mapping files mean."""

import re
from collections.abc import Iterable

from graphrepair.errors import UsageError
from graphrepair.formats.spelling import near_miss, squeezed
from graphrepair.model.alignment import RELATIONS
from graphrepair.model.skipping import BEYOND_OWL, LITERAL, NEGATED, NO_TERM, TEXT, UNRELATED
from graphrepair.model.vocabulary import OWL, RDF, RDFS, SEMAPV, SKOS, SSSOM, XSD
from graphrepair.syntax.names import local_name

# SSSOM lets a file use these without declaring them.
BUILT_IN_PREFIXES = {
    "owl": OWL,
    "rdf": RDF,
    "rdfs": RDFS,
    "semapv": SEMAPV,
    "skos": SKOS,
    "sssom": SSSOM,
    "xsd": XSD,
    "linkml": "https://w3id.org/linkml/",
}

NO_AXIOM = "none"
PREDICATES = {
    SKOS + "exactMatch": "=",
    SKOS + "broadMatch": "<",
    SKOS + "narrowMatch": ">",
    OWL + "equivalentClass": "=",
    OWL + "equivalentProperty": "=",
    OWL + "disjointWith": "%",
    OWL + "propertyDisjointWith": "%",
    RDFS + "subClassOf": "<",
    RDFS + "subPropertyOf": "<",
    SSSOM + "superClassOf": ">",
}
# These are axioms only as bridges, once it is known which end is specific to which taxon.
CROSS_SPECIES = {
    SEMAPV + "crossSpeciesExactMatch": "=",
    SEMAPV + "crossSpeciesBroadMatch": "<",
    SEMAPV + "crossSpeciesNarrowMatch": ">",
}
CROSS_SPECIES_PREDICATES = {relation: predicate for predicate, relation in CROSS_SPECIES.items()}
_SPELLINGS = {
    "=": "= == ≡ equivalence equivalent equiv equivrelation equivalentto equivalentclass equivalentproperty exactmatch",
    "<": "< <= ⊑ ⊆ ≤ subsumed subsumedby issubsumedby subsumedrelation subclassof subpropertyof broadmatch",
    ">": "> >= ⊒ ⊇ ≥ subsumes subsumerelation superclassof superpropertyof narrowmatch",
    "%": "% ⊥ disjoint disjointwith propertydisjointwith incompatible incompatrelation",
}
WORDS = {word: relation for relation, words in _SPELLINGS.items() for word in words.split()}
WORDS |= {"classmapping": "=", "&lt;": "<", "&gt;": ">", "><": "%", "disjointfrom": "%"}  # the Alignment API's others
_JAVA_CLASS = re.compile(r"(?:\w+\.)+(\w+relation)")
_LONG_WORDS = [word for word in WORDS if len(word) > 7]
# How people name relations that they do not take from a standard.
_INFORMAL = re.compile(
    r"(?:exact|broad|narrow|close|related)(?:er)?(?:match|synonym|than|to)?|(?:sub|super)(?:class|type|set|property)?(?:of)?"
    r"|isa|sameas|equals?|instanceof|hasinstance"
)

_PLAIN = {"=": SKOS + "exactMatch", "<": SKOS + "broadMatch", ">": SKOS + "narrowMatch", "%": OWL + "disjointWith"}
_HALVES = {
    (OWL + "equivalentClass", "<"): RDFS + "subClassOf",
    (OWL + "equivalentClass", ">"): SSSOM + "superClassOf",
    (OWL + "equivalentProperty", "<"): RDFS + "subPropertyOf",
}

# A skipped row with one of these reasons would be misstated as a plain correspondence between two IRIs.
NO_CORRESPONDENCE = (NEGATED, NO_TERM, LITERAL, UNRELATED, BEYOND_OWL, TEXT)

# Relations that are known to claim less than an axiom: predicates of the standards, and words.
_LOOSE_SKOS = "closeMatch relatedMatch mappingRelation related broader narrower broaderTransitive narrowerTransitive"
_LOOSE_PREDICATES = frozenset(
    [SKOS + name for name in _LOOSE_SKOS.split()] + [RDFS + "seeAlso", RDFS + "isDefinedBy", SSSOM + "NoMapping"]
)
_LOOSE_WORDS = frozenset(
    {"?", "~", "≈", "none", "close", "closematch", "related", "relatedmatch", "similar", "xref", "hasdbxref", "seealso"}
)


def is_loose(word: str, iri: str | None) -> bool:
    """Whether a relation that is no axiom is also not meant as one. A slip of the pen is, and so is owl:sameAs."""
    if iri is None:
        return word.lower() in _LOOSE_WORDS
    if iri.startswith((OWL, RDF, RDFS, SKOS, SSSOM)):
        return iri in _LOOSE_PREDICATES
    return local_name(iri).lower() not in (*WORDS, "sameas") and not near_miss(local_name(iri), _LONG_WORDS, 1)


def word_meaning(word: str) -> str | None:
    """The relation of a sign, a word, or a class name of the Alignment API."""
    found = _JAVA_CLASS.fullmatch(word.lower())
    return WORDS.get(found[1] if found else word.lower())


def resembles_relation(text: str) -> bool:
    """Whether a cell is a relation of any strength, in whatever spelling."""
    if word_meaning(text) or text in ("~", "≈"):
        return True
    name = squeezed(local_name(text).rpartition(":")[2])
    return name in WORDS or name == "hasdbxref" or bool(_INFORMAL.fullmatch(name.removeprefix("crossspecies")))


def predicate_for(relation: str, weakened_from: str = "") -> str:
    """The IRI that says a relation, in the vocabulary of the predicate that it replaces. An IRI says itself."""
    return _HALVES.get((weakened_from, relation)) or _PLAIN.get(relation, relation)


def parse_predicates(options: Iterable[str]) -> dict[str, str]:
    """The values of `--predicate`: `["skos:closeMatch=<"]` gives `{"skos:closeMatch": "<"}`."""
    found: dict[str, str] = {}
    for option in options:
        text = option.strip()
        name, _, relation = (text[:-2], "", "=") if text.endswith("==") else text.rpartition("=")
        name, relation = name.strip(), relation.strip()
        if not name or relation not in (*RELATIONS, NO_AXIOM):
            raise UsageError(
                f"--predicate {option!r} is not CURIE=RELATION. The relation is =, <, >, % or {NO_AXIOM}, "
                "as in 'skos:closeMatch==' or 'semapv:crossSpeciesExactMatch=<'."
            )
        if found.setdefault(name, relation) != relation:
            raise UsageError(f"--predicate gives {name} two meanings, {found[name]} and {relation}. Keep one.")
    return found
