"""Finds the folders that stand at the top of the repository and inside the wheel."""

from pathlib import Path
from typing import Literal

_PACKAGE = Path(__file__).parent


def shipped_folder(name: Literal["cypher", "data"]) -> Path:
    in_wheel = _PACKAGE / "_shipped" / name
    return in_wheel if in_wheel.is_dir() else _PACKAGE.parents[1] / name


def sample() -> dict[str, Path]:
    """The CoNLL-U files of the small corpus that comes with lexweave, by language.

    >>> list(lexweave.sample())
    ['en', 'it', 'sv']
    """
    return {lang: shipped_folder("data") / f"{lang}.conllu" for lang in ("en", "it", "sv")}
