"""What a corpus as a whole says of the links of one of its sentence pairs.

The notes are stored with the links, so that the segment alone gives the same occurrences again.
"""

from collections.abc import Sequence
from typing import NamedTuple

from lexweave.align.corrections import is_corrected
from lexweave.align.model import Link
from lexweave.extract.term_shapes import Shape

# Why the corpus joined several words to one.
RECURRENT, NEGATION, COMPOUND_PART, ADVERBIAL = "recurrent", "negation", "compound part", "adverbial"
_JOINING = frozenset({RECURRENT, NEGATION, COMPOUND_PART, ADVERBIAL})

Join = tuple[int, int, int, int, str]
"""A further link's two words, those of the link that it extends, and the reason."""


class Candidate(NamedTuple):
    """Two spans that may say the same. Each pair holds the source's value, then the target's."""

    shapes: tuple[Shape, Shape]
    grounds: tuple[str, ...] = ()
    """Why the words stand together, beyond their links."""
    fillers: tuple[tuple[int, ...], tuple[int, ...]] = ((), ())
    """Of a frame's slots, in the order of their names."""
    score: float = 0
    """Once it is chosen, the `Occurrence.score`."""
    plausibility: float = 0
    """And the `Mention.plausibility`."""

    @property
    def place(self) -> tuple[object, ...]:
        return self.shapes[0].words, self.shapes[1].words, self.fillers

    def transposed(self) -> "Candidate":
        return self._replace(shapes=self.shapes[::-1], fillers=self.fillers[::-1])


class Notes(NamedTuple):
    """Each pair holds the source's value, then the target's."""

    joins: tuple[Join, ...] = ()
    terms: tuple[tuple[tuple[int, ...], tuple[int, ...]], ...] = ()
    """The words of dictionaries' terms."""
    chosen: tuple[Candidate, ...] | None = None
    """What the scorer has kept, best first. None if it has not read this pair."""

    def transposed(self) -> "Notes":
        return Notes(
            tuple((j, i, n, m, reason) for i, j, m, n, reason in self.joins),
            tuple((theirs, ours) for ours, theirs in self.terms),
            self.chosen and tuple(each.transposed() for each in self.chosen),
        )


NO_NOTES = Notes()


def is_joined(reasons: Sequence[str]) -> bool:
    """Whether the corpus added a link, to make one unit of several words."""
    return not _JOINING.isdisjoint(reasons)


def joined(links: Sequence[Link], joins: Sequence[Join]) -> Sequence[Link]:
    """The links with the further ones, which displace their new words' own. Not so a person's links."""
    if not joins:
        return links
    by_cell = {(link.source, link.target): link for link in links}
    for i, j, m, n, reason in joins:
        side, word = (0, i) if i != m else (1, j)
        own = [cell for cell in by_cell if cell[side] == word]
        extended = by_cell.get((m, n))
        if extended and not any(is_corrected(by_cell[cell]) for cell in own if cell != (i, j)):
            for cell in own:
                del by_cell[cell]
            by_cell[m, n] = extended = extended._replace(
                reasons=tuple(dict.fromkeys((*extended.reasons, reason)))
            )
            by_cell[i, j] = extended._replace(source=i, target=j, score=extended.score - 0.001)
    return list(by_cell.values())
