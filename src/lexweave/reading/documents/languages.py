"""Tells which language a text is in."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import permutations
from typing import Any

from lexweave.lang.codes import base_language, is_widely_used, script_of
from lexweave.reading.bitext.units import Text
from lexweave.reading.spool import naming_temporary_folder

_SAMPLES, _SAMPLE_CHARACTERS = 20, 400
_FEWEST_LETTERS = 100
_PLAUSIBLE = 0.1
"""A language with this share of the likeliest one's probability may be a close relative, and right."""
_LEAST_SHARE = 0.2
_SERBO_CROATIAN = {"bs", "hr", "sr"}
_IDENTIFIED_AS = {"nb": "no", "fil": "tl", "cmn": "zh"}


def text_language(texts: Sequence[Text]) -> str | None:
    """That of most of the text. None if there are no words to tell by."""
    found = _commonest([_probabilities(sample) for sample in _samples(texts)])
    return "nb" if found == _IDENTIFIED_AS["nb"] else found


def other_language(texts: Sequence[Text], lang: str) -> str | None:
    """The language of the text, if that is clearly not `lang`. Parts may be left untranslated."""
    samples, lang = _samples(texts), _label(lang)
    if not _can_tell(samples, lang):
        return None
    ranked = [_probabilities(sample) for sample in samples]
    found = _commonest(ranked) or ""
    if {lang, found} <= _SERBO_CROATIAN:
        return None
    # Odd text, and another spelling, often read as some small language.
    return found if found and is_widely_used(found) and _is_implausible(ranked, lang, found) else None


def are_swapped(texts: Mapping[str, Sequence[Text]]) -> bool:
    """Whether each of two texts is more like the other's language. Even single words show that."""
    samples = {_label(lang): _samples(own) for lang, own in texts.items()}
    if len(samples) < 2 or not all(_can_tell(own, lang) for lang, own in samples.items()):
        return False
    return all(
        _is_implausible([_probabilities(sample) for sample in samples[lang]], lang, other)
        for lang, other in permutations(samples)
    )


def _label(lang: str) -> str:
    """Empty for a script that the language is seldom written in, which the identifier has not seen."""
    base = base_language(lang)
    is_usual = script_of(lang) == script_of(base) or base in ("zh", "sr")
    return _IDENTIFIED_AS.get(base, base) if is_usual else ""


def _can_tell(samples: Sequence[str], lang: str) -> bool:
    return sum(map(str.isalpha, "".join(samples))) >= _FEWEST_LETTERS and lang in _identifier().labels


def _is_implausible(ranked: Sequence[dict[str, float]], lang: str, rival: str) -> bool:
    return sum(each[lang] >= _PLAUSIBLE * each[rival] for each in ranked) < _LEAST_SHARE * len(ranked)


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
