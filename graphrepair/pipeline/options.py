"""The options of `check`, `repair`, `explain` and `audit`: as callers give them, and as the stages read them."""

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from graphrepair.conventions.options import ConventionOptions, check_keywords, conventions_of
from graphrepair.errors import UsageError
from graphrepair.formats.alignments.context import expand
from graphrepair.formats.alignments.relations import CROSS_SPECIES
from graphrepair.formats.inputs import as_list
from graphrepair.model.alignment import Decision
from graphrepair.model.conventions import Conventions
from graphrepair.model.logic import Logic, Reasoner
from graphrepair.reasoning.budgets import DEFAULT_BUDGETS, Budgets
from graphrepair.runtime.deadline import check_limit
from graphrepair.runtime.files import StrPath
from graphrepair.strategies.registry import STRATEGIES, Principle
from graphrepair.syntax.wording import listed

if TYPE_CHECKING:
    from graphrepair.store.address import Server

Decisions: TypeAlias = StrPath | Decision | Iterable[Decision]


class AuditOptions(ConventionOptions, total=False):
    """The keyword arguments that all the functions share. Each is the flag of the same name."""

    logic: str  # "owl" by default, or "dl-lite"
    individuals: bool
    strict: bool
    timeout: float | None
    predicates: Mapping[str, str] | None  # from a CURIE or IRI to a relation
    decisions: Decisions | None
    fetch_imports: bool
    neo4j: "Server | None"
    project: str | None
    verbose: bool


class Options(AuditOptions, total=False):
    """The same with those that `check`, `repair` and `explain` have beside."""

    verify: bool
    reasoner: str  # "hermit" by default, or "pellet"
    forbid_merges: bool | StrPath | Sequence[StrPath]  # everywhere, or in the ontologies, prefixes and namespaces named
    conservative: bool


class Settings(NamedTuple):
    """`Options` that have been checked, with their defaults filled in."""

    logic: Logic
    individuals: bool
    verifier: Reasoner | None  # None without `verify`
    budgets: Budgets
    mipps: bool  # list them in the result
    strict: bool
    timeout: float | None
    predicates: Mapping[str, str] | None
    conventions: Conventions
    baseline: StrPath | None  # of a check
    decisions: Decisions | None
    forbid_merges: bool | StrPath | Sequence[StrPath]
    conservative: bool
    fetch_imports: bool
    neo4j: "Server | None"
    project: str
    verbose: bool


class Method(NamedTuple):
    """How a repair is to be chosen."""

    strategy: str
    principles: Sequence[Principle]
    weaken: bool  # an equivalence may lose one direction and keep the other
    restore: bool  # the common closures of removed arcs come back as mappings
    mend: Sequence[StrPath] = ()  # the ontologies whose axioms may go
    keep_subsumptions: bool = False  # of an equivalence that is removed whole, a harmless direction comes back
    drop_below: float | None = None  # mappings to which an audit gives a lower probability go first

    @property
    def removes_directions(self) -> bool:
        return self.weaken and STRATEGIES[self.strategy].ranks_arcs


def settings_of(options: Options, *, mipps: bool = False, baseline: StrPath | None = None) -> Settings:
    """Check the options, and raise UsageError for one that is wrong or that does not go with the others."""
    check_keywords(options, Options)
    logic = Logic(one_of("--logic", options.get("logic", Logic.OWL), list(Logic)))
    reasoner = Reasoner(one_of("--reasoner", options.get("reasoner", Reasoner.HERMIT), list(Reasoner)))
    check_limit(options.get("timeout"))
    if reasoner is not Reasoner.HERMIT and not options.get("verify"):
        raise UsageError("--reasoner chooses the reasoner of --verify. Add --verify.")
    if options.get("project") is not None and options.get("neo4j") is None:
        raise UsageError("--project names a project in Neo4j, so it needs --neo4j.")
    if options.get("neo4j") is not None and not options.get("project"):
        raise UsageError("--neo4j needs --project, the name that the graph is stored under.")
    if options.get("taxon") and (both := [each for each in options.get("predicates") or () if _is_bridged(each)]):
        raise UsageError(f"--taxon and --predicate both say what {both[0]} means. Keep one.")
    return Settings(
        logic=logic,
        individuals=bool(options.get("individuals")),
        verifier=reasoner if options.get("verify") else None,
        budgets=DEFAULT_BUDGETS,
        mipps=mipps,
        strict=options.get("strict", False),
        timeout=options.get("timeout"),
        predicates=options.get("predicates"),
        conventions=conventions_of(options),
        baseline=baseline,
        decisions=options.get("decisions"),
        forbid_merges=options.get("forbid_merges", False),
        conservative=bool(options.get("conservative")),
        fetch_imports=options.get("fetch_imports", False),
        neo4j=options.get("neo4j"),
        project=str(options.get("project") or ""),
        verbose=options.get("verbose", False),
    )


def _is_bridged(predicate: str) -> bool:
    return expand(predicate, {}) in CROSS_SPECIES


def method_of(
    strategy: str,
    principles: str | Sequence[str] | None = None,
    *,
    weaken: bool = True,
    restore: bool = True,
    mend: StrPath | Sequence[StrPath] | None = None,
    keep_subsumptions: bool = False,
    drop_below: float | None = None,
) -> Method:
    """Check the options that only `repair` has."""
    one_of("--strategy", strategy, list(STRATEGIES))
    if principles is not None and not STRATEGIES[strategy].ranks_arcs:
        others = " or ".join(name for name, each in STRATEGIES.items() if each.ranks_arcs)
        raise UsageError(f"--principles has no effect on the strategy {strategy}. Add --strategy {others}.")
    names = principles.split(",") if isinstance(principles, str) else Principle if principles is None else principles
    order = [Principle(one_of("--principles", name.strip().lower(), list(Principle))) for name in names]
    if not order or len(set(order)) < len(order):
        raise UsageError("--principles takes each of p1, p2 and p3 at most once, and at least one.")
    if not all(isinstance(each, str | os.PathLike) for each in as_list(mend)):
        raise UsageError("mend takes the name, file or IRI of an ontology, or a list of them.")
    if keep_subsumptions and not weaken:
        raise UsageError("--keep-subsumptions weakens equivalences, and --no-weaken forbids that. Keep one.")
    is_number = isinstance(drop_below, int | float) and not isinstance(drop_below, bool)
    if drop_below is not None and not (is_number and 0 <= drop_below <= 1):
        raise UsageError(f"--drop-below takes a probability from 0 to 1, such as 0.2, and not {drop_below!r}.")
    return Method(
        strategy=strategy,
        principles=order,
        weaken=weaken,
        restore=restore,
        mend=as_list(mend),
        keep_subsumptions=bool(keep_subsumptions),
        drop_below=drop_below,
    )


def one_of(flag: str, value: str, allowed: Collection[str]) -> str:
    """Return the value if it is allowed, and else raise an error that lists the choices."""
    if value not in allowed:
        raise UsageError(f"{flag} cannot be {value!r}. The choices are {listed(list(allowed), len(allowed))}.")
    return value
