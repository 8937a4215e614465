"""Reads termbases in XML: TBX v2 (`martif`), v3 in either style, TBX-Min, and MultiTerm's own (`mtf`)."""

import re
from collections.abc import Iterator, Sequence
from typing import BinaryIO
from xml.etree.ElementTree import Element

from lexweave.errors import InputError
from lexweave.lang.codes import header_language, locale_language, matching_language
from lexweave.reading.glossaries.collecting import RawEntry, RawTerm, languages_option, with_entry_fields
from lexweave.reading.glossaries.vocabulary import (
    FLAGS_NOTE,
    FORBIDDEN_SUFFIX,
    NOTES,
    TAG_NOTE,
    UNTRANSLATED_NOTE,
    FieldValue,
)
from lexweave.reading.problems import quoted
from lexweave.reading.tables.labels import Field, read_label
from lexweave.reading.xml import XmlReader, root_name

_ROOTS = {"martif", "tbx", "mtf"}
_ENTRIES = {"termentry", "conceptentry", "entry", "conceptgrp"}
_LANGUAGES = {"langset", "langsec", "langgroup", "languagegrp"}
# Left by an editor that indents the XML.
_WRAPPING = re.compile(r"\n(?: {8,}|\t{2,})")
_CODES = {"bpt", "ept", "ph"}
# The reader gives names in lower case, so these no longer show where their words end.
_FIELDS: dict[str, Field] = {
    "concept": "entry",
    "descrip": "definition",
    "administrativestatus": "status",
    "termstatus": "status",
    "usagestatus": "status",
    "usagenote": "note",
}


def is_termbase(start: str) -> bool:
    return root_name(start) in _ROOTS


def termbase_entries(
    stream: BinaryIO, name: str, encoding: str | None, langs: Sequence[str]
) -> Iterator[RawEntry]:
    held_id, held = "", list[RawTerm]()
    for entry_id, terms in _entries(stream, name, encoding, langs):
        if entry_id == held_id + FORBIDDEN_SUFFIX:
            held += terms
            continue
        if held:
            yield held
        held_id, held = entry_id, list(terms)
    if held:
        yield held


def _entries(
    stream: BinaryIO, name: str, encoding: str | None, langs: Sequence[str]
) -> Iterator[tuple[str, RawEntry]]:
    reader = XmlReader(name, "TBX or MultiTerm XML", _ROOTS, _ENTRIES)
    for line, element, ancestors in reader.read(stream, encoding, ",".join(langs)):
        terms = []
        for section in (each for each in element.iter() if each.tag in _LANGUAGES):
            try:
                lang = _language(section, langs)
            except InputError as error:
                raise InputError(f"in this entry, {error.cause}", name, line) from None
            shared = list(_fields(section))
            for group in section if lang else ():
                fields = [*shared, *_fields(group)]
                terms += [RawTerm(lang, _text(term), fields, line) for term in group.iter("term")]
        if source := locale_language(ancestors[0][1].get("lang", "")):
            terms.sort(key=lambda term: not matching_language(source, [term.lang]))
        # Weblate marks a forbidden translation on its entry.
        fields = [*_fields(element), ("flags", element.get("weblate-flags", ""))]
        fields.append(("id", element.get("id", "")))
        yield element.get("id", ""), with_entry_fields(terms, fields)


def _language(section: Element, wanted: Sequence[str]) -> str:
    """Empty for one that cannot be told, if others are `wanted`."""
    holder = next(section.iter("language"), section)
    code = holder.get("lang", "")
    lang = locale_language(code) or header_language(holder.get("type", ""))
    if lang or wanted:
        return lang or ""
    if not code:
        raise InputError("a language section has no xml:lang")
    raise InputError(f"{quoted(code)} is not a language code; pick the others with {languages_option()}")


def _fields(parent: Element) -> Iterator[FieldValue]:
    """What is said of an entry, a language or a term itself, and not of the languages or terms within."""
    for element in parent:
        is_term_group = parent.tag in _LANGUAGES and element.find(".//term") is not None
        if element.tag in _LANGUAGES or element.tag == "term" or is_term_group:
            continue
        if element.tag.endswith("grp"):
            yield from _fields(element)
        elif parent.find("term") is not None and _text(element).startswith(TAG_NOTE):
            yield "pos", _text(element).removeprefix(TAG_NOTE)
        elif _text(element) == UNTRANSLATED_NOTE:
            continue
        elif element.tag == "note" and _text(element).startswith(FLAGS_NOTE):
            yield "flags", _text(element)
        elif kinds := [kind for kind, opening in NOTES.items() if _text(element).startswith(opening)]:
            yield kinds[0], _text(element).removeprefix(NOTES[kinds[0]])
        elif (label := element.get("type")) and element.tag != "note":
            yield read_label(label).field, _WRAPPING.sub(" ", _text(element))
        else:
            yield (
                _FIELDS.get(element.tag) or read_label(element.tag).field,
                _WRAPPING.sub(" ", _text(element)),
            )


def _text(element: Element) -> str:
    """Without the markup of the original document. A placeholder mostly parts two words."""
    if element.tag in _CODES:
        return " " * (element.tag == "ph")
    return (element.text or "") + "".join(_text(inner) + (inner.tail or "") for inner in element)
