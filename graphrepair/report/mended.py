"""A conflict of a baseline in words. All of it comes from a file, so it is escaped like any text of the user's."""

import re

from graphrepair.model.results import Conflict
from graphrepair.syntax.labels import SYMBOLS, Labels


def mended_mappings(conflict: Conflict, labels: Labels) -> list[str]:
    """Return the mappings of a baseline's conflict in words. A complex end is text there, with IRIs in brackets."""

    def end(text: object) -> str:
        named, count = re.subn(r"<([^<>\s]+)>", lambda iri: labels.qualified(iri[1]), str(text))
        return named if count else labels.qualified(named)

    return [f"{end(subject)} {SYMBOLS[relation]} {end(target)}" for subject, target, relation, _ in conflict.mappings]
