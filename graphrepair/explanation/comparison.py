"""A check beside its baseline: the new conflicts first, the mended ones, and what could not be told."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from graphrepair.explanation.conflicts import Narrator
from graphrepair.explanation.findings import findings_of
from graphrepair.integration.task import Task
from graphrepair.model.baseline import Baseline
from graphrepair.model.gaps import Gap
from graphrepair.model.results import Comparison, Conflict, Findings
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.baseline.comparer import Age, Comparer
from graphrepair.reasoning.conclusions import Conclusions
from graphrepair.syntax.wording import counted, listed


def compared_findings(
    task: Task, reasoning: Reasoning, conclusions: Conclusions, narrator: Narrator, comparer: Comparer
) -> Findings:
    """Do as `findings_of`, with the new conflicts first and with the comparison."""
    ages = comparer.ages(conclusions.conflicts)
    new = {mappings for mappings, age in ages.items() if age is Age.NEW}
    result = findings_of(task, reasoning, conclusions, narrator, new=new)
    baseline, counts = comparer.baseline, Counter(ages.values())
    left_out = _ontologies_left_out(baseline, task)
    has_all_axioms = not left_out and result.ignored_axioms.keys().isdisjoint((Gap.IMPORT, Gap.SEARCH_BUDGET))
    skipped = (each for each in task.skipped if not task.is_rejected(each.mapping))
    mended = comparer.mended(skipped, has_all_axioms=has_all_axioms)
    narrator.labels.include(_entities_in(mended.conflicts))
    doubts = list(_doubts(comparer, counts, conclusions))
    newly_unsatisfiable = conclusions.unsatisfiable - baseline.unsatisfiable
    if not task.has_alignment:
        newly_unsatisfiable = conclusions.unsatisfiable_in_sources - baseline.unsatisfiable_in_sources
    comparison = Comparison(
        baseline=baseline.location,
        new=min(counts[Age.NEW], len(result.conflicts)),
        new_mappings=tuple(task.problem.mappings[index] for index in comparer.new_mappings(new)),
        undecided=counts[Age.UNKNOWN] + counts[Age.UNASKED],
        mended=tuple(mended.conflicts),
        newly_unsatisfiable=tuple(sorted(newly_unsatisfiable)),
        complete=not doubts,
    )
    if mended.unchecked:
        doubts.append(_unchecked(mended.unchecked, left_out))
    if mended.is_cut_short:
        doubts.append("More of the baseline's conflicts may be mended: there were too many to ask about.")
    return replace(result, comparison=comparison, warnings=(*result.warnings, *doubts), entities=dict(narrator.labels))


def _ontologies_left_out(baseline: Baseline, task: Task) -> list[str]:
    """Return the baseline's ontology files that are no inputs now. With as many as before, they have only moved."""
    ontologies = task.inputs.as_written.ontologies
    files = {file.location for each in ontologies for file in each.files}
    in_memory = sum(not each.files for each in ontologies)
    return sorted(baseline.ontology_files - files) if len(files) + in_memory < len(baseline.ontology_files) else []


def _unchecked(count: int, left_out: list[str]) -> str:
    cause = (
        f"The baseline had more ontologies, and this check lacks {listed(left_out, 3)}."
        if left_out
        else "A row may be skipped now, an import missing, or an option such as --taxon left out."
    )
    return (
        f"{count:,} of the baseline's conflicts could not be checked, and so {'does' if count == 1 else 'do'} not "
        f"count as mended. {cause}"
    )


def _doubts(comparer: Comparer, counts: Mapping[Age, int], conclusions: Conclusions) -> Iterator[str]:
    """Yield a warning for each reason why a new conflict may have gone unnoticed."""
    baseline = comparer.baseline
    unknown = f"It cannot be told whether {counted(counts[Age.UNKNOWN], 'conflict is', 'conflicts are')} new"
    if baseline.judged is None:
        may_hide = not (baseline.coherent or baseline.conflicts_exhaustive or comparer.knows_every_conflict)
        if counts[Age.UNKNOWN] or (may_hide and not conclusions.is_coherent):
            effect = unknown if counts[Age.UNKNOWN] else "A new conflict may be hidden behind old ones"
            yield (
                f"{effect}, as the baseline {baseline.location} comes from another release and does not say which "
                "mappings it judged. Write it anew, with check --report."
            )
    elif counts[Age.UNKNOWN]:
        yield (
            f"{unknown}: the ontologies have changed where the baseline's conflicts were, and it lists only some of "
            "those. Look through the conflicts, and write the baseline anew."
        )
    if baseline.consistent is False and conclusions.is_consistent is False:
        yield "A new inconsistency may be hidden behind the baseline's, as only some are ever listed."
    if counts[Age.UNASKED]:
        yield f"{counted(counts[Age.UNASKED], 'further conflict')} may be new: there were too many to ask about."
    if not comparer.has_searched_all or (comparer.has_seen_new and not counts[Age.NEW]):
        yield (
            f"{'Further new conflicts' if counts[Age.NEW] else 'A new conflict'} may be hidden behind the baseline's: "
            "the search for those was cut short."
        )


def _entities_in(conflicts: Iterable[Conflict]) -> Iterator[str]:
    """Yield the IRIs in the mappings of a baseline, whose complex ends are text with each IRI in angle brackets."""
    for end in {str(end) for conflict in conflicts for mapping in conflict.mappings for end in mapping[:2]}:
        yield from re.findall(r"<([^<>\s]+)>", end) or [end]
