"""The text layer of a PDF, as lines with their places on the page."""

import ctypes
import math
import re
import threading
from collections.abc import Iterator, Sequence
from statistics import median_low
from typing import Any, BinaryIO
from unicodedata import normalize

from lexweave.errors import InputError
from lexweave.reading.documents.formats.office import most_unpacked
from lexweave.reading.documents.formats.pages import Line, page_paragraphs
from lexweave.reading.documents.formats.paragraphs import Paragraph, Source
from lexweave.reading.encoding import random_access

MOST_PAGES = 5_000

_ONE_AT_A_TIME = threading.Lock()
"""PDFium is not safe for threads."""
_FEWEST_CHARACTERS = 20
"""On a page with a picture. A scanner may stamp it with a number or a date."""
_WORD = re.compile(r"[^\s\x02\0]+\x02?")
_FIXED_WIDTH = re.compile(rb"(?i)mono(?!type)|courier|consol|cmtt|sftt|menlo")
_LIGATURE = re.compile("[\ufb00-\ufb06]")
_NO_LETTER = re.compile("[\1\3-\x1f\ue000-\uf8ff\ufffd]")
_NOTE_MARK = re.compile(r"(?:(?<=[^\W\d]{3})|(?<=\D[.,;:)”’»])|^)\d{1,3}(?=[.,;:]?$)")
_CELL_GAP = 2
"""In ems."""


def read_pdf(stream: BinaryIO, source: Source) -> list[Paragraph]:
    import pypdfium2

    with _ONE_AT_A_TIME, random_access(stream) as whole:
        try:
            with pypdfium2.PdfDocument(whole) as document:
                pages = _pages(document, source)
        except pypdfium2.PdfiumError as error:
            if error.err_code == pypdfium2.raw.FPDF_ERR_PASSWORD:
                raise InputError(
                    "the document has a password; save a copy without one", source.name
                ) from None
            raise InputError(f"the PDF is damaged or cut short ({error})", source.name) from None
    text = "".join(line.text for page in pages for line in page)
    if len(_NO_LETTER.findall(text)) > len(text) / 5:
        cause = "the PDF's fonts do not say which letters they show. Run OCR on it, or use its source"
        raise InputError(cause, source.name)
    return page_paragraphs(pages, source.lang)


def _pages(document: Any, source: Source) -> list[list[Line]]:
    from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

    if len(document) > MOST_PAGES:
        raise InputError(f"the PDF has more pages than the limit of {MOST_PAGES:,}; divide it", source.name)
    pages, scanned, size, most = [], 0, 0, most_unpacked(source.size)
    for page in document:
        layer = page.get_textpage()
        if (size := size + layer.count_chars()) > most:
            raise InputError(f"the text is longer than the limit of {most:,} characters", source.name)
        scanned += layer.count_chars() < _FEWEST_CHARACTERS and any(page.get_objects([FPDF_PAGEOBJ_IMAGE]))
        pages.append(list(_lines(_Layer(layer).words())))
        page.close()
    if scanned > len(pages) / 2:
        raise InputError(
            f"the PDF is a scan: it has pictures and no text on {scanned:,} of {len(pages):,} pages. "
            "Give it a text layer by OCR, as with ocrmypdf, or use the document that it was made from",
            source.name,
        )
    return pages


class _Layer:
    def __init__(self, layer: Any) -> None:
        from pypdfium2 import raw

        self._raw, self._layer = raw, layer.raw
        codes = (raw.FPDFText_GetUnicode(layer.raw, index) for index in range(layer.count_chars()))
        self._text = "".join(chr(code) if code < 0x110000 else "\ufffd" for code in codes)

    def words(self) -> Iterator[Line]:
        """Without the numbers of footnotes, and without what is slanted, as a watermark is."""
        for word in _WORD.finditer(self._text):
            start, stop = word.span()
            first, last, text = self._letter(start), self._letter(stop - 1), word[0]
            if first is None or last is None:
                continue
            if (mark := _NOTE_MARK.search(text)) and mark.start():
                digit = self._letter(start + mark.start())
                if digit and digit.size < 0.9 * first.size and digit.y > first.y:
                    text = text[: mark.start()] + text[mark.end() :]
            # PDFium gives a hyphen at a line's end as \x02, and may give a character as two surrogates.
            text = text.replace("\x02", "-").encode("utf-16", "surrogatepass").decode("utf-16", "replace")
            text = _LIGATURE.sub(lambda found: normalize("NFKC", found[0]), text)
            font = ctypes.create_string_buffer(200)
            self._raw.FPDFText_GetFontInfo(self._layer, start, font, len(font), None)
            left, right = min(first.left, last.left), max(first.right, last.right)
            style = max(first, last, key=lambda letter: letter.size)
            yield Line(text, left, right, style.y, style.size, bool(_FIXED_WIDTH.search(font.value)))

    def _letter(self, index: int) -> Line | None:
        """Its place as a reader sees it, who turns the page if need be."""
        matrix, x, y = self._raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
        self._raw.FPDFText_GetMatrix(self._layer, index, matrix)
        self._raw.FPDFText_GetCharOrigin(self._layer, index, x, y)
        scale = math.hypot(matrix.a, matrix.b)
        if not scale or min(abs(matrix.a), abs(matrix.b)) > 0.2 * scale:
            return None
        cos, sin = round(matrix.a / scale), round(matrix.b / scale)
        size = abs(self._raw.FPDFText_GetFontSize(self._layer, index)) * math.hypot(matrix.c, matrix.d)
        left = x.value * cos + y.value * sin
        return Line("", left, left + size / 2, y.value * cos - x.value * sin, round(size, 1), False)


def _lines(words: Iterator[Line]) -> Iterator[Line]:
    row: list[Line] = []
    for word in words:
        if row:
            last, size = row[-1], max(word.size, row[-1].size)
            gap = max(word.left - last.right, last.left - word.right)
            # The number of a heading or an item may stand well apart from it.
            is_label = len(row) == 1 and not any(map(str.isalpha, last.text[1:]))
            if abs(word.y - last.y) > 0.6 * size or (gap > _CELL_GAP * size and not is_label):
                yield _line(row)
                row = []
        row.append(word)
    if row:
        yield _line(row)


def _line(words: Sequence[Line]) -> Line:
    size, y = median_low(-word.size for word in words), median_low(word.y for word in words)
    kept = [w for w in words if not (w.size < -0.9 * size and w.y > y and _NOTE_MARK.match(w.text))]
    left, right = min(word.left for word in words), max(word.right for word in words)
    return Line(" ".join(w.text for w in kept), left, right, y, -size, all(word.is_code for word in kept))
