"""What every reader of translated text gives."""

from typing import Literal, NamedTuple


class Code(NamedTuple):
    """A stretch of a text that is not language.

    A `word` stands for something, as `%s` does. `formatting`, such as `<b>`, stands for nothing, and a
    `space`, such as `<br>`, parts words.
    """

    start: int
    stop: int
    kind: Literal["word", "formatting", "space"]


class Text(NamedTuple):
    """As users should see it, with the codes that the file's own format marks, in their order."""

    written: str
    codes: tuple[Code, ...] = ()


class Unit(NamedTuple):
    """A line, message or translation unit."""

    texts: tuple[Text, ...] | None
    """One for each language that was asked for, perhaps empty. None if the unit is invalid."""
    line: int
    id: str | None = None
    """The name that the file gives it, if any."""
    context: str = ""
    """What tells it from other units with the same source text."""
    reference: str = ""
    """Where the file says that the text comes from, as in `src/main.c:12`."""
