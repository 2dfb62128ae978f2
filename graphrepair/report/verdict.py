"""The verdict on a result, worded once for the terminal, Markdown and HTML.

No sentence here holds any text of the user's, so none needs escaping.
"""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from graphrepair.model.alignment import Mapping
from graphrepair.model.results import Comparison, Conflict, Findings, Repair, SourceCause
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.wording import counted, listed


class Tone(StrEnum):
    """How a verdict is shown. The values are classes of the HTML report's style sheet."""

    GOOD = "good"
    BAD = "bad"
    UNSURE = "unsure"  # nothing was found, but that is no proof


class Verdict(NamedTuple):
    tone: Tone
    headline: str  # without a full stop
    detail: str


def labels_of(result: Findings) -> Labels:
    labels = Labels()
    labels.update(result.entities)
    return labels


def is_still_incoherent(result: Findings) -> bool:
    """Return whether this is a repair that left a conflict."""
    return isinstance(result, Repair) and not result.coherent_after


def leaves_no_model(result: Findings) -> bool:
    """Return whether some conflict empties every class, whatever the facts."""
    return any(conflict.inconsistent and not conflict.contradicts_facts for conflict in result.conflicts)


def scope(result: Findings, names: str) -> str:
    """Return what was judged, without a full stop. `names` lists the ontologies, as the report escapes them."""
    if result.has_alignment:
        return f"{counted(result.mappings, 'mapping')} between {names}"
    return f"{names}, with no alignment"


def verdict(result: Findings) -> Verdict:
    """Return the verdict on the repaired alignment if there is one, else on the input."""
    if not isinstance(result, Repair):
        return input_verdict(result)
    changes = _changes(result)
    if not result.coherent_after:
        cause = "was cut short" if result.verified is False else f"by the strategy {result.strategy} left a conflict"
        cause = "could not remove every fault" if result.mended and result.verified is not False else cause
        detail = f"The repair {cause}: {changes or 'nothing removed'}."
        return Verdict(Tone.BAD, _with_unchecked("Still incoherent", "; ", result), detail)
    if not changes:
        headline = "Nothing to repair" if result.is_conclusive else "Found nothing to repair"
        return _passed(result, headline, _assurance(result, _subject(result)))
    demoted = sum(len(revision.demoted) for _, revision in result.revisions)
    rows = counted(len(result.revised), "row") + (f", {demoted:,} of them demoted" if demoted else "")
    repaired = f"The repaired alignment, with {rows}," if result.has_alignment else "What is left"
    if result.removed_axioms and result.has_alignment:
        repaired = f"Without the removed axioms, the alignment, with {rows},"
    cheapest = " No repair is cheaper." if result.optimal else ""
    detail = _assurance(result, repaired) + cheapest + _passing_on(result)
    return _passed(result, f"Repaired: {changes}", detail)


def input_verdict(result: Findings) -> Verdict:
    """Return the verdict on the alignment as it was given."""
    if result.has_inconsistent_sources:
        headline = "Inconsistent" + " without any mapping" * result.has_alignment
        detail = f"{_owner(result)} own facts and axioms cannot all hold"
        return Verdict(Tone.BAD, headline, f"{detail}{', which hides what the mappings do' * result.has_alignment}.")
    if result.comparison and not result.coherent_before:
        return _since_baseline(result, result.comparison)
    if result.coherent_before:
        headline = "The mappings add no conflict" if result.unsatisfiable_in_sources else _sound(result).capitalize()
        headline = headline if result.is_conclusive else "No conflict found"
        headline += ", with the decisions applied" if result.rejected else ""
        headline += f"; {counted(len(mended), 'conflict')} mended" if (mended := result.mended_conflicts) else ""
        return _passed(result, headline, _assurance(result, _subject(result)))
    if not (result.conflicts or result.unsatisfiable) and result.unsatisfiable_in_sources:
        detail = f"{_owner(result)} own axioms leave these unable to have any instance."
        return Verdict(Tone.BAD, _with_unchecked(f"Incoherent: {source_damage(result)}", "; ", result), detail)
    effect = "add subsumptions within an ontology" if _has_new_subsumption(result) else "merge classes of one ontology"
    effect = "leave these unable to have any instance" if result.unsatisfiable else effect
    effect = "leave the ontologies no model, so that nothing at all can exist" if leaves_no_model(result) else effect
    effect = "contradict the facts about individuals" if result.consistent_before is False else effect
    return Verdict(Tone.BAD, _with_unchecked(_damage(result), "; ", result), f"The mappings {effect}.")


def source_damage(result: Findings) -> str:
    """Return how much is unsatisfiable without any mapping, and to how few roots and causes that comes down."""
    damage = f"{_victims(result, result.unsatisfiable_in_sources)} unsatisfiable"
    if not result.source_conflicts or result.explained:
        return damage
    roots = "at least " * result.source_conflicts_truncated + counted(len(result.source_conflicts), "root")
    return f"{damage}, from {roots} with {counted(len(result.source_causes), 'cause')}"


def conflict_figures(conflict: Conflict, verb: str) -> str:
    """Return how much a conflict takes down and whether the fault is a source's, or else nothing."""
    extent = "all " if conflict.inconsistent else "" if conflict.affected_exact else "at least "
    parts = ["no model is left"] * conflict.inconsistent
    parts += [f"{verb} {extent}{conflict.affected:,}"] * bool(conflict.affected)
    return "; ".join(parts + ["passes on an ontology's own fault"] * conflict.passes_on)


def cause_figures(cause: SourceCause, result: Findings) -> str:
    """Return how many roots a cause has, and how much it takes down."""
    if result.source_conflicts[cause.conflicts[0]].inconsistent:
        return f"{counted(len(cause.conflicts), 'conflict')}; no model is left"
    return f"{counted(len(cause.conflicts), 'root')}, " * (not result.explained) + f"{cause.affected:,} unsatisfiable"


def _passing_on(result: Repair) -> str:
    """Return a sentence to follow a repair's verdict, if some removals would not be needed with sound ontologies."""
    if not (count := len(result.passing_on)):
        return ""
    changes = len(result.removed) + len(result.weakened)
    which = f"Of the {changes:,} changes, {count:,}"
    if count == changes:
        which = "That change" if count == 1 else f"All {count:,} changes"
    verb = "keeps" if count == 1 else "keep"
    return f" {which} only {verb} an ontology's own fault from spreading; --mend ONTOLOGY removes such faults instead."


def _subject(result: Findings) -> str:
    if result.has_alignment:
        return "The alignment"
    return "The ontology" if len(result.ontologies) == 1 else "The union of the ontologies"


def _owner(result: Findings) -> str:
    return "The ontology's" if len(result.ontologies) == 1 else "The ontologies'"


def _sound(result: Findings) -> str:
    return "coherent" if result.consistent_before is None else "coherent and consistent"


def _since_baseline(result: Findings, comparison: Comparison) -> Verdict:
    """Return the verdict on an incoherent alignment that has a baseline. It is bad just if the check fails."""
    mended = f", {len(comparison.mended):,} mended" * bool(comparison.mended)
    whole = f"{_subject(result)} {'has' if result.fails_check else 'still has'} {_faults(result)}."
    if not result.fails_check:
        headline = "No new conflict" if result.is_conclusive else "No new conflict found"
        return _passed(result, f"{headline} since the baseline{mended}", whole)
    news = counted(comparison.new, "new conflict") if comparison.new else "New unsatisfiable entities"
    return Verdict(Tone.BAD, _with_unchecked(f"{news} since the baseline{mended}", "; ", result), whole)


def new_mappings(result: Findings) -> frozenset[Mapping]:
    """Return the mappings to mark as new since the baseline."""
    return frozenset(result.comparison.new_mappings if result.comparison else ())


def others_title(comparison: Comparison) -> str:
    """Return the heading of the conflicts that do not count as new."""
    return "Conflicts not known to be new" if comparison.undecided else "Known conflicts"


def before_repair(result: Findings) -> str:
    """Return what a repair started from, as a sentence to stand before its verdict's detail, or else nothing."""
    if not isinstance(result, Repair) or result.coherent_before:
        return ""
    return f"The input had {_faults(result)}. "


def _faults(result: Findings, joint: str = ", with ") -> str:
    """Return what is wrong, to follow "has"."""
    if result.has_inconsistent_sources:
        return "no model, even without any mapping" if result.has_alignment else "no model"
    if not (result.conflicts or result.unsatisfiable) and result.unsatisfiable_in_sources:
        return source_damage(result)
    victims = f"{_victims(result, result.unsatisfiable)} unsatisfiable" * bool(result.unsatisfiable)
    return joint.join(filter(None, [_conflicts(result) if result.conflicts or not victims else "", victims]))


def _damage(result: Findings) -> str:
    kind = "Not conservative" if _has_new_subsumption(result) else "Forbidden merges"
    kind = "Incoherent" if result.unsatisfiable else kind
    kind = "Inconsistent" if result.consistent_before is False else kind
    return f"{kind}: {_faults(result, ', ')}"


def _has_new_subsumption(result: Findings) -> bool:
    return any(conflict.new_superclass for conflict in result.conflicts)


def _conflicts(result: Findings) -> str:
    return ("" if result.conflicts_exhaustive else "at least ") + counted(len(result.conflicts), "conflict")


def _passed(result: Findings, headline: str, detail: str) -> Verdict:
    tone = Tone.GOOD if result.is_conclusive else Tone.UNSURE
    return Verdict(tone, _with_unchecked(headline, ", but ", result), detail)


def _with_unchecked(headline: str, joint: str, result: Findings) -> str:
    return f"{headline}{joint}{unchecked_rows(result)} went unchecked" if result.skipped else headline


def unchecked_rows(result: Findings) -> str:
    """Return the skipped rows in words, counted by whether they could have caused a conflict."""
    idle = len(result.skipped) - result.unchecked
    parts = [counted(result.unchecked, "mapping")] * bool(result.unchecked)
    return listed(parts + [counted(idle, "row that states no axiom", "rows that state no axiom")] * bool(idle))


def _changes(result: Repair) -> str:
    changes = {"removed": result.removed, "weakened": result.weakened, "added": result.added}
    done = [(len(mappings), verb) for verb, mappings in changes.items() if mappings]
    parts = [f"{f'{n:,}' if i else counted(n, 'mapping')} {verb}" for i, (n, verb) in enumerate(done)]
    axioms = counted(len(result.removed_axioms), "axiom")
    if result.removed_axioms and result.removed and len(parts) == 1:
        return f"{counted(len(result.removed), 'mapping')} and {axioms} removed"
    return listed(parts + [f"{axioms} removed"] * bool(result.removed_axioms))


def _victims(result: Findings, entities: Sequence[str]) -> str:
    labels = labels_of(result)
    properties = sum(map(labels.is_property, entities))
    classes = len(entities) - properties
    victims = [counted(classes, "class", "classes")] * bool(classes)
    return listed(victims + [counted(properties, "property", "properties")] * bool(properties))


def _assurance(result: Findings, alignment: str) -> str:
    if result.verified is False:
        return f"{alignment} is not verified: the reasoner gave no answer."
    if not result.complete:
        return f"{alignment} has no conflict that could be found, but some axioms were not fully used."
    if result.unchecked:
        return f"{alignment} has no conflict among the mappings that were checked."
    return f"{alignment} is {_sound(result)}" + (", as a full OWL 2 reasoner confirms." if result.verified else ".")
