"""A change that every convention makes to the inputs."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TypeVar

from graphrepair.model.alignment import Alignment
from graphrepair.model.inputs import Inputs
from graphrepair.model.ontology import Ontology

_Input = TypeVar("_Input", Alignment, Ontology)


def with_warnings(inputs: Inputs, warnings: Iterable[str], unread: Mapping[str, int] | None = None) -> Inputs:
    """Return the inputs with further warnings and gaps. The last alignment, or else ontology, carries them for all."""
    added = tuple(warnings)

    def warned(carrier: _Input) -> _Input:
        gaps = Counter(carrier.unread) + Counter(unread)
        return replace(carrier, warnings=carrier.warnings + added, unread=dict(gaps))

    if not added:
        return inputs
    if inputs.alignments:
        return inputs._replace(alignments=[*inputs.alignments[:-1], warned(inputs.alignments[-1])])
    return inputs._replace(ontologies=[*inputs.ontologies[:-1], warned(inputs.ontologies[-1])])
