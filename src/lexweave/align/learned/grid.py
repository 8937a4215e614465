"""Sentence pairs of like size, stacked and padded so that one array operation serves them all."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lexweave.align.learned.arrays import Array
from lexweave.align.learned.word_columns import WordColumns

# Large grids leave less work to the interpreter, but a small text still needs enough to share among threads.
_CELLS_A_GRID = 80_000, 240_000
_GRIDS = 24
_FAR = 8


class Stack:
    """One language's sentences in a grid."""

    def __init__(self, words: WordColumns, sentences: Array) -> None:
        self.words = words
        self.lengths = words.lengths[sentences]
        self.columns = np.arange(self.lengths.max())
        starts = words.starts[sentences, None]
        self.rows = np.where(self.columns < self.lengths[:, None], starts + self.columns, -1)
        """[sentence, index]: the word's row in `words`."""
        self.kernels: dict[str, Array] = {}
        """Kept from round to round for `context_features`."""

    def pointing(self, column: Array) -> Array:
        """[sentence, word, other]: whether `column` leads from the word to the other."""
        targets = column[self.rows]
        indices = np.where(targets < 0, -1, targets - self.rows[:, :1]).astype(np.int16)
        matrix: Array = indices[:, :, None] == self.columns.astype(np.int16)
        return matrix

    def sharing(self, column: Array) -> Array:
        """[sentence, word, other]: whether two different words have the same value."""
        values = column[self.rows].astype(np.int32)
        matrix: Array = values[:, :, None] == values[:, None, :]
        matrix[:, self.columns, self.columns] = False
        return matrix

    @cached_property
    def offsets(self) -> Array:
        """[sentence, word, other]: how many content words the word stands after the other, up to `_FAR`."""
        rank = self.words.rank[self.rows].astype(np.int16)
        offsets: Array = (rank[:, :, None] - rank[:, None, :]).clip(-_FAR, _FAR).astype(np.int8)
        return offsets

    @cached_property
    def above(self) -> Array:
        """[sentence, word, other]: whether the other is the word's head, or its head's, and so on."""
        matrix = np.zeros((*self.rows.shape, len(self.columns)), bool)
        sentence, word = np.nonzero(self.rows >= 0)
        heads = self.rows[sentence, word]
        for _ in self.columns:
            heads = self.words.head[heads]
            found = heads >= 0
            sentence, word, heads = sentence[found], word[found], heads[found]
            if not len(heads):
                break
            matrix[sentence, word, self.words.index[heads]] = True
        return matrix

    @cached_property
    def steps(self) -> Array:
        """[sentence, word, other]: the length of the path between them, up to `_FAR`."""
        path = (self.above | np.eye(len(self.columns), dtype=bool)).astype(np.float32)
        depth = path.sum(axis=2)
        steps = depth[:, :, None] + depth[:, None, :] - 2 * (path @ path.transpose(0, 2, 1))
        clipped: Array = np.minimum(steps, _FAR).astype(np.uint8)
        return clipped


@dataclass(frozen=True)
class Cells:
    """Some pairs of words in a grid."""

    source: Stack
    target: Stack
    pair: Array
    i: Array
    j: Array

    @classmethod
    def where(cls, source: Stack, target: Stack, wanted: Array) -> "Cells":
        return cls(source, target, *(axis.astype(np.int32) for axis in np.nonzero(wanted)))

    def __len__(self) -> int:
        return len(self.pair)

    def __getitem__(self, kept: Array) -> "Cells":
        return Cells(self.source, self.target, self.pair[kept], self.i[kept], self.j[kept])

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.source.rows), len(self.source.columns), len(self.target.columns)

    @cached_property
    def s(self) -> Array:
        """Each cell's source word, as a row of its `WordColumns`."""
        return self.source.rows.take(self.in_source)

    @cached_property
    def t(self) -> Array:
        return self.target.rows.take(self.in_target)

    @cached_property
    def in_source(self) -> Array:
        """Each cell's place in a flattened [sentence, source word] array."""
        return self.pair.astype(np.intp) * self.shape[1] + self.i

    @cached_property
    def in_target(self) -> Array:
        return self.pair.astype(np.intp) * self.shape[2] + self.j

    @cached_property
    def in_grid(self) -> Array:
        places: Array = self.in_source * self.shape[2] + self.j
        return places

    def turned(self) -> "Cells":
        """The same cells in the same order, seen from the other language."""
        return Cells(self.target, self.source, self.pair, self.j, self.i)

    def spread(self, values: Array) -> Array:
        """[pair, source word, target word]: the cells' values, and 0 elsewhere."""
        grid = np.zeros(self.shape, np.float32)
        grid.ravel()[self.in_grid] = values
        return grid

    def pick(self, grid: Array) -> Array:
        return grid.take(self.in_grid)

    def row_sum(self, values: Array) -> Array:
        """For each cell, the sum over the cells of its source word."""
        return np.bincount(self.in_source, values).take(self.in_source)

    def row_best(self, values: Array) -> Array:
        """For each cell, the greatest value among the cells of its source word; at least 0."""
        best = np.zeros(self.source.rows.size, values.dtype)
        np.maximum.at(best, self.in_source, values)
        return best.take(self.in_source)

    def row_rival(self, values: Array) -> Array:
        """As `row_best`, but among the *other* cells."""
        best = self.row_best(values)
        leads = values == best
        alone = leads & (self.row_sum(leads) == 1)
        return np.where(alone, self.row_best(np.where(leads, 0, values)), best)


def grids(source: WordColumns, target: WordColumns) -> Iterator[tuple[Array, Stack, Stack]]:
    """Every sentence pair, in groups: their numbers, and their two stacks."""
    order = np.lexsort(
        (np.minimum(source.lengths, target.lengths), np.maximum(source.lengths, target.lengths))
    )
    widths = np.maximum(source.lengths, target.lengths)[order].tolist()
    size, start = np.clip(sum(width**2 for width in widths) // _GRIDS, *_CELLS_A_GRID), 0
    for stop in range(1, len(order) + 1):
        if stop == len(order) or (stop + 1 - start) * widths[stop] ** 2 > size:
            pairs = order[start:stop]
            yield pairs, Stack(source, pairs), Stack(target, pairs)
            start = stop
