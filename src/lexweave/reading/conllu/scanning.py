"""Cuts a CoNLL-U file into sentences, mends what is unambiguous, and reports the rest."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, takewhile
from typing import NamedTuple
from unicodedata import normalize

from lexweave.errors import InputError
from lexweave.model.limits import SENTENCE_LINES, WORD_CHARACTERS
from lexweave.reading.conllu.validation import DEPREL, HEAD, ID, Row, doubts, faults, is_plain_tree, word_rows
from lexweave.reading.problems import Problems, counted, quoted

_ID_COMMENT = re.compile(r"\n#[ \t]*(sent_id|parallel_id)(?:[ \t]*=|[ \t])(.*)")
_TEXT_COMMENT = re.compile(r"#\s*(sent_id|text)\b")
_ROW = re.compile(r"\s*+[0-9]+([-.][0-9]+)?(( *\t[^\t]*+){5}|(?=.* (_|0)( |$))( +\S++){7})")
_GIVEAWAY = re.compile(r"#\s*(global\.columns|sent_id)\b")
_LINES_TO_JUDGE_BY = 200

STANDARD: tuple[str, ...] = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
SHORT_CONLL_X = STANDARD[:8]
"""Parsers often leave out CoNLL-X's two projective columns."""

_NEEDED = ("FORM", "UPOS", "HEAD", "DEPREL")
_ALIASES = {"UPOSTAG": "UPOS", "CPOSTAG": "UPOS", "XPOSTAG": "XPOS", "POSTAG": "XPOS"}
_DECLARATION = re.compile(r"#\s*global\.columns\s*=(.*)")
_GAP = re.compile(" {2,}")


class Scanned(NamedTuple):
    """A sentence as a file gives it. An invalid one has no `conllu`, but keeps its place and its ids."""

    conllu: str
    length: int
    sent_id: str | None
    parallel_id: str | None
    line: int


@dataclass
class _Block:
    lines: list[str] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)


def sentence_ids(comments: str) -> tuple[str | None, str | None]:
    """The sent_id and the parallel_id."""
    found = {name: normalize("NFC", value.strip()) for name, value in _ID_COMMENT.findall("\n" + comments)}
    return found.get("sent_id") or None, found.get("parallel_id") or None


def peek(lines: Iterable[str]) -> tuple[list[str], Iterator[str]]:
    """The first lines, enough to tell a file's kind by, and all the lines."""
    rest = iter(lines)
    start: list[str] = []
    telling = 0
    for line in rest:
        start.append(line)
        telling += bool(line.strip()) and line[0] != "#"
        if telling == _LINES_TO_JUDGE_BY or len(start) == SENTENCE_LINES:
            break
    return start, chain(start, rest)


def looks_like_conllu(start: Sequence[str]) -> bool:
    """Whether a file's first lines are meant as trees, however faulty, and not as raw text."""
    lines = [line for line in start if line.strip() and line[0] != "#"]
    return 4 * sum(bool(_ROW.match(line)) for line in lines) > len(lines) or any(map(_GIVEAWAY.match, start))


def not_conllu(start: list[str], name: str, advice: str = "") -> InputError:
    for number, line in enumerate(start, 1):
        if line.strip() and not line.startswith("#"):
            cause = f"this is not CoNLL-U: expected 10 columns separated by tabs, found {quoted(line)}"
            return InputError(cause + advice, name, number)
    return InputError("the file is empty" + " but for comments" * any(map(str.strip, start)), name)


def scan(lines: Iterable[str], name: str, problems: Problems) -> Iterator[Scanned]:
    """A fault of the whole file is raised; those of single sentences go to `problems`."""
    start, lines = peek(lines)
    if not looks_like_conllu(start):
        raise not_conllu(start, name)
    widths = {line.rstrip().count("\t") + 1 for line in start if _ROW.match(line)}
    is_short = widths == {len(SHORT_CONLL_X)} and not any(line.count("\t") >= 9 for line in start)
    columns = SHORT_CONLL_X if is_short else STANDARD
    for block in _blocks(lines, name):
        if block.lines[0].startswith("#"):
            columns = _take_declaration(block, name) or columns
        if block.lines:
            plain = _plain_sentence(block) if columns == STANDARD else None
            yield plain or _mended_sentence(block, columns, name, problems)


def _blocks(lines: Iterable[str], name: str) -> Iterator[_Block]:
    """Comments that stand alone go with the next sentence, unless they are all that is left of one."""
    comments = _Block()
    for block in _paragraphs(lines, name):
        if comments.lines and _names_a_sentence(block) and _names_a_sentence(comments):
            yield comments
            comments = _Block()
        comments.lines += block.lines
        comments.numbers += block.numbers
        if len(comments.lines) > SENTENCE_LINES or any(line[0] != "#" for line in reversed(block.lines)):
            yield comments
            comments = _Block()
    if _names_a_sentence(comments):
        yield comments


def _paragraphs(lines: Iterable[str], name: str) -> Iterator[_Block]:
    rest = iter(lines)
    number = 1
    for first in rest:
        if first.strip():
            held = [first, *islice(takewhile(str.strip, rest), SENTENCE_LINES)]
            if len(held) > SENTENCE_LINES:
                cause = f"the sentence is longer than the limit of {SENTENCE_LINES:,} lines"
                raise InputError(f"{cause}: are the blank lines missing?", name, number)
            yield _Block(held, list(range(number, number + len(held))))
            number += len(held)
        number += 1


def _names_a_sentence(block: _Block) -> bool:
    return any(map(_TEXT_COMMENT.match, block.lines))


def _take_declaration(block: _Block, name: str) -> tuple[str, ...] | None:
    """Removes a declaration of other columns than the standard ones, as it no longer holds once read."""
    for index, line in enumerate(block.lines):
        if line[0] != "#":
            break
        try:
            columns = declared_columns(line)
        except InputError as error:
            raise InputError(error.cause, name, block.numbers[index]) from None
        if columns:
            if columns != STANDARD:
                del block.lines[index], block.numbers[index]
            return columns
    return None


def _plain_sentence(block: _Block) -> Scanned | None:
    """The quick way, for a sentence that needs neither mending nor a word of warning."""
    lines = block.lines
    first_row = next((index for index, line in enumerate(lines) if line[0] != "#"), len(lines))
    body = lines[first_row:]
    rows = [line.split("\t") for line in body]
    if set(map(len, rows)) != {len(STANDARD)} or max(map(len, body)) > WORD_CHARACTERS:
        return None
    cells = "\t".join(body) + "\t"
    words = word_rows(rows)
    if "\t\t" in cells or " \t" in cells or "\t " in cells or not is_plain_tree(rows, words):
        return None
    ids = sentence_ids("\n".join(lines[:first_row]))
    if _is_overlong(ids):
        return None
    return Scanned("\n".join(lines) + "\n\n", len(words), *ids, block.numbers[0])


def _mended_sentence(block: _Block, columns: tuple[str, ...], name: str, problems: Problems) -> Scanned:
    comments: list[str] = []
    rows: list[Row] = []
    numbers: list[int] = []
    errors: list[InputError] = []
    spaced: list[int] = []
    for number, line in zip(block.numbers, block.lines, strict=True):
        # Where FORM comes first, a row may open with a hash.
        is_row = columns[0] != "ID" and line.count("\t") == len(columns) - 1
        try:
            if line.lstrip().startswith("#") and not is_row:
                if declared_columns(line.lstrip()) not in (None, STANDARD):
                    raise InputError("global.columns must stand before the sentence, and only once")
                comments.append(line.lstrip())
                continue
            row = standard_row(split_row(line, columns), columns, len(rows) + 1)
        except InputError as error:
            errors.append(InputError(error.cause, name, number))
            continue
        # spaCy's root is its own head.
        if row[DEPREL] == "ROOT" and row[HEAD] == row[ID]:
            row[HEAD] = "0"
        rows.append(row)
        numbers.append(number)
        spaced += [number] * ("\t" not in line)
    first_line = block.numbers[0]
    ids = sentence_ids("\n".join(comments))
    if _is_overlong(ids):
        ids = None, None
        cause = f"the sentence's id is longer than the limit of {WORD_CHARACTERS:,} characters"
        errors.append(InputError(cause, name, first_line))
    numbers = numbers or [first_line]
    if errors := errors or [InputError(cause, name, numbers[index]) for index, cause in faults(rows)]:
        problems.reject(*errors)
        return Scanned("", 0, *ids, first_line)
    if spaced:
        problems.warn(
            "spaces", "the columns are separated by spaces, and read as if by tabs", name, spaced[0]
        )
    for kind, (index, cause) in doubts(rows):
        problems.warn(kind, cause, name, numbers[index])
    conllu = "\n".join([*comments, *map("\t".join, rows)]) + "\n\n"
    return Scanned(conllu, len(word_rows(rows)), *ids, first_line)


def _is_overlong(ids: Iterable[str | None]) -> bool:
    return any(len(value) > WORD_CHARACTERS for value in ids if value)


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
