"""Brings the rows of CoNLL-X, CoNLL-U Plus and retyped CoNLL-U into the ten standard columns."""

import re
from collections.abc import Sequence

from lexweave.errors import InputError
from lexweave.reading.problems import counted, quoted

STANDARD: tuple[str, ...] = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
SHORT_CONLL_X = STANDARD[:8]
"""Parsers often leave out CoNLL-X's two projective columns."""

_NEEDED = ("FORM", "UPOS", "HEAD", "DEPREL")
_ALIASES = {"UPOSTAG": "UPOS", "CPOSTAG": "UPOS", "XPOSTAG": "XPOS", "POSTAG": "XPOS"}
_DECLARATION = re.compile(r"#\s*global\.columns\s*=(.*)")
_GAP = re.compile(" {2,}")


def declared_columns(comment: str) -> tuple[str, ...] | None:
    """The columns of CoNLL-U Plus, if this comment declares them."""
    declaration = _DECLARATION.match(comment)
    if not declaration:
        return None
    names = tuple(_ALIASES.get(name, name) for name in declaration[1].upper().split())
    if missing := [name for name in _NEEDED if name not in names]:
        raise InputError(f"global.columns lacks {', '.join(missing)}: tagged and parsed sentences are needed")
    if len(set(names)) < len(names):
        raise InputError("global.columns names a column twice")
    return names


def split_row(line: str, columns: Sequence[str]) -> list[str]:
    """A row's cells without their padding. Spaces serve for tabs where they give just the right number."""
    width = len(columns)
    if "\t" not in line:
        for cells in (_GAP.split(line.strip()), [cell for cell in line.split(" ") if cell]):
            if len(cells) == width:
                return cells
        if len(cells) > width and cells[0][0].isdigit():
            raise InputError(
                f"the row has no tabs, and spaces cut it into {len(cells)} columns, not {width}:"
                " separate the columns by tabs"
            )
        raise InputError(f"expected a comment or {width} columns separated by tabs, found {quoted(line)}")
    cells = line.split("\t")
    while len(cells) > width and not cells[-1].strip():
        cells.pop()
    while len(cells) > width and not cells[0].strip():
        del cells[0]
    if len(cells) != width:
        raise InputError(f"the row has {counted(len(cells), 'column')}, and {width} are needed")
    # spaCy makes words of runs of spaces.
    return [
        cell.strip(" ") or (cell if name == "FORM" else "_")
        for name, cell in zip(columns, cells, strict=True)
    ]


def standard_row(cells: list[str], columns: Sequence[str], number: int) -> list[str]:
    """Columns that CoNLL-U lacks move into MISC. `number` is the ID, where there is no such column."""
    if columns == STANDARD:
        return cells
    named = {"ID": str(number)} | dict(zip(columns, cells, strict=True))
    row = [named.pop(name, "_") for name in STANDARD]
    misc = [row[-1]] * (row[-1] != "_")
    misc += (f"{name}={value}" for name, value in named.items() if value not in ("_", "*"))
    return [*row[:-1], "|".join(misc) or "_"]
