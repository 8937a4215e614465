"""Finds the beads of two languages' documents, in passes that each learn from the one before."""

import math
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

import numpy as np

from lexweave.progress import progress
from lexweave.reading.documents.beads.band import anchors, band
from lexweave.reading.documents.beads.cues import Boundaries, Lengths, Meanings
from lexweave.reading.documents.beads.lattice import Costs, best_beads
from lexweave.reading.documents.beads.model import SHAPES, Array, Bead, Cue
from lexweave.reading.documents.beads.stems import Stems, tokens_of
from lexweave.reading.documents.beads.times import Times
from lexweave.reading.documents.beads.words import Words
from lexweave.reading.documents.lists import doubting_lists
from lexweave.reading.documents.model import Encode, KnownWords
from lexweave.reading.documents.sentences import Document, DocumentSentence

# A sentence's last mark, and its place, each with how readily a bead runs on past it.
_MARKS = {".。।۔": 1, "?؟": 1, "!": 1, ":": 2, ";,؛،、": 3, "": 1}
_IN_PARAGRAPH, _ENDS_PARAGRAPH, _ENDS_HEADING = 1.5, 0.2, 0.1
_PLACES = [_IN_PARAGRAPH, _ENDS_PARAGRAPH, _ENDS_HEADING]
_CLOSERS = " \xa0\"'’‘”“»«)]」』"

_PASSES = 3
_SURE = 0.5
_PRIOR_BEADS = 30
_USUAL_SHAPES = np.array(
    [0.07 ** (m + n - 2) * (2 if m == n > 1 else 1) * 2 ** max(m + n - 3, 0) for m, n in SHAPES]
)
_USUAL_GAPS = 0.01
_PROLONGING = math.log(0.8)


def document_beads(
    langs: tuple[str, str],
    documents: Sequence[tuple[Document, Document]],
    known: KnownWords | None,
    encode: Encode | None,
) -> list[list[Bead]]:
    """For each pair of documents. A bead's ranges are places in their lists of sentences."""
    sides = [[sentence for pair in documents for sentence in pair[side].sentences] for side in (0, 1)]
    ours, theirs = (tuple(sentence.text.written for sentence in side) for side in sides)
    word_pairs = known(langs, {langs[0]: _words(ours), langs[1]: _words(theirs)}) if known else ()
    crossing = [mark * place for place in _PLACES for mark in _MARKS.values()]
    cues: list[Cue] = [Lengths(ours, theirs), Boundaries(_endings(sides[0]), _endings(sides[1]), crossing)]
    if encode:
        cues.append(Meanings((encode(ours), encode(theirs)), (ours, theirs)))
    stops = (accumulate([len(pair[side].sentences) for pair in documents], initial=0) for side in (0, 1))
    spans = [(range(*a), range(*b)) for a, b in zip(*map(pairwise, stops), strict=True)]
    words = Words(Stems(ours), Stems(theirs), word_pairs)
    seconds = [np.array([sentence.time for sentence in side]) for side in sides]
    if any(np.isnan(side).all() for side in seconds):
        found = doubting_lists(_find_beads(words, cues, spans), sides, [words, *cues])
    else:
        times = Times(seconds[0], seconds[1], spans)
        found = [list(map(times.noted, beads)) for beads in _find_beads(words, [*cues, times], spans)]
    return [
        [
            bead._replace(source=_moved(bead.source, source), target=_moved(bead.target, target))
            for bead in beads
        ]
        for beads, (source, target) in zip(found, spans, strict=True)
    ]


def _words(texts: Iterable[str]) -> set[str]:
    return {token for text in texts for token in tokens_of(text)}


def _endings(sentences: Iterable[DocumentSentence]) -> list[int]:
    numbers = {mark: number for number, marks in enumerate(_MARKS) for mark in marks}
    classes = []
    for sentence in sentences:
        last = unicodedata.normalize("NFKC", sentence.text.written[-8:]).rstrip(_CLOSERS)[-1:]
        mark = numbers.get(last, len(_MARKS) - 1)
        classes.append((2 if sentence.is_heading else sentence.ends_paragraph) * len(_MARKS) + mark)
    return classes


def _moved(sentences: range, document: range) -> range:
    return range(sentences.start - document.start, sentences.stop - document.start)


def _find_beads(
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
                searched = band(anchors(words.directions[0], source, target), source, target)
                found.append(list(best_beads(costs, source, searched, advance)))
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
