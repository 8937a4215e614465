"""What is known of each sentence pair's words, apart from their trees."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from lexweave.align.anchors import Anchor, find_anchors
from lexweave.align.cognates import cognates
from lexweave.align.model import Cell, Hint, Knowledge, KnownPair, Link, TreePair, within_limit
from lexweave.model.trees import Sentence
from lexweave.progress import progress

_VOUCHED = frozenset({"dictionary", "corrected", "accepted"})
_LEAST_WEIGHT = 0.5
_LEAST_SHARE = 0.15
"""Of the weight of all the partners of the rarer of the two lemmas."""
_LEAST_HINT = 0.5
_LEAST_ANCHOR = 0.5
_LEAST_SUPPORT = 0.6
_NO_WORDS = (Sentence(()), Sentence(()))

Lemmas = tuple[str, str]


@dataclass(frozen=True)
class TrustedPairs:
    """The store's pairs of lemmas that deserve trust, each with its reason, and those that were rejected."""

    trusted: Mapping[Lemmas, str]
    rejected: frozenset[Lemmas]

    @classmethod
    def of(cls, known: Sequence[KnownPair]) -> "TrustedPairs":
        by_pair: dict[Lemmas, list[KnownPair]] = {}
        sources: dict[str, float] = defaultdict(float)
        targets: dict[str, float] = defaultdict(float)
        for pair in known:
            by_pair.setdefault((pair.source, pair.target), []).append(pair)
            if pair.origin != "rejected":
                sources[pair.source] += pair.weight
                targets[pair.target] += pair.weight
        trusted, rejected = {}, set()
        for lemmas, rows in by_pair.items():
            origins = {row.origin for row in rows}
            if "rejected" in origins and "accepted" not in origins:
                rejected.add(lemmas)
                continue
            rows = [row for row in rows if row.origin != "rejected"]
            needed = max(_LEAST_WEIGHT, _LEAST_SHARE * min(sources[lemmas[0]], targets[lemmas[1]]))
            if origins & _VOUCHED or sum(row.weight for row in rows) >= needed:
                best = max(rows, key=lambda row: (row.origin in _VOUCHED, row.weight, row.reason))
                trusted[lemmas] = best.reason
        return cls(trusted, frozenset(rejected))

    def look_up(self, pair: TreePair) -> tuple[dict[Cell, str], frozenset[Cell]]:
        """The trusted cells of a sentence pair with their reasons, and the rejected cells."""
        if not self.trusted and not self.rejected:
            return {}, frozenset()
        ours, theirs = ([word.key for word in sentence.words] for sentence in pair)
        cells = [((i, j), (one, other)) for i, one in enumerate(ours) for j, other in enumerate(theirs)]
        return (
            {cell: self.trusted[lemmas] for cell, lemmas in cells if lemmas in self.trusted},
            frozenset(cell for cell, lemmas in cells if lemmas in self.rejected),
        )


@dataclass(frozen=True)
class WordEvidence:
    cognates: Mapping[Cell, float]
    known: Mapping[Cell, str]
    """The reason of each cell whose lemmas the store knows as a pair."""
    hints: Mapping[Cell, str]
    rejected: frozenset[Cell]
    anchors: Mapping[Cell, Anchor]

    def is_anchor(self, cell: Cell) -> bool:
        return cell in self.anchors and self.anchors[cell].probability >= _LEAST_ANCHOR

    def recurs(self, cell: Cell) -> bool:
        return cell in self.anchors and self.anchors[cell].support >= _LEAST_SUPPORT

    def is_lexical(self, cell: Cell) -> bool:
        """Whether anything but position and tags speaks for the two words."""
        return cell in self.cognates or cell in self.known or cell in self.hints or self.recurs(cell)


def align_each(
    pairs: Sequence[TreePair], known: Knowledge, align: Callable[[TreePair, WordEvidence], list[Link]]
) -> list[list[Link]]:
    """Aligns the pairs one by one, each with what the whole text and the store say of its words."""
    usable = [pair if within_limit(pair) else _NO_WORDS for pair in pairs]
    found = []
    with progress("aligning", len(pairs)) as advance:
        for pair, evidence in zip(usable, gather_evidence(usable, known), strict=True):
            found.append(align(pair, evidence))
            advance(1)
    return found


def gather_evidence(pairs: Sequence[TreePair], known: Knowledge) -> Iterator[WordEvidence]:
    trusted_pairs = TrustedPairs.of(known.pairs)
    alike = [cognates(*pair) for pair in pairs]
    looked_up = [trusted_pairs.look_up(pair) for pair in pairs]
    hints = [_likely(known.hints.get(place, ()), pair) for place, pair in enumerate(pairs)]
    favoured = [
        (spelled.keys() | trusted.keys() | hinted.keys()) - rejected
        for spelled, (trusted, rejected), hinted in zip(alike, looked_up, hints, strict=True)
    ]
    for place, anchors in enumerate(find_anchors(pairs, favoured)):
        trusted, rejected = looked_up[place]
        yield WordEvidence(alike[place], trusted, hints[place], rejected, anchors)


def _likely(hints: Sequence[Hint], pair: TreePair) -> dict[Cell, str]:
    """The reason of each cell's best hint."""
    inside = (hint for hint in hints if hint.source < len(pair[0]) and hint.target < len(pair[1]))
    ascending = sorted(inside, key=lambda hint: (hint.score, hint.reason))
    return {(hint.source, hint.target): hint.reason for hint in ascending if hint.score >= _LEAST_HINT}
