"""How common words are in general language, by the lists of wordfreq.

Importing wordfreq loads its tokenisers, which takes as long as aligning a small text, so its files are read
directly: a header, and then the words of each frequency, a centibel apart.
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


@cache
def general_frequencies(lang: str) -> Frequencies:
    """The words of one in a million or more. Empty if wordfreq lacks the language."""
    frequencies: dict[str, float] = {}
    path = _lists().get(_LISTED_AS.get(base := base_language(lang), base))
    for centibels, words in enumerate(_bands(path) if path else ()):
        frequencies |= dict.fromkeys(words, 10 ** (-centibels / 100))
    return frequencies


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
