"""Finds a table's header, and the columns that hold each language."""

import logging
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from lexweave.errors import InputError, choices
from lexweave.lang.codes import NUMBERING_HEADERS, header_language, matching_language
from lexweave.reading.problems import quoted
from lexweave.reading.tables.cells import CellReader
from lexweave.reading.tables.labels import LONGEST_LABEL, Field, Label, read_label
from lexweave.reading.tables.model import HEADER_WITHIN, Row, Table, cell_at

_KEY = re.compile(r"[0-9_]|\w[./:]\w|[a-z][A-Z]")
_DETAILS = ("pos", "status", "synonyms")

logger = logging.getLogger(__name__)


class Header(NamedTuple):
    row: int
    """Its number, or 0 where the table has no header."""
    cells: Sequence[str]
    labels: Sequence[Label]
    """One for each column."""

    @property
    def terms(self) -> dict[int, str]:
        """The language of each column that holds the texts or terms themselves."""
        return {at: each.lang for at, each in enumerate(self.labels) if each.field == "term" and each.lang}

    @property
    def names_sides(self) -> bool:
        """Whether it says source or target, and leaves the languages to the user."""
        return any(self.labels[column].side is not None for column in self.terms)

    def column(self, field: Field) -> int | None:
        return next((at for at, label in enumerate(self.labels) if label.field == field), None)

    def holds(self, langs: Sequence[str]) -> bool:
        return all(matching_language(lang, self.terms.values()) for lang in langs)

    def body(self, table: Table) -> Iterator[Row]:
        """The rows below it, but for its repeats, and without what is no text."""
        columns = self.terms
        reader = CellReader(table.place, columns, self.cells)
        for cell, label in zip(self.cells, self.labels, strict=False):
            if label.field == "draft":
                logger.warning("%s: skipped the column %s, as another is later", table.place, quoted(cell))
            elif label.field is None and read_label(cell.partition("(")[0]).lang in columns.values():
                logger.warning(
                    "%s: skipped the column %s, as it is not understood", table.place, quoted(cell)
                )
        names = [cell_at(self.cells, at) for at in columns]
        for number, cells in table.rows:
            if number > self.row:
                texts = [cell_at(cells, at) for at in columns]
                # In a list, a term may be the word that heads it.
                if self.row and texts == names and (len(names) > 1 or (cells[1:] and cells == self.cells)):
                    continue
                if self.row and not {*texts}.isdisjoint(names) and _names_languages(texts):
                    cause = (
                        "a second header names other columns; give each block a sheet or a file of its own"
                    )
                    raise InputError(cause, table.place, number)
                if read := reader.read(number, cells):
                    yield number, read
            elif number < self.row and sum(bool(cell_at(cells, at)) for at in columns) > 1:
                message = "%s:%d: skipped, as it stands above the header in row %d"
                logger.warning(message, table.place, number, self.row)
        reader.report()


def _names_languages(texts: Sequence[str]) -> bool:
    """Different ones, unlike the row `English, anglais`."""
    langs = {read_label(text).lang for text in texts if text}
    return None not in langs and len(langs) > 1


def find_header(rows: Sequence[Row], langs: Sequence[str] = ()) -> Header | None:
    """The first row that names two languages. However rare, `langs` are known by their codes.

    If they are two, the row may call them source and target.
    """
    for number, cells in _full_rows(rows[:HEADER_WITHIN]):
        labels = column_labels(cells, [row for row in rows if row[0] > number], langs)
        header = Header(number, cells, labels)
        if len(set(header.terms.values())) > 1:
            return header
        if len(langs) == 2 and (sided := _with_sides(header, langs)):
            return sided
    return None


def headed_tables(
    tables: Sequence[Table], langs: Sequence[str], finder: Callable[[Table], Header | None] | None = None
) -> Iterator[tuple[Table, Header | None]]:
    """The sheets that have a header. If none has, the first, with `langs` for its columns in their order.

    A `finder` gives each sheet's header instead.
    """
    for table in tables:
        if table.is_hidden:
            logger.warning("%s: skipped, as the sheet is hidden", table.place)
    tables = [table for table in tables if not table.is_hidden]
    found = ((table, finder(table) if finder else find_header(table.top, langs)) for table in tables)
    headers = {table: header for table, header in found if header}
    for table in tables:
        if table in headers and len(headers) > 1:
            yield table, headers[table]
        elif table in headers or (not headers and table is tables[0]):
            yield table, _checked_header(table, headers.get(table), langs)
        else:
            logger.warning("%s: skipped, as no row names two languages", table.place)


def _full_rows(rows: Sequence[Row]) -> list[Row]:
    """Titles and notes fill one cell."""
    return [(number, cells) for number, cells in rows if sum(bool(cell.strip()) for cell in cells) > 1]


def column_labels(cells: Sequence[str], below: Sequence[Row], langs: Sequence[str]) -> list[Label]:
    names = [cell.strip().lower() if len(cell) <= LONGEST_LABEL else "" for cell in cells]
    # A rare code heads a language if it has further columns, as in lexweave's own exports.
    detailed = [name.partition(" ")[0] for name in names if name.partition(" ")[2] in _DETAILS]
    detailed = sorted(set(detailed).intersection(names))
    labels = [read_label(cell, [*langs, *detailed]) for cell in cells]
    for column, name in enumerate(names):
        if name in NUMBERING_HEADERS:
            # lexweave's own exports open with ids, which may be words.
            is_last = name not in names[column + 1 :] and (column > 0 or "termhood" not in names)
            has_words = is_last and (name in detailed or _holds_words(column, below, name in langs))
            labels[column] = Label("term", name) if has_words else Label("id")
        elif labels[column].field is None and names[column + 1 : column + 2] == ["term_info"]:
            # memoQ has names of its own for some varieties.
            labels[column] = Label("term", header_language(name.partition("_")[0]))
    terms = [label for label in labels if label.field == "term"]

    def is_outranked(label: Label) -> bool:
        return any((t.lang, t.side) == (label.lang, label.side) and t.rank > label.rank for t in terms)

    return [Label("draft") if label.field == "term" and is_outranked(label) else label for label in labels]


def _holds_words(column: int, rows: Sequence[Row], is_expected: bool = False) -> bool:
    """Rather than numbers, keys such as `menu.open`, or names copied from another column."""
    filled = [(cell, cells) for _, cells in rows if (cell := cell_at(cells, column))]

    def is_key(cell: str, cells: Sequence[str]) -> bool:
        if is_expected:
            return bool(_KEY.search(cell)) and " " not in cell
        return bool(_KEY.search(cell)) or [each.strip().lower() for each in cells].count(cell.lower()) > 1

    return 2 * sum(is_key(*each) for each in filled) < len(filled)


def _with_sides(header: Header, langs: Sequence[str]) -> Header | None:
    """With the languages for its source and target, as in `location,source,target` or `Term,Italian`."""
    labels = [Label("id") if label.lang in NUMBERING_HEADERS - {*langs} else label for label in header.labels]
    named = {at: label for at, label in enumerate(labels) if label.field == "term"}
    sides: Mapping[int | None, str] = dict(enumerate(langs))
    columns: dict[str, list[int]] = {}
    for at, label in named.items():
        lang = matching_language(label.lang, langs) if label.lang else sides.get(label.side)
        if lang:
            columns.setdefault(lang, []).append(at)
    if len(columns) < 2:
        return None
    for lang, found in columns.items():
        # Beside `Term` or a language's name, `Source` says where a term was found.
        at = min(found, key=lambda at: (not named[at].lang, header.cells[at].strip().lower() == "source"))
        labels[at] = named[at]._replace(lang=named[at].lang or lang)
    labels = [
        each if each.field == "term" else each._replace(lang=each.lang or sides.get(each.side))
        for each in labels
    ]
    return header._replace(labels=labels)


def _checked_header(table: Table, header: Header | None, langs: Sequence[str]) -> Header | None:
    full = _full_rows(table.top)
    if not langs or (header and header.holds(langs)):
        return header
    if not full:
        return None if all(len(cells) < 2 for _, cells in table.top) else _assumed_header(langs)
    number, cells = full[0]
    if header and header.row == number:
        cause = f"its columns are for {choices(set(header.terms.values()))}, not {choices(langs)}"
        raise InputError(cause, table.place, number)
    if max(len(cells) for _, cells in full) < len(langs):
        raise InputError(
            f"has {len(cells)} columns, but {len(langs)} languages were given", table.place, number
        )
    labels = [read_label(cell, langs) for cell in cells]
    if all(
        re.fullmatch(r"(term|text|translation|target|source)[\s_-]*\d?", cell.strip().lower())
        or label.lang == lang
        for cell, label, lang in zip(cells, labels, langs, strict=False)
    ):
        return _assumed_header(langs)._replace(row=number, cells=cells)
    if _is_header(cells, labels):
        cause = f"the header does not say which columns hold {' and '.join(langs)}; name them so"
        raise InputError(cause, table.place, number)
    for column in range(len(langs)) if len(cells) > len(langs) else ():
        if not _holds_words(column, full, is_expected=True):
            cause = (
                f"column {column + 1} holds numbers or keys; add a header that names {' and '.join(langs)}"
            )
            raise InputError(cause, table.place, number)
    return _assumed_header(langs)._replace(cells=cells)


def _is_header(cells: Sequence[str], labels: Sequence[Label]) -> bool:
    """Rather than a term such as `note` with its translation."""
    known = {label.field or "" if label.field != "term" else label for label in labels}
    return len(known - {""}) > 1 and all(len(cell.split()) <= 3 for cell in cells)


def _assumed_header(langs: Sequence[str]) -> Header:
    return Header(0, langs, [Label("term", lang) for lang in langs])
