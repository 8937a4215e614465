"""Decides, from words and their links, whether a term was translated as the termbase asks."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import combinations
from typing import Literal, NamedTuple

from rapidfuzz.distance import Prefix

from lexweave.align.dictionary_terms import bare_term, is_unspaced
from lexweave.lang.languages import language_of
from lexweave.terms.model import classes_agree
from lexweave.terms.spelling import content_words, term_key, words_of
from lexweave.trees.model import CONTENT_TAGS

Problem = Literal["forbidden", "other", "missing"]

_MOST_SKIPPED = 3
_SHORTEST_STEM = 4
_LONGEST_ENDING = 2
_LONGEST_SUFFIX = 5
# How well a word of the text fits a word of a term.
_UNLIKE, _IN_COMPOUND, _SAME_STEM, _SAME = range(4)


@dataclass(frozen=True)
class Finding:
    """A place where the translation departs from the termbase. Its mappings are by language."""

    segment: str
    term: str
    expected: Sequence[str]
    found: str | None
    """What was used, or None where nothing was."""
    problem: Problem
    texts: Mapping[str, str]
    spans: Mapping[str, Sequence[tuple[int, int]]]
    """Where the term and what was used stand in `texts`, as character offsets."""
    counts: Mapping[str, int] = field(default_factory=dict)
    """In an audit of consistency, how often the corpus has each translation of the term."""


@dataclass
class TermSummary:
    """How one term fared."""

    term: str
    expected: Sequence[str]
    uses: int = 0
    forbidden: int = 0
    other: int = 0
    missing: int = 0
    found: dict[str, int] = field(default_factory=dict)
    """What was used instead, commonest first."""


@dataclass(frozen=True)
class Audit:
    source: str
    target: str
    basis: Literal["termbase", "dictionary", "consistency"]
    """With `consistency`, a term's commonest translation is the one expected."""
    findings: Sequence[Finding]
    """In the order of the text."""
    terms: Sequence[TermSummary]
    """Those that the corpus has, with the most findings first."""


class Rule(NamedTuple):
    """What an entry asks of one of its source terms."""

    term: str
    pos: str
    expected: tuple[str, ...]
    forbidden: tuple[str, ...] = ()
    rivals: tuple[str, ...] | None = None
    """If given, no translation but one of these is reported."""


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


class Use(NamedTuple):
    """A term where it stands, and what became of it."""

    term: str
    expected: tuple[str, ...]
    words: Sequence[int]
    problem: Problem | None = None
    found: str | None = None
    translation: Sequence[int] = ()


class Checker:
    def __init__(self, rules: Iterable[Rule], source: str, target: str) -> None:
        self._target = target
        self._compounds = language_of(target).closed_compounds
        self._rules: dict[str, list[Rule]] = defaultdict(list)
        self._openings: set[str] = set()
        self.vocabulary = {""}
        """The key of every word that may be part of a term. A hyphen's is empty."""
        for rule in rules:
            term = bare_term(rule.term, source)
            if key := term_key(term):
                pieces = tuple(key) if is_unspaced(key[0]) else words_of(term)
                self._rules[key].append(rule)
                self._openings.update("".join(pieces[:stop]) for stop in range(1, len(pieces) + 1))
                self.vocabulary.update(
                    "".join(pieces[i:j]) for i, j in combinations(range(len(pieces) + 1), 2)
                )

    def uses(self, source: Words, target: Words) -> list[Use]:
        """Each use of a term in a segment. The words of a longer term are no use of a shorter one."""
        matches = [match for word in source.values() for match in self._matches(source, word, "", ())]
        taken: set[int] = set()
        chosen = []
        for key, places in (
            sorted(matches, key=lambda match: (-len(match[1]), match[1])) if matches[1:] else matches
        ):
            if not taken.issuperset(places):
                taken.update(places)
                chosen.append((places, key))
        uses = (self._use(self._rules[key], places, source, target) for places, key in sorted(chosen))
        return [use for use in uses if use]

    def _matches(
        self, source: Words, word: LinkedWord, spelled: str, places: tuple[int, ...]
    ) -> Iterator[tuple[str, tuple[int, ...]]]:
        """The terms that go on, from what is `spelled` at these places, with this word."""
        for reading in dict.fromkeys((term_key(word.form), term_key(word.lemma))):
            key = spelled + reading
            if key and key in self._openings:
                if reading and key in self._rules:
                    yield key, (*places, word.place)
                for place in range(word.place + 1, word.place + _MOST_SKIPPED + 2):
                    if (later := source.get(place)) and _may_follow(word, later):
                        yield from self._matches(source, later, key, (*places, word.place))

    def _use(self, rules: Sequence[Rule], places: Sequence[int], source: Words, target: Words) -> Use | None:
        own = [source[place] for place in places]
        linked = sorted({place for word in own for place in word.links if place in target})
        fitting = [rule for rule in rules if len(own) > 1 or classes_agree(rule.pos, own[0].upos)]
        if not fitting:
            return None
        use = Use(fitting[0].term, _joined(rule.expected for rule in fitting), places)
        # Tags are too often wrong to hold a translator to one part of speech of a term.
        allowed = _joined(rule.expected for rule in rules)
        discouraged = _joined((*rule.forbidden, *(rule.rivals or ())) for rule in fitting)
        good, bad = (self._best(terms, linked, target) for terms in (allowed, discouraged))
        if bad and (not good or (bad[0] > good[0] and not fitting[0].rivals)):
            problem: Problem = "other" if fitting[0].rivals else "forbidden"
            return use._replace(problem=problem, found=bad[1], translation=bad[2])
        if good or not use.expected:
            return use
        if fitting[0].rivals is not None:
            return None
        return self._departure(use, allowed, discouraged, linked, source, target)

    def _departure(
        self,
        use: Use,
        allowed: Sequence[str],
        forbidden: Sequence[str],
        linked: Sequence[int],
        source: Words,
        target: Words,
    ) -> Use | None:
        """Links can be wrong, so a term that translates nothing else counts wherever it stands."""
        content = [place for place in linked if target[place].upos in CONTENT_TAGS]
        claimed = {place for word in source.values() if word.upos in CONTENT_TAGS for place in word.links}
        free = [place for place in target if place not in claimed]
        if self._best(allowed, free, target):
            return use
        if bad := self._best(forbidden, free, target):
            return use._replace(problem="forbidden", found=bad[1], translation=bad[2])
        if not content:
            return use._replace(problem="missing")
        return use._replace(problem="other", found=_wording(content, target), translation=content)

    def _best(
        self, terms: Sequence[str], places: Sequence[int], target: Words
    ) -> tuple[tuple[int, int], str, list[int]] | None:
        """The term that fits best with a word at one of these places: how well, the term, and its places."""
        found = []
        for term in terms:
            for words in _spellings(term, self._target):
                for place in places:
                    if located := self._locate(words, target[place], target):
                        found.append(((len(located), min(located.values())), term, sorted(located)))
        return max(found, key=lambda each: each[0], default=None)

    def _locate(self, words: Sequence[str], anchor: LinkedWord, target: Words) -> dict[int, int]:
        """The words of a term, in any order, at and around the anchor; each place with its fit."""
        if not any(_fit(word, anchor.form, anchor.lemma, self._compounds) for word in words):
            return {}
        reach = len(words) + _MOST_SKIPPED if len(words) > 1 else 0
        near = [target[n] for n in range(anchor.place - reach, anchor.place + reach + 1) if n in target]
        located = {}
        for word in words:
            fit, _, place = max(
                (
                    _fit(word, each.form, each.lemma, self._compounds),
                    -abs(each.place - anchor.place),
                    each.place,
                )
                for each in near
            )
            if not fit:
                return {}
            located[place] = fit
        return located


def _may_follow(word: LinkedWord, later: LinkedWord) -> bool:
    """Other words may stand between a modifier and its head, or before a particle or an adjective."""
    return (
        later.place == word.place + 1
        or (word.head == later.place and word.upos == "ADJ")
        or (later.head == word.place and later.upos in ("ADJ", "ADP", "ADV", "PART"))
    )


def _wording(places: Sequence[int], words: Words) -> str:
    """One word's lemma, or several as they stand, with the grammatical words between them."""
    if len(places) == 1:
        return words[places[0]].lemma
    span = (words[place] for place in range(places[0], places[-1] + 1) if place in words)
    shown = (word.form if word.place in places or word.upos not in CONTENT_TAGS else "…" for word in span)
    return re.sub("(?<=['’-]) | (?=-)", "", re.sub("….*…", "…", " ".join(shown)))


def _joined(lists: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text for texts in lists for text in texts))


@lru_cache(maxsize=1 << 14)
def _spellings(term: str, lang: str) -> set[tuple[str, ...]]:
    """A term as its words, and written as one."""
    bare = bare_term(term, lang)
    key = term_key(bare)
    return {tuple(key) if key and is_unspaced(key[0]) else content_words(bare), (key,)}


@lru_cache(maxsize=1 << 16)
def _fit(wanted: str, form: str, lemma: str, compounds: bool) -> int:
    keys = {term_key(form), term_key(lemma)}
    if wanted in keys:
        return _SAME
    if any(_share_a_stem(wanted, key) for key in keys):
        return _SAME_STEM
    stem = wanted[: max(_SHORTEST_STEM, len(wanted) - _LONGEST_ENDING)]
    closed = is_unspaced(wanted[:1] or " ") or (compounds and len(wanted) >= _SHORTEST_STEM - 1)
    inside = (
        wanted in words_of(form) or wanted in words_of(lemma) or (closed and any(stem in key for key in keys))
    )
    return _IN_COMPOUND if inside else _UNLIKE


def _share_a_stem(one: str, other: str) -> bool:
    """Inflection that a parser missed, or derivation: a noun may well be translated by its verb."""
    stem = Prefix.similarity(one, other)
    shorter, longer = sorted((len(one), len(other)))
    return stem >= max(_SHORTEST_STEM, shorter - _LONGEST_ENDING) and longer - stem <= _LONGEST_SUFFIX


def summarise(uses: Iterable[Use]) -> list[TermSummary]:
    by_term: dict[tuple[str, tuple[str, ...]], list[Use]] = defaultdict(list)
    for use in uses:
        by_term[use.term, use.expected].append(use)
    summaries = []
    for (term, expected), own in sorted(by_term.items()):
        problems = Counter(use.problem for use in own)
        found = dict(Counter(use.found for use in own if use.found).most_common())
        counts = problems["forbidden"], problems["other"], problems["missing"]
        summaries.append(TermSummary(term, list(expected), len(own), *counts, found))
    return sorted(summaries, key=lambda each: -(each.forbidden + each.other + each.missing))
