"""CommonMark, with tables, footnotes, definition lists, admonitions, attributes and front matter."""

import re
from collections.abc import Mapping
from typing import BinaryIO

from markdown_it import MarkdownIt
from markdown_it.parser_inline import ParserInline
from markdown_it.rules_block import StateBlock
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from mdit_py_plugins.admon import admon_plugin
from mdit_py_plugins.attrs import attrs_plugin
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.tasklists import tasklists_plugin

from lexweave.errors import InputError
from lexweave.reading.documents.formats.html import Html, html_paragraphs
from lexweave.reading.documents.formats.paragraphs import Paragraph, Role, Source
from lexweave.reading.documents.formats.text import whole_text

LONGEST_PARAGRAPH = 100_000

_STEPS_A_CHARACTER = 4
"""Prose takes a fraction of one. Thousands of open brackets, or a table of cells left out, take dozens."""
_SPARE_STEPS = 50_000
_FRONT_MATTER = re.compile(
    r"\A(---|\+\+\+)[ \t]*\n(?=[\w#\"\[]).*?\n(\1|\.\.\.)[ \t]*$", re.DOTALL | re.MULTILINE
)
_DIRECTIVE = re.compile(
    r"""
    \{\ ?\#[^{}\n]*\}[ \t]*$                  # A heading's id.
    | ^[ \t]*\{[{%][^{}\n]*[%}]\}[ \t]*$      # A line that only instructs a site's generator.
    | \{:[^{}\n]*\}                          # kramdown's attributes.
    | ^(import\ .*\ from\ ["'].*|\[TOC\]|-+8<-+.*)$
    | ^[ \t]*:::.*                            # The fence of a container.
    | (?<=^>\ )\[![A-Za-z]+\]                 # The kind of an alert.
    """,
    re.MULTILINE | re.VERBOSE,
)
_LISTING = re.compile(
    r"\{(?:%-?|\{[<%]) *(highlight|comment|mermaid)\b(?:(?!\1).)*?(?:end|/ ?)\1[^{}\n]*\}\}?", re.DOTALL
)
_TEMPLATE = r"\{\{[^{}\n]*\}\}|\{%[^{}\n]*%\}"
_TEMPLATED_ADDRESS = re.compile(rf"(\]\(|^\[[^\[\]\n]+\]: *)(?:[^\s(){{}}]*+(?:{_TEMPLATE}))++", re.MULTILINE)
_TEMPLATE_IN_TEXT = re.compile(_TEMPLATE)
_TAB = re.compile(r'^([ \t]*)===[+!]{0,2}(?= +".*"[ \t]*$)', re.MULTILINE)
_HOLDS_MARKDOWN = re.compile(r"""<\w[^<>]*\smarkdown(?!=["']?0)[=\s>]""")


def read_markdown(stream: BinaryIO, source: Source) -> list[Paragraph]:
    markdown = MarkdownIt("commonmark", {"maxNesting": 40}).enable(["table", "strikethrough"])
    for plugin in (admon_plugin, deflist_plugin, footnote_plugin, tasklists_plugin):
        markdown.use(plugin)
    markdown.use(attrs_plugin, spans=True, allowed=[])
    markdown.use(_Effort(source.name).watch)
    markdown.core.ruler.before("inline", "markdown in html", _open_html)
    markdown.inline.ruler.before("text", "template", _template)
    text = whole_text(stream, source)
    for no_text in (_FRONT_MATTER, _LISTING):
        text = no_text.sub(lambda found: "\n" * found[0].count("\n"), text)
    # A tab is written as an admonition is, but for its mark.
    text = _TAB.sub(r"\1!!! tab", _TEMPLATED_ADDRESS.sub(r"\1address", text))
    tokens = markdown.parse(_DIRECTIVE.sub("", text))
    for token in tokens:
        if token.map and token.nesting == 1:
            token.attrSet("data-line", token.map[0] + 1)
    return html_paragraphs(markdown.renderer.render(tokens, markdown.options, {}), _Rendered(source.name))


def _template(state: StateInline, silent: bool) -> bool:
    """A generator's variable stands for a word, and its other instructions for nothing."""
    if not (found := _TEMPLATE_IN_TEXT.match(state.src, state.pos, state.posMax)):
        return False
    if not silent and not found[0].startswith(("{%", "{{<", "{{%")):
        state.push("code_inline", "code", 0).content = found[0]
    state.pos = found.end()
    return True


def _open_html(state: StateCore) -> None:
    for token in state.tokens:
        if token.type == "html_block" and _HOLDS_MARKDOWN.search(token.content):
            token.type = "inline"


class _Effort:
    """Stops the parser as soon as its work is out of proportion to the text that it has read."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._line = 1
        self._steps_left = _SPARE_STEPS

    def watch(self, markdown: MarkdownIt) -> None:
        markdown.block.ruler.before("table", "effort", self._block)
        markdown.inline.skipToken = self._look_ahead  # type: ignore[method-assign]
        markdown.core.ruler.at("inline", self._paragraphs)

    def _block(self, state: StateBlock, line: int, _stop: int, _silent: bool) -> bool:
        if len(state.tokens) > _SPARE_STEPS + _STEPS_A_CHARACTER * state.bMarks[line]:
            raise self._refusal()
        self._line = line + 1
        return False

    def _paragraphs(self, state: StateCore) -> None:
        for token in (token for token in state.tokens if token.type == "inline"):
            self._line = token.map[0] + 1 if token.map else self._line
            if len(token.content) > LONGEST_PARAGRAPH:
                cause = f"a paragraph is longer than the limit of {LONGEST_PARAGRAPH:,} characters"
                raise InputError(f"{cause}; divide it with blank lines", self._name, self._line)
            self._steps_left = min(self._steps_left, _SPARE_STEPS) + _STEPS_A_CHARACTER * len(token.content)
            token.children = state.md.inline.parse(token.content, state.md, state.env, [])

    def _look_ahead(self, state: StateInline) -> None:
        """A step in the search for a closing bracket."""
        self._steps_left -= 1
        if self._steps_left < 0:
            raise self._refusal()
        ParserInline.skipToken(state.md.inline, state)

    def _refusal(self) -> InputError:
        cause = "the markup is too tangled to read: close its brackets, and give a table's rows their cells"
        return InputError(cause, self._name, self._line)


class _Rendered(Html):
    def role(self, tag: str, attributes: Mapping[str, str]) -> Role:
        if re.fullmatch("[0-9]{1,9}", line := attributes.get("data-line", "")):
            self.end_paragraph()
            self.line = int(line)
        return super().role(tag, attributes)
