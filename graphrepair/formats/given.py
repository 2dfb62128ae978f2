"""The inputs of a job as its caller gives them, and the problem that they make once they are read."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from graphrepair.formats.alignments import AlignmentSource, refuse_unusable
from graphrepair.formats.inputs import alignment_sources, as_list
from graphrepair.formats.ontologies import OntologySource
from graphrepair.integration.statements import Integration, integrate
from graphrepair.model.alignment import Mapping
from graphrepair.model.inputs import Inputs

Ontologies: TypeAlias = OntologySource | Iterable[OntologySource]
Alignments: TypeAlias = Mapping | AlignmentSource | Iterable[AlignmentSource]


class Sources(NamedTuple):
    """Where the ontologies and alignments are to be read from."""

    ontologies: Sequence[OntologySource]
    alignments: Sequence[AlignmentSource]


def sources_of(ontologies: Ontologies | None, alignments: Alignments | None) -> Sources:
    return Sources(as_list(ontologies), alignment_sources(alignments))


def problem_of(inputs: Inputs, *, with_individuals: bool = False) -> Integration:
    """Make a problem of the inputs, or refuse an alignment that would leave nothing to check."""
    refuse_unusable(inputs.alignments, inputs.ontologies, with_individuals=with_individuals)
    rows = (row for alignment in inputs.alignments for row in alignment.rows)
    return integrate(inputs.ontologies, rows, with_individuals=with_individuals)
