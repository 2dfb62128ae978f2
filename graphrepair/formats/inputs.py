"""Reading the ontologies and alignments of one job."""

import os
from collections import abc
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from graphrepair.errors import InputError, UsageError
from graphrepair.formats.alignments import AlignmentSource, read_alignment
from graphrepair.formats.alignments.context import NoPrefixes
from graphrepair.formats.ontologies.harvest import keep_for
from graphrepair.formats.ontologies.loading import OntologySource, finish_ontologies, open_ontologies
from graphrepair.model.alignment import Alignment, Mapping
from graphrepair.model.conventions import NO_CONVENTIONS, Conventions
from graphrepair.model.inputs import NO_INPUTS, Inputs, prefixes_of


def as_list(given: Any) -> list[Any]:
    """Return one source, several or None as a list."""
    if given is None:
        return []
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str | os.PathLike) else [given]


def alignment_sources(alignment: Any) -> list[Any]:
    """Return the alignments as a list. A collection of mappings is one, even if empty; any other holds several."""
    sources = [alignment] if isinstance(alignment, Mapping) else as_list(alignment)
    return [sources] if alignment is not None and all(isinstance(each, Mapping) for each in sources) else sources


def read_inputs(
    ontologies: Sequence[OntologySource],
    alignments: Sequence[AlignmentSource],
    *,
    stored: Inputs = NO_INPUTS,
    conventions: Conventions = NO_CONVENTIONS,
    predicates: abc.Mapping[str, str] | None = None,
    fetch_imports: bool = False,
    needs_mappings: bool = True,
) -> Inputs:
    """Read the ontologies and the alignments. Where either is not given, it is taken from `stored`."""
    if not ontologies and not stored.ontologies:
        raise UsageError("Give the ontologies, or --neo4j and --project for a stored graph.")
    if needs_mappings and not alignments and not stored.alignments and not conventions.embedded:
        raise UsageError(
            "Give an alignment with -a, or add --embedded for the mappings inside the ontologies. "
            "Ontologies by themselves are for check, and for repair with --mend."
        )
    early: dict[int, tuple[Alignment, set[str]]] = {}
    keep = keep_for(conventions.embedded, predicates)
    read = finish_ontologies(
        open_ontologies(ontologies, keep),
        keep,
        fetch_imports=fetch_imports,
        meanwhile=lambda: early.update(_read_early(alignments, predicates)),
    )
    prefixes = prefixes_of(read or stored.ontologies)
    # An early reading stands unless it looked for a prefix that the ontologies turn out to declare.
    done = {place: alignment for place, (alignment, sought) in early.items() if sought.isdisjoint(prefixes)}
    given = [
        done.get(place) or read_alignment(source, predicates=predicates, prefixes=prefixes)
        for place, source in enumerate(alignments)
    ]
    return Inputs(read or stored.ontologies, given or stored.alignments, conventions)


def _read_early(
    alignments: Sequence[AlignmentSource], predicates: abc.Mapping[str, str] | None
) -> dict[int, tuple[Alignment, set[str]]]:
    """Read the local files without the ontologies. Return, by place, each alignment and the prefixes that it sought.

    A file with a fault is left out, so that it is read again and named in its turn.
    """
    found = {}
    for place, source in enumerate(alignments):
        if isinstance(source, str) and os.path.isfile(source):  # noqa: PTH113 (never raises)
            prefixes = NoPrefixes()
            with suppress(InputError, UsageError):
                found[place] = read_alignment(source, predicates=predicates, prefixes=prefixes), prefixes.sought
    return found
