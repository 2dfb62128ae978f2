"""Everything that was read for one check, repair or explanation."""

from collections import abc
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from graphrepair.integration.decisions import Ruling, claim
from graphrepair.integration.kinds import Kinds
from graphrepair.integration.merge_guard import MergeGuard
from graphrepair.integration.ownership import Ownership
from graphrepair.model.alignment import Decision, Mapping
from graphrepair.model.axioms import AnyAxiom
from graphrepair.model.input_file import InputFile
from graphrepair.model.inputs import Inputs
from graphrepair.model.problem import Problem
from graphrepair.model.results import Skipped
from graphrepair.model.skipping import Cause, cause_of

if TYPE_CHECKING:
    from graphrepair.integration.mending import Source


class Mending(NamedTuple):
    """What `--mend` has opened."""

    places: tuple[int, ...]  # of the ontologies
    sources: abc.Mapping[AnyAxiom, "list[Source]"]  # for each axiom that has become a statement


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Task:
    """The inputs, the problem that they make, and what the curator has said about it."""

    inputs: Inputs
    problem: Problem
    skipped: tuple[Skipped, ...]  # the rows that are no statements
    decisions: tuple[Decision, ...]
    decisions_files: tuple[InputFile, ...]
    ruling: Ruling
    ownership: Ownership
    guard: MergeGuard | None  # None where merges are allowed
    predicates: abc.Mapping[str, str] | None  # what the caller said that predicates mean
    is_stored: bool  # no file was given, so all comes from a Neo4j project
    warnings: tuple[str, ...]  # beside those of the inputs themselves
    mending: Mending | None = None
    is_conservative: bool = False  # a new subsumption within one ontology is a conflict

    @property
    def has_alignment(self) -> bool:
        """Whether mappings were asked for, though there may be none. Otherwise the ontologies are judged alone."""
        return bool(self.inputs.alignments) or self.inputs.conventions.embedded

    @cached_property
    def active(self) -> frozenset[int]:
        """The statements that are judged: all but those that the decisions reject."""
        return self.problem.all_statements - self.ruling.rejected

    @cached_property
    def kinds(self) -> Kinds:
        return Kinds(self.inputs.ontologies, with_individuals=self.problem.with_individuals)

    @cached_property
    def rejected(self) -> tuple[Mapping, ...]:
        return tuple(each.mapping for each in self.decisions if not each.keep)

    def is_rejected(self, mapping: Mapping) -> bool:
        """Tell whether a decision rejects just this mapping, whichever way round it is written."""
        return bool(self.rejected) and claim(mapping) in self._rejected_claims

    def unknown_iris(self, skipped: Skipped) -> list[str]:
        """Return the ends that no ontology has, if the row was skipped for those."""
        return self.kinds.unknown(skipped.mapping) if cause_of(skipped.reason) is Cause.UNKNOWN_ENTITY else []

    @cached_property
    def _rejected_claims(self) -> frozenset[tuple[str, str, str]]:
        return frozenset(map(claim, self.rejected))
