"""Every error that graphrepair raises. Each class carries the exit code of the command line."""

__all__ = [
    "ContradictionError",
    "GraphRepairError",
    "InconsistencyError",
    "InputError",
    "LimitError",
    "OutputError",
    "ServiceError",
    "TimeLimitError",
    "UsageError",
]


class GraphRepairError(Exception):
    """The root of the tree. The message is a sentence or two that a user can act on."""

    exit_code = 2


class UsageError(GraphRepairError):
    """An option or argument is wrong, or options do not go together."""


class InputError(GraphRepairError):
    """An input is missing, malformed, or not of the kind that was asked for."""


class LimitError(InputError):
    """An input is past a documented limit of size or nesting."""


class ContradictionError(InputError):
    """The user's own demands (kept mappings, merge constraints) cannot all hold."""


class InconsistencyError(InputError):
    """The ontologies and their facts have no model even without any mapping, so no repair can help."""


class OutputError(GraphRepairError):
    """An output cannot be written. Nothing was changed."""


class ServiceError(GraphRepairError):
    """Something outside the process failed: Neo4j, a SPARQL endpoint, a download, Java."""

    exit_code = 3


class TimeLimitError(GraphRepairError):
    """The time limit passed before there was a result."""

    exit_code = 3
