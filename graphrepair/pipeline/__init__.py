"""check, repair, explain and audit. `commands` has the public functions, and `flows` their stages."""

from graphrepair.pipeline.commands import audit, check, explain, repair

__all__ = ["audit", "check", "explain", "repair"]
