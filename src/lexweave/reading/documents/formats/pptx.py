"""PowerPoint's presentations: each slide that is shown, and after it its diagrams and its notes."""

from collections.abc import Mapping

from lexweave.reading.documents.formats.office import Archive, symbol
from lexweave.reading.documents.formats.paragraphs import Collector, Paragraph, Role

_ROLES = {"p": Role.BLOCK, "br": Role.SPACE, "oMath": Role.CODE, "Fallback": Role.NO_TEXT}
_PLACEHOLDERS = {
    **dict.fromkeys(["title", "ctrTitle"], Role.HEADING),
    **dict.fromkeys(["dt", "ftr", "hdr", "sldNum"], Role.NO_TEXT),
}


def read_slides(archive: Archive, presentation: str) -> list[Paragraph]:
    order, paragraphs = _Order(archive.name), []
    archive.parse(presentation, order)
    parts = {link.id: link.part for link in archive.links(presentation)}
    for number, part in enumerate(dict.fromkeys(parts[each] for each in order.ids if each in parts), 1):
        slide = _Slide(archive.name)
        archive.parse(part, slide)
        links = [] if slide.is_hidden else archive.links(part)
        for kind in ("diagramData", "notesSlide"):
            for link in (link for link in links if link.kind == kind):
                archive.parse(link.part, slide)
        # Shapes are stored from back to front, so the title may be anywhere.
        for paragraph in sorted(slide.body, key=lambda each: not each.is_heading):
            paragraphs.append(paragraph._replace(place=f"slide {number}"))
    return paragraphs


class _Order(Collector):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.ids: list[str] = []

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        # A slide has two ids, and only their namespaces tell them apart.
        if tag.endswith("}sldId"):
            self.ids += [value for key, value in attributes.items() if key.endswith("}id")]

    def end(self, tag: str) -> None:
        pass


class _Slide(Collector):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.is_hidden = False
        self._font = ""

    def role(self, tag: str, attributes: Mapping[str, str]) -> Role:
        if tag == "sld" and attributes.get("show") in ("0", "false"):
            self.is_hidden = True
            return Role.NO_TEXT
        if tag == "ph" and (role := _PLACEHOLDERS.get(attributes.get("type", ""))):
            self.recast(-3, role)
        elif tag == "cNvPr" and attributes.get("hidden") in ("1", "true"):
            self.recast(-2, Role.NO_TEXT)
        elif tag in ("r", "sym"):
            self._font = attributes.get("typeface", "")
        return Role.NO_TEXT if attributes.get("type") == "slidenum" else _ROLES.get(tag, Role.INLINE)

    def data(self, text: str) -> None:
        if self.tags[-1] == "t":
            self.add("".join(symbol(self._font, ord(c)) if "\uf000" <= c <= "\uf0ff" else c for c in text))
