"""Reads XLIFF 1 and 2, with the segments and statuses of Trados, memoQ and Phrase."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from lexweave.errors import InputError
from lexweave.lang.codes import base_language, locale_language
from lexweave.reading.bitext.direction import TranslationDirection, in_order, target_language
from lexweave.reading.bitext.inline import segment_text
from lexweave.reading.bitext.units import BitextFile, Text, Unit
from lexweave.reading.xml import Found, XmlReader

_UNTRANSLATED = ("new", "needs-translation", "initial", "notstarted")
_FUZZY = ("needs-", "draft", "rejected", "partiallyedited", "pretranslated", "machinetranslated", "assembled")
_SUGGESTIONS = ("fuzzy-match", "mt-suggestion", "tm-suggestion", "leveraged-mt", "rejected")


class _Segment(NamedTuple):
    name: str
    """Empty if it is its unit's only one."""
    source: Text
    target: Text
    state: str
    """In the words of whichever tool."""


def xliff_directions(file: BitextFile) -> set[TranslationDirection]:
    return {_direction(found, _inherited(found), file.name) for found in _elements(file)}


def xliff_units(file: BitextFile) -> Iterator[Unit]:
    """One document may hold files in several languages."""
    indices: dict[TranslationDirection, int | None] = {}
    for found in _elements(file):
        line, unit, _ = found
        attributes = _inherited(found)
        direction = _direction(found, attributes, file.name)
        if direction not in indices:
            indices[direction] = index = direction.source_index(file.languages)
            if index is not None:
                direction.record(file, index)
        if (index := indices[direction]) is None:
            file.leave_out("in other languages")
        elif unit.find("source" if unit.tag == "trans-unit" else "*/source") is None:
            yield file.invalid(f"the <{unit.tag}> has no <source>", line)
        elif unit.get("restype") != "x-gettext-domain-header":
            yield from _units(found, attributes, index, file)
    if not indices:
        raise InputError("the file has no <trans-unit> or <unit>", file.name)
    if set(indices.values()) == {None}:
        raise next(iter(indices)).mismatch(file)


def _elements(file: BitextFile) -> Iterator[Found]:
    reader = XmlReader(file.name, "XLIFF", {"xliff"}, {"trans-unit", "unit"})
    return reader.read(file.stream, file.encoding, ",".join(file.languages), file.problems)


def _inherited(found: Found) -> dict[str, str]:
    """A unit's attributes, over those of its groups, its file and the document."""
    return {key: value for _, each in found.ancestors for key, value in each.items()} | found.element.attrib


def _direction(found: Found, attributes: Mapping[str, str], name: str) -> TranslationDirection:
    source = attributes.get("source-language") or attributes.get("srclang", "")
    target = attributes.get("target-language") or attributes.get("trglang", "")
    if (element := found.element.find(".//target" if found.element.tag == "unit" else "target")) is not None:
        # A target that was copied from its source keeps that one's language.
        own, *declared = (locale_language(each) or "" for each in (element.get("lang", ""), source, target))
        if not target or (own and base_language(own) not in map(base_language, declared)):
            target = element.get("lang", "")
    return _declared_direction(source, target, name)


@lru_cache(maxsize=64)
def _declared_direction(source: str, target: str, name: str) -> TranslationDirection:
    # A copy of the source file keeps its languages, or none, and only its name tells the target.
    declared = None if target == source else locale_language(target)
    return TranslationDirection(locale_language(source), target_language(declared, name))


def _units(found: Found, attributes: Mapping[str, str], index: int, file: BitextFile) -> Iterator[Unit]:
    line, unit, _ = found
    contexts = {each.get("context-type"): each.text or "" for each in unit.findall("context-group/context")}
    for segment in _segments_1(unit) if unit.tag == "trans-unit" else _segments_2(unit):
        if segment.source.written.strip():
            name = unit.get("id") and "/".join(filter(None, [unit.get("id"), segment.name]))
            context = contexts.get("x-gettext-msgctxt") or unit.get("resname") or unit.get("name", "")
            reference = _reference(unit) or attributes.get("original", "")
            own = Unit(in_order(index, segment.source, segment.target), line, name, context, reference, index)
            yield from file.admitted([own], _why_left_out(segment, unit, attributes), segment.source.written)


def _why_left_out(segment: _Segment, unit: Element, attributes: Mapping[str, str]) -> str:
    # memoQ says this of every locked row, and rows are mostly locked because they are done.
    if attributes.get("translate") == "no" and not (unit.get("locked") and unit.get("status")):
        return "not to be translated"
    if attributes.get("merged-trans") == "yes" or unit.find("target[@equiv-trans='no']") is not None:
        return "translated together with others"
    target, state = segment.target.written, segment.state.lower().removeprefix("x-")
    is_new = state.startswith(_UNTRANSLATED)
    if not target.strip() or (is_new and target == segment.source.written):
        return "untranslated"
    return "fuzzy" if is_new or state.startswith(_FUZZY + _SUGGESTIONS) else ""


def _reference(unit: Element) -> str:
    places = [note.text or "" for note in unit.findall("notes/note[@category='location']")]
    for group in unit.findall("context-group"):
        parts = (group.findtext(f"context[@context-type='{kind}']") for kind in ("sourcefile", "linenumber"))
        places.append(":".join(filter(None, parts)))
    return " ".join(filter(None, places))


def _segments_1(unit: Element) -> Iterator[_Segment]:
    """Only a unit's own source and target count: `alt-trans` and the like hold suggestions and history."""
    if "confirmed" in unit.attrib:
        for side in unit:  # Phrase marks where two segments were joined.
            side.text = side.text and side.text.replace("{j}", " ")
    target = unit.find("target")
    state = _state_1(unit, target)
    sources, targets = _marked_segments(unit.find("seg-source")), _marked_segments(target)
    if not sources or (not targets and _text(target).written.strip()):
        yield _Segment("", _text(unit.find("source")), _text(target), state)
        return
    # Trados spells the space in a split segment's id in two ways, and gives an untouched one no status.
    states = {
        each.get("id", "").replace(" ", "_x0020_"): each.get("conf", "new").lower()
        for each in unit.findall("seg-defs/seg")
    }
    for name, source in sources.items():
        yield _Segment(
            name * (len(sources) > 1), _text(source), _text(targets.get(name)), states.get(name, state)
        )


def _state_1(unit: Element, target: Element | None) -> str:
    status = unit.get("status", "").lower()
    is_exact_match = status == "pretranslated" and unit.get("percent") in ("100", "101", "102")
    if target is None or unit.get("approved") == "yes" or is_exact_match:
        return ""
    if unit.get("confirmed") in ("0", "false"):  # Phrase
        is_exact_match = unit.get("trans-origin") == "tm" and unit.get("score", "").startswith("1")
        return "" if is_exact_match else "draft"
    qualifier = target.get("state-qualifier", "")
    return status or (qualifier if qualifier.startswith("rejected") else target.get("state") or qualifier)


def _marked_segments(text: Element | None) -> dict[str, Element]:
    marks = [] if text is None else text.findall(".//mrk[@mtype='seg']")
    return {mark.get("mid", str(number)): mark for number, mark in enumerate(marks, 1)}


def _segments_2(unit: Element) -> Iterator[_Segment]:
    data = {each.get("id", ""): "".join(each.itertext()) for each in unit.findall("originaldata/data")}
    segments = unit.findall("segment")
    for number, segment in enumerate(segments, 1):
        name = segment.get("id", str(number)) if len(segments) > 1 else ""
        source, target = (_text(segment.find(side), data) for side in ("source", "target"))
        yield _Segment(name, source, target, segment.get("state", ""))


def _text(element: Element | None, data: Mapping[str, str] | None = None) -> Text:
    return Text("") if element is None else segment_text(element, data)
