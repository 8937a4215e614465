"""Reads a CSV, TSV or xlsx file as rows of text, whatever the table is about."""

from collections.abc import Callable, Sequence
from typing import BinaryIO, NamedTuple

from lexweave.errors import InputError
from lexweave.reading.encoding import text_chunks
from lexweave.reading.tables.delimited import delimited_rows
from lexweave.reading.tables.header import Row, find_header

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


class Table(NamedTuple):
    place: str
    """The file, and in a workbook the sheet, as messages name them."""
    rows: list[Row]
    """Those that are not empty."""
    delimiter: str | None = None


def read_tables(
    stream: BinaryIO,
    name: str,
    encoding: str | None,
    has_header: Callable[[Sequence[Row]], object],
    langs: Sequence[str] = (),
) -> list[Table]:
    """One for each sheet. `has_header` helps to tell the delimiter, and `langs` the code page."""
    stream.seek(0)
    start = stream.read(4)
    if start == _OLD_OFFICE:
        raise InputError("this is an old .xls workbook, or one with a password; save it as xlsx or CSV", name)
    if start == _ZIP:
        from lexweave.reading.tables.xlsx import workbook_rows

        tables = [Table(f"{name}[{title}]", rows) for title, rows in workbook_rows(stream, name).items()]
    else:
        tables = [Table(name, *delimited_rows(_text(stream, name, encoding, langs), name, has_header))]
    if not any(table.rows for table in tables):
        raise InputError("the file is empty", name)
    return [table for table in tables if table.rows]


def _text(stream: BinaryIO, name: str, encoding: str | None, langs: Sequence[str]) -> str:
    try:
        return "".join(text_chunks(stream, name, encoding, ",".join(langs)))
    except InputError:
        if encoding or langs or not (named := _header_languages(stream, name)):
            raise
    return _text(stream, name, None, named)


def _header_languages(stream: BinaryIO, name: str) -> list[str]:
    """Their codes and most of their names read the same in every code page."""
    try:
        rows, _ = delimited_rows("".join(text_chunks(stream, name, "latin-1", None)), name, find_header)
    except InputError:
        return []
    header = find_header(rows)
    return list(header.terms.values()) if header else []
