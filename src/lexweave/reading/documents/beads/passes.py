"""Pairs two languages' sentences several times over, each time with what the last pass showed of them."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from lexweave.progress import progress
from lexweave.reading.documents.beads.band import anchors, band
from lexweave.reading.documents.beads.lattice import Costs, best_beads
from lexweave.reading.documents.beads.model import SHAPES, Array, Bead, Cue
from lexweave.reading.documents.beads.words import Words

_PASSES = 3
_SURE = 0.5
_PRIOR_BEADS = 30
_USUAL_SHAPES = np.array(
    [0.07 ** (m + n - 2) * (2 if m == n > 1 else 1) * 2 ** max(m + n - 3, 0) for m, n in SHAPES]
)
_USUAL_GAPS = 0.01
_PROLONGING = math.log(0.8)


def find_beads(
    words: Words, others: Sequence[Cue], documents: Sequence[tuple[range, range]]
) -> list[list[Bead]]:
    """The beads of each document, given as its source and target sentences. All teach one model."""
    cues: list[Cue] = [words, *others]
    found: list[list[Bead]] = []
    with progress("pairing sentences", _PASSES * sum(len(source) for source, _ in documents)) as advance:
        for _ in range(_PASSES):
            beads = [bead for document in found for bead in document]
            if sure := [bead for bead in beads if bead.source and bead.target and bead.probability > _SURE]:
                for cue in cues:
                    cue.learn(sure)
            costs = _costs(cues, beads)
            found = []
            for source, target in documents:
                first, last = band(anchors(words.directions[0], source, target), source, target)
                found.append(list(best_beads(costs, source, first, last, advance)))
    return found


def _costs(cues: Sequence[Cue], beads: Sequence[Bead]) -> Costs:
    shapes = [(len(bead.source), len(bead.target)) for bead in beads]
    seen = Counter(shapes)
    counts = np.array([seen[shape] for shape in SHAPES]) + _PRIOR_BEADS * _USUAL_SHAPES / _USUAL_SHAPES.sum()
    gaps = (
        sum(before != shape and 0 in shape for before, shape in pairwise(shapes)) / 2
        + _PRIOR_BEADS * _USUAL_GAPS
    )
    total = counts.sum() + 2 * gaps

    def scores(rows: Array, columns: Array) -> Array:
        return np.asarray(sum(cue.scores(rows, columns) for cue in cues))

    return Costs(scores, np.log(counts / total), math.log(gaps / total), _PROLONGING)
