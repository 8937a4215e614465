"""Matches a word however it is typed: in capitals, without accents or vowel marks, with other hyphens."""

import re
import unicodedata
from collections import defaultdict
from functools import cache

# Accents, and the vowel marks and stretching of Hebrew and Arabic. Those of Indic scripts are letters.
_MARKS = "\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u0610-\u061a\u0640\u064b-\u065f\u0670"
_SEPARATORS = " '\u00ad\u00b7\u200b-\u200f\u2010-\u2014\u2019\u2060\ufeff\\-"
_IGNORED = re.compile(f"[{_MARKS}{_SEPARATORS}]")
# Letters that Unicode does not take apart, and that keyboards lack or confuse.
_PLAIN = str.maketrans(dict(zip("ıøłđðħىیکة", "iolddhييكه", strict=True)) | {"æ": "ae", "œ": "oe", "þ": "th"})
_DIGRAPHS = {"ae": "ä", "oe": "öø", "ue": "ü", "aa": "å"}
_ALPHABETS = (range(0xC0, 0x700), range(0x1E00, 0x2000), range(0xFB00, 0xFB07), range(0xFF01, 0xFFA0))


def _plain(text: str) -> str:
    decomposed = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold())
    return unicodedata.normalize("NFC", _IGNORED.sub("", decomposed)).translate(_PLAIN)


@cache
def _variants() -> dict[str, str]:
    """For one or two plain letters, the small letters that they may stand for."""
    found = defaultdict(str, _DIGRAPHS)
    for letter in (chr(code) for block in _ALPHABETS for code in block):
        if letter.isalpha() and letter == letter.lower() and (plain := _plain(letter)) != letter:
            found[plain] += letter
    return dict(found)


def loose_pattern(text: str) -> str:
    """A regular expression, alike in Lucene and Python, for the stored spellings that `text` may mean."""
    letters, gap = _plain(text), f"[{_MARKS}{_SEPARATORS}]*"

    def one(letter: str) -> str:
        escaped = letter if letter.isalnum() else "\\" + letter
        return f"[{escaped}{_variants().get(letter, '')}]{gap}"

    pieces, place = [], 0
    while place < len(letters):
        both = letters[place : place + 2]
        if len(both) == 2 and both in _variants():
            pieces.append(f"({one(both[0])}{one(both[1])}|[{_variants()[both]}]{gap})")
            place += 2
        else:
            pieces.append(one(letters[place]))
            place += 1
    return "".join(pieces)
