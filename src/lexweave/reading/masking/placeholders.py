"""What a program fills in: printf, braces, Qt, the shell, `<file>`, and messages that choose a wording."""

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
            r"(?<!\w)@(?:\.[a-z]++)?:[\w-]++(?:\.[\w-]++)*+",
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

_CHOICE = re.compile(r"\{\s*+[\w.]++\s*+,\s*+(plural|selectordinal|select)\s*+,(?:\s*+offset:\s*+\d++)?")
_SELECTOR = re.compile(r"\s*+([^\s{}]++)\s*+(?=\{)")
_JAVA_CHOICE = re.compile(r"\{\d++, ?choice,")
_LAST_LIMIT = re.compile(r".*[|,] ?[\d.]++[#<≤]", re.DOTALL)
_LONGEST_CHOICE = 1000
_BRACE = re.compile(r"[{}]")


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


def choice_masks(text: str) -> Iterator[Mask]:
    """For ICU's and Java's `{count, plural, one {# file} other {# files}}`.

    Leaves the `other` wording, or else the last. The rest would repeat its words.
    """
    closings = _closing_braces(text)
    for java in _JAVA_CHOICE.finditer(text):
        end = closings.get(java.start(), 0)
        if earlier := _LAST_LIMIT.match(text, java.start(), min(end, java.start() + _LONGEST_CHOICE)):
            yield from (Mask(*earlier.span(), NOTHING), Mask(end, end + 1, NOTHING))
    if not _CHOICE.search(text):
        return
    hidden: dict[int, int] = {}
    counting: set[int] = set()
    place = 0
    while place < len(text):
        if place in hidden:
            yield Mask(place, place := hidden[place], NOTHING)
        elif (choice := _CHOICE.match(text, place)) and (kept := _other(text, choice.end(), closings)):
            hidden[kept.stop] = closings.get(place, kept.stop) + 1
            if choice[1] != "select":
                counting.add(kept.stop)
            yield Mask(place, place := kept.start, NOTHING)
        elif text[place] == "#" and counting:
            yield Mask(place, place := place + 1, NUMBER)
        else:
            place += 1
        counting.discard(place)


def _closing_braces(text: str) -> dict[int, int]:
    closings, openings = {}, []
    for brace in _BRACE.finditer(text):
        if brace[0] == "{":
            openings.append(brace.start())
        elif openings:
            closings[openings.pop()] = brace.start()
    return closings


def _other(text: str, place: int, closings: dict[int, int]) -> slice | None:
    """Where the wording for `other` stands; failing that, the last."""
    wording = None
    while (selector := _SELECTOR.match(text, place)) and selector.end() in closings:
        wording = slice(selector.end() + 1, closings[selector.end()])
        if selector[1] == "other":
            break
        place = wording.stop + 1
    return wording
