"""What the Alignment API's parser demands of EDOAL, checked on the file's triples."""

import pyoxigraph as ox

from graphrepair.model.vocabulary import RDF

ALIGN = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment#"
EDOAL = "http://ns.inria.org/edoal/1.0/#"

_COMPARISON = {"onAttribute", "comparator", "value"}
# For each type of node without a name, the sets of properties that it may have.
_PARTS = {
    "Class": [{"and"}, {"or"}, {"not"}],
    "Relation": [{"and"}, {"compose"}, {"inverse"}],
    "Property": [{"and"}, {"compose"}],
    "AttributeDomainRestriction": [{"onAttribute", "exists"}, {"onAttribute", "all"}],
    "AttributeTypeRestriction": [{"onAttribute", "datatype"}],
    "AttributeValueRestriction": [_COMPARISON],
    "AttributeOccurenceRestriction": [_COMPARISON],
    "Literal": [{"string", "type"}, {"string", "lang"}],
    **{kind + "Restriction": [{"class"}] for kind in ("RelationDomain", "RelationCoDomain", "PropertyDomain")},
}
_COMPARATORS = [EDOAL + name for name in ("equals", "lower-than", "greater-than")]


def checked_edoal(content):
    """The URIs of the two ontologies and the number of cells, of a file that the API would read whole."""
    nodes = {}
    for subject, predicate, value, _ in ox.parse(content, ox.RdfFormat.RDF_XML):  # no base, so no relative IRIs
        nodes.setdefault(subject, {}).setdefault(predicate.value, set()).add(value)

    def one(node, predicate):
        (value,) = nodes[node][predicate]
        return value

    def check(node):
        if node == ox.NamedNode(RDF + "nil"):
            return
        if RDF + "first" in nodes[node]:
            check(one(node, RDF + "first"))
            check(one(node, RDF + "rest"))
            return
        kind = one(node, RDF + "type").value.removeprefix(EDOAL)
        if isinstance(node, ox.NamedNode):
            assert kind in ("Class", "Relation", "Property", "Instance", "Datatype")
            return
        parts = {name.removeprefix(EDOAL): one(node, name) for name in nodes[node] if name != RDF + "type"}
        assert set(parts) in _PARTS[kind]
        if "comparator" in parts:
            assert parts.pop("comparator").value in _COMPARATORS
        if kind == "AttributeOccurenceRestriction":
            assert isinstance(parts["value"], ox.Literal)
            assert parts.pop("value").value.isdecimal()
        for part in parts.values() if kind != "Literal" else ():
            check(part)

    (alignment,) = (node for node in nodes if ox.NamedNode(ALIGN + "Alignment") in nodes[node].get(RDF + "type", ()))
    assert one(alignment, ALIGN + "level").value == "2EDOAL"
    assert one(alignment, ALIGN + "type").value
    ontologies = [one(alignment, ALIGN + name) for name in ("onto1", "onto2")]
    for ontology in ontologies:
        assert isinstance(ontology, ox.NamedNode)
        for formalism in nodes[ontology][ALIGN + "formalism"]:
            assert all(isinstance(one(formalism, ALIGN + name), ox.Literal) for name in ("name", "uri"))
    cells = nodes[alignment].get(ALIGN + "map", ())
    for cell in cells:
        assert isinstance(one(cell, ALIGN + "relation"), ox.Literal)
        float(one(cell, ALIGN + "measure").value)
        check(one(cell, ALIGN + "entity1"))
        check(one(cell, ALIGN + "entity2"))
    return [each.value for each in ontologies], len(cells)
