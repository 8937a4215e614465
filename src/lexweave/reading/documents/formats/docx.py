"""Word's documents (Office Open XML), as they read with all tracked changes accepted."""

import posixpath
from collections.abc import Mapping
from typing import BinaryIO

from lexweave.errors import InputError
from lexweave.reading.documents.formats.office import Archive, Styles, open_archive
from lexweave.reading.documents.formats.paragraphs import Collector, Paragraph, Role, Source

_ROLES = {
    "p": Role.BLOCK,
    "txbxContent": Role.BOX,
    "oMath": Role.CODE,
    **dict.fromkeys(["br", "cr", "tab", "ptab"], Role.SPACE),
    # A fallback repeats its text box for older programs, and a change holds the former formatting.
    **dict.fromkeys(["del", "moveFrom", "Fallback", "rt", "pPrChange", "rPrChange"], Role.NO_TEXT),
}


def read_docx(stream: BinaryIO, source: Source) -> list[Paragraph]:
    with open_archive(stream, source.name) as archive:
        body = _related(archive, "", source.name).get("officeDocument", "word/document.xml")
        if body not in archive or body.startswith(("xl/", "ppt/")):
            raise InputError("this is a zip archive, but no DOCX or ODT document", source.name)
        parts, collector = _related(archive, body, source.name), _Word(source.name)
        for kind in ("styles", "body", "footnotes", "endnotes"):
            archive.parse(body if kind == "body" else parts.get(kind, f"word/{kind}.xml"), collector)
        return collector.body


def _related(archive: Archive, part: str, name: str) -> dict[str, str]:
    folder, file = posixpath.split(part)
    relationships = _Relationships(name)
    archive.parse(posixpath.join(folder, "_rels", f"{file}.rels"), relationships)
    return {kind: posixpath.join(folder, target).lstrip("/") for kind, target in relationships.found.items()}


class _Relationships(Collector):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.found: dict[str, str] = {}

    def role(self, tag: str, attributes: Mapping[str, str]) -> Role:
        self.found[posixpath.basename(attributes.get("Type", ""))] = attributes.get("Target", "")
        return Role.INLINE


class _Word(Collector):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._styles, self._style = Styles(), ""

    def role(self, tag: str, attributes: Mapping[str, str]) -> Role:
        value, within = attributes.get("val", ""), (*self.tags[-2:], tag)
        if tag == "style":
            self._style = attributes.get("styleId", "")
        elif within[1:] == ("style", "name"):
            self._styles.names[self._style] = value
        elif within[1:] == ("style", "basedOn"):
            self._styles.parents[self._style] = value
        elif within == ("p", "pPr", "pStyle"):
            self.recast(-2, self._styles.of_paragraph(value))
        elif within == ("r", "rPr", "rStyle"):
            self.recast(-2, self._styles.of_span(value))
        elif within == ("r", "rPr", "vanish") and value not in ("0", "false", "off"):
            self.recast(-2, Role.NO_TEXT)
        elif tag == "noBreakHyphen":
            self.add("-")
        return _ROLES.get(tag, Role.INLINE)

    def data(self, text: str) -> None:
        if self.tags[-1] == "t":
            self.add(text)
