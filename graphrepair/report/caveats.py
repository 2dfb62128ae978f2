"""What qualifies a verdict, and which flag would remove the doubt. No sentence holds any text of the user's."""

from collections.abc import Iterator

from graphrepair.formats.ontologies.accounts import FACT
from graphrepair.model.gaps import Gap
from graphrepair.model.results import Findings
from graphrepair.report.verdict import is_still_incoherent
from graphrepair.syntax.wording import counted, listed


def caveats(result: Findings) -> Iterator[str]:
    """Yield the sentences that qualify the verdict."""
    if result.conflicts_truncated:
        yield "There are more conflicts than are listed."
    if result.source_conflicts_truncated:
        yield "The ontologies may have more roots than are listed. Mend these, and check again."
    if result.comparison and (further := result.comparison.newly_unsatisfiable):
        yield f"{counted(len(further), 'entity is', 'entities are')} unsatisfiable now, and not in the baseline."
    if result.inconsistency_degree is not None and not result.explained:
        yield f"Inconsistency degree: {result.inconsistency_degree:g}. Above that confidence there is no conflict."
    if result.merges and not result.explained and not any(conflict.other_class for conflict in result.conflicts):
        pairs = counted(result.merges, "pair")
        yield f"The mappings merge {pairs} of classes within an ontology; --forbid-merges makes that a conflict."
    if (facts := _facts_left_out(result)) and not individuals_can_help(result):
        yield f"{counted(facts, 'fact')} about individuals went unchecked; --individuals takes facts in."
    if result.verified is False:
        yield "The result is not verified."
    elif result.verified and not is_still_incoherent(result):
        yield "Verified: a full OWL 2 reasoner finds no further conflict in what was read."
    if result.strict_passed is False:
        causes = ["the result is not complete"] * (not result.complete)
        causes += [f"{counted(result.unchecked, 'mapping')} went unchecked"] * bool(result.unchecked)
        if result.comparison and not result.comparison.complete:
            causes.append("the comparison with the baseline is not complete")
        yield f"--strict fails, because {listed(causes)}."
    if result.run is not None:
        yield f"Stored in Neo4j as run {result.run}."


def verifying_can_help(result: Findings) -> bool:
    """Return whether some axiom was ignored for being hard, and not because it never became part of the problem."""
    gaps = Gap.IMPORT, Gap.PUNNING, Gap.MAPPING, Gap.EXPANSION, Gap.RULE, Gap.INCONSISTENT_SOURCES, Gap.SUBSUMPTION
    absent = set[str](gaps).union(*(each.left_out for each in result.inputs))
    hard = (kind for kind in result.ignored_axioms if kind not in absent)
    with_facts = result.consistent_before is not None
    return result.verified is None and any(with_facts or not _is_of_facts(kind) for kind in hard)


def individuals_can_help(result: Findings) -> bool:
    """Return whether facts were ignored for want of `--individuals`."""
    return result.consistent_before is None and any(map(_is_of_facts, result.ignored_axioms))


def _facts_left_out(result: Findings) -> int:
    return sum(each.left_out.get(FACT, 0) for each in result.inputs) if result.consistent_before is None else 0


def _is_of_facts(kind: str) -> bool:
    return "Assertion" in kind or "Individual" in kind
