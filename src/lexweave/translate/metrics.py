"""BLEU and chrF, by sacrebleu."""

import os
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sacrebleu.metrics import BLEU, CHRF

from lexweave.errors import InputError
from lexweave.lang.codes import language_code
from lexweave.lang.languages import language_of
from lexweave.reading.encoding import display_name
from lexweave.translate.inputs import read_texts
from lexweave.translate.model import Translation


class TranslationScore(NamedTuple):
    metric: str
    value: float
    signature: str


def score_translations(
    translations: Iterable[Translation],
    reference: str | os.PathLike[str],
    lang: str,
    *,
    encoding: str | None = None,
) -> list[TranslationScore]:
    """BLEU and chrF, by sacrebleu.

    Args:
        translations: What `store.translate` gives.
        reference: A person's translation, as CoNLL-U or with a sentence a line. It is read first.
        lang: Its language.
        encoding: The file's encoding, if it is not to be detected.

    >>> translations = store.translate(data / "en.conllu", "en", "it")
    >>> [score.metric for score in lexweave.score_translations(translations, data / "it.conllu", "it")]
    ['BLEU', 'chrF']
    """
    path, lang = os.fspath(reference), language_code(lang)
    lines = list(read_texts(path, lang, encoding))
    return measure_against(list(translations), lines, display_name(path), lang)


def measure_against(
    translations: Sequence[Translation], lines: Sequence[str], name: str, lang: str
) -> list[TranslationScore]:
    """Scores by the lines of the reference file `name`. Blank lines that end either file are no fault."""
    count = max((number for number, found in enumerate(translations, 1) if found.source.strip()), default=0)
    if len(lines) < count or any(map(str.strip, lines[count:])):
        raise InputError(
            f"expected a line for each of the {count} sentences translated, but found {len(lines)}", name
        )
    if not count:
        raise InputError("there are no sentences to score", name)
    return measure([found.text for found in translations[:count]], lines[:count], lang)


def measure(outputs: Sequence[str], references: Sequence[str], lang: str) -> list[TranslationScore]:
    metrics = {"BLEU": BLEU(tokenize=language_of(lang).bleu_tokeniser), "chrF": CHRF()}
    return [
        TranslationScore(name, metric.corpus_score(outputs, [references]).score, str(metric.get_signature()))
        for name, metric in metrics.items()
    ]
