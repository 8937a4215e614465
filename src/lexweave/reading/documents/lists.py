"""Finds lists that each language sorts by its own alphabet, where an item's place says nothing."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np
import regex
from anyascii import anyascii

from lexweave.reading.documents.beads.model import SHAPES, Array, Bead, Cue
from lexweave.reading.documents.sentences import DocumentSentence

_FEWEST_ITEMS, _FEWEST_INITIALS = 5, 4
_MOST_PARTS = 3
"""Of an item: a term may be followed by its definition, or a cell by the rest of its row."""
_RIVALS = 50
_CAUTION = 2
"""The log odds by which a pair must beat its rivals together."""
_START = regex.compile(r"\W*(\p{L}.{0,20})")
_ALPHABETS: list[Callable[[str], str]] = [str.casefold, lambda text: anyascii(text).lower()]


def doubting_lists(
    documents: Sequence[Sequence[Bead]], sides: Sequence[Sequence[DocumentSentence]], cues: Sequence[Cue]
) -> list[list[Bead]]:
    """There, a pair counts only as far as its text fits better than that of any other item."""
    ours, theirs = ({place: run for run in sorted(_runs(side), key=len) for place in run} for side in sides)

    def weighed(bead: Bead) -> Bead:
        source, target, *_ = bead
        if not (source and target and source.start in ours and target.start in theirs):
            return bead
        rows, columns = _stops(ours[source.start], source), _stops(theirs[target.start], target)
        row, column = np.array([source.stop]), np.array([target.stop])
        shape, shares = SHAPES.index((len(source), len(target))), []
        for stops, own, at in ((rows, source, (rows, column)), (columns, target, (row, columns))):
            scores = np.sum([cue.scores(*at)[shape].ravel() for cue in cues], axis=0, dtype=float)
            rivals = np.logaddexp.reduce(scores[stops != own.stop]) + _CAUTION
            shares.append(np.exp(-np.logaddexp(0, rivals - scores[own.stop - stops[0]])))
        return bead._replace(lead=float(min(shares)))

    return [list(map(weighed, beads)) for beads in documents]


def _stops(run: range, own: range) -> Array:
    return np.arange(
        max(run.start + 1, own.stop - _RIVALS), max(min(run.stop, own.stop + _RIVALS), own.stop) + 1
    )


def _runs(sentences: Sequence[DocumentSentence]) -> Iterator[range]:
    """The sentences of paragraphs, or of sections, that come in alphabetical order."""
    starts = [n for n in range(len(sentences)) if not n or sentences[n - 1].ends_paragraph]
    series = [starts[first::step] for step in range(1, _MOST_PARTS + 1) for first in range(step)]
    series.append([n for n in starts if sentences[n].is_heading])
    words = {n: found[1] if (found := _START.match(sentences[n].text.written)) else "" for n in starts}
    for alphabet in _ALPHABETS:
        keys = {n: alphabet(word) for n, word in words.items()}
        for items in series:
            stops = dict(pairwise([*items, len(sentences)]))
            steps = [(a, b, "" < keys[a] < keys[b]) for a, b in pairwise(items)]
            for rises, own in groupby(steps, lambda step: step[2]):
                run = sorted({n for step in own for n in step[:2]})
                if rises and len(run) >= _FEWEST_ITEMS and len({keys[n][0] for n in run}) >= _FEWEST_INITIALS:
                    yield range(run[0], stops[run[-1]])
