"""Lexical anchors: the links on which a word-based model of the text agrees in both directions."""

from collections.abc import Sequence, Set
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexweave.align.model import Cell, TreePair
from lexweave.lang.skeleton import skeleton
from lexweave.model.labels import TAGS
from lexweave.model.trees import Sentence, Word

_ROUNDS = 5
_STEM_LETTERS = 5
_DIAGONAL_PULL = 3.0
_SAME_TAG = 3.0
_OTHER_CLASS = 0.1
_FAVOURED = 30.0
_UNLINKED = 0.003
_SMOOTHING = 0.3
_TAGS = {tag: number for number, tag in enumerate(sorted(TAGS))}


class Anchor(NamedTuple):
    probability: float
    """The geometric mean of the two directions."""
    support: float
    """How often the two stems are expected to be linked in the rest of the text."""


def stem(word: Word) -> str:
    """Without lemmas, or with a parser's, inflected forms meet only by their beginnings."""
    key = word.key
    return key if len(key) <= _STEM_LETTERS or not skeleton(key).isalpha() else key[:_STEM_LETTERS]


def find_anchors(pairs: Sequence[TreePair], favoured: Sequence[Set[Cell]]) -> list[dict[Cell, Anchor]]:
    """IBM Model 1 over stems, with a prior for like positions and tags, and for the `favoured` cells."""
    sources, targets = _Side([pair[0] for pair in pairs]), _Side([pair[1] for pair in pairs])
    rows, columns, prior = _cells(sources, targets, favoured)
    ours, theirs = sources.stems[rows], targets.stems[columns]
    entries = np.unique(ours.astype(np.int64) * len(targets.stems) + theirs, return_inverse=True)[1]
    forward = backward = np.ones(len(entries))
    for _ in range(_ROUNDS):
        agreed = np.sqrt(_shares(prior * forward, columns) * _shares(prior * backward, rows))
        expected = np.bincount(entries, agreed)[entries]
        forward = expected / (np.bincount(ours, agreed)[ours] + _SMOOTHING)
        backward = expected / (np.bincount(theirs, agreed)[theirs] + _SMOOTHING)

    found: list[dict[Cell, Anchor]] = [{} for _ in pairs]
    best = np.intersect1d(_best(agreed, rows), _best(agreed, columns))
    places = np.searchsorted(sources.starts, rows[best], side="right") - 1
    i, j = rows[best] - sources.starts[places], columns[best] - targets.starts[places]
    table = (places, i, j, agreed[best], expected[best] - agreed[best])
    for place, row, column, *anchor in zip(*(values.tolist() for values in table), strict=True):
        found[place][row, column] = Anchor(*anchor)
    return found


class _Side:
    """The words of one language, end to end."""

    def __init__(self, sentences: Sequence[Sentence]) -> None:
        words = [word for sentence in sentences for word in sentence.words]
        numbers: dict[str, int] = {}
        self.stems = np.array(
            [numbers.setdefault(stem(word), len(numbers)) for word in words], dtype=np.int32
        )
        self.tags = np.array([_TAGS.get(word.upos, -1) for word in words], dtype=np.int8)
        self.content = np.array([word.is_content for word in words], dtype=bool)
        self.places = np.array([(i + 0.5) / len(s) for s in sentences for i in range(len(s))])
        self.lengths = np.array([len(sentence) for sentence in sentences], dtype=np.int64)
        self.starts = np.cumsum(self.lengths) - self.lengths


def _cells(
    sources: _Side, targets: _Side, favoured: Sequence[Set[Cell]]
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    """Every two words of a sentence pair, with their prior."""
    sizes = sources.lengths * targets.lengths
    starts = np.cumsum(sizes) - sizes
    pair_of = np.repeat(np.arange(len(sizes)), sizes)
    i, j = np.divmod(np.arange(sizes.sum()) - starts[pair_of], targets.lengths[pair_of])
    rows, columns = (
        (sources.starts[pair_of] + i).astype(np.int32),
        (targets.starts[pair_of] + j).astype(np.int32),
    )
    prior = np.exp(-_DIAGONAL_PULL * np.abs(sources.places[rows] - targets.places[columns]))
    prior[sources.tags[rows] == targets.tags[columns]] *= _SAME_TAG
    prior[sources.content[rows] != targets.content[columns]] *= _OTHER_CLASS
    for start, width, cells in zip(starts, targets.lengths, favoured, strict=True):
        prior[[start + row * width + column for row, column in cells]] *= _FAVOURED
    return rows, columns, prior


def _shares(weights: NDArray[np.float64], words: NDArray[np.int32]) -> NDArray[np.float64]:
    shares: NDArray[np.float64] = weights / (np.bincount(words, weights)[words] + _UNLINKED)
    return shares


def _best(values: NDArray[np.float64], words: NDArray[np.int32]) -> NDArray[np.int64]:
    """The first cell that has each word's highest value."""
    highest = np.zeros(words.max(initial=0) + 1)
    np.maximum.at(highest, words, values)
    cells = np.flatnonzero(values == highest[words])
    return cells[np.unique(words[cells], return_index=True)[1]]
