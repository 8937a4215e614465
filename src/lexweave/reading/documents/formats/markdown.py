"""CommonMark, with tables, footnotes, definition lists, admonitions, attributes and front matter."""

import re
from collections.abc import Mapping
from typing import BinaryIO

from markdown_it import MarkdownIt
from mdit_py_plugins.admon import admon_plugin
from mdit_py_plugins.attrs import attrs_plugin
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.tasklists import tasklists_plugin

from lexweave.reading.documents.formats.html import Html, html_paragraphs
from lexweave.reading.documents.formats.paragraphs import Paragraph, Role, Source
from lexweave.reading.documents.formats.text import whole_text

_FRONT_MATTER = re.compile(
    r"\A(---|\+\+\+)[ \t]*\n(?=[\w#\"\[]).*?\n(\1|\.\.\.)[ \t]*$", re.DOTALL | re.MULTILINE
)
_DIRECTIVE = re.compile(
    r"""
    \{\ ?\#[^{}\n]*\}[ \t]*$                  # A heading's id.
    | ^[ \t]*\{[{%][^{}\n]*[%}]\}[ \t]*$      # A line that only instructs a site's generator.
    | ^[ \t]*:::.*                            # The fence of a container.
    | (?<=^>\ )\[![A-Za-z]+\]                 # The kind of an alert.
    """,
    re.MULTILINE | re.VERBOSE,
)


def read_markdown(stream: BinaryIO, source: Source) -> list[Paragraph]:
    markdown = MarkdownIt("commonmark", {"maxNesting": 40}).enable(["table", "strikethrough"])
    for plugin in (admon_plugin, deflist_plugin, footnote_plugin, tasklists_plugin):
        markdown.use(plugin)
    markdown.use(attrs_plugin, spans=True, allowed=[])
    text = _FRONT_MATTER.sub(lambda found: "\n" * found[0].count("\n"), whole_text(stream, source))
    tokens = markdown.parse(_DIRECTIVE.sub("", text))
    for token in tokens:
        if token.map and token.nesting == 1:
            token.attrSet("data-line", token.map[0] + 1)
    return html_paragraphs(markdown.renderer.render(tokens, markdown.options, {}), _Rendered(source.name))


class _Rendered(Html):
    def role(self, tag: str, attributes: Mapping[str, str]) -> Role:
        if re.fullmatch("[0-9]{1,9}", line := attributes.get("data-line", "")):
            self.end_paragraph()
            self.line = int(line)
        return super().role(tag, attributes)
