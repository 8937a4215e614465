"""What a parser is shown in place of code and markup."""

from typing import NamedTuple

# Parsers of every language take these for a name and a number, and keep each as one token.
NAME = "Paris"
NUMBER = "2"
NOTHING = ""
SPACE = " "
BREAK = "\n"
"""No sentence goes on past it."""


class Mask(NamedTuple):
    """A stretch of a text, and what the parser reads there."""

    start: int
    stop: int
    stand_in: str

    @property
    def is_word(self) -> bool:
        return self.stand_in in (NAME, NUMBER)
