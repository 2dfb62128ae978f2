"""The terms of OWL, RDF and RDFS, and the IRIs that only look like them."""

import re
from collections.abc import Collection, Mapping
from functools import lru_cache

from graphrepair.formats.spelling import is_near
from graphrepair.model.vocabulary import OWL, RDF, RDFS
from graphrepair.syntax.names import local_name

SWRL = "http://www.w3.org/2003/11/swrl#"
_PREFIXES = {OWL: "owl:", RDF: "rdf:", RDFS: "rdfs:", SWRL: "swrl:"}


def _terms(namespace: str, names: str) -> frozenset[str]:
    return frozenset(namespace + name for name in names.split())


# The predicates that make axioms. The names of the first group mean little outside OWL and RDFS.
_DISTINCTIVE = _terms(RDFS, "subClassOf subPropertyOf") | _terms(
    OWL,
    """equivalentClass equivalentProperty disjointWith disjointUnionOf propertyDisjointWith propertyChainAxiom
    intersectionOf unionOf complementOf datatypeComplementOf onProperty onProperties onClass onDataRange onDatatype
    someValuesFrom allValuesFrom withRestrictions distinctMembers inverseOf""",
)
LOGICAL = (
    _DISTINCTIVE
    | _terms(RDF, "type")
    | _terms(RDFS, "domain range")
    | _terms(
        OWL,
        """hasKey sameAs differentFrom oneOf hasValue hasSelf members imports cardinality minCardinality
        maxCardinality qualifiedCardinality minQualifiedCardinality maxQualifiedCardinality sourceIndividual
        assertionProperty targetIndividual targetValue""",
    )
)
ANNOTATION_PROPERTIES = _terms(RDFS, "label comment seeAlso isDefinedBy") | _terms(
    OWL, "deprecated versionInfo versionIRI priorVersion backwardCompatibleWith incompatibleWith"
)
_OTHER_PREDICATES = (
    _terms(RDF, "first rest value subject predicate object langRange language direction reifies")
    | _terms(RDFS, "member")
    | _terms(OWL, "annotatedSource annotatedProperty annotatedTarget")
    | _terms(OWL, "topObjectProperty bottomObjectProperty topDataProperty bottomDataProperty")
)
_PREDICATES = LOGICAL | ANNOTATION_PROPERTIES | _OTHER_PREDICATES
_DISTINCTIVE_TYPES = _terms(
    OWL,
    """ObjectProperty DatatypeProperty FunctionalProperty InverseFunctionalProperty TransitiveProperty SymmetricProperty
    AsymmetricProperty ReflexiveProperty IrreflexiveProperty AllDisjointClasses AllDisjointProperties AllDifferent
    NegativePropertyAssertion""",
)
_TYPES = (
    _DISTINCTIVE_TYPES
    | _terms(RDF, "Property Statement List Bag Seq Alt CompoundLiteral")
    | _terms(RDFS, "Class Datatype Resource Literal Container ContainerMembershipProperty Proposition")
    | _terms(
        OWL,
        """Class Thing Nothing Restriction DataRange DataProperty AnnotationProperty OntologyProperty NamedIndividual
        Ontology Axiom Annotation DeprecatedClass DeprecatedProperty""",
    )
)
_DATATYPES = _terms(OWL, "real rational") | _terms(RDF, "PlainLiteral XMLLiteral langString dirLangString HTML JSON")
_KNOWN = _PREDICATES | _TYPES | _DATATYPES | {RDF + "nil"}

# The three namespaces with their drafts and usual slips, XML Schema's slips, DAML, and a prefix left unexpanded.
RESERVED = re.compile(
    r"""(?:https?:/+)?(?:www\.)?(?:
        w3c?\.org/(?:
            [0-9]+/[0-9]+/(?:owl(?:11|2)?(?:-xml)?|(?:[0-9]+-)?rdf-syntax(?:-ns)?|rdf-schema|daml\+oil)
          | TR/(?:[0-9]+/)?(?:\w+-)?rdf-(?:schema|syntax)(?:-[0-9]+)?
          | (?:[0-9]+/)+XMLSchema(?:(?!\#)|(?<!http://www\.w3\.org/2001/XMLSchema))
        )
      | daml\.org/[0-9]+/[0-9]+/daml(?:\+oil|-ont)
    )[#/]*+(?=[^#/])|(?:owl|rdfs?):""",
    re.IGNORECASE | re.VERBOSE,
)
_XML_ATTRIBUTES = ("about", "id", "nodeid", "resource", "datatype", "parsetype")
_MEMBERSHIP = re.compile(re.escape(RDF) + r"_[0-9]+")


def _plain_name(iri: str) -> str:
    reserved = RESERVED.match(iri)
    return re.sub(r"[_-]", "", iri[reserved.end() :] if reserved else local_name(iri)).lower()


_LOGICAL_NAMES, _ANNOTATION_NAMES, _DISTINCTIVE_NAMES, _DISTINCTIVE_TYPE_NAMES = (
    frozenset(map(_plain_name, terms)) for terms in (LOGICAL, ANNOTATION_PROPERTIES, _DISTINCTIVE, _DISTINCTIVE_TYPES)
)


def built_in(iri: str) -> str | None:
    """Return the CURIE of an IRI in the namespace of OWL, RDF, RDFS or SWRL."""
    cut = iri.find("#") + 1
    prefix = _PREFIXES.get(iri[:cut])
    return prefix and prefix + iri[cut:]


def shown(iri: str) -> str:
    """Return the name under which a term is counted."""
    return built_in(iri) or iri[:200]


def is_unknown(iri: str) -> bool:
    """Tell whether an IRI is in a reserved namespace, or one like it, but is no term of the standards."""
    return iri not in _KNOWN and RESERVED.match(iri) is not None and not _MEMBERSHIP.fullmatch(iri)


def is_no_entity(iri: str) -> bool:
    """Tell whether an axiom that has this IRI as a class, property or datatype is beyond OWL 2."""
    return iri in LOGICAL or is_unknown(iri)


@lru_cache(maxsize=4096)
def is_suspect(property_iri: str) -> bool:
    """Tell whether a triple with this predicate and an IRI as its value is counted as unread.

    Such a predicate is no predicate of OWL, RDF or RDFS, yet has their namespace, one like it, or a name of theirs.
    """
    if property_iri in _PREDICATES or _MEMBERSHIP.fullmatch(property_iri):
        return False
    if RESERVED.match(property_iri):
        return _plain_name(property_iri) not in _ANNOTATION_NAMES
    return _plain_name(property_iri) in _DISTINCTIVE_NAMES or _has_slip_in_namespace(property_iri, LOGICAL)


def is_suspect_type(iri: str) -> bool:
    """Tell the same of a type that is not a declared class."""
    if RESERVED.match(iri):
        return iri not in _TYPES
    return _plain_name(iri) in _DISTINCTIVE_TYPE_NAMES or _has_slip_in_namespace(iri, _TYPES)


def _has_slip_in_namespace(iri: str, terms: Collection[str]) -> bool:
    """Tell whether an IRI is one of the terms but for a slip before its name, or is their namespace with no name."""
    namespace, _, name = iri.rpartition("#")
    meant = [each[:-1] for each in (OWL, RDF, RDFS) if not name or each + name in terms]
    return is_near(namespace, meant, cutoff=0.92)


def is_like_logic(iri: str) -> bool:
    """Tell whether the name is, or nearly is, that of a predicate that makes axioms, or an attribute of RDF/XML."""
    name = _plain_name(iri)
    return is_near(name, _LOGICAL_NAMES) or (iri.startswith(RDF) and is_near(name, _XML_ATTRIBUTES))


def is_like_annotation(iri: str) -> bool:
    """Tell whether the name is, or nearly is, that of a built-in annotation property."""
    return is_near(_plain_name(iri), _ANNOTATION_NAMES)


def false_terms(prefixes: Mapping[str, str]) -> set[str]:
    """Return what the built-in names stand for in a file that binds owl:, rdf: or rdfs: to another namespace."""
    found = set()
    for namespace in (OWL, RDF, RDFS):
        bound = prefixes.get(_PREFIXES[namespace][:-1], namespace)
        if bound not in _PREFIXES:
            found |= {bound + local_name(term) for term in _KNOWN - ANNOTATION_PROPERTIES if term.startswith(namespace)}
    return found
