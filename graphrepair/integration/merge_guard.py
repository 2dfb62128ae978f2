"""Which classes may not be merged: what --forbid-merges and --forbid-merges-in ask for."""

import os
from collections.abc import Callable, Hashable, Sequence, Set
from typing import NamedTuple

from graphrepair.errors import UsageError
from graphrepair.integration.ownership import Owner, Ownership
from graphrepair.runtime.files import StrPath
from graphrepair.syntax.wording import listed

_MOST_CHOICES = 20


class MergeGuard(NamedTuple):
    """The owners and namespaces in which no two classes may become equivalent."""

    ownership: Ownership
    owners: Set[Owner] | None = None  # None for all
    namespaces: tuple[str, ...] = ()

    def groups(self, iri: str) -> frozenset[Hashable]:
        """The guarded groups that the class is in. Two classes may not be merged if they share one."""
        owners = self.ownership.owners(iri)
        if self.owners is None:
            return owners
        within = [(namespace, owner) for namespace in self.namespaces if iri.startswith(namespace) for owner in owners]
        return frozenset([*owners.intersection(self.owners), *within])


def guard_for(ownership: Ownership, names: Sequence[StrPath], warn: Callable[[str], None]) -> MergeGuard:
    """Make the guard for some ontologies, prefixes and namespaces. A name that could be either is an ontology's."""
    classes = frozenset().union(*(each.classes for each in ownership.ontologies))
    owners: set[Owner] = set()
    namespaces: set[str] = set()
    for name in (os.fspath(each) for each in names):
        places = [place for place, each in enumerate(ownership.ontologies) if name in each.aliases]
        for place in places:
            owned, ontology = ownership.owned_by(place), ownership.ontologies[place]
            owners |= owned
            if all(ownership.owners(iri).isdisjoint(owned) for iri in ontology.classes):
                warn(
                    f"{ontology.name} defines no class of its own, so to forbid merges in it has no effect. "
                    "Name the prefix of the classes to guard."
                )
        if not places:
            namespaces.update(_namespaces_named(ownership, classes, name))
    return MergeGuard(ownership, owners, tuple(sorted(namespaces)))


def _namespaces_named(ownership: Ownership, classes: Set[str], name: str) -> list[str]:
    """Expand a prefix or a namespace IRI. The case of a prefix counts only where it tells two apart."""
    spaces = ownership.spaces
    used = set(map(spaces.namespace, classes))
    own = {(prefix, namespace) for namespace in used if (prefix := spaces.prefix(namespace))}
    known = own.union(spaces.declared)
    wanted, iri = name.removesuffix(":"), name.removeprefix("<").removesuffix(">")
    readings = (
        [namespace for prefix, namespace in known if prefix == wanted],
        [namespace for prefix, namespace in known if prefix.casefold() == wanted.casefold()],
        [iri + end for end in "#/_" if iri + end in used],
        [iri] if ":" in iri and (iri in used or iri.endswith(("#", "/", "_"))) else [],
    )
    for namespaces in map(tuple, readings):
        if any(each.startswith(namespaces) for each in classes):
            return list(namespaces)
    choices = f"the ontologies are {listed([each.name for each in ownership.ontologies], _MOST_CHOICES)}"
    if own:
        choices += f", and the prefixes of their classes are {listed(sorted(dict(own)), _MOST_CHOICES)}"
    raise UsageError(f"Merges cannot be forbidden in {name!r}: {choices}. The IRI of a namespace will do too.")
