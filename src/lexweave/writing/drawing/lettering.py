"""What a drawing must know of text without a font at hand: its width and its direction."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from unicodedata import bidirectional, category, east_asian_width

_LONGEST_SHOWN = 32
_END_OF_CYRILLIC = 0x530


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
