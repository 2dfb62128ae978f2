"""Between what rows mean and what their files say: outputs keep the files' own words, and decisions may use them."""

from collections import ChainMap, abc
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from graphrepair.conventions.bridges import Bridges, cross_species_relation
from graphrepair.conventions.prefixes import Unification
from graphrepair.formats.alignments.context import expand
from graphrepair.formats.alignments.relations import CROSS_SPECIES
from graphrepair.integration.expansions import ends_in
from graphrepair.integration.statements import mapping_key
from graphrepair.model.alignment import CONVERSE, Alignment, Decision, End, Mapping, Revision, Row
from graphrepair.model.inputs import Inputs
from graphrepair.model.results import Removal, Repair
from graphrepair.model.skipping import NEGATED, Cause, cause_of

_Repair = TypeVar("_Repair", bound=Repair)
_CROSS_SPECIES_PREDICATES = {relation: predicate for predicate, relation in CROSS_SPECIES.items()}


class Spelling:
    """Pairs each row of interpreted inputs with the row that its file has."""

    def __init__(self, inputs: Inputs) -> None:
        self._meant, self._written = inputs, inputs.as_written

    def repair(self, result: _Repair) -> _Repair:
        """Return the result with revisions of the alignments as they are written."""
        pairs = zip(self._written.alignments, result.revisions, strict=True)
        return replace(result, revisions=tuple((each, self._revision(each, *meant)) for each, meant in pairs))

    def _revision(self, written: Alignment, meant: Alignment, revision: Revision) -> Revision:
        if written.rows is meant.rows:
            return revision
        weakened, bridges = dict(revision.weakened), {}
        for index, (row, meaning) in enumerate(zip(written.rows, meant.rows, strict=True)):
            if row.skipped and not meaning.skipped and index not in revision.removed:
                bridges[index] = meaning.mapping._replace(relation=weakened.get(index, meaning.mapping.relation))
            if index in weakened and cross_species_relation(row, written):
                weakened[index] = _CROSS_SPECIES_PREDICATES[weakened[index]]
        added = revision.added
        if self._written.conventions.unified:
            respelt = Unification(self._written).spelling_of(written)
            added, bridges = tuple(map(respelt, added)), {index: respelt(each) for index, each in bridges.items()}
        return replace(revision, weakened=weakened, added=added, bridges=bridges)

    def removal(self, removal: Removal) -> Removal:
        """Return a removal in the words of a row that stated its mapping."""
        if (found := self._reworded.get(mapping_key(removal.mapping))) is None:
            return removal
        row, written = found
        mapping = removal.mapping._replace(subject=row.mapping.subject, object=row.mapping.object)
        if cross_species_relation(row, written):
            lost = CONVERSE[removal.new_relation] if removal.new_relation else mapping.relation
            return Removal(mapping._replace(relation=_CROSS_SPECIES_PREDICATES[lost]), removal.reason)
        if _has_expression(removal.mapping) and not _has_expression(mapping):
            return Removal(mapping._replace(relation=_predicate(row, written)), removal.reason)
        return removal._replace(mapping=mapping)

    def labels(self) -> abc.Mapping[str, str]:
        """Return the labels, also under the IRIs that only the alignments use."""
        labels = ChainMap[str, str](*(each.labels for each in self._meant.ontologies))  # type: ignore[arg-type]
        if not self._written.conventions.unified:
            return labels
        rename, ends = Unification(self._written).rename, set().union(*map(ends_in, self._written.alignments))
        return labels.new_child({end: labels[rename(end)] for end in ends if rename(end) in labels})

    def decisions(self, decisions: Alignment) -> Alignment:
        """Return what the rows of a decisions file mean, if they are worded as the alignments' are."""
        conventions = self._written.conventions
        if conventions.embedded:
            decisions = replace(decisions, rows=tuple(self._decision(row, decisions) for row in decisions.rows))
        if conventions.unified:
            decisions = Unification(self._written, decisions).alignment(decisions)
        return Bridges(self._meant).alignment(decisions) if conventions.taxa else decisions

    def given(self, decisions: Iterable[Decision]) -> tuple[Decision, ...]:
        """Return the same for decisions that a program made."""
        if not self._written.conventions.unified:
            return tuple(decisions)
        unification = Unification(self._written)
        return tuple(each._replace(mapping=unification.mapping(each.mapping)) for each in decisions)

    def _decision(self, row: Row, decisions: Alignment) -> Row:
        if row.skipped is None or cause_of(row.skipped) not in (Cause.LOOSE_RELATION, Cause.NEGATED):
            return row
        subject, target = row.mapping[:2]
        relation = cross_species_relation(row, decisions)
        kind = "" if relation else _predicate(row, decisions)
        if meant := self._meanings.get((subject, target, kind)):
            meant = meant._replace(relation=relation or meant.relation)
        elif relation and (meant := self._meanings.get((target, subject, kind))):
            meant = meant._replace(relation=CONVERSE[relation])
        return row._replace(mapping=meant, skipped=NEGATED if row.skipped == NEGATED else None) if meant else row

    @cached_property
    def _reworded(self) -> dict[tuple[str, str, str], tuple[Row, Alignment]]:
        return {mapping_key(meant): (row, written) for meant, row, written in reversed(list(self._differences()))}

    @cached_property
    def _meanings(self) -> dict[tuple[End, End, str], Mapping]:
        """By its ends and its predicate, which is empty for any cross-species one, what a loose row is meant as."""
        return {
            (*row.mapping[:2], "" if cross_species_relation(row, written) else _predicate(row, written)): meant
            for meant, row, written in self._differences()
            if row.skipped
        }

    def _differences(self) -> Iterator[tuple[Mapping, Row, Alignment]]:
        """Yield each mapping that its row words otherwise, with that row and its alignment."""
        for meant, written in zip(self._meant.alignments, self._written.alignments, strict=True):
            if meant.rows is not written.rows:
                for one, other in zip(meant.rows, written.rows, strict=True):
                    if not one.skipped and one.mapping != other.mapping:
                        yield one.mapping, other, written


def _predicate(row: Row, alignment: Alignment) -> str:
    return expand(row.mapping.relation, alignment.prefixes) or row.mapping.relation


def _has_expression(mapping: Mapping) -> bool:
    return not (isinstance(mapping.subject, str) and isinstance(mapping.object, str))
