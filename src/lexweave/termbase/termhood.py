"""Ranks terms by how much a translator needs them in a glossary, with or without their translations."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import exp, log
from statistics import fmean

from rapidfuzz.distance import Indel

from lexweave.lang.frequencies import Frequencies
from lexweave.lang.languages import language_of
from lexweave.termbase.grouping import Group
from lexweave.termbase.spelling import content_words, term_key, untranslated, words_of
from lexweave.termbase.usage import Usage

LEAST_TERMHOOD = 0.5
SMALL_TEXT = 5000
"""In more words than this, what was seen once is too doubtful for a termbase."""

FITTED = {
    "adjective": -0.98,
    "also a noun": 1.02,
    "any": -0.27,
    "cohesion": 0.5,
    "completed": -1.25,
    "coordinated": 1.23,
    "copied code": -2.12,
    "copied name": -2.99,
    "doubt": -0.93,
    "everyday adjective": -0.84,
    "general": -1.14,
    "length": -0.76,
    "name": 2.05,
    "no term's tag": -2.24,
    "not a word": -1.08,
    "one word elsewhere": 0.93,
    "phrase": -1.51,
    "phrase count": 1.23,
    "small words": -1.62,
    "verb": -1.58,
    "word count": 1.22,
}
"""The signs' shares in the log-odds of being a term, as `benchmarks/termhood.py` prints them."""
_NEED = {"uses": 0.4, "copied code": -1.0, "obvious": -2.0, "piece": -2.0}
"""Among terms, an entry does more good the more uses it settles, and little for what nobody could get wrong.
These are set and not fitted, since the labels tell only what is a term."""
_AT_THE_END = -1.0
"""The points of the last term that is listed."""
_PRIORS = {"completed": 0.25, "coordinated": 0.12}
"""Two such uses are added to a word's own, since one sentence shows little."""
_USUAL_SIZE = 30_000
"""In words. Counts are scaled towards a text of this size, so that a larger one's list grows slowly."""
_RAREST = 3
"""Added to a word's frequency per million in the reference, so that rarity alone does not make it key."""
_USUAL_GENERAL = 3.0
"""The logarithm of that frequency for a word of a language without a reference."""
_TOGETHER = 0.1
"""The share of a word's uses that it is taken to have beside a given other, as in `follow-up`."""
_EVERYDAY = 3e-4
"""From this share of general text on, an adjective describes and does not classify: `new`, `old`."""
_NEARLY_ALWAYS = 0.7
_LOOK_ALIKE = 0.7


def termhoods(
    groups: Sequence[Group], usage: Usage, references: Mapping[str, Frequencies]
) -> dict[Group, float]:
    """`usage` is that of the source text. Languages without a reference say nothing of a word's rarity."""
    signs = Signs(groups, usage, references)
    return {group: termhood(signs.of(group)) for group in groups}


def termhood(signs: Mapping[str, float], fitted: Mapping[str, float] = FITTED) -> float:
    points = sum(value * (fitted.get(name, 0) + _NEED.get(name, 0)) for name, value in signs.items())
    return 1 / (1 + exp((_AT_THE_END - points) / 2))


def least_termhood_of_news(size: int) -> float:
    """Where a list of changes ends. A noun phrase seen once passes, and a piece of a clause does not."""
    return termhood({"any": 1, "phrase": 1, "phrase count": min(0, _log_scale(size)), "cohesion": -6})


def _log_scale(size: int) -> float:
    return log(_USUAL_SIZE / max(size, 1)) / 2


class Signs:
    """What speaks for and against each term of one text."""

    def __init__(self, groups: Sequence[Group], usage: Usage, references: Mapping[str, Frequencies]) -> None:
        self._usage, self._references = usage, references
        self._longer: Counter[tuple[str, ...]] = Counter()
        """For each run of words, the count of the commonest longer term that has it."""
        for group in groups:
            for run in _runs(group.term):
                self._longer[run] = max(self._longer[run], group.seen)
        self._whole_names = {
            words_of(each.term): each.seen
            for each in groups
            if _has_capitals(each) and (each.term.isupper() or " " in each.term)
        }
        names = [group for group in groups if group.translations and self._is_name(group)]
        self._translated_names = sum(not _is_copied(name) for name in names) / (len(names) + 1)

    def of(self, group: Group) -> dict[str, float]:
        is_phrase = " " in group.term and len(words_of(group.term)) > 1
        pos = group.pos(group.source).replace("X", "NOUN")
        return {
            "any": 1,
            "uses": log(group.seen),
            "no term's tag": pos != "NOUN" and (is_phrase or pos not in ("VERB", "ADJ")),
            "not a word": not all(_is_word(word) for word in content_words(group.term) or [""]),
            "doubt": 1 - group.candidates[0].score,
            **self._of_spelling(group, pos),
            **(self._of_phrase(group) if is_phrase else self._of_word(group, pos)),
        }

    def _of_word(self, group: Group, pos: str) -> dict[str, float]:
        usage, word = self._usage, group.term.lower()
        seen, count = usage.seen[word], max(usage.count(word), group.seen)
        own_share = max(seen[group.pos(group.source)] / max(seen.total(), 1), group.seen / count)
        shares = {"coordinated": usage.coordinated[word, pos]}
        shares |= {"completed": usage.completed[word]} if pos == "NOUN" else {}
        return {
            # Its uses in other parts of speech count for half.
            "word count": log(count) + log(own_share) / 2 + _log_scale(usage.size),
            "general": self._general(group),
            "verb": pos == "VERB",
            "adjective": pos == "ADJ",
            "also a noun": pos != "NOUN" and seen["NOUN"] > 1,
            **{name: (n + 2 * _PRIORS[name]) / (seen[pos] + 2) - _PRIORS[name] for name, n in shares.items()},
        }

    def _general(self, group: Group) -> float:
        """The mean logarithm of its frequency in each language at large. A copy says nothing of that."""
        logs, copying = [], untranslated(group.heads, group.source)
        for lang, term in group.heads.items():
            if lang in self._references and lang not in copying and (words := content_words(term)):
                rarest = min(self._references[lang].get(word.casefold(), 0) for word in words)
                logs.append(log(rarest * _TOGETHER ** (len(words) - 1) * 1e6 + _RAREST))
        return fmean(logs) if logs else _USUAL_GENERAL

    def _of_phrase(self, group: Group) -> dict[str, float]:
        """Word lists have no phrases. One is a term if it recurs, keeps together and is compact."""
        words, content = words_of(group.term), content_words(group.term)
        apart = [max(self._usage.count(word), group.seen) for word in content]
        # Where modifiers follow their noun, a term needs its preposition: `machine à laver`.
        modifiers_follow = language_of(group.source).adjectives == "after"
        modifier = content[-1 if modifiers_follow else 0]
        is_adjective = 2 * self._usage.seen[modifier]["ADJ"] > self._usage.seen[modifier].total()
        commonness = self._references.get(group.source, {}).get(modifier, 0) / _EVERYDAY
        is_free = not self._is_name(group)
        return {
            "phrase": 1,
            "phrase count": log(group.seen) + _log_scale(self._usage.size),
            "cohesion": log(group.seen**2 / (min(apart) * max(apart))) / 2,
            "length": is_free * max(0, len(group.term.split()) - 2 - modifiers_follow),
            "small words": is_free and len(words) - len(content) > modifiers_follow,
            "everyday adjective": is_free * is_adjective * log(max(commonness, 1)),
            "one word elsewhere": any(" " not in term for term in group.heads.values()),
            "piece": self._longer[words] > _NEARLY_ALWAYS * group.seen,
        }

    def _of_spelling(self, group: Group, pos: str) -> dict[str, float]:
        """A copied word, as `cookie`, is a choice like any other. A copied name needs an entry only as far as
        the text translates names: beside `OTAN`, a translator must look up `FIFA`."""
        term, is_name = group.term, pos == "NOUN" and self._is_name(group)
        if not group.translations:
            return {}
        if not _is_copied(group):
            return {"name": is_name, "obvious": _is_obvious(group)}
        if is_name:
            copied = "copied name" if term.istitle() else "copied code"
            return {"name": self._translated_names, copied: 1 - self._translated_names}
        general = self._references.get(group.source)
        return {"copied code": general is not None and not all(word in general for word in words_of(term))}

    def _is_name(self, group: Group) -> bool:
        """Not so what is put together from a commoner name, as `NATO Summit`, nor a name's piece."""
        is_composed = any(self._whole_names.get(run, 0) > group.seen for run in _runs(group.term))
        is_piece = self._longer[words_of(group.term)] > _NEARLY_ALWAYS * group.seen
        return _has_capitals(group) and not is_composed and not is_piece


def _runs(term: str) -> list[tuple[str, ...]]:
    """Of its words, short of them all."""
    words = words_of(term)
    return [words[n : n + size] for size in range(1, len(words)) for n in range(len(words) - size + 1)]


def _is_obvious(group: Group) -> bool:
    """A word that every language always translates by its look-alike: `turbulence` and `turbolenza`."""
    key, copying = term_key(group.term), untranslated(group.heads, group.source)
    return (group.term.islower() and " " not in group.term and not copying) and all(
        len(group.counts[lang]) == 1 and Indel.normalized_similarity(key, other) > _LOOK_ALIKE
        for lang, other in group.translations.items()
    )


def _is_copied(group: Group) -> bool:
    return len(untranslated(group.heads, group.source)) == len(group.translations)


def _is_word(text: str) -> bool:
    """False with a digit or a symbol, and for a lone letter of an alphabet."""
    return not any(each.isascii() and not each.isalpha() for each in text) and len(text) > text.isascii()


def _has_capitals(group: Group) -> bool:
    """Whether the source term has capitals that it does not owe to being a noun."""
    first, *_, last = 2 * group.term.split()
    if language_of(group.source).capital_nouns:
        return group.term.isupper() or group.candidates[0].pos[group.source] == "PROPN"
    return first[0].isupper() and last[0].isupper()
