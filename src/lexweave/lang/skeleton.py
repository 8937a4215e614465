"""Levels the scripts and spelling habits of languages, so that cognates look alike."""

import re
from functools import lru_cache

from anyascii import anyascii

_SAME_SOUND = str.maketrans(
    {"k": "c", "q": "c", "z": "s", "y": "i", "j": "i", "w": "v", "x": "cs", "h": None}
)
_DOUBLED = re.compile(r"([a-z])\1")
_NOT_SPELLING = re.compile(r"[^a-z0-9]")


@lru_cache(maxsize=1 << 16)
def skeleton(form: str) -> str:
    """`Philosophy` and `философия` are both near `filosofi`."""
    letters = _NOT_SPELLING.sub("", anyascii(form).lower()).replace("ph", "f").translate(_SAME_SOUND)
    return _DOUBLED.sub(r"\1", letters)
