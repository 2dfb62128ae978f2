"""How many values lie in some data ranges and outside others.

The bounds and literals that the ranges name cut the value space into cells, whose members no range tells apart.
Testing one member of each cell decides the question, and the sizes of the cells add up to the count.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from graphrepair.graph.datatypes import BOUND_FACETS, LENGTH_FACETS
from graphrepair.model.expressions import DatatypeRestriction, Literal
from graphrepair.reasoning.tableau import values
from graphrepair.reasoning.tableau.values import DATATYPES, INFINITY, Datatype, Value

_ORDERED = ("number", "float", "double", "dateTime")
_MEASURED = ("text", "anyURI", *values.BINARY)
_SHIFTS = (-14 * 3600, 14 * 3600)  # a time without a zone may be this far from the same time in UTC
_UNNAMED = "unnamed"
_FARTHEST_ZONE = 14 * 60
_COUNTED_OCTETS = 8  # the length up to which binary values are counted
# Strings of a bounded length, and longer binary values, are taken for endless. There are more than this many of them.
FEWEST_STRINGS = 1_000_000


class Interval(NamedTuple):
    """A datatype, narrowed by bounds on its values or on their lengths."""

    datatype: Datatype
    facets: tuple[tuple[str, Value], ...] = ()
    exact: bool = True  # false if some facet is not understood, so that the range may be smaller


class Run(NamedTuple):
    """Consecutive values on one line, in the sense of `values.place`."""

    line: Value
    first: int
    length: int


class Pool(NamedTuple):
    """A finite set of values, as runs that do not overlap."""

    size: int
    runs: frozenset[Run]


class RangeConstraint(NamedTuple):
    """The condition that a value is inside, or outside, a range.

    A string is a datatype outside the map, and a Literal is one whose value is unknown. A Pool only
    repeats what other ranges say of a value, so `extent` takes no notice of it.
    """

    range: Interval | frozenset[Value] | str | Literal | Pool
    inside: bool


class Extent(NamedTuple):
    """The values that meet some constraints."""

    size: float  # never too small
    exact: bool
    pool: Pool | None = None  # if they are finitely many, in few enough runs


def interval(restriction: DatatypeRestriction) -> Interval | None:
    """Return the restriction with the facets that are understood, or None for an unknown datatype."""
    datatype = DATATYPES.get(restriction.datatype)
    if datatype is None:
        return None
    facets = []
    for facet, literal in restriction.facets:
        bound = values.parse(literal)
        if bound is None or bound.size is None:
            continue
        orders = facet in BOUND_FACETS and datatype.family in _ORDERED and bound.family == datatype.family
        measures = facet in LENGTH_FACETS and datatype.family in _MEASURED and bound[:2] == ("number", values.INTEGER)
        if orders or measures:
            facets.append((facet, bound))
    return Interval(datatype, tuple(facets), len(facets) == len(restriction.facets))


def extent(constraints: Sequence[RangeConstraint], listed: int) -> Extent:
    """Count the values that meet all the constraints, and give their pool if it has at most `listed` runs."""
    if any(RangeConstraint(each.range, False) in constraints for each in constraints if each.inside):
        return Extent(0, True)
    runs = []
    for value, count in _cells(constraints):
        if all(_allows(constraint, value) for constraint in constraints):
            if count == math.inf:
                return Extent(count, _is_exact(constraints, count))
            runs.append(Run(*values.place(value), int(count)))
    size = sum(run.length for run in runs)
    pool = Pool(size, frozenset(runs)) if 0 < len(runs) <= listed else None
    return Extent(size, size == 0 or _is_exact(constraints, size), pool)


def limits_length(constraint: RangeConstraint) -> bool:
    """Tell whether the constraint has a facet on the length of a value."""
    within = constraint.range
    return isinstance(within, Interval) and bool(within.facets) and within.datatype.family in _MEASURED


def meets(value: Value | Literal, constraint: RangeConstraint) -> bool | None:
    """Tell whether one value meets a constraint; None if that is not known. A Literal stands for an unknown value."""
    within, inside = constraint
    if isinstance(within, str):  # an unknown datatype may hold everything
        return inside or None
    if isinstance(value, Literal) or isinstance(within, Literal):
        return inside if value == within else None
    if not _allows(constraint, value):
        return False
    is_guess = isinstance(within, Interval) and not within.exact and _allows(RangeConstraint(within, True), value)
    return None if is_guess else True


def _is_exact(constraints: Sequence[RangeConstraint], size: float) -> bool:
    intervals = [(each.range, each.inside) for each in constraints if isinstance(each.range, Interval)]
    if not all(each.exact for each, _ in intervals):
        return False
    if any(isinstance(each.range, Literal) for each in constraints):
        return False
    # Whether an unknown datatype holds a given value would have to be agreed across the whole model.
    if size < math.inf and any(isinstance(each.range, str) and not each.inside for each in constraints):
        return False
    # Short strings of a narrow kind, such as names that are no NCNames, are fewer than their cells claim.
    measured = any(map(limits_length, constraints))
    return not (measured and any(each.datatype.family == "text" and each.datatype.level > 1 for each, _ in intervals))


def _allows(constraint: RangeConstraint, value: Value) -> bool:
    within, inside = constraint
    if isinstance(within, frozenset):
        return (value in within) == inside
    if not isinstance(within, Interval):
        return True
    holds = values.belongs(value, within.datatype) and all(_meets(value, *facet) for facet in within.facets)
    return holds if inside else not (holds and within.exact)


def _meets(value: Value, facet: str, bound: Value) -> bool:
    if value.size is None or bound.size is None:
        return False
    if facet in LENGTH_FACETS:
        return bool(LENGTH_FACETS[facet](value.size, bound.size))
    compare = BOUND_FACETS[facet]
    if value.family in INFINITY:  # the two zeros are different values that compare as equal
        return bool(compare(value.size + (value.size < 0), bound.size + (bound.size < 0)))
    if value.family == "dateTime" and value.level != bound.level:
        return all(compare(value.size + shift, bound.size) and value.size + shift != bound.size for shift in _SHIFTS)
    return bool(compare(value.size, bound.size))


def _cells(constraints: Sequence[RangeConstraint]) -> Iterator[tuple[Value, float]]:
    """Yield the first member and the size of each cell. The members of a finite cell are consecutive."""
    listed = [each.range for each in constraints if isinstance(each.range, frozenset) and each.inside]
    if listed:
        yield from ((value, 1) for value in sorted(frozenset.intersection(*listed), key=repr))
        return
    intervals = [each.range for each in constraints if isinstance(each.range, Interval)]
    families = [each.range.datatype.family for each in constraints if isinstance(each.range, Interval) and each.inside]
    if not families:
        yield Value("outside the datatype map"), math.inf
        return
    family = min(families)
    named = {value for each in constraints if isinstance(each.range, frozenset) for value in each.range}
    named = {value for value in named if value.family == family}
    cuts = [value.size for value in named]
    for each in intervals:
        if each.datatype.family == family:
            cuts += [each.datatype.low, each.datatype.high, *(bound.size for _, bound in each.facets)]
    yield from _cells_of(family, {cut for cut in cuts if cut is not None}, named)


def _cells_of(family: str, cuts: set[Fraction | int], named: set[Value]) -> Iterator[tuple[Value, float]]:
    if family == "number":
        yield from _numbers(sorted(cuts or {0}))
    elif family in INFINITY:
        yield Value(family), 1
        for first, count in _runs(sorted(cuts | {-INFINITY[family] - 1, -1, 0, INFINITY[family]})):
            yield Value(family, 0, first), count
    elif family == "boolean":
        yield from ((Value(family, 0, truth), 1) for truth in (0, 1))
    elif family == "dateTime":
        yield from _instants(sorted({cut + shift for cut in cuts or {0} for shift in (0, *_SHIFTS)}), named)
    elif family in values.BINARY:
        yield from _octets(family, {cut + step for cut in cuts for step in (0, 1)}, named)
    elif family in _MEASURED:
        yield from _strings(family, sorted({1} | {cut + step for cut in cuts for step in (0, 1) if cut > 0}))
    else:
        yield Value(family), math.inf


def _runs(cuts: Sequence[Fraction | int]) -> Iterator[tuple[int, int]]:
    """Yield the whole numbers at and between the cuts, as the first and the length of each run."""
    yield from ((int(cut), 1) for cut in cuts if cut.denominator == 1)
    for low, high in pairwise(cuts):
        first = math.floor(low) + 1
        if first < high:
            yield first, math.ceil(high) - first


def _numbers(cuts: list[Fraction | int]) -> Iterator[tuple[Value, float]]:
    for size in (math.floor(cuts[0]) - 1, math.ceil(cuts[-1]) + 1):
        yield values.number(size), math.inf
    for low, high in pairwise([cuts[0] - 1, *cuts, cuts[-1] + 1]):
        for level in (values.DECIMAL, values.RATIONAL, values.REAL):
            yield Value("number", level, Fraction(low + high, 2), _UNNAMED), math.inf
    yield from ((values.number(first), count) for first, count in _runs(cuts))
    yield from ((values.number(cut), 1) for cut in cuts if cut.denominator != 1)


def _instants(cuts: list[Fraction | int], named: set[Value]) -> Iterator[tuple[Value, float]]:
    for low, high in pairwise([cuts[0] - 1, *cuts, cuts[-1] + 1]):
        for level in (0, values.ZONED):
            yield Value("dateTime", level, Fraction(low + high, 2), _UNNAMED), math.inf
    for cut in cuts:
        yield Value("dateTime", 0, cut), 1
        line = Value("dateTime", values.ZONED, cut)
        for zone, count in _runs_on(line, -_FARTHEST_ZONE, _FARTHEST_ZONE, named):
            yield line._replace(identity=zone), count


def _octets(family: str, lengths: set[Fraction | int], named: set[Value]) -> Iterator[tuple[Value, float]]:
    for longer in sorted({_COUNTED_OCTETS + 1} | {each for each in lengths if each > _COUNTED_OCTETS}):
        yield Value(family, 0, longer), math.inf
    for length in range(_COUNTED_OCTETS + 1):
        line = Value(family, 0, length)
        for first, count in _runs_on(line, 0, 256**length - 1, named):
            yield line._replace(identity=first.to_bytes(length)), count


def _runs_on(line: Value, first: int, last: int, named: set[Value]) -> Iterator[tuple[int, int]]:
    """Yield the positions of a line as runs, with one of its own for each named value."""
    return _runs(sorted({first, last} | {position for on, position in map(values.place, named) if on == line}))


def _strings(family: str, lengths: list[Fraction | int]) -> Iterator[tuple[Value, float]]:
    if family == "text":
        yield values.text(""), 1
        yield Value(family, 0, 0, _UNNAMED), math.inf
    else:
        yield Value(family, 0, 0, ""), 1
    for length in lengths:
        for level in range(values.TEXT_LEVELS if family == "text" else 1):
            yield Value(family, level, length), math.inf
