"""Why a result may be incomplete, where the reason is no kind of axiom."""

from enum import StrEnum


class Gap(StrEnum):
    """The keys of `ignored_axioms` that are not names from the OWL 2 specification."""

    MAPPING = "Mapping"  # a mapping that was reasoned over only in part, or not at all
    IMPORT = "Import"  # an import that was not found
    EXPANSION = "id with two expansions"  # of its prefix, so that what is said of it is split over two IRIs
    PUNNING = "Punning"  # an IRI of two kinds, one of which is unsatisfiable in its own ontology
    MACRO = "unexpanded macro"  # a statement whose property stands for axioms that were not made
    RULE = "SWRL rule"  # where individuals take part
    INCONSISTENT_SOURCES = "facts of inconsistent sources"  # which hide any inconsistency that a mapping brings
    SUBSUMPTION = "undecided subsumption"  # the mappings bring it, and the sources may or may not entail it
    SEARCH_BUDGET = "search budget"  # the tableau gave a question up
