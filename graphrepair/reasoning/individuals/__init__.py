"""The detector for facts about individuals. docs/internals/individuals.md has the method and its argument.

A completion tries to build a model of all facts from the types of a summary. It never finds a conflict. Where it gets
stuck it has a doubt, and the tableau decides that on the few facts behind it.
"""
