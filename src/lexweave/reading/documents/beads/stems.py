"""The words of sentences as numbers, cut short so that a word's forms fall together."""

import re
import unicodedata
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import regex

from lexweave.reading.documents.beads.model import Array, running_totals

_LETTERS = 5
_UNSPACED = r"\p{Han}\p{Hiragana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
_TOKEN = regex.compile(
    rf"(?V1)\d+|[{_UNSPACED}]+|[\p{{Katakana}}ー]+|[[\p{{L}}\p{{M}}]--[{_UNSPACED}\p{{Katakana}}]]+"
    r"""|[(?!:;%§"«“„「\p{Sc}]"""
)
_IS_UNSPACED = regex.compile(f"[{_UNSPACED}]")
_QUOTE = re.compile("[«“„「]")


def tokens_of(text: str) -> Iterator[str]:
    """In small letters. Numbers and telling punctuation count as words. So does each character, and each two
    in a row, of a script without spaces."""
    for token in _TOKEN.findall(unicodedata.normalize("NFKC", text).casefold()):
        if not token.isascii() and _IS_UNSPACED.match(token):
            yield from (*token, *(token[n : n + 2] for n in range(len(token) - 1)))
        else:
            yield token


def stems_of(text: str) -> set[str]:
    return set(map(_stem, tokens_of(text)))


@lru_cache(maxsize=1 << 17)
def _stem(token: str) -> str:
    if token.isdecimal():
        return "".join(str(int(digit)) for digit in token).lstrip("0") or "0"
    return _QUOTE.sub('"', token[:_LETTERS])


@dataclass(frozen=True)
class Sets:
    """A set of numbers for each row, one after another."""

    starts: Array
    members: Array

    @classmethod
    def of(cls, rows: Array, members: Array, count: int) -> "Sets":
        keys = np.sort(rows.astype(np.int64) << 32 | members)
        keys = keys[np.diff(keys, prepend=-1) > 0]
        return cls(np.searchsorted(keys >> 32, np.arange(count + 1)), keys.astype(np.int32))

    def __len__(self) -> int:
        return len(self.starts) - 1

    def rows(self) -> Array:
        """The row of each member."""
        return np.repeat(np.arange(len(self), dtype=np.int32), np.diff(self.starts))

    def between(self, starts: Array, stops: Array) -> tuple[Array, Array]:
        """The members of each span of rows, after the number of the span that each is from."""
        sizes = self.starts[stops] - self.starts[starts]
        spans = np.repeat(np.arange(len(starts)), sizes)
        shifts = self.starts[starts] - running_totals(sizes)[:-1]
        return spans, self.members[np.arange(len(spans)) + shifts[spans]]

    def at(self, rows: Array) -> tuple[Array, Array]:
        return self.between(rows, rows + 1)

    def joined(self, starts: Array, stops: Array) -> "Sets":
        return Sets.of(*self.between(starts, stops), len(starts))

    def through(self, other: "Sets") -> "Sets":
        """Each member replaced by the set that `other` has for it."""
        places, members = other.at(self.members)
        return Sets.of(self.rows()[places], members, len(self))


class Stems:
    """Of one language's sentences."""

    def __init__(self, texts: Sequence[str]) -> None:
        self.numbers: dict[str, int] = {}
        members, starts = array("i"), [0]
        for text in texts:
            members.extend(self._numbered(sorted(stems_of(text))))
            starts.append(len(members))
        self.sentences = Sets(np.array(starts), np.array(members, np.int32))
        self.counts = np.bincount(self.sentences.members, minlength=len(self.numbers))

    def __len__(self) -> int:
        return len(self.numbers)

    def _numbered(self, stems: Iterable[str]) -> list[int]:
        return [self.numbers.setdefault(stem, len(self.numbers)) for stem in stems]
