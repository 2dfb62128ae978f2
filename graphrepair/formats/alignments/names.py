"""The names of the mapping formats that the code must tell apart."""

from enum import StrEnum


class Format(StrEnum):
    """The values of `Alignment.format`. Neo4j projects and JSON results hold them, so they never change."""

    ALIGNMENT = "alignment"
    EDOAL = "edoal"
    SSSOM = "sssom"
    SSSOM_JSON = "sssom-json"
    TABLE = "table"
    LOGMAP = "logmap"
    PROBABILITY_TABLE = "ptable"
    OWL = "owl"


SSSOM_FORMATS = (Format.SSSOM, Format.SSSOM_JSON)

# How the comment of a demoted row starts. Files hold it and reading looks for it, so it never changes.
DEMOTED = "Demoted by graphrepair"
