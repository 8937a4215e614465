"""Views of a spelling that hold across inflection and across scripts."""

import re
import unicodedata
from collections.abc import Callable

from anyascii import anyascii

_HAN = re.compile("[\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]")
_SYLLABLE = re.compile("[\u1200-\u137f\uac00-\ud7a3]")
_SCRIPTS = re.compile(f"({_HAN.pattern})|([\u3041-\u309f])|([\u30a1-\u30ff])|({_SYLLABLE.pattern})")
_AFFIXES = re.compile("^ال(?=...)|(?<=[\\uac00-\\ud7a3])[+].*")
_NOT_ALPHANUMERIC = re.compile("[^a-z0-9]+")
_SOFT_C = re.compile("c(?=[eiy])|ts|tz|ch|sh|zh|th|ti(?=o)")
_QUOTES = "\"'`「」『』《》„‚"
_REPEATS = re.compile(r"(.)(?=\1)")
# Loanwords keep their consonants, but neither their voicing nor the difference between l and r.
_SOUNDS = str.maketrans("bfvdcgqzjlm", "ppptkkkssrn", "aeiouyhw")


def romanised(text: str) -> str:
    """Lower-case Latin letters and digits; a symbol stays as it is."""
    if text.isascii() and text.isalnum():
        return text.lower()
    return _NOT_ALPHANUMERIC.sub("", anyascii(text).lower()) or text


def sounds(roman: str) -> str:
    """The consonants by their class: `computer` and `konpyuta` are `knptr` and `knpt`."""
    if not roman.isalpha():
        return roman
    return _REPEATS.sub("", _SOFT_C.sub("s", roman.replace("x", "ks")).translate(_SOUNDS))


def root(key: str) -> str:
    """Without the Arabic article, and without the endings that Korean treebanks list after a plus sign."""
    return key if key.isascii() else _AFFIXES.sub("", key)


def short_stem(key: str) -> str:
    """Four letters, two syllables, or the first Han character."""
    if key.isascii():
        return key[:4]
    key = root(key)
    if _HAN.match(key):
        return key[0]
    return key[:2] if _SYLLABLE.match(key) else key[:4]


def long_stem(key: str) -> str:
    """Six letters, the first syllable, or the last Han character: a second guess at the root."""
    if key.isascii():
        return key[:6]
    key = root(key)
    if characters := _HAN.findall(key):
        return str(characters[-1])
    return key[0] if _SYLLABLE.match(key) else key[:6]


def ending(form: str) -> str:
    """Two letters, or one where a character is a syllable."""
    return form[-1:] if script_of(form[-1:]) else form[-2:].lower()


def script_of(form: str) -> int:
    """0 for an alphabet; else a number for the script of the first character."""
    found = None if form.isascii() else _SCRIPTS.match(form)
    return (found and found.lastindex) or 0


LEXICAL_VIEWS: dict[str, Callable[[str], str]] = {"lemma": str, "short": short_stem, "long": long_stem}


def is_hangul(form: str) -> bool:
    return "\uac00" <= form[:1] <= "\ud7a3"


def is_quote(form: str) -> bool:
    return bool(form) and (form[0] in _QUOTES or unicodedata.category(form[0]) in ("Pi", "Pf"))


def is_alphabetic(form: str) -> bool:
    return form.isalpha() and not _HAN.search(form)
