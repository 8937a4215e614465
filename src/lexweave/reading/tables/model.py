"""A table as its readers give it."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice

Row = tuple[int, Sequence[str]]
"""A row's number in its file, and its cells."""

HEADER_WITHIN = 30
"""The header is among this many rows that are not empty."""

LOST = "a date or an error; format the cells as text"
STRUCK = "which is struck through"
HIDDEN = "in a hidden row"


class LostText(str):
    """What a spreadsheet has made of the text that was typed, or text that its author has withdrawn."""

    cause: str

    def __new__(cls, value: object, cause: str = LOST) -> "LostText":
        text = super().__new__(cls, value)
        text.cause = cause
        return text


class Table:
    """The rows that are not empty. Only the first few are held in memory."""

    def __init__(
        self, place: str, rows: Iterator[Row], delimiter: str | None = None, *, is_hidden: bool = False
    ) -> None:
        self.place = place
        """The file, and in a workbook the sheet, as messages name them."""
        self.top = list(islice(rows, 2 * HEADER_WITHIN))
        """Enough to find the header, and to see what stands below it."""
        self.rows: Iterator[Row] = chain(self.top, rows)
        self.delimiter = delimiter
        self.is_hidden = is_hidden


def cell_at(cells: Sequence[str], column: int | None) -> str:
    """Empty where the row is too short, or the table has no such column."""
    return cells[column].strip() if column is not None and column < len(cells) else ""
