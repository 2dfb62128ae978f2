"""The kinds of evidence about a mapping, and one piece of it."""

from collections.abc import Callable
from enum import StrEnum, auto
from typing import NamedTuple

from graphrepair.syntax.labels import Labels


class Signal(StrEnum):
    """A kind of evidence. `weights.py` says what each means, and what it weighs."""

    BASE = auto()
    SHARE_OF_SAME_NAMES = auto()
    ALIKE_NAMES = auto()
    SAME_MAIN_NAME = auto()
    EXPLAINED_WORDS = auto()
    NAMESAKE = auto()
    SILENT_NAMES = auto()
    NARROWER_NAME = auto()
    OBSOLETE = auto()
    NEIGHBOURS = auto()
    SIBLINGS = auto()
    NEIGHBOURS_WORDS = auto()
    NEW_SUBSUMPTIONS = auto()
    SIZE_GAP = auto()
    BOTH_LEAVES = auto()
    PROPERTIES = auto()
    DOMAINS = auto()
    RANGES = auto()
    RIVALS = auto()
    CONFIDENCE = auto()
    CONFLICT = auto()
    REMOVED = auto()


class Observation(NamedTuple):
    """One signal of one mapping. A signal that has nothing to go by makes no observation, and so counts as 0."""

    signal: Signal
    value: float
    sentence: Callable[[Labels], str] | None  # None where it is no news, or another observation says it
    better: tuple[str, str] | None = None  # an end, and the entity that the sentence names to replace it
