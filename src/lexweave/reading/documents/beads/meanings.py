"""A translation's sentence vector lies near its source's."""

from collections.abc import Sequence

import numpy as np

from lexweave.reading.documents.beads.model import LONGEST, SHAPES, SOURCE_SIZES, TARGET_SIZES, Array, Bead

_SLOPE = 20
_MID = 0.5
_POW = 0.5
_SZ = 0.5


class Meanings:
    """A span's vector is the sum of its sentences', so that each sentence is encoded only once."""

    def __init__(self, vectors: Sequence[Array], texts: Sequence[Sequence[str]]) -> None:
        self._vectors = vectors
        self._weights = [np.array([*map(len, side)], np.float32) ** _POW for side in texts]
        self._means = [side.sum(axis=0, dtype=np.float32) / (len(side) + 10) for side in vectors]
        self._even = 0.3

    def scores(self, rows: Array, columns: Array) -> Array:
        ours, theirs = self._spans(0, rows), self._spans(1, columns)
        cosines = np.stack([ours[m - 1] @ theirs[n - 1].T for m, n in SHAPES])
        sizes = (((SOURCE_SIZES + TARGET_SIZES) / 2) ** _SZ).astype(np.float32)[:, None, None]
        scores: Array = _SLOPE * (cosines - self._even) * sizes
        return scores

    def learn(self, beads: Sequence[Bead]) -> None:
        some = beads[:: len(beads) // 500 + 1]
        cosines = [
            self._spans(0, np.array([s.stop]))[len(s) - 1, 0]
            @ self._spans(1, np.array([t.stop]))[len(t) - 1, 0]
            for s, t, *_ in some
        ]
        self._even = max(float(np.median(cosines)) * _MID, 0.2)

    def _spans(self, side: int, stops: Array) -> Array:
        """[size - 1, stop, dimension], of length 1."""
        sentences = np.maximum(stops - np.arange(1, LONGEST + 1)[:, None], 0)
        centred = self._vectors[side][sentences] - self._means[side]
        sums = centred * self._weights[side][sentences][..., None]
        for size in range(1, LONGEST):
            sums[size] += sums[size - 1]
        spans: Array = sums / (np.sqrt(np.einsum("ijk,ijk->ij", sums, sums))[..., None] + 1e-9)
        return spans
