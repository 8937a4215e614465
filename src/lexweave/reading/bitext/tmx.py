"""Reads a TMX translation memory."""

from collections import Counter
from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element

from lexweave.errors import InputError, choices
from lexweave.lang.codes import locale_language, matching_language, matching_languages, script_of
from lexweave.reading.bitext.inline import segment_text
from lexweave.reading.bitext.units import BitextFile, Text, Unit
from lexweave.reading.problems import Problems
from lexweave.reading.xml import Found, XmlReader


def tmx_languages(file: BitextFile) -> Counter[frozenset[str]]:
    """How many units have each set of languages."""
    found: Counter[frozenset[str]] = Counter()
    first_line, has_segments = None, False
    for line, unit, _ in _elements(file, {"tu"}):
        found[frozenset(_variants(unit))] += 1
        first_line = first_line or line
        has_segments = has_segments or unit.find("tuv/seg") is not None
    if any(found) and not has_segments:
        raise InputError("no <tuv> has a <seg>, which is where TMX holds the text", file.name, first_line)
    return found


def tmx_units(file: BitextFile) -> Iterator[Unit]:
    """Units that have none of the languages stay, empty."""
    present = tmx_languages(file)
    varieties = [_varieties(lang, present, file) for lang in file.languages]
    source = 0
    for line, element, _ in _elements(file, {"header", "tu"}, file.problems):
        declared = locale_language(element.get("srclang", ""))
        declared = declared and matching_language(declared, file.languages)
        index = file.languages.index(declared) if declared else source
        if element.tag == "header":
            source = index
        else:
            yield _unit(element, line, varieties, index, file)


def _elements(file: BitextFile, wanted: set[str], problems: Problems | None = None) -> Iterator[Found]:
    reader = XmlReader(file.name, "TMX", {"tmx"}, wanted)
    return reader.read(file.stream, file.encoding, ",".join(file.languages), problems)


def _variants(unit: Element) -> dict[str, Element]:
    found: dict[str, Element] = {}
    for variant in unit.findall("tuv"):
        if code := locale_language(variant.get("lang", "")):
            found.setdefault(code, variant)
    return found


def _varieties(lang: str, present: Counter[frozenset[str]], file: BitextFile) -> list[str]:
    """The codes to read as `lang`: itself or its commonest variety, and those that are no rival of that.

    Rivals differ in script, or translate the same unit.
    """
    counts: Counter[str] = Counter()
    for codes, count in present.items():
        counts.update(dict.fromkeys(sorted(codes), count))
    free = [code for code, _ in counts.most_common() if code == lang or code not in file.languages]
    candidates = matching_languages(lang, free)
    if not candidates:
        raise InputError(f"the memory has no text in {lang}; its languages are: {choices(counts)}", file.name)
    taken = candidates[:1]
    for code in candidates[1:]:
        shares_units = any(code in codes and not codes.isdisjoint(taken) for codes in present)
        if not shares_units and script_of(code) == script_of(taken[0]):
            taken.append(code)
    file.problems.read_as(lang, taken, file.name, rivals=[code for code in candidates if code not in taken])
    return taken


def _unit(
    unit: Element, line: int, varieties: Sequence[Sequence[str]], source: int, file: BitextFile
) -> Unit:
    variants = _variants(unit)
    texts = []
    for codes in varieties:
        variant = next((variants[code] for code in codes if code in variants), Element("tuv"))
        segments = variant.findall("seg")
        if not segments and (variant.text or "").strip():
            return file.invalid(f"the <tuv> for {variant.get('lang')} has its text outside a <seg>", line)
        texts.append(_text(segments))
    properties = {each.get("type"): each.text or "" for each in unit.findall("prop")}
    reference = properties.get("x-document") or properties.get("file", "")
    name, context = unit.get("tuid") or None, properties.get("x-context", "")
    return Unit(tuple(texts), line, name, context, reference, source, is_memory=True)


def _text(segments: Sequence[Element]) -> Text:
    """A variant should have one segment, but some tools write one for each sentence."""
    if len(segments) == 1:
        return segment_text(segments[0])
    whole = Element("seg")
    for segment in segments:
        whole.append(segment)
        segment.tail = "" if segment is segments[-1] else " "
    return segment_text(whole)
