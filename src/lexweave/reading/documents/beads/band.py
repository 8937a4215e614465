"""Narrows the search to a band around anchors, the sentences that rare words tie together."""

from bisect import bisect_left
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lexweave.reading.documents.beads.model import Array, mutually_best
from lexweave.reading.documents.beads.stems import Sets
from lexweave.reading.documents.beads.words import Direction

_TIES_A_SENTENCE = 20
_NEIGHBOURHOOD = 40
_MARGIN = 8
_WIDEST = 150
"""How far from a straight line the search goes between two anchors."""


class Band(NamedTuple):
    """For each place between source sentences, the target places that may answer it."""

    first: Array
    last: Array
    expected: Array
    """On the straight line from one anchor to the next."""


def anchors(words: Direction, source: range, target: range) -> Array:
    """[anchor, side], rising on both sides."""
    ours, theirs = _best_ties(words, source, target)
    chain = np.stack([ours, theirs], 1)[_longest_rise(theirs.tolist())]
    # Chance ties rise too, but seldom three in a row along a diagonal.
    down, across = np.diff(chain, axis=0).T
    near = (np.maximum(down, across) <= _NEIGHBOURHOOD) & (abs(down - across) <= 2 + (down + across) / 6)
    kept: Array = chain[1:-1][near[:-1] & near[1:]] + (source.start, target.start)
    return kept


def band(anchors: Array, source: range, target: range) -> Band:
    points = [(source.start, target.start), *anchors[1::3].tolist(), (source.stop, target.stop)]
    first, last = np.full(len(source) + 1, target.stop), np.full(len(source) + 1, target.start)
    for (top, left), (bottom, right) in pairwise(points):
        rows = slice(top - source.start, bottom - source.start + 1)
        line = np.linspace(left, right, bottom - top + 1).astype(int)
        reach = _WIDEST * max(1, (right - left) // max(bottom - top, 1) + 1)
        first[rows] = np.minimum(first[rows], np.maximum(line - reach, left) if bottom > top else left)
        last[rows] = np.maximum(last[rows], np.minimum(line + reach, right) if bottom > top else right)
    places = np.arange(len(first))
    first, last = first[np.maximum(places - _MARGIN, 0)], last[np.minimum(places + _MARGIN, len(source))]
    expected = np.interp(places + source.start, *np.array(points).T).round().astype(int)
    return Band(np.maximum(first - _MARGIN, target.start), np.minimum(last + _MARGIN, target.stop), expected)


def _best_ties(words: Direction, source: range, target: range) -> tuple[Array, Array]:
    """The sentences that share more rare words with each other than with any third."""
    (ours, offered), (theirs, present) = (
        sets.at(np.array(side)) for sets, side in ((words.offered, source), (words.words, target))
    )
    vocabulary, numbers = np.unique(np.concatenate([offered, present]), return_inverse=True)
    offered, present = numbers[: len(offered)], numbers[len(offered) :]
    counts = [np.bincount(side, minlength=len(vocabulary)) for side in (offered, present)]
    ties = counts[0] * counts[1]
    rarest = np.argsort(ties, kind="stable")
    affordable = np.zeros(len(vocabulary), bool)
    affordable[rarest] = np.cumsum(ties[rarest]) <= _TIES_A_SENTENCE * (len(source) + len(target))
    ours, offered = ours[affordable[offered]], offered[affordable[offered]]
    places, theirs = Sets.of(present, theirs, len(vocabulary)).at(offered)
    weights = words.reliability[vocabulary] * np.log((len(source) + len(target)) / np.maximum(*counts))
    keys, numbers = np.unique(ours[places] << 32 | theirs, return_inverse=True)
    strengths = np.bincount(numbers, weights[offered[places]])
    ours, theirs = keys >> 32, keys & 0xFFFFFFFF
    best = mutually_best(ours, theirs, strengths)
    # With its targets falling, a source sentence can stand in a rising chain only once.
    order = np.lexsort((-theirs[best], ours[best]))
    return ours[best][order], theirs[best][order]


def _longest_rise(values: list[int]) -> list[int]:
    """The places of a longest strictly rising subsequence."""
    lowest_ends: list[int] = []
    lengths = []
    for value in values:
        length = bisect_left(lowest_ends, value)
        lowest_ends[length : length + 1] = [value]
        lengths.append(length)
    places: list[int] = []
    for place in reversed(range(len(values))):
        if lengths[place] == len(lowest_ends) - len(places) - 1:
            places.append(place)
    return places[::-1]
