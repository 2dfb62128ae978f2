"""Comparing the conflicts of a check with those of an earlier result. Start at `comparer.py`."""
