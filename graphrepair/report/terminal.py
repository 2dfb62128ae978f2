"""The result of `check`, `repair` or `explain` as lines for a terminal."""

import re
from collections.abc import Iterator, Sequence

from graphrepair.model.results import Comparison, Conflict, Findings, Mipp, Removal, Repair
from graphrepair.model.skipping import claims_axiom
from graphrepair.report.caveats import caveats, individuals_can_help, verifying_can_help
from graphrepair.report.groups import Group, cause_text, groups_of
from graphrepair.report.lines import Line, Style
from graphrepair.report.mended import mended_mappings
from graphrepair.report.proof_words import needs_steps
from graphrepair.report.terminal_proofs import Proofs, more
from graphrepair.report.terminal_sources import causes_in_full, causes_in_short, removed_axioms
from graphrepair.report.verdict import (
    Tone,
    conflict_figures,
    input_verdict,
    labels_of,
    leaves_no_model,
    others_title,
    scope,
    unchecked_rows,
    verdict,
)
from graphrepair.syntax.labels import SYMBOLS
from graphrepair.syntax.wording import counted, listed

# Conflicts, removals and MIPPs shown by default.
SHOWN = 10
_LIKEWISE = 2  # further conflicts of one cause that get a line
_STYLES = {Tone.GOOD: Style.GOOD, Tone.BAD: Style.BAD, Tone.UNSURE: Style.UNSURE}


class Account:
    """Words a result as lines. `most` caps each list, and None shows everything."""

    def __init__(self, result: Findings, most: int | None = SHOWN) -> None:
        self._result = result
        self._most = most
        self._labels = labels_of(result)
        self._groups = groups_of(result)
        self._proofs = Proofs(result, in_full=most is None)

    def lines(self) -> Iterator[Line]:
        result = self._result
        yield from self._explained() if result.explained else self._verdict()
        if isinstance(result, Repair):
            yield from self._conflicts(range(len(result.conflicts)), "Root conflicts", in_full=False)
            yield from causes_in_short(result, self._most)
            yield from self._changes(result)
        else:
            if result.comparison:
                yield from self._comparison(result.comparison)
            else:
                yield from self._conflicts(range(len(result.conflicts)), "Conflict", in_full=True)
            yield from self._sources()
        yield from self._mipps(result.mipps or ())
        yield from self._notes()
        if isinstance(result, Repair):
            tone, headline, detail = verdict(result)
            yield from (Line(), Line(f"{headline}.", _STYLES[tone]), Line(detail))

    def _verdict(self) -> Iterator[Line]:
        result = self._result
        judged = scope(result, listed(result.ontologies, 8))
        yield Line(judged + (f", and {len(result.skipped):,} unchecked" if result.skipped else ""), Style.FAINT)
        tone, headline, detail = input_verdict(result)
        yield Line(f"{headline}.", _STYLES[tone])
        if (
            (result.comparison and not result.coherent_before)
            or result.has_inconsistent_sources
            or leaves_no_model(result)
        ):
            yield Line(detail)

    def _sources(self) -> Iterator[Line]:
        """Yield the faults of the sources: in full where they are the matter at hand, or all is asked for."""
        result = self._result
        if result.has_alignment and self._most and not result.has_inconsistent_sources:
            yield from causes_in_short(result, self._most)
            return
        if result.source_causes and result.conflicts:
            yield from (Line(), Line("Faults of the ontologies themselves", Style.HEADING))
        yield from causes_in_full(result, self._proofs, self._most)

    def _explained(self) -> Iterator[Line]:
        for iri in self._result.explained:
            name = f"{self._labels.qualified(iri)} ({iri})"
            if iri in self._result.unsatisfiable:
                yield Line(f"{name} is unsatisfiable.", Style.BAD)
            elif iri in self._result.unsatisfiable_in_sources:
                alone = " without any mapping, so only repair --mend can help it" * self._result.has_alignment
                yield Line(f"{name} is unsatisfiable{alone}.", Style.NOTE if alone else Style.BAD)
            elif self._result.consistent_before is False:
                yield Line(f"Nothing can be told of {name}, as the facts are inconsistent.", Style.BAD)
            elif any(
                each.new_superclass and iri in (each.entity, each.new_superclass) for each in self._result.conflicts
            ):
                yield Line(f"{name} is part of a subsumption that only the mappings bring.", Style.BAD)
            elif self._result.is_conclusive:
                yield Line(f"{name} is satisfiable.", Style.GOOD)
            else:
                unchecked = f", but {unchecked_rows(self._result)} went unchecked" if self._result.skipped else ""
                yield Line(f"{name} is not known to be unsatisfiable{unchecked}.", Style.UNSURE)

    def _comparison(self, comparison: Comparison) -> Iterator[Line]:
        """Yield the new conflicts in full, and then the mended ones and the others in short."""
        yield from self._conflicts(range(comparison.new), "New conflict", in_full=True)
        if comparison.newly_unsatisfiable and not self._result.has_alignment:
            names = [self._labels.qualified(iri) for iri in comparison.newly_unsatisfiable]
            yield Line(f"New: {listed(names, self._most or len(names))}.", Style.BAD)
        if comparison.mended:
            yield from (Line(), Line("Mended since the baseline", Style.HEADING))
        for conflict in comparison.mended[: self._most]:
            yield Line(f"  {conflict.summary}", Style.GOOD)
            yield from (Line(f"    mapping  {text}", Style.NOTE) for text in mended_mappings(conflict, self._labels))
        yield from self._more(len(comparison.mended), "mended conflict")
        if others := range(comparison.new, len(self._result.conflicts)):
            title = others_title(comparison)
            if self._most is None:
                yield from (Line(), Line(title, Style.HEADING))
            yield from self._conflicts(others, title if self._most else "Conflict", in_full=not self._most)

    def _conflicts(self, indexes: range, title: str, *, in_full: bool) -> Iterator[Line]:
        """Yield an entry for each cause: in full under the title and a number, or else all in short under the title."""
        groups = [group for group in self._groups if group.conflicts[0] in indexes]
        if groups and not in_full:
            yield from (Line(), Line(title, Style.HEADING))
        for group in groups[: self._most]:
            first, *others = group.conflicts
            yield from self._in_full(first, title) if in_full else [Line(f"  {self._in_short(first)}")]
            if not others:
                continue
            mapping = self._labels.mapping_text(group.mapping) if group.mapping else ""
            cause = f"    cause    {cause_text(group, self._result, mapping)}"
            if self._most and not in_full:
                yield Line(f"{cause} --all opens them.", Style.NOTE)
                continue
            yield Line(cause, Style.NOTE)
            named = others[: self._most and _LIKEWISE]
            if in_full and self._most is None:
                yield from (line for index in others for line in self._in_full(index, title))
            else:
                yield from (Line(f"    likewise {self._likewise(index, group)}") for index in named)
            if rest := [f"{index + 1:,}" for index in others[len(named) :]]:
                yield Line(
                    f"    likewise conflict{'s' * (len(rest) > 1)} {listed(rest)}; --all opens them", Style.FAINT
                )
        if hidden := sum(len(group.conflicts) for group in groups[self._most or len(groups) :]):
            yield from more(hidden, "conflict", 0)

    def _in_full(self, index: int, title: str) -> Iterator[Line]:
        conflict = self._result.conflicts[index]
        yield from (Line(), Line(f"{title} {index + 1}{_toll(conflict)}", Style.HEADING), Line(f"  {conflict.summary}"))
        yield from self._proofs.evidence(conflict)

    def _in_short(self, index: int) -> str:
        conflict = self._result.conflicts[index]
        return f"{index + 1}. {conflict.summary.removesuffix('.')}{_toll(conflict)}"

    def _likewise(self, index: int, group: Group) -> str:
        """Return a further conflict of a group, by what sets it apart from the first."""
        conflict, first = self._result.conflicts[index], self._result.conflicts[group.conflicts[0]]
        own = listed([self._labels.mapping_text(each) for each in conflict.mappings if each != group.mapping], 3)
        clash = "The same" if conflict.summary == first.summary else conflict.summary.removesuffix(".")
        return f"{index + 1}. {clash}{f', through {own}' * bool(own)}{_toll(conflict)}"

    def _changes(self, result: Repair) -> Iterator[Line]:
        most = self._most and 5 * self._most
        for title, removals in (("Removed", result.removed), ("Weakened", result.weakened)):
            if removals:
                yield from (Line(), Line(title, Style.HEADING))
            for place, removal in enumerate(removals[:most]):
                yield from self._removal(removal, with_steps=not self._most or place < self._most)
            yield from self._more(len(removals), "mapping", most)
        if result.added:
            yield from (Line(), Line("Restored common closures", Style.HEADING))
        for mapping in result.added[:most]:
            yield Line(f"  {self._labels.mapping_text(mapping)}  ({mapping.confidence:g})", Style.GOOD)
        yield from self._more(len(result.added), "mapping", most)
        yield from removed_axioms(result, most and 2 * SHOWN)

    def _removal(self, removal: Removal, *, with_steps: bool) -> Iterator[Line]:
        now = f", now {SYMBOLS[removal.new_relation]}" if removal.new_relation else ""
        yield Line(f"  {self._labels.mapping_text(removal.mapping)}  ({removal.mapping.confidence:g}){now}", Style.BAD)
        if removal.conflicts:
            numbers = listed([str(index + 1) for index in sorted(removal.conflicts)])
            yield Line(f"    in       conflict{'s' * (len(removal.conflicts) > 1)} {numbers}")
        yield from self._proofs.terms([removal.mapping])
        conflict = self._result.conflicts[removal.conflicts[0]] if removal.conflicts else None
        if conflict and (not removal.paths or (with_steps and needs_steps(conflict, self._result))):
            yield Line(f"    clash    {conflict.summary}")
            yield from self._proofs.evidence(conflict) if with_steps else self._proofs.mappings(conflict.mappings)
        else:
            yield from self._proofs.paths(removal.paths)
        yield Line(f"    why      {removal.reason}")

    def _mipps(self, mipps: Sequence[Mipp]) -> Iterator[Line]:
        if mipps:
            yield from (
                Line(),
                Line(
                    ("The first " if self._result.mipps_truncated else "") + counted(len(mipps), "MIPP"), Style.HEADING
                ),
            )
        for number, mipp in enumerate(mipps[: self._most], 1):
            for lead, path in ((f"{number}.", mipp.positive), ("", mipp.negative)):
                yield Line(f"  {lead:4} " + " -> ".join(map(self._node, path)))
        yield from self._more(len(mipps), "MIPP")

    def _node(self, key: str) -> str:
        return re.sub(r"<([^<>]*)>", lambda iri: self._labels.qualified(iri[1]), key if "<" in key else f"<{key}>")

    def _more(self, count: int, noun: str, most: int | None = None) -> Iterator[Line]:
        return more(count, noun, most or self._most)

    def _notes(self) -> Iterator[Line]:
        notes = list(self._remarks())
        if notes:
            yield Line()
        yield from (Line(note, Style.FAINT) for note in notes)

    def _remarks(self) -> Iterator[str]:
        result = self._result
        if self._proofs.has_drawn:
            arrows = "=> is a mapping and -> an axiom" if result.has_alignment else "-> is an axiom"
            needs = " With needs, the class before it must be related to an instance of the one after."
            yield f"In a path, {arrows}." + needs * self._proofs.has_drawn_needs
        yield from caveats(result)
        if result.unsatisfiable_in_sources and result.has_alignment:
            names = listed([self._labels.qualified(iri) for iri in result.unsatisfiable_in_sources])
            how = "check without -a" if result.run is None else "neo4j open --faults"
            yield f"Unsatisfiable without any mapping: {names}. {how} says why."
        elif result.source_conflicts and not isinstance(result, Repair) and not result.explained:
            derived = "Whatever else is unsatisfiable derives that from a root. " * bool(
                result.unsatisfiable_in_sources
            )
            yield f"{derived}repair --mend ONTOLOGY chooses axioms to remove."
        if result.skipped:
            mapping, reason = max(result.skipped, key=lambda each: claims_axiom(*each))  # the first that matters
            example = f"{self._labels.mapping_text(mapping)}: {reason}"
            yield f"{counted(len(result.skipped), 'mapping')} not reasoned over, such as {example.rstrip('.')}."
        if result.ignored_axioms:
            kinds = listed([f"{count:,} {kind}" for kind, count in result.ignored_axioms.items()], 6)
            advice = " --verify asks HermiT." * verifying_can_help(result)
            advice += " --individuals takes the facts in." * individuals_can_help(result)
            yield f"Not fully used, so a conflict may be missed: {kinds}.{advice}"


def _toll(conflict: Conflict) -> str:
    return f" ({figures})" if (figures := conflict_figures(conflict, "drags down")) else ""
