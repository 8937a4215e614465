"""Reads a glossary from a table, in the layouts of people, Trados, memoQ, OmegaT, Weblate and lexweave."""

import logging
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import BinaryIO

from lexweave.errors import InputError
from lexweave.lang.codes import NUMBERING_HEADERS, matching_language
from lexweave.reading.glossaries.collecting import (
    Fields,
    RawEntry,
    RawTerm,
    languages_option,
    with_entry_fields,
)
from lexweave.reading.glossaries.lists import list_header, named_list_header
from lexweave.reading.glossaries.vocabulary import FieldValue, is_bare_status, status_named, statuses
from lexweave.reading.problems import counted, quoted
from lexweave.reading.tables.files import read_tables
from lexweave.reading.tables.header import Header, find_header, headed_tables
from lexweave.reading.tables.labels import Label, is_no, is_yes
from lexweave.reading.tables.model import Row, Table, cell_at

_LISTED_TERM = re.compile(r"(?:\\[\\|;]|&(?:amp|nbsp|quot|#[0-9]+);|[^|;\n])+")
_DO_NOT_USE = re.compile(r"(?:^| \| )Do not use: (.+)\Z")
_NOBODY = -1
"""Owns the fields of a language that has no column of terms."""
_LISTS = ("synonyms", "forbidden", "preferred", "admitted")

logger = logging.getLogger(__name__)


def table_entries(
    stream: BinaryIO, name: str, encoding: str | None, langs: Sequence[str]
) -> Iterator[RawEntry]:
    def has_header(rows: Sequence[Row]) -> Header | None:
        return find_header(rows, langs) or (named_list_header(rows, langs) if len(langs) < 2 else None)

    tables = read_tables(stream, name, encoding, has_header, langs)
    shown = [table for table in tables if not table.is_hidden]
    is_list = len(langs) < 2 and not any(find_header(table.top, langs) for table in shown)
    headed = headed_tables(tables, langs, partial(list_header, langs=langs) if is_list else None)
    for table, header in headed:
        if header is None:
            advice = f"give the columns' languages in order with {languages_option()}"
            cause = f"no row names its languages; add a header such as en,it or English,Italian, or {advice}"
            raise InputError("no row has two columns" if langs else cause, table.place)
        if not langs and header.terms.get(0) == "id":
            message = (
                "%s: the column id holds words, so it is read as Indonesian; if they are keys, pick with %s"
            )
            logger.warning(message, table.place, languages_option())
        if not header.row and len(header.cells) > len(langs):
            first = " = ".join(quoted(cell) for cell in header.cells[: len(langs)])
            logger.info("%s: there is no header, so the terms are the first columns: %s", table.place, first)
        yield from _Layout(table, _with_ids(header, langs)).entries()


def _with_ids(header: Header, langs: Sequence[str]) -> Header:
    """A row's number is no id, and words under `id` are ids where Indonesian is not asked for."""
    labels = list(header.labels)
    for at, name in enumerate(cell.strip().lower() for cell in header.cells[: len(labels)] if header.row):
        if name in NUMBERING_HEADERS and (labels[at].field == "id" or (langs and name not in langs)):
            labels[at] = Label("id" if name == "id" else "other")
    return header._replace(labels=labels)


class _Layout:
    """What each column holds, and for which term."""

    def __init__(self, table: Table, header: Header) -> None:
        self._table, self._header = table, header
        self._terms = header.terms
        names = [cell.strip().lower() for cell in header.cells] if header.row else []
        self._name_counts = Counter(names)
        self._is_memoq = "term_info" in names
        self._verdicts = [at for at, name in enumerate(names) if name in ("verdict", "status")]
        # Where a layout has other columns for synonyms, a semicolon is part of the term.
        self._lists_terms = {
            lang: not self._is_memoq
            and "termhood" not in names
            and not any(label.field == "synonyms" and label.lang == lang for label in header.labels)
            for lang in self._terms.values()
        }
        fields = (
            at for at, label in enumerate(header.labels) if label.field not in ("term", "draft", "other")
        )
        self._owners = {column: self._owner(column) for column in fields}

    def entries(self) -> Iterator[RawEntry]:
        """Successive rows with the same entry id are one entry."""
        column, unsure = self._header.column("entry"), self._column_of_unsure_owner()
        if column is None and len(set(self._terms.values())) == 1:
            column = self._header.column("id")
        usable: set[tuple[str, str]] = set()
        bans = []
        for _, rows in groupby(self._rows(), lambda row: cell_at(row[1], column) or row[0]):
            if terms := [term for row in rows for term in with_entry_fields(*self._read(*row))]:
                if unsure:
                    banned = {term[:2] for term in terms if "forbidden" in statuses(term.fields)}
                    others = {term[:2] for term in terms} - banned
                    if banned:
                        bans.append((terms[0].line, banned, others))
                    else:
                        usable |= others
                yield terms
        for line, banned, others in bans:
            if banned <= usable and others and others.isdisjoint(usable):
                (lang, text), (other, _) = min(banned), min(others)
                cause = f"the column {quoted(unsure)} would forbid {quoted(text)}, which another row allows"
                advice = f'say whose it is, as in "{other} {unsure}" or "{lang} {unsure}"'
                raise InputError(f"{cause}; {advice}", self._table.place, line)

    def _column_of_unsure_owner(self) -> str:
        """A status that names no language, unless it follows the translations of English terms."""
        for column, owner in self._owners.items() if self._header.row else ():
            name, label = self._header.cells[column].strip(), self._header.labels[column]
            is_usual = owner is None and matching_language("en", [self._terms[min(self._terms)]])
            is_alone = not label.lang and self._name_counts[name.lower()] == 1
            if label.field in ("status", "usage", "approved", "forbidden") and is_alone and not is_usual:
                return name
        return ""

    def _rows(self) -> Iterator[Row]:
        table, header = self._table, self._header
        fuzzy = header.column("fuzzy")
        skipped: Counter[str] = Counter()
        for number, cells in header.body(table):
            has_comments = table.delimiter == "\t" or len(self._terms) == 1
            if not header.row and has_comments and cells[0].startswith("#"):
                skipped["commented out"] += len(cells) > 1
            elif not header.row and len(self._terms) > 1 and sum(map(bool, map(str.strip, cells))) == 1:
                skipped["a title or a lone term"] += 1
            elif is_yes(cell_at(cells, fuzzy)):
                skipped["fuzzy"] += 1
            elif any(cell_at(cells, at) == "-" and self._owners[at] is None for at in self._verdicts):
                skipped["rejected"] += 1
            elif table.delimiter in (",", ";", "|") and any(map(str.strip, cells[len(header.cells) :])):
                # A delimiter inside a term would shift the terms after it into other languages.
                cause = f"has {len(cells)} columns, not {len(header.cells)}"
                raise InputError(
                    f"{cause}; put quotes around a term with a {table.delimiter!r}", table.place, number
                )
            else:
                yield number, cells
        for reason, count in (+skipped).items():
            logger.warning("%s: skipped %s, as %s", table.place, counted(count, "row"), reason)

    def _owner(self, column: int) -> int | None:
        """The column of the terms that a field tells of. None if it tells of the whole row."""
        labels = self._header.labels
        label = labels[column]
        candidates = [at for at, lang in self._terms.items() if label.lang in (None, lang)]
        candidates = candidates or [
            at for at, lang in self._terms.items() if matching_language(label.lang or "", [lang])
        ]
        before = [at for at in candidates if at < column]
        if label.lang:
            numbered = [at for at in candidates if labels[at].number == label.number]
            return max(set(before) & set(numbered), default=next(iter(numbered or candidates), _NOBODY))
        name = self._header.cells[column].strip().lower()
        is_repeated = self._name_counts[name] > 1
        is_among_terms = {self._terms[at] for at in before} != set(self._terms.values())
        is_marked = name.startswith((">>t<<", ">>i<<"))
        return before[-1] if before and (is_repeated or is_among_terms or is_marked) else None

    def _read(self, number: int, cells: Sequence[str]) -> tuple[list[RawTerm], Fields]:
        """A row's terms, and what it says of them all."""
        fields: defaultdict[int | None, list[FieldValue]] = defaultdict(list)
        listed: list[RawTerm] = []
        for column, owner in self._owners.items():
            kind, cell = self._header.labels[column].field, cell_at(cells, column)
            is_flag = kind != "synonyms" and (is_yes(cell) or is_no(cell))
            if cell and (kind not in _LISTS or is_flag):
                fields[owner].append((kind, cell))
            elif cell and owner != _NOBODY and (owner is not None or kind != "synonyms"):
                lang = self._terms[max(self._terms) if owner is None else owner]
                listed += [RawTerm(lang, text, [(kind, "yes")]) for text in _listed_terms(cell)]
        terms = []
        for column, lang in self._terms.items():
            texts = self._texts(cells, column)
            terms += [
                RawTerm(
                    lang,
                    text,
                    [self._share(each, place, len(texts), number) for each in fields[column]],
                    number,
                )
                for place, text in enumerate(texts)
            ]
        # OmegaT's glossary has no header, and a comment after the terms.
        if not self._header.row and len(self._terms) == 2 and (comment := cell_at(cells, 2)):
            fields[None], listed = _read_comment(comment, self._terms[1])
        return terms + listed, fields[None]

    def _texts(self, cells: Sequence[str], column: int) -> list[str]:
        if not (cell := cell_at(cells, column)):
            return []
        if self._is_memoq:
            # These mark where a word's ending may vary.
            return [re.sub("[|*]", "", cell)]
        return _listed_terms(cell) if self._lists_terms[self._terms[column]] else [cell]

    def _share(self, field: FieldValue, place: int, count: int, number: int) -> FieldValue:
        """One term's share of a field, where its cell lists several terms: `preferred|forbidden`."""
        kind, value = field
        if count == 1 or kind not in ("status", "pos"):
            return field
        values = re.split(r"[|;\n]", value)
        if len(values) == count:
            return kind, values[place]
        if len(values) > 1 and status_named(value) == "forbidden":
            cause = f"a cell has {count} terms, but {len(values)} statuses: give one for each term"
            raise InputError(cause, self._table.place, number)
        return field


def _listed_terms(cell: str) -> list[str]:
    return [re.sub(r"\\([\\|;])", r"\1", term.strip()) for term in _LISTED_TERM.findall(cell)]


def _read_comment(comment: str, target: str) -> tuple[list[FieldValue], list[RawTerm]]:
    """It may be a status, and lexweave ends it with the forbidden translations."""
    if found := _DO_NOT_USE.search(comment):
        forbidden = [RawTerm(target, text, [("forbidden", "yes")]) for text in found[1].split(", ")]
        return [("note", comment[: found.start()])], forbidden
    return [("status" if is_bare_status(comment) else "note", comment)], []
