"""What the previous round made of the words around a pair: its rivals, its relatives, its neighbours.

A *kernel* says how much each other word of the sentence matters to a word, such as 1 for its head. With P the
previous probabilities, `ours @ P @ theirs.T` gives every cell the *mass* of links between the two words'
surroundings. A feature's name says how it is computed, so only those that a model asks for cost time:

    near                  the mass between the two words' `near`
    source.head_to_left   between the source word's `head` and the target word's `left`
    source.kin_gap        the mean `gap` from the target word to the translations of the source word's `kin`
    source.head_linked    all the links of the source word's `head`
    source.kin_share      the share of those of its `kin` that reach the target word's `kin`
    source.X_behind       how far X lies below its best for the source word
"""

from collections.abc import Callable, Iterable
from functools import cached_property

import numpy as np

from lexweave.align.learned.arrays import Array
from lexweave.align.learned.forest import DamagedModelError
from lexweave.align.learned.grid import Cells, Stack
from lexweave.align.learned.quantising import Features
from lexweave.align.learned.word_columns import WordColumns

# A kernel of one word needs no product of matrices.
_POINTERS: dict[str, Callable[[WordColumns, Array], Array]] = {
    "self": lambda words, rows: rows,
    "head": lambda words, rows: words.head[rows],
    "grandparent": lambda words, rows: words.head[words.head[rows]],
    "previous": lambda words, rows: words.previous[rows],
    "next": lambda words, rows: words.next[rows],
    "left": lambda words, rows: words.left[rows],
    "right": lambda words, rows: words.right[rows],
}


def _dependents(stack: Stack, wanted: Array) -> Array:
    return stack.pointing(np.where(wanted, stack.words.head, -1)).transpose(0, 2, 1)


def _closeness(distances: Array) -> Array:
    """In quarters: 1 at one step, and half as much at each of two more."""
    quarters = (distances < 4).view(np.uint8) + (distances < 3) + 2 * (distances < 2).view(np.uint8)
    closeness: Array = quarters * ~np.eye(distances.shape[1], dtype=bool)
    return closeness


# Each is [sentence, word, other], in bytes.
_MATRICES: dict[str, Callable[[Stack], Array]] = {
    "children": lambda stack: _dependents(stack, stack.words.content),
    "markers": lambda stack: _dependents(stack, ~stack.words.content),
    "siblings": lambda stack: stack.sharing(stack.words.head),
    "above": lambda stack: stack.above,
    "below": lambda stack: stack.above.transpose(0, 2, 1),
    "stretch": lambda stack: stack.sharing(stack.words.stretch),
    "near": lambda stack: _closeness(abs(stack.offsets)),
    "kin": lambda stack: _closeness(stack.steps),
    "steps": lambda stack: stack.steps,
    "gap": lambda stack: abs(stack.offsets),
    "offset": lambda stack: stack.offsets,
    "order": lambda stack: np.sign(stack.columns[:, None] - stack.columns).astype(np.int8)[None],
}
_IN_QUARTERS = ("near", "kin")


class _View:
    """The previous round as one language sees it."""

    def __init__(self, cells: Cells, probabilities: Array) -> None:
        self.cells, self._probabilities = cells, probabilities
        self._kernels: dict[str, Array] = {}
        self._reached: dict[str, Array] = {}
        self._pointers: dict[str, tuple[Array, Array]] = {}
        self._totals: dict[str, Array] = {}

    @cached_property
    def grid(self) -> Array:
        return self.cells.spread(self._probabilities)

    @cached_property
    def _linked(self) -> Array:
        linked = np.bincount(self.cells.in_source, self._probabilities, self.cells.source.rows.size)
        return linked.astype(np.float32).reshape(*self.cells.shape[:2], 1)

    def kernel(self, name: str) -> Array:
        if name not in self._kernels:
            stack = self.cells.source
            if name not in stack.kernels:
                stack.kernels[name] = np.ascontiguousarray(_MATRICES[name](stack))
            self._kernels[name] = stack.kernels[name].astype(np.float32)
            if name in _IN_QUARTERS:
                self._kernels[name] /= 4
        return self._kernels[name]

    def pointer(self, name: str) -> tuple[Array, Array]:
        """For each cell, how many words further on the other word stands, and whether there is one."""
        if name not in self._pointers:
            rows = _POINTERS[name](self.cells.source.words, self.cells.s)
            self._pointers[name] = (rows - self.cells.s) * (rows >= 0), rows >= 0
        return self._pointers[name]

    def reached(self, kernel: str) -> Array:
        """[pair, our word, their word]: the links from our word's surroundings to their word."""
        if kernel not in self._reached:
            self._reached[kernel] = self.kernel(kernel) @ self.grid
        return self._reached[kernel]

    def total(self, kernel: str) -> Array:
        """For each cell, all the links of our word's surroundings."""
        if kernel in _POINTERS:
            step, present = self.pointer(kernel)
            self._totals[kernel] = self._linked.take(self.cells.in_source + step) * present
        elif kernel not in self._totals:
            self._totals[kernel] = (self.kernel(kernel) @ self._linked).take(self.cells.in_source)
        return self._totals[kernel]

    def mass(self, ours: str, other: "_View", theirs: str) -> Array:
        cells = self.cells
        if theirs not in _POINTERS:
            if ours in _POINTERS:
                return other.mass(theirs, self, ours)
            return cells.pick(self.reached(ours) @ other.kernel(theirs).transpose(0, 2, 1))
        step, present = other.pointer(theirs)
        if ours in _POINTERS:
            down, found = self.pointer(ours)
            grid, step, present = self.grid, step + down * cells.shape[2], present & found
        else:
            grid = self.reached(ours)
        mass: Array = grid.take(cells.in_grid + step) * present
        return mass


class _Context:
    def __init__(self, cells: Cells, probabilities: Array) -> None:
        self._probabilities = probabilities
        self._source, self._target = _View(cells, probabilities), _View(cells.turned(), probabilities)
        self._values: Features = {}

    def __getitem__(self, name: str) -> Array:
        if name not in self._values:
            side, _, rest = name.rpartition(".")
            self._values[name] = self._sided(side, rest) if side else self._shared(name)
        return self._values[name]

    def _shared(self, name: str) -> Array:
        source = self._source
        if name == "matched":
            return _matched(source.cells, self._probabilities)
        mass = source.mass(name, self._target, name)
        return mass / (source.grid.sum(axis=(1, 2))[source.cells.pair] + 1) if name == "order" else mass

    def _sided(self, side: str, name: str) -> Array:
        ours, theirs = (self._source, self._target)[:: 1 if side == "source" else -1]
        cells, probabilities = ours.cells, self._probabilities
        value: Array
        match name.split("_"):
            case ["rival"]:
                value = cells.row_rival(probabilities)
            case ["matched", "rival"]:
                value = cells.row_rival(self["matched"])
            case ["rest"]:
                value = cells.row_sum(probabilities) - probabilities
            case ["share"]:
                value = probabilities / (probabilities + self[f"{side}.rest"] + 1e-3)
            case [*inner, "behind"]:
                own = self[inner[0] if len(inner) == 1 else f"{side}.{'_'.join(inner)}"]
                value = cells.row_best(own) - own
            case [kernel, "linked"]:
                value = ours.total(kernel)
            case [kernel, "share"]:
                value = (self[kernel] + 0.05) / (ours.total(kernel) + 0.2)
            case [near, "to", far]:
                value = ours.mass(near, theirs, far)
            case [near, measure]:
                value = ours.mass(near, theirs, measure) / (ours.total(near) + 0.01)
            case _:
                raise KeyError(name)
        return value


def context_features(cells: Cells, probabilities: Array, names: Iterable[str]) -> Features:
    context = _Context(cells, probabilities)
    try:
        return {name: context[name] for name in names}
    except KeyError as error:
        raise DamagedModelError from error


def _matched(cells: Cells, probabilities: Array) -> Array:
    """The probabilities if no word had two links, by belief propagation."""
    odds = probabilities / (1.02 - probabilities)
    turned, free = cells.turned(), np.ones(len(cells))
    for _ in range(4):
        offers = odds * free
        taken = 1 / (0.3 + cells.row_sum(offers) - offers)
        bids = odds * taken
        free = 1 / (0.3 + turned.row_sum(bids) - bids)
    matched: Array = 1 - 1 / (1 + odds * taken * free)
    return matched
