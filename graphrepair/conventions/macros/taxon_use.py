"""What axioms and mappings say with `in_taxon`, and about which taxa."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from typing import Any, NamedTuple

from graphrepair.conventions.macros.restrictions import inclusions, restricting, restrictions_in
from graphrepair.graph.traversal import reachable
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping, has_expression
from graphrepair.model.vocabulary import IN_TAXON, OWL


class TaxonUse(NamedTuple):
    """That of one ontology."""

    taxa: set[str]
    inside: list[tuple[str, str]]  # a class, and a taxon that it is in
    outside: list[tuple[str, str]]  # a class, and a taxon that it is not in
    apart: list[tuple[str, ...]]  # taxa of which nothing is in two
    rephrased: dict[ax.Axiom, ax.Axiom]  # axioms, each with an equivalent one that the tableau is much quicker with


def in_taxon_roles(axioms: Iterable[ax.Axiom]) -> set[str]:
    """Return `in_taxon` and the properties that are stated to imply it."""
    below = defaultdict(list)
    for axiom in axioms:
        if type(axiom) is ax.SubObjectPropertyOf and type(axiom.sub) is str and type(axiom.sup) is str:
            below[axiom.sup].append(axiom.sub)
        elif type(axiom) is ax.EquivalentObjectProperties:
            names = [each for each in axiom.operands if type(each) is str]
            for one, other in zip(names, names[1:] + names[:1], strict=True):
                below[one].append(other)
    return reachable([IN_TAXON], below)


def use_in(axioms: Iterable[ax.Axiom], roles: Set[str]) -> TaxonUse:
    """Return what these axioms say with the roles, which all imply `in_taxon`."""
    use = TaxonUse(set(), [], [], [], {})
    for axiom, restrictions in restricting(axioms, roles):
        if type(axiom) is ax.DisjointClasses:
            taxa = [taxon for each in axiom.operands if (taxon := _taxon(each, {IN_TAXON}))]
            use.outside.extend((each, taxon) for each in axiom.operands if type(each) is str for taxon in taxa)
            use.apart.append(tuple(taxa))
            if len(taxa) == 1 and axiom == _one_organism(taxa[0]):
                inside = ex.ObjectSomeValuesFrom(IN_TAXON, taxa[0])
                use.rephrased[axiom] = ax.SubClassOf(inside, ex.ObjectAllValuesFrom(IN_TAXON, taxa[0]))
            # NCBITaxon publishes such axioms for every taxon, which would make all of them used.
            if all(type(each) is ex.ObjectSomeValuesFrom and each.property == IN_TAXON for each in axiom.operands):
                continue
        use.taxa.update(_taxa(restrictions))
        for sub, part in inclusions(axiom):
            if type(sub) is str and (taxon := _taxon(part, roles)):
                use.inside.append((sub, taxon))
            elif type(sub) is str and type(part) is ex.ObjectComplementOf:
                use.outside.extend((sub, taxon) for taxon in [_taxon(part.operand, {IN_TAXON})] if taxon)
    return use


def _one_organism(taxon: str) -> ax.Axiom:
    """Return the axiom that what is in this taxon is in nothing outside it, as NCBITaxon writes it."""
    sides = (ex.ObjectSomeValuesFrom(IN_TAXON, each) for each in (taxon, ex.ObjectComplementOf(taxon)))
    return ax.DisjointClasses(ex.unordered(sides))


def taxa_in(mappings: Iterable[Mapping], roles: Set[str]) -> set[str]:
    """Return the taxa in the mappings' restrictions."""
    return {taxon for each in filter(has_expression, mappings) for taxon in _taxa(restrictions_in(each, roles))}


def links_between(
    taxa: Set[str], mappings: Sequence[Mapping], namespace: Callable[[str], str]
) -> list[tuple[str, str]]:
    """Return the mappings from one of the taxa into the ID space of one. Their other ends are taxa too."""
    spaces = set(map(namespace, taxa))
    return [
        (one, other)
        for each in mappings
        for one, other in (each[:2], each[1::-1])
        if type(one) is str and type(other) is str and one in taxa and namespace(other) in spaces
    ]


def _taxon(expression: Any, roles: Set[str]) -> str | None:
    if type(expression) is not ex.ObjectSomeValuesFrom or expression.property not in roles:
        return None
    return expression.filler if type(expression.filler) is str and not expression.filler.startswith(OWL) else None


def _taxa(restrictions: Iterable[Any]) -> Iterator[str]:
    """Yield the classes that the fillers are, or combine with `and`, `or` and `not`."""
    pending = [each.filler for each in restrictions if type(each.property) is str and hasattr(each, "filler")]
    while pending:
        filler = pending.pop()
        if type(filler) is ex.ObjectComplementOf:
            pending.append(filler.operand)
        elif type(filler) in (ex.ObjectIntersectionOf, ex.ObjectUnionOf):
            pending += filler.operands
        elif type(filler) is str and not filler.startswith(OWL):
            yield filler
