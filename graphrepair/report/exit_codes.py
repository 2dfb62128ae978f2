"""The exit codes of a job that ran to its end. Those of errors are on the error classes."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from graphrepair.errors import TimeLimitError

if TYPE_CHECKING:
    from graphrepair.model.results import Findings

INCOHERENT, INCONCLUSIVE = 1, 4


def of_result(result: "Findings", *, is_check: bool) -> int:
    """Return the code of a result. It is 1 if `check` found a conflict that counts, and if `repair` left one."""
    from graphrepair.report.verdict import is_still_incoherent  # not needed before a job has run

    if result.verified is False:
        return TimeLimitError.exit_code
    failed = (is_check and result.fails_check) or is_still_incoherent(result)
    return of_verdict(failed_check=failed, strict_passed=result.strict_passed)


def of_verdict(*, failed_check: bool, strict_passed: bool | None) -> int:
    return INCOHERENT if failed_check else INCONCLUSIVE if strict_passed is False else 0


def worst(codes: Iterable[int]) -> int:
    """Return the highest code, but rank 4 next to 0: `--strict` only fails what would have passed."""
    return max(codes, key=lambda code: (code not in (0, INCONCLUSIVE), code))
