"""The axioms that taxon constraints and a taxonomy stand for.

They are those of OBO pipelines, but for two classes for each taxon, `in taxon T` and `never in taxon T`. The graph
reads no disjointness of two restrictions, so it needs these names to find a path, and their labels tell where an axiom
comes from. They entail nothing new about other classes.
"""

import hashlib
from collections.abc import Iterable, Iterator, Sequence, Set

from graphrepair.conventions.macros.taxon_constraints import Constraint
from graphrepair.conventions.macros.taxon_use import TaxonUse
from graphrepair.conventions.macros.taxonomy import Taxonomy, inverted
from graphrepair.graph.traversal import reachable
from graphrepair.model.axioms import Axiom, DisjointClasses, SubClassOf
from graphrepair.model.expressions import (
    ClassExpression,
    ObjectAllValuesFrom,
    ObjectComplementOf,
    ObjectSomeValuesFrom,
    ObjectUnionOf,
    unordered,
)
from graphrepair.model.macros import COINED, WITNESSES, TaxonRelation
from graphrepair.model.ontology import Ontology
from graphrepair.model.vocabulary import IN_TAXON
from graphrepair.syntax.id_spaces import IdSpaces


class TaxonAxioms:
    """Makes the axioms, and collects in `labels` the classes that it has coined for them."""

    def __init__(self, ontologies: Sequence[Ontology], spaces: IdSpaces) -> None:
        self.labels: dict[str, str] = {}
        self._ontologies, self._spaces = ontologies, spaces

    def of_constraint(self, constraint: Constraint) -> Iterator[Axiom]:
        """Yield what the Relation Ontology expands a constraint to."""
        subject, relation, taxon = constraint
        if relation is TaxonRelation.NEVER_IN_TAXON:
            never = self._coin("never in taxon", taxon)
            yield SubClassOf(subject, never)
            yield _disjoint([never, self._inside(taxon)])
            yield SubClassOf(never, _in_taxon(ObjectComplementOf(taxon)))
        elif relation is TaxonRelation.PRESENT_IN_TAXON:
            witness = self._witness(str(subject), taxon)
            yield SubClassOf(witness, subject)
            yield SubClassOf(witness, _in_taxon(taxon))
        else:
            yield SubClassOf(subject, _in_taxon(taxon))

    def of_use(self, use: TaxonUse, named: Set[str]) -> Iterator[Axiom]:
        """Yield an ontology's own axioms over again, with the name in place of `in_taxon some T`."""
        yield from (SubClassOf(each, self._inside(taxon)) for each, taxon in use.inside if taxon in named)
        yield from (_disjoint([each, self._inside(taxon)]) for each, taxon in use.outside if taxon in named)
        for taxa in use.apart:
            if len(names := [self._inside(taxon) for taxon in taxa if taxon in named]) > 1:
                yield _disjoint(names)

    def of_taxonomy(self, taxonomy: Taxonomy, named: Set[str]) -> Iterator[Axiom]:
        """Yield the meaning of the names, their hierarchy, and what NCBITaxon's disjointness file says of the taxa."""
        for taxon in sorted(named):
            inside = self._inside(taxon)
            yield SubClassOf(_in_taxon(taxon), inside)
            yield from (SubClassOf(inside, self._inside(each)) for each in taxonomy.parents[taxon] if each in named)
            if taxon in taxonomy.placed:  # as a disjointness, this would make the tableau choose at every organism
                yield SubClassOf(inside, ObjectAllValuesFrom(IN_TAXON, taxon))
        for partition in taxonomy.partitions:
            yield _disjoint(map(_any_of, partition))
            yield _disjoint(_any_of([*map(self._inside, part)]) for part in partition)

    def name(self, iri: str) -> str:
        """Return a class's label, or else its id."""
        label = next((each.labels[iri] for each in self._ontologies if iri in each.labels), None)
        return label or self._spaces.identifier(iri)

    def _inside(self, taxon: str) -> str:
        return self._coin("in taxon", taxon)

    def _coin(self, words: str, taxon: str) -> str:
        iri = COINED[words] + taxon
        if iri not in self.labels:
            self.labels[iri] = f"{words} {self.name(taxon)}"
        return iri

    def _witness(self, subject: str, taxon: str) -> str:
        """Return the IRI that `robot expand` gives it, so that an expanded ontology does not get a second one."""
        digests = (hashlib.md5(each.encode(errors="replace"), usedforsecurity=False) for each in (subject, taxon))
        iri = WITNESSES + "-".join(each.hexdigest() for each in digests)
        self.labels[iri] = f"{self.name(subject)} present in taxon {self.name(taxon)}"
        return iri


def taxa_to_name(taxonomy: Taxonomy, excluded: Iterable[str]) -> set[str]:
    """Return the taxa that something is said not to be in, and those below them. No other can be part of a clash."""
    siblings = (taxon for partition in taxonomy.partitions for part in partition for taxon in part)
    return reachable([*excluded, *siblings], inverted(taxonomy.parents, taxonomy.parents))


def _in_taxon(taxon: ClassExpression) -> ClassExpression:
    return ObjectSomeValuesFrom(IN_TAXON, taxon)


def _any_of(classes: Sequence[str]) -> ClassExpression:
    return classes[0] if len(classes) == 1 else ObjectUnionOf(unordered(classes))


def _disjoint(operands: Iterable[ClassExpression]) -> Axiom:
    return DisjointClasses(unordered(operands))
