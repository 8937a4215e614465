"""Learns from corrected pairs where the model errs in these two languages, and amends it elsewhere.

The offset is a ridge regression on top of the model's log-odds. Its inputs are groups of candidates: those
with the same two tags, with the same lemma, and so on.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from lexweave.align.learned.arrays import Array, paired, renumbered, sigmoid
from lexweave.align.learned.word_columns import WordColumns
from lexweave.align.model import LinkSet

# The greater a penalty, the more corrections it takes to move a group.
_OF_WORDS = 1.2
_OF_LABELS = 10.0
_SWEEPS = 8
_LARGEST_STEP = 1.0


class Adaptation:
    def __init__(
        self, source: WordColumns, target: WordColumns, s: Array, t: Array, judged: Array, right: Array
    ) -> None:
        """Of the candidates `s[k]`-`t[k]`, those numbered in `judged` are known to be `right` or not."""
        self._judged, self._right = judged, right
        self._groups = [(renumbered(keys), penalty) for keys, penalty in _groups(source, target, s, t)]

    def offsets(self, logits: Array) -> Array:
        """What to add to each candidate's log-odds."""
        weights = [np.zeros(int(keys.max()) + 1) for keys, _ in self._groups]
        fitted = logits[self._judged].astype(float)
        for _ in range(_SWEEPS):
            for (keys, penalty), weight in zip(self._groups, weights, strict=True):
                own, chances = keys[self._judged], sigmoid(fitted)
                gradient = np.bincount(own, self._right - chances, len(weight)) - penalty * weight
                curvature = np.bincount(own, chances * (1 - chances), len(weight)) + penalty
                step = (gradient / curvature).clip(-_LARGEST_STEP, _LARGEST_STEP)
                weight += step
                fitted += step[own]
        total = np.zeros(len(logits))
        for (keys, _), weight in zip(self._groups, weights, strict=True):
            total += weight[keys]
        return total


def _groups(source: WordColumns, target: WordColumns, s: Array, t: Array) -> Iterator[tuple[Array, float]]:
    for view in ("tag", "role"):
        ours, theirs = source.types[view][s], target.types[view][t]
        yield from ((keys, _OF_LABELS) for keys in (ours, theirs, paired(ours, theirs)))
    yield np.zeros(len(s), int), _OF_LABELS
    yield paired(source.relation[s], target.relation[t]), _OF_LABELS
    ours, theirs = source.types["lemma"][s], target.types["lemma"][t]
    with_tags = paired(ours, target.tag[t]), paired(theirs, source.tag[s])
    yield from ((keys, _OF_WORDS) for keys in (ours, theirs, paired(ours, theirs), *with_tags))


class GoldLinks:
    def __init__(self, golds: Mapping[int, LinkSet], source: WordColumns, target: WordColumns) -> None:
        """`golds` are partial, and stand under the places of their pairs."""
        self._source, self._target = np.zeros(len(source), bool), np.zeros(len(target), bool)
        links = []
        for place, gold in golds.items():
            ours, theirs = int(source.starts[place]), int(target.starts[place])
            self._source[[ours + i for i in gold.judged_sources]] = True
            self._target[[theirs + j for j in gold.judged_targets]] = True
            links += [(ours + i, theirs + j) for i, j in gold.links]
        self.s, self.t = np.array(links, np.int64).reshape(-1, 2).T
        """The two words of each link."""

    def covers(self, s: Array, t: Array) -> Array:
        covered: Array = self._source[s] | self._target[t]
        return covered

    def links(self, s: Array, t: Array) -> Array:
        return np.isin(paired(s, t), paired(self.s, self.t))
