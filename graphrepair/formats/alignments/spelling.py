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
    earlier: list[int] = []
    last = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        row = [i]
        for j, y in enumerate(b, 1):
            row.append(min(last[j] + 1, row[-1] + 1, last[j - 1] + (x != y)))
            if i > 1 and j > 1 and x == b[j - 2] and y == a[i - 2]:
                row[-1] = min(row[-1], earlier[j - 2] + 1)
        earlier, last = last, row
    return last[-1]
