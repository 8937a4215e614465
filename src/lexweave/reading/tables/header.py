"""The layout of a glossary as a table, whichever kind of file holds it."""

import logging
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from lexweave.errors import InputError, choices
from lexweave.lang.codes import NUMBERING_HEADERS, base_language, header_language

Row = tuple[int, Sequence[str]]
"""A row's number in its file, and its cells."""
Terms = Mapping[str, Sequence[str]]
"""One entry of a glossary: by language, the terms that say the same."""

HEADER_WITHIN = 30
"""The header is among this many rows that are not empty."""

_LONGEST_HEADER = 60
_SYNONYMS = re.compile(r"(.+?)[\s_:-]+\(?synonyms?\)?", re.IGNORECASE)
_LISTED_TERM = re.compile(r"(?:\\[\\|;]|&(?:amp|nbsp|quot|#[0-9]+);|[^|;\n])+")
_UNSPECIFIC_HEADER = re.compile(r"(source|target|src|tgt|trg|term|translation)([\s_-]*(term|text|\d))?")
_REFUSALS = {"-", "rejected", "deprecated", "forbidden"}

_log = logging.getLogger(__name__)


class LostText(str):
    """A date or an error where text should be: the spreadsheet has lost what was typed."""


class Header(NamedTuple):
    """Its mappings give each column's language."""

    row: int
    """Its number, or 0 where the file has no header."""
    width: int
    terms: Mapping[int, str]
    synonyms: Mapping[int, str]
    status: int | None = None


def find_header(rows: Sequence[Row], langs: Sequence[str] = ()) -> Header | None:
    """The first row that names two languages. However rare, `langs` are known by their codes."""
    for index, (number, cells) in enumerate(rows[:HEADER_WITHIN]):
        short = {place: cell.strip() for place, cell in enumerate(cells) if 0 < len(cell) <= _LONGEST_HEADER}
        if len(short) < 2:
            continue
        listed = {place: found[1] for place, cell in short.items() if (found := _SYNONYMS.fullmatch(cell))}
        expected = [*langs, *listed.values()]
        below = rows[index + 1 : index + HEADER_WITHIN]
        names = {place: cell for place, cell in short.items() if not _numbers_rows(cell, place, below)}
        terms = _languages(names, expected)
        if len(set(terms.values())) == 1:
            terms = _languages(names, [*expected, "id", "no"])
        if len(set(terms.values())) > 1:
            status = next((p for p, cell in short.items() if cell.lower() in ("verdict", "status")), None)
            return Header(number, len(cells), terms, _languages(listed, expected), status)
    return None


def _languages(headers: Mapping[int, str], expected: Sequence[str]) -> dict[int, str]:
    return {place: lang for place, text in headers.items() if (lang := header_language(text, expected))}


def _numbers_rows(header: str, column: int, below: Sequence[Row]) -> bool:
    """Whether `id` or `no` heads numbers, and not Indonesian or Norwegian words."""
    if header.lower() not in NUMBERING_HEADERS:
        return False
    cells = [cells[column] for _, cells in below if column < len(cells) and cells[column]]
    return 2 * sum(any(map(str.isdigit, cell)) for cell in cells) >= len(cells)


def choose_header(rows: Sequence[Row], langs: Sequence[str], place: str) -> Header | None:
    """The header that the rows have; failing that, one that gives `langs` to the first columns."""
    header = find_header(rows, langs)
    full = [(number, cells) for number, cells in rows if sum(map(bool, cells)) > 1]
    if not langs or not full:
        return header
    number, cells = full[0]
    if header:
        named = set(header.terms.values())
        if set(map(base_language, named)).issuperset(map(base_language, langs)):
            return header
        if header.row == number:
            raise InputError(f"its columns are for {choices(named)}, not {choices(langs)}", place, number)
    if max(len(cells) for _, cells in full) < len(langs):
        raise InputError(f"has {len(cells)} columns, but {len(langs)} languages were given", place, number)
    labelled = all(
        _UNSPECIFIC_HEADER.fullmatch(cell.strip().lower()) or header_language(cell) == lang
        for cell, lang in zip(cells, langs, strict=False)
    )
    return Header(number if labelled else 0, max(len(cells), len(langs)), dict(enumerate(langs)), {})


def entries(rows: Iterable[Row], header: Header, place: str) -> Iterator[Terms]:
    """A cell may list terms, unless its language has a column of synonyms."""
    columns = {**header.terms, **header.synonyms}
    single = {column for column, lang in header.terms.items() if lang in header.synonyms.values()}
    heading = None
    for number, cells in rows:
        filled = {column: cell.strip() for column, cell in enumerate(cells) if cell.strip()}
        if number < header.row and len(filled.keys() & header.terms.keys()) > 1:
            _log.warning("%s:%d: skipped, as it stands above the header in row %d", place, number, header.row)
        if number <= header.row:
            heading = filled
            continue
        if filled == heading:
            continue
        if header.status in filled and filled[header.status].lower() in _REFUSALS:
            continue
        found: dict[str, list[str]] = {}
        for column, lang in columns.items():
            if (cell := filled.get(column)) and isinstance(cells[column], LostText):
                _log.warning(
                    "%s:%d: skipped %s, a date or an error; format terms as text", place, number, cell
                )
            elif cell:
                found.setdefault(lang, []).extend([cell] if column in single else _listed_terms(cell))
        if found:
            yield found


def _listed_terms(cell: str) -> list[str]:
    return [re.sub(r"\\([\\|;])", r"\1", term.strip()) for term in _LISTED_TERM.findall(cell)]
