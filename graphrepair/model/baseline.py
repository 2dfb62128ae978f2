"""An earlier result that a check is compared with."""

from typing import NamedTuple

from graphrepair.model.results import Conflict


class Judged(NamedTuple):
    """The fingerprint of a result, as sets of digests."""

    mappings: frozenset[bytes]  # by direction, without what the decisions reject
    axioms: frozenset[bytes]  # those that some conflict may need
    merged: frozenset[bytes]  # the classes that are merged though that is forbidden
    subsumed: frozenset[bytes] = frozenset()  # the new subsumptions, where those are conflicts


class Baseline(NamedTuple):
    """What the JSON of a check or a repair says about its input. An end of a mapping is text, as it is there."""

    location: str
    coherent: bool
    complete: bool
    verified: bool
    logic: str
    unsatisfiable: frozenset[str]
    unsatisfiable_in_sources: frozenset[str]
    conflicts: tuple[Conflict, ...]
    conflicts_truncated: bool
    conflicts_exhaustive: bool
    merges: int | None
    ontology_files: frozenset[str]  # with the imports; empty where the file has no `inputs`
    judged: Judged | None  # None where the file has no fingerprint that this release can read
    consistent: bool | None = None  # None where individuals took no part
