"""Tells a legacy code page where the text leaves no doubt.

Detectors name the likeliest code page, and confuse the Latin ones. Here a file is read only if every code
page in which it spells believable words gives the same text.
"""

import re
import unicodedata
from collections.abc import Collection
from itertools import pairwise
from typing import BinaryIO

from lexweave.errors import InputError, advise
from lexweave.lang.codes import base_language
from lexweave.lang.language import WESTERN_CODE_PAGES
from lexweave.lang.languages import LANGUAGES, language_of

Reading = tuple[str, ...]
"""A file's non-ASCII words, as one code page spells them."""

_SAMPLE_WORDS = 5_000
_PIECE = 1 << 16
_WORD = re.compile(rb"[^\x00-\x20]+")
# How a word of another alphabet looks in a Latin code page.
_ACCENTS_ALONE = re.compile("[À-ž]{5}")
# Cyrillic code pages shuffle the same letters, and leave words that cannot be said.
_UNSPEAKABLE = re.compile(
    r"(?:\b|[аеиоуыэюя])[ьы][а-я]|[бвгджзклмнпрстфхцчшщ]й\b|\b[бвгджзклмнпстфхцчшщ]{5,}\b", re.IGNORECASE
)
_INSIDE_WORDS = "’‘´·–—…\xad\xa0«»“”„"
_NEVER_IN_PROSE = "‡ˆ˜¤¦¨¯¸ˇ˘˙˛˝˚ƒ¬∂∏∫◊ﬁﬂ⁄‗"


def certain_code_page(stream: BinaryIO, lang: str | None, name: str) -> str:
    """The code page of a file that is not valid UTF-8, or an error that names the first doubtful word."""
    words = _non_ascii_words(stream)
    strange = [word for word in words if _reading([word], "utf-8") is None]
    place = words[strange[0]] if strange else None
    if 2 * len(strange) <= len(words):
        option = advise("--encoding", "encoding=")
        cause = f"the text is UTF-8 but for some bytes here: mend them, or name its encoding with {option}"
        raise InputError(cause, name, place)
    named = [base_language(code) for code in (lang or "").split(",") if code]
    # English fits the code page of whatever language stands beside it.
    languages = [language for language in named if language != "en"] or named
    readings: dict[Reading, str] = {}
    for codec in _candidates(languages):
        if reading := _reading(list(words), codec):
            readings.setdefault(reading, codec)
    oddities = {reading: sum(map(_is_odd, reading)) for reading in readings}
    ranked = sorted(readings, key=oddities.__getitem__)
    # Real text has a few odd words too, so the best reading need not be spotless. It must stand out.
    fewest = min(oddities.values(), default=0)
    believable = [reading for reading in ranked if oddities[reading] <= 2 * fewest + len(words) // 100]
    if fewest > len(words) // 20:
        believable = []
    likeliest = _in_own_letters(believable, "".join(language_of(language).letters for language in languages))
    if len(likeliest) == 1:
        return readings[likeliest[0]]
    raise InputError(_doubt({readings[reading]: reading for reading in believable[:2]}), name, place)


def _candidates(languages: Collection[str]) -> list[str]:
    usual = [language_of(language).code_pages for language in languages]
    if not usual or not all(usual):
        usual = [WESTERN_CODE_PAGES, *(language.code_pages for language in LANGUAGES.values())]
    return list(dict.fromkeys(" ".join(usual).split()))


def _in_own_letters(readings: list[Reading], own: str) -> list[Reading]:
    """The reading, if any, with both more of the language's `own` letters and fewer strange ones."""
    if not own or not readings:
        return readings
    counts = []
    for reading in readings:
        letters = [c for c in "".join(reading).lower() if c.isalpha() and not c.isascii()]
        native = sum(letter in own for letter in letters)
        counts.append((native, len(letters) - native, reading))
    (native, strange, best), *rivals = sorted(counts, reverse=True)
    wins = all(theirs < native and stranger > 2 * strange for theirs, stranger, _ in rivals)
    return [best] if wins and native >= strange else []


def _non_ascii_words(stream: BinaryIO) -> dict[bytes, int]:
    """Each with the line on which it first stands."""
    words: dict[bytes, int] = {}
    number = 1
    while len(words) < _SAMPLE_WORDS and (piece := stream.read(_PIECE) + stream.readline(_PIECE)):
        for line in piece.splitlines():
            if not line.isascii():
                for word in _WORD.findall(line):
                    if not word.isascii():
                        words.setdefault(word, number)
            number += 1
    return words


def _reading(words: list[bytes], codec: str) -> Reading | None:
    try:
        reading = tuple(word.decode(codec) for word in words)
    except UnicodeDecodeError:
        return None
    has_controls = codec != "utf-8" and re.search("[\x80-\x9f\u2500-\u259f]", "".join(reading))
    return None if has_controls else reading


def _is_odd(word: str) -> bool:
    """Whether a word shows what the wrong code page leaves: stray symbols, capitals or scripts."""
    if _ACCENTS_ALONE.search(word) or _UNSPEAKABLE.search(word):
        return True
    if any(character in _NEVER_IN_PROSE or "\uff61" <= character <= "\uff9f" for character in word):
        return True
    if any(_is_odd_pair(left, right) for left, right in pairwise(word) if not (left + right).isascii()):
        return True
    inner = zip(word, word[1:], word[2:], strict=False)
    return any(
        left.islower() and right.islower() and not (mid.isalpha() or mid.isascii() or mid in _INSIDE_WORDS)
        for left, mid, right in inner
    )


def _is_odd_pair(left: str, right: str) -> bool:
    if left.islower() and right.isupper():
        return True
    if _has_case(left) and _has_case(right):
        return _script(left) != _script(right)
    is_symbol = left == "‰" or unicodedata.category(left) in ("Sm", "Sc", "So", "No")
    return is_symbol and left not in "°€£$" and _has_case(right)


def _has_case(character: str) -> bool:
    return character.lower() != character.upper()


def _script(letter: str) -> str:
    return unicodedata.name(letter, "").partition(" ")[0]


def _doubt(readings: dict[str, Reading]) -> str:
    cause = "the text is not UTF-8, and its code page cannot be told for certain"
    if len(readings) == 2:
        (one, first), (other, second) = readings.items()
        a, b = next((a, b) for a, b in zip(first, second, strict=True) if a != b)
        cause += f' ("{a[:40]}" in {one} is "{b[:40]}" in {other})'
    likeliest = next(iter(readings), "cp1252")
    example = advise(f"--encoding {likeliest}", f'encoding="{likeliest}"')
    return f"{cause}: save it as UTF-8, or name it, as in {example}"
