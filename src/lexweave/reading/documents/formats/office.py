"""What office programs share: zip archives of XML, read within limits, and styles that tell a text's role."""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import BinaryIO, NamedTuple
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from lexweave.errors import InputError
from lexweave.reading.documents.formats.paragraphs import Collector, Role

LARGEST_PART = 200_000_000
HIGHEST_RATIO = 100
"""Of a part's size to its packed size. Real text stays below 50, but a small part may pack better."""

_SMALL_PART = 3_000_000
_CHUNK = 1 << 20

# Built-in styles are stored under their English names, whatever the program's language.
_NAMES = {
    Role.HEADING: re.compile(r"heading\d*|(sub)?title"),
    Role.CODE: re.compile(
        "(html|source|inline)?code(block|char)?|(html)?preformatted(text)?|verbatim(char)?"
        "|sourcetext|teletype|macro(text)?|html(keyboard|sample|typewriter)"
    ),
    Role.NO_TEXT: re.compile(r"(toc|contents|index)(\d|heading)|tableoffigures|(foot|end)notereference"),
}
_MOST_ANCESTORS = 20
_SYMBOLS = dict(
    zip(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-¢£¥«¬®°±²³´·¸¹º»ÒÓÔÖ×âãä",
        "αβχδεφγηιϕκλµνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ−′≤∞↔←→°±″≥×•÷≠≡≈®©™√⋅®©™",
        strict=True,
    )
)


class Link(NamedTuple):
    id: str
    kind: str
    part: str


class _Links(Collector):
    def __init__(self, name: str, folder: str) -> None:
        super().__init__(name)
        self._folder = folder
        self.found: list[Link] = []

    def role(self, tag: str, attributes: Mapping[str, str]) -> Role:
        part = posixpath.normpath(posixpath.join(self._folder, attributes.get("Target", ""))).lstrip("/")
        self.found.append(
            Link(attributes.get("Id", ""), posixpath.basename(attributes.get("Type", "")), part)
        )
        return Role.INLINE


class Archive:
    def __init__(self, packed: zipfile.ZipFile, name: str) -> None:
        self._packed, self.name = packed, name
        self._bytes_left = 2 * most_unpacked(sum(part.compress_size for part in packed.infolist()))

    def links(self, part: str) -> list[Link]:
        """The parts that one of Office Open XML refers to."""
        folder, file = posixpath.split(part)
        links = _Links(self.name, folder)
        self.parse(posixpath.join(folder, "_rels", f"{file}.rels"), links)
        return links.found

    def __contains__(self, part: str) -> bool:
        return part in self._packed.NameToInfo

    def parse(self, part: str, target: Collector) -> None:
        """Streams a part to the target, if it is there."""
        if part not in self:
            return
        self._check(self._packed.getinfo(part))
        parser = DefusedXMLParser(target=target)
        try:
            # zipfile gives no more than the size that was checked.
            with self._packed.open(part) as stream:
                while data := stream.read(_CHUNK):
                    parser.feed(data)
            parser.close()
        except DefusedXmlException:
            raise InputError(f"{part} declares XML entities, which are not read", self.name) from None
        except (ParseError, LookupError) as error:
            raise InputError(f"the document is damaged ({part}: {error})", self.name) from None

    def _check(self, part: zipfile.ZipInfo) -> None:
        if part.flag_bits & 1:
            raise InputError("the document has a password; save a copy without one", self.name)
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("the document is packed in a way that word processors do not use", self.name)
        if part.file_size > most_unpacked(part.compress_size):
            raise InputError(
                f"{part.filename} would unpack from {part.compress_size:,} to {part.file_size:,} bytes; "
                f"the limits are {HIGHEST_RATIO} times the packed size, and {LARGEST_PART // 10**6} MB",
                self.name,
            )
        self._bytes_left -= part.file_size
        if self._bytes_left < 0:
            raise InputError("the document's parts together unpack to more than the limit", self.name)


def symbol(font: str, code: int) -> str:
    """What a character of the font Symbol shows. Those of other such fonts are pictures."""
    return _SYMBOLS.get(chr(code & 0xFF), chr(code & 0x7F) * (code & 0xFF < 0x40)) if font == "Symbol" else ""


def most_unpacked(packed: int, largest: int = LARGEST_PART) -> int:
    return min(largest, max(_SMALL_PART, HIGHEST_RATIO * packed))


@contextmanager
def open_archive(stream: BinaryIO, name: str) -> Iterator[Archive]:
    try:
        with zipfile.ZipFile(stream) as packed:
            yield Archive(packed, name)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise InputError(f"the document is damaged or cut short ({error})", name) from None


class Styles:
    def __init__(self) -> None:
        self.names: dict[str, str] = {}
        self.parents: dict[str, str] = {}
        self.hides: dict[str, bool] = {}

    def of_paragraph(self, style: str) -> Role:
        role = self._role(style) or Role.BLOCK
        return Role.NO_TEXT if role is Role.CODE else role

    def of_span(self, style: str) -> Role:
        role = self._role(style) or Role.INLINE
        return Role.INLINE if role is Role.HEADING else role

    def is_hidden(self, style: str) -> bool:
        return next((self.hides[each] for each in self._lineage(style) if each in self.hides), False)

    def _role(self, style: str) -> Role | None:
        """By its name, or else by that of the nearest style that it is based on."""
        names = (re.sub("_20_|[_ ]", "", self.names.get(each, each).lower()) for each in self._lineage(style))
        return next((role for name in names for role, known in _NAMES.items() if known.fullmatch(name)), None)

    def _lineage(self, style: str) -> Iterator[str]:
        for _ in range(_MOST_ANCESTORS):
            yield style
            if not (style := self.parents.get(style, "")):
                return
