"""The turns of `watch` as JSON, and as lines for the terminal."""

from collections.abc import Iterable, Iterator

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
        "result": rerun.result and to_json(rerun.result),
    }


def failure_line(rerun: Rerun) -> str:
    return f"{_stamp(rerun)} failed, and no output was changed. {rerun.error}"


def terminal_lines(rerun: Rerun) -> Iterator[str]:
    """Yield a line for a turn that did not fail, and one for each conflict that came or went."""
    if rerun.result is None:
        yield f"{_stamp(rerun)} unchanged" + _STILL.get(rerun.exit_code, "")
        return
    changes = f"{len(rerun.new_conflicts):,} new, {len(rerun.vanished_conflicts):,} vanished"
    conflicts = f"{counted(len(rerun.result.conflicts), 'conflict')} ({changes})"
    yield f"{_stamp(rerun)} " + ", ".join([conflicts, *_outcome(rerun.result)])
    for word, changed in (("new", rerun.new_conflicts), ("vanished", rerun.vanished_conflicts)):
        yield from (f"  {word:9}{conflict.get('summary', '')}" for conflict in changed[:_SHOWN])
        if len(changed) > _SHOWN:
            yield f"  {word:9}… and {len(changed) - _SHOWN:,} more"


def _outcome(result: Findings) -> Iterator[str]:
    if isinstance(result, Repair):
        yield f"{counted(len(result.removed), 'mapping')} removed"
        if result.weakened:
            yield f"{len(result.weakened):,} weakened"
    if result.comparison:
        yield f"{result.comparison.new:,} new and {len(result.comparison.mended):,} mended since the baseline"
        if not result.comparison.complete:
            yield "more may be new"
    if is_still_incoherent(result):
        yield "still incoherent"
    if result.skipped:
        yield f"{unchecked_rows(result)} unchecked"
    if not result.complete:
        yield "not complete"
    if result.run is not None:
        yield f"run {result.run}"


def _stamp(rerun: Rerun) -> str:
    return f"{rerun.time:%Y-%m-%d %H:%M:%S} {rerun.job}:"
