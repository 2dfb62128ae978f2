"""From a justification, whose axioms stand in no order, to a chain of steps that a person can follow.

The detectors decide what is a conflict. This package only retells one: it cuts the axioms into parts, derives the
contradiction again by rules that read well, and folds the lemmas into steps. docs/internals/steps.md has the rules.
"""
