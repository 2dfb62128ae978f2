"""Which taxa exclude each other, by the hierarchy that the ontologies give them.

OBO pipelines make all siblings of a taxonomy disjoint. Here that is done only where the lineages of used taxa part,
so the result grows with the taxa that are used and not with the taxonomy.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from itertools import combinations
from typing import NamedTuple

from graphrepair.conventions.macros.restrictions import conjuncts, inclusions
from graphrepair.graph.traversal import condense, reachable
from graphrepair.graph.union_find import UnionFind
from graphrepair.model import axioms as ax
from graphrepair.model.expressions import ObjectUnionOf
from graphrepair.model.ontology import Ontology
from graphrepair.model.vocabulary import OWL
from graphrepair.runtime.deadline import check_time

# Among more siblings than this that hybrids tie together, the pairs that do not overlap are not listed.
_MOST_TIED = 100

_Edges = Mapping[str, Iterable[str]]
# Sets of taxa. No taxon of one overlaps a taxon of another.
Partition = tuple[tuple[str, ...], ...]


class Taxonomy(NamedTuple):
    """The used taxa, and the siblings at which their lineages part."""

    parents: Mapping[str, Sequence[str]]  # for each of them, the nearest others above it
    partitions: Sequence[Partition]
    placed: Set[str]  # those with a parent or a child in their own ID space
    overlaps: Sequence[tuple[str, str]]  # siblings with a common descendant


class _Hierarchy:
    """What all ontologies together state about named classes."""

    def __init__(self, ontologies: Sequence[Ontology]) -> None:
        self.parents: defaultdict[str, list[str]] = defaultdict(list)
        self.members: defaultdict[str, list[str]] = defaultdict(list)  # of unions
        # A class with a definition may cut across its siblings, and an obsolete one may be its sibling's old name.
        self.no_clades: set[str] = set().union(*(each.deprecated for each in ontologies))
        for ontology in ontologies:
            for count, axiom in enumerate(ontology.axioms):
                if not count % 4096:
                    check_time()
                if type(axiom) is ax.SubClassOf and type(axiom.sub) is str and type(axiom.sup) is str:
                    self.parents[axiom.sub].append(axiom.sup)
                else:
                    self._read(axiom)

    def _read(self, axiom: ax.Axiom) -> None:
        if type(axiom) is ax.DisjointUnion:
            axiom = ax.EquivalentClasses((axiom.union, ObjectUnionOf(axiom.operands)))
        for sub, sup in inclusions(axiom):
            if type(sub) is not str:
                self._define(sup, sub)
            elif type(sup) is str:
                self.parents[sub].append(sup)
            elif type(sup) is ObjectUnionOf:
                self.members[sub] += [each for each in sup.operands if type(each) is str]
                self.no_clades.add(sub)
        if type(axiom) is ax.EquivalentClasses:
            for expression in (each for each in axiom.operands if type(each) is not str):
                for name in axiom.operands:
                    self._define(name, expression)

    def _define(self, name: object, below: object) -> None:
        if type(name) is str:
            self.no_clades.add(name)
            for member in below.operands if type(below) is ObjectUnionOf else ():
                if type(member) is str:
                    self.parents[member].append(name)


def inverted(edges: _Edges, tails: Iterable[str]) -> dict[str, list[str]]:
    """Return the edges of these tails, turned round."""
    found = defaultdict(list)
    for tail in tails:
        for head in edges.get(tail, ()):
            found[head].append(tail)
    return found


def taxonomy_of(used: Set[str], ontologies: Sequence[Ontology], namespace: Callable[[str], str]) -> Taxonomy:
    """Return what the ontologies' hierarchies say about these taxa, and about the members of unions among them."""
    hierarchy = _Hierarchy(ontologies)
    used = reachable(used, hierarchy.members)
    lineages = reachable(used, hierarchy.parents)
    spaces = {each: namespace(each) for each in lineages}
    clades = {each for each in lineages - hierarchy.no_clades if not spaces[each].endswith(("_Union_", OWL))}
    cycles = _cycles(lineages, hierarchy.parents)

    def is_branch(child: str, parent: str) -> bool:
        return parent in clades and spaces[child] == spaces[parent] and cycles[child] != cycles[parent]

    families = sorted({family for each in ontologies for family in _families(each, clades, is_branch)})
    kept = set(used).union(*families)
    forks = [each for each, parents in hierarchy.parents.items() if len(parents) > 1 and len(set(parents)) > 1]
    nearest = _nearest(kept, inverted(hierarchy.parents, reachable([*kept, *forks], hierarchy.parents)))
    parents = {each: sorted(nearest.get(each, ())) for each in sorted(kept)}
    descendants = {frozenset([each] if each in kept else nearest.get(each, ())) for each in forks}
    overlaps = _overlaps(families, descendants, parents)
    return Taxonomy(
        parents=parents,
        partitions=[each for family in families for each in _partitions(family, overlaps)],
        placed=_placed(kept & clades, hierarchy.parents, namespace),
        overlaps=sorted((one, other) for one, others in overlaps.items() for other in others if one < other),
    )


def _cycles(classes: Set[str], parents: _Edges) -> dict[str, int]:
    """Number the classes, with one number for all on a cycle."""
    names = list(classes)
    numbers = {name: number for number, name in enumerate(names)}
    found = condense(range(len(names)), lambda number: [numbers[each] for each in parents.get(names[number], ())])
    return {names[member]: number for number, component in enumerate(found.components) for member in component}


def _families(ontology: Ontology, clades: Set[str], is_branch: Callable[[str, str], bool]) -> list[tuple[str, ...]]:
    """Return the sets of siblings in one ontology.

    Two files do not make siblings: each may be an extract that skips the ranks by which one taxon holds the other.
    """
    parents: defaultdict[str, set[str]] = defaultdict(set)
    for axiom in () if clades.isdisjoint(ontology.classes) else ontology.axioms:
        if type(axiom) is ax.SubClassOf and type(child := axiom.sub) is str and child in clades:
            parents[child].update(each for each in conjuncts(axiom.sup) if type(each) is str and is_branch(child, each))
    direct = {
        child: own - reachable((above for each in own for above in parents.get(each, ())), parents)
        if len(own) > 1
        else own
        for child, own in parents.items()
    }
    return [tuple(sorted(children)) for children in inverted(direct, direct).values() if len(children) > 1]


def _nearest(kept: Set[str], children: _Edges) -> dict[str, set[str]]:
    """Return for each class the kept ones that it is under with no other between."""
    found: defaultdict[str, set[str]] = defaultdict(set)
    for taxon in kept:
        check_time()
        pending = [taxon]
        while pending:
            for child in children.get(pending.pop(), ()):
                if child != taxon and taxon not in found[child]:
                    found[child].add(taxon)
                    if child not in kept:
                        pending.append(child)
    return found


def _overlaps(
    families: Sequence[Sequence[str]], descendants: Iterable[Set[str]], parents: _Edges
) -> dict[str, set[str]]:
    """Return for each sibling those with which it shares a descendant. That is given by the kept taxa next above it."""
    homes = defaultdict(list)
    for number, family in enumerate(families):
        for taxon in family:
            homes[taxon].append(number)
    found: defaultdict[str, set[str]] = defaultdict(set)
    for nearest in descendants:
        check_time()
        met = defaultdict(list)
        for taxon in reachable(nearest, parents):
            for number in homes.get(taxon, ()):
                met[number].append(taxon)
        for siblings in met.values():
            for taxon in siblings if len(siblings) > 1 else ():
                found[taxon].update(siblings)
    return found


def _partitions(family: Sequence[str], overlaps: Mapping[str, Set[str]]) -> Iterator[Partition]:
    """Yield the disjointness of a family: between its sets of overlapping taxa, then within each."""
    members = set(family)
    ties = UnionFind((one, other) for one in family for other in overlaps.get(one, ()) if other in members)
    parts = tuple(tuple(ties.members(each)) for each in family if ties.find(each) == each)
    if len(parts) > 1:
        yield parts
    for part in parts:
        for one, other in combinations(part, 2) if len(part) <= _MOST_TIED else ():
            if other not in overlaps[one]:
                yield (one,), (other,)


def _placed(taxa: Set[str], parents: _Edges, namespace: Callable[[str], str]) -> set[str]:
    found = {each for each in taxa if any(namespace(parent) == namespace(each) for parent in parents.get(each, ()))}
    if roots := {each: namespace(each) for each in taxa - found}:
        for child, above in parents.items():
            found.update(
                each for each in above if each in roots and each not in found and namespace(child) == roots[each]
            )
    return found
