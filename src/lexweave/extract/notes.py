"""What a corpus as a whole says of one of its sentence pairs.

The notes are stored with the pair's links, so that the pair alone gives the same occurrences again.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from lexweave.align.corrections import is_corrected
from lexweave.align.model import Link
from lexweave.model.trees import Sentence

# Why the corpus joined several words to one.
RECURRENT, NEGATION, COMPOUND_PART, ADVERBIAL = "recurrent", "negation", "compound part", "adverbial"
_JOINING = frozenset({RECURRENT, NEGATION, COMPOUND_PART, ADVERBIAL})

Revision = dict[str, Any]
"""New values for some of a word's fields."""


class Notes(NamedTuple):
    """Each pair holds the source's value, then the target's."""

    revisions: tuple[Mapping[int, Revision], Mapping[int, Revision]] = ({}, {})
    joins: Sequence[tuple[int, int, int, int, str]] = ()
    """A further link's two words, those of the link that it extends, and the reason."""
    terms: Sequence[tuple[Sequence[int], Sequence[int]]] = ()
    """The words of dictionaries' terms."""
    plausibilities: Mapping[tuple[int, int], tuple[int, int]] = {}
    """For a link, in percent: that its words translate each other on their own, and within a phrase."""

    def transposed(self) -> "Notes":
        return Notes(
            self.revisions[::-1],
            [(j, i, n, m, reason) for i, j, m, n, reason in self.joins],
            [(theirs, ours) for ours, theirs in self.terms],
            {(j, i): value for (i, j), value in self.plausibilities.items()},
        )

    def encoded(self) -> str:
        plausibilities = [[*cell, *values] for cell, values in sorted(self.plausibilities.items())]
        fields = [[sorted(side.items()) for side in self.revisions], self.joins, self.terms, plausibilities]
        is_empty = not any([*self.revisions, *fields[1:]])
        return "" if is_empty else json.dumps(fields, ensure_ascii=False, separators=(",", ":"))

    @classmethod
    def decoded(cls, text: str) -> "Notes":
        if not text:
            return NO_NOTES
        (ours, theirs), joins, terms, rows = json.loads(text)
        return cls((dict(ours), dict(theirs)), joins, terms, {(i, j): (a, b) for i, j, a, b in rows})


NO_NOTES = Notes()


def is_joined(reasons: Sequence[str]) -> bool:
    """Whether the corpus added a link, to make one unit of several words."""
    return not _JOINING.isdisjoint(reasons)


def revised(sentence: Sentence, revisions: Mapping[int, Revision]) -> Sentence:
    if not revisions:
        return sentence
    words = list(sentence.words)
    for index, fields in revisions.items():
        words[index] = words[index]._replace(**fields)
    return replace(sentence, words=tuple(words))


def joined(links: Sequence[Link], joins: Sequence[tuple[int, int, int, int, str]]) -> Sequence[Link]:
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
