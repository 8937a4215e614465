"""Ranks terms by how much they look like the domain's own.

Each sign adds points, and termhood is 0.5 where they sum to nought.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from math import exp, log

from rapidfuzz.distance import Indel

from lexweave.lang.frequencies import Frequencies
from lexweave.lang.languages import language_of
from lexweave.termbase.grouping import Group
from lexweave.termbase.spelling import content_words, term_key, words_of

LEAST_TERMHOOD = 0.5

_RAREST = 3
"""Added to a word's frequency per million in the reference, so that rarity alone does not make it key."""
_USUAL_GENERAL = 3.0
"""The logarithm of that frequency for a word of a language without a reference."""
_TOGETHER = 0.1
"""The share of a word's uses that it is taken to have beside a given other, as in `follow-up`."""
_USUAL_SIZE = 30_000
"""In words. Counts are scaled towards a text of this size, so that a larger one's list grows slowly."""
_WORD_TAGS = {"NOUN": 0.0, "X": -0.5, "ADJ": -0.7, "VERB": -0.7}
_PHRASE_TAGS = {"NOUN": 0.0, "X": -2.5, "ADJ": -2.5, "VERB": -2.5}
_NO_TERM = -4.0
_FEW = 5
_LOOK_ALIKE = 0.7
_NEARLY_ALWAYS = 0.7


def termhoods(
    groups: Sequence[Group], sizes: Mapping[str, int], references: Mapping[str, Frequencies]
) -> dict[Group, float]:
    """`sizes` has each language's number of words. Languages without a reference say nothing of keyness."""
    text = _Text(groups, sizes[groups[0].source], references)
    return {group: 1 / (1 + exp(-text.points(group) / 2)) for group in groups}


def least_termhood_of_news(size: int) -> float:
    """Where a list of changes ends. A noun phrase seen once passes, and a piece of a clause does not."""
    return float(0.03 * min(1, _scale(size)) ** 0.9)


def _scale(size: int) -> float:
    return float((_USUAL_SIZE / max(size, 1)) ** 0.7)


class _Text:
    def __init__(self, groups: Sequence[Group], size: int, references: Mapping[str, Frequencies]) -> None:
        self._scale = _scale(size)
        self._references = references
        self._seen: Counter[str] = Counter()
        """How often each source word stands alone, in any part of speech."""
        self._phrases: Counter[str] = Counter()
        """The number of phrases that each is in."""
        self._longer: dict[tuple[str, ...], int] = {}
        """For each run of words, the count of the commonest longer term that has it."""
        for group in groups:
            words = words_of(group.term)
            if len(words) == 1:
                self._seen[words[0]] += group.seen + group.doubtful
            elif _is_phrase(group):
                self._phrases.update(words)
            for length in range(1, len(words)):
                for start in range(len(words) - length + 1):
                    run = words[start : start + length]
                    self._longer[run] = max(self._longer.get(run, 0), group.seen)

    def points(self, group: Group) -> float:
        keyness = self._phrase_keyness(group) if _is_phrase(group) else self._word_keyness(group)
        form = self._shape(group)
        return keyness + form + self._nesting(group) + _spread(group) + _agreement(group)

    def _general(self, group: Group, estimate: Callable[[Sequence[float]], float]) -> float:
        """The mean logarithm of an estimate from the general frequencies of each language's words."""
        logs = [
            log(estimate([self._references[lang].get(word.casefold(), 0) for word in words]) * 1e6 + _RAREST)
            for lang, term in group.heads.items()
            if lang in self._references and (words := content_words(term))
        ]
        return _mean(logs) if logs else _USUAL_GENERAL

    def _word_keyness(self, group: Group) -> float:
        general = self._general(group, lambda shares: min(shares) * _TOGETHER ** (len(shares) - 1))
        seen = max(group.seen + group.doubtful, self._seen[term_key(group.term)])
        return 0.8 * log(seen * self._scale) - general + 1.7

    def _phrase_keyness(self, group: Group) -> float:
        """Word lists have no phrases. One is key if it recurs, has no everyday word, and keeps together."""
        apart = [max(self._seen[word], group.seen) for word in content_words(group.term)]
        cohesion = log(group.seen**2 / (min(apart) * max(apart))) / 2
        return 1.8 * log(group.seen * self._scale) - 0.3 * self._general(group, max) + 0.5 * cohesion

    def _shape(self, group: Group) -> float:
        words, pos = content_words(group.term), group.pos(group.source)
        if not any(map(str.isalpha, group.term)) or (words[-1].isascii() and len(words[-1]) == 1):
            return _NO_TERM
        name = all(term[0].isupper() for term in group.heads.values()) * min(group.seen / _FEW, 1)
        tag = (_PHRASE_TAGS if _is_phrase(group) else _WORD_TAGS).get(pos, _NO_TERM)
        return tag + 1.2 * name - 0.5 * (len(words) > 2) - 1.0 * (pos == "ADJ" and self._is_negated(group))

    def _is_negated(self, group: Group) -> bool:
        """`uneven` is rare, but as general as `even`."""
        word, general = group.term.casefold(), self._references.get(group.source, {})
        prefixes = language_of(group.source).negative_prefixes
        return any(word.startswith(prefix) and word[len(prefix) :] in general for prefix in prefixes)

    def _nesting(self, group: Group) -> float:
        """What nearly always stands in one longer term is a piece of it. A word of many terms is one too."""
        words = words_of(group.term)
        is_piece = self._longer.get(words, 0) > _NEARLY_ALWAYS * (group.seen + group.doubtful)
        if _is_phrase(group):
            return -2.0 * is_piece
        return -0.5 * is_piece + (0.4 * log(1 + self._phrases[words[0]]) if len(words) == 1 else 0.0)


def _mean(values: Sequence[float]) -> float:
    return sum(values) / len(values)


def _is_phrase(group: Group) -> bool:
    return " " in group.term and len(words_of(group.term)) > 1


def _spread(group: Group) -> float:
    """One document may repeat any phrase. That two or three uses stand close together says nothing."""
    if group.seen == 1:
        return -2.0
    documents = [candidate.documents for candidate in group.candidates]
    return -0.5 * (group.seen > 3 and all(documents) and len(frozenset().union(*documents)) == 1)


def _agreement(group: Group) -> float:
    """A term's translation is sure, and worth recording: no look-alike, and no rare copy as of code."""
    points = 2 * (group.candidates[0].score - 1)
    key, others = term_key(group.term), set(group.translations.values())
    if _is_phrase(group):
        return points
    if others == {key}:
        return points - 2.0 * (group.seen < _FEW and group.term.islower())
    return points - 0.8 * all(Indel.normalized_similarity(key, other) > _LOOK_ALIKE for other in others)
