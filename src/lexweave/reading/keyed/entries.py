"""What every reader of keyed strings gives, and what they share."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeVar

from lexweave.errors import InputError
from lexweave.reading.bitext.units import BitextFile, Code, Text
from lexweave.reading.encoding import text_chunks

FILE_CHARACTERS = 50_000_000
LOCALE = "@@locale"
"""The key of the entry in which a file names its language."""

_Item = TypeVar("_Item")
_ESCAPE = re.compile(r"\\(?:[uU]([0-9A-Fa-f]{4})|(.))", re.DOTALL)
_CONTROLS = {"n": "\n", "t": "\t", "r": "\r"}


class Entry(NamedTuple):
    key: str
    """Nested keys are joined by dots. A plural form's ends in its category, as in `files.one`."""
    text: Text
    line: int
    left_out: str = ""
    """Why it is not to be read, if the file says so."""


def whole_text(file: BitextFile) -> str:
    chunks, size = [], 0
    for chunk in text_chunks(file.stream, file.name, file.encoding, ",".join(file.languages) or None):
        chunks.append(chunk)
        if (size := size + len(chunk)) > FILE_CHARACTERS:
            raise InputError(f"it is longer than the limit of {FILE_CHARACTERS:,} characters", file.name)
    return "".join(chunks)


def unescaped(text: str) -> str:
    """Without the backslash escapes of Android and Apple."""
    return _ESCAPE.sub(lambda e: chr(int(e[1], 16)) if e[1] else _CONTROLS.get(e[2], e[2]), text)


def numbered(items: Iterable[_Item]) -> Iterator[tuple[str, _Item]]:
    """Keys for a list's items. Lists of different lengths share none, since their items may be shifted."""
    every = list(items)
    return ((f"{number}-of-{len(every)}", item) for number, item in enumerate(every, 1))


def joined(pieces: Iterable[tuple[str, bool]]) -> Text:
    """Each piece comes with whether it is a placeholder."""
    written, codes = "", []
    for piece, is_code in pieces:
        if is_code and piece:
            codes.append(Code(len(written), len(written) + len(piece), "word"))
        written += piece
    return Text(written, tuple(codes))
