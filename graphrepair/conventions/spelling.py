"""From what rows mean back to what their files say, so that outputs keep the files' own words."""

from collections import ChainMap, abc
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from graphrepair.conventions.bridges import cross_species_relation
from graphrepair.conventions.identities import identity_relation
from graphrepair.conventions.prefixes import Unification
from graphrepair.formats.alignments.context import expand
from graphrepair.formats.alignments.relations import CROSS_SPECIES_PREDICATES
from graphrepair.integration.expansions import Expansions, ends_in
from graphrepair.integration.statements import mapping_key
from graphrepair.model.alignment import CONVERSE, Alignment, Mapping, Revision, Row, has_expression
from graphrepair.model.inputs import Inputs, prefixes_of
from graphrepair.model.results import Removal, Repair

_Repair = TypeVar("_Repair", bound=Repair)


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
            is_bridge = row.skipped and not meaning.skipped and not identity_relation(row, written)
            if is_bridge and index not in revision.removed:
                bridges[index] = meaning.mapping._replace(relation=weakened.get(index, meaning.mapping.relation))
            if index in weakened and cross_species_relation(row, written):
                weakened[index] = CROSS_SPECIES_PREDICATES[weakened[index]]
        added = revision.added
        if self._written.conventions.unified:
            respelt = self._unification.spelling_of(written)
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
            return Removal(mapping._replace(relation=CROSS_SPECIES_PREDICATES[lost]), removal.reason)
        if has_expression(removal.mapping) and not has_expression(mapping):
            return Removal(mapping._replace(relation=predicate_of(row, written)), removal.reason)
        return removal._replace(mapping=mapping)

    def labels(self) -> abc.Mapping[str, str]:
        """Return the labels, also under the IRIs that only the alignments use."""
        labels = ChainMap[str, str](*(each.labels for each in self._meant.ontologies))  # type: ignore[arg-type]
        if not self._written.conventions.unified:
            return labels
        rename, ends = self._unification.rename, set().union(*map(ends_in, self._written.alignments))
        return labels.new_child({end: labels[rename(end)] for end in ends if rename(end) in labels})

    def prefixes(self, *declared: abc.Mapping[str, str]) -> dict[str, str]:
        """Return the ontologies' prefixes and these. A unified one has a numbered form for each further expansion."""
        found = prefixes_of(self._meant.ontologies) | {name: iri for each in declared for name, iri in each.items()}
        for prefix, used in self._unification.used.items() if self._written.conventions.unified else ():
            own = (each.prefixes.get(prefix) for each in self._written.alignments)
            in_order = dict.fromkeys([*(each for each in own if each and each in used), *used])
            found |= {f"{prefix}{number if number > 1 else ''}": each for number, each in enumerate(in_order, 1)}
        return found

    def options_for(self, output: Alignment) -> list[str]:
        """Return the further values of --unify-prefix that it takes to read an output as its inputs were read."""
        ontologies, ends = self._written.ontologies, ends_in(output)
        known = Expansions(ontologies, [output])
        return [
            f"--unify-prefix {prefix}={each}"
            for prefix, used in self._unification.used.items()
            for each in used
            if each not in (*known.of(prefix), *self._written.conventions.unified[prefix])
            and any(end.startswith(each) for end in ends)
        ]

    @cached_property
    def _unification(self) -> Unification:
        return Unification(self._written)

    @cached_property
    def _reworded(self) -> dict[tuple[str, str, str], tuple[Row, Alignment]]:
        return {mapping_key(meant): (row, written) for meant, row, written in reversed(list(differences(self._meant)))}


def differences(inputs: Inputs) -> Iterator[tuple[Mapping, Row, Alignment]]:
    """Yield each mapping that its row words otherwise, with that row and its alignment."""
    for meant, written in zip(inputs.alignments, inputs.as_written.alignments, strict=True):
        if meant.rows is not written.rows:
            for one, other in zip(meant.rows, written.rows, strict=True):
                if not one.skipped and one.mapping != other.mapping:
                    yield one.mapping, other, written


def predicate_of(row: Row, alignment: Alignment) -> str:
    """Return the IRI of a skipped row's predicate."""
    return expand(row.mapping.relation, alignment.prefixes) or row.mapping.relation
