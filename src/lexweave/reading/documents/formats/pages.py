"""Finds the paragraphs of printed pages, which have only lines: by their sizes, spacing and margins."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple
from unicodedata import normalize

import regex

from lexweave.lang.frequencies import general_frequencies
from lexweave.reading.bitext.units import Text
from lexweave.reading.documents.formats.paragraphs import Paragraph, plain
from lexweave.reading.documents.formats.text import ENDED, ITEM

_LARGER, _SMALLER = 1.12, 0.92
"""Than the body's type: a heading, and a footnote."""
_RIM_ROWS = 3
_NUMBER = re.compile(r"\d+|\b[ivxlc]{1,6}\b")
_PAGE_NUMBER = re.compile(r"\W*0(\W+0)?\W*|\w{1,7}\.? 0( ?/ ?| \w{1,3} )0")
_LEADERS = re.compile(r"(\. ?){5}\s*\w{0,5}$")
_BULLET = re.compile(r"^([•◦▪■●○‣·∙\ue000-\uf8ff]\s*|[-–—*]\s+)")
_NOTE_NUMBER = regex.compile(r"\p{N}+")
_NOTE_MARK = regex.compile(r"(?<=[^\p{N}][.!?:;])\s?\p{N}+(?=$| \p{Lu})|\s\d*\p{No}\p{N}*")
"""Where a font has raised figures of its own, which are as large as its letters."""
_WORD = re.compile(r"\w+(?:-\w+)*")
_BROKEN = re.compile(r"(\w{1,50})[-‐\xad]\n(\w+)")
_CONJUNCTION = re.compile("and|or|und|oder|bzw|sowie|och|og|eller|en|of|ja|tai|és|vagy")


class Line(NamedTuple):
    """In points. `y` is the baseline's height on the page."""

    text: str
    left: float
    right: float
    y: float
    size: float
    is_code: bool


def page_paragraphs(pages: Sequence[Sequence[Line]], lang: str | None) -> list[Paragraph]:
    """Footnotes come last. Running heads, page numbers, code and tables of contents are left out."""
    styles: Counter[tuple[float, bool]] = Counter()
    for line in (line for page in pages for line in page):
        styles[line.size, line.is_code] += len(line.text)
    if not styles:
        return []
    size, is_typed = max(styles, key=styles.__getitem__)
    pages = [
        [line for line in page if (is_typed or not line.is_code) and not _LEADERS.search(line.text)]
        for page in _without_furniture(pages, size)
    ]
    body, notes = zip(*(_body_and_notes(page, size) for page in pages), strict=True)
    blocks = [*_blocks(body), *_blocks(notes)]
    words = Counter(word for page in pages for line in page for word in _WORD.findall(line.text))
    marks = [{_figures(n[0]) for line in page if (n := _NOTE_NUMBER.match(line.text))} for page in notes]
    paragraphs = []
    for number, lines in blocks:
        text = _BROKEN.sub(
            lambda found: _mended(found[1], found[2], words, lang), "\n".join(e.text for e in lines)
        )
        for mark in reversed([*_NOTE_MARK.finditer(text)]):
            if _figures(mark[0]) in marks[number - 1]:
                text = text[: mark.start()] + text[mark.end() :]
        if any(map(str.isalpha, text := plain(_BULLET.sub("", text)).strip())):
            is_heading = lines[0].size > _LARGER * size and len(lines) <= _RIM_ROWS
            paragraphs.append(Paragraph(Text(text), is_heading, place=f"page {number}"))
    return paragraphs


def _figures(number: str) -> str:
    return normalize("NFKC", number).strip()


def _without_furniture(pages: Sequence[Sequence[Line]], size: float) -> Iterator[list[Line]]:
    """A head may name its section, and never recur. But it stands where others do recur."""
    rims = [
        {
            line: (round(line.y), _NUMBER.sub("0", line.text))
            for line in _rim(page)
            if line.size <= _LARGER * size
        }
        for page in pages
    ]
    seen = Counter(key for rim in rims for key in set(rim.values()))
    fewest = max(2, min(len(pages) / 3, 3))
    recurring = Counter(y for rim in rims for y in {key[0] for key in rim.values() if seen[key] >= fewest})
    used = Counter(y for page in pages for y in {round(line.y) for line in page})
    for page, rim in zip(pages, rims, strict=True):
        furniture = {
            line
            for line, (y, text) in rim.items()
            if recurring[y] > used[y] / 2 or _PAGE_NUMBER.fullmatch(text)
        }
        yield [line for line in page if line not in furniture]


def _rim(page: Sequence[Line]) -> Iterator[Line]:
    """The few rows at the top and the bottom that a gap parts from the rest."""
    heights = sorted({round(line.y) for line in page})
    for rows in (heights, heights[::-1]):
        for count, (outer, inner) in enumerate(
            pairwise([*rows[: _RIM_ROWS + 1], -10_000][: _RIM_ROWS + 1]), 1
        ):
            lines = [line for line in page if round(line.y) in rows[:count]]
            if abs(inner - outer) > 1.7 * max(line.size for line in lines):
                yield from lines
                break


def _body_and_notes(page: Sequence[Line], size: float) -> tuple[list[Line], list[Line]]:
    foot = min((line.y for line in page if line.size >= _SMALLER * size), default=-1e9)
    return [line for line in page if line.y >= foot], [line for line in page if line.y < foot]


def _blocks(pages: Sequence[Sequence[Line]]) -> list[tuple[int, list[Line]]]:
    """Each paragraph's lines, after the number of the page that it begins on."""
    leading = _leadings(pages)
    blocks: list[tuple[int, list[Line]]] = []
    was_full = False
    for number, page in enumerate(pages, 1):
        margins = _margins(page)
        for place, line in enumerate(page):
            before = blocks[-1][1][-1] if blocks else None
            if before and _runs_on(before, line, was_full, leading.get(line.size, 0), place == 0):
                blocks[-1][1].append(line)
            else:
                blocks.append((number, [line]))
            was_full = line.right - line.left > max(0.8 * (margins[line] - line.left), 8 * line.size)
    return blocks


def _leadings(pages: Iterable[Sequence[Line]]) -> dict[float, float]:
    """For each size of type, the usual step from one line of a sentence to the next."""
    steps: dict[float, Counter[int]] = defaultdict(Counter)
    for before, line in (pair for page in pages for pair in pairwise(page)):
        if before.size == line.size < before.y - line.y < 3 * line.size and not ENDED.search(before.text):
            steps[line.size][round(before.y - line.y)] += 1 + 9 * line.text[0].islower()
    return {size: max(own, key=own.__getitem__) for size, own in steps.items()}


def _margins(page: Sequence[Line]) -> dict[Line, float]:
    """How far the lines nearby reach, of those that begin in the same column."""
    return {
        line: max(
            other.right
            for other in page[max(place - 6, 0) : place + 7]
            if abs(other.left - line.left) <= 4 * line.size
        )
        for place, line in enumerate(page)
    }


def _runs_on(before: Line, line: Line, was_full: bool, leading: float, opens_page: bool) -> bool:
    is_ended, step = ENDED.search(before.text), before.y - line.y
    if abs(before.size - line.size) > 0.07 * line.size or _BULLET.match(line.text):
        return False
    if ITEM.match(line.text) and (is_ended or not was_full or ITEM.match(before.text)):
        return False
    goes_on = not is_ended and line.text[0].islower()
    if opens_page or step < -3 * line.size:  # Or a column.
        return not is_ended and was_full
    if not line.size / 2 < step < 1.2 * max(leading, 1.2 * line.size) or line.left > before.right:
        return False
    is_indented = is_ended and line.left > before.left + 0.8 * line.size
    return goes_on or before.text.endswith("-") or (was_full and not is_indented)


def _mended(first: str, second: str, words: Counter[str], lang: str | None) -> str:
    """A word that a line's end has broken. Its hyphen may be its own, as the rest of the text shows."""
    whole, compound = first + second, f"{first}-{second}"
    if words[whole] or words[compound]:
        return whole if words[whole] >= words[compound] else compound
    if lang and whole.casefold() in general_frequencies(lang):
        return whole
    if _CONJUNCTION.fullmatch(second) and words[second] > 2:
        return f"{first}- {second}"
    is_compound = not (first[-1].islower() and second[0].islower()) and not whole.isupper()
    return compound if is_compound or (min(words[first], words[second]) > 1 and len(first) > 2) else whole
