"""Short digests of mappings, axioms and classes, by which a later check tells what an earlier one had.

Users keep them in files. A change to what goes into a digest needs a new `VERSION`.
"""

import binascii
from collections.abc import Container, Iterable, Iterator, Set
from hashlib import blake2b
from typing import TypeAlias

from graphrepair.model.alignment import Mapping
from graphrepair.model.axioms import AnyAxiom
from graphrepair.model.expressions import sort_key
from graphrepair.model.problem import Problem
from graphrepair.syntax.manchester.writer import end_text

VERSION = 1
# Beside a million old digests, a new one is taken for old once in 280 million times.
_BYTES = 6

# The narrower end, the broader one and "<"; or two ends in order, and "%".
Direction: TypeAlias = tuple[str, str, str]


def directions(mapping: Mapping, relation: str | None = None) -> list[Direction]:
    """Return what a mapping says, or one `relation` of it, in a form that is the same whichever way it is written.

    >>> directions(Mapping("b", "a", ">")), directions(Mapping("a", "b", "="))
    ([('a', 'b', '<')], [('a', 'b', '<'), ('b', 'a', '<')])
    """
    one, other, relation = end_text(mapping.subject), end_text(mapping.object), relation or mapping.relation
    if relation == "%":
        return [(min(one, other), max(one, other), "%")]
    return [(one, other, "<")] * (relation != ">") + [(other, one, "<")] * (relation != "<")


def directions_of(problem: Problem, statements: Iterable[int]) -> dict[int, Direction]:
    """Return the direction that each of these statements is. That two individuals are the same counts as one."""
    said = ((each, problem.mapping_of(each), problem.statements[each].relation) for each in statements)
    return {each: min(directions(mapping, relation)) for each, mapping, relation in said if mapping}


def mapping_digests(said: Set[Direction]) -> Iterator[bytes]:
    """Yield a digest for each direction, but one for both directions of an equivalence."""
    for one, other, relation in said:
        if relation != "<" or (other, one, relation) not in said:
            yield digest(f"{one}\n{other}\n{relation}")
        elif one <= other:
            yield digest(f"{one}\n{other}\n=")


def is_among(direction: Direction, digests: Container[bytes]) -> bool:
    """Tell whether the digests of some mappings have this direction, alone or as half of an equivalence."""
    one, other, relation = direction
    forms = ({direction}, {direction, (other, one, relation)})[: 1 + (relation == "<")]
    return any(each in digests for form in forms for each in mapping_digests(form))


def axiom_digest(axiom: AnyAxiom) -> bytes:
    return digest(sort_key(axiom))


def subsumption_digest(subsumption: tuple[str, str]) -> bytes:
    return digest("\n".join(subsumption))


def digest(text: str) -> bytes:
    return blake2b(text.encode(errors="surrogatepass"), digest_size=_BYTES).digest()


def packed(digests: Iterable[bytes]) -> str:
    """Return the digests as one text, which does not depend on their order."""
    return binascii.b2a_base64(b"".join(sorted(set(digests))), newline=False).decode()


def unpacked(text: str) -> frozenset[bytes]:
    """Return the digests of a text that `packed` made, or raise ValueError."""
    content = binascii.a2b_base64(text, strict_mode=True)
    if len(content) % _BYTES:
        raise ValueError("a digest is cut off")
    return frozenset(content[start : start + _BYTES] for start in range(0, len(content), _BYTES))
