"""Tells which language a document is in."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from lexweave.lang.codes import base_language
from lexweave.reading.bitext.units import Text
from lexweave.reading.spool import naming_temporary_folder

_SAMPLES, _SAMPLE_CHARACTERS = 20, 400
_FEWEST_LETTERS = 100
_PLAUSIBLE = 0.1
"""A language with this share of the likeliest one's probability may be a close relative, and right."""
_LEAST_SHARE = 0.2
_IDENTIFIED_AS = {"nb": "no", "fil": "tl", "cmn": "zh"}


def text_language(texts: Sequence[Text]) -> str | None:
    """That of most of the text. None if there are no words to tell by."""
    found = _commonest([_probabilities(sample) for sample in _samples(texts)])
    return "nb" if found == _IDENTIFIED_AS["nb"] else found


def other_language(texts: Sequence[Text], lang: str) -> str | None:
    """The language of the text, if that is clearly not `lang`. Parts may be left untranslated."""
    samples, lang = _samples(texts), _IDENTIFIED_AS.get(base_language(lang), base_language(lang))
    if sum(map(str.isalpha, "".join(samples))) < _FEWEST_LETTERS or lang not in _identifier().labels:
        return None
    ranked = [_probabilities(sample) for sample in samples]
    plausible = sum(each[lang] >= _PLAUSIBLE * max(each.values()) for each in ranked)
    return None if plausible >= _LEAST_SHARE * len(ranked) else _commonest(ranked)


def _samples(texts: Sequence[Text]) -> list[str]:
    """Stretches of prose from all over the text."""
    prose = " ".join(part for text in texts for part in _between_codes(text))
    count = min(max(len(prose) // _SAMPLE_CHARACTERS, 1), _SAMPLES)
    starts = (len(prose) * n // count for n in range(count))
    samples = (prose[start : start + _SAMPLE_CHARACTERS] for start in starts)
    return [sample for sample in samples if any(map(str.isalpha, sample))]


def _between_codes(text: Text) -> Iterator[str]:
    place = 0
    for code in text.codes:
        yield text.written[place : code.start]
        place = code.stop
    yield text.written[place:]


def _commonest(ranked: Sequence[dict[str, float]]) -> str | None:
    votes = Counter(next(iter(each)) for each in ranked)
    del votes["zxx"]  # No language.
    return max(votes, key=votes.__getitem__, default=None)


def _probabilities(sample: str) -> dict[str, float]:
    """The likeliest language first."""
    return dict(_identifier().rank(sample))


@cache
def _identifier() -> Any:
    from py3langid.langid import MODEL_FILE, LanguageIdentifier

    # It unpacks its model to a temporary file.
    with naming_temporary_folder():
        return LanguageIdentifier.from_model_file(MODEL_FILE, norm_probs=True)
