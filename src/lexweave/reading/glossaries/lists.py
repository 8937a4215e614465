"""Finds the columns of a list of terms in one language."""

from collections.abc import Sequence

from lexweave.errors import InputError
from lexweave.lang.codes import NUMBERING_HEADERS, matching_language
from lexweave.reading.glossaries.collecting import languages_option
from lexweave.reading.tables.header import Header, column_labels
from lexweave.reading.tables.labels import Label
from lexweave.reading.tables.model import HEADER_WITHIN, Row, Table

_HEADWORDS = ("term", "terms", "word", "lemma", "headword", "label")


def named_list_header(rows: Sequence[Row], langs: Sequence[str]) -> Header | None:
    """A row that names the language, or says `term` of the one in `langs`.

    Since a term may be `English` or `word`, a row below the first must also name a field.
    """
    for place, (number, cells) in enumerate(rows[:HEADER_WITHIN]):
        names = [cell.strip().lower() for cell in cells]
        labels = [
            Label("id") if name in NUMBERING_HEADERS - {*langs} else label
            for name, label in zip(names, column_labels(cells, rows[place + 1 :], langs), strict=True)
        ]
        sides = [at for at, name in enumerate(names) if name in _HEADWORDS]
        if langs and sides and not Header(number, cells, labels).terms:
            labels[sides[0]] = Label("term", langs[0])
        header = Header(number, cells, labels)
        has_fields = any(label.field not in (None, "term") for label in labels)
        is_alone = sum(map(bool, names)) == 1
        is_asked_for = all(matching_language(lang, header.terms.values()) for lang in langs)
        if header.terms and (has_fields or (not place and is_asked_for and (is_alone or langs))):
            return header
    return None


def list_header(table: Table, langs: Sequence[str]) -> Header | None:
    """With no header, each row is a term."""
    if (header := named_list_header(table.top, langs)) or not langs:
        return header
    wide = [number for number, cells in table.top if sum(bool(cell.strip()) for cell in cells) > 1]
    if 2 * len(wide) > len(table.top):
        advice = f"add a header such as id,{langs[0]},pos, or give each language with {languages_option()}"
        raise InputError(f"has several columns, and no header; {advice}", table.place, wide[0])
    return Header(0, langs, [Label("term", langs[0])])
