"""Translating with the store's concepts."""

import logging
import os
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from lexweave.lexicon.base import StoreBase
from lexweave.lexicon.settings import File
from lexweave.reading.encoding import display_name

if TYPE_CHECKING:
    from lexweave.reading.parsers.interface import ParserChoice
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
        dictionary: File | None = None,
        encoding: str | None = None,
    ) -> Iterator["Translation"]:
        """Translates each sentence of a file by the store's concepts, and as the termbase asks.

        Args:
            file: CoNLL-U, or text with a sentence a line.
            source: The file's language.
            target: The language to translate into.
            engine: `transfer` reads trees; `gf` reads text, and needs GF.
            parser: For `transfer`: the parser with which to read text, as in `ReadOptions.parsers`.
            maps: For `transfer`: a folder of your own map files.
            dictionary: A glossary to obey in place of the termbase: its name, or its file.
            encoding: The files' encoding, if it is not to be detected.

        >>> next(store.translate(data / "en.conllu", "en", "it")).text
        '... riva di un fiume.'
        """
        from lexweave.lexicon.exports.translating import translate

        path = os.fspath(file)
        folder, glossary = (os.fspath(each) if each else None for each in (maps, dictionary))
        found = translate(
            self._graph,
            path,
            source,
            target,
            engine=engine,
            parser=parser,
            maps=folder,
            dictionary=glossary,
            encoding=encoding,
        )
        return _warning_of_failures(found, display_name(path))


def _warning_of_failures(translations: Iterable["Translation"], name: str) -> Iterator["Translation"]:
    for line, translation in enumerate(translations, start=1):
        if translation.problem:
            logger.warning("%s:%d: %s", name, line, translation.problem)
        yield translation
