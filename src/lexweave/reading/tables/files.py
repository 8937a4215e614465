"""Reads a CSV, TSV or xlsx file as rows of text, whatever the table is about."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import BinaryIO

from lexweave.errors import InputError
from lexweave.reading.encoding import text_lines
from lexweave.reading.tables.delimited import ROW_CHARACTERS, delimited_table
from lexweave.reading.tables.header import find_header
from lexweave.reading.tables.model import Row, Table

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def is_workbook(stream: BinaryIO) -> bool:
    stream.seek(0)
    return stream.read(4) in (_ZIP, _OLD_OFFICE)


def read_tables(
    stream: BinaryIO,
    name: str,
    encoding: str | None,
    has_header: Callable[[Sequence[Row]], object],
    langs: Sequence[str] = (),
    *,
    prose: bool = False,
) -> list[Table]:
    """One for each sheet that has rows, to be read while the stream is open.

    `has_header` helps to tell the delimiter, and `langs` the code page. `prose` is for sentences.
    """
    stream.seek(0)
    start = stream.read(4)
    if start == _OLD_OFFICE:
        raise InputError("this is an old .xls workbook, or one with a password; save it as xlsx or CSV", name)
    if start == _ZIP:
        from lexweave.reading.tables.xlsx import workbook_tables

        tables = workbook_tables(stream, name)
    else:
        lang = ",".join(langs if langs or encoding else _header_languages(stream, name))
        lines = partial(text_lines, stream, name, encoding, lang, ROW_CHARACTERS)
        tables = [delimited_table(lines, name, has_header, prose=prose)]
    if not any(table.top for table in tables):
        raise InputError("the file is empty", name)
    return [table for table in tables if table.top]


def _header_languages(stream: BinaryIO, name: str) -> list[str]:
    """Their codes and most of their names read the same in every code page. None are needed for Unicode."""
    try:
        next(text_lines(stream, name, None, None, ROW_CHARACTERS), None)
    except InputError:
        with suppress(InputError):
            lines = partial(text_lines, stream, name, "latin-1", None, ROW_CHARACTERS)
            if header := find_header(delimited_table(lines, name, find_header).top):
                return list(header.terms.values())
    return []
