"""What lexweave asks of a parser."""

from collections.abc import Iterable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple, Protocol, runtime_checkable

from lexweave.errors import LexweaveError, advise

REVISION = 3
"""Raise it when the same model gives other trees than before, so that cached ones are not used."""


@runtime_checkable
class Parser(Protocol):
    """Turns text of one language into Universal Dependencies trees."""

    @property
    def name(self) -> str:
        """The model and its version. Runs record it, and trees are cached under it."""

    def parse(self, texts: Sequence[str]) -> Iterable[str]:
        """CoNLL-U for each text: one sentence or several, whose tokens spell the text.

        No text is empty, and its only white space is single spaces.
        """


class MissingParserError(LexweaveError):
    """A parser's library, or its model for the language, is not installed."""


class ParserModel(NamedTuple):
    """A trained model that is installed, or can be."""

    lang: str
    parser: str
    """What to give to `--parser`."""
    version: str | None = None
    """None unless it is installed."""
    size: str | None = None
    licence: str | None = None


def require_library(module: str, title: str, extra: str) -> None:
    """Checks that it is there, without the seconds that importing it takes."""
    try:
        is_there = find_spec(module) is not None
    except ImportError:
        is_there = False
    if not is_there:
        raise MissingParserError(f"{title} is not installed: pip install 'lexweave[{extra}]'")


def parser_name(*parts: str, tokenised: bool) -> str:
    return " ".join([*parts, *["tokenised"] * tokenised, f"r{REVISION}"])


ParserChoice = str | Path | Parser


def how_to_install(lang: str, parser: str | None = None) -> str:
    flag, keyword = (f" --parser {parser}", f', parser="{parser}"') if parser else ("", "")
    command = f"lexweave parsers install {lang}{flag}"
    call = f'lexweave.install_parsers(["{lang}"]{keyword})'
    return advise(command, call, f"whoever set up lexweave can run `{command}`")
