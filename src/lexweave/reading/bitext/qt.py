"""Reads Qt Linguist's .ts."""

from collections.abc import Iterator
from itertools import islice
from xml.etree.ElementTree import Element

from lexweave.lang.codes import locale_language
from lexweave.lang.plurals import SEVERAL, category, counting_categories
from lexweave.reading.bitext.direction import TranslationDirection, in_order, target_language
from lexweave.reading.bitext.units import BitextFile, Text, Unit
from lexweave.reading.xml import Found, XmlReader

_LEFT_OUT = {"unfinished": "fuzzy", "vanished": "obsolete", "obsolete": "obsolete"}


def qt_direction(file: BitextFile) -> TranslationDirection:
    top = next((found.ancestors[0][1] for found in islice(_elements(file), 1)), {})
    source, target = (locale_language(top.get(name, "")) for name in ("sourcelanguage", "language"))
    return TranslationDirection(source, target_language(None if target == source else target, file.name))


def qt_units(file: BitextFile) -> Iterator[Unit]:
    direction = qt_direction(file)
    index = direction.source_index(file.languages)
    if index is None:
        raise direction.mismatch(file)
    direction.record(file, index)
    scope = path = ""
    for line, element, _ in _elements(file):
        if element.tag == "name":
            scope = element.text or ""
            continue
        place = next(iter(element.findall("location")), Element(""))
        path, number = place.get("filename", path), place.get("line", "")
        translation = next(iter(element.findall("translation")), Element(""))
        source, target = element.findtext("source", ""), _wording(translation, file.languages[1 - index])
        reason = _LEFT_OUT.get(translation.get("type", ""), "") if target.strip() else "untranslated"
        if source.strip():
            context = ", ".join(filter(None, [scope, element.findtext("comment")]))
            reference = (f"{path}:{number}" if number.isdecimal() else path) * bool(place.attrib)
            texts = in_order(index, Text(source), Text(target))
            unit = Unit(texts, line, element.get("id"), context, reference, index)
            yield from file.admitted([unit], reason, source)


def _elements(file: BitextFile) -> Iterator[Found]:
    reader = XmlReader(file.name, "a Qt translation", {"ts"}, {"name", "message"})
    return reader.read(file.stream, file.encoding, ",".join(file.languages))


def _wording(translation: Element, lang: str) -> str:
    """The source of a plural is one text, such as `%n file(s)`. It goes with the form for several."""
    if forms := translation.findall("numerusform"):
        translation = forms[min(counting_categories(lang).index(category(lang, SEVERAL)), len(forms) - 1)]
    return translation.findtext("lengthvariant") or " ".join(translation.itertext())
