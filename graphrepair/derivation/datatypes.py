"""Defined datatypes, replaced in a lemma one at a time, so that any number of them can be cut into steps."""

from collections.abc import Iterator, Mapping
from typing import Any

from graphrepair.derivation.lemmas import Lemma, derive
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import XSD_STRING


def unfolded(lemma: Lemma, definitions: Mapping[str, Lemma], *, widely: bool) -> Lemma:
    """Return a lemma about values without the defined datatypes in its range.

    With `widely`, a list of strings becomes the type string, which is shorter and often all that matters.
    """
    for _ in range(2 * len(definitions)):  # enough for any that are not circular
        name = next((each for each in _datatypes_in(lemma.concept.filler) if each in definitions), None)
        if name is None:
            break
        meaning = definitions[name].axiom.range
        is_words = type(meaning) is ex.DataOneOf and all(each.datatype == XSD_STRING for each in meaning.literals)
        values = _replaced(lemma.concept.filler, name, meaning, XSD_STRING if widely and is_words else meaning)
        lemma = derive(lemma.concept._replace(filler=values), lemma, definitions[name], is_link=True)
    return lemma


def _datatypes_in(values: Any) -> Iterator[str]:
    if type(values) is str:
        yield values
    elif type(values) is ex.DataComplementOf:
        yield from _datatypes_in(values.operand)
    elif isinstance(values, ex.DataUnionOf | ex.DataIntersectionOf):
        for each in values.operands:
            yield from _datatypes_in(each)


def _replaced(values: Any, name: str, meaning: Any, wider: Any) -> Any:
    """Put `wider` in place of the datatype, but its exact `meaning` under a complement."""
    if type(values) is ex.DataComplementOf:
        return ex.DataComplementOf(_replaced(values.operand, name, meaning, meaning))
    if isinstance(values, ex.DataUnionOf | ex.DataIntersectionOf):
        operands = ex.unordered(_replaced(each, name, meaning, wider) for each in values.operands)
        return type(values)(operands) if operands[1:] else operands[0]
    return wider if values == name else values
