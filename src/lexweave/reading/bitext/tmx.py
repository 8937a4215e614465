"""Reads the text of a TMX translation memory."""

from collections.abc import Sequence
from contextlib import suppress
from typing import BinaryIO
from xml.etree.ElementTree import Element

from lexweave.errors import InputError, choices
from lexweave.lang.codes import language_code, matching_language
from lexweave.reading.bitext.columns import Unit
from lexweave.reading.xml import XmlReader, text_of

_CODES = frozenset({"bpt", "ept", "it", "ph", "ut"})


def tmx_units(stream: BinaryIO, name: str, languages: Sequence[str], encoding: str | None) -> list[Unit]:
    """`en` takes `en-US` and `en-GB` as well. Units that have none of the languages stay, empty."""
    units = []
    present: set[str] = set()
    for line, unit in XmlReader(name, "TMX", {"tmx"}, {"tu"}).read(stream, encoding, ",".join(languages)):
        texts = _texts(unit)
        present.update(texts)
        units.append(
            Unit(tuple(texts.get(matching_language(lang, texts) or "", "") for lang in languages), line)
        )
    for lang in languages:
        if not matching_language(lang, present):
            raise InputError(f"the memory has no text in {lang}; its languages are: {choices(present)}", name)
    return units


def _texts(unit: Element) -> dict[str, str]:
    texts: dict[str, str] = {}
    for variant in unit.findall("tuv"):
        with suppress(InputError):
            text = " ".join(text_of(segment, _CODES) for segment in variant.findall("seg"))
            texts.setdefault(language_code(variant.get("lang", "")), text)
    return texts
