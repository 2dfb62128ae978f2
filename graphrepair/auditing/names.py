"""The names of all entities as sets of words: who bears a name, and how alike two names are."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence, Set
from itertools import chain
from math import fsum, log
from typing import NamedTuple, TypeVar

from graphrepair.model.problem import Problem
from graphrepair.model.signature import is_anonymous
from graphrepair.reasoning.budgets import Budgets
from graphrepair.runtime.deadline import check_time
from graphrepair.strategies.lexical import is_opaque, words_of
from graphrepair.syntax.names import local_name

Words = frozenset[str]
_Key = TypeVar("_Key")

_FILLERS = frozenset({"of", "the", "has", "have", "is", "a", "an", "s"})
# Two words are forms of one if they are so alike, or share a start of so many letters and this share of the shorter.
_SPELT_ALIKE, _STEM_LETTERS, _STEM_SHARE = 0.8, 4, 0.6


class Comparison(NamedTuple):
    """The two most alike names of two entities."""

    likeness: float  # from 0 to 1
    texts: tuple[str, str]
    is_same_main_name: bool = False
    extras: tuple[Words, Words] = (frozenset(), frozenset())  # of each name, the words that the other has in no form


class _Stems(dict[str, str]):
    """By written word, its lower-case singular without leading zeros."""

    def __missing__(self, written: str) -> str:
        word = written.casefold()
        if len(word) > 4 and word.endswith("ies"):
            word = word[:-3] + "y"
        elif len(word) > 3 and word.endswith("s") and not word.endswith(("ss", "us", "is")):
            word = word[:-1]
        self[written] = word = word.lstrip("0") or word
        return word


class _Rarity(dict[str, float]):
    """By word, its inverse document frequency among the main names."""

    def __init__(self, names: Sequence[Words]) -> None:
        self._total, self._counts = len(names), Counter(chain.from_iterable(names))

    def __missing__(self, word: str) -> float:
        self[word] = rarity = log(2 + self._total / (1 + self._counts[word]))
        return rarity


class Names:
    """An entity's main names are its labels and a readable local name. Its synonyms are read when they are needed."""

    def __init__(self, problem: Problem, budgets: Budgets) -> None:
        self._ontologies = problem.ontologies
        self._most, self._longest = budgets.names_per_entity, budgets.name_length
        self._stems = _Stems()
        self._all: dict[str, dict[Words, str]] = {}
        self._main = {iri: self._read(texts) for iri, texts in _main_texts(problem).items()}
        self._spellings = dict(sorted(((word, text.casefold()) for text, word in self._stems.items()), reverse=True))
        self.bearers: dict[Words, list[str]] = defaultdict(list)  # of each main name, in no order
        for iri, names in self._main.items():
            for words in names:
                self.bearers[words].append(iri)
        self.rarity = _Rarity([words for names in self._main.values() for words in names]).__getitem__

    def main(self, iri: str) -> dict[Words, str]:
        """Return the words of each main name, with its text."""
        return self._main.get(iri) or {}

    def all(self, iri: str) -> dict[Words, str]:
        """Return the main names and the synonyms."""
        if iri not in self._all:
            synonyms = sorted(text for each in self._ontologies for text in each.synonyms.get(iri, ()))
            self._all[iri] = self._read(synonyms) | self.main(iri)
        return self._all[iri]

    def words(self, text: str) -> Words:
        """Return the words that count in a name. A last letter is no filler, as in "vitamin A"."""
        words = list(map(self._stems.__getitem__, words_of(text[: self._longest])))
        found = frozenset(words)
        if _FILLERS.isdisjoint(found):
            return found
        return (found - _FILLERS).union(last for last in words[-1:] if len(last) == 1) or found

    def written(self, word: str) -> str:
        """Return a word as a main name spells it: "lens" for "len"."""
        return self._spellings.get(word, word)

    def vocabulary(self, iris: Iterable[str]) -> set[str]:
        """Return the words of the main names of some entities."""
        main = self._main
        return set[str]().union(*[words for iri in iris if iri in main for words in main[iri]])

    def mass(self, words: Iterable[str]) -> float:
        """Return how much some words say. The sum is exact, so their order cannot change it."""
        return fsum(map(self.rarity, words))

    def compare(self, one: str, other: str) -> Comparison | None:
        """Compare the most alike names of two entities, or return None where one has no name."""
        ours, theirs = self.main(one), self.main(other)
        if texts := _shared(ours, theirs) or _shared(_by_letters(ours), _by_letters(theirs)):
            return Comparison(1.0, texts, is_same_main_name=True)
        ours, theirs = self.all(one), self.all(other)
        if texts := _shared(ours, theirs):
            return Comparison(1.0, texts)
        if not ours or not theirs:
            return None
        # Forms of one word are dear to find, so only the main names and the pair with most in common are tried.
        mass = {words: self.mass(words) for words in (*ours, *theirs)}
        shares = {(a, b): self.mass(a & b) / (mass[a] + mass[b]) for a in ours for b in theirs if not a.isdisjoint(b)}
        pairs = {(a, b) for a in self.main(one) or ours for b in self.main(other) or theirs}
        if shares:
            best = max(shares.values())
            tied = (pair for pair, share in shares.items() if share == best)
            pairs.add(min(tied, key=lambda pair: sorted((ours[pair[0]], theirs[pair[1]]))))
        found = [self._compare_names(a, b, (ours[a], theirs[b])) for a, b in pairs]
        return max(found, key=lambda each: (each.likeness, sorted(each.texts), each.texts))

    def _compare_names(self, ours: Words, theirs: Words, texts: tuple[str, str]) -> Comparison:
        """Return the Dice coefficient by rarity, in which another form of a word counts for a part of it."""
        if letters(texts[0]) == letters(texts[1]):
            return Comparison(1.0, texts)
        left, right = _forms(ours - theirs, theirs - ours), _forms(theirs - ours, ours - theirs)
        partly = fsum(self.rarity(word) * share for word, share in (left | right).items())
        likeness = (2 * self.mass(ours & theirs) + partly) / (self.mass(ours) + self.mass(theirs))
        return Comparison(likeness, texts, extras=(ours.difference(theirs, left), theirs.difference(ours, right)))

    def _read(self, texts: list[str]) -> dict[Words, str]:
        names: dict[Words, str] = {}
        for text in texts[: self._most]:
            if words := self.words(text):
                names.setdefault(words, text[: self._longest])
        return names


def letters(text: str) -> str:
    """Return a name without its case, spaces and punctuation.

    >>> letters("Hind_Brain") == letters("hindbrain")
    True
    """
    return "".join(words_of(text)).casefold()


def _by_letters(names: dict[Words, str]) -> dict[str, str]:
    return {letters(text): text for text in names.values()}


def _shared(ours: dict[_Key, str], theirs: dict[_Key, str]) -> tuple[str, str] | None:
    """Return the two texts of a name that both have."""
    texts = [(ours[key], theirs[key]) for key in ours if key in theirs]
    return texts[0] if len(texts) == 1 else min(texts, key=sorted, default=None)


def _main_texts(problem: Problem) -> dict[str, list[str]]:
    entities = problem.entities.union(*(each.individuals for each in problem.ontologies if problem.with_individuals))
    texts: dict[str, list[str]] = defaultdict(list)
    for ontology in problem.ontologies:
        check_time()
        for iri in entities.intersection(ontology.labels):
            texts[iri].append(ontology.labels[iri])
            texts[iri].sort()
    for iri in entities.difference(*(each.classes for each in problem.ontologies if each.is_assumed)):
        local = local_name(iri)
        # Individuals are numbered, as in Paper-7, far more often than a number is part of their name.
        is_numbered = iri not in problem.entities and (is_anonymous(iri) or any(map(str.isdigit, local)))
        if not is_numbered and not is_opaque(local) and local not in texts[iri]:
            texts[iri].append(local)
    return texts


def _forms(words: Set[str], others: Set[str]) -> dict[str, float]:
    """Return the words that have another form among the others, each with how alike the two are."""
    shares = {word: max((_word_likeness(word, other) for other in others), default=0.0) for word in words}
    return {word: share for word, share in shares.items() if share}


def _word_likeness(one: str, other: str) -> float:
    shorter = min(len(one), len(other))
    if shorter < _STEM_LETTERS or not (one.isalpha() and other.isalpha()):
        return 0.0
    from rapidfuzz.distance import Indel, Prefix

    likeness = Indel.normalized_similarity(one, other)
    has_stem = Prefix.similarity(one, other) >= max(_STEM_LETTERS, _STEM_SHARE * shorter)
    return likeness if has_stem or likeness >= _SPELT_ALIKE else 0.0
