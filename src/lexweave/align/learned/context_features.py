"""What the previous round made of the words around a pair: its rivals, its family, its neighbours.

A *kernel* is a [sentence, word, other] array that says how much each other word matters to a word, such as
1 for its head. With P the previous probabilities, `ours @ P @ theirs.T` gives every cell the link mass
between the two words' surroundings.
"""

import numpy as np

from lexweave.align.learned.arrays import Array
from lexweave.align.learned.grid import Cells, Stack
from lexweave.align.learned.quantising import Features, sided

_CLOSENESS = np.array([0, 1, 0.5, 0.25, *[0] * 5], np.float32)
_REACH = 8
_BOTH = (
    "head",
    "children",
    "markers",
    "siblings",
    "below",
    "previous",
    "next",
    "near",
    "kin",
    "stretch",
    "above",
)
_SHARES = ("children", "below", "near", "kin", "stretch", "above")
_CROSSED = (
    ("head", "self"),
    ("children", "self"),
    ("siblings", "self"),
    ("previous", "self"),
    ("next", "self"),
    ("grandparent", "head"),
    ("head", "children"),
    ("head", "siblings"),
    ("children", "siblings"),
    ("children", "below"),
    ("previous", "next"),
)
_DISTANCES = (
    ("kin", "steps"),
    ("near", "gap"),
    ("head", "steps"),
    ("previous", "offset"),
    ("next", "offset"),
)


def _kernels(stack: Stack) -> dict[str, Array]:
    words = stack.words
    head = stack.pointing(words.head)
    children, content = head.transpose(0, 2, 1), words.content[stack.rows][:, None, :]
    rank = words.rank[stack.rows].astype(np.int16)
    offset = np.clip(rank[:, :, None] - rank[:, None, :], -_REACH, _REACH)
    other = ~np.eye(len(stack.columns), dtype=bool)
    gap = abs(offset)
    kernels = {
        "head": head,
        "grandparent": stack.pointing(words.head[words.head]),
        "children": children & content,
        "markers": children & ~content,
        "siblings": stack.sharing(words.head),
        "above": stack.above,
        "below": stack.above.transpose(0, 2, 1),
        "previous": stack.pointing(words.previous),
        "next": stack.pointing(words.next),
        "stretch": stack.sharing(words.stretch),
        "near": _CLOSENESS.take(np.maximum(gap, 1)) * other,
        "kin": _CLOSENESS.take(stack.steps),
        "steps": stack.steps,
        "gap": gap,
        "offset": offset,
        "order": np.sign(stack.columns[:, None] - stack.columns)[None],
    }
    return {name: kernel.astype(np.float32, order="C", copy=False) for name, kernel in kernels.items()}


class _View:
    """The previous round as one language sees it."""

    def __init__(self, cells: Cells, grid: Array) -> None:
        self.cells, self.kernels = cells, _kernels(cells.source)
        self._reached = {"self": grid}
        self._linked = grid.sum(axis=2, keepdims=True)

    def reached(self, kernel: str) -> Array:
        """[pair, our word, their word]: the links from our word's surroundings to their word."""
        if kernel not in self._reached:
            self._reached[kernel] = self.kernels[kernel] @ self._reached["self"]
        return self._reached[kernel]

    def total(self, kernel: str) -> Array:
        """For each cell, all the links of our word's surroundings."""
        totals: Array = (self.kernels[kernel] @ self._linked).take(self.cells.in_source)
        return totals

    def mass(self, ours: str, other: "_View", theirs: str) -> Array:
        grid = self.reached(ours)
        return self.cells.pick(grid if theirs == "self" else grid @ other.kernels[theirs].transpose(0, 2, 1))


def context_features(cells: Cells, probabilities: Array) -> Features:
    grid = cells.spread(probabilities)
    source, target = _View(cells, grid), _View(cells.turned(), np.ascontiguousarray(grid.transpose(0, 2, 1)))
    shared = {name: source.mass(name, target, name) for name in _BOTH}
    everything = grid.sum(axis=(1, 2))[cells.pair]
    shared["order"] = source.mass("order", target, "order") / (everything + 1)
    shared["matched"] = matched = _matched(cells, probabilities)
    return shared | sided(
        _one_side(source, target, shared, probabilities, matched),
        _one_side(target, source, shared, probabilities, matched),
    )


def _one_side(ours: _View, theirs: _View, shared: Features, probabilities: Array, matched: Array) -> Features:
    cells = ours.cells
    rest = cells.row_sum(probabilities) - probabilities
    features = {
        "rival": cells.row_rival(probabilities),
        "rest": rest,
        "share": probabilities / (probabilities + rest + 1e-3),
        "matched_rival": cells.row_rival(matched),
        "head_linked": ours.total("head"),
    }
    for name in _SHARES:
        features[f"{name}_share"] = (shared[name] + 0.05) / (ours.total(name) + 0.2)
    for near, far in _CROSSED:
        features[f"{near}_to_{far}"] = ours.mass(near, theirs, far)
    for near, measure in _DISTANCES:
        features[f"{near}_{measure}"] = ours.mass(near, theirs, measure) / (ours.total(near) + 0.01)
    features["kin_behind"] = cells.row_best(shared["kin"]) - shared["kin"]
    features["near_behind"] = cells.row_best(shared["near"]) - shared["near"]
    return features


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
