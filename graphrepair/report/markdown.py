"""A result as a pull-request comment, in GitHub's Markdown."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

from graphrepair.model.alignment import Mapping
from graphrepair.model.input_file import InputFile
from graphrepair.model.results import (
    Comparison,
    Conflict,
    Findings,
    Inference,
    Removal,
    RemovedAxiom,
    Repair,
    SourceCause,
    Step,
)
from graphrepair.report.caveats import caveats
from graphrepair.report.groups import Group, cause_text, groups_of
from graphrepair.report.markup import code, fitted, prose, row
from graphrepair.report.mended import mended_mappings
from graphrepair.report.proof_words import SHORT_DEFINITION, Terms, because
from graphrepair.report.verdict import (
    Tone,
    before_repair,
    cause_figures,
    conflict_figures,
    labels_of,
    new_mappings,
    others_title,
    scope,
    verdict,
)
from graphrepair.syntax.labels import SYMBOLS
from graphrepair.syntax.wording import counted, listed

_ICONS = {Tone.GOOD: "✅", Tone.BAD: "❌", Tone.UNSURE: "⚠️"}

_T = TypeVar("_T")


def render_markdown(result: Findings) -> str:
    """Return the result as a comment. Its lists are cut, evenly, until it fits."""
    return fitted(lambda most: _Comment(result, most).lines(), 50)


class _Comment:
    def __init__(self, result: Findings, most: int) -> None:
        self._result = result
        self._most = most
        self._labels = labels_of(result)
        self._new = new_mappings(result)
        self._groups = groups_of(result)
        self._terms = Terms(result, 2 * SHORT_DEFINITION)
        removals = (*result.removed, *result.weakened) if isinstance(result, Repair) else ()
        self._removals = {removal.mapping: removal for removal in removals}

    def lines(self) -> Iterator[str]:
        result = self._result
        tone, headline, detail = verdict(result)
        between = listed([code(name) for name in result.ontologies], 8)
        yield from (f"## {_ICONS[tone]} {headline}", "", f"{scope(result, between)}.")
        yield before_repair(result) + detail
        if isinstance(result, Repair):
            yield from self._changes(result)
        if result.comparison:
            yield from self._comparison(result.comparison)
        else:
            yield from self._conflicts("Root conflicts", self._groups)
        if result.source_causes:
            yield from ("", "### Faults of the ontologies themselves")
        yield from self._capped(list(enumerate(result.source_causes, 1)), "cause", self._cause, (self._most + 4) // 5)
        yield from self._notes()
        yield from self._inputs()

    def _comparison(self, comparison: Comparison) -> Iterator[str]:
        """Yield the new and the mended conflicts. The others get a line each, so that they take little of the room."""
        yield from self._conflicts(
            "New conflicts", [each for each in self._groups if each.conflicts[0] < comparison.new]
        )
        if comparison.mended:
            yield from ("", "### Mended conflicts", "")
        yield from self._capped(comparison.mended, "mended conflict", self._mended)
        if others := [each for each in self._groups if each.conflicts[0] >= comparison.new]:
            count = len(self._result.conflicts) - comparison.new
            yield from ("", f"<details><summary>{others_title(comparison)}: {count:,}</summary>", "")
            yield from self._entries(others, self._known, (self._most + 4) // 5)
            yield from ("", "</details>")

    def _mended(self, conflict: Conflict) -> Iterator[str]:
        mappings = listed([code(text) for text in mended_mappings(conflict, self._labels)], min(self._most, 5))
        yield f"- {mappings}: {prose(conflict.summary)}"

    def _conflicts(self, title: str, groups: Sequence[Group]) -> Iterator[str]:
        if groups:
            yield from ("", f"### {title}")
        yield from self._entries(groups, self._group, (self._most + 2) // 3)

    def _entries(self, groups: Sequence[Group], lines: Callable[[Group], Iterator[str]], most: int) -> Iterator[str]:
        for group in groups[:most]:
            yield from lines(group)
        yield from _more(sum(len(group.conflicts) for group in groups[most:]), "conflict")

    def _group(self, group: Group) -> Iterator[str]:
        """Yield the first conflict in full, and the others of its cause in a part that opens."""
        first, *others = group.conflicts
        yield from self._conflict(first + 1, self._result.conflicts[first])
        if others:
            yield from ("", f"<details><summary>{counted(len(others), 'more conflict')} with this cause</summary>", "")
            yield from (self._cause_text(group), "")
            yield from self._capped(others, "conflict", self._likewise, (self._most + 4) // 5)
            yield from ("", "</details>")

    def _known(self, group: Group) -> Iterator[str]:
        first, *others = group.conflicts
        cause = f" {self._cause_text(group)}" if others else ""
        yield f"{first + 1}. {prose(self._result.conflicts[first].summary)}{cause}"

    def _cause_text(self, group: Group) -> str:
        return prose(cause_text(group, self._result, self._labels.mapping_text(group.mapping) if group.mapping else ""))

    def _likewise(self, index: int) -> Iterator[str]:
        conflict = self._result.conflicts[index]
        mappings = listed([self._mapping(each) for each in conflict.mappings], min(self._most, 5))
        yield f"- **Conflict {index + 1}**: {prose(conflict.summary)}" + f" Through {mappings}." * bool(mappings)

    def _changes(self, result: Repair) -> Iterator[str]:
        if self._removals:
            yield from ("", "### Changes", "", row("Mapping", "Confidence", "Change", "Conflicts", "Why"))
            yield row("---", "---:", "---", "---", "---")
        yield from self._capped(list(self._removals.values()), "change", self._change)
        if result.added:
            yield from ("", "### Restored common closures", "")
        yield from self._capped(result.added, "mapping", lambda mapping: [f"- {self._rated(mapping)}"])
        if result.removed_axioms:
            yield from ("", "### Removed axioms", "", row("Ontology", "Axiom", "Why"), row("---", "---", "---"))
        yield from self._capped(result.removed_axioms, "axiom", _removed_axiom)

    def _change(self, removal: Removal) -> Iterator[str]:
        conflicts = listed([str(index + 1) for index in sorted(removal.conflicts)], 4)
        mapping, confidence = self._mapping(removal.mapping), f"{removal.mapping.confidence:.3g}"
        yield row(mapping, confidence, _fate(removal), conflicts, prose(removal.reason))

    def _conflict(self, number: int, conflict: Conflict) -> Iterator[str]:
        toll = f" ({toll})" if (toll := conflict_figures(conflict, "takes down")) else ""
        yield from ("", f"**Conflict {number}**{toll}: {prose(conflict.summary)}", "")
        yield from self._capped(conflict.mappings, "mapping", self._member)
        if conflict.paths or conflict.axioms:
            yield from ("", "<details><summary>Why</summary>", "")
            yield from (f"- Path: {self._path(path)}" for path in conflict.paths)
            yield from [""] * bool(conflict.paths and conflict.steps)
            yield from self._capped(list(enumerate(conflict.steps, 1)), "step", self._step)
            yield from ("", "As the ontologies state it:", "") if conflict.steps and conflict.axioms else ()
            yield from self._premises(conflict)
            yield from ("", "</details>")

    def _step(self, numbered: tuple[int, Inference]) -> Iterator[str]:
        number, step = numbered
        reasons = "; ".join(map(prose, because(step)[: self._most]))
        yield f"{number}. {prose(step.text)}" + f" From: {reasons}." * bool(reasons)

    def _premises(self, conflict: Conflict, indent: str = "") -> Iterator[str]:
        yield from self._capped(conflict.facts, "fact", lambda fact: [f"{indent}- Fact: {code(fact)}"])
        axioms = conflict.axioms[len(conflict.facts) :]
        yield from self._capped(axioms, "axiom", lambda axiom: [f"{indent}- {code(axiom)}"])

    def _cause(self, numbered: tuple[int, SourceCause]) -> Iterator[str]:
        number, cause = numbered
        yield from ("", f"**Cause {number}** ({cause_figures(cause, self._result)}): {prose(cause.summary)}")
        yield from ("", prose(cause.advice), "", "<details><summary>Why</summary>", "")
        roots = [self._result.source_conflicts[index] for index in cause.conflicts]
        yield from self._capped(
            roots,
            "root",
            self._root,
            (self._most + 4) // 5,
        )
        yield from ("", "</details>")

    def _root(self, root: Conflict) -> Iterator[str]:
        yield f"- {prose(root.summary)}"
        steps = [] if root.paths else list(enumerate(root.steps, 1))
        yield from self._capped(steps, "step", lambda step: [f"  {line}" for line in self._step(step)])
        yield from self._premises(root, "  ")

    def _member(self, mapping: Mapping) -> Iterator[str]:
        removal = self._removals.get(mapping)
        yield f"- {self._rated(mapping)}" + (
            f" **{_fate(removal)}**" if removal else " **new**" * (mapping in self._new)
        )
        terms = islice(self._terms.of([mapping]), self._most)
        yield from (f"  - {code(name)}: {prose(meaning)}" for name, meaning in terms)

    def _path(self, path: Sequence[Step]) -> str:
        ends = self._most // 4 + 1
        if len(path) > 2 * ends + 1:
            return f"{self._path(path[:ends])} → … → {self._path(path[-ends:])}"
        return "".join((_arrow(step) if index else "") + self._node(step) for index, step in enumerate(path))

    def _node(self, step: Step) -> str:
        homes = self._labels[step.entity].ontologies if step.entity else ()
        return code(f"{homes[0]}: {step.text}" if len(homes) == 1 else step.text)

    def _notes(self) -> Iterator[str]:
        result = self._result
        notes = [*self._capped(result.warnings, "warning", lambda warning: [f"- ⚠️ {prose(warning)}"])]
        notes += [f"- {caveat}" for caveat in caveats(result)]
        if result.ignored_axioms:
            kinds = listed([f"{count:,} {code(kind)}" for kind, count in result.ignored_axioms.items()], 10)
            notes.append(f"- Axioms not fully used: {kinds}.")
        if result.unsatisfiable_in_sources:
            names = [code(self._labels.qualified(iri)) for iri in result.unsatisfiable_in_sources]
            notes.append(f"- Unsatisfiable{' without any mapping' * result.has_alignment}: {listed(names)}.")
        yield from ("", "### Notes", "", *notes) if notes else ()
        if result.skipped:
            yield from (
                "",
                f"<details><summary>{counted(len(result.skipped), 'mapping')} not reasoned over</summary>",
                "",
            )
            yield from self._capped(
                result.skipped, "mapping", lambda each: [f"- {self._mapping(each.mapping)}: {prose(each.reason)}"]
            )
            yield from ("", "</details>")

    def _inputs(self) -> Iterator[str]:
        if any(each.left_out for each in self._result.inputs):
            yield from ("", "<details><summary>What was read</summary>", "")
            yield from self._capped(self._result.inputs, "file", self._input)
            yield from ("", "</details>")

    def _input(self, file: InputFile) -> Iterator[str]:
        reasons = listed([f"{count:,} {code(reason)}" for reason, count in file.left_out.items()])
        yield f"- {code(file.location)}: {file.used:,} used" + (f"; left out: {reasons}" if reasons else "")

    def _mapping(self, mapping: Mapping) -> str:
        return code(self._labels.mapping_text(mapping))

    def _rated(self, mapping: Mapping) -> str:
        return f"{self._mapping(mapping)} ({mapping.confidence:.3g})"

    def _capped(
        self, items: Sequence[_T], noun: str, lines: Callable[[_T], Iterator[str] | list[str]], most: int = 0
    ) -> Iterator[str]:
        most = most or self._most
        for item in items[:most]:
            yield from lines(item)
        yield from _more(len(items) - most, noun)


def _more(count: int, noun: str) -> Iterator[str]:
    if count > 0:
        yield from ("", f"… and {counted(count, 'more ' + noun)}, in the HTML and JSON reports.", "")


def _removed_axiom(removed: RemovedAxiom) -> Iterator[str]:
    yield row(code(removed.ontology), code(removed.axiom), prose(removed.reason))


def _fate(removal: Removal) -> str:
    return f"weakened to {SYMBOLS[removal.new_relation]}" if removal.new_relation else "removed"


def _arrow(step: Step) -> str:
    return f" {'⇢ (mapping)' if step.mapping else '→'} {'needs ' * step.needs}"
