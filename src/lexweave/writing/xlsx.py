"""Rows as an Excel workbook."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO, get_args

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from lexweave.errors import InputError
from lexweave.reading.glossaries.model import Status
from lexweave.reading.tables.xlsx import MAX_ROWS
from lexweave.writing.atomic import Destination, atomic
from lexweave.writing.formats import Selection
from lexweave.writing.tables import Cell, concept_rows
from lexweave.writing.xml import FORBIDDEN

_WIDTH = 24
_WIDTHS = {"kind": 9, "score": 9, "count": 9, "verdict": 10, "pos": 9, "status": 12, "example": 60}
"""By the last word of a header."""
# A workbook spells a character that XML cannot hold as _x0001_, and such a spelling's own _ as _x005F_.
_TO_ESCAPE = re.compile(f"[\r{FORBIDDEN}]|_(?=x[0-9A-Fa-f]{{4}})")


def write(chosen: Selection, output: Destination) -> None:
    with atomic(output) as out:
        write_xlsx(concept_rows(chosen.concepts(evidence=1, forms=True), chosen.langs), out)


def write_xlsx(rows: Iterable[Sequence[Cell]], out: BinaryIO, title: str = "concepts") -> None:
    """The first row is the header. Rows wait in a temporary file, not in memory."""
    book = Workbook(write_only=True)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    try:
        for number, row in enumerate(rows, start=1):
            if number > MAX_ROWS:
                raise InputError(
                    f"a sheet holds at most {MAX_ROWS:,} rows; export CSV, or filter the concepts"
                )
            cells = [_text_cell(sheet, value) if isinstance(value, str) else value for value in row]
            if number == 1:
                _style_header(sheet, cells)
            sheet.append(cells)
    except BaseException:
        sheet.close()
        raise
    book.save(out)


def _text_cell(sheet: Any, text: str) -> Any:
    if not text:
        return None
    cell = WriteOnlyCell(sheet, _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text))
    cell.data_type = "s"
    cell.number_format = "@"  # It stays text when it is edited, too.
    return cell


def _style_header(sheet: Any, cells: Sequence[Any]) -> None:
    for column, cell in enumerate(cells, start=1):
        cell.font = Font(name=cell.font.name, size=cell.font.size, bold=True)
        letter, name = get_column_letter(column), cell.value.rpartition(" ")[2]
        sheet.column_dimensions[letter].width = _WIDTHS.get(name, _WIDTH)
        if name == "status":
            offered = f'"{",".join(get_args(Status))}"'
            menu = DataValidation(
                type="list", formula1=offered, allow_blank=True, sqref=f"{letter}2:{letter}{MAX_ROWS}"
            )
            sheet.data_validations.append(menu)
