"""Finds the beads of two languages' documents, from all that their sentences show."""

import unicodedata
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

from lexweave.reading.documents.beads.boundaries import Boundaries
from lexweave.reading.documents.beads.lengths import Lengths
from lexweave.reading.documents.beads.meanings import Meanings
from lexweave.reading.documents.beads.model import Bead, Cue
from lexweave.reading.documents.beads.passes import find_beads
from lexweave.reading.documents.beads.stems import Stems, tokens_of
from lexweave.reading.documents.beads.words import Words
from lexweave.reading.documents.model import Encode, KnownWords
from lexweave.reading.documents.sentences import Document, DocumentSentence

# A sentence's last mark, and its place, each with how readily a bead runs on past it.
_MARKS = {".。।۔": 1, "?؟": 1, "!": 1, ":": 2, ";,؛،、": 3, "": 1}
_IN_PARAGRAPH, _ENDS_PARAGRAPH, _ENDS_HEADING = 1.5, 0.2, 0.1
_PLACES = [_IN_PARAGRAPH, _ENDS_PARAGRAPH, _ENDS_HEADING]
_CLOSERS = " \xa0\"'’‘”“»«)]」』"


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
    found = find_beads(Words(Stems(ours), Stems(theirs), word_pairs), cues, spans)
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
