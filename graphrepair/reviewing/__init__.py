"""`review`: the report as a live page, on which a curator settles the conflicts one decision at a time."""

from graphrepair.reviewing.job import review

__all__ = ["review"]
