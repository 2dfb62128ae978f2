"""Files given as mappings that, beside the ontologies, turn out to check nothing. To pass one would mislead."""

from collections import Counter, abc

from graphrepair.errors import InputError
from graphrepair.formats.alignments.names import DEMOTED, Format
from graphrepair.integration.expansions import Expansions
from graphrepair.integration.kinds import Kinds
from graphrepair.integration.statements import axiom_of
from graphrepair.model.alignment import Alignment
from graphrepair.model.ontology import Ontology
from graphrepair.model.skipping import INDIVIDUALS, NEGATED, SAME_AS, TEXT, Cause, cause_of, claims_axiom
from graphrepair.syntax.wording import counted, listed

_USE_DECISIONS = "To reject the mappings that its Not rows name, give it with --decisions."
_ADVICE = {
    NEGATED: _USE_DECISIONS,
    INDIVIDUALS: "check, repair and explain take such mappings with --individuals.",
    SAME_AS: "If its ends are individuals, add --individuals.",
    TEXT: "A text is read as an id only if it is a CURIE and has a meaning. Give xrefs one with --xref or --predicate.",
}


def refuse_unusable(
    alignments: abc.Sequence[Alignment], ontologies: abc.Sequence[Ontology], *, with_individuals: bool = False
) -> None:
    """Refuse an alignment of which no row can be reasoned over.

    A file of `Not` rows may stand beside others, since it is checked against them. So may the embedded mappings.
    """
    refuse_ontologies(alignments, ontologies)
    kinds = Kinds(ontologies, with_individuals=with_individuals)
    all_deny = all(not each.rows or only_denies(each) for each in alignments)
    has_rows = any(each.rows and not only_denies(each) for each in alignments if not each.is_embedded)
    for alignment in (each for each in alignments if not (each.is_embedded and has_rows)):
        is_unusable = alignment.rows and all(row.skipped or kinds.objection(row.mapping) for row in alignment.rows)
        if is_unusable and (all_deny or not only_denies(alignment)) and not _is_demoted(alignment, kinds):
            problem = _nothing_to_reason_over(alignment, ontologies, kinds)
            # The warnings of the embedded mappings say which xrefs could be given a meaning.
            hints = [each for each in alignment.warnings if alignment.is_embedded and each not in problem]
            raise InputError(" ".join([problem, *hints]))


def _is_demoted(alignment: Alignment, kinds: Kinds) -> bool:
    """Whether it has nothing to check because a repair demoted its axioms, and not because the ontologies are wrong."""
    if DEMOTED not in alignment.text:
        return False
    idle = [row.mapping for row in alignment.rows if row.skipped and not claims_axiom(row.mapping, row.skipped)]
    return len(idle) == len(alignment.rows) or any(not kinds.unknown(mapping) for mapping in idle)


def only_denies(alignment: Alignment) -> bool:
    """Whether it has `Not` rows, and no row that claims an axiom."""
    if not all(row.skipped and not claims_axiom(row.mapping, row.skipped) for row in alignment.rows):
        return False
    return any(row.skipped == NEGATED for row in alignment.rows)


def denials_advice(alignment: Alignment) -> str:
    return f"{alignment.location or alignment.name} only denies mappings, so it removes none. {_USE_DECISIONS}"


def _nothing_to_reason_over(alignment: Alignment, ontologies: abc.Sequence[Ontology], kinds: Kinds) -> str:
    reasons = [row.skipped or str(kinds.objection(row.mapping)) for row in alignment.rows]
    source = "--embedded found" if alignment.is_embedded else f"{alignment.location or alignment.name} has"
    start = f"{source} {counted(len(reasons), 'mapping')}, and none can be reasoned over"
    if unknown := [reason for reason in reasons if cause_of(reason) is Cause.UNKNOWN_ENTITY]:
        return f"{start}: for one, {unknown[0]}. {_on_unknown_ids(alignment, ontologies)}"
    advice = [_ADVICE[reason] for reason in _ADVICE if reason in reasons]
    return " ".join([f"{start}: {Counter(reasons).most_common(1)[0][0].rstrip('.')}.", *advice])


def _on_unknown_ids(alignment: Alignment, ontologies: abc.Sequence[Ontology]) -> str:
    if mismatches := Expansions(ontologies, [alignment]).mismatches():
        return " ".join(each.sentence for each in mismatches)
    given = listed([ontology.location or ontology.name for ontology in ontologies])
    doubt = "Give its ontology too." if alignment.is_embedded else f"Check that it links {given}."
    return f"{doubt} To check without the ontology of those ids, add --assume-classes."


def refuse_ontologies(alignments: abc.Sequence[Alignment], ontologies: abc.Sequence[Ontology]) -> None:
    """Refuse a bridge file whose axioms an ontology has already. They add nothing, so they would always pass."""
    for alignment in alignments:
        if alignment.format == Format.OWL:
            _refuse_restatement(alignment, ontologies)


def _refuse_restatement(alignment: Alignment, ontologies: abc.Sequence[Ontology]) -> None:
    from graphrepair.formats.alignments.owl.reader import SIGNATURE

    if SIGNATURE in alignment.text or alignment.left_out is None:  # ours, or accepted by the first release
        return
    kinds = Kinds(ontologies)
    mappings = [row.mapping for row in alignment.rows if not row.skipped]
    axioms = {axiom_of(mapping, kind) for mapping in mappings if (kind := kinds.shared(mapping))}
    for ontology in ontologies:
        own = len(axioms.intersection(ontology.axioms))
        if 2 * own > len(axioms) or (own and ontology.location == alignment.location):
            raise InputError(
                f"{alignment.location}: this is an ontology, not mappings: {ontology.location or ontology.name} "
                f"already has {own:,} of the {counted(len(axioms), 'axiom')} that would be checked. "
                "Give the mappings in a file of their own, which no ontology imports. To check the xrefs and SKOS "
                "matches inside an ontology, use --embedded in place of -a."
            )
