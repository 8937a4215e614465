"""A sentence pair with its revised trees, and its links by word."""

from collections.abc import Iterator, Sequence

from lexweave.align.model import Link
from lexweave.extract.minimal_units import SIDES, Sides
from lexweave.extract.notes import Join, joined

_LEAST_SCORE = 0.25
_FIRM_SCORE = 0.6


class LinkedPair:
    def __init__(self, sides: Sides, links: Sequence[Link]) -> None:
        self.sides = sides
        self.keys = tuple([word.key for word in syntax.words] for syntax in sides)
        self.joins: list[Join] = []
        self._index(links)

    def _index(self, links: Sequence[Link]) -> None:
        self.links = sorted(links, key=lambda link: -link.score)
        self.partners: tuple[dict[int, dict[int, float]], ...] = ({}, {})
        """For each side and word, the scores of its likely links by their other ends, best first."""
        for link in self.links:
            if link.score >= _LEAST_SCORE:
                self.partners[0].setdefault(link.source, {})[link.target] = link.score
                self.partners[1].setdefault(link.target, {})[link.source] = link.score

    def anchors(self) -> Iterator[tuple[int, int, int]]:
        """A side, a lexical word of it, and the word of the other side to which it is best linked."""
        for side in SIDES:
            lexical = self.sides[1 - side].lexical
            for index, partners in self.partners[side].items():
                if self.sides[side].lexical[index]:
                    yield (
                        side,
                        index,
                        next((other for other in partners if lexical[other]), next(iter(partners))),
                    )

    def is_free(self, side: int, index: int, taker: int | None = None) -> bool:
        """Whether no word of the other side but `taker` has a firm claim to it."""
        partners = self.partners[side].get(index, {})
        return all(other == taker or score < _FIRM_SCORE for other, score in partners.items())

    def context(self, side: int, index: int) -> tuple[str, ...]:
        """A word with its neighbours. A message that is repeated with small changes has the same."""
        return tuple(self.keys[side][max(0, index - 1) : index + 2])

    def join(self, side: int, index: int, anchor: int, further: Sequence[int], reason: str) -> None:
        """Links a word to further words of the other side, beside its `anchor` there."""
        cells = [
            (other, index, anchor, index) if side else (index, other, index, anchor) for other in further
        ]
        joins = [(*cell, reason) for cell in cells]
        self.joins += joins
        self._index(joined(self.links, joins))
