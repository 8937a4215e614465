"""Finds a term among a translation's words: inflected, derived, in a compound, or in another order."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from lexweave.align.dictionary_terms import bare_term, is_unspaced
from lexweave.lang.languages import language_of
from lexweave.termbase.spelling import content_words, term_key, words_of

MOST_SKIPPED = 3
"""So many other words may stand among those of a term."""

_SHORTEST_STEM = 4
_LONGEST_ENDING = 2
_LONGEST_SUFFIX = 5
# How well a word of the text fits a word of a term.
_UNLIKE, _INSIDE, _SAME_STEM, _SAME = range(4)


class LinkedWord(NamedTuple):
    place: int
    """Its index in the segment."""
    form: str
    lemma: str
    upos: str
    head: int = -1
    links: Sequence[int] = ()


Words = Mapping[int, LinkedWord]
"""By place, in order. A first look at a segment has only the terms' words and what they are linked to."""


class Located(NamedTuple):
    fit: tuple[int, int]
    """Higher is better: the number of words, and how well the worst of them fits."""
    term: str
    places: Sequence[int]


class TermFinder:
    def __init__(self, lang: str) -> None:
        self._lang = lang
        self._compounds = language_of(lang).closed_compounds

    def best(self, terms: Sequence[str], places: Sequence[int], words: Words) -> Located | None:
        """The term that fits best, of those that have a word at one of these places."""
        found = [
            Located((len(fits), min(fits.values())), term, sorted(fits))
            for term in terms
            for wanted in _spellings(term, self._lang)
            for place in places
            if (fits := self._around(wanted, words[place], words))
        ]
        return max(found, key=lambda each: each.fit, default=None)

    def _around(self, wanted: Sequence[str], anchor: LinkedWord, words: Words) -> dict[int, int]:
        """The places of a term's words, in any order, at and around the anchor; each with its fit."""
        fit = max([self._fit(each, anchor) for each in wanted])
        if not fit or len(wanted) == 1:
            return {anchor.place: fit} if fit else {}
        reach = len(wanted) + MOST_SKIPPED
        near = [words[n] for n in range(anchor.place - reach, anchor.place + reach + 1) if n in words]
        fits = {}
        for each in wanted:
            fit, _, place = max((self._fit(each, w), -abs(w.place - anchor.place), w.place) for w in near)
            if not fit:
                return {}
            fits[place] = fit
        return fits

    def _fit(self, wanted: str, word: LinkedWord) -> int:
        return _fit(wanted, word.form, word.lemma, self._compounds)


@lru_cache(maxsize=1 << 14)
def _spellings(term: str, lang: str) -> list[tuple[str, ...]]:
    """A term written as one word, and as its words. Where a script shows no words, as its characters."""
    bare = bare_term(term, lang)
    if not (key := term_key(bare)):
        return []
    return list(dict.fromkeys([(key,), tuple(key) if is_unspaced(key[0]) else content_words(bare)]))


@lru_cache(maxsize=1 << 16)
def _fit(wanted: str, form: str, lemma: str, compounds: bool) -> int:
    keys = {term_key(form), term_key(lemma)}
    if wanted in keys:
        return _SAME
    if any(_share_a_stem(wanted, key) for key in keys):
        return _SAME_STEM
    if is_unspaced(wanted[0]) or (compounds and len(wanted) >= _SHORTEST_STEM - 1):
        stem = wanted[: max(_SHORTEST_STEM, len(wanted) - _LONGEST_ENDING)]
        return _INSIDE if any(stem in key for key in keys) else _UNLIKE
    parts = (*words_of(form), *words_of(lemma))
    # A prefix and a suffix together derive a word, as in `enlighten`. A prefix alone often negates it.
    derived = len(wanted) > _SHORTEST_STEM and wanted in term_key(lemma)[1:-_LONGEST_ENDING]
    return _INSIDE if derived or any(wanted == p or _share_a_stem(wanted, p) for p in parts) else _UNLIKE


def _share_a_stem(one: str, other: str) -> bool:
    """Inflection that a parser missed, or derivation: a noun may well be translated by its verb."""
    stem = Prefix.similarity(one, other)
    shorter, longer = sorted((len(one), len(other)))
    if shorter == _SHORTEST_STEM - 1:
        return stem == shorter == longer - 1
    return stem >= max(_SHORTEST_STEM, shorter - _LONGEST_ENDING) and longer - stem <= _LONGEST_SUFFIX
