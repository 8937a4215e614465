"""The table of formats, and reading a file by whichever its content shows."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial
from typing import BinaryIO, NamedTuple

from lexweave.errors import InputError
from lexweave.reading.bitext.catalogues import catalogue_direction, catalogue_units
from lexweave.reading.bitext.columns import column_units, is_bitext
from lexweave.reading.bitext.direction import Direction
from lexweave.reading.bitext.mo import is_mo, mo_messages
from lexweave.reading.bitext.po import is_po, po_messages
from lexweave.reading.bitext.tmx import tmx_languages, tmx_units
from lexweave.reading.bitext.units import BitextFile, Text, Unit
from lexweave.reading.bitext.xliff import xliff_directions, xliff_units
from lexweave.reading.conllu.scanning import looks_like_conllu, not_conllu, peek
from lexweave.reading.encoding import open_bytes
from lexweave.reading.problems import Problems
from lexweave.reading.xml import XmlReader, root_name
from lexweave.trees.limits import LINE_CHARACTERS

_BYTES_TO_JUDGE_BY = 1 << 16


class Declared(NamedTuple):
    """What a file says of its languages."""

    directions: Collection[Direction] = ()
    """Those of a bilingual file."""
    languages: Collection[str] = ()
    """Those of a memory or a table."""

    def codes(self) -> set[str]:
        return {*self.languages, *(code for direction in self.directions for code in direction if code)}


class Format(NamedTuple):
    suffixes: str
    """Those of its files that are read from a folder."""
    opens: Callable[[str], object]
    """Whether a file that starts so is in this format. It is given each byte as a character."""
    units: Callable[[BitextFile], Iterator[Unit]]
    declared: Callable[[BitextFile], Declared]


FORMATS = {
    "PO": Format(
        ".po",
        is_po,
        partial(catalogue_units, po_messages),
        lambda file: Declared([catalogue_direction(po_messages, file)]),
    ),
    "MO": Format(
        ".mo .gmo",
        is_mo,
        partial(catalogue_units, mo_messages),
        lambda file: Declared([catalogue_direction(mo_messages, file)]),
    ),
    "XLIFF": Format(
        ".xlf .xliff .sdlxliff .mqxliff .mxliff",
        lambda start: root_name(start) == "xliff",
        xliff_units,
        lambda file: Declared(xliff_directions(file)),
    ),
    "TMX": Format(
        ".tmx",
        lambda start: root_name(start) == "tmx",
        tmx_units,
        lambda file: Declared(languages=set().union(*tmx_languages(file))),
    ),
}


def declared_languages(path: str, languages: Sequence[str], encoding: str | None) -> Declared:
    with open_bytes(path) as stream:
        start = _start(stream)
        found = next((each for each in FORMATS.values() if each.opens(start)), None)
        return (
            found.declared(BitextFile(stream, path, languages, encoding, Problems())) if found else Declared()
        )


def read_units(
    stream: BinaryIO, name: str, languages: Sequence[str], encoding: str | None, problems: Problems
) -> Iterator[Unit] | None:
    """The units of a stream from `open_bytes`, with texts in the order of `languages`. None for CoNLL-U."""
    file = BitextFile(stream, name, languages, encoding, problems)
    start = _start(stream)
    if found := next((each for each in FORMATS.values() if each.opens(start)), None):
        return _within_limit(found.units(file), file)
    if start.lstrip().startswith("<?xml"):
        # The parser refuses it, and tells whether it is damaged or of another kind.
        list(XmlReader(name, "XLIFF or TMX", (), ()).read(stream, encoding, ",".join(languages)))
    first, lines = peek(file.lines())
    if looks_like_conllu(first):
        return None
    if not any(map(str.strip, first)):
        raise not_conllu(first, name)
    if len(languages) > 1:
        return column_units(lines, languages, name, problems)
    if is_bitext(first):
        raise InputError(
            f"the file has two columns: name both languages, as in {languages[0]},LANG={name}", name
        )
    return (Unit((Text(line),), number) for number, line in enumerate(lines, 1))


def _start(stream: BinaryIO) -> str:
    """ASCII shows through every encoding, once byte-order marks and the zero bytes of UTF-16 are gone."""
    stream.seek(0)
    start = stream.read(_BYTES_TO_JUDGE_BY).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return re.sub("\r\n?", "\n", start.decode("latin-1"))


def _within_limit(units: Iterable[Unit], file: BitextFile) -> Iterator[Unit]:
    for unit in units:
        if any(len(text.written) > LINE_CHARACTERS for text in unit.texts or ()):
            unit = file.invalid(
                f"the text is longer than the limit of {LINE_CHARACTERS:,} characters", unit.line
            )
        yield unit
