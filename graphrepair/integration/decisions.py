"""What a curator's decisions mean for the statements of a problem."""

from collections.abc import Sequence
from typing import NamedTuple

from graphrepair.errors import ContradictionError
from graphrepair.model.alignment import CONVERSE, Decision, Mapping
from graphrepair.model.expressions import sort_key
from graphrepair.model.problem import Problem
from graphrepair.syntax.labels import Labels


class Ruling(NamedTuple):
    """The statements that must stay on, and those that must stay off."""

    kept: frozenset[int]  # statements
    rejected: frozenset[int]
    unused: tuple[Mapping, ...]  # to be kept, but in no alignment


def claim(mapping: Mapping, relation: str | None = None) -> tuple[str, str, str]:
    """Return what a mapping says, the same whichever way round it is written."""
    subject, target, relation = sort_key(mapping.subject), sort_key(mapping.object), relation or mapping.relation
    return min((subject, target, relation), (target, subject, CONVERSE.get(relation, relation)))


def halves(mapping: Mapping) -> list[tuple[str, str, str]]:
    """Return the claim of each direction of a mapping. Only an equivalence has two."""
    return [claim(mapping, each) for each in ("<>" if mapping.relation == "=" else [mapping.relation])]


def ruling_on(problem: Problem, decisions: Sequence[Decision], *, weaken: bool) -> Ruling:
    """Work out which statements the decisions keep, and which they reject.

    To keep an equivalence keeps each direction; to reject it leaves a stated subsumption alone.
    A decision on a subsumption also holds for that direction of an equivalence. Without `weaken`, the other goes too.
    """
    if not decisions:
        return Ruling(frozenset(), frozenset(), ())
    keep: dict[tuple[str, str, str], Mapping] = {}
    for mapping in (each.mapping for each in decisions if each.keep):
        for relation in {mapping.relation, *("<>" if mapping.relation == "=" else "")}:
            keep[claim(mapping, relation)] = mapping
    reject = {claim(each.mapping) for each in decisions if not each.keep}
    if both := sorted(reject.intersection(keep)):
        text = Labels(problem.ontologies).mapping_text(keep[both[0]])
        raise ContradictionError(f"The decisions both keep and reject {text}. Take one of the two rows out.")
    kept, rejected, used = set(), set(), set()
    directions = {
        index: mapping for mapping, own in zip(problem.mappings, problem.statements_of, strict=True) for index in own
    }
    for index, mapping in directions.items():
        said = claim(mapping, problem.statements[index].relation)
        if said in keep:
            kept.add(index)
            used.add(said[:2])
        elif said in reject or claim(mapping) in reject:
            rejected.add(index)
    # An equivalence that is stated as two subsumptions is rejected like one that is stated whole.
    stated = {claim(mapping): index for index, mapping in directions.items()}
    for one, other, relation in reject:
        if relation == "=" and (one, other, "<") in stated and (one, other, ">") in stated:
            rejected |= {stated[one, other, "<"], stated[one, other, ">"]} - kept
    if not weaken:
        rejected = {sibling for index in rejected for sibling in problem.siblings(index)} - kept
    unused = dict.fromkeys(mapping for said, mapping in keep.items() if said[:2] not in used and said[2] in CONVERSE)
    return Ruling(frozenset(kept), frozenset(rejected), tuple(unused))
