"""What lexweave asks of a parser."""

from collections.abc import Iterable, Sequence
from typing import Protocol, runtime_checkable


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
