"""The verdict on a result and its caveats, worded once for the terminal, Markdown and HTML.

No sentence here holds any text of the user's, so none needs escaping.
"""

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from graphrepair.model.alignment import Mapping
from graphrepair.model.gaps import Gap
from graphrepair.model.ontology import EntityKind
from graphrepair.model.results import Comparison, Entity, Findings, Repair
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


def is_property(entity: Entity) -> bool:
    return entity.kind in (EntityKind.OBJECT_PROPERTY, EntityKind.DATA_PROPERTY)


def verdict(result: Findings) -> Verdict:
    """Return the verdict on the repaired alignment if there is one, else on the input."""
    if not isinstance(result, Repair):
        return input_verdict(result)
    changes = _changes(result)
    if not result.coherent_after:
        cause = "was cut short" if result.verified is False else f"by the strategy {result.strategy} left a conflict"
        detail = f"The repair {cause}: {changes or 'nothing removed'}."
        return Verdict(Tone.BAD, _with_unchecked("Still incoherent", "; ", result), detail)
    if not changes:
        headline = "Nothing to repair" if result.is_conclusive else "Found nothing to repair"
        return _passed(result, headline, _assurance(result, "The alignment"))
    demoted = sum(len(revision.demoted) for _, revision in result.revisions)
    rows = counted(len(result.revised), "row") + (f", {demoted:,} of them demoted" if demoted else "")
    repaired = f"The repaired alignment, with {rows},"
    cheapest = " No repair is cheaper." if result.optimal else ""
    return _passed(result, f"Repaired: {changes}", _assurance(result, repaired) + cheapest)


def input_verdict(result: Findings) -> Verdict:
    """Return the verdict on the alignment as it was given."""
    if result.comparison and not result.coherent_before:
        return _since_baseline(result, result.comparison)
    if result.coherent_before:
        headline = "The mappings add no conflict" if result.unsatisfiable_in_sources else "Coherent"
        headline = headline if result.is_conclusive else "No conflict found"
        headline += ", with the decisions applied" if result.rejected else ""
        headline += f"; {counted(len(mended), 'conflict')} mended" if (mended := result.mended_conflicts) else ""
        return _passed(result, headline, _assurance(result, "The alignment"))
    effect = "leave these unable to have any instance" if result.unsatisfiable else "merge classes of one ontology"
    return Verdict(Tone.BAD, _with_unchecked(_damage(result), "; ", result), f"The mappings {effect}.")


def _since_baseline(result: Findings, comparison: Comparison) -> Verdict:
    """Return the verdict on an incoherent alignment that has a baseline. It is bad just if the check fails."""
    mended = f", {len(comparison.mended):,} mended" * bool(comparison.mended)
    whole = f"The alignment {'has' if result.fails_check else 'still has'} {_conflicts(result)}"
    whole += f", with {_victims(result)} unsatisfiable." if result.unsatisfiable else "."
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
    victims = f", with {_victims(result)} unsatisfiable" if result.unsatisfiable else ""
    return f"The input had {_conflicts(result)}{victims}. "


def _damage(result: Findings) -> str:
    if not result.unsatisfiable:
        return f"Forbidden merges: {_conflicts(result)}"
    return f"Incoherent: {_conflicts(result) + ', ' if result.conflicts else ''}{_victims(result)} unsatisfiable"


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
    return listed([f"{f'{n:,}' if i else counted(n, 'mapping')} {verb}" for i, (n, verb) in enumerate(done)])


def _victims(result: Findings) -> str:
    labels = labels_of(result)
    properties = sum(is_property(labels[iri]) for iri in result.unsatisfiable)
    classes = len(result.unsatisfiable) - properties
    victims = [counted(classes, "class", "classes")] * bool(classes)
    return listed(victims + [counted(properties, "property", "properties")] * bool(properties))


def _assurance(result: Findings, alignment: str) -> str:
    if result.verified is False:
        return f"{alignment} is not verified: the reasoner gave no answer."
    if not result.complete:
        return f"{alignment} has no conflict that could be found, but some axioms were not fully used."
    if result.unchecked:
        return f"{alignment} has no conflict among the mappings that were checked."
    return f"{alignment} is coherent" + (", as a full OWL 2 reasoner confirms." if result.verified else ".")


def caveats(result: Findings) -> Iterator[str]:
    """Yield the sentences that qualify the verdict."""
    if result.conflicts_truncated:
        yield "There are more conflicts than are listed."
    if result.comparison and (further := result.comparison.newly_unsatisfiable):
        yield f"{counted(len(further), 'entity is', 'entities are')} unsatisfiable now, and not in the baseline."
    if result.inconsistency_degree is not None and not result.explained:
        yield f"Inconsistency degree: {result.inconsistency_degree:g}. Above that confidence there is no conflict."
    if result.merges and not result.explained and not any(conflict.merged for conflict in result.conflicts):
        pairs = counted(result.merges, "pair")
        yield f"The mappings merge {pairs} of classes within an ontology; --forbid-merges makes that a conflict."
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
    gaps = Gap.IMPORT, Gap.PUNNING, Gap.MAPPING, Gap.EXPANSION
    absent = set[str](gaps).union(*(each.left_out for each in result.inputs))
    hard = (kind for kind in result.ignored_axioms if kind not in absent)
    return result.verified is None and any("Assertion" not in kind and "Individual" not in kind for kind in hard)
