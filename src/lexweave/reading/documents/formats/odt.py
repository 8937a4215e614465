"""OpenDocument text, as it reads with all tracked changes accepted."""

from collections.abc import Mapping
from typing import BinaryIO

from lexweave.errors import InputError
from lexweave.reading.documents.formats.office import Styles, open_archive
from lexweave.reading.documents.formats.paragraphs import Collector, Paragraph, Role, Source

_TAGS = {
    Role.HEADING: "h",
    Role.SPACE: "s tab line-break",
    Role.BOX: "frame custom-shape rect ellipse circle line polygon polyline regular-polygon path connector "
    "caption measure g",
    Role.NOTE: "note",
    Role.NO_TEXT: "annotation tracked-changes note-citation ruby-text master-styles desc binary-data "
    "object script number table-of-content alphabetical-index illustration-index table-index",
}
_ROLES = {tag: role for role, tags in _TAGS.items() for tag in tags.split()}


def read_odt(stream: BinaryIO, source: Source) -> list[Paragraph]:
    with open_archive(stream, source.name) as archive:
        collector = _Writer(source.name)
        for part in ("META-INF/manifest.xml", "styles.xml", "content.xml"):
            archive.parse(part, collector)
        return collector.body + collector.notes


class _Writer(Collector):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._styles, self._style = Styles(), ""

    def role(self, tag: str, attributes: Mapping[str, str]) -> Role:
        if tag == "encryption-data":
            raise InputError("the document has a password; save a copy without one", self.name)
        if self.tags[-1:] == ["body"] and tag != "text":
            raise InputError("this is an OpenDocument file, but no text document", self.name)
        style, display = attributes.get("style-name", ""), attributes.get("display")
        if tag == "style":
            self._style = attributes.get("name", "")
            self._styles.parents[self._style] = attributes.get("parent-style-name", "")
        elif tag == "text-properties" and display and self.tags[-1:] == ["style"]:
            self._styles.hides[self._style] = display == "none"
        elif display == "none" or (tag in ("p", "h", "span") and self._styles.is_hidden(style)):
            return Role.NO_TEXT
        elif tag == "title":  # A field in the text, or else what describes a picture.
            return Role.INLINE if self.tags[-1:] in (["p"], ["h"], ["span"], ["a"]) else Role.NO_TEXT
        elif tag in ("p", "span"):
            return self._styles.of_paragraph(style) if tag == "p" else self._styles.of_span(style)
        return _ROLES.get(tag, Role.INLINE)

    def data(self, text: str) -> None:
        if "body" in self.tags[:2]:
            self.add(text)
