"""Reads raw text as units: one language line by line, or several from TSV, CSV or `a ||| b`."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from lexweave.errors import InputError
from lexweave.lang.codes import NUMBERING_HEADERS, header_language, matching_language
from lexweave.reading.bitext.units import Text, Unit
from lexweave.reading.problems import Problems, counted

_BARS = "|||"
_WRAPPED = re.compile(r'"(?:[^"]|"")*+"')
_ROWS_ABOVE_HEADER = 10
_GENERIC_HEADERS = (["source", "target"], ["src", "tgt"], ["src", "trg"])

Row = tuple[int, list[str]]


class _Header(NamedTuple):
    order: Sequence[int]
    """Each language's column."""
    width: int
    first_row: int


def is_bitext(start: Sequence[str]) -> bool:
    lines = [line.strip() for line in start if line.strip()]
    return bool(lines) and all(_BARS in line or "\t" in line for line in lines)


def column_units(
    lines: Iterable[str], languages: Sequence[str], name: str, problems: Problems
) -> Iterator[Unit]:
    """The columns are the languages in their order, unless a header names them."""
    separator, rows, (order, width, start) = _table(list(lines), languages, name)
    for number, cells in rows[start:]:
        while len(cells) > width and not cells[-1].strip():
            cells.pop()
        if max(order) < len(cells) <= width:
            yield Unit(tuple(Text(cells[column]) for column in order), number)
        else:
            cause = f"the line has {counted(len(cells), 'column')}, and {width} are needed"
            problems.reject(InputError(f"{cause}, separated by {separator}", name, number))
            yield Unit(None, number)


def _table(lines: Sequence[str], languages: Sequence[str], name: str) -> tuple[str, list[Row], _Header]:
    # Prose is full of commas, so only a header can show that they part columns.
    for delimiter in () if is_bitext(lines[:_ROWS_ABOVE_HEADER]) else ",;":
        top = (line.replace('"', "").split(delimiter) for line in lines[:_ROWS_ABOVE_HEADER])
        if any(_header_order(cells, languages) for cells in top):
            rows = _spreadsheet_rows(lines, delimiter, name)
            if header := _header(rows, languages):
                return f'"{delimiter}"', rows, header
    separator, rows = _rows(lines)
    if all(len(cells) == 1 for _, cells in rows):
        cause = (
            f"a file for {' and '.join(languages)} at once must be TMX, CSV with the languages as its header,"
        )
        raise InputError(f"{cause} or have columns separated by a tab or {_BARS}", name)
    return separator, rows, _header(rows, languages) or _Header(range(len(languages)), len(languages), 0)


def _rows(lines: Sequence[str]) -> tuple[str, list[Row]]:
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    if sum(_BARS in line for line in lines) >= sum("\t" in line for line in lines):
        return _BARS, [(number, line.split(_BARS)) for number, line in filled]
    rows = [(number, line.split("\t")) for number, line in filled]
    if len({len(cells) for _, cells in rows}) > 1:
        with suppress(InputError):
            return "a tab", _spreadsheet_rows(lines, "\t", "")
    # A spreadsheet wraps a cell in quotes and doubles those within, but prose has quotes of its own.
    all_wrapped = all(_WRAPPED.fullmatch(cell) for _, cells in rows for cell in cells if cell)
    for _, cells in rows:
        for index, cell in enumerate(cells):
            if (all_wrapped or '""' in cell) and _WRAPPED.fullmatch(cell):
                cells[index] = cell[1:-1].replace('""', '"')
    return "a tab", rows


def _spreadsheet_rows(lines: Sequence[str], delimiter: str, name: str) -> list[Row]:
    """Where quoted cells hold delimiters and line breaks."""
    reader = csv.reader(
        (line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    try:
        return [(reader.line_num, cells) for cells in reader if any(map(str.strip, cells))]
    except csv.Error as error:
        raise InputError(f"a quote is not closed, or not doubled ({error})", name, reader.line_num) from None


def _header(rows: Sequence[Row], languages: Sequence[str]) -> _Header | None:
    for index, (_, cells) in enumerate(rows[:_ROWS_ABOVE_HEADER]):
        if order := _header_order(cells, languages):
            return _Header(order, len(cells), index + 1)
    return None


def _header_order(cells: Sequence[str], languages: Sequence[str]) -> list[int] | None:
    if len(languages) == 2 and [cell.strip().lower() for cell in cells] in _GENERIC_HEADERS:
        return [0, 1]
    named = [(len(cell) < 40 and header_language(cell, languages)) or "" for cell in cells]
    matches = [matching_language(lang, named) for lang in languages]
    # Of two columns headed `id`, the first numbers the rows.
    last = {lang: column for column, lang in enumerate(named)}
    order = [last[m] if m in NUMBERING_HEADERS else named.index(m) for m in matches if m]
    return order if len(set(order)) == len(languages) else None
