"""Where a sentence's words stand, and how high its arcs rise. Links move nothing, so editing is steady."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from unicodedata import bidirectional, category, east_asian_width

from lexweave.concepts.view import WordView

FORM_SIZE = 16
TAG_SIZE = 9
RELATION_SIZE = 11

_PADDING = 12
_GAP = 4
_ARC_CORNERS = 20
_WIDEST_EXTRA_GAP = 70

_LONGEST_SHOWN = 32
_END_OF_CYRILLIC = 0x530


@dataclass(frozen=True)
class Row:
    words: Sequence[WordView]
    centres: Sequence[float]
    widths: Sequence[float]
    levels: Sequence[int]
    """The height of the arc that reaches each word."""
    length: float

    def spread(self, length: float) -> "Row":
        """Over a greater length, which keeps words near their translations."""
        gaps = len(self.words) - 1
        extra = min((length - self.length) / max(gaps, 1), _WIDEST_EXTRA_GAP)
        start = (length - self.length - extra * gaps) / 2
        centres = [start + centre + extra * n for n, centre in enumerate(self.centres)]
        return replace(self, centres=centres, length=length)

    def mirrored(self) -> "Row":
        return replace(self, centres=[self.length - centre for centre in self.centres])


def lay_out(words: Sequence[WordView]) -> Row:
    widths = [max(width(shortened(w.form), FORM_SIZE), width(w.upos, TAG_SIZE)) + _PADDING for w in words]
    centres = [widths[0] / 2]
    arcs_ending: dict[int, list[tuple[int, float]]] = {}
    for index, word in enumerate(words):
        if word.head is not None:
            room = relation_width(word) + _ARC_CORNERS
            arcs_ending.setdefault(max(index, word.head), []).append((min(index, word.head), room))
    for index in range(1, len(words)):
        beside = centres[-1] + (widths[index - 1] + widths[index]) / 2 + _GAP
        centres.append(max([beside, *(centres[start] + room for start, room in arcs_ending.get(index, ()))]))
    return Row(words, centres, widths, _levels(words), centres[-1] + widths[-1] / 2)


def relation_width(word: WordView) -> float:
    return width(shortened(word.deprel), RELATION_SIZE) + 4


def _levels(words: Sequence[WordView]) -> list[int]:
    """Each arc lies just above the shorter ones that it spans, and a root above the arcs beside it."""
    levels = [0] * len(words)
    above_gap = [0] * (len(words) + 1)
    spans = [(*sorted((n, word.head)), n) for n, word in enumerate(words) if word.head is not None]
    for start, stop, dependent in sorted(spans, key=lambda span: span[1] - span[0]):
        levels[dependent] = max(above_gap[start + 1 : stop + 1]) + 1
        above_gap[start + 1 : stop + 1] = [levels[dependent]] * (stop - start)
    return [level or max(above_gap[n : n + 2]) + 1 for n, level in enumerate(levels)]


def width(text: str, size: float) -> float:
    """On the wide side, so that the text fits in whichever sans-serif font the reader has."""
    return size * sum(map(_ems, text))


@lru_cache(maxsize=4096)
def _ems(character: str) -> float:
    if category(character) in ("Mn", "Me", "Cf"):
        return 0
    if east_asian_width(character) in "WF" or character in "mwMW@%…—жшщюыфмЖШЩЮЫФМ":
        return 1
    if character in "fijlrtI.,:;!'()[]- ":
        return 0.36
    if character.isupper():
        return 0.74
    is_compact = ord(character) < _END_OF_CYRILLIC or bidirectional(character) in ("R", "AL")
    return 0.6 if is_compact else 0.9


def shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_SHOWN else text[: _LONGEST_SHOWN - 1] + "…"


def is_right_to_left(words: Iterable[str]) -> bool:
    """By most words, since a Hebrew or Arabic sentence may well open with a name in Latin letters."""
    votes = Counter(
        next((kind for kind in map(bidirectional, word) if kind in ("L", "R", "AL")), "") for word in words
    )
    return votes["R"] + votes["AL"] > votes["L"]
