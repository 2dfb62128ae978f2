"""How many derived unsatisfiable classes and properties each conflict has: those that fail only through its root."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence, Set

from graphrepair.graph.integrated import NO_STATEMENT, IntegratedGraph
from graphrepair.graph.traversal import bits, condense


def roots_of(graph: IntegratedGraph, nodes: Set[int], statements: Set[int]) -> frozenset[int]:
    """Return these unsatisfiable nodes, and those that the statements map onto them."""
    roots = set(nodes)
    arcs = [arc for statement in statements for arc in graph.mapping_arcs.get(statement, ())]
    while more := {arc.tail for arc in arcs if arc.head in roots} - roots:
        roots |= more
    return frozenset(roots)


def count_derived(
    graph: IntegratedGraph, roots: Sequence[frozenset[int]], unsatisfiable: Set[str], stated: Set[int] = frozenset()
) -> list[int]:
    """Count, for each set of roots, the unsatisfiable entities at or below them, by the ontologies' arcs.

    `stated` are the statements that are the ontologies' own.
    Each distinct set is a bit that is passed down. Most nodes have just the bits of a parent, and are counted together.
    """
    bit_of = {nodes: bit for bit, nodes in enumerate(dict.fromkeys(roots))}
    marks: dict[int, int] = defaultdict(int)
    for nodes, bit in bit_of.items():
        for node in nodes:
            marks[node] |= 1 << bit
    own = {NO_STATEMENT, *stated}
    below = condense(marks, lambda node: [arc[0] for arc in graph.incoming[node] if arc[2] in own])
    masks = Counter(mask for node, mask in below.scatter(marks).items() if graph.entity_of(node) in unsatisfiable)
    digits = _column_sums(masks)
    totals = [0] * len(bit_of)
    for place, digit in enumerate(digits):
        for bit in bits(digit):
            totals[bit] += 1 << place
    return [totals[bit_of[nodes]] for nodes in roots]


def _column_sums(masks: Mapping[int, int]) -> list[int]:
    """Count the masks that have each bit, each mask so many times. The i-th result has the i-th binary digit of all."""
    digits = [0] * sum(masks.values()).bit_length()
    for mask, times in masks.items():
        for place in bits(times):
            carry = mask
            while carry:
                digits[place], carry = digits[place] ^ carry, digits[place] & carry
                place += 1
    return digits
