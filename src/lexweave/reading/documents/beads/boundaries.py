"""Headings answer headings and questions questions, and a bead seldom runs on past a paragraph's end."""

from collections.abc import Sequence

import numpy as np

from lexweave.reading.documents.beads.model import (
    SOURCE_SIZES,
    TARGET_SIZES,
    Array,
    Bead,
    edges,
    running_totals,
    span_sums,
)

_PRIOR_BEADS = 10
_USUAL_AGREEMENT = 0.6
_USUALLY_INSIDE = 0.1


class Boundaries:
    """Each sentence ends in one of a few classes, numbered from 0 alike in both languages.

    `crossing` says for each class how readily a bead is thought to run on past it, where 1 is usual.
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
