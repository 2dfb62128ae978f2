"""What decisions mean under a job's conventions, where they are worded as the rows of its alignments are."""

from collections.abc import Iterable
from dataclasses import replace

from graphrepair.conventions.bridges import Bridges, cross_species_relation
from graphrepair.conventions.identities import identities_in
from graphrepair.conventions.prefixes import Unification
from graphrepair.conventions.spelling import differences, predicate_of
from graphrepair.integration.expansions import Expansions
from graphrepair.integration.kinds import Kinds
from graphrepair.model.alignment import CONVERSE, Alignment, Decision, End, Mapping, Row
from graphrepair.model.inputs import Inputs
from graphrepair.model.skipping import NEGATED, is_loose_or_negated

# The ends of a row, and its predicate, which is empty for any cross-species one.
_Wording = tuple[End, End, str]


def interpret_file(inputs: Inputs, decisions: Alignment, *, with_individuals: bool = False) -> Alignment:
    """Return the rows of a decisions file as they are meant, with a warning for each prefix that it expands apart."""
    decisions = as_meant(inputs, decisions, with_individuals=with_individuals)
    mismatches = Expansions(inputs.ontologies, [*inputs.alignments, decisions]).mismatches()
    own = (each.sentence for each in mismatches if decisions.location in each.files)
    return replace(decisions, warnings=(*decisions.warnings, *own))


def as_meant(inputs: Inputs, decisions: Alignment, *, with_individuals: bool = False) -> Alignment:
    """Do the same without the warnings, which take a pass over all entities."""
    conventions = inputs.conventions
    if conventions.embedded:
        meanings = {_wording(row, written): meant for meant, row, written in differences(inputs) if row.skipped}
        decisions = replace(decisions, rows=tuple(_meant(row, decisions, meanings) for row in decisions.rows))
    if conventions.unified:
        decisions = Unification(inputs.as_written, decisions).alignment(decisions)
    if conventions.taxa:
        decisions = Bridges(inputs).alignment(decisions)
    if with_individuals:
        decisions = identities_in(decisions, Kinds(inputs.ontologies, with_individuals=True))
    return decisions


def interpret_decisions(inputs: Inputs, decisions: Iterable[Decision]) -> tuple[Decision, ...]:
    """Return the decisions that a program made, with one IRI for each id of a unified prefix."""
    if not inputs.conventions.unified:
        return tuple(decisions)
    unification = Unification(inputs.as_written)
    return tuple(each._replace(mapping=unification.mapping(each.mapping)) for each in decisions)


def _wording(row: Row, alignment: Alignment) -> _Wording:
    return *row.mapping[:2], "" if cross_species_relation(row, alignment) else predicate_of(row, alignment)


def _meant(row: Row, decisions: Alignment, meanings: dict[_Wording, Mapping]) -> Row:
    """Give a loose row the meaning that a header or an option gave the same words in the inputs."""
    if not is_loose_or_negated(row.skipped):
        return row
    subject, target, predicate = _wording(row, decisions)
    relation = cross_species_relation(row, decisions)
    if meant := meanings.get((subject, target, predicate)):
        meant = meant._replace(relation=relation or meant.relation)
    elif relation and (meant := meanings.get((target, subject, predicate))):
        meant = meant._replace(relation=CONVERSE[relation])
    return row._replace(mapping=meant, skipped=NEGATED if row.skipped == NEGATED else None) if meant else row
