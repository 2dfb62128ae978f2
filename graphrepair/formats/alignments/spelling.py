"""Telling a slip of the pen from another word."""

from collections.abc import Iterable

_LONG = 9  # a word of this many letters is still recognised with two slips


def squeezed(name: str) -> str:
    """The name in lower case, without spaces and punctuation."""
    return "".join(filter(str.isalnum, name)).lower()


def near_miss(name: str, words: Iterable[str], slips: int | None = None) -> str | None:
    """The nearest of the words that `name` is but for case, punctuation and a slip, or two slips in a long word."""
    key = squeezed(name)
    found = []
    for word in words:
        target = squeezed(word)
        allowed = slips or (2 if len(target) >= _LONG else 1)
        if abs(len(key) - len(target)) <= allowed and (distance := _distance(key, target)) <= allowed:
            found.append((distance, word))
    return min(found)[1] if found else None


def _distance(a: str, b: str) -> int:
    """How many letters must be added, dropped, changed or swapped with a neighbour to make one of the other."""
    from rapidfuzz.distance import OSA

    return OSA.distance(a, b)
