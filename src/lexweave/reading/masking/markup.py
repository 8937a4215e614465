"""HTML and XML, Markdown, reStructuredText and accelerators: marks around language, and the code in them."""

import html
import re
from collections.abc import Iterator, Sequence

from lexweave.reading.masking.model import BREAK, NAME, NOTHING, SPACE, Mask

_LITERAL_ELEMENTS = (
    "code|kbd|tt|pre|samp|var|script|style|command|cmd|filename|file|literal|option|envar|sys|userinput|uri"
)
_BLOCK_ELEMENTS = frozenset(
    {"p", "li", "ul", "ol", "dt", "dd", "div", "tr", "td", "th", "hr", "para", "blockquote"}
    | {f"h{level}" for level in range(1, 7)}
)
_SPACE_ELEMENTS = frozenset({"br", "img", "nl"})
_INLINE_ELEMENTS = frozenset({"b", "i", "u", "em", "strong", "span", "qt", "html", "sub", "sup"})
_PROSE_ROLES = frozenset({"abbr", "dfn", "emphasis", "guilabel", "menuselection", "strong", "term"})

_LITERAL = re.compile(
    rf"<({_LITERAL_ELEMENTS})(?:\s[^<>]{{0,200}})?>(?:(?!<\1\b).){{0,2000}}?</\1>"
    r"|```[^`]{0,5000}+```|``[^`]{1,500}+``",
    re.DOTALL | re.IGNORECASE,
)
_TAG = re.compile(
    r"<(?P<closing>/)?(?P<name>[A-Za-z][\w:.-]{0,40}+|\d{1,2})"
    r"""(?P<attributes>\s++[\w:.-]++\s*+=(?:"[^"<]*+"|'[^'<]*+'|"[^"]{0,300}+"|[^<>]){0,300}+)?"""
    r"\s*+(?P<empty>/)?>"
)
_DECLARATION = re.compile(r"<!--(?:(?!<!--).){0,2000}?-->|<!\[CDATA\[|\]\]>|<[!?][A-Za-z][^<>]*+>", re.DOTALL)
_BB_CODE = re.compile(r"\[(\w{1,10})(?:=[^\[\]]*+)?\](?=[^\[]{0,500}+\[/\1\])|\[/\w{1,10}\]")
_PHRASE_TAG = re.compile(r"\{(?:\d{1,3}|[biu_^]{1,4})>|<(?:\d{1,3}|[biu_^]{1,4})\}")
_ESCAPED_TAG = re.compile(r"&lt;/?([^\W\d][\w-]{0,30}+)[^&]{0,100}+&gt;")
_ENTITY = re.compile(r"&(?:[A-Za-z][\w.-]{1,30}|#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6});")
_ROLE = re.compile(r"(?::[a-z]{1,10})?:([a-z-]{1,20}):`(?P<text>[^`<]{0,300}+)(?P<target><[^`]{0,300}+)?`")
# The group `text` is language, and the rest of each match is not.
_AROUND_TEXT = [
    re.compile(pattern)
    for pattern in (
        r"!?\[(?P<text>[^\[\]]{0,300}+)\]\((?:[^()\s]|\([^()\s]*+\)){1,2000}+(?: \"[^\"]*+\")?\)",
        r"(?<![\w\]])\[(?P<text>[^\W\d][^\[\]]{0,300}+)\]\[\w*+\]",
        r"`(?P<text>[^`<]{1,300}+)(?:<[^`]{0,2000}+)?`__?(?!\w)",
        r"(?<![*A-Za-z0-9])(\*\*\*?|~~)(?P<text>[^\s*~][^*~]{0,300}+)(?<!\s)\1",
        r"(?<![*\w/.])\*(?P<text>[^\s*./][^*\n]{0,300}+)(?<![\s/.])\*(?![*\w])",
        r"(?<!\w)_(?P<text>[^\W_][^_\n]{0,300}+)(?<!\s)_(?!\w)",
        r"(?<!\w)__(?P<text>[^\W_]++ [^_\n]{1,300}+)(?<!\s)__(?!\w)",
    )
]
_MARKS = [
    (re.compile(pattern), stand_in)
    for pattern, stand_in in (
        (r"`[^`\n]{1,200}+`|`[^`'\s]{1,200}+'|(?<![\w|])\|[A-Za-z][\w-]{0,40}+\|(?![\w|])", NAME),
        (r"\x1b\[[0-9;]*+[A-Za-z]|\[(?:#\w*+|\d++|\*)\]_|\[\^\w++\]|(?<=\w:):$", NOTHING),
        (r"(?m)^[ \t]*+(?:#{1,6}|>++|[-*+•]|\.\. [\w-]++::)(?=[ \t]++\S)|\n[ \t]*+\n", BREAK),
        (r"\n(?=[ \t]++--?\w)|([-=~*_])\1{3,}+", BREAK),
        # The optional ending of `file(s)`, and the footnote of `file[3]`.
        (r"(?<=[^\W\d_]{2})(?:\([^\W\d_]{1,3}\)|\[\d{1,3}\])++(?![^\W\d_])", NOTHING),
        # A soft hyphen, marks of direction, and the like.
        (r"[\xad\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]++", NOTHING),
        (r"\u200b++", SPACE),
    )
]
_BRACKETED_ACCELERATOR = re.compile(r"[(（][_&~][A-Za-z0-9][)）]")
_ACCELERATOR = re.compile(
    r"(?<![^\s(\[\"'«“‘„¿¡’/>-])(?P<before>[^\s\d_&~!-@\[-`{-~]{0,40}+)[_&~](?=[^\W\d_])"
)
_REST_OF_WORD = re.compile(r"[^\s\d!-@\[-`{-~]++(?![_&~=(]|[./]\w)")
_LONGEST_LABEL = 120


def markup_masks(text: str, translations: Sequence[str]) -> Iterator[Mask]:
    """The surest come first."""
    yield from (Mask(*found.span(), NAME) for found in _LITERAL.finditer(text))
    for pattern in (_DECLARATION, _BB_CODE, _PHRASE_TAG):
        yield from (Mask(*found.span(), NOTHING) for found in pattern.finditer(text))
    for found in _ESCAPED_TAG.finditer(text):
        yield Mask(*found.span(), NOTHING if f"&lt;/{found[1]}&gt;" in text else NAME)
    yield from _tags(text)
    for role in _ROLE.finditer(text):
        is_prose = role[1] in _PROSE_ROLES or (role["target"] and role["text"])
        yield from _around_text(role) if is_prose else [Mask(*role.span(), NAME)]
    for pattern in _AROUND_TEXT:
        for found in pattern.finditer(text):
            yield from _around_text(found)
    for pattern, stand_in in _MARKS:
        yield from (Mask(*found.span(), stand_in) for found in pattern.finditer(text))
    for entity in _ENTITY.finditer(text):
        character = html.unescape(entity[0])
        yield Mask(*entity.span(), character if len(character) == 1 else NAME)
    yield from _accelerators(text, translations)


def _around_text(found: re.Match[str]) -> list[Mask]:
    start, stop = found.start("text"), found.start("text") + len(found["text"].rstrip())
    return [Mask(found.start(), start, NOTHING), Mask(stop, found.end(), NOTHING)]


def _tags(text: str) -> Iterator[Mask]:
    """`<file>` is no tag unless it is closed: it stands for a file."""
    tags = list(_TAG.finditer(text))
    closed = {tag["name"].lower() for tag in tags if tag["closing"]}
    for tag in tags:
        name = tag["name"].lower()
        if name in _BLOCK_ELEMENTS:
            yield Mask(*tag.span(), BREAK)
        elif name in _SPACE_ELEMENTS:
            yield Mask(*tag.span(), SPACE)
        elif tag[0].endswith("/>"):
            yield Mask(*tag.span(), NAME)
        elif name in closed or name in _INLINE_ELEMENTS or tag["attributes"]:
            yield Mask(*tag.span(), NOTHING)


def _accelerators(text: str, translations: Sequence[str]) -> Iterator[Mask]:
    """`_File`, `E&xit` and `ファイル(_F)`, but not `R&D`, nor `commit_id`, which a translator copies."""
    yield from (Mask(*found.span(), NOTHING) for found in _BRACKETED_ACCELERATOR.finditer(text))
    yield from (Mask(*found.span(1), NOTHING) for found in re.finditer(r"(?<=\w )(&)&(?= \w)", text))
    for found in _ACCELERATOR.finditer(text):
        if not (rest := _REST_OF_WORD.match(text, found.end())):
            continue
        before, mark, written = found["before"], found[0][-1], text[found.start() : rest.end()]
        word = before + rest[0]
        is_copied = any(written in other for other in translations if other != text)
        if not before:
            is_accelerator = not (is_copied and word.islower())
        elif word.isupper() or (is_copied and word != word.capitalize()):
            is_accelerator = False
        else:
            is_plain_word = word == word.capitalize() or not word.isascii()
            is_label = len(text) <= _LONGEST_LABEL and text.count(mark) == 1 and rest[0].islower()
            is_accelerator = is_plain_word or (is_label and (mark != "_" or bool(translations)))
        if is_accelerator:
            yield Mask(found.end() - 1, found.end(), NOTHING)
