"""Evaluates a LightGBM model on byte-valued features, without loading LightGBM.

A set of rows is a string of bits, one for each row. Each distinct test gives the set that passes it, and a
node hands its own set on to its children with one AND and one XOR. So a machine word moves 64 rows, one array
operation moves a whole level of all the trees, and nothing branches. Where `forest_kernel.c` was compiled, it
gives the same sums several times faster.
"""

import ctypes
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from lexweave.align.learned.arrays import Array
from lexweave.align.learned.quantising import Features, mirrored

_LEAF_BITS = 5
MAX_LEAVES = 1 << _LEAF_BITS
_BLOCK = 128
_ROWS_A_PASS = 3072
_TESTS_A_PASS = 96
_NEEDED = ("Tree", "num_leaves", "num_cat", "split_feature", "threshold", "decision_type", "left_child")
_NEEDED_TOO = ("right_child", "leaf_value", "cat_boundaries", "cat_threshold", "shrinkage")

_Tree = Mapping[str, str]


class DamagedModelError(Exception):
    """The text holds no trees, or they ask for a feature that nobody computes."""


def _load_kernel() -> Any:
    try:
        kernel = ctypes.CDLL(str(Path(__file__).with_name("forest_kernel.bin"))).sum_trees
    except OSError:
        return None
    kernel.argtypes, kernel.restype = [*[ctypes.c_void_p] * 9, ctypes.c_int64], None
    return kernel


KERNEL = _load_kernel()


class _Level(NamedTuple):
    """The splits at one depth. Their left children are numbered next, and then their right ones."""

    nodes: Array
    tests: Array


class Forest:
    def __init__(self, text: str) -> None:
        head, *trees = map(_fields, text.partition("\nend of trees")[0].split("\nTree="))
        self._values = np.zeros((len(trees), MAX_LEAVES), np.float32)
        for values, tree in zip(self._values, trees, strict=True):
            values[: int(tree["num_leaves"])] = tree["leaf_value"].split()
        self._tests = _Tests(trees, head["feature_names"].split())
        sizes = np.array([int(tree["num_leaves"]) - 1 for tree in trees])
        children = np.stack([_column(trees, "left_child"), _column(trees, "right_child")])
        self._levels, self._leaves = _layout(sizes, children, self._tests.of_split)
        self.names = self._tests.names
        """The features that the trees ask for."""
        self._for_kernel = _kernel_arguments(sizes, children, self._tests)

    def __call__(self, features: Mapping[str, Array]) -> Array:
        """The sum of the trees' values for each row."""
        if not features.keys() >= set(self.names):
            raise DamagedModelError
        count = len(next(iter(features.values())))
        table = np.zeros((len(self._tests.names), count + -count % _BLOCK), np.uint8)
        for row, name in zip(table, self._tests.names, strict=True):
            row[:count] = features[name]
        sums = np.zeros(table.shape[1], np.float32)
        if KERNEL:
            passed = np.empty((len(self._tests), _BLOCK // 8), np.uint8)
            arrays = *self._for_kernel, self._values, table, passed, sums
            KERNEL(*(array.ctypes.data for array in arrays), len(sums))
            return sums[:count]
        for start in range(0, count, _ROWS_A_PASS):
            rows = slice(start, start + _ROWS_A_PASS)
            leaves = _leaf_numbers(self._reach(self._tests.passed(table[:, rows].copy())))
            for values, numbers in zip(self._values, leaves, strict=True):
                sums[rows] += values.take(numbers, mode="clip")
        return sums[:count]

    def both_ways(self, features: Features) -> Array:
        """The mean of the two languages' points of view."""
        mean: Array = (self(features) + self(mirrored(features))) / 2
        return mean

    def _reach(self, passed: Array) -> Array:
        """[tree, leaf]: the rows that end there."""
        done = len(self._leaves)
        reach = np.empty((done + 2 * len(self._tests.of_split) + 1, passed.shape[1]), np.uint64)
        reach[:done], reach[-1] = np.iinfo(np.uint64).max, 0
        for nodes, tests in self._levels:
            left, right = reach[done : (done := done + 2 * len(nodes))].reshape(2, len(nodes), -1)
            arrived = reach.take(nodes, axis=0)
            np.bitwise_and(arrived, passed.take(tests, axis=0), out=left)
            np.bitwise_xor(arrived, left, out=right)
        return reach.take(self._leaves, axis=0)


class _Tests:
    """The distinct questions of all splits: is a feature at most so much, or one of some categories?"""

    def __init__(self, trees: Sequence[_Tree], names: Sequence[str]) -> None:
        used, features = np.unique(_column(trees, "split_feature"), return_inverse=True)
        self.names = [names[feature] for feature in used]
        of_category = _column(trees, "decision_type") & 1 == 1
        bounds = features << 8 | _column(trees, "threshold").clip(0, 255)
        self.bounds, bound_numbers = np.unique(bounds[~of_category], return_inverse=True)
        sets, categories = np.nonzero(_category_sets(trees))
        self.categories, members = np.unique(
            features[of_category][sets] << 8 | categories, return_inverse=True
        )
        # Each set is filled up with its first member, so that all have one size.
        starts = np.searchsorted(sets, np.arange(of_category.sum()))
        places = np.arange(len(sets)) - starts[sets]
        self.members = np.tile(members[starts], (places.max(initial=0) + 1, 1))
        self.members[places, sets] = members
        self.of_split = np.empty(len(features), np.intp)
        self.of_split[~of_category] = bound_numbers
        self.of_split[of_category] = len(self.bounds) + np.arange(len(starts))

    def __len__(self) -> int:
        return len(self.bounds) + len(self.categories) + len(self.members.T)

    def passed(self, table: Array) -> Array:
        """For each test, the rows that go left. `table` is [feature, row]."""
        having = _compared(table, self.categories, np.equal)
        among = np.bitwise_or.reduce(having.take(self.members, axis=0))
        return np.concatenate([_compared(table, self.bounds, np.less_equal), among])


def _kernel_arguments(sizes: Array, children: Array, tests: _Tests) -> list[Array]:
    """The first five of `sum_trees`."""
    arguments = (
        [len(tests.bounds), len(tests.categories), *tests.members.shape[::-1], len(sizes)],
        np.append(tests.bounds, tests.categories),
        tests.members,
        sizes,
        np.stack([tests.of_split, *children], axis=1),
    )
    return [np.ascontiguousarray(values, np.int64) for values in arguments]


def _compared(table: Array, tests: Array, relation: np.ufunc) -> Array:
    """A test holds a feature's number above a byte."""
    rows = np.empty((len(tests), table.shape[1] // 8), np.uint8)
    features, levels = tests >> 8, tests.astype(np.uint8)[:, None]
    for start in range(0, len(tests), _TESTS_A_PASS):
        some = slice(start, start + _TESTS_A_PASS)
        rows[some] = np.packbits(relation(table.take(features[some], axis=0), levels[some]), axis=1)
    return rows.view(np.uint64)


def _leaf_numbers(reach: Array) -> Array:
    """[tree, row], built from the highest bit down: the upper half of the leaves is those that have it."""
    numbers = np.zeros((len(reach), reach.shape[2] * 8), np.uint64)
    for bit in reversed(range(_LEAF_BITS)):
        lower, upper = reach[:, : 1 << bit], reach[:, 1 << bit :]
        numbers += numbers
        numbers |= np.unpackbits(np.bitwise_or.reduce(upper, axis=1).view(np.uint8), axis=1).view(np.uint64)
        reach = lower | upper
    return numbers.view(np.uint8)


def _layout(sizes: Array, children: Array, tests: Array) -> tuple[list[_Level], Array]:
    """Numbers the nodes breadth first. Gives the levels, and [tree, leaf]: its node, or -1."""
    firsts = np.cumsum(sizes) - sizes
    if not children.shape[1] == len(tests) == sizes.sum():
        raise ValueError("the trees' lists differ in length")
    levels, leaves = [], np.full((len(sizes), MAX_LEAVES), -1)
    # As LightGBM counts within a tree: splits from 0 up, and leaves from -1 down.
    owners, names, done = np.arange(len(sizes)), np.where(sizes > 0, 0, -1), 0
    for _ in range(MAX_LEAVES):
        nodes, inner = np.arange(done, done := done + len(names)), names >= 0
        leaves[owners[~inner], ~names[~inner]] = nodes[~inner]
        if inner.any():
            splits = firsts[owners[inner]] + names[inner]
            levels.append(_Level(nodes[inner], tests[splits]))
            owners, names = np.tile(owners[inner], 2), children[:, splits].ravel()
        elif done == len(sizes) + 2 * len(tests):
            return levels, leaves
    raise ValueError("the splits form no trees")


def _category_sets(trees: Sequence[_Tree]) -> Array:
    """[split on a category, level]: whether it goes left."""
    sets = []
    for tree in trees:
        words, bounds = (list(map(int, tree.get(n, "").split())) for n in ("cat_threshold", "cat_boundaries"))
        for kind, number in zip(tree["decision_type"].split(), tree["threshold"].split(), strict=True):
            if int(kind) & 1:
                own = words[bounds[int(number)] : bounds[int(number) + 1]]
                sets.append(own + [0] * (8 - len(own)))
    return np.unpackbits(np.array(sets, "<u4").view(np.uint8), bitorder="little").reshape(-1, 256)


def _column(trees: Sequence[_Tree], name: str) -> Array:
    return np.array(" ".join(tree[name] for tree in trees).split(), float).astype(np.int64)


def _fields(block: str) -> dict[str, str]:
    return {name: value for name, _, value in (line.partition("=") for line in block.split("\n"))}


def trimmed(text: str) -> str:
    """LightGBM's text without the statistics of training. LightGBM still reads it."""
    head, separator, trees = text.partition("\nend of trees")[0].partition("\nTree=")
    kept = [line for line in head.split("\n") if not line.startswith("tree_sizes")]
    for line in (separator + trees).split("\n"):
        name, _, values = line.partition("=")
        if name in ("leaf_value", "threshold"):
            kept.append(f"{name}=" + " ".join(f"{float(value):.5g}" for value in values.split()))
        elif name in _NEEDED + _NEEDED_TOO or not line:
            kept.append(line)
    return "\n".join(kept) + "\nend of trees\n"
