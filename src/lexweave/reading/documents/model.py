"""What pairing takes and gives."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

DOUBTFUL = 0.5
"""A pair that scores less is more likely wrong than right."""

Encode = Callable[[Sequence[str]], Any]
"""Gives an array with a vector of length 1 for each sentence."""
KnownWords = Callable[[tuple[str, str], Mapping[str, Collection[str]]], Iterable[tuple[str, str]]]
"""Given two languages and the words of each, gives pairs of words that translate each other."""


@dataclass(frozen=True, kw_only=True)
class PairingOptions:
    by_line: bool = False
    encoding: str | None = None
    skip_invalid: bool = False
    """Leave out the documents that are refused."""
    force: bool = False
    """Refuse none for its language, or for being no translation."""
    known: KnownWords | None = None
    encode: Encode | None = None


@dataclass(frozen=True, slots=True)
class SentencePair:
    """Sentences that translate each other, or one that has no partner. All but `score` is by language."""

    sentences: dict[str, list[int]]
    """Counted from 0 in each document. Empty for a language that lacks them."""
    texts: dict[str, str]
    score: float
    """How likely just these sentences are to translate each other. Below 0.5 the pair is doubtful, and a
    sentence with no partner has 0."""
    documents: dict[str, str]
    paragraphs: dict[str, list[int]]
    """Counted from 1."""
