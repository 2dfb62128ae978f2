"""The rows that still claim something today, but were not reasoned over."""

import re
from collections.abc import Iterable

from graphrepair.model.alignment import Mapping
from graphrepair.model.results import Skipped
from graphrepair.model.skipping import claims_axiom, is_unbridged
from graphrepair.model.vocabulary import IN_TAXON
from graphrepair.syntax.manchester.writer import end_text

# The general end of a bridge, as a baseline has it.
_IN_TAXON = rf"\(<{re.escape(IN_TAXON)}> some <[^<>]+>\)"
_NARROWED = re.compile(rf"{_IN_TAXON} and <([^<>]+)>|<([^<>]+)> and {_IN_TAXON}")


class UncheckedRows:
    """Looks skipped rows up by their ends. A negated or a loose row is the curator's word, and so is not among them."""

    def __init__(self, skipped: Iterable[Skipped]) -> None:
        self._ends = {_plain_ends(each.mapping) for each in skipped if claims_axiom(*each) or is_unbridged(*each)}

    def __contains__(self, mapping: Mapping) -> bool:
        """Tell whether such a row is between the mapping's entities, either way round, as a bridge or not."""
        return bool(self._ends) and _plain_ends(mapping) in self._ends


def _plain_ends(mapping: Mapping) -> frozenset[str]:
    texts = end_text(mapping.subject), end_text(mapping.object)
    return frozenset(found[1] or found[2] if (found := _NARROWED.fullmatch(text)) else text for text in texts)
