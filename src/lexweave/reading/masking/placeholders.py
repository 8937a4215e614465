"""What a program fills in: the placeholders of printf, braces, Qt and the shell, and `<file>`."""

import re
from collections.abc import Iterator

from lexweave.reading.masking.model import NAME, NOTHING, NUMBER, SPACE, Mask

# No space among the flags, and no digit before, so that `50% of` and `100%ig` stay prose.
_PRINTF = (
    r"%(?:\d++\$|\([^()\s]*+\))?[-+#'0^_]{0,4}+(?:\*(?:\d\$)?|\d++)?(?:\.(?:\*(?:\d\$)?|\d++))?"
    r"(?:<PRI\w++>|(?:hh|ll|I64|[hlLqjztI])?[A-Za-z@])"
)
_PLACEHOLDER = re.compile(
    "|".join(
        (
            r"%%(?:[sd](?![a-z]))?",
            r"%[A-Za-z][A-Za-z_]{2,30}+%(?![A-Za-z(])|(?<!\d)%[A-Z]{3,}+\d?",
            r"(?<!\S):[a-z_]{2,}+:?(?![\w`])|\$\w++\([^()]{0,200}+\)",
            r"%(?:\d!\w++!|\{[^{}]*+\}|<\w++>[a-z]|\[\d\][a-z]|#@\w++@)",
            rf"%L[1-9]|(?:(?<!\d)|(?=%[sd]\b)){_PRINTF}",
            r"%\([^()\s]*+\)|(?<!\d)%[1-9](?![\d%]|[.,]\d)",
            r"\{\{[^{}]{0,200}+\}\}\}?|\{%[^{}]{0,200}+\}",
            r"[$#]?\{(?:[^{}\s]|\{[^{}\s]*+\}){0,80}+\}|\$\{[^{}]{0,200}+\}",
            r"\{ *+[$-]?[\w.-]++ *+(?:, *+(?:number|date|time|duration|-?\d++)[^{}]{0,80}+)?\}",
            r"\$\([^()]{1,200}+\)|(?<![A-Z])\$(?:[A-Za-z_][A-Za-z0-9_]*+\$?|[@*#?]|\d(?![\d]|[.,]\d))",
            r"<(?![\s=\d-])[^<>\n]{1,60}+(?<![\s=-])>",
        )
    )
)
_COUNT = re.compile(r"%.*?(?:[diufxX]|<PRI\w+>)|%n|.*(?:count|num|total).*|\{+ *n *\}+", re.IGNORECASE)
_COMPARISON = re.compile(r"\w<[^<>]* [^<>]*>\w")
_ESCAPE = re.compile(r"(?P<space>(?:\\[nrt])++)|\\(?=['\"])|%[<>](?!\w++>)")
_NUMBERED = re.compile(r"\{\d[,}]")
_WINDOWS_PATH = re.compile(r"[A-Za-z]:\\|\\\\\w")


def placeholder_masks(text: str) -> Iterator[Mask]:
    for found in _PLACEHOLDER.finditer(text):
        if found[0] == "%%":
            yield Mask(*found.span(), "%")
        elif not _COMPARISON.fullmatch(text, max(found.start() - 1, 0), found.end() + 1):
            yield Mask(*found.span(), NUMBER if _COUNT.fullmatch(found[0]) else NAME)
    if _NUMBERED.search(text):  # Java's messages double their apostrophes.
        yield from (Mask(found.start(), found.start() + 1, NOTHING) for found in re.finditer("''", text))
    if not _WINDOWS_PATH.search(text):
        yield from (Mask(*e.span(), SPACE if e["space"] else NOTHING) for e in _ESCAPE.finditer(text))
