"""Small pieces of English that many messages share."""

from collections.abc import Sequence


def counted(count: int, singular: str, plural: str = "") -> str:
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def listed(items: Sequence[str], most: int = 5) -> str:
    """`a, b and c`, or the first few and how many more there are."""
    shown = [*items[:most], f"{len(items) - most:,} more"] if len(items) > most else list(items)
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def percent(probability: float) -> str:
    """Return an estimate in whole per cent, which never reads as a certainty.

    >>> percent(0.004), percent(0.426), percent(0.999)
    ('<1%', '43%', '>99%')
    """
    return "<1%" if probability < 0.005 else ">99%" if probability >= 0.995 else f"{probability:.0%}"
