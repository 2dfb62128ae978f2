"""Macros: the taxon constraints and the taxonomy, which are expanded, and the others, which are counted."""
