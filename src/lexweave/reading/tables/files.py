"""Reads a CSV, TSV or xlsx file as rows of text, whatever the table is about."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import BinaryIO

from lexweave.errors import InputError
from lexweave.reading.encoding import ascii_start, text_lines
from lexweave.reading.tables.header import find_header
from lexweave.reading.tables.model import HEADER_WITHIN, Row, Table

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"

BARS = "|||"
ROW_CHARACTERS = 1_000_000
MAX_COLUMNS = 16_384
# A formula, an error value, a leading zero, or the apostrophe itself, which spreadsheets swallow.
AT_RISK = re.compile(r"\s*[=+\-@＝＋－＠]|#[A-Z]{1,5}[/!?]|0[0-9]|'")

_DELIMITERS = (BARS, "\t", ";", ",", "|")
_LINES_TO_JUDGE_BY = 1_000
_TAB_OR_BARS = re.compile(r"\t|\|\|\|")
_WRAPPED = re.compile(r'"(?:[^"]|"")*+"')

Lines = Callable[[], Iterator[str]]
"""Starts again at the first line, each time that it is called."""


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
        lang = ",".join(langs or _header_languages(stream, name))
        lines = partial(text_lines, stream, name, encoding, lang, ROW_CHARACTERS)
        tables = [delimited_table(lines, name, has_header, prose=prose)]
    if not any(table.top for table in tables):
        raise InputError("the file is empty", name)
    return [table for table in tables if table.top]


def _header_languages(stream: BinaryIO, name: str) -> list[str]:
    """Their codes and most of their names read the same in every code page."""
    lines = ascii_start(stream).split("\n")[:HEADER_WITHIN]
    with suppress(InputError):
        if header := find_header(delimited_table(lines.__iter__, name, find_header).top):
            return list(header.terms.values())
    return []


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and AT_RISK.match(cell, 1) else cell


def delimited_table(
    lines: Lines, name: str, has_header: Callable[[Sequence[Row]], object], *, prose: bool = False
) -> Table:
    """`prose` is for sentences, whose commas, quotes and apostrophes are mostly their own."""
    csv.field_size_limit(max(csv.field_size_limit(), ROW_CHARACTERS))
    start = list(islice(lines(), _LINES_TO_JUDGE_BY))

    def fitness(delimiter: str) -> tuple[bool, int]:
        """Titles and commas in terms mislead `csv.Sniffer`: look for the header, and for rows that split."""
        rows: list[Row] = []
        with suppress(InputError):
            split = _split_rows if delimiter in (BARS, "\t") else _lenient_rows
            rows.extend(islice(_filled(split(start, delimiter), name), 2 * HEADER_WITHIN))
        # A line with a tab is no header by its commas, though it may list some languages.
        headed = bool(has_header([row for row in rows if not _TAB_OR_BARS.search("".join(row[1]))]))
        if prose and not headed and delimiter not in (BARS, "\t"):
            return False, -1
        return headed, sum(len(cells) > 1 for _, cells in rows)

    delimiter = max(_DELIMITERS, key=fitness)
    # A single column has no bars, and may have a spreadsheet's quotes.
    if delimiter == BARS and not prose and not any(BARS in line for line in start):
        delimiter = "\t"
    if delimiter == "\t":
        rows = _tab_rows(lines, prose)
    elif delimiter == BARS:
        rows = (
            (number, [cell.strip() for cell in line.split(BARS)]) for number, line in enumerate(lines(), 1)
        )
    else:
        rows = _quoted_rows(lines(), delimiter, name)
    if not prose:
        rows = ((number, [unguarded(cell) for cell in cells]) for number, cells in rows)
    return Table(name, _filled(rows, name), delimiter)


def _tab_rows(lines: Lines, prose: bool) -> Iterator[Row]:
    """Spreadsheets quote a cell that holds a tab, a line break or a quote. Other programs quote nothing."""
    widths: set[int] = set()
    all_wrapped = True
    for line in filter(str.strip, lines()):
        cells = line.split("\t")
        widths.add(len(cells))
        all_wrapped = all_wrapped and all(_WRAPPED.fullmatch(cell) for cell in cells if cell)
    if len(widths) > 1:
        with suppress(InputError):
            quoted = (cell for _, cells in _quoted_rows(lines(), "\t", "") for cell in cells)
            # A cell with both has swallowed the rows between two stray quotes.
            if not any("\t" in cell and "\n" in cell for cell in quoted):
                return _quoted_rows(lines(), "\t", "")
    return _split_rows(lines(), "\t", keeps_quotes=prose and not all_wrapped)


def _split_rows(lines: Iterable[str], delimiter: str, *, keeps_quotes: bool = False) -> Iterator[Row]:
    def unwrapped(cell: str) -> str:
        is_wrapped = (not keeps_quotes or '""' in cell) and _WRAPPED.fullmatch(cell.strip())
        return cell.strip()[1:-1].replace('""', '"') if is_wrapped else cell

    for number, line in enumerate(lines, 1):
        cells = line.split(delimiter)
        yield number, list(map(unwrapped, cells)) if '"' in line else cells


def _lenient_rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    return _quoted_rows(lines, delimiter, "", strict=False)


def _quoted_rows(lines: Iterable[str], delimiter: str, name: str, *, strict: bool = True) -> Iterator[Row]:
    number, size = 1, 0

    def ended() -> Iterator[str]:
        nonlocal size
        for line in lines:
            if (size := size + len(line) + 1) > ROW_CHARACTERS:
                cause = f"a quote is not closed, or the row is longer than {ROW_CHARACTERS:,} characters"
                raise InputError(cause, name, number)
            yield line + "\n"

    reader = csv.reader(ended(), delimiter=delimiter, skipinitialspace=True, strict=strict)
    try:
        for cells in reader:
            if strict and reader.line_num > number and _has_swallowed_rows(cells, delimiter):
                cause = f"a stray quote joins the rows down to line {reader.line_num}; close it, or double it"
                raise InputError(cause, name, number)
            yield number, cells
            number, size = reader.line_num + 1, 0
    except csv.Error as error:
        cause = f'a quote is not closed, or not doubled as in "a ""b"" c" ({error})'
        raise InputError(cause, name, number) from None


def _has_swallowed_rows(cells: Sequence[str], delimiter: str) -> bool:
    """Whether each of its lines would be a whole row. In a text, a space follows a comma or a semicolon."""
    between = re.compile(rf"{re.escape(delimiter)}(?=[^\W\d]{{2}})")
    for column, cell in enumerate(cells):
        counts = [len(between.findall(line)) for line in cell.split("\n")]
        whole = [len(cells) - 1 - column, *[len(cells) - 1] * (len(counts) - 2), column]
        if len(cells) > 1 and counts == whole:
            return True
    return False


def _filled(rows: Iterable[Row], name: str) -> Iterator[Row]:
    for number, cells in rows:
        if len(cells) > MAX_COLUMNS:
            raise InputError(f"the row has more than the limit of {MAX_COLUMNS:,} columns", name, number)
        if any(map(str.strip, cells)):
            yield number, cells
