"""Gathers the paragraphs of marked-up text. Each format says only what role its elements play."""

import re
from collections import Counter
from collections.abc import Mapping
from enum import Enum, auto
from typing import NamedTuple

import regex

from lexweave.errors import InputError
from lexweave.reading.bitext.units import Code, Text

DEEPEST = 1000

# Unicode keeps these two characters for a program's own use. They enclose inline code.
_OPEN, _CLOSE = "\ufdd0", "\ufdd1"
_CODE = re.compile(f"{_OPEN}([^{_CLOSE}]*){_CLOSE}")
_INVISIBLE = re.compile(f"\x1b\\[[0-9;]*m|[\0-\b\x0e-\x1f\x7f\xad\ufeff\ufffe\uffff{_OPEN}{_CLOSE}]")
_SPACES = re.compile(r"\s{2,}|[\t-\r\x85\u2028\u2029]")
UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\u3000-\u303f\uff00-\uff60ー]"
_BREAK_IN_UNSPACED = regex.compile(rf"(?<={UNSPACED}) *+\n\s*+(?={UNSPACED})")


class Paragraph(NamedTuple):
    """Or a heading, list item, table cell or note."""

    text: Text
    is_heading: bool = False
    line: int | None = None
    """Where it begins, in formats that people read by line."""
    place: str = ""
    """How a reader finds it, where that is not by counting paragraphs: `page 3`."""
    times: tuple[tuple[int, float], ...] = ()
    """In subtitles, places in the text, each with the second at which it is reached."""


class Source(NamedTuple):
    """What a reader is told of its file."""

    name: str
    encoding: str | None
    lang: str | None
    size: int
    """In bytes, as it is stored. 0 for a pipe."""


class Role(Enum):
    INLINE = auto()
    BLOCK = auto()
    PARAGRAPH = auto()
    """A block that leaves open what came before it."""
    HEADING = auto()
    SPACE = auto()
    CODE = auto()
    """Inside a sentence, where it stands for a word."""
    NO_TEXT = auto()
    BOX = auto()
    """Has paragraphs of its own, in the middle of another."""
    NOTE = auto()
    """A box that is read after the body."""


def plain(text: str) -> str:
    """On one line, with single spaces."""
    text = _BREAK_IN_UNSPACED.sub("", text) if "\n" in text and not text.isascii() else text
    return _SPACES.sub(" ", _INVISIBLE.sub("", text))


class Collector:
    """The target of an XML or HTML parser. Names reach `role` without their namespaces."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.body: list[Paragraph] = []
        self.notes: list[Paragraph] = []
        self.line: int | None = None
        self.tags: list[str] = []
        self._roles: list[Role] = []
        self._open: Counter[Role] = Counter()
        self._pieces: list[list[str]] = [[]]

    def role(self, tag: str, attributes: Mapping[str, str]) -> Role:
        raise NotImplementedError

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if len(self.tags) >= DEEPEST:
            raise InputError(f"elements are nested deeper than the limit of {DEEPEST:,}", self.name)
        tag, role = tag.rpartition("}")[2], Role.INLINE
        if not self._open[Role.NO_TEXT]:
            role = self.role(tag, {key.rpartition("}")[2]: value for key, value in attributes.items()})
        if role in (Role.BLOCK, Role.HEADING):
            self.end_paragraph()
        elif role in (Role.BOX, Role.NOTE):
            self._pieces.append([])
        elif role is Role.SPACE:
            self.add(" ")
        self.tags.append(tag)
        self._roles.append(role)
        self._open[role] += 1

    def data(self, text: str) -> None:
        self.add(text)

    def end(self, tag: str) -> None:
        role = self._roles[-1]
        if role in (Role.BLOCK, Role.PARAGRAPH, Role.HEADING, Role.BOX, Role.NOTE):
            self.end_paragraph()
        if role in (Role.BOX, Role.NOTE):
            self._pieces.pop()
        self.tags.pop()
        self._open[self._roles.pop()] -= 1

    def close(self) -> None:
        self.end_paragraph()

    def add(self, text: str) -> None:
        if not self._open[Role.NO_TEXT]:
            text = _INVISIBLE.sub("", text)
            self._pieces[-1].append(_OPEN + text + _CLOSE if self._open[Role.CODE] else text)

    def has_text(self) -> bool:
        """Whether a paragraph has begun."""
        return any(map(str.strip, reversed(self._pieces[-1])))

    def recast(self, place: int, role: Role) -> None:
        """Gives an open element the role that its first children turn out to name."""
        self._open[self._roles[place]] -= 1
        self._roles[place] = role
        self._open[role] += 1

    def end_paragraph(self) -> None:
        marked = "".join(self._pieces[-1]).replace(_CLOSE + _OPEN, "")
        self._pieces[-1].clear()
        if _CODE.sub("", marked).strip():
            is_heading = bool(self._open[Role.HEADING]) and len(self._pieces) == 1
            paragraph = Paragraph(_text(marked), is_heading, self.line)
            (self.notes if self._open[Role.NOTE] else self.body).append(paragraph)


def _text(marked: str) -> Text:
    written, codes = "", []
    for place, piece in enumerate(map(plain, _CODE.split(marked))):
        piece = piece.lstrip() if written[-1:] in ("", " ") else piece
        if place % 2 and piece.strip():
            start = len(written) + len(piece) - len(piece.lstrip())
            codes.append(Code(start, start + len(piece.strip()), "word"))
        written += piece
    return Text(written.rstrip(), tuple(codes))
