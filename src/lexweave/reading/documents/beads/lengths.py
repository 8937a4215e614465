"""A translation is about as long as its source (Gale and Church, 1993)."""

import math
from collections.abc import Sequence

import numpy as np
from anyascii import anyascii

from lexweave.reading.documents.beads.model import (
    LONGEST,
    SOURCE_SIZES,
    TARGET_SIZES,
    Array,
    Bead,
    edges,
    running_totals,
    span_sums,
)

_USUAL_VARIANCE = 2.5
"""Of the difference in length, for each character."""
_PRIOR_BEADS = 10
_FREEDOM = 5
"""Of Student's distribution: translators add and omit more than a normal one allows."""
_PEAK = math.lgamma((_FREEDOM + 1) / 2) - math.lgamma(_FREEDOM / 2) - math.log(_FREEDOM * math.pi) / 2


class Lengths:
    def __init__(self, source: Sequence[str], target: Sequence[str]) -> None:
        # In Latin letters, Chinese is about as long as English.
        self._lengths = [
            np.array([len(anyascii(text).replace(" ", "")) + 3.0 for text in side])
            for side in (source, target)
        ]
        self._totals = [running_totals(lengths) for lengths in self._lengths]
        self._variance = _USUAL_VARIANCE
        self._gammas = [_gamma(lengths) for lengths in self._lengths]
        ours, theirs = (lengths.mean() for lengths in self._lengths)
        self._ratio = (theirs / ours) ** (len(source) / (len(source) + _PRIOR_BEADS))

    def scores(self, rows: Array, columns: Array) -> Array:
        ours, by_chance = (part[SOURCE_SIZES - 1, :, None] for part in self._spans(0, rows))
        theirs, also_by_chance = (part[TARGET_SIZES - 1, None, :] for part in self._spans(1, columns))
        variance = (ours + theirs) * np.float32(self._variance / 2)
        surprise = (_FREEDOM + 1) * np.log1p((ours - theirs) ** 2 / (variance * _FREEDOM)) + np.log(variance)
        scores: Array = _PEAK - (surprise + by_chance + also_by_chance) / 2
        return scores

    def learn(self, beads: Sequence[Bead]) -> None:
        ours, theirs = (
            totals[stops] - totals[starts]
            for totals, (starts, stops) in zip(self._totals, edges(beads), strict=True)
        )
        trust = len(beads) / (len(beads) + _PRIOR_BEADS)
        self._ratio = (theirs.sum() / ours.sum()) ** trust
        ours, theirs = ours * self._scale(0), theirs * self._scale(1)
        squares = (ours - theirs) ** 2 / ((ours + theirs) / 2)
        weights = (_FREEDOM + 1) / (_FREEDOM + squares / self._variance)
        self._variance = trust * float((weights * squares).mean()) + (1 - trust) * _USUAL_VARIANCE

    def _scale(self, side: int) -> float:
        return float(self._ratio ** (0.5 - side))

    def _spans(self, side: int, stops: Array) -> tuple[Array, Array]:
        """Each span's length, and the log density of that length among spans of as many sentences."""
        lengths = np.maximum(span_sums(self._totals[side], stops), 1) * self._scale(side)
        shape, scale = self._gammas[side]
        shapes, scale = shape * np.arange(1, LONGEST + 1)[:, None], scale * self._scale(side)
        norms = np.array([[math.lgamma(each)] for each in shapes[:, 0]]) + shapes * math.log(scale)
        densities = (shapes - 1) * np.log(lengths) - lengths / scale - norms
        return lengths.astype(np.float32), densities.astype(np.float32)


def _gamma(lengths: Array) -> tuple[float, float]:
    """The shape and scale of a gamma distribution that fits, and is no narrower than that of prose."""
    shape = float(np.clip(lengths.mean() ** 2 / (lengths.var() + 1), 1, 3))
    return shape, float(lengths.mean()) / shape
