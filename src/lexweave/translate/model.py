"""What both engines give."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

ENGINES = ("transfer", "gf")

Origin = Literal["frame", "phrase", "word", "termbase", "links", "grammar", "source", "gf"]
"""A concept of that kind; a preferred term that no concept has; a word that links give, or that the grammar
adds; the source word, unchanged; or a concept in a tree of the `gf` engine."""


class TranslationPart(NamedTuple):
    """A piece of a translation, and what lies behind it."""

    source: str
    target: str
    origin: Origin
    concept: str | None = None
    """The concept's id."""


@dataclass(frozen=True)
class Translation:
    source: str
    text: str
    parts: tuple[TranslationPart, ...] = ()
    problem: str | None = None
    """Why `text` is empty: the `gf` engine has no parse, or a forbidden term cannot be avoided."""
