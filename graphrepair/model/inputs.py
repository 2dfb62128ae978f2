"""The ontologies and alignments of one job."""

from collections.abc import Sequence
from typing import NamedTuple

from graphrepair.model.alignment import Alignment
from graphrepair.model.conventions import NO_CONVENTIONS, Conventions
from graphrepair.model.ontology import Ontology


class Inputs(NamedTuple):
    """Ontologies and alignments: as the files have them or, once interpreted, as the conventions mean them."""

    ontologies: Sequence[Ontology]
    alignments: Sequence[Alignment]
    conventions: Conventions = NO_CONVENTIONS
    written: "Inputs | None" = None  # of interpreted inputs: the same alignments, row for row, in the files' own words

    @property
    def as_written(self) -> "Inputs":
        """What outputs are made from, and what a store keeps."""
        return self.written or self


NO_INPUTS = Inputs((), ())


def prefixes_of(ontologies: Sequence[Ontology]) -> dict[str, str]:
    return {prefix: iri for ontology in reversed(ontologies) for prefix, iri in ontology.prefixes.items()}
