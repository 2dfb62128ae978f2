"""Adding to the ontologies what their taxon constraints and their taxonomy stand for."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from itertools import chain, pairwise

from graphrepair.conventions.macros.taxon_axioms import TaxonAxioms, taxa_to_name
from graphrepair.conventions.macros.taxon_constraints import Constraints
from graphrepair.conventions.macros.taxon_use import TaxonUse, in_taxon_roles, links_between, taxa_in, use_in
from graphrepair.conventions.macros.taxonomy import Taxonomy, taxonomy_of
from graphrepair.graph.union_find import UnionFind
from graphrepair.model import alignment
from graphrepair.model.axioms import Axiom, EquivalentObjectProperties, SubObjectPropertyOf
from graphrepair.model.expressions import unordered
from graphrepair.model.macros import TaxonRelation, taxon_relation
from graphrepair.model.ontology import Ontology
from graphrepair.model.signature import signature
from graphrepair.model.vocabulary import IN_TAXON
from graphrepair.runtime.log import log
from graphrepair.syntax.id_spaces import IdSpaces
from graphrepair.syntax.wording import counted, listed

_ROLES = (TaxonRelation.IN_TAXON, TaxonRelation.ONLY_IN_TAXON)


def with_taxon_axioms(
    ontologies: Sequence[Ontology], constraints: Sequence[Constraints], mappings: Sequence[alignment.Mapping]
) -> list[Ontology]:
    """Return the ontologies with the expansions of their constraints, and the disjointness of the taxa in use."""
    aliases = [_aliases(ontology, each.redefined) for ontology, each in zip(ontologies, constraints, strict=True)]
    is_used = any(aliases) or any(IN_TAXON in each.object_properties for each in ontologies)
    if not (is_used or any(each.found for each in constraints) or taxa_in(mappings, {IN_TAXON})):
        return list(ontologies)
    spaces = IdSpaces(each.prefixes for each in ontologies)
    make = TaxonAxioms(ontologies, spaces)
    added = [
        [*own, *chain.from_iterable(map(make.of_constraint, each.found))]
        for own, each in zip(aliases, constraints, strict=True)
    ]
    roles = in_taxon_roles(chain(*(each.axioms for each in ontologies), *aliases))
    uses = [
        use_in(chain(() if roles.isdisjoint(each.object_properties) else each.axioms, own), roles)
        for each, own in zip(ontologies, added, strict=True)
    ]
    ontologies = [*map(_rephrased, ontologies, uses)]
    used = taxa_in(mappings, roles).union(*(each.taxa for each in uses))
    if not used:
        return list(ontologies)
    links = links_between(used, mappings, spaces.namespace)
    taxonomy = taxonomy_of(used.union(*links), ontologies, spaces.namespace)
    apart = [
        kept for use in uses for taxa in use.apart if len(kept := [*filter(taxonomy.parents.__contains__, taxa)]) > 1
    ]
    named = taxa_to_name(taxonomy, chain(_excluded(constraints, uses), *apart))
    for own, use in zip(added, uses, strict=True):
        own += make.of_use(use, named)
    # What belongs to no one ontology goes to the one that has most of the taxa.
    home = max(range(len(ontologies)), key=lambda place: len(taxonomy.parents.keys() & ontologies[place].classes))
    added[home] += make.of_taxonomy(taxonomy, named)
    _log(constraints, taxonomy, make)
    warnings = [[*_read_by_name(each, found)] for each, found in zip(ontologies, constraints, strict=True)]
    warnings[home] += _unrelated(used, taxonomy, [*links, *apart], make)
    known = frozenset().union(*(each.classes for each in ontologies))
    labels = {IN_TAXON: "in taxon"} if not any(IN_TAXON in each.labels for each in ontologies) else {}
    return [_extended(*each, make.labels | labels, known) for each in zip(ontologies, added, warnings, strict=True)]


def _aliases(ontology: Ontology, redefined: Set[str]) -> list[Axiom]:
    """Return the axioms that tie the ontology's own `in_taxon` and `only_in_taxon` to that of the Relation Ontology."""
    names = sorted(
        each for each in ontology.object_properties - redefined - {IN_TAXON} if taxon_relation(each) in _ROLES
    )
    return [
        EquivalentObjectProperties(unordered([name, IN_TAXON]))
        if taxon_relation(name) is TaxonRelation.IN_TAXON
        else SubObjectPropertyOf(name, IN_TAXON)
        for name in names
    ]


def _rephrased(ontology: Ontology, use: TaxonUse) -> Ontology:
    if not use.rephrased:
        return ontology
    return ontology.rewritten(lambda each: use.rephrased.get(each, each))


def _excluded(constraints: Iterable[Constraints], uses: Iterable[TaxonUse]) -> Iterator[str]:
    """Yield the taxa that some class is never in."""
    yield from (
        each.taxon for own in constraints for each in own.found if each.relation is TaxonRelation.NEVER_IN_TAXON
    )
    yield from (taxon for use in uses for _, taxon in use.outside)


def _extended(
    ontology: Ontology, axioms: Sequence[Axiom], warnings: Sequence[str], labels: Mapping[str, str], known: Set[str]
) -> Ontology:
    """Return the ontology with further axioms. The classes that come with them count as imported, not as its own."""
    if not axioms:
        return replace(ontology, warnings=(*ontology.warnings, *warnings)) if warnings else ontology
    used = signature(axioms)
    new = used.classes - known
    return replace(
        ontology,
        axioms=tuple(dict.fromkeys((*ontology.axioms, *axioms))),
        classes=ontology.classes | new,
        object_properties=ontology.object_properties | used.object_properties,
        labels={**ontology.labels, **{iri: labels[iri] for iri in sorted(labels.keys() & {*used.classes, IN_TAXON})}},
        imported_classes=ontology.imported_classes | new,
        warnings=(*ontology.warnings, *warnings),
    )


def _read_by_name(ontology: Ontology, constraints: Constraints) -> Iterator[str]:
    names = ontology.object_properties.union(name for _, name, _ in ontology.macros.constraints) - constraints.redefined
    if relations := sorted({each for name in names if (each := taxon_relation(name)) and each != name}):
        meanings = listed([f"{each.name.lower()} as {IdSpaces(()).identifier(each)}" for each in relations])
        yield (
            f"{ontology.location or ontology.name} has taxon relations without an id from RO. They are read by name: "
            f"{meanings}. An xref in each [Typedef] would tell other tools so."
        )


def _unrelated(used: Set[str], taxonomy: Taxonomy, links: Iterable[Sequence[str]], make: TaxonAxioms) -> Iterator[str]:
    """Yield the warning that the used taxa are not all in one tree."""
    lineages = ((taxon, *parents) for taxon, parents in taxonomy.parents.items())
    siblings = ([*chain(*partition)] for partition in taxonomy.partitions)
    trees = UnionFind(pair for each in chain(lineages, siblings, taxonomy.overlaps, links) for pair in pairwise(each))
    firsts = {trees.find(taxon): taxon for taxon in sorted(used, reverse=True)}
    if len(firsts) > 1:
        yield (
            f"No taxonomy relates the taxa {listed([*map(make.name, sorted(firsts.values()))], 3)}, so a clash between "
            "them is not found. Give one that has them all as a further ontology, such as NCBITaxon's taxslim.obo."
        )


def _log(constraints: Iterable[Constraints], taxonomy: Taxonomy, make: TaxonAxioms) -> None:
    expanded = counted(sum(len(each.found) for each in constraints), "taxon constraint")
    log.info("Expanded %s, and made %s disjoint.", expanded, counted(len(taxonomy.partitions), "set") + " of taxa")
    if taxonomy.overlaps:
        pairs = listed([" with ".join(map(make.name, pair)) for pair in taxonomy.overlaps])
        log.info("These sibling taxa share a descendant, and so are not disjoint: %s.", pairs)
