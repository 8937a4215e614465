"""Excel workbooks."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, time, timedelta
from itertools import islice
from typing import Any, BinaryIO
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.cell.rich_text import CellRichText

from lexweave.errors import InputError
from lexweave.reading.tables.model import HIDDEN, STRUCK, LostText, Row, Table

MAX_ROWS = 1_048_576
UNPACKED_BYTES = 1_000_000_000
ROW_BYTES = 2_000_000
"""Of the XML of a row, or of a text that cells share. openpyxl holds each whole."""

_CHUNK = 1 << 18
_ROW_TAG = re.compile(rb"<(/?)(?:\w{1,20}:)?(row|si|sheetData)[\s>]")
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row(?=[^<>]* hidden="(?:1|true)")[^<>]* r="([0-9]+)"')
_ROWS_AT_ONCE = 500
_OTHER_KINDS = {"word/document.xml": "a Word document", "content.xml": "an OpenDocument file"}
# A workbook spells a character that XML cannot hold as _x0001_.
_ESCAPED = re.compile(r"_x(00[0-9A-Fa-f]{2}|FFF[EF])_")


def workbook_tables(stream: BinaryIO, name: str) -> list[Table]:
    with _reading(name):
        archive = ZipFile(stream)
        if kind := next((kind for part, kind in _OTHER_KINDS.items() if part in archive.namelist()), None):
            raise ValueError(f"it is {kind}")
        if sum(part.file_size for part in archive.infolist()) > UNPACKED_BYTES:
            raise ValueError(f"it unpacks to more than the limit of {UNPACKED_BYTES:,} bytes")
        _refuse_long_rows(archive)
        sheets = load_workbook(
            stream, read_only=True, data_only=True, keep_links=False, rich_text=True
        ).worksheets
    return [
        Table(f"{name}[{sheet.title}]", _rows(sheet, name), is_hidden=sheet.sheet_state != "visible")
        for sheet in sheets
    ]


def _refuse_long_rows(archive: ZipFile) -> None:
    for part in archive.infolist():
        if part.file_size <= ROW_BYTES or not part.filename.endswith(".xml"):
            continue
        is_in_row, size, chunk = False, 0, b""
        with archive.open(part) as xml:
            while data := xml.read(_CHUNK):
                # A tag may straddle two chunks.
                if tags := _ROW_TAG.findall(chunk := chunk[-40:] + data):
                    is_in_row, size = tags[-1] in ((b"", b"row"), (b"", b"si")), 0
                elif is_in_row and (size := size + len(data)) > ROW_BYTES:
                    raise ValueError(f"a row is longer than the limit of {ROW_BYTES:,} bytes")


@contextmanager
def _reading(name: str) -> Iterator[None]:
    with warnings.catch_warnings(action="ignore"):
        try:
            yield
        except MemoryError:
            raise
        # openpyxl has no error of its own for a damaged part: it raises whatever it ran into.
        except Exception as error:
            cause = f"cannot be read as an xlsx workbook ({error}); save it as xlsx or CSV"
            raise InputError(cause, name) from None


def _rows(sheet: Any, name: str) -> Iterator[Row]:
    rows = _filled_rows(sheet)
    while True:
        # Warnings are silenced for the whole process, so not while the caller has a row.
        with _reading(name):
            batch = list(islice(rows, _ROWS_AT_ONCE))
        if not batch:
            return
        yield from batch


def _filled_rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # Many programs record a wrong size.
    hidden = _hidden_rows(sheet)
    for number, row in enumerate(sheet.iter_rows(), start=1):
        if number > MAX_ROWS:
            raise ValueError(f"a sheet has more than {MAX_ROWS:,} rows")
        cells = [_text(cell) for cell in row]
        if any(map(str.strip, cells)):
            yield number, [LostText(cell, HIDDEN) for cell in cells] if number in hidden else cells


def _hidden_rows(sheet: Any) -> set[int]:
    """openpyxl does not tell them as it streams. A filter is only a view, so it hides nothing."""
    hidden: set[int] = set()
    chunk = b""
    with sheet._get_source() as xml:
        while data := xml.read(_CHUNK):
            chunk = chunk[-400:] + data
            if b"filterColumn " in chunk:
                return set()
            hidden.update(map(int, _HIDDEN_ROW.findall(chunk)))
    # Nor does a filter of a named table, which is kept in another part.
    return set() if b"tablePart " in chunk else hidden


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, CellRichText):
        runs = [run for run in value if isinstance(run, str) or not run.font.strike]
        value = "".join(map(str, runs)) or LostText(value, STRUCK)
        if isinstance(value, LostText):
            return value
    elif cell.has_style and cell.font.strike:
        return LostText(value, STRUCK)
    if cell.data_type == "e" or isinstance(value, date | time | timedelta):
        return LostText(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.15g}"
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), str(value))
