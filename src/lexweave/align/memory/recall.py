"""Finds where remembered patterns fit a new sentence pair, and how likely each fit is."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Sequence, Set
from itertools import product
from typing import NamedTuple

import numpy as np

from lexweave.align.memory.fragments import LONGEST_FRAGMENT
from lexweave.align.model import Cell, MemoryPattern
from lexweave.model.labels import TAGS
from lexweave.model.trees import Sentence

_DIAGONAL_PULL = 6.0
_FARTHEST_WORDS = 25
_DISCOUNT = 0.7
"""Taken off each count, because most patterns that were seen once are accidents."""
_TEMPER = 0.85
_COGNATE_ODDS = 10.0
_LEAST_ODDS = 0.05
_ROUNDS = 12

Tags = tuple[str, ...]


class Fit(NamedTuple):
    """A pattern laid over a sentence pair."""

    sources: range
    targets: range
    links: tuple[Cell, ...]
    pattern: MemoryPattern
    odds: float

    @property
    def reason(self) -> str:
        pattern = self.pattern
        shape = f"{' '.join(pattern.source_tags)} | {' '.join(pattern.target_tags)}"
        return f"memory: {shape}, from {pattern.origin}" if pattern.origin else f"memory: {shape}"


class Memory:
    """Patterns by their tags, each with the odds that a fit of it is more than chance."""

    def __init__(self, patterns: Sequence[MemoryPattern]) -> None:
        merged: dict[tuple[Tags, Tags, tuple[Cell, ...]], MemoryPattern] = {}
        source_tags: Counter[str] = Counter()
        target_tags: Counter[str] = Counter()
        for pattern in patterns:
            first = merged.get(pattern[:3])
            merged[pattern[:3]] = first._replace(seen=first.seen + pattern.seen) if first else pattern
            source_tags.update(pattern.source_tags * pattern.seen)
            target_tags.update(pattern.target_tags * pattern.seen)
        total = sum(pattern.seen for pattern in patterns)
        self._target_tags = {pattern.target_tags for pattern in patterns}
        self._by_tags: dict[Tags, dict[Tags, list[tuple[MemoryPattern, float]]]] = {}
        for pattern in sorted(merged.values()):
            chance = _chance(pattern.source_tags, source_tags) * _chance(pattern.target_tags, target_tags)
            odds = ((pattern.seen - _DISCOUNT) / total / chance) ** _TEMPER
            partners = self._by_tags.setdefault(pattern.source_tags, {})
            partners.setdefault(pattern.target_tags, []).append((pattern, odds))

    def fits(self, source: Sentence, target: Sentence, fixed: Collection[Cell]) -> list[Fit]:
        """Every fit that keeps the `fixed` one-to-one links of the words that it covers."""
        ours = _spans(source, fixed, 0, self._by_tags.keys())
        theirs = _spans(target, fixed, 1, self._target_tags)
        found = []
        for tags, spans in ours.items():
            partners = self._by_tags[tags]
            for other in sorted(partners.keys() & theirs.keys()):
                for one, two in product(spans, theirs[other]):
                    apart = abs(one.middle - two.middle)
                    if one.fixed != two.fixed or (apart * len(target) > _FARTHEST_WORDS and not one.fixed):
                        continue
                    prior = math.exp(-_DIAGONAL_PULL * apart) * _COGNATE_ODDS ** len(one.fixed)
                    i, j = one.words.start, two.words.start
                    for pattern, odds in partners[other]:
                        if odds * prior >= _LEAST_ODDS or one.fixed:
                            links = tuple([(i + row, j + column) for row, column in pattern.links])
                            if one.fixed.issubset(links):
                                found.append(Fit(one.words, two.words, links, pattern, odds * prior))
        return found


def _chance(tags: Tags, counts: Counter[str]) -> float:
    total = counts.total() + len(TAGS)
    return math.prod((counts[tag] + 1) / total for tag in tags)


class _Span(NamedTuple):
    words: range
    middle: float
    """As a share of the sentence."""
    fixed: frozenset[Cell]


def _spans(
    sentence: Sentence, fixed: Iterable[Cell], side: int, wanted: Set[Tags]
) -> dict[Tags, list[_Span]]:
    """The runs of words whose tags are `wanted`."""
    tags = tuple(word.upos for word in sentence.words)
    fixed_at = {cell[side]: cell for cell in fixed}
    spans: dict[Tags, list[_Span]] = {}
    for start in range(len(tags)):
        inside: frozenset[Cell] = frozenset()
        for stop in range(start + 1, min(start + LONGEST_FRAGMENT, len(tags)) + 1):
            if stop - 1 in fixed_at:
                inside |= {fixed_at[stop - 1]}
            if (run := tags[start:stop]) in wanted:
                spans.setdefault(run, []).append(
                    _Span(range(start, stop), (start + stop) / 2 / len(tags), inside)
                )
    return spans


def likely_links(fits: Sequence[Fit]) -> dict[Cell, tuple[float, Fit]]:
    """Each link's probability, with the fit that does most for it.

    Fits that want the same word compete, by belief propagation: a word goes to one fit or to none.
    """
    if not fits:
        return {}
    covered = [[2 * i for i in fit.sources] + [2 * j + 1 for j in fit.targets] for fit in fits]
    words = np.concatenate(covered)
    owners = np.repeat(np.arange(len(fits)), list(map(len, covered)))
    log_odds = np.log([fit.odds for fit in fits])
    granted = np.zeros(len(words))
    for _ in range(_ROUNDS):
        asked = np.exp((log_odds + np.bincount(owners, granted))[owners] - granted)
        rivals = np.maximum(np.bincount(words, asked)[words] - asked, 0)
        granted = (granted - np.log1p(rivals)) / 2
    shares = (1 / (1 + np.exp(-log_odds - np.bincount(owners, granted)))).tolist()
    found: dict[Cell, tuple[float, Fit]] = {}
    for share, fit in sorted(zip(shares, fits, strict=True), key=lambda item: -item[0]):
        for cell in fit.links:
            total, best = found.get(cell, (0.0, fit))
            found[cell] = (min(total + share, 1.0), best)
    return found
