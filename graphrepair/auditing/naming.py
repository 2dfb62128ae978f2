"""The signals that come from the names of a mapping's own ends."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

from graphrepair.auditing.claims import Claim, Claims, Home
from graphrepair.auditing.names import Comparison, Names, Words, letters
from graphrepair.auditing.signals import Observation, Signal
from graphrepair.auditing.structure import NOBODY, Structure
from graphrepair.model.ontology import EntityKind
from graphrepair.model.problem import Problem
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.wording import listed

# Names that are so alike speak neither for a mapping nor against it.
_NEUTRAL_LIKENESS = 0.8


class Naming:
    """Observes how alike the names are, and whether another entity has a better right to one of them."""

    def __init__(self, problem: Problem, names: Names, structure: Structure, claims: Claims) -> None:
        self._names, self._structure, self._homes = names, structure, claims.homes
        self._entities = {
            EntityKind.CLASS: problem.classes,
            EntityKind.OBJECT_PROPERTY: problem.object_properties,
            EntityKind.DATA_PROPERTY: problem.data_properties,
            EntityKind.INDIVIDUAL: frozenset[str]().union(*(each.individuals for each in problem.ontologies)),
        }
        replacements = sorted((iri, new or "") for each in problem.ontologies for iri, new in each.deprecated.items())
        self._obsolete = dict(replacements)
        self._bearers: dict[tuple[Words, Home, EntityKind], dict[str, list[str]]] = {}

    def observe(self, claim: Claim) -> Iterator[Observation]:
        for end, partner in claim.sides:
            if end in self._obsolete:
                yield self._obsolescence(claim, end, partner)
        if (found := claim.names) is None:
            yield silence("there are no names to compare")
        elif claim.relation == "%":
            yield _of_disjointness(found)
        elif claim.relation != "=" and found.likeness < 1:
            yield from _of_subsumption(claim, found)
        else:
            yield from self._of_equivalence(claim, found)

    def _of_equivalence(self, claim: Claim, found: Comparison) -> Iterator[Observation]:
        sentence = partial(_likeness_text, found)
        lead = found.likeness - _NEUTRAL_LIKENESS
        yield Observation(Signal.ALIKE_NAMES, lead, None if found.is_same_main_name else sentence)
        if found.is_same_main_name:
            yield Observation(Signal.SAME_MAIN_NAME, 1.0, sentence)
        if claim.relation == "=" and not (found.is_same_main_name and found.texts[0] == found.texts[1]):
            yield from self._explained_words(claim, found)
            for end, partner in claim.sides:
                yield from self._namesake(claim, end, partner, with_synonyms=found.likeness < 1)

    def _obsolescence(self, claim: Claim, end: str, partner: str) -> Observation:
        new = self._obsolete[end]

        def sentence(labels: Labels) -> str:
            replacement = f", and replaced by {labels.qualified(new)}" if new else ""
            return f"{labels.qualified(end)} is obsolete{replacement}"

        is_usable = new in self._entities[claim.kind] and new != partner and new not in self._obsolete
        return Observation(Signal.OBSOLETE, 1.0, sentence, (end, new) if is_usable else None)

    def _explained_words(self, claim: Claim, found: Comparison) -> Iterator[Observation]:
        """Observe that what one name has beyond the other is said by the other's synonyms or by what is above it."""
        if not found.likeness or not any(found.extras):
            return
        for extra, partner in zip(found.extras, (claim.other, claim.one), strict=True):
            if unsaid := extra.difference(*self._names.all(partner)):
                structure = self._structure
                above = (structure.context[partner], structure.domains.get(partner), structure.ranges.get(partner))
                if not unsaid <= self._names.vocabulary(iri for each in above for iri in each or NOBODY):
                    return
        yield Observation(Signal.EXPLAINED_WORDS, 1.0, partial(self._explained_text, found.extras[0] | found.extras[1]))

    def _explained_text(self, extras: Words, _: Labels) -> str:
        words = listed([f"'{self._names.written(word)}'" for word in sorted(extras)])
        return f"what one name lacks ({words}) is in a synonym of that end, or in the name of something above it"

    def _namesake(self, claim: Claim, end: str, partner: str, *, with_synonyms: bool) -> Iterator[Observation]:
        """Observe another entity in the partner's home whose main name is closer to a name of this end."""
        names = self._names
        for words, text in (*names.main(end).items(), *(names.all(end).items() if with_synonyms else ())):
            if words not in names.bearers:
                continue
            bearers, spelling = self._bearers_of(words, self._homes[partner], claim.kind), letters(text)
            exact = next((each for each in bearers.get(spelling, ()) if each not in (end, partner)), None)
            if (partners_text := names.main(partner).get(words)) is None:
                namesake = exact or next((each for each in chain.from_iterable(bearers.values()) if each != end), None)
            else:
                namesake = exact if letters(partners_text) != spelling else None
            if namesake:
                degree = "exactly" if exact else "nearly"
                what = "this name" if words in names.main(end) else f"the name of the synonym '{text}'"
                sentence = partial(_namesake_text, namesake, claim.kind, f"{degree} {what}")
                yield Observation(Signal.NAMESAKE, 1.0, sentence, (partner, namesake))
                return

    def _bearers_of(self, words: Words, home: Home, kind: EntityKind) -> dict[str, list[str]]:
        """Return the live entities of a home and kind whose main name has these words, by the letters of that name."""
        if (words, home, kind) not in self._bearers:
            found = self._bearers[words, home, kind] = {}
            for iri in sorted(self._names.bearers[words]):
                if iri in self._entities[kind] and iri not in self._obsolete and self._homes[iri] == home:
                    found.setdefault(letters(self._names.main(iri)[words]), []).append(iri)
        return self._bearers[words, home, kind]


def silence(why: str) -> Observation:
    """Observe that the names say nothing of a mapping."""
    return Observation(Signal.SILENT_NAMES, 1.0, lambda _: why)


def _of_disjointness(found: Comparison) -> Observation:
    if found.likeness < 1:
        return silence("names say little of a disjointness")
    return Observation(
        Signal.ALIKE_NAMES,
        -_NEUTRAL_LIKENESS,
        lambda labels: f"it holds the two apart, though {_likeness_text(found, labels)}",
    )


def _of_subsumption(claim: Claim, found: Comparison) -> Iterator[Observation]:
    """Observe which name adds words to the other. That they are unlike says nothing against a subsumption."""
    if not found.likeness or all(found.extras) or not any(found.extras):
        yield silence("names say little of a subsumption")
        return
    longer, shorter = found.texts if found.extras[0] else found.texts[::-1]
    is_narrower = bool(found.extras[0]) == (claim.relation == "<")
    text = f"the {'narrower' if is_narrower else 'broader'} end's name '{longer}' adds words to '{shorter}'"
    text += "" if is_narrower else ", so the direction may be the wrong one"
    yield Observation(Signal.SILENT_NAMES, 1.0, None)
    yield Observation(Signal.NARROWER_NAME, 1.0 if is_narrower else -1.0, lambda _: text)


def _likeness_text(found: Comparison, _: Labels) -> str:
    one, other = found.texts
    if not found.likeness:
        return f"the names '{one}' and '{other}' are not alike"
    if found.likeness < 1:
        only = "only " if found.likeness < _NEUTRAL_LIKENESS else ""
        return f"the closest names, '{one}' and '{other}', are {only}{min(found.likeness, 0.99):.0%} alike"
    if one != other and letters(one) != letters(other):
        what = "names" if found.is_same_main_name else "names or synonyms"
        return f"the {what} '{one}' and '{other}' have the same main words"
    return "the names are the same" if found.is_same_main_name else f"both have the name or synonym '{one}'"


def _namesake_text(namesake: str, kind: EntityKind, what: str, labels: Labels) -> str:
    home, article = min(labels[namesake].ontologies), "an" if kind[0] in "aeiou" else "a"
    return f"{home} has {article} {kind} of {what}: {labels.qualified(namesake)}"
