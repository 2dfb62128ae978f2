"""Small ontologies with taxa, and the expansion that OBO pipelines give them, written out the long way."""

import hashlib
import json
from itertools import combinations

from graphrepair.model.axioms import DisjointClasses, SubClassOf
from graphrepair.model.expressions import ObjectComplementOf, ObjectSomeValuesFrom, unordered

OBO = "http://purl.obolibrary.org/obo/"
IN, ONLY, NEVER, PRESENT, PART_OF = "RO:0002162", "RO:0002160", "RO:0002161", "RO:0002175", "BFO:0000050"
SYNTAXES = ("obo", "ofn", "ttl", "json")


def iri(curie):
    return OBO + curie.replace(":", "_")


def some(role, filler):
    return ObjectSomeValuesFrom(iri(role), filler)


def witness(subject, taxon):
    return iri(PRESENT) + "#" + "-".join(hashlib.md5(iri(each).encode()).hexdigest() for each in (subject, taxon))


def write(path, statements, classes=()):
    """Write triples of CURIEs, whose relation is `is_a` or a property, in the syntax that the extension names."""
    classes = sorted({*classes, *(each[0] for each in statements), *(o for _, p, o in statements if p == "is_a")})
    path.write_text(_WRITERS[path.suffix[1:]](classes, statements), encoding="utf-8")
    return path


def _obo(classes, statements):
    tags = {"is_a": "is_a:", NEVER: f"property_value: {NEVER}", PRESENT: f"property_value: {PRESENT}"}
    lines = ["format-version: 1.2"]
    for name in classes:
        lines += ["", "[Term]", f"id: {name}"]
        lines += [f"{tags.get(p, f'relationship: {p}')} {o}" for s, p, o in statements if s == name]
    return "\n".join(lines) + "\n"


def _functional(classes, statements):
    lines = [f"Declaration(Class(<{iri(name)}>))" for name in classes]
    for subject, relation, value in statements:
        s, p, o = (f"<{iri(each)}>" for each in (subject, relation, value))
        if relation in (NEVER, PRESENT):
            lines.append(f"AnnotationAssertion({p} {s} {o})")
        else:
            lines.append(f"SubClassOf({s} {o if relation == 'is_a' else f'ObjectSomeValuesFrom({p} {o})'})")
    return "Ontology(\n" + "\n".join(lines) + "\n)\n"


def _turtle(classes, statements):
    lines = ["@prefix owl: <http://www.w3.org/2002/07/owl#> .", "@prefix s: <http://www.w3.org/2000/01/rdf-schema#> ."]
    lines += [f"<{iri(name)}> a owl:Class ." for name in classes]
    for subject, relation, value in statements:
        s, p, o = (f"<{iri(each)}>" for each in (subject, relation, value))
        above = o if relation == "is_a" else f"[a owl:Restriction; owl:onProperty {p}; owl:someValuesFrom {o}]"
        lines.append(f"{s} {p} {o} ." if relation in (NEVER, PRESENT) else f"{s} s:subClassOf {above} .")
    return "\n".join(lines) + "\n"


def _graphs(classes, statements):
    def values(name):
        return [{"pred": iri(p), "val": iri(o)} for s, p, o in statements if s == name and p in (NEVER, PRESENT)]

    nodes = [{"id": iri(name), "type": "CLASS", "meta": {"basicPropertyValues": values(name)}} for name in classes]
    edges = [{"sub": s, "pred": p, "obj": o} for s, p, o in statements if p not in (NEVER, PRESENT)]
    return json.dumps({"graphs": [{"nodes": nodes, "edges": edges}]})


_WRITERS = {"obo": _obo, "ofn": _functional, "ttl": _turtle, "json": _graphs}


def expanded(statements):
    """The axioms of these triples after `robot expand`."""
    axioms = []
    for subject, relation, value in statements:
        s, o = iri(subject), iri(value)
        if relation == NEVER:
            axioms += [DisjointClasses(unordered([s, some(IN, o)])), SubClassOf(s, some(IN, ObjectComplementOf(o)))]
        elif relation == PRESENT:
            axioms += [SubClassOf(witness(subject, value), each) for each in (s, some(IN, o))]
        else:
            axioms.append(SubClassOf(s, o if relation == "is_a" else some(IN if relation == ONLY else relation, o)))
    return axioms


def disjoint_over_in_taxon(taxonomy):
    """NCBITaxon's disjointness file for these `is_a` triples, but for the siblings that share a descendant."""
    below = {taxon: {taxon} for child, _, parent in taxonomy for taxon in (child, parent)}
    for _ in below:
        for child, _, parent in taxonomy:
            below[parent] |= below[child]
    pairs = [(some(IN, iri(taxon)), some(IN, ObjectComplementOf(iri(taxon)))) for taxon in below]
    for (one, _, parent), (other, _, same) in combinations(taxonomy, 2):
        if parent == same and below[one].isdisjoint(below[other]):
            pairs += [(iri(one), iri(other)), (some(IN, iri(one)), some(IN, iri(other)))]
    return [DisjointClasses(unordered(pair)) for pair in pairs]
