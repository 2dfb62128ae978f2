"""Cross-species rows as bridges, for `--taxon`: specific ≡ general and in_taxon some T."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from graphrepair.conventions.editing import with_warnings
from graphrepair.formats.alignments.context import expand
from graphrepair.formats.alignments.relations import CROSS_SPECIES
from graphrepair.integration.expansions import Expansions, Namespaces
from graphrepair.integration.kinds import Kinds
from graphrepair.model.alignment import Alignment, Mapping, Row
from graphrepair.model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom, unordered
from graphrepair.model.inputs import Inputs, prefixes_of
from graphrepair.model.ontology import EntityKind
from graphrepair.model.skipping import NEGATED, is_loose_or_negated
from graphrepair.model.vocabulary import IN_TAXON, OBO
from graphrepair.syntax.wording import counted


class Bridges:
    """Makes the bridges. Which end of a row is the specific one follows from its ID space, never from its place."""

    def __init__(self, inputs: Inputs) -> None:
        expansions = Expansions(inputs.ontologies, inputs.alignments)
        self._kinds = Kinds(inputs.ontologies)
        self._constrained = {taxon for each in inputs.ontologies for _, _, taxon in each.macros.constraints}
        self._assume_classes = inputs.conventions.assume_classes
        self.taxa = {prefix: self._iri(name, expansions, inputs) for prefix, name in inputs.conventions.taxa.items()}
        self._prefixes = {namespace: prefix for prefix in self.taxa for namespace in expansions.of(prefix)}
        self._namespaces = Namespaces(self._prefixes, others=expansions.declared)
        self.used: set[str] = set()  # the prefixes that a cross-species row has
        self.between_species: Counter[tuple[str, ...]] = Counter()  # by their two prefixes, rows with no general end

    def _iri(self, name: str, expansions: Expansions, inputs: Inputs) -> str:
        """Expand a taxon's CURIE: to a class that an ontology has, if there is one."""
        prefix, _, local = name.partition(":")
        usual = expand(name, prefixes_of(inputs.ontologies)) or f"{OBO}{prefix}_{local}"
        return next(filter(self.is_spoken_of, [usual, *(each + local for each in expansions.of(prefix))]), usual)

    def is_known(self, iri: str) -> bool:
        return EntityKind.CLASS in self._kinds.of(iri)

    def is_spoken_of(self, taxon: str) -> bool:
        return self.is_known(taxon) or taxon in self._constrained

    def alignment(self, alignment: Alignment) -> Alignment:
        return replace(alignment, rows=tuple(self._row(row, alignment) for row in alignment.rows))

    def _row(self, row: Row, alignment: Alignment) -> Row:
        relation = cross_species_relation(row, alignment)
        bridge = self._bridge(row.mapping._replace(relation=relation)) if relation else None
        return row._replace(mapping=bridge, skipped=NEGATED if row.skipped == NEGATED else None) if bridge else row

    def _bridge(self, mapping: Mapping) -> Mapping | None:
        subject, target = mapping[:2]
        if not (isinstance(subject, str) and isinstance(target, str)):
            return None
        prefixes = [self._prefixes.get(self._namespaces.of(end) or "", "") for end in (subject, target)]
        self.used.update(prefixes)
        taxa = {self.taxa[prefix] for prefix in prefixes if prefix}
        if len(taxa) == 2:
            self.between_species[tuple(sorted(prefixes))] += 1
        if len(taxa) != 1 or any(self._kinds.of(end) and not self.is_known(end) for end in (subject, target)):
            return None
        general = target if prefixes[0] else subject
        if not self.is_known(general) and not self._assume_classes:
            return mapping  # which is skipped for its unknown end, where a bridge would hide that
        narrowed = ObjectIntersectionOf(unordered([general, ObjectSomeValuesFrom(IN_TAXON, taxa.pop())]))
        return mapping._replace(object=narrowed) if prefixes[0] else mapping._replace(subject=narrowed)


def cross_species_relation(row: Row, alignment: Alignment) -> str | None:
    """Return the relation that a cross-species row, asserted or denied, has as a bridge. Other rows have none."""
    if not is_loose_or_negated(row.skipped):
        return None
    return CROSS_SPECIES.get(expand(row.mapping.relation, alignment.prefixes) or "")


def with_bridges(inputs: Inputs) -> Inputs:
    """Return the inputs with a bridge for each cross-species row that has one end in the ID space of a taxon."""
    if not inputs.conventions.taxa:
        return inputs
    bridges = Bridges(inputs)
    first, *others = inputs.ontologies
    if not any(IN_TAXON in each.labels for each in inputs.ontologies):
        first = replace(first, labels={**first.labels, IN_TAXON: "in taxon"})
    bridged = inputs._replace(ontologies=[first, *others], alignments=list(map(bridges.alignment, inputs.alignments)))
    return with_warnings(bridged, _warnings(bridges))


def _warnings(bridges: Bridges) -> Iterator[str]:
    for prefix, taxon in bridges.taxa.items():
        if prefix not in bridges.used:
            yield f"--taxon {prefix} has no effect, as no cross-species row has an id with that prefix."
        elif not bridges.is_spoken_of(taxon):
            yield (
                f"No ontology has {taxon}, the taxon of {prefix}, so no taxon constraint applies to it. Check the id, "
                "or give a taxonomy as one more ontology."
            )
    for (one, other), count in sorted(bridges.between_species.items()):
        yield (
            f"{one} and {other} are specific to different taxa, so neither is the general side, and "
            f"{counted(count, 'cross-species row')} between them went unchecked."
        )
