"""What is known beforehand: counts of links for the model to weigh, and verdicts and hints that bias it."""

from collections.abc import Mapping, Sequence

import numpy as np

from lexweave.align.learned.adaptation import GoldLinks
from lexweave.align.learned.arrays import Array, Totals, paired, renumbered
from lexweave.align.learned.grid import Cells
from lexweave.align.learned.quantising import Features
from lexweave.align.learned.word_columns import WordColumns
from lexweave.align.learned.word_forms import LEXICAL_VIEWS
from lexweave.align.model import Hint, Knowledge, KnownPair

_AS_LINKS = {"corpus": 1.0, "pivot": 0.5, "corrected": 1.5, "dictionary": 1.5, "accepted": 1.5}
_TRUSTED = {"corrected": 1.0, "dictionary": 1.0, "accepted": 1.0}
# In log-odds. No gold shows how far to believe these, so the model is not asked.
_PAIR_BIASES = {"dictionary": 1.5, "rejected": -12.0, "accepted": 1.5}
_HINT_BIAS = 1.5
_MEMORY_BIAS = 0.6
_KEPT_FROM = 0.3


class PairWeights:
    """Weighted pairs of kinds of words, looked up by the words of the batch."""

    def __init__(self, kinds: tuple[Array, Array], ours: Array, theirs: Array, weights: Array) -> None:
        """`kinds` has each word's number, for both languages. `ours` and `theirs` are such numbers."""
        self._kinds = kinds
        self._pairs = Totals.of(paired(ours, theirs), weights)
        self._left_out: PairWeights | None = None
        self.source, self.target = (
            np.bincount(numbers, weights, kind.max() + 1).astype(np.float32)[kind]
            for numbers, kind in zip((ours, theirs), kinds, strict=True)
        )
        """For each word, the weight of all its pairs."""

    def leave_out(self, others: "PairWeights") -> None:
        self._left_out = others
        self.source, self.target = (
            (self.source - others.source).clip(0),
            (self.target - others.target).clip(0),
        )

    def between(self, s: Array, t: Array) -> Array:
        weights = self._pairs[paired(self._kinds[0][s], self._kinds[1][t])]
        return weights if self._left_out is None else (weights - self._left_out.between(s, t)).clip(0)


class Priors:
    def __init__(self, known: Knowledge, source: WordColumns, target: WordColumns, judged: GoldLinks) -> None:
        self._known, self._source, self._target = known, source, target
        self.links = {view: self._counts(view, _AS_LINKS) for view in LEXICAL_VIEWS}
        self._trusted = {view: self._counts(view, _TRUSTED) for view in LEXICAL_VIEWS}
        # A corrected pair shows how the model errs only if its own links are not known to it.
        for view in LEXICAL_VIEWS if len(judged.s) else ():
            self.links[view].leave_out(self._own_links(view, judged, _AS_LINKS["corrected"]))
            self._trusted[view].leave_out(self._own_links(view, judged, _TRUSTED["corrected"]))
        # One verdict a pair: a person's yes beats a person's no, which beats a dictionary.
        verdicts = {p[:2]: p for origin in _PAIR_BIASES for p in known.pairs if p.origin == origin}
        self._verdicts = self._counts(
            "lemma", _PAIR_BIASES, [p._replace(weight=1) for p in verdicts.values()]
        )
        self._hints: dict[tuple[int, int, str], Hint] = {
            (
                int(source.starts[pair]) + hint.source,
                int(target.starts[pair]) + hint.target,
                hint.origin,
            ): hint
            for pair, hints in known.hints.items()
            for hint in sorted(hints, key=lambda hint: hint.score)
            if 0 <= hint.source < source.lengths[pair] and 0 <= hint.target < target.lengths[pair]
        }
        self._hinted = Totals.of(
            np.array([(s << 32) | t for s, t, _ in self._hints], np.int64),
            np.array([_bias(hint) for hint in self._hints.values()]),
        )

    def _counts(
        self, view: str, weights: Mapping[str, float], pairs: Sequence[KnownPair] | None = None
    ) -> PairWeights:
        wanted = [pair for pair in (self._known.pairs if pairs is None else pairs) if pair.origin in weights]
        return PairWeights(
            (self._source.types[view], self._target.types[view]),
            _numbers([pair.source for pair in wanted], view, self._source),
            _numbers([pair.target for pair in wanted], view, self._target),
            np.array([pair.weight * weights[pair.origin] for pair in wanted], float),
        )

    def _own_links(self, view: str, judged: GoldLinks, weight: float) -> PairWeights:
        ours, theirs = (renumbered(paired(w.sentence, w.types[view])) for w in (self._source, self._target))
        return PairWeights((ours, theirs), ours[judged.s], theirs[judged.t], np.full(len(judged.s), weight))

    def favours(self, cells: Cells) -> Array:
        """Which cells must outlive pruning, which sees none of this."""
        favoured = np.zeros(len(cells), bool)
        for counts in self.links.values() if self._known.pairs else ():
            rarer = np.minimum(counts.source[cells.s], counts.target[cells.t])
            favoured |= counts.between(cells.s, cells.t) > _KEPT_FROM + 0.1 * rarer
        if self._known.pairs or self._hints:
            favoured |= self.biases(cells.s, cells.t) > _KEPT_FROM
        return favoured

    def features(self, cells: Cells) -> Features:
        lemmas = self.links["lemma"]
        return {
            **{f"{view}_trusted": counts.between(cells.s, cells.t) for view, counts in self._trusted.items()},
            "lemma_known": lemmas.between(cells.s, cells.t),
            "source.known": lemmas.source[cells.s],
            "target.known": lemmas.target[cells.t],
        }

    def biases(self, s: Array, t: Array) -> Array:
        biases: Array = self._verdicts.between(s, t) + self._hinted[paired(s, t)]
        return biases

    def reasons(self, s: Array, t: Array) -> dict[int, tuple[str, ...]]:
        """For the links `s[k]`-`t[k]` that rest on something known: by `k`, what it is."""
        if not self._known.pairs and not self._hints:
            return {}
        best = {
            (pair.source, pair.target): pair.reason
            for pair in sorted(self._known.pairs, key=lambda pair: (pair.origin in _TRUSTED, pair.weight))
            if pair.origin != "rejected"
        }
        ours, theirs = (
            [words.vocabulary["lemma"][number] for number in words.types["lemma"][rows].tolist()]
            for words, rows in ((self._source, s), (self._target, t))
        )
        found, origins = {}, sorted({origin for _, _, origin in self._hints}, reverse=True)
        for link, (i, j, *lemmas) in enumerate(zip(s.tolist(), t.tolist(), ours, theirs, strict=True)):
            reasons = [
                self._hints[i, j, origin].reason for origin in origins if (i, j, origin) in self._hints
            ]
            if reason := best.get((lemmas[0], lemmas[1])):
                reasons.insert(0, reason)
            if reasons:
                found[link] = tuple(dict.fromkeys(reasons))
        return found


def _bias(hint: Hint) -> float:
    return hint.score * (_MEMORY_BIAS if hint.origin == "memory" else _HINT_BIAS)


def _numbers(keys: Sequence[str], view: str, words: WordColumns) -> Array:
    """Words that the batch lacks share a number past the last."""
    if not keys:
        return np.zeros(0, np.int32)
    numbers = {text: number for number, text in enumerate(words.vocabulary[view])}
    reduce = LEXICAL_VIEWS[view]
    found = {key: numbers.get(reduce(key), len(numbers)) for key in set(keys)}
    return np.array([found[key] for key in keys], np.int32)
