"""Splits text into words, in any script.

Chinese and Japanese are cut into known words only. A segmenter that guesses at new ones glues halves of
neighbours together, which nothing can undo, while the corpus can join pieces again: see `mend/multiwords.py`.
"""

import math
import re
from importlib.metadata import version
from itertools import pairwise

from lexweave.lang.conversion.mending import sign_tag
from lexweave.lang.frequencies import simplified, word_costs

_HAN = "\u3005\u3007\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
_HIRAGANA, _KATAKANA = "\u3041-\u3096", "\u30a1-\u30fa\u30fc"
# A run of katakana is one loan word or several, so it is cut apart from the rest.
_RUNS = {
    "zh": re.compile(f"([{_HAN}]+)"),
    "ja": re.compile(f"([{_HAN}{_HIRAGANA}]+|[{_KATAKANA}]+)"),
}
UNSPACED = frozenset(_RUNS)
_LOAN = re.compile(f"[{_KATAKANA}]")
_LONGEST_WORD = 16
_UNKNOWN_CHARACTER = 900
_ELISION = re.compile(r"(?i:[^\W\d_]{1,2}|[^\W\d_]*(?:qu|ll)|quest)['’](?=[^\W\d_])")
_ELIDING = frozenset({"ca", "co", "fr", "it", "oc", "wa"})


def splitter_names(lang: str) -> list[str]:
    """For the name of a parser, where its words depend on the frequency list."""
    return [f"wordfreq {version('wordfreq')}"] * (lang in UNSPACED)


def split_words(chunk: str, lang: str) -> list[str]:
    """`chunk` has no spaces, and `lang` is a base language."""
    if chunk.isascii() and chunk.isalpha():
        return [chunk]
    parts = _RUNS[lang].split(chunk) if lang in _RUNS else [chunk]
    return [
        word
        for place, part in enumerate(parts)
        for word in (_likeliest_words(part, lang) if place % 2 else _at_boundaries(part, lang))
    ]


def _likeliest_words(run: str, lang: str) -> list[str]:
    """The cut whose words have the greatest product of frequencies."""
    costs, spelt = word_costs(lang), simplified(run) if lang == "zh" else run
    is_loan = bool(_LOAN.match(run))

    def cost(start: int, stop: int) -> float:
        if lang == "zh" and any(
            {spelt[start:at], spelt[at:stop]} <= costs.keys() for at in range(start + 2, stop - 1)
        ):
            return math.inf  # The list has phrases too, as `临时文件`.
        if stop - start > 1:
            return costs.get(spelt[start:stop], math.inf)
        return math.inf if is_loan else costs.get(spelt[start], _UNKNOWN_CHARACTER)

    best = [(0.0, 0)]
    for stop in range(1, len(run) + 1):
        starts = range(max(0, stop - _LONGEST_WORD), stop)
        best.append(min((best[start][0] + cost(start, stop), start) for start in starts))
    if best[-1][0] == math.inf:
        return [run]
    cuts = [len(run)]
    while cuts[-1]:
        cuts.append(best[cuts[-1]][1])
    return [run[start:stop] for start, stop in pairwise(reversed(cuts))]


def _at_boundaries(text: str, lang: str) -> list[str]:
    """Those of Unicode. ICU finds them by dictionary in Thai, Lao, Khmer and Burmese."""
    from icu4py.breakers import WordBreaker

    forms: list[str] = []
    for form in WordBreaker(text, "und"):
        if len(forms) > 1 and forms[-1] in "-‐‑" and not sign_tag(form) and not sign_tag(forms[-2]):
            forms[-2:] = ["".join([*forms[-2:], form])]
        elif forms and form == "." and not forms[-1].strip("."):
            forms[-1] += form
        elif lang in _ELIDING and (elided := _ELISION.match(form)):
            forms += [elided[0], form[elided.end() :]]
        else:
            forms.append(form)
    return forms
