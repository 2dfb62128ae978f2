"""How a job reads what OBO files and mapping sets leave to convention."""

from collections.abc import Mapping
from typing import NamedTuple


class Conventions(NamedTuple):
    """The options that change what the inputs mean. A Neo4j project stores them, so fields are only ever appended."""

    embedded: bool = False  # the ontologies' own annotations are mappings
    xrefs: Mapping[str, str] = {}  # by prefix, the relation from a term to what its plain xrefs name
    assume_classes: bool = False
    unified: Mapping[str, tuple[str, ...]] = {}  # by prefix, expansions beside those that the inputs declare
    taxa: Mapping[str, str] = {}  # by prefix, the CURIE or IRI of the taxon that its ID space is specific to


NO_CONVENTIONS = Conventions()
