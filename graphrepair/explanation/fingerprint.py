"""What a result records of its inputs, so that it can be the baseline of a later check."""

from collections.abc import Iterator, Mapping, Set
from dataclasses import replace
from functools import cached_property
from typing import Any

from graphrepair.model.ontology import Ontology
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.runtime.collector import collector_paused


class Fingerprint(Mapping[str, int | str]):
    """Digests of the statements that were judged, the axioms that any conflict may need, and what is not conservative.

    The other axioms are left out, so that it grows with the faults and not with the ontologies. To find them can take
    a fifth of a job's time, so that waits until someone looks. It is copied and pickled as a plain dictionary.
    """

    def __init__(self, reasoning: Reasoning, active: Set[int], victims: Set[str]) -> None:
        problem = reasoning.detectors.problem
        # It may outlive the job, so it holds on to no more than it needs.
        ontologies = tuple(Ontology(each.name, axioms=each.axioms) for each in problem.ontologies if victims)
        self._problem = replace(problem, ontologies=ontologies)
        self._regions = reasoning.regions(active)
        self._active = active
        self._victims = victims

    @cached_property
    def _values(self) -> dict[str, int | str]:
        from graphrepair.integration import fingerprints
        from graphrepair.reasoning.baseline.relevance import Relevance

        said = set(fingerprints.directions_of(self._problem, self._active).values())
        with collector_paused():  # the job, which had paused it, may be over
            axioms = Relevance(self._problem, self._active, self._victims, self._regions).axioms
        merged = (iri for region in self._regions for iri in region.merged)
        subsumed = [fingerprints.subsumption_digest(each) for region in self._regions for each in region.subsumptions]
        return {
            "version": fingerprints.VERSION,
            "mappings": fingerprints.packed(fingerprints.mapping_digests(said)),
            "axioms": fingerprints.packed(map(fingerprints.axiom_digest, axioms)),
            "merged": fingerprints.packed(map(fingerprints.digest, merged)),
            **({"subsumed": fingerprints.packed(subsumed)} if subsumed else {}),
        }

    def __getitem__(self, key: str) -> int | str:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (self._values,)
