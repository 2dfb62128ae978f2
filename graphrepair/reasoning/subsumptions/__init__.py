"""The detector for new subsumptions: a class that only the mappings put under another of its ontology."""
