"""A translation holds the partners of its source's words: numbers, cognates, known and learned pairs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from lexweave.lang.skeleton import skeleton
from lexweave.reading.documents.beads.model import (
    LONGEST,
    SOURCE_SIZES,
    TARGET_SIZES,
    Array,
    Bead,
    edges,
    mutually_best,
    running_totals,
    span_sums,
)
from lexweave.reading.documents.beads.stems import Sets, Stems, stems_of

# How often a word that has a partner is expected to find it in the translation, until the text shows more.
_NUMBER, _SAME, _KNOWN, _COGNATE, _LEARNED = 0.8, 0.5, 0.4, 0.3, 0.3
_PRIOR_SIGHTINGS = 3
_COGNATE_LETTERS = 4
_WEIGHT = 0.4
"""Each pair of words is seen from both sides, and words do not come independently."""
_REACH = 1 / np.sqrt(np.arange(1, LONGEST + 1))[:, None]
"""The share of a span of sentences in which a word's partner is to be expected: order is roughly kept."""
_LEAST_ASSOCIATION = 14
"""Dunning's log-likelihood ratio."""
_MOST_WORD_PAIRS = 4_000_000

Link = tuple[int, int, float]


class Words:
    def __init__(self, source: Stems, target: Stems, known: Iterable[tuple[str, str]]) -> None:
        self._stems = source, target
        self._given = [*_spelled_alike(source, target), *_known(source, target, known)]
        self.directions = self._directions(self._given)

    def scores(self, rows: Array, columns: Array) -> Array:
        forward = self.directions[0].scores(rows, columns)[SOURCE_SIZES - 1, TARGET_SIZES - 1]
        backward = self.directions[1].scores(columns, rows)[TARGET_SIZES - 1, SOURCE_SIZES - 1]
        scores: Array = _WEIGHT * (forward + backward.transpose(0, 2, 1))
        return scores

    def learn(self, beads: Sequence[Bead]) -> None:
        spans = edges(beads)
        ours, theirs = (stems.sentences.joined(*span) for stems, span in zip(self._stems, spans, strict=True))
        self.directions = self._directions([*self._given, *_associated(ours, theirs)])
        self.directions[0].learn(spans[0], theirs)
        self.directions[1].learn(spans[1], ours)

    def _directions(self, links: Sequence[Link]) -> tuple["Direction", "Direction"]:
        ours, theirs, strengths = np.array(links).reshape(-1, 3).T
        ours, theirs = ours.astype(np.int32), theirs.astype(np.int32)
        source, target = self._stems
        return Direction(source, target, ours, theirs, strengths), Direction(
            target, source, theirs, ours, strengths
        )


class Direction:
    """How well the sentences of one language, the given one, account for the words of the other."""

    def __init__(self, given: Stems, other: Stems, ours: Array, theirs: Array, strengths: Array) -> None:
        self.offered = given.sentences.through(Sets.of(ours, theirs, len(given)))
        """For each given sentence, the other language's words that have a partner in it."""
        self.reliability = np.zeros(len(other), np.float32)
        np.maximum.at(self.reliability, theirs, strengths)
        linked = self.reliability[other.sentences.members] > 0
        self.words = Sets(
            running_totals(linked.astype(np.int64))[other.sentences.starts], other.sentences.members[linked]
        )
        self._sizes = given.sentences.starts
        offers = np.bincount(self.offered.members, minlength=len(other))
        # A short text cannot show that a word is rare.
        self._rates = ((offers + 0.5) / (self._sizes[-1] + 100)).astype(np.float32)
        # A word that is commoner than its partners cannot always find one.
        self.reliability *= np.minimum(1, (offers + 1) / (other.counts + 1))

    def scores(self, given: Array, other: Array) -> Array:
        """[given size - 1, other size - 1, given stop, other stop]."""
        places, words = self.words.at(_preceding(other))
        vocabulary, numbers = np.unique(words, return_inverse=True)
        present = np.zeros((len(vocabulary), len(other) + LONGEST - 1), np.float32)
        present[numbers, places] = 1

        places, words = self.offered.at(_preceding(given))
        numbers = np.searchsorted(vocabulary, words)
        wanted = np.append(vocabulary, -1)[numbers] == words
        offered = np.zeros((len(given) + LONGEST - 1, len(vocabulary)), bool)
        offered[places[wanted], numbers[wanted]] = True
        found = np.stack([offered[LONGEST - size :][: len(given)] for size in range(1, LONGEST + 1)])
        for size in range(1, LONGEST):
            found[size] |= found[size - 1]

        reliability = self.reliability[vocabulary]
        rates = self._rates[vocabulary]
        cells = np.flatnonzero(found)
        spans, numbers = np.divmod(cells, max(len(vocabulary), 1))
        sizes = (np.maximum(span_sums(self._sizes, given), 1) * _REACH).astype(np.float32).ravel()
        by_chance = -np.expm1(-rates[numbers] * sizes[spans])
        gains = np.zeros((len(sizes), len(vocabulary)), np.float32)
        gains.ravel()[cells] = np.log1p((reliability / (1 - reliability))[numbers] / by_chance)
        each = (gains @ present + np.log1p(-reliability) @ present).reshape(LONGEST, len(given), -1)
        sums = np.stack([each[..., LONGEST - size :][..., : len(other)] for size in range(1, LONGEST + 1)], 1)
        for size in range(1, LONGEST):
            sums[:, size] += sums[:, size - 1]
        return sums

    def learn(self, given: Array, other: Sets) -> None:
        """From each bead's span of given sentences, and its words in the other language."""
        offered = self.offered.joined(*given)
        keys = [sets.rows().astype(np.int64) << 32 | sets.members for sets in (other, offered)]
        found = np.isin(keys[0], keys[1], assume_unique=True)
        sizes = (self._sizes[given[1]] - self._sizes[given[0]])[other.rows()]
        by_chance = -np.expm1(-self._rates[other.members] * sizes)
        beyond, possible = (
            np.bincount(other.members, weights - by_chance, len(self.reliability)) for weights in (found, 1)
        )
        # One sighting is left out, or a wrong bead would vouch for itself.
        own = np.clip(beyond, 0, 1)
        estimate = (beyond - own + _PRIOR_SIGHTINGS * self.reliability) / (possible - own + _PRIOR_SIGHTINGS)
        self.reliability = (np.clip(estimate, 0, 0.95) * (self.reliability > 0)).astype(np.float32)


def _preceding(stops: Array) -> Array:
    """The sentences of all spans that end at these consecutive stops."""
    return np.maximum(np.arange(stops[0] - LONGEST, stops[-1]), 0)


def _spelled_alike(source: Stems, target: Stems) -> Iterator[Link]:
    by_beginning = defaultdict(list)
    for stem, number in target.numbers.items():
        by_beginning[_beginning(stem)].append(number)
    for stem, number in source.numbers.items():
        if (same := target.numbers.get(stem)) is not None:
            yield number, same, _NUMBER if stem.isdecimal() else _SAME
        if beginning := _beginning(stem):
            yield from ((number, other, _COGNATE) for other in by_beginning[beginning])


def _beginning(stem: str) -> str:
    letters = skeleton(stem) if len(stem) > 2 and not stem.isdecimal() else ""
    return letters[:_COGNATE_LETTERS] if len(letters) >= _COGNATE_LETTERS else ""


def _known(source: Stems, target: Stems, pairs: Iterable[tuple[str, str]]) -> Iterator[Link]:
    for one, other in pairs:
        for ours in stems_of(one) & source.numbers.keys():
            for theirs in stems_of(other) & target.numbers.keys():
                yield source.numbers[ours], target.numbers[theirs], _KNOWN


def _associated(source: Sets, target: Sets) -> Iterator[Link]:
    """The words that keep turning up in the same beads, and with no other word more so."""
    sizes = np.diff(source.starts) * np.diff(target.starts)
    beads = np.flatnonzero(sizes < _MOST_WORD_PAIRS / 100)[:: int(sizes.sum()) // _MOST_WORD_PAIRS + 1]
    source, target = (sets.joined(beads, beads + 1) for sets in (source, target))
    places, theirs = target.at(source.rows())
    keys, both = np.unique(source.members[places].astype(np.int64) << 32 | theirs, return_counts=True)
    keys, both = keys[both > 1], both[both > 1]
    ours, theirs = keys >> 32, keys & 0xFFFFFFFF
    one, other = np.bincount(source.members)[ours], np.bincount(target.members)[theirs]
    association = _log_likelihood_ratio(both, one, other, len(beads)) * (both * len(beads) > one * other)
    kept = mutually_best(ours, theirs, association) & (association > _LEAST_ASSOCIATION)
    for pair in zip(ours[kept].tolist(), theirs[kept].tolist(), strict=True):
        yield *pair, _LEARNED


def _log_likelihood_ratio(both: Array, one: Array, other: Array, total: int) -> Array:
    def entropy(*counts: Array | int) -> Array:
        return np.asarray(sum(count * np.log(np.maximum(count, 1)) for count in counts))

    cells = entropy(both, one - both, other - both, total - one - other + both, total)
    ratio: Array = 2 * (cells - entropy(one, total - one, other, total - other))
    return ratio
