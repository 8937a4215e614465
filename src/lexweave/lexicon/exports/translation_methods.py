"""Translating with the store's concepts, and measuring translations."""

import logging
import os
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from lexweave.lang.codes import language_code
from lexweave.lexicon.base import StoreBase
from lexweave.lexicon.settings import File
from lexweave.reading.encoding import display_name

if TYPE_CHECKING:
    from lexweave.reading.parsers.interface import ParserChoice
    from lexweave.translate.metrics import TranslationScore
    from lexweave.translate.model import Translation

logger = logging.getLogger(__name__)


class Translating(StoreBase):
    """Translating."""

    def translate(
        self,
        file: File,
        source: str,
        target: str,
        *,
        engine: str = "transfer",
        parser: "ParserChoice | None" = None,
        maps: File | None = None,
        encoding: str | None = None,
    ) -> Iterator["Translation"]:
        """Translates each sentence of a file by the store's concepts.

        Args:
            file: CoNLL-U, or text with a sentence a line.
            source: The file's language.
            target: The language to translate into.
            engine: `transfer` reads trees; `gf` reads text, and needs GF.
            parser: For `transfer`: the parser with which to read text, as in `ReadOptions.parsers`.
            maps: For `transfer`: a folder of your own map files.
            encoding: The code page of files that are not Unicode.

        >>> next(store.translate(data / "en.conllu", "en", "it")).text
        '... riva di un fiume.'
        """
        from lexweave.lexicon.exports.translating import translate

        path = os.fspath(file)
        folder = os.fspath(maps) if maps else None
        found = translate(
            self._graph, path, source, target, engine=engine, parser=parser, maps=folder, encoding=encoding
        )
        return _warning_of_failures(found, display_name(path))


def _warning_of_failures(translations: Iterable["Translation"], name: str) -> Iterator["Translation"]:
    for line, translation in enumerate(translations, start=1):
        if translation.problem:
            logger.warning("%s:%d: %s", name, line, translation.problem)
        yield translation


def score_translations(
    translations: Iterable["Translation"], reference: File, lang: str, *, encoding: str | None = None
) -> list["TranslationScore"]:
    """BLEU and chrF, by sacrebleu.

    Args:
        translations: What `store.translate` gives.
        reference: A person's translation, as CoNLL-U or with a sentence a line. It is read first.
        lang: Its language.
        encoding: The code page of a file that is not Unicode.

    >>> translations = store.translate(data / "en.conllu", "en", "it")
    >>> [score.metric for score in lexweave.score_translations(translations, data / "it.conllu", "it")]
    ['BLEU', 'chrF']
    """
    from lexweave.translate.inputs import read_texts
    from lexweave.translate.metrics import measure_against

    path, lang = os.fspath(reference), language_code(lang)
    lines = list(read_texts(path, lang, encoding))
    return measure_against(list(translations), lines, display_name(path), lang)
