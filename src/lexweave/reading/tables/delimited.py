"""CSV and TSV, as spreadsheets write them."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from lexweave.errors import InputError
from lexweave.reading.tables.header import HEADER_WITHIN, Row

_DELIMITERS = "\t;,|"
_BARS = " ||| "
# A formula, an error value, a leading zero, or the apostrophe itself, which spreadsheets swallow.
AT_RISK = re.compile(r"\s*[=+\-@＝＋－＠]|#[A-Z]{1,5}[/!?]|0[0-9]|'")


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and AT_RISK.match(cell, 1) else cell


def delimited_rows(
    text: str, name: str, has_header: Callable[[Sequence[Row]], object]
) -> tuple[list[Row], str]:
    """The rows that are not empty, and their delimiter."""

    def fitness(delimiter: str) -> tuple[bool, int]:
        """Titles and commas in terms mislead `csv.Sniffer`: look for the header, and for rows that split."""
        rows: list[Row] = []
        with suppress(InputError):
            rows.extend(islice(_rows(text, delimiter, name, strict=False), 2 * HEADER_WITHIN))
        return bool(has_header(rows)), sum(len(cells) > 1 for _, cells in rows)

    if _BARS in text.lstrip().partition("\n")[0]:
        return _unquoted_rows(text, _BARS.strip()), _BARS
    delimiter = max(_DELIMITERS, key=fitness)
    if delimiter != "\t":
        return list(_rows(text, delimiter, name)), delimiter
    with suppress(InputError):
        rows = list(_rows(text, delimiter, name))
        if not any("\t" in cell and "\n" in cell for _, cells in rows for cell in cells):
            return rows, delimiter
    return _unquoted_rows(text, delimiter), delimiter


def _unquoted_rows(text: str, delimiter: str) -> list[Row]:
    """Plain TSV has no quoting: a quote in it is just a character."""
    return [
        (number, [unguarded(cell.strip()) for cell in line.split(delimiter)])
        for number, line in enumerate(text.split("\n"), start=1)
        if line.strip()
    ]


def _rows(text: str, delimiter: str, name: str, *, strict: bool = True) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
    number = 1
    try:
        for cells in reader:
            if any(map(str.strip, cells)):
                yield number, [unguarded(cell.strip()) for cell in cells]
            number = reader.line_num + 1
    except csv.Error as error:
        cause = f'a quote is not closed, or not doubled as in "a ""b"" c" ({error})'
        raise InputError(cause, name, number) from None
