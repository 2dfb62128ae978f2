"""The options that choose conventions, as callers give them."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import TypeAlias, TypedDict

from graphrepair.errors import UsageError
from graphrepair.model.conventions import Conventions

# A table by prefix, or one or several texts as on the command line, such as "MA=NCBITaxon:10090".
ByPrefix: TypeAlias = Mapping[str, str] | str | Iterable[str]

_PREFIX = re.compile(r"[^\s:=<>]+")
_NAME = re.compile(r"[^\s:]+:\S+")


class ConventionOptions(TypedDict, total=False):
    """The keyword arguments that say how the inputs are meant. Each is the flag of the same name."""

    embedded: bool
    xref: ByPrefix | None  # to "=", "<" or ">"
    assume_classes: bool
    unify_prefix: ByPrefix | None  # prefixes, each alone or with a further expansion
    taxon: ByPrefix | None  # to a CURIE or IRI


def conventions_of(options: ConventionOptions) -> Conventions:
    """Check the options, and raise UsageError for one that is malformed."""
    xref_form = "PREFIX=RELATION, with =, < or > as the relation, as in 'MA==' or 'MA=>'"
    xrefs = _table("--xref", options.get("xref"), ("=", "<", ">").__contains__, xref_form)
    taxa = _table("--taxon", options.get("taxon"), _NAME.fullmatch, "PREFIX=CURIE, as in MA=NCBITaxon:10090")
    unified: dict[str, tuple[str, ...]] = {}
    unify_form = "PREFIX or PREFIX=IRI, as in OMIM or OMIM=https://omim.org/entry/"
    for prefix, iri in _pairs("--unify-prefix", options.get("unify_prefix"), _is_expansion, unify_form):
        unified[prefix] = (*unified.get(prefix, ()), *filter(None, [iri]))
    return Conventions(
        embedded=bool(options.get("embedded") or xrefs),
        xrefs=xrefs,
        assume_classes=bool(options.get("assume_classes")),
        unified=dict(sorted(unified.items())),
        taxa=taxa,
    )


def only_conventions(options: ConventionOptions) -> Conventions:
    """Do as `conventions_of`, for a function that has no other keyword arguments of this kind."""
    check_keywords(options, ConventionOptions)
    return conventions_of(options)


def check_keywords(options: Mapping[str, object], known: type) -> None:
    """Raise the TypeError of a plain signature for a keyword that the typed dictionary lacks."""
    if unknown := sorted(options.keys() - known.__annotations__.keys()):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")


def combined(stored: Conventions, given: Conventions) -> Conventions:
    """Add the conventions that a job was given to those that its inputs were stored with."""
    return Conventions(
        embedded=stored.embedded or given.embedded,
        xrefs={**stored.xrefs, **given.xrefs},
        assume_classes=stored.assume_classes or given.assume_classes,
        unified={**stored.unified, **given.unified},
        taxa={**stored.taxa, **given.taxa},
    )


def _is_expansion(text: str) -> bool:
    return not text or _NAME.fullmatch(text) is not None


def _table(flag: str, given: ByPrefix | None, is_value: Callable[[str], object], form: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for prefix, value in _pairs(flag, given, is_value, form):
        if found.setdefault(prefix, value) != value:
            raise UsageError(f"{flag} gives {prefix} two meanings, {found[prefix]} and {value}. Keep one.")
    return dict(sorted(found.items()))


def _pairs(flag: str, given: ByPrefix | None, is_value: Callable[[str], object], form: str) -> list[tuple[str, str]]:
    if isinstance(given, Mapping):
        given = [f"{prefix}={value}" for prefix, value in given.items()]
    pairs = []
    for text in given if isinstance(given, Iterable) and not isinstance(given, str) else [given] if given else []:
        prefix, _, value = map(str.strip, str(text).partition("="))
        prefix = prefix.removesuffix(":")
        if not isinstance(text, str) or not _PREFIX.fullmatch(prefix) or not is_value(value):
            raise UsageError(f"{flag} {text!r} is not {form}.")
        pairs.append((prefix, value))
    return pairs
