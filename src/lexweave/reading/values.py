"""Corpora that are values in memory: tuples of strings, or trees."""

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from conllu import TokenList

from lexweave.errors import InputError
from lexweave.model.trees import Sentence
from lexweave.reading.bitext.units import Text, Unit
from lexweave.reading.problems import counted

Value = Sequence[str] | TokenList | Sentence


class Values(NamedTuple):
    name: str
    """What messages call them."""
    items: Sequence[object]

    @property
    def are_trees(self) -> bool:
        return isinstance(self.items[0], TokenList | Sentence)

    def conllu_lines(self) -> Iterator[str]:
        for number, tree in enumerate(self.items, 1):
            if not isinstance(tree, TokenList | Sentence):
                raise InputError(f"this is a {type(tree).__name__}, among trees", self.name, number)
            yield from (tree.conllu if isinstance(tree, Sentence) else tree.serialize()).split("\n")

    def units(self, languages: Sequence[str]) -> Iterator[Unit]:
        for number, row in enumerate(self.items, 1):
            is_row = isinstance(row, tuple | list) and all(isinstance(text, str) for text in row)
            if not isinstance(row, tuple | list) or not is_row or len(row) != len(languages):
                cause = f"{','.join(languages)} needs a tuple of {counted(len(languages), 'string')}"
                raise InputError(cause, self.name, number)
            yield Unit(tuple(Text(text.encode(errors="replace").decode()) for text in row), number)


def paths_or_values(source: object, name: str) -> Values | list[str]:
    """A string is always a path."""
    is_one = isinstance(source, str | os.PathLike | TokenList) or not isinstance(source, Iterable)
    items = list(source) if isinstance(source, Iterable) and not is_one else [source]
    paths = [os.fspath(item) for item in items if isinstance(item, str | os.PathLike)]
    return paths if len(paths) == len(items) else Values(f"<{name}>", items)
