"""The IRIs that the inputs expand each prefix to, and the ids that they spell in two ways."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, combinations
from typing import NamedTuple

from graphrepair.model.alignment import Alignment
from graphrepair.model.ontology import Ontology
from graphrepair.model.signature import signature
from graphrepair.model.vocabulary import OBO

# Two ontologies may well bind `ex:` to namespaces of their own, and both have an `ex:Person`.
_NUMBERED = re.compile(r"^\d+$|\d{3}")


class Mismatch(NamedTuple):
    """A prefix with two expansions, under both of which the inputs use the same local ids."""

    prefix: str
    namespaces: tuple[str, str]
    files: tuple[str, str]  # one that uses each
    local_ids: frozenset[str]

    @property
    def is_of_id_space(self) -> bool:
        """Whether the prefix is one that files share, as OMIM is, and not one that each may coin, as `ex` is."""
        return not self.prefix.islower() or any(each.startswith(OBO) for each in self.namespaces)

    @property
    def sentence(self) -> str:
        local = min(self.local_ids)
        one, other = (f"{each}{local} in {file}" for each, file in zip(self.namespaces, self.files, strict=True))
        return (
            f"The prefix {self.prefix} has two expansions, so {self.prefix}:{local} is {one}, but {other}. "
            f"If they name the same things, add --unify-prefix {self.prefix}."
        )


class Expansions:
    """The namespaces of each prefix. Case does not count, as files write one prefix as Orphanet and as orphanet."""

    def __init__(self, ontologies: Sequence[Ontology], alignments: Sequence[Alignment]) -> None:
        self._ontologies, self._alignments = ontologies, alignments
        self._declared: defaultdict[str, dict[str, str]] = defaultdict(dict)  # each namespace with a spelling
        for prefixes in chain((each.prefixes for each in alignments), (each.prefixes for each in ontologies)):
            for prefix, namespace in prefixes.items():
                if prefix and namespace:
                    self._declared[prefix.casefold()].setdefault(namespace, prefix)

    @property
    def declared(self) -> set[str]:
        """Every namespace that has a prefix."""
        return set().union(*self._declared.values())

    def of(self, prefix: str) -> list[str]:
        """Return what the inputs declare, and what OBO makes of the prefix where a file declares nothing."""
        declared = self._declared.get(prefix.casefold(), {})
        spellings = sorted({prefix, prefix.upper(), *declared.values()})
        return list(dict.fromkeys([*declared, *(f"{OBO}{each}_" for each in spellings)]))

    def mismatches(self) -> list[Mismatch]:
        """Find the prefixes under whose expansions one id stands twice."""
        suspects = {prefix: self.of(prefix) for prefix in self._suspects()}
        if not suspects:
            return []
        namespaces = Namespaces(chain(*suspects.values()), others=self.declared)
        own = _local_ids(namespaces, ((each.location or each.name, entities_in(each)) for each in self._ontologies))
        mapped = _local_ids(namespaces, ((_named(each), ends_in(each)) for each in self._alignments))
        found = []
        for prefix, expansions in suspects.items():
            for one, other in combinations([each for each in expansions if each in own or each in mapped], 2):
                first, second = mapped[one] | own[one], mapped[other] | own[other]
                shared = frozenset(
                    local
                    for local in first.keys() & second.keys()
                    if _NUMBERED.search(local) or local not in own[one] or local not in own[other]
                )
                if shared:
                    found.append(Mismatch(prefix, (one, other), (first[min(shared)], second[min(shared)]), shared))
        return found

    def _suspects(self) -> Iterator[str]:
        """Yield the prefixes that are worth a pass over all entities. `dc` or `foaf` in one ontology is not."""
        mapped = {prefix for each in self._alignments for prefix in each.prefixes}
        for _, declared in sorted(self._declared.items()):
            prefix = next(iter(declared.values()))
            may_be_obo = prefix in mapped or not prefix.islower()
            if len(declared) > 1 or (may_be_obo and f"{OBO}{prefix}_" not in declared):
                yield prefix


class Namespaces:
    """Tells which of some namespaces an IRI is in. The longest fits, and one of the `others` may take it away."""

    def __init__(self, namespaces: Iterable[str], others: Iterable[str] = ()) -> None:
        self._namespaces = frozenset(namespaces)
        self._starts = tuple(self._namespaces)
        known = self._namespaces.union(each for each in others if each.startswith(self._starts))
        self._longest_first = sorted(known, key=len, reverse=True)

    def of(self, iri: str) -> str | None:
        if not iri.startswith(self._starts):
            return None
        found = next(filter(iri.startswith, self._longest_first))
        return found if found in self._namespaces else None


def entities_in(ontology: Ontology) -> Iterable[str]:
    """Return the ontology's entities, with the taxa that only its annotations name."""
    taxa = (taxon for _, _, taxon in ontology.macros.constraints)
    return chain(ontology.classes, ontology.object_properties, ontology.data_properties, ontology.individuals, taxa)


def ends_in(alignment: Alignment) -> set[str]:
    """Return the IRIs that the rows name, also inside expressions."""
    ends = [end for row in alignment.rows for end in row.mapping[:2]]
    return {end for end in ends if type(end) is str}.union(*signature(end for end in ends if type(end) is not str))


def _named(alignment: Alignment) -> str:
    return "the embedded mappings" if alignment.is_embedded else alignment.location or alignment.name


def _local_ids(namespaces: Namespaces, files: Iterable[tuple[str, Iterable[str]]]) -> Mapping[str, dict[str, str]]:
    """Return, by namespace, each local id with the first file that has it."""
    found: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for file, iris in files:
        for iri in iris:
            if namespace := namespaces.of(iri):
                found[namespace].setdefault(iri[len(namespace) :], file)
    return found
