"""Plain text, with a paragraph on each line or wrapped at a margin."""

import re
from collections import Counter
from itertools import pairwise
from typing import BinaryIO

from rich.cells import cell_len

from lexweave.errors import InputError
from lexweave.reading.bitext.units import Text
from lexweave.reading.documents.formats.office import most_unpacked
from lexweave.reading.documents.formats.paragraphs import Paragraph, Source, plain
from lexweave.reading.encoding import text_chunks

MOST_CHARACTERS = 100_000_000

_WIDEST_MARGIN = 130
_BULLET = r"[-*+•◦▪‣·]\s+"
ITEM = re.compile(rf"\s*({_BULLET}|\(?(\d{{1,2}}|[a-z])\)\s|\d{{1,2}}(\.\d+)*\.\s)")
_LEADING_BULLET = re.compile(f"^{_BULLET}")
_RULE = re.compile(r"\s*([-=_*~#─] ?){3,}\s*")
ENDED = re.compile(r"""[.!?:;。！？।؟]["'”’»)」]*$""")
_BROKEN_WORD = re.compile(r"(?<=\w-)\n\s*")


def whole_text(stream: BinaryIO, source: Source) -> str:
    chunks, size = [], 0
    most = min(MOST_CHARACTERS, most_unpacked(source.size)) if source.size else MOST_CHARACTERS
    for chunk in text_chunks(stream, source.name, source.encoding, source.lang):
        chunks.append(chunk)
        if (size := size + len(chunk)) > most:
            cause = f"the text is longer than the limit of {most:,} characters; "
            cause += "divide it" if most == MOST_CHARACTERS else "unpack it first"
            raise InputError(cause, source.name)
    return "".join(chunks)


def read_text(stream: BinaryIO, source: Source) -> list[Paragraph]:
    lines = _without_furniture(whole_text(stream, source))
    margin = _margin([line for _, line in lines])
    blocks: list[tuple[int, list[str]]] = []
    for (_, before), (number, line) in pairwise([(0, ""), *lines]):
        if margin and _runs_on(before, line, margin):
            blocks[-1][1].append(line)
        elif line:
            blocks.append((number, [line]))
    texts = ((number, plain(_BROKEN_WORD.sub("", "\n".join(block))).strip()) for number, block in blocks)
    return [Paragraph(Text(_LEADING_BULLET.sub("", text)), line=number) for number, text in texts if text]


def _without_furniture(text: str) -> list[tuple[int, str]]:
    """Numbered lines, without rules, and without what recurs at the top or bottom of the pages."""
    pages, number = [], 1
    for written in text.split("\f"):
        lines = enumerate(written.split("\n"), number)
        pages.append([(n, "" if _RULE.fullmatch(line) else line.rstrip()) for n, line in lines])
        number += written.count("\n")
    if len(pages) == 1:
        return pages[0]
    filled = [[(n, line) for n, line in page if line] for page in pages]
    rims = [{each: re.sub(r"\d+", "0", each[1].strip()) for each in page[:2] + page[-2:]} for page in filled]
    seen = Counter(pattern for rim in rims for pattern in set(rim.values()))
    kept = []
    for page, rim in zip(pages, rims, strict=True):
        furniture = {each for each, pattern in rim.items() if seen[pattern] >= max(3, len(pages) / 3)}
        page = [each for each in page if each not in furniture]
        places = [place for place, (_, line) in enumerate(page) if line]
        kept += page[places[0] : places[-1] + 1] if places else []
    return kept


def _margin(lines: list[str]) -> int | None:
    """The width at which the text is wrapped, if it is: then long lines mostly stop in mid-sentence."""
    widths = sorted(cell_len(line) for line in lines if line)
    margin = widths[len(widths) * 9 // 10] if widths else 0
    full = [(a, b) for a, b in pairwise(lines) if b and cell_len(a) > 0.75 * margin]
    broken = [b.lstrip()[0] for a, b in full if not ENDED.search(a) and not ITEM.match(b)]
    is_wrapped = len(broken) > len(full) / 2 and sum(map(str.isupper, broken)) < 0.8 * len(broken)
    return margin if is_wrapped and margin <= _WIDEST_MARGIN else None


def _runs_on(before: str, line: str, margin: int) -> bool:
    if not before or not line or _LEADING_BULLET.match(line.lstrip()):
        return False
    if ITEM.match(line) and (ENDED.search(before) or ITEM.match(before)):
        return False
    first = line.split()[0]
    return cell_len(f"{before} {first}") > 0.75 * margin or (first[0].islower() and not ENDED.search(before))
