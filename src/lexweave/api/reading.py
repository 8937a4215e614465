"""Input without a store."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lexweave.shipped import shipped_folder

if TYPE_CHECKING:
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


def sample() -> dict[str, Path]:
    """The CoNLL-U files of the small corpus that comes with lexweave, by language.

    >>> list(lexweave.sample())
    ['en', 'it', 'sv']
    """
    return {lang: shipped_folder("data") / f"{lang}.conllu" for lang in ("en", "it", "sv")}
