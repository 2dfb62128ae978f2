"""The exit codes of a job that ran to its end. Those of errors are on the error classes."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from graphrepair.errors import TimeLimitError

if TYPE_CHECKING:
    from graphrepair.model.results import Findings

INCOHERENT, INCONCLUSIVE = 1, 4


def of_result(result: "Findings", *, is_check: bool) -> int:
    if result.verified is False:
        return TimeLimitError.exit_code
    return of_verdict(failed_check=is_check and not result.coherent_before, strict_passed=result.strict_passed)


def of_verdict(*, failed_check: bool, strict_passed: bool | None) -> int:
    return INCOHERENT if failed_check else INCONCLUSIVE if strict_passed is False else 0


def worst(codes: Iterable[int]) -> int:
    """The highest, but `--strict` only fails what would have passed."""
    return max(codes, key=lambda code: (code not in (0, INCONCLUSIVE), code))
