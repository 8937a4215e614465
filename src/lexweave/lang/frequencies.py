"""How common words are in general language, by the lists of wordfreq.

Importing wordfreq loads its tokenisers, which takes as long as aligning a small text, so its files are read
directly: a header, and then the words of each frequency, a centibel apart. It is imported only for a word
that it may have respelled.
"""

import gzip
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from importlib.util import find_spec
from itertools import islice
from pathlib import Path

import msgpack

from lexweave.lang.codes import base_language

Frequencies = Mapping[str, float]
"""Each word's share of all the words of a language's reference text."""

_LISTED_AS = {"bs": "sh", "hr": "sh", "sr": "sh", "no": "nb", "tl": "fil"}
_COMMONEST_CENTIBELS = 370
_RESPELLED = frozenset({"ar", "bn", "fa", "he", "hi", "ja", "ko", "ro", "sh", "ta", "tr", "ur", "zh"})
"""The lists whose words wordfreq has put through more than case folding."""


class _Respelled(Mapping[str, float]):
    """Finds Cyrillic Serbian, traditional Chinese, Romanian with cedillas and Arabic with vowels."""

    def __init__(self, shares: Frequencies, listed_as: str) -> None:
        self._shares, self._listed_as = shares, listed_as

    def __getitem__(self, word: str) -> float:
        if word.isascii() or word in self._shares:
            return self._shares[word]
        if self._listed_as == "zh":
            return self._shares[simplified(word)]
        from langcodes import Language
        from wordfreq.preprocess import preprocess_text

        language = Language.get(self._listed_as.replace("sh", "sr"))
        # Case folding leaves the dot of İ behind.
        return self._shares[preprocess_text(word.replace("i\u0307", "i"), language)]

    def __iter__(self) -> Iterator[str]:
        return iter(self._shares)

    def __len__(self) -> int:
        return len(self._shares)


@cache
def general_frequencies(lang: str) -> Frequencies:
    """The words of one in a million or more, in folded case. Empty if wordfreq lacks the language."""
    frequencies: dict[str, float] = {}
    listed_as = _LISTED_AS.get(base := base_language(lang), base)
    path = _lists().get(listed_as)
    for centibels, words in enumerate(_bands(path) if path else ()):
        frequencies |= dict.fromkeys(words, 10 ** (-centibels / 100))
    return _Respelled(frequencies, listed_as) if listed_as in _RESPELLED else frequencies


@cache
def word_costs(lang: str) -> Mapping[str, int]:
    """How rare each word of the language's large list is, in centibels. The Chinese are simplified."""
    bands = _bands(_lists()[lang].with_name(f"large_{lang}.msgpack.gz"))
    return {word: centibels for centibels, words in enumerate(bands) for word in words}


def simplified(text: str) -> str:
    """Chinese in simplified characters, one for one."""
    return text.translate(_simplified())


def likeliest_list(words: Iterable[str]) -> str | None:
    """The language whose commonest words best explain these, which are in lower case."""
    commonest, evidence = _commonest(), Counter[str]()
    for word, count in Counter(words).items():
        for lang, weight in commonest.get(word, ()):
            evidence[lang] += count * weight
    return max(sorted(evidence), key=evidence.__getitem__, default=None)


@cache
def _commonest() -> dict[str, list[tuple[str, int]]]:
    found: dict[str, list[tuple[str, int]]] = {}
    for lang, path in _lists().items():
        for centibels, words in enumerate(islice(_bands(path), _COMMONEST_CENTIBELS)):
            for word in words:
                found.setdefault(word, []).append((lang, _COMMONEST_CENTIBELS + 100 - centibels))
    return found


@cache
def _simplified() -> dict[int, str]:
    """wordfreq's own table. The module that applies it cannot be imported without jieba."""
    with gzip.open(_lists()["zh"].with_name("_chinese_mapping.msgpack.gz")) as file:
        return dict(msgpack.load(file, strict_map_key=False))


@cache
def _lists() -> dict[str, Path]:
    package = find_spec("wordfreq")
    folder = Path((package and package.origin) or "").parent / "data"
    return {path.name.partition(".")[0].removeprefix("small_"): path for path in folder.glob("small_*")}


def _bands(path: Path) -> Iterator[list[str]]:
    with gzip.open(path) as file:
        unpacker = msgpack.Unpacker(file, read_size=4096)
        unpacker.read_array_header()
        unpacker.skip()
        yield from unpacker
