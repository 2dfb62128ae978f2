"""The turns of `watch` as JSON, and as lines for the terminal."""

from collections.abc import Iterable, Iterator, Sized

from graphrepair.model.results import Findings, Repair
from graphrepair.report import exit_codes
from graphrepair.report.json_format import Json, versioned
from graphrepair.report.json_report import to_json
from graphrepair.report.verdict import is_still_incoherent, unchecked_rows
from graphrepair.reruns.rerun import Rerun
from graphrepair.syntax.wording import counted

_SHOWN = 10
_STILL = {exit_codes.INCOHERENT: ", and still incoherent", exit_codes.INCONCLUSIVE: ", and still not conclusive"}


def json_document(reruns: Iterable[Rerun]) -> Json:
    """Return what `watch --once --json` prints."""
    return versioned({"jobs": list(map(_entry, reruns))})


def turn_document(rerun: Rerun) -> Json:
    """Return what `watch --json` prints after each turn."""
    return versioned(_entry(rerun))


def _entry(rerun: Rerun) -> Json:
    return {
        "job": rerun.job,
        "time": rerun.time.isoformat(timespec="seconds"),
        "status": rerun.status,
        "exit_code": rerun.exit_code,
        "error": rerun.error,
        "new_conflicts": list(rerun.new_conflicts),
        "vanished_conflicts": list(rerun.vanished_conflicts),
        "new_source_conflicts": list(rerun.new_source_conflicts),
        "vanished_source_conflicts": list(rerun.vanished_source_conflicts),
        "result": rerun.result and to_json(rerun.result),
    }


def failure_line(rerun: Rerun) -> str:
    return f"{_stamp(rerun)} failed, and no output was changed. {rerun.error}"


def terminal_lines(rerun: Rerun) -> Iterator[str]:
    """Yield a line for a turn that did not fail, and one for each conflict that came or went."""
    if rerun.result is None:
        yield f"{_stamp(rerun)} unchanged" + _STILL.get(rerun.exit_code, "")
        return
    yield f"{_stamp(rerun)} " + ", ".join([*_counts(rerun, rerun.result), *_outcome(rerun.result)])
    for word, changed in (
        ("new", rerun.new_conflicts + rerun.new_source_conflicts),
        ("vanished", rerun.vanished_conflicts + rerun.vanished_source_conflicts),
    ):
        yield from (f"  {word:9}{conflict.get('summary', '')}" for conflict in changed[:_SHOWN])
        if len(changed) > _SHOWN:
            yield f"  {word:9}… and {len(changed) - _SHOWN:,} more"


def _counts(rerun: Rerun, result: Findings) -> Iterator[str]:
    def count(noun: str, now: Sized, new: Sized, vanished: Sized) -> str:
        return f"{counted(len(now), noun)} ({len(new):,} new, {len(vanished):,} vanished)"

    if result.has_alignment or rerun.vanished_conflicts:
        yield count("conflict", result.conflicts, rerun.new_conflicts, rerun.vanished_conflicts)
    if result.source_conflicts or rerun.vanished_source_conflicts or not result.has_alignment:
        changes = rerun.new_source_conflicts, rerun.vanished_source_conflicts
        yield "at least " * result.source_conflicts_truncated + count(
            "source conflict", result.source_conflicts, *changes
        )


def _outcome(result: Findings) -> Iterator[str]:
    if result.consistent_before is False:
        yield "inconsistent as given" if isinstance(result, Repair) else "inconsistent"
    if isinstance(result, Repair):
        if result.has_alignment:
            yield f"{counted(len(result.removed), 'mapping')} removed"
        if result.weakened:
            yield f"{len(result.weakened):,} weakened"
        if result.passing_on:
            yield f"{len(result.passing_on):,} only for an ontology's own fault"
        if result.mended:
            yield f"{counted(len(result.removed_axioms), 'axiom')} removed"
    if result.comparison:
        yield f"{result.comparison.new:,} new and {len(result.comparison.mended):,} mended since the baseline"
        if not result.comparison.complete:
            yield "more may be new"
    if is_still_incoherent(result):
        yield (
            "still inconsistent"
            if isinstance(result, Repair) and result.consistent_after is False
            else "still incoherent"
        )
    if result.skipped:
        yield f"{unchecked_rows(result)} unchecked"
    if not result.complete:
        yield "not complete"
    if result.run is not None:
        yield f"run {result.run}"


def _stamp(rerun: Rerun) -> str:
    return f"{rerun.time:%Y-%m-%d %H:%M:%S} {rerun.job}:"
