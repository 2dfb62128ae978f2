"""A job's inputs as they are meant: read from its files, completed from a store, and interpreted."""

from collections.abc import Callable, Mapping

from graphrepair.conventions.interpretation import interpret
from graphrepair.conventions.options import combined
from graphrepair.formats.given import Sources
from graphrepair.formats.inputs import read_inputs
from graphrepair.model.conventions import Conventions
from graphrepair.model.inputs import NO_INPUTS, Inputs


def read_interpreted(
    sources: Sources,
    conventions: Conventions,
    stored: Callable[[], Inputs],
    *,
    predicates: Mapping[str, str] | None,
    fetch_imports: bool,
    needs_mappings: bool = True,
) -> tuple[Inputs, bool]:
    """Return the inputs, and whether they are just those of the store.

    Conventions belong to the mappings. Stored mappings keep theirs, and a job that brings its own starts afresh.
    """
    has_mappings = bool(sources.alignments or (sources.ontologies and conventions.embedded))
    earlier = NO_INPUTS if sources.ontologies and has_mappings else stored()
    if not has_mappings:
        conventions = combined(earlier.conventions, conventions)
    if earlier.ontologies and not any(sources) and conventions == earlier.conventions:
        return earlier, True
    written = read_inputs(
        *sources,
        stored=earlier.as_written,
        conventions=conventions,
        predicates=predicates,
        fetch_imports=fetch_imports,
        needs_mappings=needs_mappings,
    )
    return interpret(written, predicates), False
