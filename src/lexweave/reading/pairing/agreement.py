"""Notices wrong pairing: a translation is more like its source than its neighbours are.

Long sentences have long translations, and numbers, names, placeholders and punctuation come through.
"""

import math
import re
from collections import deque
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from anyascii import anyascii

from lexweave.reading.documents.beads.model import Array

_REACH = 3
"""The furthest shift that is named. Beyond it, the texts look unrelated."""
_FEWEST_PAIRS = 10
_MARK = re.compile(r"\d+|([a-z]{4})[a-z]*|[%(?!:=/{<]")
_MARK_WEIGHT = 3
_CLEARLY = 0.15
"""The least difference in likeness that counts: 15% in length, or one mark in twenty."""
_SHIFT_EVIDENCE = 3
_BLOCK = 200
_LEAST_SPREAD, _LEAST_SPREAD_OF_LABELS = 0.15, 0.3
"""Of log lengths. Texts that are all about as long tell nothing, and a single word's length tells little."""
_LABEL_LETTERS = 15
_BY_CHANCE, _TRANSLATED = 0.62, 0.85
"""Shares of the comparisons in which a sentence's partner beats a neighbour."""


class Outline(NamedTuple):
    length: int
    marks: frozenset[str] = frozenset()

    @classmethod
    def of(cls, text: str) -> "Outline":
        # In Latin letters, Chinese is about as long as English.
        latin = anyascii(text).lower()
        marks = frozenset(found[1] or found[0] for found in _MARK.finditer(latin))
        return cls(len(latin) - latin.count(" "), marks)


class Mismatch(NamedTuple):
    """From pair `start` on, each first sentence matches the second one `offset` pairs away, or else none."""

    start: int
    offset: int | None


def mismatch(pairs: Iterable[tuple[Outline, Outline]]) -> Mismatch | None:
    lengths, shared = _measured(pairs)
    if (count := len(shared)) < _FEWEST_PAIRS:
        return None
    ours, theirs = np.log(lengths.T + 2)
    theirs += np.median(ours - theirs)
    likeness = {
        offset: _MARK_WEIGHT * shared[:, offset] - abs(ours - np.roll(theirs, -offset))
        for offset in range(-_REACH, _REACH + 1)
    }
    given = likeness.pop(0)
    wins = {
        offset: np.sign(each - given) * (abs(each - given) > _CLEARLY) for offset, each in likeness.items()
    }
    # A run of luck is longer in a long text.
    (evidence, stop), offset = max((_best_run(each), offset) for offset, each in wins.items())
    if evidence > _SHIFT_EVIDENCE + math.log(count):
        return Mismatch(int(np.argmin(np.cumsum([0, *(likeness[offset] - given)[:stop]]))), offset)
    outcomes = np.stack([*wins.values()])
    for block in np.array_split(np.arange(count), max(count // _BLOCK, 1)):
        least = _LEAST_SPREAD if np.median(lengths[block]) > _LABEL_LETTERS else _LEAST_SPREAD_OF_LABELS
        if min(ours[block].std(), theirs[block].std()) > least and _is_chance(outcomes[:, block]):
            before = outcomes[:, : block[0]]
            gains = ((before < 0) - (_BY_CHANCE + _TRANSLATED) / 2 * (before != 0)).sum(axis=0)
            return Mismatch(int(np.argmax(np.cumsum([0, *gains]))), None)
    return None


def _measured(pairs: Iterable[tuple[Outline, Outline]]) -> tuple[Array, Array]:
    """[pair, side]: the lengths. [pair, offset]: the share of marks in common. No text stays in memory."""
    lengths: list[tuple[int, int]] = []
    shared: list[list[float]] = []
    recent: deque[tuple[frozenset[str], frozenset[str]]] = deque(maxlen=_REACH + 1)
    for ours, theirs in pairs:
        lengths.append((ours.length, theirs.length))
        shared.append([0] * (2 * _REACH + 1))
        recent.appendleft((ours.marks, theirs.marks))
        for back, (our_earlier, their_earlier) in enumerate(recent):
            shared[-1][-back] = _overlap(ours.marks, their_earlier)
            shared[-1 - back][back] = _overlap(our_earlier, theirs.marks)
    return np.array(lengths), np.array(shared)


def _overlap(ours: frozenset[str], theirs: frozenset[str]) -> float:
    return 2 * len(ours & theirs) / (len(ours) + len(theirs) + 2)


def _best_run(wins: Array) -> tuple[float, int]:
    """The evidence of the stretch with the most, and where it stops. By chance alone, evidence dwindles."""
    totals = np.cumsum([0, *np.choose(wins.astype(int) + 1, [-2, -0.2, 0.7])])
    stop = int(np.argmax(totals - np.minimum.accumulate(totals)))
    return float(totals[stop] - totals[: stop + 1].min()), stop


def _is_chance(outcomes: Array) -> bool:
    """[offset, pair], where -1 is for the partner. The few pairs of a short text must show it plainly."""
    decided = int(np.count_nonzero(outcomes))
    share = np.count_nonzero(outcomes < 0) / max(decided, 1)
    pairs = decided / len(outcomes)
    return bool(pairs > _FEWEST_PAIRS and share < min(_BY_CHANCE, _TRANSLATED - 1.2 / math.sqrt(pairs)))
