"""Beads, their shapes, and what a source of evidence for them must offer."""

from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

LONGEST = 5
"""The most sentences that a bead has on one side."""
SHAPES = [(m, n) for m in range(1, LONGEST + 1) for n in range(1, LONGEST + 2 - m)]
"""How many source and target sentences a bead may pair."""
SOURCE_SIZES, TARGET_SIZES = np.array(SHAPES).T


class Bead(NamedTuple):
    """Sentences that translate each other, or one sentence and an empty range."""

    source: range
    target: range
    probability: float
    """That a right pairing of the texts has this very bead."""
    evidence: float = 0
    """What the cues make of the bead alone, as in `Cue.scores`."""
    timing: float = 0
    """The part of that which the times of subtitles give."""
    lead: float = 1
    """In a list that each language sorts anew, the probability that no other item is the translation."""


class Cue(Protocol):
    def scores(self, rows: Array, columns: Array) -> Array:
        """[shape, row, column]: for the bead that stops before those source and target sentences, the log
        of how much likelier the text is if it is a translation than if it is not."""

    def learn(self, beads: Sequence[Bead]) -> None:
        """Fits itself to the pairs of the last pass."""


def span_sums(totals: Array, stops: Array) -> Array:
    """[size - 1, stop]: the sum over the sentences before each stop, given running totals from 0."""
    starts = stops - np.arange(1, LONGEST + 1)[:, None]
    sums: Array = totals[stops] - totals[np.maximum(starts, 0)]
    return sums


def running_totals(values: Array) -> Array:
    return np.concatenate([np.zeros((1, *values.shape[1:]), values.dtype), np.cumsum(values, axis=0)])


def edges(beads: Sequence[Bead]) -> Array:
    """[side, start or stop, bead]."""
    found = [(b.source.start, b.source.stop, b.target.start, b.target.stop) for b in beads]
    return np.array(found, np.int64).T.reshape(2, 2, len(beads))


def mutually_best(ours: Array, theirs: Array, strengths: Array) -> Array:
    """Which pairs are as strong as any other that either member is in."""
    best: Array = strengths > 0
    for side in (ours, theirs):
        strongest = np.zeros(side.max(initial=0) + 1)
        np.maximum.at(strongest, side, strengths)
        best &= strengths == strongest[side]
    return best
