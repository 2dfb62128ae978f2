"""`owl:sameAs` and `owl:differentFrom` rows, which are mappings where individuals take part."""

from dataclasses import replace

from graphrepair.formats.alignments.context import expand
from graphrepair.integration.kinds import Kinds
from graphrepair.model.alignment import Alignment, Row
from graphrepair.model.inputs import Inputs
from graphrepair.model.ontology import EntityKind
from graphrepair.model.skipping import NEGATED, Cause, cause_of
from graphrepair.model.vocabulary import OWL

_RELATIONS = {OWL + "sameAs": "=", OWL + "differentFrom": "%"}


def with_identities(inputs: Inputs) -> Inputs:
    """Return the inputs with a relation for each such row that joins two individuals."""
    kinds = Kinds(inputs.ontologies, with_individuals=True)
    alignments = [identities_in(alignment, kinds) for alignment in inputs.alignments]
    return inputs._replace(alignments=alignments, written=inputs.as_written)


def identities_in(alignment: Alignment, kinds: Kinds) -> Alignment:
    """Do the same for one file. Ends that are also two classes or properties would be read as those, and so stay."""

    def meant(row: Row) -> Row:
        relation = identity_relation(row, alignment)
        if (
            relation is None
            or kinds.shared(mapping := row.mapping._replace(relation=relation)) != EntityKind.INDIVIDUAL
        ):
            return row
        return row._replace(mapping=mapping, skipped=NEGATED if row.skipped == NEGATED else None)

    rows = tuple(map(meant, alignment.rows))
    return alignment if rows == alignment.rows else replace(alignment, rows=rows)


def identity_relation(row: Row, alignment: Alignment) -> str | None:
    """Return what a skipped row's predicate says of two individuals, unless the user has made it no axiom."""
    if row.skipped is None or cause_of(row.skipped) is Cause.LOOSE_RELATION:
        return None
    return _RELATIONS.get(expand(row.mapping.relation, alignment.prefixes) or "")
