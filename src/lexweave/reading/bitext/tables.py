"""Reads a table with a segment in each row, and a language in each of some columns."""

import logging
from collections.abc import Iterator, Sequence
from functools import partial

from lexweave.errors import InputError, advise, choices
from lexweave.lang.codes import matching_languages
from lexweave.reading.bitext.direction import Declared, TranslationDirection, language_in_name
from lexweave.reading.bitext.units import BitextFile, Text, Unit
from lexweave.reading.problems import counted
from lexweave.reading.tables.files import BARS, read_tables
from lexweave.reading.tables.header import Header, find_header, headed_tables
from lexweave.reading.tables.labels import is_yes, read_label
from lexweave.reading.tables.model import Row, Table, cell_at

logger = logging.getLogger(__name__)


def has_columns(start: Sequence[str]) -> bool:
    lines = [line.strip() for line in start if line.strip()]
    return bool(lines) and all(BARS in line or "\t" in line for line in lines)


def table_languages(file: BitextFile) -> Declared:
    """By its headers. Under `source` and `target`, by its name: `fr.csv`."""
    named: set[str] = set()
    for table in _tables(file):
        header = find_header(table.top, file.languages)
        if header and header.names_sides:
            return Declared([TranslationDirection(None, language_in_name(file.name))])
        # Further down, two words that happen to be codes make no header.
        if header and (header.holds(file.languages) or header.row == table.top[0][0]):
            named.update(header.terms.values())
    return Declared(languages=named)


def table_units(file: BitextFile) -> Iterator[Unit]:
    """The columns are the languages in their order, unless a header names them."""
    if len(file.languages) == 1:
        key = f"{file.languages[0]},LANG"
        typed = advise(f"{key}={file.name}", f'{{"{key}": "{file.name}"}}', f"{key} under “Languages”")
        raise InputError(f"the file has two columns: name both languages, as in {typed}", file.name)
    found = list(headed_tables(_tables(file), file.languages))
    if not any(header and header.holds(file.languages) for _, header in found):
        named = {lang for _, header in found if header for lang in header.terms.values()}
        if named:
            raise InputError(
                f"no sheet has {','.join(file.languages)}; they have: {choices(named)}", file.name
            )
        cause = f"a file for {' and '.join(file.languages)} at once must be PO, MO, XLIFF, TMX, a table with"
        raise InputError(f"{cause} the languages as its header, or split by tabs or {BARS}", file.name)
    for table, header in found:
        if header and header.holds(file.languages):
            yield from _units(table, header, file._replace(name=table.place))
        else:
            logger.warning("%s: skipped, as it has other languages", table.place)


def column_units(file: BitextFile) -> list[Unit]:
    """Those of the column that is headed by the one language, where no other language has one."""

    def header_of(rows: Sequence[Row]) -> Header | None:
        # A title fills one cell, and so does the header of a lone column.
        tops = [*rows[:1], *[row for row in rows if sum(map(bool, row[1])) > 1][:1]]
        firsts = (Header(n, cells, [read_label(c, file.languages) for c in cells]) for n, cells in tops)
        return next((each for each in firsts if len(each.terms) == 1 and each.holds(file.languages)), None)

    tables = read_tables(file.stream, file.name, file.encoding, header_of, file.languages, prose=True)
    return [unit for t in tables if (header := header_of(t.top)) for unit in _units(t, header, file)]


def _tables(file: BitextFile) -> list[Table]:
    has_header = partial(find_header, langs=file.languages)
    return read_tables(file.stream, file.name, file.encoding, has_header, file.languages, prose=True)


def _units(table: Table, header: Header, file: BitextFile) -> Iterator[Unit]:
    columns = [_column(lang, header, file) for lang in file.languages]
    width = len(header.cells) if header.row else len(columns)
    fuzzy, *details = (header.column(field) for field in ("fuzzy", "id", "context", "reference"))
    for number, cells in header.body(table):
        # Only a delimiter can be missing, or stand in the text by mistake.
        if table.delimiter and (len(cells) <= max(columns) or any(map(str.strip, cells[width:]))):
            separator = {"\t": "a tab", BARS: BARS}.get(table.delimiter, f'"{table.delimiter}"')
            cause = f"the line has {counted(len(cells), 'column')}, and {width} are needed"
            yield file.invalid(f"{cause}, separated by {separator}", number)
        else:
            name, context, reference = (cell_at(cells, column) for column in details)
            texts = tuple(Text(cell_at(cells, column)) for column in columns)
            unit, reason = (
                Unit(texts, number, name or None, context, reference),
                is_yes(cell_at(cells, fuzzy)),
            )
            yield from file.admitted([unit], "fuzzy" * reason, *(text.written for text in texts))


def _column(lang: str, header: Header, file: BitextFile) -> int:
    terms = header.terms
    free = (code for code in dict.fromkeys(terms.values()) if code == lang or code not in file.languages)
    varieties = matching_languages(lang, free)
    if not varieties:
        raise InputError(f"no column is for {lang}; there are: {choices(set(terms.values()))}", file.name)
    file.problems.read_as(lang, varieties[:1], file.name, rivals=varieties[1:])
    first, *others = (column for column, code in terms.items() if code == varieties[0])
    if others:
        logger.warning("%s: several columns are for %s, and only the first is read", file.name, lang)
    return first
