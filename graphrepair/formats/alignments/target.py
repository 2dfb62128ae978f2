"""What the writer of a mapping format is given: the records to write, and the file that they go to."""

import re
import warnings
from collections import abc
from functools import cached_property
from typing import NamedTuple

from graphrepair.errors import OutputError
from graphrepair.formats.alignments.context import number
from graphrepair.formats.alignments.relations import NO_CORRESPONDENCE
from graphrepair.integration.kinds import Kinds
from graphrepair.model.alignment import Demotion, End, Mapping
from graphrepair.model.ontology import EntityKind, Ontology
from graphrepair.runtime.escape import cell
from graphrepair.syntax.wording import listed

Warn = abc.Callable[[str], object]


class OutputFile(NamedTuple):
    """A path, and what its name asks for."""

    path: str
    format: str
    extension: str
    gzipped: bool


class Detail(NamedTuple):
    """What a row had beside its mapping."""

    fields: abc.Mapping[str, str] = {}  # by column; an XML element is "NAMESPACE NAME"
    predicate: str = ""  # the IRI that gave the relation, if one did
    rated: bool = True  # whether it stated a confidence


class Record(NamedTuple):
    """A row on its way into another format."""

    mapping: Mapping
    skipped: str | None = None
    fields: abc.Mapping[str, str] = {}
    predicate: str = ""
    rated: bool = True
    demotion: Demotion | None = None  # only on its way into SSSOM; the other fields are as they were before it


class Contents(NamedTuple):
    """One alignment on its way into another format."""

    location: str
    records: list[Record]
    header: abc.Mapping[str, object]  # SSSOM's metadata, or the elements above an Alignment's cells
    prefixes: abc.Mapping[str, str]


def warn_in_python(message: str) -> None:
    warnings.warn(message, stacklevel=2)


def as_cell(text: str) -> str:
    """Text that we put into a table: on one line, and no formula."""
    is_one_line = text.isprintable() and "  " not in text
    line = (text if is_one_line else re.sub("[\\s\x00-\x1f\ud800-\udfff]+", " ", text)).strip()
    return cell(line) if number(line) is None else line


def column_name(field: str) -> str:
    """An XML element goes by its local name."""
    namespace, _, name = field.rpartition(" ")
    return name if ":" in namespace else field


def named(names: abc.Iterable[str]) -> str:
    return listed(sorted(set(names)), 8)


class Target:
    """One writing of one file: what its writer may draw on, and where it tells of what it leaves out."""

    def __init__(
        self,
        file: OutputFile,
        labels: abc.Mapping[str, str] | None = None,
        prefixes: abc.Mapping[str, str] | None = None,
        ontologies: abc.Sequence[Ontology] = (),
        warn: Warn | None = None,
    ) -> None:
        self.path, self.format, self.extension, self.gzipped = file
        self.labels = labels or {}
        self.prefixes = prefixes or {}
        self.ontologies = ontologies
        self._warn = warn or warn_in_python
        self._said: set[str] = set()

    def warn(self, problem: str) -> None:
        if problem not in self._said:
            self._said.add(problem)
            self._warn(f"{self.path}: {problem}")

    def error(self, problem: str) -> OutputError:
        return OutputError(f"Cannot write {self.path}: {problem}")

    @cached_property
    def kinds(self) -> Kinds:
        return Kinds(self.ontologies)

    def kind(self, mapping: Mapping) -> EntityKind:
        """What the ends are. Where the ontologies do not say, they are taken for classes."""
        known = self.kinds.of(mapping.subject) or self.kinds.of(mapping.object)
        return self.kinds.shared(mapping) or next(iter(known), EntityKind.CLASS)

    def label(self, end: End) -> str:
        if isinstance(end, str):
            return self.labels.get(end, "")
        from graphrepair.syntax.manchester.writer import expression_text, quoted
        from graphrepair.syntax.names import local_name

        return expression_text(end, lambda iri: quoted(self.labels.get(iri) or local_name(iri)))

    def identifier(self, end: End) -> str:
        """The IRI of an entity, or one that stands for an expression."""
        if isinstance(end, str):
            return end
        from graphrepair.formats.alignments.expression_iris import iri_of

        self.warn(
            "this format cannot say every class expression, so some are written as IRIs that only graphrepair reads. "
            "For other tools, write to .owl."
        )
        return iri_of(end)

    def sayable(
        self, contents: abc.Sequence[Contents], can_say: abc.Callable[[Record], bool] | None = None
    ) -> list[Record]:
        """The records that go into the file. Those that a reader would take for something else stay out."""
        kept = []
        for each in contents:
            left_out = []
            for record in each.records:
                if can_say(record) if can_say else record.skipped not in NO_CORRESPONDENCE:
                    kept.append(record)
                elif reason := record.skipped or (self.ontologies and self.kinds.objection(record.mapping)):
                    left_out.append(reason.partition(" (")[0])
                else:
                    raise self.error(f"its format has no relation {record.mapping.relation}. Write to .rdf or .tsv.")
            if left_out:
                self.warn(
                    f"this format cannot say {len(left_out)} of the rows of {each.location} that were not reasoned "
                    f"over, so they are left out ({named(left_out)}). The input's own format keeps them."
                )
        return kept

    def leave_out(self, what: str, names: abc.Iterable[str]) -> None:
        if text := named(map(column_name, names)):
            self.warn(f"this format has no place for the input's {what} {text}. The input's own format keeps them.")
