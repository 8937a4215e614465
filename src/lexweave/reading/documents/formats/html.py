"""HTML, without its code blocks and what surrounds a page's own text."""

import re
from collections.abc import Mapping
from typing import BinaryIO

from lxml.etree import HTMLParser

from lexweave.reading.documents.formats.paragraphs import Collector, Paragraph, Role, Source
from lexweave.reading.documents.formats.text import whole_text

_TAGS = {
    Role.HEADING: "h1 h2 h3 h4 h5 h6",
    Role.BLOCK: "address article aside blockquote body caption center dd details div dl dt fieldset "
    "figcaption figure footer form header hr legend li main ol p section summary table td th tr ul",
    Role.CODE: "code kbd math samp tt var",
    Role.SPACE: "br img",
    Role.NO_TEXT: "annotation audio canvas del dialog iframe nav noscript object pre rp rt script "
    "select style svg template textarea title video",
}
_ROLES = {tag: role for role, tags in _TAGS.items() for tag in tags.split()}
_PROSE = {"p", *_TAGS[Role.HEADING].split()}
_NOTE_LINK = re.compile(r"footnote([-_]?(ref|back|return|link|anchor).*)?|headerlink")
_FOLDED = re.compile("tab-?(panel?|content)|accordion|collaps|until-found")
"""What a click unfolds."""
_FURNITURE_ROLES = re.compile("banner|contentinfo|navigation|search|menu(bar)?|doc-(backlink|noteref|toc)")
_FURNITURE_BLOCKS = re.compile(
    r"((site|page|main|top)[-_]?)?(nav(bar|igation|header|footer)?|menu|breadcrumbs?|footer|toc|pagination)"
    r"|site[-_]header|cookie[-_](banner|notice|consent)"
)
_FURNITURE_SPANS = re.compile(r"skip[-_]link|sr-only|mw-editsection|footnote-ref")
_HIDDEN = re.compile(r"display\s*:\s*none")


def read_html(stream: BinaryIO, source: Source) -> list[Paragraph]:
    # The page may declare any code page, and not only one that is usual for its language.
    return html_paragraphs(whole_text(stream, source._replace(lang=None)), _Page(source.name))


def html_paragraphs(html: str, collector: "Html") -> list[Paragraph]:
    parser = HTMLParser(target=collector, encoding="utf-8", huge_tree=True)
    data = html.encode() or b" "
    for start in range(0, len(data), 1 << 16):
        parser.feed(data[start : start + (1 << 16)])
    parser.close()
    return collector.paragraphs()


class Html(Collector):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._after_break = False

    def paragraphs(self) -> list[Paragraph]:
        return self.body

    def role(self, tag: str, attributes: Mapping[str, str]) -> Role:
        if tag == "pre" or (tag == "br" and self._after_break):
            self.end_paragraph()
        self._after_break = tag == "br"
        if tag not in ("html", "body", "main", "article") and self._is_furniture(tag, attributes):
            return Role.NO_TEXT
        if tag == "button" and not self.has_text() and _PROSE.isdisjoint(self.tags):
            return Role.NO_TEXT
        return _ROLES.get(tag, Role.INLINE)

    def data(self, text: str) -> None:
        self._after_break &= text.isspace()
        self.add(text)

    def _is_furniture(self, tag: str, attributes: Mapping[str, str]) -> bool:
        if tag in ("header", "footer") and not {"article", "main", "section", "blockquote"} & {*self.tags}:
            return True
        names = attributes.get("class", "").lower().split()
        if tag == "a" and attributes.get("href", "").startswith("#"):  # To a note, or back from it.
            return self.tags[-1:] == ["sup"] or any(map(_NOTE_LINK.fullmatch, names))
        # The id of a heading or a section is made from its title, which may well be "Navigation".
        if tag in ("div", "ul", "table") and "section" not in names:
            names.append(attributes.get("id", "").lower())
        is_hidden = (
            "hidden" in attributes
            or attributes.get("aria-hidden") == "true"
            or _HIDDEN.search(attributes.get("style", ""))
        )
        kinds = " ".join([*names, attributes.get("role", ""), attributes.get("hidden", "")])
        return bool(
            (is_hidden and not (_ROLES.get(tag) is Role.BLOCK and _FOLDED.search(kinds)))
            or _FURNITURE_ROLES.fullmatch(attributes.get("role", ""))
            or any(map((_FURNITURE_BLOCKS if tag in _ROLES else _FURNITURE_SPANS).fullmatch, names))
        )


class _Page(Html):
    """Of a page that marks its main content, only that is read."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._main: list[Paragraph] = []
        self._main_depth: int | None = None

    def paragraphs(self) -> list[Paragraph]:
        return self._main or self.body

    def role(self, tag: str, attributes: Mapping[str, str]) -> Role:
        if self._main_depth is None and "main" in (tag, attributes.get("role")):
            self.end_paragraph()
            self._main_depth = len(self.tags)
            self.body, self._main = self._main, self.body
            return Role.BLOCK
        return super().role(tag, attributes)

    def end(self, tag: str) -> None:
        super().end(tag)
        if len(self.tags) == self._main_depth:
            self._main_depth = None
            self.body, self._main = self._main, self.body
