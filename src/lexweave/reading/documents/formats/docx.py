"""Word's documents (Office Open XML), as they read with all tracked changes accepted."""

import re
from collections.abc import Mapping
from typing import BinaryIO

from lexweave.errors import InputError
from lexweave.reading.documents.formats.office import Styles, open_archive, symbol
from lexweave.reading.documents.formats.paragraphs import Collector, Paragraph, Role, Source
from lexweave.reading.documents.formats.pptx import read_slides

_ROLES = {
    "tc": Role.BLOCK,
    "tbl": Role.BLOCK,
    "txbxContent": Role.BOX,
    "oMath": Role.CODE,
    **dict.fromkeys(["br", "cr", "tab", "ptab"], Role.SPACE),
    # A fallback repeats its text box for older programs, and a change holds the former formatting.
    **dict.fromkeys(["del", "moveFrom", "Fallback", "rt", "pPrChange", "rPrChange"], Role.NO_TEXT),
}
_HEX = re.compile("[0-9A-Fa-f]{1,4}")


def read_office(stream: BinaryIO, source: Source) -> list[Paragraph]:
    """A presentation comes in the same kind of archive."""
    with open_archive(stream, source.name) as archive:
        body = {link.kind: link.part for link in archive.links("")}.get("officeDocument", "word/document.xml")
        if body not in archive or body.startswith("xl/"):
            raise InputError("this is a zip archive, but no DOCX, PPTX or ODT document", source.name)
        if body.startswith("ppt/"):
            return read_slides(archive, body)
        parts, collector = {link.kind: link.part for link in archive.links(body)}, _Word(source.name)
        for kind in ("styles", "body", "footnotes", "endnotes"):
            archive.parse(body if kind == "body" else parts.get(kind, f"word/{kind}.xml"), collector)
            collector.end_paragraph()
        return collector.body


class _Word(Collector):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._styles, self._style = Styles(), ""
        self._is_hidden = self._hides_runs = False

    def role(self, tag: str, attributes: Mapping[str, str]) -> Role:
        value, within = attributes.get("val", ""), (*self.tags[-2:], tag)
        is_on = value not in ("0", "false", "off")
        if tag == "style":
            self._style = attributes.get("styleId", "")
        elif within[1:] == ("style", "name"):
            self._styles.names[self._style] = value
        elif within[1:] == ("style", "basedOn"):
            self._styles.parents[self._style] = value
        elif within == ("style", "rPr", "vanish"):
            self._styles.hides[self._style] = is_on
        elif tag == "p":
            self._hides_runs = False
            return Role.PARAGRAPH
        elif within == ("p", "pPr", "pStyle"):
            self.recast(-2, self._styles.of_paragraph(value))
            self._hides_runs = self._styles.is_hidden(value)
        elif within[:2] == ("pPr", "rPr") and tag in ("del", "moveFrom", "vanish") and is_on:
            self.recast(-3, Role.INLINE)  # With its mark gone, the paragraph runs on into the next.
        elif tag == "r":
            self._is_hidden = self._hides_runs
        elif within == ("r", "rPr", "rStyle"):
            self.recast(-2, self._styles.of_span(value))
            self._is_hidden |= self._styles.is_hidden(value)
        elif within == ("r", "rPr", "vanish"):
            self._is_hidden = is_on
        elif within == ("sdt", "sdtPr", "showingPlcHdr") and is_on:
            self.recast(-2, Role.NO_TEXT)
        elif tag == "noBreakHyphen" and not self._is_hidden:
            self.add("-")
        elif tag == "sym" and not self._is_hidden and _HEX.fullmatch(code := attributes.get("char", "")):
            self.add(symbol(attributes.get("font", ""), int(code, 16)))
        return _ROLES.get(tag, Role.INLINE)

    def data(self, text: str) -> None:
        if self.tags[-1] == "t" and not self._is_hidden:
            self.add(text)
