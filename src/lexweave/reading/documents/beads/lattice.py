"""Weighs every way to divide two texts into beads, inside a band, and keeps the surest beads.

A cell (i, j) is the place after i source and j target sentences. A path reaches it by a bead, or by leaving
a source or a target sentence out. A gap costs much to open and little to prolong, so that a chapter may be
missing.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lexweave.progress import Advance
from lexweave.reading.documents.beads.band import Band
from lexweave.reading.documents.beads.model import LONGEST, SHAPES, SOURCE_SIZES, TARGET_SIZES, Array, Bead

_TILE_ROWS, _TILE_COLUMNS = 32, 256
_WINDOW_CELLS = 300_000
_OVERLAP = 4 * _TILE_ROWS
"""The rows at the end of a window that are decided by the next, which sees what follows them."""
_CLEARLY_BETTER = 150
"""A log weight that the sentences of the overlap have, if they can be told apart."""
_NEGLIGIBLE = 0.003
_IMPOSSIBLE = -1e30
# The states of a cell, in the order in which they feed one another.
_SOURCE_GAP, _NOT_TARGET_GAP, _TARGET_GAP, _ANY = range(4)

Cell = tuple[int, int]
Node = tuple[int, int, int]


class Costs(NamedTuple):
    scores: Callable[[Array, Array], Array]
    """As `Cue.scores`."""
    shapes: Array
    """The log probability of each shape. The next two are those of opening and prolonging a gap."""
    opening: float
    prolonging: float


def best_beads(costs: Costs, source: range, band: Band, advance: Advance) -> Iterator[Bead]:
    """In order. A window at a time is held in memory."""
    first, last, expected = band
    start, end = (source.start, int(first[0])), (source.stop, int(last[-1]))
    while start != end:
        window = _Window(costs, start)
        for top in range(start[0], source.stop + 1, _TILE_ROWS):
            rows = np.arange(top, min(top + _TILE_ROWS, source.stop + 1))
            left = max(first[top - source.start], start[1])
            window.extend(rows, np.arange(left, max(last[rows[-1] - source.start], left) + 1))
            if window.cells > _WINDOW_CELLS and top - start[0] > 4 * _OVERLAP:
                break
        is_last = rows[-1] == source.stop
        column = end[1] if is_last else window.likely_end(int(expected[rows[-1] - source.start]))
        for bead in _surest_path(window.steps(column), start):
            if not is_last and bead.source.stop > rows[-1] - _OVERLAP:
                break
            yield bead._replace(evidence=window.evidence(bead))
            advance(len(bead.source))
            start = bead.source.stop, bead.target.stop


class _Tile(NamedTuple):
    top: int
    left: int
    scores: Array
    forward: Array
    """[state, row, column]: the log weight of all paths to a cell. A rim of `LONGEST` cells comes first."""


class _Window:
    def __init__(self, costs: Costs, start: Cell) -> None:
        self._costs, self._start = costs, start
        self._tiles: list[_Tile] = []
        self.cells = 0

    def extend(self, rows: Array, columns: Array) -> None:
        parts = np.array_split(columns, len(columns) // _TILE_COLUMNS + 1)
        scores = np.concatenate([self._costs.scores(rows, part) for part in parts], axis=2)
        scores += self._costs.shapes[:, None, None]
        forward = np.full((4, LONGEST + len(rows), LONGEST + len(columns)), _IMPOSSIBLE)
        if self._tiles:
            above = self._tiles[-1].forward[:, -LONGEST:, columns[0] - self._tiles[-1].left :]
            forward[:, :LONGEST, : above.shape[2]] = above
        *_, opening, prolonging = self._costs
        width = forward.shape[2]
        origins = (
            (LONGEST - SOURCE_SIZES[:, None]) * width + LONGEST - TARGET_SIZES[:, None] + columns - columns[0]
        )
        reached, run = forward[_ANY].ravel(), prolonging * np.arange(len(columns))
        source_gap, not_target_gap, target_gap, any_state = forward[:, :, LONGEST:]
        for n, row in enumerate(range(LONGEST, LONGEST + len(rows))):
            beads = reached[n * width :].take(origins) + scores[:, n]
            best = beads.max(axis=0)
            paired = best + np.log(np.exp(np.maximum(beads - best, -50)).sum(axis=0))
            if not n and not self._tiles:
                paired[0] = 0
            np.logaddexp(any_state[row - 1] + opening, source_gap[row - 1] + prolonging, out=source_gap[row])
            np.logaddexp(paired, source_gap[row], out=not_target_gap[row])
            target_gap[row, 1:] = (np.logaddexp.accumulate(not_target_gap[row] - run) + run + opening)[:-1]
            np.logaddexp(not_target_gap[row], target_gap[row], out=any_state[row])
        self._tiles.append(_Tile(int(rows[0]), int(columns[0]), scores, forward))
        self.cells += len(rows) * len(columns)

    def likely_end(self, expected: int) -> int:
        """The column in which to leave the last row. Text that repeats itself favours none clearly."""
        tile = self._tiles[-1]
        ends = tile.forward[_ANY, -1, LONGEST:]
        ends = ends - self._costs.prolonging * np.arange(len(ends))
        if 0 <= expected - tile.left < len(ends):
            ends[expected - tile.left] += _CLEARLY_BETTER
        return tile.left + int(np.argmax(ends))

    def steps(self, column: int) -> dict[tuple[Cell, Cell], float]:
        """The probability of each likely step, on paths that end at the last row's `column`.

        Probability flows back from the end, and is shared among the ways into each node by their weights.
        """
        tile = self._tiles[-1]
        bottom = tile.top + tile.scores.shape[1] - 1
        waiting: dict[Node, float] = {(bottom, column, _ANY): 1.0}
        queue = [(-bottom, -column, -_ANY)]
        steps: dict[tuple[Cell, Cell], float] = defaultdict(float)
        while queue:
            i, j, state = (-part for part in heapq.heappop(queue))
            mass = waiting.pop((i, j, state))
            if (i, j) == self._start:
                continue
            ways = self._ways_into(i, j, state)
            best = max(weight for weight, _ in ways)
            least = best + min(math.log(_NEGLIGIBLE / mass), 0)
            shares = [(math.exp(weight - best), node) for weight, node in ways if weight >= least]
            scale = mass / sum(share for share, _ in shares)
            for share, node in shares:
                if node not in waiting:
                    heapq.heappush(queue, (-node[0], -node[1], -node[2]))
                waiting[node] = waiting.get(node, 0) + share * scale
                if node[:2] != (i, j):
                    steps[node[:2], (i, j)] += share * scale
        return steps

    def evidence(self, bead: Bead) -> float:
        if not bead.source or not bead.target:
            return 0
        top, left, scores, _ = self._tile_of(bead.source.stop)
        shape = SHAPES.index((len(bead.source), len(bead.target)))
        return float(
            scores[shape, bead.source.stop - top, bead.target.stop - left] - self._costs.shapes[shape]
        )

    def _tile_of(self, row: int) -> _Tile:
        return self._tiles[(row - self._start[0]) // _TILE_ROWS]

    def _ways_into(self, i: int, j: int, state: int) -> list[tuple[float, Node]]:
        top, left, scores, forward = self._tile_of(i)
        row, column = i - top + LONGEST, j - left + LONGEST
        *_, opening, prolonging = self._costs
        if state == _SOURCE_GAP:
            above = forward[:, row - 1, column].tolist()
            return [(above[_ANY] + opening, (i - 1, j, _ANY)), (above[state] + prolonging, (i - 1, j, state))]
        if state == _TARGET_GAP:
            before = forward[:, row, column - 1].tolist()
            opened = before[_NOT_TARGET_GAP] + opening, (i, j - 1, _NOT_TARGET_GAP)
            return [opened, (before[state] + prolonging, (i, j - 1, state))]
        beads = forward[_ANY, row - SOURCE_SIZES, column - TARGET_SIZES] + scores[:, i - top, j - left]
        ways = [(weight, (i - m, j - n, _ANY)) for weight, (m, n) in zip(beads.tolist(), SHAPES, strict=True)]
        gaps = (_SOURCE_GAP, _TARGET_GAP) if state == _ANY else (_SOURCE_GAP,)
        return ways + [(forward.item(gap, row, column), (i, j, gap)) for gap in gaps]


def _surest_path(steps: dict[tuple[Cell, Cell], float], start: Cell) -> Sequence[Bead]:
    """The path on which the most sentences are expected to be in their right bead."""
    beads = [Bead(range(i, k), range(j, n), probability) for ((i, j), (k, n)), probability in steps.items()]
    # A sentence is left out all the same, wherever the path stands in the other text. Empty ranges are equal.
    totals: dict[tuple[range, range], float] = defaultdict(float)
    for bead in beads:
        totals[bead.source, bead.target] += bead.probability
    best: dict[Cell, tuple[float, Bead | None]] = {start: (0, None)}
    for source, target, *_ in reversed(beads):
        probability = min(totals[source, target], 1)
        value = best[source.start, target.start][0] + probability * (len(source) + len(target))
        if value > best.get((source.stop, target.stop), (-1,))[0]:
            best[source.stop, target.stop] = value, Bead(source, target, probability)
    path, cell = [], max(best)
    while last := best[cell][1]:
        path.append(last)
        cell = last.source.start, last.target.start
    return path[::-1]
