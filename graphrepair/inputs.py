"""Reading a job's inputs, and making a problem of them."""

import os
from collections import UserDict
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from graphrepair.engine import Engine, Inputs
from graphrepair.errors import InputError, UsageError
from graphrepair.formats.alignments import read_alignment, read_decisions_file, refuse_unusable
from graphrepair.formats.ontologies import read_ontologies
from graphrepair.model.alignment import Alignment, Decision, Mapping
from graphrepair.model.bridging import Bridged, bridge
from graphrepair.model.input_file import InputFile
from graphrepair.model.ontology import Ontology
from graphrepair.options import Options, as_list


def alignment_sources(alignment: Any) -> list[Any]:
    """A collection of mappings is one alignment, even an empty one; any other collection holds several."""
    sources = [alignment] if isinstance(alignment, Mapping) else as_list(alignment)
    return [sources] if alignment is not None and all(isinstance(each, Mapping) for each in sources) else sources


def read_inputs(ontologies: Sequence[Any], alignments: Sequence[Any], options: Options, engine: Engine) -> Inputs:
    """What is not given comes from the engine's store."""
    stored = Inputs((), ()) if ontologies and alignments else engine.stored()
    if not ontologies and not stored.ontologies:
        raise UsageError("Give the ontologies that the alignment links, or --neo4j and --project for a stored graph.")
    if not alignments and not stored.alignments:
        raise UsageError("Give an alignment with -a.")
    fetch = options.get("fetch_imports", False)
    reader = partial(read_alignment, predicates=options.get("predicates"))
    early: dict[int, Alignment] = {}

    def meanwhile() -> None:
        """Whatever cannot be read yet, or not at all, is read in its turn."""
        for place, source in enumerate(alignments):
            if isinstance(source, str) and os.path.isfile(source):  # noqa: PTH113 (never raises)
                with suppress(_TooEarlyError, InputError, UsageError):
                    early[place] = reader(source, prefixes=_UnknownPrefixes())

    read = read_ontologies(ontologies, fetch_imports=fetch, meanwhile=meanwhile) if ontologies else stored.ontologies
    given = [early.get(place) or reader(source, prefixes=prefixes_of(read)) for place, source in enumerate(alignments)]
    return Inputs(read, given or stored.alignments)


class _TooEarlyError(Exception):
    pass


class _UnknownPrefixes(UserDict[str, str]):
    """Those of ontologies that are still being read. Few alignments ever ask."""

    def __contains__(self, prefix: object) -> bool:
        raise _TooEarlyError

    __missing__ = __contains__


def prefixes_of(ontologies: Sequence[Ontology]) -> dict[str, str]:
    return {prefix: iri for ontology in reversed(ontologies) for prefix, iri in ontology.prefixes.items()}


def decisions_of(
    options: Options, ontologies: Sequence[Ontology], warn: Callable[[str], None]
) -> tuple[tuple[Decision, ...], tuple[InputFile, ...]]:
    """The decisions, and the file that they came from if there is one."""
    given = options.get("decisions")
    if isinstance(given, str | os.PathLike):
        decisions, file = read_decisions_file(given, options.get("predicates"), prefixes_of(ontologies), warn)
        return decisions, (file,)
    decisions = (given,) if isinstance(given, Decision) else tuple(given or ())
    if not all(isinstance(each, Decision) for each in decisions):
        raise UsageError("decisions must be the path of one file, or a list of Decision.")
    return decisions, ()


def bridged(inputs: Inputs) -> Bridged:
    refuse_unusable(inputs.alignments, inputs.ontologies)
    return bridge(inputs.ontologies, (row for alignment in inputs.alignments for row in alignment.rows))
