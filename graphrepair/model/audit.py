"""What `audit` returns."""

from collections import abc
from dataclasses import dataclass, field
from typing import NamedTuple

from graphrepair.model.alignment import Mapping
from graphrepair.model.results import Findings


class Assessment(NamedTuple):
    """How likely a mapping is to be right, and why."""

    mapping: Mapping
    probability: float
    signals: tuple[str, ...]  # the reasons in words; first those against the mapping, and the weightiest of each first
    better_partner: str | None = None  # the IRI of an entity that fits one end better than the other end does
    conflicts: tuple[int, ...] = ()  # those it is part of, as indexes into `Findings.conflicts`
    is_kept: bool = False  # by the decisions


@dataclass(frozen=True, kw_only=True)
class Audit:
    """The result of `audit`."""

    mappings: tuple[Assessment, ...]  # each that was reasoned over, the most doubtful first
    findings: Findings = field(repr=False)  # the conflicts, what was read and skipped, and the labels of entities

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.findings.warnings

    @property
    def timings(self) -> abc.Mapping[str, float]:
        return self.findings.timings
