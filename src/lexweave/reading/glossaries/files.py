"""Reads a dictionary or glossary, telling its format from its content."""

import logging
import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from lexweave.errors import InputError, choices
from lexweave.lang.codes import language_code, matching_language
from lexweave.reading.encoding import display_name, open_bytes
from lexweave.reading.glossaries.tbx import read_tbx
from lexweave.reading.sources import plain_suffix
from lexweave.reading.tables.files import Table, read_tables
from lexweave.reading.tables.header import Header, Terms, choose_header, entries, find_header

# Byte-order marks, and the zero bytes of UTF-16, may come first.
_XML = re.compile(rb"[\xef\xbb\xbf\xfe\xff\0\s]*<")
_NO_HEADER = (
    "no row names two languages; add a header such as en,it or English,Italian, "
    "or give the columns' languages in order with --lang"
)
_BLANKS = re.compile(r"[ \t\r\n]+")

_log = logging.getLogger(__name__)


def read_glossary(path: str | Path, langs: Sequence[str] = (), encoding: str | None = None) -> list[Terms]:
    """The entries of a CSV, TSV, xlsx or TBX file that have terms in two languages or more.

    `langs` picks languages, and names in order the columns of a table that has no header.
    """
    name = display_name(path)
    wanted = list(dict.fromkeys(map(language_code, langs)))
    if len(wanted) == 1:
        raise InputError("a dictionary needs two languages or more; give --lang for each")
    found: list[Terms] = []
    seen: set[str] = set()
    lonely = 0
    for entry in _entries(path, wanted, encoding):
        seen.update(entry)
        tidied = _tidied(entry, wanted)
        if len(tidied) > 1:
            found.append(tidied)
        else:
            lonely += 1
    if not found:
        among = f"two of {choices(wanted)}" if wanted else "two languages"
        raise InputError(
            f"no entry has terms in {among}; the languages with terms are: {choices(seen)}", name
        )
    if lonely:
        _log.warning(
            "%s: skipped %d of %d entries, for lack of a translation", name, lonely, lonely + len(found)
        )
    return found


def _entries(path: str | Path, langs: Sequence[str], encoding: str | None) -> Iterator[Terms]:
    name = display_name(path)
    with open_bytes(path) as stream:
        if _XML.match(stream.read(1024)) and plain_suffix(path) not in (".csv", ".tsv"):
            yield from read_tbx(stream, name, encoding)
            return
        tables = read_tables(stream, name, encoding, partial(find_header, langs=langs), langs)
    # Where no sheet has a header, `langs` heads the columns of the first.
    headed = [table for table in tables if find_header(table.rows, langs)] or tables[:1]
    for table in tables:
        if table not in headed:
            _log.warning("%s: skipped, as no row names two languages", table.place)
            continue
        if len(headed) > 1:
            header = find_header(table.rows, langs)
        else:
            header = choose_header(table.rows, langs, table.place)
        if header is None:
            raise InputError("no row has two columns" if langs else _NO_HEADER, table.place)
        _check_widths(table, header)
        yield from entries(table.rows, header, table.place)


def _check_widths(table: Table, header: Header) -> None:
    """A delimiter inside a term would shift the terms after it into other languages."""
    for number, cells in table.rows if table.delimiter in (",", ";", "|") else ():
        if number > header.row and any(cells[header.width :]):
            advice = f"put quotes around a term with a {table.delimiter!r}"
            raise InputError(f"has {len(cells)} columns, not {header.width}; {advice}", table.place, number)


def _tidied(entry: Terms, wanted: Sequence[str]) -> Terms:
    found: dict[str, list[str]] = {}
    for lang, terms in entry.items():
        if code := matching_language(lang, wanted) if wanted else lang:
            found.setdefault(code, []).extend(filter(None, map(_tidied_term, terms)))
    return {lang: list(dict.fromkeys(terms)) for lang, terms in found.items() if terms}


def _tidied_term(term: str) -> str:
    return unicodedata.normalize("NFC", _BLANKS.sub(" ", term).strip())
