"""Locality-based modules: the axioms that can bear on whether an entity is satisfiable."""
