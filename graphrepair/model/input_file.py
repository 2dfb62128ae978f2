"""What became of the statements of one input file."""

from collections.abc import Mapping
from typing import NamedTuple


class InputFile(NamedTuple):
    """Every statement or row of a file is used, or is left out for a reason, or is a mere annotation."""

    location: str
    format: str
    used: int
    left_out: Mapping[str, int]  # by reason
