"""Turns a segment of TMX or XLIFF into text, with its inline elements as codes."""

import html
import re
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element

from lexweave.reading.bitext.units import Code, Text

_PAIRED = frozenset({"bpt", "ept", "it", "bx", "ex", "sc", "ec"})
_STANDALONE = frozenset({"ph", "x", "ut"})
_STAND_INS = ("equiv-text", "disp", "equiv")
_BREAK_TYPES = frozenset({"lb", "pb", "cb", "x-lb", "x-br", "x-tab", "x-line_break", "xlf:lb", "xlf:pb"})
_BREAK = re.compile(
    r"\s+\Z|\\[nt]\Z|</?(br|hr|p|div|li|t[dhr]|tab|h[1-6])\b|\{?\\(line|par|tab)\b", re.IGNORECASE
)
_MARKUP = re.compile(r"<.*>|\{?\\[a-z].*|\}+", re.DOTALL)
_MEMOQ_TAG = re.compile(r'</?mq:[^>]*?\bval="([^"]*)"')
_DELETIONS = ("x-sdl-deleted", "x-sdl-feedback-deleted")
_CLOSING_MARKS = frozenset(".,)]")
_OPENING_MARKS = "([{\"'“‘„«‹¿¡"


class _Inline(NamedTuple):
    element: Element
    native: str
    """The original document's code, or empty where the file does not hold it."""
    is_paired: bool


def segment_text(segment: Element, data: Mapping[str, str] | None = None) -> Text:
    """`data` holds the native codes that XLIFF 2 keeps apart, by their ids."""
    if not len(segment):
        return Text(segment.text or "")
    pieces = [piece for piece in _pieces(segment, data or {}) if piece]
    written, codes = "", []
    for piece, following in zip(pieces, [*pieces[1:], ""], strict=False):
        if isinstance(piece, _Inline):
            shown, kind = _shown(piece, written[-1:], following[:1] if isinstance(following, str) else "")
            codes += [Code(len(written), len(written) + len(shown), kind)] if shown else []
            piece = shown
        written += piece
    return Text(written, tuple(codes))


def _pieces(parent: Element, data: Mapping[str, str]) -> Iterator[str | _Inline]:
    yield parent.text or ""
    for element in parent:
        if element.tag in _PAIRED or element.tag in _STANDALONE:
            yield _Inline(element, _native(element, data), element.tag in _PAIRED)
        elif element.get("mtype") == "protected" or element.get("translate") == "no":
            yield _Inline(element, "".join(element.itertext()), is_paired=False)
        elif element.tag == "cp":
            yield " "
        elif not _is_deleted(element):
            # `g`, `hi`, `mrk` and `pc` hold text, and only the last tells its codes.
            yield from _edge(element, "start", data)
            yield from _pieces(element, data)
            yield from _edge(element, "end", data)
        yield element.tail or ""


def _native(element: Element, data: Mapping[str, str]) -> str:
    # A `sub` is another text, such as a footnote, and makes sense only inside its native code.
    is_bare = not "".join([element.text or "", *(each.tail or "" for each in element)]).strip()
    inner = "" if is_bare and element.find("sub") is not None else "".join(element.itertext())
    native = inner or data.get(element.get("dataref", ""), "")
    if wrapped := _MEMOQ_TAG.match(native):
        return html.unescape(wrapped[1])
    # memoQ writes {} for bold and italics.
    if native == "{}" and element.tag in _PAIRED:
        return ""
    return native or next(filter(None, map(element.get, _STAND_INS)), "")


def _edge(element: Element, side: str, data: Mapping[str, str]) -> Iterator[_Inline]:
    if native := data.get(element.get(f"dataref{side}", "")) or element.get(f"disp{side}"):
        yield _Inline(element, native, is_paired=True)


def _is_deleted(element: Element) -> bool:
    """As Trados and memoQ mark a tracked change."""
    return element.get("mtype") in _DELETIONS or element.get("tctype") == "del"


def _shown(code: _Inline, before: str, after: str) -> tuple[str, Literal["word", "formatting", "space"]]:
    """How a code is written between these two characters, and its kind."""
    element, native, is_paired = code
    is_break = (
        _BREAK.match(native) or {element.get(key) for key in ("ctype", "type", "subtype")} & _BREAK_TYPES
    )
    is_markup = _MARKUP.fullmatch(native)
    if not is_break:
        if is_paired or (element.tag == "ut" and is_markup):
            return native, "formatting"
        if native and not is_markup:
            return native, "word"
        # Nothing tells a variable from a picture or a footnote, but that it stands where a word would.
        if (not native or native.endswith("/>")) and before.strip() in _OPENING_MARKS and not after.isalnum():
            name = element.get("id") or element.get("x") or ""
            return native or f"{{{name[:20]}}}", "word"
    parts_words = before.strip() and not after.isspace() and after not in _CLOSING_MARKS
    return native or " " * bool(parts_words), "space"
