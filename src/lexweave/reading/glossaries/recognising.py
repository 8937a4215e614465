"""Tells a table of terms from a table of sentences or of a program's messages."""

import re
from collections.abc import Sequence

from lexweave.reading.tables.header import Header

_MOST_WORDS = 6
_MOST_CHARACTERS = 60
# A sentence's end, or a message's placeholder or mnemonic. A short word with a full stop is an abbreviation.
_NO_TERM = re.compile(r"[!?:…。！？]$|\s.*\w{4}\.$|\.\.\.|%[\w(]|[{}<_]")
_GLOSSARY_FIELDS = {"synonyms", "definition", "pos", "forbidden", "preferred", "admitted", "entry"}
_USUAL_SHARE = 0.8
_SHARE_WITH_FIELDS = 0.5


def is_glossary(columns: Sequence[Sequence[str]], header: Header | None) -> bool:
    """Of the columns that hold the languages. Fewer terms will do under a glossary's header."""
    has_fields = header and any(label.field in _GLOSSARY_FIELDS for label in header.labels)
    rows = [row for row in zip(*columns[:2], strict=True) if any(row)]
    pairs = [row for row in rows if len(row) == 2 and all(row)]
    # With no header, a few lines with a comma do not make a table.
    if not pairs or (not header and 2 * len(pairs) < len(rows)):
        return bool(has_fields)
    share = sum(all(map(_is_term, pair)) for pair in pairs) / len(pairs)
    return share >= (_SHARE_WITH_FIELDS if has_fields else _USUAL_SHARE)


def holds_terms(column: Sequence[str]) -> bool:
    """Rather than comments or statuses, which are long, few or repeated."""
    return len({cell for cell in column if cell and _is_term(cell)}) >= _USUAL_SHARE * len(column)


def _is_term(cell: str) -> bool:
    """Or a list of terms."""
    return all(
        len(term) <= _MOST_CHARACTERS
        and len(term.split()) <= _MOST_WORDS
        and not _NO_TERM.search(term.strip())
        for term in re.split(r"[|;\n]", cell)
    )
