"""What `check`, `repair` and `explain` return. Entities are IRIs; `Findings.entities` has their labels."""

from collections import abc
from dataclasses import dataclass, field, fields
from enum import StrEnum
from typing import NamedTuple

from graphrepair.model.alignment import Alignment, Mapping, Revision
from graphrepair.model.axioms import AnyAxiom
from graphrepair.model.deferred import Deferred
from graphrepair.model.input_file import InputFile


class Entity(NamedTuple):
    label: str  # the ontology's label, else the local name
    ontologies: tuple[str, ...]  # the names of those that have it
    kind: str  # "class", "object property", "data property" or "individual"; empty where no ontology has it


class Step(NamedTuple):
    """A node on a path, and the arc that led to it. The first step of a path has no arc."""

    text: str  # with labels, in Manchester syntax: "Person", "not Person", "writes some Thing"
    entity: str | None  # the class or property that the node is about
    mapping: Mapping | None = None  # set where the arc is a mapping's
    needs: bool = False  # the arc is no subsumption: the node before cannot have an instance unless this one has


class Description(NamedTuple):
    """What an entity's ontology says it means."""

    definition: str  # empty if there is none
    synonyms: tuple[str, ...]


class PremiseKind(StrEnum):
    STEP = "step"
    AXIOM = "axiom"
    MAPPING = "mapping"


class Premise(NamedTuple):
    """An earlier step, or one of a conflict's axioms or mappings, by its index there."""

    kind: PremiseKind
    number: int
    text: str  # the part of the axiom or mapping that is used, as a clause; empty for a step


class Inference(NamedTuple):
    """One of a conflict's steps. Its conclusion follows from what `uses`, `axioms` and `mappings` are indexes of."""

    text: str  # the conclusion, as a sentence
    conclusion: str  # with labels, in Manchester syntax
    uses: tuple[int, ...]  # earlier steps
    axioms: tuple[int, ...]
    mappings: tuple[int, ...]
    because: tuple[Premise, ...]  # the same premises, in the order in which they are read
    structure: AnyAxiom  # the conclusion itself, with the IRIs that were reasoned over


class Grounds(NamedTuple):
    """All that a conflict's steps are derived from. A stored run keeps this in their place."""

    entity: str  # owl:Thing where no model is left
    axioms: tuple[AnyAxiom, ...]  # as in `Conflict.axioms`
    directions: tuple[tuple[int, AnyAxiom], ...] = ()  # what the mappings say, each with its index in the conflict's
    other_class: str | None = None
    is_merge: bool = False
    individual: str | None = None  # at which an inconsistency shows


@dataclass(frozen=True)
class Conflict:
    """A minimal set of mappings that makes `entity` unsatisfiable or, with `merged`, equivalent to that class.

    With `new_superclass`, it only puts `entity` under that class of the same ontology. One of the sources has no
    mappings. Where it `contradicts_facts`, `entity` is an individual of which they cannot hold.
    """

    mappings: tuple[Mapping, ...]
    entity: str
    axioms: tuple[str, ...]  # the ontologies' part of the proof, with labels, in Manchester syntax
    summary: Deferred[str] = Deferred()  # noqa: RUF009 (a sentence; the descriptor is no default)
    # "graph", "sat", "facts", "hermit", "pellet", "merge" or "subsumption"
    detector: str  # type: ignore[misc]
    # The classes and properties that are unsatisfiable with these mappings alone, but not without them.
    affected: int  # type: ignore[misc]
    # Both start at `entity`. The graph gives two, to a node and to its negation, or one, to what is unsatisfiable
    # anyway. A merge has one to `merged` and one back from it, and a new subsumption one to `new_superclass`.
    # Beyond the graph there are none.
    paths: tuple[tuple[Step, ...], ...] = ()
    merged: str | None = None
    inconsistent: bool = False  # it leaves the ontologies without any model
    facts: tuple[str, ...] = ()  # those of `axioms` that are about individuals; they stand first there
    passes_on: bool = False  # the mappings only pass on a fault of the sources: with that mended, they do no harm
    new_superclass: str | None = None
    affected_exact: bool = False  # otherwise a budget ran out, and there may be more
    grounds: Grounds | None = field(default=None, compare=False, repr=False)
    # From `entity` to the contradiction. One that a baseline lists, or that the first release stored, has none.
    steps: Deferred[tuple[Inference, ...]] = field(default=Deferred(()), compare=False, repr=False)

    def __getstate__(self) -> dict[str, object]:
        """Copies and pickles hold values, and not the calls that would make them."""
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def changed(self, **changes: object) -> "Conflict":
        """Do as `dataclasses.replace`, without working out what has not been read yet."""
        return Conflict(**{**vars(self), **changes})

    @property
    def contradicts_facts(self) -> bool:
        """Whether it is facts about individuals that cannot hold. That singles out no class, so none is `affected`."""
        return self.inconsistent and not self.affected

    @property
    def other_class(self) -> str | None:
        """The second class of a merge or a new subsumption, which make nothing unsatisfiable."""
        return self.merged or self.new_superclass


class SourceCause(NamedTuple):
    """What some root conflicts of the sources have in common."""

    slip: str | None  # the name of a common modelling mistake, such as "several domains"
    summary: str
    advice: str  # what to change
    axioms: tuple[str, ...]  # those to look at first
    conflicts: tuple[int, ...]  # as indexes into `Findings.source_conflicts`
    affected: int  # the unsatisfiable entities at or below these roots


class Mipp(NamedTuple):
    """A minimal incoherent path pair. A node is an IRI, or Manchester syntax over IRIs in angle brackets."""

    node: str
    positive: tuple[str, ...]
    negative: tuple[str, ...]


class Removal(NamedTuple):
    """A mapping that was removed or, with `new_relation`, weakened."""

    mapping: Mapping
    reason: str
    conflicts: tuple[int, ...] = ()  # those it is part of, as indexes into `Findings.conflicts`
    new_relation: str | None = None
    paths: tuple[tuple[Step, ...], ...] = ()  # one case that it is part of, in the form of `Conflict.paths`


class RemovedAxiom(NamedTuple):
    """An axiom or a fact that `mend` takes out of an ontology."""

    ontology: str  # its name
    axiom: str  # with labels, in Manchester syntax
    reason: str
    structure: AnyAxiom  # the axiom itself, with the IRIs that were reasoned over


class Skipped(NamedTuple):
    mapping: Mapping
    reason: str


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """How a check stands to its baseline."""

    baseline: str  # the path or URL
    new: int  # so many of the conflicts, which stand first, are new
    new_mappings: tuple[Mapping, ...]  # those in the new conflicts that say something that the baseline's did not
    undecided: int  # of so many others it is not known
    mended: tuple[Conflict, ...]  # as the baseline lists them: without paths, and with a complex end as text
    newly_unsatisfiable: tuple[str, ...]
    complete: bool  # no conflict is undecided, and the search for hidden ones ran to its end


@dataclass(frozen=True, kw_only=True)
class Findings:
    """The result of `check` and `explain`, and the first half of a repair's."""

    ontologies: tuple[str, ...]  # names, distinct, in the order given
    mappings: int  # how many distinct ones were reasoned over
    logic: str
    coherent_before: bool
    complete: bool
    unsatisfiable: tuple[str, ...]
    unsatisfiable_in_sources: tuple[str, ...]
    conflicts: tuple[Conflict, ...]  # the new ones first, and then those that take most down
    conflicts_truncated: bool = False
    inconsistency_degree: float | None = None
    mipps: tuple[Mipp, ...] | None = None
    mipps_truncated: bool = False
    merges: int | None = None  # pairs of classes of one ontology that the mappings make equivalent
    skipped: tuple[Skipped, ...] = ()
    ignored_axioms: abc.Mapping[str, int] = field(default_factory=dict)
    verified: bool | None = None  # None where no verification was asked for
    warnings: tuple[str, ...] = ()
    entities: abc.Mapping[str, Entity] = field(default_factory=dict, repr=False)  # every IRI named in this result
    kept: tuple[Mapping, ...] = field(default=(), repr=False)  # by the decisions file
    rejected: tuple[Mapping, ...] = field(default=(), repr=False)  # by the decisions file
    explained: tuple[str, ...] = ()  # the entities that `explain` was asked about; the conflicts are theirs alone
    run: int | None = None  # its number in the Neo4j project
    timings: abc.Mapping[str, float] = field(default_factory=dict, compare=False)
    inputs: tuple[InputFile, ...] = ()  # the ontologies with their imports, the alignments, the decisions file
    unchecked: int = 0  # how many of the skipped rows claim an axiom
    conflicts_exhaustive: bool = False  # `conflicts` is known to hold every minimal conflict
    strict_passed: bool | None = None  # `is_conclusive`; None where `strict` was not asked for
    # As in the JSON: what a later check needs to take this result as its baseline. Empty in older stored runs.
    fingerprint: abc.Mapping[str, int | str] = field(default_factory=dict, repr=False, compare=False)
    comparison: Comparison | None = None  # None without a baseline
    has_alignment: bool = True  # false where the ontologies were judged by themselves
    source_conflicts: tuple[Conflict, ...] = ()  # one for each root of `unsatisfiable_in_sources`, cause by cause
    source_causes: tuple[SourceCause, ...] = ()
    source_conflicts_truncated: bool = False  # there may be further roots
    consistent_before: bool | None = None  # None unless individuals took part
    descriptions: abc.Mapping[str, Description] = field(
        default_factory=dict, repr=False
    )  # of those `entities` with any

    @property
    def is_conclusive(self) -> bool:
        """Whether nothing was passed over: no axiom, no row that claims one, and no conflict that may be new."""
        return self.complete and not self.unchecked and (self.comparison is None or self.comparison.complete)

    @property
    def has_inconsistent_sources(self) -> bool:
        """Whether individuals took part, and the ontologies have no model even without any mapping."""
        return self.consistent_before is False and any(each.inconsistent for each in self.source_conflicts)

    @property
    def new_conflicts(self) -> tuple[Conflict, ...] | None:
        """Those of `conflicts` that the baseline does not have. None without a baseline."""
        return self.conflicts[: self.comparison.new] if self.comparison else None

    @property
    def mended_conflicts(self) -> tuple[Conflict, ...] | None:
        """The baseline's conflicts that no longer hold. None without a baseline."""
        return self.comparison.mended if self.comparison else None

    @property
    def fails_check(self) -> bool:
        """Whether `check` exits with 1: for any conflict or, with a baseline, for a new one."""
        if self.comparison is None or self.has_inconsistent_sources:
            return not self.coherent_before
        # Where a budget left the unsatisfiable entities without any conflict, they are all there is to go by.
        return bool(self.comparison.new or (self.comparison.newly_unsatisfiable and not self.conflicts))


@dataclass(frozen=True, kw_only=True)
class Repair(Findings):
    """The result of `repair`."""

    strategy: str
    coherent_after: bool
    optimal: bool
    removed: tuple[Removal, ...]
    weakened: tuple[Removal, ...]
    added: tuple[Mapping, ...]
    revised: tuple[Mapping, ...] = field(repr=False)  # the whole repaired alignment, with skipped and demoted mappings
    revisions: tuple[tuple[Alignment, Revision], ...] = field(default=(), repr=False)  # one per input alignment
    mended: tuple[str, ...] = ()  # the names of the ontologies whose axioms could go
    removed_axioms: tuple[RemovedAxiom, ...] = ()
    consistent_after: bool | None = None

    @property
    def passing_on(self) -> tuple[Removal, ...]:
        """The removals that only keep a fault of the sources from spreading, as far as the listed conflicts tell."""
        changes = (each for each in (*self.removed, *self.weakened) if each.conflicts)
        return tuple(each for each in changes if all(self.conflicts[index].passes_on for index in each.conflicts))
