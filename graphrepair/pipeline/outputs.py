"""The files that a job writes: refused before the work where they cannot be, and rendered together after it."""

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from graphrepair.conventions.spelling import Spelling
from graphrepair.errors import InputError, UsageError
from graphrepair.formats import alignments as formats
from graphrepair.formats.given import Sources
from graphrepair.integration.task import Task
from graphrepair.model.alignment import Alignment, Revision
from graphrepair.model.inputs import Inputs
from graphrepair.model.results import Findings, Repair
from graphrepair.pipeline.options import Settings
from graphrepair.report import check_report_path, render_report
from graphrepair.runtime.files import StrPath, check_outputs
from graphrepair.syntax.wording import counted


def file_name(alignment: Alignment) -> str:
    """Return what the repaired alignment is called in an output folder."""
    if alignment.is_embedded:
        return f"{alignment.name}.sssom.tsv"
    return Path(alignment.location.partition("?")[0]).name or f"{alignment.name}.rdf"


class Rendered(NamedTuple):
    """Files that are ready to be written."""

    contents: dict[Path, bytes]
    warnings: tuple[str, ...]  # what a conversion could not carry over


class Outputs(NamedTuple):
    """The paths that a job was asked to write."""

    alignments: Sequence[StrPath] = ()  # one for all, one for each, or a folder
    reports: Sequence[StrPath] = ()
    removed: StrPath | None = None
    merged: StrPath | None = None
    demote: str | None = None  # the predicate under which the alignments keep their removed rows
    removed_axioms: StrPath | None = None

    def refuse_before_reading(self, sources: Sources, settings: Settings) -> None:
        """Raise an error for a path that is an input, has no known format, or cannot be written."""
        files = [] if self._folder else self.alignments
        given = [*sources.ontologies, *sources.alignments, settings.decisions]
        check_outputs([*files, *self._others], _paths(given))
        if sources.alignments:
            self._check_count(len(sources.alignments) + settings.conventions.embedded)
        for path in files:
            formats.check_alignment_path(path)
        for path in self.reports:
            check_report_path(path)
        if self.removed is not None:
            formats.check_removed_path(self.removed)
        for path in filter(None, (self.merged, self.removed_axioms)):
            from graphrepair.formats.ontologies import check_ontology_path

            check_ontology_path(path)
        self._refuse_demotion(settings)

    def refuse_after_reading(self, inputs: Inputs, settings: Settings) -> None:
        """Do the same for what only the inputs tell: their imports, and the names of the files in a folder."""
        self._check_count(len(inputs.alignments))
        imported = [path for ontology in inputs.ontologies for path in ontology.imported_files]
        loaded = [each.location for each in inputs.ontologies] + [each.location for each in inputs.alignments]
        given = [*imported, *filter(None, loaded), settings.decisions]
        check_outputs([*self._targets(inputs), *self._others], _paths(given))
        for path in self._targets(inputs):
            formats.check_alignment_path(path)
        self._refuse_demotion(settings, inputs)

    def _refuse_demotion(self, settings: Settings, inputs: Inputs | None = None) -> None:
        """Raise an error unless removed rows can stay as `demote`. Some of that shows before the `inputs` are read."""
        if self.demote is None:
            return
        from graphrepair.formats.alignments import demotion

        if inputs is None:
            demotion.check_predicate(self.demote, settings.predicates, settings.conventions)
            for path in [] if self._folder else self.alignments:
                demotion.check_demotion_path(path)
            return
        demotion.predicate_iri(self.demote, inputs, settings.predicates)
        alignments, targets = inputs.as_written.alignments, self._targets(inputs)
        for index, path in enumerate(targets):
            demotion.check_demotion_path(path, alignments[index : index + 1] if len(targets) > 1 else alignments)

    def render_alignments(self, task: Task, result: Repair, meant: Sequence[tuple[Alignment, Revision]]) -> Rendered:
        """Render everything but the reports, which may have to name the run. `meant` go into the merged ontology."""
        inputs = task.inputs
        ontologies, targets, spelling = inputs.ontologies, self._targets(inputs), Spelling(inputs)
        names: dict[str, Any] = {
            "labels": spelling.labels(),
            "prefixes": spelling.prefixes(),
        }
        contents = {}
        warnings: list[str] = []
        for index, path in enumerate(targets):
            revisions = result.revisions[index : index + 1] if len(targets) > 1 else result.revisions
            contents[path] = formats.render_alignments(
                revisions, path, ontologies=ontologies, warn=warnings.append, **names
            )
            if inputs.conventions.unified:
                warnings += _on_expansions(path, contents[path], spelling)
        if self.removed is not None:
            names["prefixes"] = spelling.prefixes(*(each.prefixes for each in inputs.as_written.alignments))
            removals = list(map(spelling.removal, result.removed + result.weakened))
            contents[Path(self.removed)] = formats.render_removed(removals, self.removed, **names)
        if self.merged is not None:
            contents[Path(self.merged)] = _merged(task, result, meant, self.merged, warnings.append)
        if self.removed_axioms is not None and task.mending:
            from graphrepair.formats.ontologies.excerpt import render_excerpt

            gone = dict.fromkeys(each.structure for each in result.removed_axioms)
            stated = [(each.ontology, each.axiom) for axiom in gone for each in task.mending.sources[axiom]]
            contents[Path(self.removed_axioms)] = render_excerpt(stated, self.removed_axioms, warnings.append)
        return Rendered(contents, tuple(warnings))

    def render_reports(self, result: Findings) -> dict[Path, bytes]:
        return {Path(path): render_report(result, path) for path in self.reports}

    @property
    def _others(self) -> list[StrPath]:
        return [path for path in (*self.reports, self.removed, self.merged, self.removed_axioms) if path is not None]

    @property
    def _folder(self) -> Path | None:
        if len(self.alignments) != 1:
            return None
        path = os.fspath(self.alignments[0])
        return Path(path) if path.endswith(("/", os.sep)) or os.path.isdir(path) else None  # noqa: PTH112

    def _check_count(self, alignments: int) -> None:
        if self.alignments and not alignments:
            raise UsageError(
                "-o writes the repaired alignment, and none was given with -a. "
                "--removed-axioms writes what --mend removes, and --merged what is left."
            )
        if len(self.alignments) not in (0, 1, alignments):
            raise UsageError(
                f"There are {len(self.alignments)} outputs for {counted(alignments, 'alignment')}. "
                "Give -o once, for one file or a folder, or once for each -a and then for any embedded mappings."
            )

    def _targets(self, inputs: Inputs) -> list[Path]:
        if (folder := self._folder) is None:
            return list(map(Path, self.alignments))
        return [folder / file_name(alignment) for alignment in inputs.alignments]


def _merged(
    task: Task, result: Repair, meant: Sequence[tuple[Alignment, Revision]], path: StrPath, warn: Callable[[str], None]
) -> bytes:
    """Render the ontologies, without what `--mend` removed, and the repaired mappings as one ontology."""
    from graphrepair.formats.ontologies import render_ontology
    from graphrepair.integration.union import union_of

    ontologies, with_individuals = task.inputs.ontologies, task.problem.with_individuals
    if gone := {each.structure for each in result.removed_axioms}:
        ontologies = [each.rewritten(lambda axiom: None if axiom in gone else axiom) for each in ontologies]
    if not with_individuals and (facts := sum(len(ontology.assertions) for ontology in ontologies)):
        warn(f"{path} holds {counted(facts, 'fact')} about individuals, which a repair checks only with --individuals.")
    return render_ontology(union_of(ontologies, meant, with_individuals=with_individuals), path)


def _on_expansions(path: Path, content: bytes, spelling: Spelling) -> list[str]:
    """Warn if an output no longer tells that one of its namespaces belongs to a unified prefix."""
    if path.suffix == ".gz":
        import gzip

        content = gzip.decompress(content)
    try:
        output = formats.parse_alignment(content.decode(errors="replace"), str(path), prefixes=spelling.prefixes())
    except InputError:  # it takes other options to read, such as --predicate
        return []
    if options := spelling.options_for(output):
        return [f"{path} keeps each row's own IRIs, but not their prefix. To check it again, add {' '.join(options)}."]
    return []


def _paths(sources: Iterable[object]) -> list[StrPath]:
    return [each for each in sources if isinstance(each, str | os.PathLike)]
