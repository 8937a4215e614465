"""Ranks terms by how much they look like the domain's own.

Each sign adds to the log odds that a term is one. The weights are round numbers, set by reading lists.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import exp, log
from statistics import fmean

from lexweave.terms.grouping import Group
from lexweave.terms.reference import Frequencies
from lexweave.terms.spelling import content_words, words_of

LEAST_TERMHOOD = 0.5

_MILLION = 1_000_000
_RAREST = 2
"""Added to a word's frequency per million in the reference, so that rarity alone does not make it key."""
_USUAL_SIZE = 30_000
"""In words. Counts are scaled towards a text of this size, so that a large one's list grows slowly."""
_TAGS = {"NOUN": 0.0, "X": -0.5, "ADJ": -1.0, "VERB": -1.5}
_OTHER_TAG = -4.0


def termhoods(
    groups: Sequence[Group], sizes: Mapping[str, int], references: Mapping[str, Frequencies]
) -> dict[Group, float]:
    """`sizes` has each language's number of words. Languages without a reference say nothing of keyness."""
    text = _Text(groups, sizes, references)
    return {group: 1 / (1 + exp(-text.log_odds(group) / 2)) for group in groups}


class _Text:
    def __init__(
        self, groups: Sequence[Group], sizes: Mapping[str, int], references: Mapping[str, Frequencies]
    ) -> None:
        self._sizes, self._references = sizes, references
        self._alone: Counter[tuple[str, str]] = Counter()
        self._in_phrases: Counter[tuple[str, str]] = Counter()
        self._nested: dict[tuple[str, ...], int] = {}
        """For each run of words, the count of the commonest longer term that has it."""
        for group in groups:
            for lang, term in group.heads.items():
                words = words_of(term)
                for word in words:
                    (self._in_phrases if words[1:] else self._alone)[lang, word] += (
                        group.seen + group.doubtful
                    )
            words = words_of(group.term)
            for length in range(1, len(words)):
                for start in range(len(words) - length + 1):
                    run = words[start : start + length]
                    self._nested[run] = max(self._nested.get(run, 0), group.seen)

    def log_odds(self, group: Group) -> float:
        keyness = self._phrase_keyness if len(words_of(group.term)) > 1 else self._word_keyness
        return keyness(group) + _shape(group) + _spread(group) + self._nesting(group) + _agreement(group)

    def _frequency(self, group: Group) -> float:
        return log(group.seen * (_USUAL_SIZE / max(self._sizes[group.source], 1)) ** 0.7)

    def _general(self, lang: str, word: str) -> float:
        return log(self._references[lang].get(word.casefold(), 0.0) * _MILLION + _RAREST)

    def _sides(self, group: Group) -> list[tuple[str, Sequence[str]]]:
        sides = (
            (lang, content_words(term)) for lang, term in group.heads.items() if lang in self._references
        )
        return [(lang, words) for lang, words in sides if words]

    def _word_keyness(self, group: Group) -> float:
        general = [min(self._general(lang, word) for word in words) for lang, words in self._sides(group)]
        return 0.8 * self._frequency(group) - fmean(general or [_UNKNOWN]) + 1.7

    def _phrase_keyness(self, group: Group) -> float:
        """Word lists have no phrases. One is key if all its words are, and if they keep together."""
        sides = self._sides(group)
        commonest = [max(self._general(lang, word) for word in words) for lang, words in sides]
        least_key = [
            min(
                log(self._seen(lang, word) / self._sizes[lang] * _MILLION) - self._general(lang, word)
                for word in words
            )
            for lang, words in sides
        ]
        rarest = min(self._seen(group.source, word) for word in content_words(group.term))
        cohesion = log(min(group.seen / rarest, 1))
        words = 0.4 * fmean(least_key or [1]) - 0.3 * fmean(commonest or [5])
        return 1.3 * self._frequency(group) + words + 0.2 * cohesion - 0.4

    def _seen(self, lang: str, word: str) -> int:
        return max(self._alone[lang, word], self._in_phrases[lang, word])

    def _nesting(self, group: Group) -> float:
        """What nearly always stands inside one longer term is a piece of that."""
        return -1.0 * (self._nested.get(words_of(group.term), 0) > 0.7 * (group.seen + group.doubtful))


_UNKNOWN = 3.0


def _shape(group: Group) -> float:
    words = content_words(group.term)
    if sum(map(str.isalpha, group.term)) < 2 or any(len(word) == 1 and word.isascii() for word in words[1:]):
        return _OTHER_TAG
    is_name = all(term[0].isupper() for term in group.heads.values())
    return _TAGS.get(group.pos(group.source), _OTHER_TAG) + 0.7 * is_name - 0.5 * (len(words) > 2)


def _spread(group: Group) -> float:
    """One passage may repeat anything."""
    parts = [candidate.parts for candidate in group.candidates]
    return -0.7 * (all(parts) and len(frozenset().union(*parts)) == 1)


def _agreement(group: Group) -> float:
    """A term has a fixed translation, and the aligner is sure of it."""
    return 3 * (group.candidates[0].score - 1)
