"""What speaks for a bead besides its words: the sentences' lengths, their boundaries and their meanings."""

import math
from collections.abc import Sequence

import numpy as np
from anyascii import anyascii

from lexweave.reading.documents.beads.model import (
    LONGEST,
    SHAPES,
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

_USUAL_AGREEMENT = 0.6
_USUALLY_INSIDE = 0.1

_MEANING_WEIGHT = 20
_LOWEST_NEUTRAL = 0.25
_SAMPLED_BEADS = 500
_PRIOR_SENTENCES = 10


class Lengths:
    """A translation is about as long as its source (Gale and Church, 1993)."""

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


class Boundaries:
    """Headings answer headings and questions questions, and a bead seldom runs on past a paragraph's end.

    Each sentence ends in one of a few classes, numbered from 0 alike in both languages. `crossing` says for
    each class how readily a bead is thought to run on past it, where 1 is usual.
    """

    def __init__(self, source: Sequence[int], target: Sequence[int], crossing: Sequence[float]) -> None:
        self._classes = [np.array(source), np.array(target)]
        self._crossing = np.array(crossing)
        self._counts = [np.bincount(side, minlength=len(crossing)) for side in self._classes]
        ours, theirs = ((counts + 0.01) / (counts + 0.01).sum() for counts in self._counts)
        self._by_chance = np.outer(ours, theirs)
        alike = np.diag(np.minimum(ours, theirs)) * _USUAL_AGREEMENT
        self._expected = alike + (1 - alike.sum()) * self._by_chance
        self._agreement = np.log(self._expected / self._by_chance).astype(np.float32)
        self._inside = [running_totals(np.log(self._crossing)[side]) for side in self._classes]

    def scores(self, rows: Array, columns: Array) -> Array:
        ours, theirs = np.maximum(rows - 1, 0), np.maximum(columns - 1, 0)
        last = self._agreement[self._classes[0][ours][:, None], self._classes[1][theirs]]
        scores: Array = (
            self._crossed(0, ours)[SOURCE_SIZES - 1, :, None]
            + self._crossed(1, theirs)[TARGET_SIZES - 1, None, :]
            + last
        )
        return scores

    def learn(self, beads: Sequence[Bead]) -> None:
        spans = edges(beads)
        seen = _PRIOR_BEADS * self._expected
        np.add.at(seen, (self._classes[0][spans[0, 1] - 1], self._classes[1][spans[1, 1] - 1]), 1)
        self._agreement = np.log(seen * seen.sum() / np.outer(seen.sum(1), seen.sum(0))).astype(np.float32)
        for side, (starts, stops) in enumerate(spans):
            classes = self._classes[side]
            inner = [n for start, stop in zip(starts, stops, strict=True) for n in range(start, stop - 1)]
            inside, last = (
                np.bincount(classes[at], minlength=len(self._crossing)) for at in (inner, stops - 1)
            )
            usual = (len(inner) + _PRIOR_BEADS * _USUALLY_INSIDE) / (len(beads) + _PRIOR_BEADS)
            odds = (inside + self._crossing) / (last * usual + 1)
            self._inside[side] = running_totals(np.log(odds)[classes])

    def _crossed(self, side: int, lasts: Array) -> Array:
        """[size - 1, last sentence]: the score of the boundaries inside the span."""
        sums = span_sums(self._inside[side], lasts)
        return np.concatenate([np.zeros_like(sums[:1]), sums[:-1]]).astype(np.float32)


class Meanings:
    """A translation's sentence vector lies near its source's.

    A span's vector is a weighted sum of its sentences', so that each sentence is encoded only once.
    """

    def __init__(self, vectors: Sequence[Array], texts: Sequence[Sequence[str]]) -> None:
        self._vectors = vectors
        self._weights = [np.sqrt([*map(len, side)], dtype=np.float32) for side in texts]
        # What all sentences of a side share is its language and subject, which tell none from another.
        self._means = [
            side.sum(axis=0, dtype=np.float32) / (len(side) + _PRIOR_SENTENCES) for side in vectors
        ]
        self._neutral = _LOWEST_NEUTRAL
        """The cosine that speaks neither for a bead nor against it."""

    def scores(self, rows: Array, columns: Array) -> Array:
        ours, theirs = self._spans(0, rows), self._spans(1, columns)
        scores: Array = _MEANING_WEIGHT * (
            np.stack([ours[m - 1] @ theirs[n - 1].T for m, n in SHAPES]) - self._neutral
        )
        return scores

    def learn(self, beads: Sequence[Bead]) -> None:
        sample = beads[:: len(beads) // _SAMPLED_BEADS + 1]
        ours, theirs = (
            self._spans(side, np.array([span.stop for span in spans]))[
                [len(span) - 1 for span in spans], range(len(spans))
            ]
            for side, spans in enumerate(([bead.source for bead in sample], [bead.target for bead in sample]))
        )
        self._neutral = max(float(np.median((ours * theirs).sum(axis=1))) / 2, _LOWEST_NEUTRAL)

    def _spans(self, side: int, stops: Array) -> Array:
        """[size - 1, stop, dimension], of length 1."""
        sentences = np.maximum(stops - np.arange(1, LONGEST + 1)[:, None], 0)
        sums = (self._vectors[side][sentences] - self._means[side]) * self._weights[side][sentences][
            ..., None
        ]
        for size in range(1, LONGEST):
            sums[size] += sums[size - 1]
        spans: Array = sums / (np.linalg.norm(sums, axis=2, keepdims=True) + 1e-9)
        return spans
