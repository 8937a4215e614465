"""A translation's sentence vector lies near its source's."""

from collections.abc import Sequence

import numpy as np

from lexweave.reading.documents.beads.model import LONGEST, SHAPES, Array, Bead

_WEIGHT = 20
_LOWEST_NEUTRAL = 0.25
_SAMPLED_BEADS = 500
_PRIOR_SENTENCES = 10


class Meanings:
    """A span's vector is a weighted sum of its sentences', so that each sentence is encoded only once."""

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
        scores: Array = _WEIGHT * (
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
