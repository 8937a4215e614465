"""Excel workbooks."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from datetime import date, time, timedelta
from typing import Any, BinaryIO

from openpyxl import load_workbook

from lexweave.errors import InputError
from lexweave.reading.tables.header import LostText, Row

MAX_ROWS = 1_048_576

# A workbook spells a character that XML cannot hold as _x0001_.
_ESCAPED = re.compile(r"_x(00[0-9A-Fa-f]{2}|FFF[EF])_")


def workbook_rows(stream: BinaryIO, name: str) -> dict[str, list[Row]]:
    """The rows that are not empty, by their sheet's title."""
    with warnings.catch_warnings(action="ignore"):
        try:
            with closing(load_workbook(stream, read_only=True, data_only=True, keep_links=False)) as book:
                return {sheet.title: list(_rows(sheet)) for sheet in book.worksheets}
        # openpyxl has no error of its own for a damaged part: it raises whatever it ran into.
        except Exception as error:
            raise InputError(
                f"cannot be read as an xlsx workbook ({error}); save it as xlsx or CSV", name
            ) from None


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # Many programs record a wrong size.
    for number, row in enumerate(sheet.iter_rows(), start=1):
        if number > MAX_ROWS:
            raise ValueError(f"a sheet has more than {MAX_ROWS:,} rows")
        cells = [_text(cell) for cell in row]
        if any(map(str.strip, cells)):
            yield number, cells


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e" or isinstance(value, date | time | timedelta):
        return LostText(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.15g}"
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), str(value))
