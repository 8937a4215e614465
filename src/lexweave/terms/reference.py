"""General language, against which a domain's terms stand out."""

import gzip
from collections.abc import Mapping
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import msgpack

from lexweave.lang.codes import base_language

Frequencies = Mapping[str, float]
"""Each word's share of all the words of a language's reference text."""

_LISTED_AS = {"bs": "sh", "hr": "sh", "sr": "sh", "no": "nb", "tl": "fil"}


@cache
def general_frequencies(lang: str) -> Frequencies:
    """wordfreq's words of one in a million or more. Empty if it lacks the language.

    Importing wordfreq loads its tokenisers, which takes as long as ranking a termbase, so its file is read
    directly: a header, and then the words of each frequency, a centibel apart.
    """
    code = _LISTED_AS.get(base := base_language(lang), base)
    package = find_spec("wordfreq")
    path = Path((package and package.origin) or "").parent / "data" / f"small_{code}.msgpack.gz"
    if not path.is_file():
        return {}
    _, *bands = msgpack.unpackb(gzip.decompress(path.read_bytes()))
    return {word: 10 ** (-centibels / 100) for centibels, words in enumerate(bands) for word in words}
