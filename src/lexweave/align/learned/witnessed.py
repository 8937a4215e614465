"""Scores a text's links again, with the paths that lead from word to word through third languages.

The cells are the links, the candidates, and every two words that a path joins. As in aligning, each round
corrects the last, and sees its probabilities for the words around. The model also sees the paths.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lexweave.align.learned.adaptation import GoldLinks
from lexweave.align.learned.arrays import Array, paired, renumbered, sigmoid
from lexweave.align.learned.closed_classes import families, mismatched
from lexweave.align.learned.context_features import context_features
from lexweave.align.learned.cooccurrence import LinkFrequencies
from lexweave.align.learned.decoding import LIKELY, SURE
from lexweave.align.learned.distortion import distortion_features
from lexweave.align.learned.features import coarse, describe, fine
from lexweave.align.learned.fertility import fertility_features
from lexweave.align.learned.forest import Forest
from lexweave.align.learned.grid import Cells, grids
from lexweave.align.learned.priors import Priors
from lexweave.align.learned.quantising import Features, quantise, quantised, sided, twin
from lexweave.align.learned.word_columns import WordColumns
from lexweave.align.model import NOTHING_KNOWN, Link, TreePair
from lexweave.align.unparsed import bare, is_unparsed
from lexweave.model.trees import Sentence, Word

MODEL = Path(__file__).parent / "models" / "third_languages.txt"
ROUND = "# round\n"

Scored = tuple[int, int, float, bool]
"""Two words, their score, and whether they are a link, or a Sure one."""

_BEST_OF_BOTH = 0.35
_MOST_LANGUAGES = 3
"""That the model has seen. Any more share the weight of so many."""
_VIEWS = ("lemma", "short", "long", "initial", "tag", "role", "marker", "place", "ending")


class Segment(NamedTuple):
    """A sentence pair and all that is said of it, in a form that can be sorted."""

    source: tuple[Word, ...]
    target: tuple[Word, ...]
    direct: tuple[Scored, ...]
    paths: tuple[tuple[int, int, int, float, float, str], ...]
    """The two words, the third one, its scores with each, and its language."""

    @classmethod
    def of(
        cls,
        pair: TreePair,
        links: Iterable[Link],
        candidates: Iterable[Link],
        witnesses: Iterable[tuple[int, int, str, int, str, float, float]],
        *,
        turned: bool = False,
    ) -> "Segment":
        direct = [(*cell[:3], kind) for kind, cells in ((True, links), (False, candidates)) for cell in cells]
        if turned:
            pair, direct = pair[::-1], [(j, i, score, kind) for i, j, score, kind in direct]
        paths = [
            (j, i, word, second, first, lang) if turned else (i, j, word, first, second, lang)
            for i, j, lang, word, _, first, second in witnesses
        ]
        return cls(pair[0].words, pair[1].words, tuple(sorted(direct)), tuple(sorted(paths)))


def revised(segments: Sequence[Segment]) -> list[list[Scored]]:
    """Each segment's links, sorted. At least one segment has a path."""
    # Sorted, so that their order cannot matter. Repeats count once, or they would vouch for each other.
    distinct = sorted(set(segments))
    text = WitnessedText(distinct)
    for forest in _shipped() if text.scored.any() else ():
        text.correct(forest, text.features({*forest.names, *map(twin, forest.names)}))
    lines = dict(zip(distinct, text.links(), strict=True))
    return [lines[segment] for segment in segments]


@cache
def _shipped() -> list[Forest]:
    return list(map(Forest, MODEL.read_text(encoding="utf-8").split(ROUND)[1:]))


class WitnessedText:
    """Segments on their way through the rounds. Cell `k` is row `s[k]` of `source` and `t[k]` of `target`."""

    def __init__(self, segments: Sequence[Segment]) -> None:
        sources, targets, direct, paths = zip(*segments, strict=True)
        self.source, self.target = a, b = _columns(sources), _columns(targets)
        i, j, scores, is_link = np.array(list(chain(*direct)), float).reshape(-1, 4).T
        k, m, words, first, second, langs = map(np.array, zip(*chain(*paths), strict=True))
        sentence = np.repeat(np.tile(np.arange(len(segments)), 2), list(map(len, direct + paths)))
        ends = a.starts[sentence] + np.append(i, k), b.starts[sentence] + np.append(j, m)
        keys, cells = np.unique(paired(ends[0], ends[1].astype(int)), return_inverse=True)
        self.s, self.t = s, t = keys >> 32, keys & 0xFFFFFFFF
        self.scored = a.scored[s] & b.scored[t]
        """Punctuation keeps what its rule gave it."""
        own, through = cells[: len(i)], cells[len(i) :]
        self._direct, self._is_link = _greatest(own, scores, len(s)), _greatest(own, is_link, len(s)) > 0
        self._has_path = np.bincount(through, minlength=len(s)) > 0
        self._grids = list(self._in_grids())

        found = _path_features(self, self._direct, through, renumbered(langs), words, first, second)
        # A weighted vote, which the first round corrects.
        vote = ((1.5 * self._direct + found["sum"]) / (1.5 + 0.7 * found["languages"])).clip(0.005, 0.98)
        self.logits = np.log(vote / (1 - vote))
        ours, theirs = ({name: v[rows] for name, v in describe(w).items()} for w, rows in ((a, s), (b, t)))
        self._fixed = quantised(found | {"link": self._is_link}) | sided(ours, theirs)
        self._fixed |= self._by_grid(lambda cells, _: coarse(cells) | fine(cells))
        nothing_known = Priors(NOTHING_KNOWN, a, b, GoldLinks({}, a, b)).links
        self._frequencies = [LinkFrequencies(view, a, b, s, t, nothing_known.get(view)) for view in _VIEWS]

    def _in_grids(self) -> Iterator[tuple[Cells, Array]]:
        """Each grid's cells, and their places among all."""
        a, b, sentence = self.source, self.target, self.source.sentence[self.s]
        for numbers, ours, theirs in grids(a, b):
            pair = np.full(len(a.lengths), -1)
            pair[numbers] = np.arange(len(numbers))
            own = np.flatnonzero(self.scored & (pair[sentence] >= 0))
            if len(own):
                yield (
                    Cells(ours, theirs, pair[sentence[own]], a.index[self.s[own]], b.index[self.t[own]]),
                    own,
                )

    def _by_grid(self, compute: Callable[[Cells, Array], Features]) -> Features:
        features: Features = defaultdict(lambda: np.zeros(len(self.s), np.uint8))
        for cells, own in self._grids:
            for name, values in compute(cells, own).items():
                features[name][own] = quantise(values)
        return features

    def features(self, wanted: Iterable[str]) -> Features:
        """Of the features of the context, only the `wanted` are computed."""
        a, b, s, t = self.source, self.target, self.s, self.t
        chances = (sigmoid(self.logits) * self.scored).astype(np.float32)
        features = self._fixed | {"previous_round": quantise(self.logits)}
        for frequencies in self._frequencies:
            features |= frequencies.features(chances)
        for side, words, others, rows, partners in (("source", a, b, s, t), ("target", b, a, t, s)):
            features |= distortion_features(side, words, others, rows, partners, chances)
            features |= fertility_features(side, words, rows, chances)
        missing = [name for name in wanted if name not in features]
        return features | self._by_grid(lambda cells, own: context_features(cells, chances[own], missing))

    def correct(self, forest: Forest, features: Features) -> None:
        self.logits = self.logits + forest.both_ways(features)

    def links(self) -> list[list[Scored]]:
        a, b, s, t = self.source, self.target, self.s, self.t
        kinds = families(a), families(b)
        unlike = self._by_grid(lambda cells, _: {"unlike": mismatched(cells, kinds)})["unlike"] > 0
        chances = sigmoid(self.logits) * (self.scored & (self._is_link | self._has_path & ~unlike))
        best = (chances == _greatest(s, chances)[s]) & (chances == _greatest(t, chances)[t])
        kept = np.where(self.scored, chances >= np.where(best, _BEST_OF_BOTH, LIKELY), self._is_link)
        scores = np.where(self.scored, chances, self._direct)[kept].round(3).clip(max=0.999)
        columns = a.index[s[kept]], b.index[t[kept]], scores, scores >= SURE
        links = list(zip(*(column.tolist() for column in columns), strict=True))
        bounds = np.searchsorted(a.sentence[s[kept]], np.arange(len(a.lengths) + 1))
        return [links[start:stop] for start, stop in pairwise(bounds.tolist())]


def _columns(words: Iterable[tuple[Word, ...]]) -> WordColumns:
    sentences = list(map(Sentence, words))
    return WordColumns(list(map(bare, sentences)) if is_unparsed(sentences) else sentences)


def _path_features(
    text: WitnessedText, direct: Array, cell: Array, lang: Array, word: Array, first: Array, second: Array
) -> Features:
    """The last five arrays have a row for each path. A path's strength is the product of its two scores."""
    count, sentence, strength = len(direct), text.source.sentence[text.s], first * second
    # [third language, cell]: its strongest path, and its weight, which is 0 in a segment that lacks it.
    paths = _greatest(lang * count + cell, strength, (lang.max() + 1) * count).reshape(-1, count)
    present = np.array([_total(sentence, row) > 0 for row in paths])
    weights = present * np.minimum(_MOST_LANGUAGES / present.sum(axis=0).clip(1), 1)
    agreed = (paths @ direct + 1)[:, None]
    precision, recall = agreed / (paths.sum(axis=1) + 2)[:, None], agreed / (present @ direct + 2)[:, None]

    def summed(by_language: Array) -> Array:
        sums: Array = (by_language * weights).sum(axis=0)
        return sums

    support, languages = summed(paths), weights.sum(axis=0)
    third = renumbered(paired(sentence[cell] * len(paths) + lang, word))
    reach = [np.array([_greatest(rows, row)[rows] for row in paths]) for rows in (text.s, text.t)]

    def of_side(rows: Array, own: Array, other: Array, reached: Array) -> Features:
        return {
            "leg": _greatest(cell, own * (other > 0.5), count),
            "legs": np.bincount(cell, own * other**2, count) * languages / present.sum(axis=0).clip(1),
            "against": summed(reached - paths),
            "most_against": (reached - paths).max(axis=0),
            "path_share": summed(paths**2 / (np.array([_total(rows, row) for row in paths]) + 0.05)),
            "direct_rival": _rival(rows, direct),
            "direct_rest": _total(rows, direct) - direct,
            "direct_share": direct / (_total(rows, direct) + 0.05),
            "sum_rival": _rival(rows, support),
            "sum_rest": _total(rows, support) - support,
            "sum_share": support / (_total(rows, support) + 0.05),
        }

    return {
        "direct": direct,
        "languages": languages,
        "sum": support,
        "mean": support / languages.clip(1),
        "best": paths.max(axis=0),
        "any": 1 - ((1 - paths) ** weights).prod(axis=0),
        "weaker_leg": _greatest(cell, np.minimum(first, second), count),
        "exclusive": _greatest(cell, strength**2 / (_total(third, strength) + 1e-3), count),
        "trusted": summed(paths * precision),
        "precision": summed(precision) / languages.clip(1),
        "recall": summed(recall),
        "of_expected": support / (summed(recall) + 0.05),
        "both_against": summed(np.minimum(*reach) - paths),
        "either_against": summed(np.maximum(*reach) - paths),
        **sided(of_side(text.s, first, second, reach[0]), of_side(text.t, second, first, reach[1])),
    }


def _greatest(keys: Array, values: Array, size: int | None = None) -> Array:
    """By key; 0 for a key that does not occur."""
    greatest = np.zeros(size or keys.max() + 1)
    np.maximum.at(greatest, keys, values.astype(float))
    return greatest


def _total(keys: Array, values: Array) -> Array:
    """For each value, the sum of those with its key."""
    return np.bincount(keys, values).take(keys)


def _rival(keys: Array, values: Array) -> Array:
    """For each value, the greatest of the others with its key."""
    best = _greatest(keys, values)[keys]
    leads = values == best
    return np.where(leads & (_total(keys, leads) == 1), _greatest(keys, values * ~leads)[keys], best)
