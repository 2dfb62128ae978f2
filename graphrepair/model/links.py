"""The annotations of an ontology that may be mappings."""
