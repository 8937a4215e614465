"""Tells the text in a table's cells from what only stands in its place."""

import logging
import re
from collections import Counter
from collections.abc import Collection, Sequence

from lexweave.reading.problems import quoted
from lexweave.reading.tables.model import HIDDEN, LOST, LostText, cell_at

_NO_TEXT = {
    LOST: re.compile(r"#(?:N/[AD]|NV|[A-ZÄÜÉ¡¿/0]{3,9}[!?])"),
    "a mark for a missing translation": re.compile(
        r"""[-–—_?/"〃]{1,2}|-+|n/a|n\.a\.|t\.?b\.?[da]\.?|idem|ditto|xxx+""", re.IGNORECASE
    ),
    "which has question marks for its letters; save the original as Unicode": re.compile(
        r"(?=.*\?\?\?)[^\w]*|(?!.*[/=])(?=.*(?:[A-Za-zà-ÿ]\?+[a-zà-ÿ]|\?{3} \?{2}|^\?{3})).*"
    ),
}
_MEANS_A_MARK = re.compile("not a(pplic|vail)able|to be (determined|announced)", re.IGNORECASE)
# The first two bytes of a letter in UTF-8, as a Western code page shows them.
_MAY_BE_GARBLED = re.compile("[Â-ï][\x80-¿ŒœŠšŸŽžƒˆ˜–-›€™]")

logger = logging.getLogger(__name__)


class CellReader:
    """Empties or mends the cells of one table, and counts them."""

    def __init__(self, place: str, columns: Collection[int], header: Sequence[str]) -> None:
        self._place, self._columns = place, columns
        # lexweave's own exports hold what the corpus had, however odd.
        self._is_literal = "termhood" in header or {"kind", "score", "verdict"} <= {*header}
        self._counts: Counter[str] = Counter()
        self._first: dict[str, tuple[int, str, str]] = {}

    def read(self, number: int, cells: Sequence[str]) -> Sequence[str]:
        """Nothing, if the row is hidden."""
        texts = {column: text for column in self._columns if (text := cell_at(cells, column))}
        if isinstance(cells[0], LostText) and cells[0].cause == HIDDEN:
            self._count(number, "skipped", next(iter(texts.values()), ""), HIDDEN)
            return []
        read = list(cells)
        for column, text in texts.items():
            cell = cells[column]
            if self._is_literal and not isinstance(cell, LostText):
                continue
            if cause := cell.cause if isinstance(cell, LostText) else _why_no_text(text, texts.values()):
                self._count(number, "skipped", text, cause)
                read[column] = ""
            elif _MAY_BE_GARBLED.search(text):
                from ftfy import fix_encoding

                if (mended := fix_encoding(text)) != text:
                    self._count(number, "mended", text, "which was once opened in the wrong encoding")
                    read[column] = mended
        return read

    def report(self) -> None:
        for cause, (number, done, text) in self._first.items():
            more = f" (and {n:,} more)" if (n := self._counts[cause] - 1) else ""
            logger.warning("%s:%d: %s %s, %s%s", self._place, number, done, quoted(text), cause, more)

    def _count(self, number: int, done: str, text: str, cause: str) -> None:
        self._counts[cause] += 1
        self._first.setdefault(cause, (number, done, text))


def _why_no_text(text: str, row: Collection[str]) -> str | None:
    """Where every language has such a mark, or one spells it out, the mark is the text."""
    for cause, pattern in _NO_TEXT.items():
        if pattern.fullmatch(text):
            is_meant = all(map(pattern.fullmatch, row)) or any(map(_MEANS_A_MARK.fullmatch, row))
            return None if is_meant else cause
    return None
