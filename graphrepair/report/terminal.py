"""The result of `check`, `repair` or `explain` as lines for a terminal."""

import re
from collections.abc import Iterator, Sequence

from graphrepair.model.results import Comparison, Conflict, Findings, Mipp, Removal, Repair, Step
from graphrepair.model.skipping import claims_axiom
from graphrepair.report.lines import Line, Style
from graphrepair.report.mended import mended_mappings
from graphrepair.report.verdict import (
    Tone,
    caveats,
    input_verdict,
    labels_of,
    new_mappings,
    others_title,
    unchecked_rows,
    verdict,
    verifying_can_help,
)
from graphrepair.syntax.labels import SYMBOLS
from graphrepair.syntax.wording import counted, listed

# Conflicts, removals and MIPPs shown by default, and steps shown of a path.
SHOWN = 10
_STEPS = 14
_STYLES = {Tone.GOOD: Style.GOOD, Tone.BAD: Style.BAD, Tone.UNSURE: Style.UNSURE}


class Account:
    """Words a result as lines. `most` caps each list, and None shows everything."""

    def __init__(self, result: Findings, most: int | None = SHOWN) -> None:
        self._result = result
        self._most = most
        self._labels = labels_of(result)
        self._new = new_mappings(result)

    def lines(self) -> Iterator[Line]:
        result = self._result
        yield from self._explained() if result.explained else self._verdict()
        if isinstance(result, Repair):
            yield from self._conflicts(result.conflicts, "Root conflicts", in_full=False)
            yield from self._changes(result)
        elif result.comparison:
            yield from self._comparison(result.comparison)
        else:
            yield from self._conflicts(result.conflicts, "Conflict", in_full=True)
        yield from self._mipps(result.mipps or ())
        yield from self._notes()
        if isinstance(result, Repair):
            tone, headline, detail = verdict(result)
            yield from (Line(), Line(f"{headline}.", _STYLES[tone]), Line(detail))

    def _verdict(self) -> Iterator[Line]:
        result = self._result
        scope = f"{counted(result.mappings, 'mapping')} between {listed(result.ontologies, 8)}"
        yield Line(scope + (f", and {len(result.skipped):,} unchecked" if result.skipped else ""), Style.FAINT)
        tone, headline, detail = input_verdict(result)
        yield Line(f"{headline}.", _STYLES[tone])
        if result.comparison and not result.coherent_before:
            yield Line(detail)

    def _explained(self) -> Iterator[Line]:
        for iri in self._result.explained:
            name = f"{self._labels.qualified(iri)} ({iri})"
            if iri in self._result.unsatisfiable:
                yield Line(f"{name} is unsatisfiable.", Style.BAD)
            elif iri in self._result.unsatisfiable_in_sources:
                yield Line(f"{name} is unsatisfiable without any mapping, so no repair can help it.", Style.NOTE)
            elif self._result.is_conclusive:
                yield Line(f"{name} is satisfiable.", Style.GOOD)
            else:
                unchecked = f", but {unchecked_rows(self._result)} went unchecked" if self._result.skipped else ""
                yield Line(f"{name} is not known to be unsatisfiable{unchecked}.", Style.UNSURE)

    def _comparison(self, comparison: Comparison) -> Iterator[Line]:
        """Yield the new conflicts in full, and then the mended ones and the others in short."""
        conflicts, new = self._result.conflicts, comparison.new
        yield from self._conflicts(conflicts[:new], "New conflict", in_full=True)
        if comparison.mended:
            yield from (Line(), Line("Mended since the baseline", Style.HEADING))
        for conflict in comparison.mended[: self._most]:
            yield Line(f"  {conflict.summary}", Style.GOOD)
            yield from (Line(f"    mapping  {text}", Style.NOTE) for text in mended_mappings(conflict, self._labels))
        yield from self._more(len(comparison.mended), "mended conflict")
        if others := conflicts[new:]:
            title = others_title(comparison)
            if self._most is None:
                yield from (Line(), Line(title, Style.HEADING))
            yield from self._conflicts(
                others, title if self._most else "Conflict", in_full=not self._most, first=new + 1
            )

    def _conflicts(self, conflicts: Sequence[Conflict], title: str, *, in_full: bool, first: int = 1) -> Iterator[Line]:
        """Yield each conflict in full under the title and its number, or else all in short under the title."""
        if conflicts and not in_full:
            yield from (Line(), Line(title, Style.HEADING))
        for number, conflict in enumerate(conflicts[: self._most], first):
            toll = f" (drags down {conflict.affected:,})" if conflict.affected else ""
            if in_full:
                yield from (Line(), Line(f"{title} {number}{toll}", Style.HEADING), Line(f"  {conflict.summary}"))
                yield from self._evidence(conflict)
            else:
                yield Line(f"  {number}. {conflict.summary.removesuffix('.')}{toll}")
        yield from self._more(len(conflicts), "conflict")

    def _evidence(self, conflict: Conflict) -> Iterator[Line]:
        for mapping in conflict.mappings:
            text = f"    mapping  {self._labels.mapping_text(mapping)}  ({mapping.confidence:g})"
            yield Line(f"{text}  new", Style.BAD) if mapping in self._new else Line(text, Style.NOTE)
        yield from self._paths(conflict.paths)
        if not conflict.paths or self._most is None:
            for axiom in conflict.axioms[: self._most and _STEPS]:
                yield Line(f"    axiom    {axiom}")
            if self._most and len(conflict.axioms) > _STEPS:
                yield Line(f"    … and {counted(len(conflict.axioms) - _STEPS, 'more axiom')}", Style.FAINT)

    def _paths(self, paths: Sequence[Sequence[Step]]) -> Iterator[Line]:
        for path in (each for each in paths if len(each) > 1):
            texts = [self._step(step, first=not index) for index, step in enumerate(path)]
            if self._most is not None and len(texts) > _STEPS:
                texts[_STEPS // 2 : -_STEPS // 2] = [f"… {len(texts) - _STEPS:,} more …"]
            yield Line("    path     " + " ".join(texts))

    def _step(self, step: Step, *, first: bool) -> str:
        text = step.text
        if step.entity is not None:
            plain, qualified = self._labels.plain(step.entity), self._labels.qualified(step.entity)
            text = qualified if text == self._labels[step.entity].label else _replace_name(text, plain, qualified)
        arrow = ("=needs=>" if step.mapping else "-needs->") if step.needs else "=>" if step.mapping else "->"
        return text if first else f"{arrow} {text}"

    def _changes(self, result: Repair) -> Iterator[Line]:
        most = self._most and 5 * self._most
        for title, removals in (("Removed", result.removed), ("Weakened", result.weakened)):
            if removals:
                yield from (Line(), Line(title, Style.HEADING))
            for removal in removals[:most]:
                yield from self._removal(removal)
            yield from self._more(len(removals), "mapping", most)
        if result.added:
            yield from (Line(), Line("Restored common closures", Style.HEADING))
        for mapping in result.added[:most]:
            yield Line(f"  {self._labels.mapping_text(mapping)}  ({mapping.confidence:g})", Style.GOOD)
        yield from self._more(len(result.added), "mapping", most)

    def _removal(self, removal: Removal) -> Iterator[Line]:
        now = f", now {SYMBOLS[removal.new_relation]}" if removal.new_relation else ""
        yield Line(f"  {self._labels.mapping_text(removal.mapping)}  ({removal.mapping.confidence:g}){now}", Style.BAD)
        if removal.conflicts:
            numbers = listed([str(index + 1) for index in sorted(removal.conflicts)])
            yield Line(f"    in       conflict{'s' * (len(removal.conflicts) > 1)} {numbers}")
        if removal.paths:
            yield from self._paths(removal.paths)
        elif removal.conflicts:
            conflict = self._result.conflicts[removal.conflicts[0]]
            yield Line(f"    clash    {conflict.summary}")
            yield from self._evidence(conflict)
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
        most = most or self._most
        if most is not None and count > most:
            yield Line(
                f"  … and {counted(count - most, 'more ' + noun)}; --all, --report or --json has every one", Style.FAINT
            )

    def _notes(self) -> Iterator[Line]:
        notes = list(self._remarks())
        if notes:
            yield Line()
        yield from (Line(note, Style.FAINT) for note in notes)

    def _remarks(self) -> Iterator[str]:
        result = self._result
        drawn = result.new_conflicts if self._most and result.comparison else result.conflicts
        if steps := [step for conflict in drawn or () for path in conflict.paths for step in path]:
            needs = " With needs, the class before it must be related to an instance of the one after."
            yield "In a path, => is a mapping and -> an axiom." + needs * any(step.needs for step in steps)
        yield from caveats(result)
        if result.unsatisfiable_in_sources:
            names = listed([self._labels.qualified(iri) for iri in result.unsatisfiable_in_sources])
            yield f"Unsatisfiable without any mapping: {names}."
        if result.skipped:
            mapping, reason = max(result.skipped, key=lambda each: claims_axiom(*each))  # the first that matters
            example = f"{self._labels.mapping_text(mapping)}: {reason}"
            yield f"{counted(len(result.skipped), 'mapping')} not reasoned over, such as {example.rstrip('.')}."
        if result.ignored_axioms:
            kinds = listed([f"{count:,} {kind}" for kind, count in result.ignored_axioms.items()], 6)
            advice = " --verify asks HermiT." if verifying_can_help(result) else ""
            yield f"Not fully used, so a conflict may be missed: {kinds}.{advice}"


def _replace_name(text: str, plain: str, qualified: str) -> str:
    return re.sub(rf"(?<![\w:.-]){re.escape(plain)}(?![\w:.-])", lambda _: qualified, text, count=1)
