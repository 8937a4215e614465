"""Streams the elements of an XML file, with entities and external references off."""

import re
from collections.abc import Collection, Iterator
from itertools import chain
from typing import BinaryIO
from xml.etree.ElementTree import Element, ParseError, TreeBuilder
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from lexweave.errors import InputError
from lexweave.reading.encoding import codec_name, text_chunks

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")


class XmlReader:
    """Elements and attributes are named in lower case, without their namespaces."""

    def __init__(self, name: str, kind: str, roots: Collection[str], wanted: Collection[str]) -> None:
        self._name, self._kind, self._roots, self._wanted = name, kind, roots, wanted
        self._builder = TreeBuilder()
        self._parser = DefusedXMLParser(target=self)
        self._blank_lines = 0
        self._open_lines: list[int] = []
        self._complete: list[tuple[int, Element]] = []

    def read(self, stream: BinaryIO, encoding: str | None, lang: str | None) -> Iterator[tuple[int, Element]]:
        """Each wanted element with its line. It is emptied when the next is asked for."""
        chunks = text_chunks(stream, self._name, self._declared_encoding(stream) or encoding, lang)
        first = next(chunks, "")
        self._blank_lines = first.count("\n", 0, len(first) - len(first.lstrip()))
        try:
            for chunk in chain([first.lstrip()], chunks):
                self._parser.feed(chunk)
                yield from self._hand_over()
            self._parser.close()
            yield from self._hand_over()
        except ParseError as error:
            line, column = error.position
            cause = f"column {column + 1}: the XML is not well formed ({ErrorString(error.code)})"
            raise InputError(cause, self._name, line + self._blank_lines) from None
        except DefusedXmlException:
            cause = "the XML declares entities, which are not read; write them out"
            raise InputError(cause, self._name, self._line()) from None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if not self._open_lines and _local(tag) not in self._roots:
            cause = f"this is XML, but not {self._kind}: it opens with <{_local(tag)[:40]}>"
            raise InputError(cause, self._name, self._line())
        self._open_lines.append(self._line())
        self._builder.start(_local(tag), {_local(key): value for key, value in attributes.items()})

    def data(self, text: str) -> None:
        self._builder.data(text)

    def end(self, tag: str) -> None:
        line, element = self._open_lines.pop(), self._builder.end(_local(tag))
        if element.tag in self._wanted:
            self._complete.append((line, element))

    def _hand_over(self) -> Iterator[tuple[int, Element]]:
        for line, element in self._complete:
            yield line, element
            element.clear()
        self._complete.clear()

    def _line(self) -> int:
        return int(self._parser.parser.CurrentLineNumber) + self._blank_lines

    def _declared_encoding(self, stream: BinaryIO) -> str | None:
        """Editors leave the declaration as it was, so which form of Unicode it is, the bytes must tell."""
        stream.seek(0)
        declared = _DECLARED_ENCODING.match(stream.read(200))
        if not declared or declared[1].lower().startswith(b"utf"):
            return None
        try:
            return codec_name(declared[1].decode())
        except InputError as error:
            raise InputError(f"the XML declares an {error.cause}", self._name, 1) from None


def text_of(element: Element, codes: Collection[str]) -> str:
    """Without what is inside `codes`, which hold the markup of the original document."""
    for code in [inner for inner in element.iter() if inner.tag in codes]:
        # A placeholder mostly stands for a break or a picture, and so parts two words.
        code.text, code[:] = " " * (code.tag == "ph"), []
    return "".join(element.itertext())


def _local(name: str) -> str:
    return name.rpartition("}")[2].lower()
