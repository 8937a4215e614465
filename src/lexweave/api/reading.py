"""Input without a store."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lexweave.lexicon.settings import File
from lexweave.shipped import shipped_folder

if TYPE_CHECKING:
    from lexweave.reading.identifying import FileContents
    from lexweave.reading.parallel import Source


def check(files: Mapping[str, "Source"], **reading: Any) -> str:
    """Reads and pairs a corpus as `store.build` would, and says what it holds. It needs no store.

    One `InputError` lists all that is wrong.

    Args:
        files: As for `store.build`.
        reading: The fields of `ReadOptions`.

    >>> lexweave.check(lexweave.sample())
    '60 segments (sentences: 60 en, 60 it, 60 sv), paired by ...'
    """
    from lexweave.reading.loading import ReadOptions
    from lexweave.reading.parallel import open_parallel

    with open_parallel(files, ReadOptions(**reading)) as text:
        return text.summary


def identify(file: File, *, encoding: str | None = None, max_bytes: int | None = None) -> "FileContents":
    """What a file holds and in which languages, judging by its header, its name and its text.

    Args:
        file: Any that `store.build` reads.
        encoding: The code page of a file that is not Unicode.
        max_bytes: Refuse it if it unpacks to more than this, or to more than 100 times its size.

    >>> lexweave.identify(data / "sv.conllu")
    FileContents(kind='trees', languages=['sv'], lines=None)
    """
    from lexweave.reading.identifying import identify_file

    return identify_file(os.fspath(file), encoding, max_bytes)


def sample() -> dict[str, Path]:
    """The CoNLL-U files of the small corpus that comes with lexweave, by language.

    >>> list(lexweave.sample())
    ['en', 'it', 'sv']
    """
    return {lang: shipped_folder("data") / f"{lang}.conllu" for lang in ("en", "it", "sv")}
