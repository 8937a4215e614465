"""How often words meet, and how often they are linked, in the other sentence pairs of the text."""

from collections.abc import Sequence

import numpy as np

from lexweave.align.learned.arrays import Array, Totals, joined, paired, renumbered
from lexweave.align.learned.features import contested
from lexweave.align.learned.grid import Cells, Stack
from lexweave.align.learned.priors import PairWeights
from lexweave.align.learned.quantising import Features, quantised
from lexweave.align.learned.word_columns import WordColumns


class _Frequencies:
    def __init__(self, words: WordColumns, view: str) -> None:
        self.types = words.types[view]
        scored = np.flatnonzero(words.scored)
        first = scored[np.unique(paired(words.sentence[scored], self.types[scored]), return_index=True)[1]]
        self.elsewhere = np.bincount(self.types[first], minlength=self.types.max() + 1)[
            self.types
        ] - np.float32(1)
        """For each word, the number of other sentences that have it."""
        self.counted = np.zeros(len(words), bool)
        self.counted[first] = self.elsewhere[first] > 0


class Cooccurrence:
    def __init__(self, view: str, stacks: Sequence[tuple[Stack, Stack]], known: PairWeights | None) -> None:
        """A `known` link counts as one more sentence pair with both words."""
        self._view, self._known = view, known
        self._pairs = len(stacks[0][0].words.lengths)
        self._source, self._target = (_Frequencies(stack.words, view) for stack in stacks[0])
        keys = joined(self._keys(*pair) for pair in stacks)
        keys.sort()
        distinct, counts = np.unique(keys[1:][keys[1:] == keys[:-1]], return_counts=True)
        self._elsewhere = Totals(distinct, counts)

    def _keys(self, source: Stack, target: Stack) -> Array:
        counted = (
            self._source.counted[source.rows][:, :, None] & self._target.counted[target.rows][:, None, :]
        )
        keys: Array = paired(
            self._source.types[source.rows][:, :, None], self._target.types[target.rows][:, None, :]
        )
        return keys[counted]

    def features(self, cells: Cells) -> Features:
        ours, theirs = self._source.elsewhere[cells.s], self._target.elsewhere[cells.t]
        recurring = np.flatnonzero(ours * theirs)
        together = np.zeros(len(cells), np.float32)
        keys = paired(self._source.types[cells.s[recurring]], self._target.types[cells.t[recurring]])
        together[recurring] = self._elsewhere[keys]
        beyond_chance = np.maximum(together - ours * theirs / self._pairs, 0)
        if self._known is not None:
            links = self._known.between(cells.s, cells.t)
            together, beyond_chance = together + links, beyond_chance + links
            ours, theirs = ours + self._known.source[cells.s], theirs + self._known.target[cells.t]
        name = self._view
        return {
            f"{name}_together": together,
            f"source.{name}_elsewhere": ours,
            f"target.{name}_elsewhere": theirs,
            **contested(cells, f"{name}_dice", 2 * beyond_chance / (ours + theirs + 1)),
        }


class _Groups:
    """Candidates that share a key."""

    def __init__(self, keys: Array, sentences: Array) -> None:
        self._all = keys
        self._own = renumbered(paired(sentences, keys))

    def elsewhere(self, weights: Array) -> Array:
        """For each member, the weight of its group in the other sentences."""
        total, own = (np.bincount(k, weights).astype(np.float32).take(k) for k in (self._all, self._own))
        rest: Array = total - own
        return rest


class LinkFrequencies:
    """For one view of the words, and the candidates `s[k]`-`t[k]`.

    A view such as `tag_with_ending` sorts the source words in one way, and the target words in another.
    """

    def __init__(
        self,
        view: str,
        source: WordColumns,
        target: WordColumns,
        s: Array,
        t: Array,
        known: PairWeights | None,
    ) -> None:
        self._view, self._known, self._s, self._t = view, known, s, t
        views = view.split("_with_")
        self._types = source.types[views[0]], target.types[views[-1]]
        ours, theirs = self._types[0][s], self._types[1][t]
        keys = paired(ours, theirs)
        self._pairs = _Groups(renumbered(keys), source.sentence[s])
        self._sides = _Groups(self._types[0], source.sentence), _Groups(self._types[1], target.sentence)
        self._seen = [
            side.elsewhere(np.ones(len(types))) for side, types in zip(self._sides, self._types, strict=True)
        ]
        self._known_links = known.between(s, t) if known else 0
        self._met = self._pairs.elsewhere(np.ones(len(s))) if known else np.zeros(0)

    def features(self, probabilities: Array) -> Features:
        links = self._pairs.elsewhere(probabilities) + self._known_links
        ours, theirs = (
            side.elsewhere(np.bincount(words, probabilities, len(types)))
            for side, words, types in zip(self._sides, (self._s, self._t), self._types, strict=True)
        )
        name = self._view
        if self._known is None:
            expected = ours[self._s] * theirs[self._t] / (probabilities.sum() + 1)
            return quantised({f"{name}_affinity": (links + 1) / (expected + 1)})
        rates = (ours + 0.4) / (self._seen[0] + 0.5), (theirs + 0.4) / (self._seen[1] + 0.5)
        ours, theirs = (ours + self._known.source)[self._s], (theirs + self._known.target)[self._t]
        return quantised(
            {
                f"{name}_links": links,
                f"{name}_link_rate": (links + 0.1) / (self._met + self._known_links + 0.5),
                f"source.{name}_fertility": rates[0][self._s],
                f"target.{name}_fertility": rates[1][self._t],
                f"source.{name}_share": links / (ours + 0.5),
                f"target.{name}_share": links / (theirs + 0.5),
                f"source.{name}_other_links": np.maximum(ours - links, 0),
                f"target.{name}_other_links": np.maximum(theirs - links, 0),
            }
        )
