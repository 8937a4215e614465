"""Streams the elements of an XML file, with entities and external references off."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from itertools import chain
from typing import BinaryIO, NamedTuple
from xml.etree.ElementTree import Element, ParseError, TreeBuilder
from xml.parsers.expat import ErrorString, ExpatError, ParserCreate

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from lexweave.errors import InputError
from lexweave.reading.encoding import choose_codec, text_chunks
from lexweave.reading.problems import Problems

LINE = "#line"
MAX_DEPTH = 100
ELEMENT_CHARACTERS = 10_000_000
"""For what is held in memory at once: a unit or entry, or else a single tag or comment."""

_FIRST_TAG = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<![^>\[]*[>\[]|\]\s*>)*+<(?:[\w.-]+:)?([\w.-]+)", re.DOTALL
)
_REFERENCE = r"&#(?:x[0-9A-Fa-f]{1,8}|[0-9]{1,8});"
_SUSPECT = re.compile(rf"(?:{_REFERENCE})+|[\x01-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_FORBIDDEN = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_UNFINISHED_REFERENCES = re.compile(rf"(?:{_REFERENCE})*(?:&#?\w*)?\Z")
# Word's non-breaking and optional hyphens. Its other control characters are breaks.
_HYPHENS = {"\x1e": "-", "\x1f": ""}


class Found(NamedTuple):
    line: int
    element: Element
    ancestors: tuple[tuple[str, Mapping[str, str]], ...]
    """Their names and attributes, from the root down."""


def root_name(start: str) -> str | None:
    """The first element's name, if a text starts as XML does."""
    found = _FIRST_TAG.match(start)
    return found[1].lower() if found else None


class XmlReader:
    """Elements and attributes are named in lower case, without their namespaces."""

    def __init__(
        self, name: str, kind: str, roots: Collection[str], wanted: Collection[str], *, numbers: bool = False
    ) -> None:
        """With `numbers`, each element has its line as the attribute `LINE`."""
        self._numbers = numbers
        self._name, self._kind, self._roots, self._wanted = name, kind, roots, wanted
        self._parser = DefusedXMLParser(target=self)
        self._blank_lines = 0
        self._ancestors: list[tuple[str, Mapping[str, str]]] = []
        self._builder: TreeBuilder | None = None
        self._depth = 0
        self._start_line = 0
        self._held = 0
        self._complete: list[Found] = []

    def read(
        self, stream: BinaryIO, encoding: str | None, lang: str | None, problems: Problems | None = None
    ) -> Iterator[Found]:
        """Each wanted element; nothing outside them is kept. `problems` is told of mended characters."""
        codec = choose_codec(stream, self._name, encoding, lang, _declared_encoding(stream))
        chunks = self._mended(text_chunks(stream, self._name, codec, lang), problems)
        first = next(chunks, "")
        self._blank_lines = first.count("\n", 0, len(first) - len(first.lstrip()))
        try:
            for chunk in chain([first.lstrip()], chunks):
                self._held += len(chunk)
                self._parser.feed(chunk)
                if self._held > ELEMENT_CHARACTERS:
                    cause = f"an element is longer than the limit of {ELEMENT_CHARACTERS:,} characters"
                    raise InputError(cause, self._name, self._start_line if self._builder else self._line())
                yield from self._complete
                self._complete.clear()
            self._parser.close()
            yield from self._complete
        except ParseError as error:
            line, column = error.position
            cause = f"column {column + 1}: the XML is not well formed ({ErrorString(error.code)})"
            raise InputError(cause, self._name, line + self._blank_lines) from None
        except DefusedXmlException:
            cause = "the XML declares entities, which are not read; write them out"
            raise InputError(cause, self._name, self._line()) from None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = _local(tag)
        if not self._depth and tag not in self._roots:
            cause = f"this is XML, but not {self._kind}: it opens with <{tag[:40]}>"
            raise InputError(cause, self._name, self._line())
        self._depth += 1
        if self._depth > MAX_DEPTH:
            cause = f"elements are nested deeper than the limit of {MAX_DEPTH}"
            raise InputError(cause, self._name, self._line())
        attributes = {_local(key): value for key, value in attributes.items()}
        if not self._builder and tag in self._wanted:
            self._builder, self._start_line = TreeBuilder(), self._line()
        if self._builder:
            self._builder.start(tag, attributes | {LINE: str(self._line())} if self._numbers else attributes)
        else:
            self._ancestors.append((tag, attributes))
            self._held = 0

    def data(self, text: str) -> None:
        if self._builder:
            self._builder.data(text)
        else:
            self._held = 0

    def end(self, tag: str) -> None:
        self._depth -= 1
        if not self._builder:
            self._ancestors.pop()
            return
        element = self._builder.end(_local(tag))
        if self._depth == len(self._ancestors):
            self._complete.append(Found(self._start_line, element, tuple(self._ancestors)))
            self._builder, self._held = None, 0

    def _line(self) -> int:
        return int(self._parser.parser.CurrentLineNumber) + self._blank_lines

    def _mended(self, chunks: Iterable[str], problems: Problems | None) -> Iterator[str]:
        """Translation tools write characters that XML forbids, and one would cost the whole file."""
        rest, line = "", 1
        for chunk in chain(chunks, [""]):
            text = rest + chunk
            # References may straddle two chunks, so the last few wait for the next.
            cut = len(text)
            if chunk and (unfinished := _UNFINISHED_REFERENCES.search(text, max(0, cut - 200))):
                cut = unfinished.start()
            text, rest = text[:cut], text[cut:]
            pieces, done = [], 0
            for found in _SUSPECT.finditer(text):
                if (allowed := _allowed(found[0])) is not None:
                    line += text.count("\n", done, found.start())
                    pieces += [text[done : found.start()], allowed]
                    done = found.end()
                    if problems:
                        cause = "replaced a character that XML forbids, such as a control character"
                        problems.warn("forbidden character", cause, self._name, line)
            line += text.count("\n", done)
            yield "".join([*pieces, text[done:]])


def _declared_encoding(stream: BinaryIO) -> str | None:
    """As the parser reads it. It is then fed text, since it can neither mend bytes nor decode Shift JIS."""
    declared: list[str | None] = []
    parser = ParserCreate()
    parser.XmlDeclHandler = lambda _version, encoding, _standalone: declared.append(encoding)
    stream.seek(0)
    with suppress(ExpatError, ValueError, LookupError):
        parser.Parse(stream.read(200).lstrip())
    return next(iter(declared), None)


@lru_cache(maxsize=256)
def _allowed(written: str) -> str | None:
    """What to parse in place of a character, or of references to some. None if they are in order."""
    numbers = [int(n[1:], 16) if n[0] == "x" else int(n) for n in re.findall(r"&#(\w+);", written)]
    text = "".join(chr(number if number <= 0x10FFFF else 0) for number in numbers) or written
    if not _FORBIDDEN.search(text):
        return None
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    text = _FORBIDDEN.sub(lambda found: _HYPHENS.get(found[0], " "), text)
    return "".join(f"&#{ord(character)};" for character in text)


@lru_cache(maxsize=256)
def _local(name: str) -> str:
    return name.rpartition("}")[2].lower()
