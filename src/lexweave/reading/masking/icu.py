"""ICU's and Java's messages that choose a wording: `{count, plural, one {# file} other {# files}}`."""

import re
from collections.abc import Iterator

from lexweave.reading.masking.model import NOTHING, NUMBER, Mask

_CHOICE = re.compile(r"\{\s*+[\w.]++\s*+,\s*+(plural|selectordinal|select)\s*+,(?:\s*+offset:\s*+\d++)?")
_SELECTOR = re.compile(r"\s*+([^\s{}]++)\s*+(?=\{)")
_JAVA_CHOICE = re.compile(r"\{\d++, ?choice,")
_LAST_LIMIT = re.compile(r".*[|,] ?[\d.]++[#<≤]", re.DOTALL)
_LONGEST_CHOICE = 1000
_BRACE = re.compile(r"[{}]")


def choice_masks(text: str) -> Iterator[Mask]:
    """Leaves the `other` wording, or else the last. The rest would repeat its words."""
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
