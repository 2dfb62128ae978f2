"""The mappings, terms, paths, steps and axioms of a conflict as lines for a terminal."""

import re
from collections.abc import Iterable, Iterator, Sequence

from graphrepair.model.alignment import Mapping
from graphrepair.model.results import Conflict, Findings, Inference, Step
from graphrepair.report.lines import Line, Style
from graphrepair.report.proof_words import SHORT_DEFINITION, Terms, because, needs_steps
from graphrepair.report.verdict import labels_of, new_mappings
from graphrepair.syntax.wording import counted

# Steps shown of a path or a chain, and axioms of a proof.
_STEPS = 14


def more(count: int, noun: str, most: int | None) -> Iterator[Line]:
    """Yield a line on what a list that was cut after `most` leaves out."""
    if most is not None and count > most:
        rest = counted(count - most, "more " + noun)
        yield Line(f"  … and {rest}; --all, --report or --json has every one", Style.FAINT)


class Proofs:
    """Words the proofs of one result: `in_full`, or else with long ones cut. It notes which arrows it has drawn."""

    def __init__(self, result: Findings, *, in_full: bool) -> None:
        self._labels = labels_of(result)
        self._new = new_mappings(result)
        self._result = result
        self._in_full = in_full
        self._terms = Terms(result, None if in_full else SHORT_DEFINITION)
        self.has_drawn = False
        self.has_drawn_needs = False

    def evidence(self, conflict: Conflict, *, with_axioms: bool = False) -> Iterator[Line]:
        """Yield what a conflict follows from: its paths, or else its steps.

        With `with_axioms`, the axioms are what the reader must change, and stand in place of paths.
        """
        yield from self.mappings(conflict.mappings)
        yield from self._listed("fact", conflict.facts)
        by_steps = needs_steps(conflict, self._result) and not (with_axioms and conflict.paths)
        if self._in_full or not (with_axioms or by_steps):
            yield from self.paths(conflict.paths)
        if self._in_full or by_steps or self._result.explained:
            yield from self.steps(conflict.steps)
        if self._in_full or with_axioms or not (by_steps or conflict.paths):
            yield from self._listed("axiom", conflict.axioms[len(conflict.facts) :])

    def mappings(self, mappings: Sequence[Mapping]) -> Iterator[Line]:
        for mapping in mappings:
            text = f"    mapping  {self._labels.mapping_text(mapping)}  ({mapping.confidence:g})"
            yield Line(f"{text}  new", Style.BAD) if mapping in self._new else Line(text, Style.NOTE)
        yield from self.terms(mappings)

    def terms(self, mappings: Iterable[Mapping]) -> Iterator[Line]:
        return (Line(f"    term     {name}: {meaning}", Style.FAINT) for name, meaning in self._terms.of(mappings))

    def steps(self, steps: Sequence[Inference]) -> Iterator[Line]:
        hidden = range(0) if self._in_full else range(_STEPS // 2, len(steps) - _STEPS // 2)
        for number, step in enumerate(steps):
            if number not in hidden:
                yield Line(f"    {f'step {number + 1}':8} {step.text}")
                yield from [Line(f"{'':13}from: {'; '.join(because(step))}", Style.FAINT)] * bool(step.because)
            elif number == hidden[0]:
                yield Line(f"    … {counted(len(hidden), 'more step')} …", Style.FAINT)

    def paths(self, paths: Sequence[Sequence[Step]]) -> Iterator[Line]:
        for path in (each for each in paths if len(each) > 1):
            self.has_drawn, self.has_drawn_needs = True, self.has_drawn_needs or any(step.needs for step in path)
            texts = [self._step(step, first=not index) for index, step in enumerate(path)]
            if not self._in_full and len(texts) > _STEPS:
                texts[_STEPS // 2 : -_STEPS // 2] = [f"… {len(texts) - _STEPS:,} more …"]
            yield Line("    path     " + " ".join(texts))

    def _listed(self, noun: str, texts: Sequence[str]) -> Iterator[Line]:
        shown = texts if self._in_full else texts[:_STEPS]
        yield from (Line(f"    {noun:8} {text}") for text in shown)
        if len(shown) < len(texts):
            yield Line(f"    … and {counted(len(texts) - len(shown), 'more ' + noun)}", Style.FAINT)

    def _step(self, step: Step, *, first: bool) -> str:
        text = step.text
        if step.entity is not None:
            plain, qualified = self._labels.plain(step.entity), self._labels.qualified(step.entity)
            text = qualified if text == self._labels[step.entity].label else _replace_name(text, plain, qualified)
        arrow = ("=needs=>" if step.mapping else "-needs->") if step.needs else "=>" if step.mapping else "->"
        return text if first else f"{arrow} {text}"


def _replace_name(text: str, plain: str, qualified: str) -> str:
    return re.sub(rf"(?<![\w:.-]){re.escape(plain)}(?![\w:.-])", lambda _: qualified, text, count=1)
