"""The table of formats, and reading a file by whichever its content shows."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import BinaryIO, NamedTuple

from lexweave.errors import InputError
from lexweave.lang.codes import matching_language
from lexweave.model.limits import LINE_CHARACTERS
from lexweave.reading.bitext.catalogues import catalogue_direction, catalogue_units
from lexweave.reading.bitext.direction import Declared
from lexweave.reading.bitext.mo import is_mo, mo_messages
from lexweave.reading.bitext.po import is_po, po_messages
from lexweave.reading.bitext.qt import qt_direction, qt_units
from lexweave.reading.bitext.structure import refuse_structure
from lexweave.reading.bitext.tables import column_units, has_columns, table_languages, table_units
from lexweave.reading.bitext.tmx import tmx_languages, tmx_units
from lexweave.reading.bitext.units import BitextFile, Text, Unit
from lexweave.reading.bitext.xcstrings import xcstrings_languages, xcstrings_units
from lexweave.reading.bitext.xliff import xliff_directions, xliff_units
from lexweave.reading.conllu.scanning import looks_like_conllu, not_conllu, peek
from lexweave.reading.encoding import ascii_start, display_name, open_bytes
from lexweave.reading.keyed.formats import format_of, is_string_catalogue
from lexweave.reading.problems import READ, Problems
from lexweave.reading.sources import plain_suffix
from lexweave.reading.tables.files import is_workbook
from lexweave.reading.xml import XmlReader, root_name

_KEY = re.compile(r"[^\W_]++([._]++[^\W_]++)++", re.ASCII)
_UNITS_TO_JUDGE_BY = 10
_BILINGUAL = ("PO", "MO", "XLIFF", "Qt", "table")
_UNNAMED = "und"


class BitextFormat(NamedTuple):
    suffixes: str
    """Those of its files that are read from a folder."""
    opens: Callable[[str], object]
    """Whether a file that starts so is in this format. It is given each byte as a character."""
    units: Callable[[BitextFile], Iterator[Unit]]
    declared: Callable[[BitextFile], Declared]


def _line_units(file: BitextFile) -> Iterator[Unit]:
    return (Unit((Text(line),), number) for number, line in enumerate(file.lines(), 1))


FORMATS = {
    "PO": BitextFormat(
        ".po",
        is_po,
        partial(catalogue_units, po_messages),
        lambda file: Declared([catalogue_direction(po_messages, file)], format="PO"),
    ),
    "MO": BitextFormat(
        ".mo .gmo",
        is_mo,
        partial(catalogue_units, mo_messages),
        lambda file: Declared([catalogue_direction(mo_messages, file)], format="MO"),
    ),
    "XLIFF": BitextFormat(
        ".xlf .xliff .sdlxliff .mqxliff .mxliff",
        lambda start: root_name(start) == "xliff",
        xliff_units,
        lambda file: Declared(xliff_directions(file)),
    ),
    "TMX": BitextFormat(
        ".tmx",
        lambda start: root_name(start) == "tmx",
        tmx_units,
        lambda file: Declared(languages=set().union(*tmx_languages(file))),
    ),
    "Qt": BitextFormat(
        ".ts", lambda start: root_name(start) == "ts", qt_units, lambda file: Declared([qt_direction(file)])
    ),
    "Xcode": BitextFormat(".xcstrings", is_string_catalogue, xcstrings_units, xcstrings_languages),
    # These two show no sign of their own: the number of languages tells them apart.
    "table": BitextFormat(".tsv .csv .xlsx", lambda start: False, table_units, table_languages),
    "lines": BitextFormat("", lambda start: False, _line_units, lambda file: Declared()),
}
SUFFIXES = frozenset(suffix for each in FORMATS.values() for suffix in each.suffixes.split())
CATALOGUE_SUFFIXES = SUFFIXES - {".tmx", *FORMATS["table"].suffixes.split()}


def read_units(
    stream: BinaryIO, name: str, languages: Sequence[str], encoding: str | None, problems: Problems
) -> Iterator[Unit] | None:
    """The units of a stream from `open_bytes`, with texts in the order of `languages`. None for CoNLL-U."""
    file = BitextFile(stream, name, languages, encoding, problems)
    found = _format_of(file)
    if problems.reads_originals and found and found in [FORMATS[name] for name in _BILINGUAL]:
        return _checked(_originals(found, file), file)
    return found and _checked(found.units(file), file)


def _originals(format: BitextFormat, file: BitextFile) -> Iterator[Unit]:
    """One language of a file that is read as two. The other is whichever the file names."""
    if format is FORMATS["table"] and (units := column_units(file)):
        yield from units
        return
    (lang,) = file.languages
    others = sorted(code for code in format.declared(file).codes() if not matching_language(lang, [code]))
    if not others and plain_suffix(file.name) == ".csv":
        raise InputError(f"no column is headed {lang}; add that header, or name both languages", file.name)
    both = [lang, *(others[:1] or [_UNNAMED])]
    for unit in format.units(file._replace(languages=both)):
        file.problems.count_unit(file.name, both, READ)
        yield unit._replace(texts=unit.texts and unit.texts[:1])


def declared_languages(path: str, languages: Sequence[str], encoding: str | None) -> Declared:
    with open_bytes(path) as stream:
        file = BitextFile(stream, display_name(path), languages, encoding, Problems())
        found = _format_of(file)
        return found.declared(file) if found else Declared()


def _format_of(file: BitextFile) -> BitextFormat | None:
    stream, name, languages, encoding, _ = file
    start = ascii_start(stream)
    if found := next((each for each in FORMATS.values() if each.opens(start)), None):
        return found
    if plain_suffix(name) == ".xcstrings":
        return FORMATS["Xcode"]
    if start.lstrip().startswith("<?xml") and not format_of(name, start):
        # The parser refuses it, and tells whether it is damaged or of another kind.
        list(
            XmlReader(name, "XLIFF, TMX or a file of strings", (), ()).read(
                stream, encoding, ",".join(languages)
            )
        )
    if is_workbook(stream) and (len(languages) > 1 or plain_suffix(name) == ".xlsx"):
        return FORMATS["table"]
    first, _ = peek(file.lines())
    if looks_like_conllu(first):
        return None
    if not any(map(str.strip, first)):
        raise not_conllu(first, name)
    refuse_structure(name, start, languages)
    is_table = len(languages) > 1 or (file.problems.reads_originals and plain_suffix(name) == ".csv")
    return FORMATS["table" if is_table or has_columns(first) else "lines"]


def _checked(units: Iterable[Unit], file: BitextFile) -> Iterator[Unit]:
    """Refuses overlong texts and files of keys, and counts the units that hold a translation."""
    translated = keyed = 0
    for unit in units:
        texts = [text.written for text in unit.texts or () if text.written.strip()]
        translated += len(texts) > 1
        keyed += len(texts) > 1 and bool(_KEY.fullmatch(texts[0])) != bool(_KEY.fullmatch(texts[1]))
        if max(map(len, texts), default=0) > LINE_CHARACTERS:
            yield file.invalid(
                f"the text is longer than the limit of {LINE_CHARACTERS:,} characters", unit.line
            )
        else:
            yield unit
    if 2 * keyed > translated >= _UNITS_TO_JUDGE_BY:
        cause = "one side is mostly keys such as menu.open, and not text: export it with its source texts"
        raise InputError(cause, file.name)
    if len(file.languages) > 1:
        file.problems.count_unit(file.name, file.languages, READ, translated)
