"""A subtitle's translation is shown when its source is, or as much later as the ones around it are."""

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lexweave.reading.documents.beads.model import SHAPES, SOURCE_SIZES, TARGET_SIZES, Array, Bead, edges

_CLOSE = 0.4
"""In seconds, as are the next two."""
_LEAST_SPREAD = 0.15
_USUAL_STEP = 4.0
_STRAYS = 0.1
"""The share of sentences that a translator times quite otherwise."""
_APART = 6
_AROUND = 10


class Times:
    """Each side has a start and an end for each sentence, which are NaN where it is no subtitle."""

    def __init__(self, source: Array, target: Array, documents: Sequence[tuple[range, range]]) -> None:
        self._source, self._target, self._documents = source, target, documents
        self._spread = _CLOSE
        # Another release of the film has other times, which say nothing until the text has shown the delay.
        self._delays = np.full(len(source), np.nan)
        for ours, theirs in documents:
            if _are_in_step(source[ours, 0], target[theirs, 0]):
                self._delays[ours] = 0

    def scores(self, rows: Array, columns: Array) -> Array:
        firsts, lasts = np.maximum(rows - SOURCE_SIZES[:, None], 0), np.maximum(rows - 1, 0)
        start = (self._source[firsts, 0] + self._delays[firsts])[:, :, None]
        end = (self._source[lasts, 1] + self._delays[lasts])[:, None]
        their_start = self._target[np.maximum(columns - TARGET_SIZES[:, None], 0), 0][:, None, :]
        their_end = self._target[np.maximum(columns - 1, 0), 1]
        gap = np.maximum(start, their_start) - np.minimum(end, their_end)
        agreement = (self._agreement(start - their_start) + self._agreement(end - their_end)) / 2
        scores: Array = np.nan_to_num(agreement - _APART * np.clip(gap / (4 * self._spread), 0, 1))
        return scores.astype(np.float32)

    def noted(self, bead: Bead) -> Bead:
        if (shape := (len(bead.source), len(bead.target))) not in SHAPES:
            return bead
        scores = self.scores(np.array([bead.source.stop]), np.array([bead.target.stop]))
        return bead._replace(timing=scores[SHAPES.index(shape)].item())

    def learn(self, beads: Sequence[Bead]) -> None:
        (ours, _), (theirs, _) = edges(beads)
        delays = self._target[theirs, 0] - self._source[ours, 0]
        for source, _ in self._documents:
            own = (ours >= source.start) & (ours < source.stop) & ~np.isnan(delays)
            if own.sum() > 2:
                around = sliding_window_view(np.pad(delays[own], _AROUND, "reflect"), 2 * _AROUND + 1)
                self._delays[source] = np.interp(source, ours[own], np.median(around, axis=1))
        errors = abs(delays - self._delays[ours])
        if len(errors := errors[~np.isnan(errors)]):
            self._spread = max(float(np.median(errors)), _LEAST_SPREAD)

    def _agreement(self, errors: Array) -> Array:
        """By Cauchy's distribution, against a sentence that begins at any time."""
        peak = max(_USUAL_STEP / (np.pi * self._spread), 1)
        odds: Array = np.log(_STRAYS + (1 - _STRAYS) * peak / (1 + (errors / self._spread) ** 2))
        return odds


def _are_in_step(ours: Array, theirs: Array) -> bool:
    fewer, more = sorted((ours, np.sort(theirs)), key=len)
    after = np.searchsorted(more, fewer)
    nearest = np.minimum(*(abs(more[np.clip(at, 0, len(more) - 1)] - fewer) for at in (after - 1, after)))
    return bool((nearest < _CLOSE).mean() > 0.5)
