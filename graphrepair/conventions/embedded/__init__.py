"""The mappings inside ontologies: xrefs and SKOS matches, and what headers, qualifiers and `--xref` make of them."""
