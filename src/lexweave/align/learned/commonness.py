"""How common each word of a text is in general language. A common word tends to translate a common one."""

import re
from collections.abc import Sequence

import numpy as np

from lexweave.align.learned.arrays import Array
from lexweave.align.learned.word_forms import is_hangul
from lexweave.lang.frequencies import Frequencies, general_frequencies, likeliest_list

_VOWEL_POINTS = re.compile("[\u0591-\u05c7\u0640\u064b-\u065f\u0670]")
_LEAST_LISTED = 0.55
_ENOUGH_WORDS = 2000
_UNLISTED = 3e-7


def commonness(forms: Sequence[str], numbers: Array) -> Array:
    """For the words `forms[numbers]`, the log10 of how often they occur in a billion words.

    The aligner is not told the language, so the words choose the list. All 0 if no list has most of them.
    """
    keys = [(form if form.isascii() else _VOWEL_POINTS.sub("", form)).casefold() for form in forms]
    words = np.array([key[:1].isalpha() for key in keys])[numbers]
    lang = likeliest_list(keys[number] for number in numbers[words][:_ENOUGH_WORDS].tolist())
    listed = general_frequencies(lang) if lang else {}
    shares = np.array([listed.get(key) or _of_stem(key, listed) for key in keys])[numbers]
    is_known = np.count_nonzero(shares[words]) > _LEAST_LISTED * words.sum()
    return np.asarray((np.log10(np.maximum(shares, _UNLISTED)) + 9) * is_known)


def _of_stem(key: str, listed: Frequencies) -> float:
    """The Korean list has morphemes. In the others, a word that lost a letter or two is a rarer relative."""
    if is_hangul(key):
        return next((listed[key[:n]] for n in range(len(key) - 1, 0, -1) if key[:n] in listed), 0)
    return next((listed[key[:-n]] / 10**n for n in (1, 2) if len(key) > 4 + n and key[:-n] in listed), 0)
